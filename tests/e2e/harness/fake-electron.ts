/**
 * A strict stand-in for Electron's main-process module, under the built dist/desktop.cjs. It has only what the app
 * uses, and throws where Electron would throw or quietly fail: a call before or after its time, a wrong value.
 */
import assert from "node:assert/strict";
import { EventEmitter } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import type { Page } from "@playwright/test";
import { root } from "./editor.js";
import { buildMenu } from "./fake-menu.js";
import { emitCancellable, FakeWindow } from "./fake-window.js";

interface Options {
  argv: string[];
  env: NodeJS.ProcessEnv;
  platform?: string;
  /** Whether another instance holds the lock. */
  second?: boolean;
  beforeReady?: () => void;
}

export class FakeElectron {
  readonly module;
  readonly exited: Promise<number>;
  readonly schemes = new Map<string, Electron.Privileges | undefined>();
  readonly protocols = new Map<string, (request: Request) => Promise<Response>>();
  readonly channels = new Map<string, (event, ...args) => unknown>();
  /** Every dialog that was shown, as its options. */
  readonly dialogs: unknown[] = [];
  readonly permissions: { request?; check? } = {};
  /** The items of every context menu that was shown. */
  readonly popups: unknown[] = [];
  readonly paths: Record<string, string> = {};
  appUserModelId: string | undefined;
  window: FakeWindow | undefined;
  /** What the app offered to the first instance. */
  lockData: unknown;
  #ready = false;
  #second = false;
  #platform = "";
  #status: number | undefined;
  readonly #life = new EventEmitter();

  /** Requests for the `withheld` paths fail. */
  constructor(
    readonly page: Page,
    readonly withheld: string[] = [],
  ) {
    this.exited = new Promise((resolve) => this.#life.once("exit", resolve));
    let menu = null;
    const afterReady = (name: string) => assert(this.#ready, `${name} is not available before the app is ready`);
    const show = (answer) => (window, options) => {
      assert(window === this.window && !window.isDestroyed(), "a dialog needs its living window");
      for (const extension of options.filters?.flatMap(({ extensions }) => extensions) ?? []) {
        assert.match(extension, /^(?:\*|[^.*]+)$/, "an extension has neither a dot nor a wildcard");
      }
      this.dialogs.push(structuredClone(options));
      return answer;
    };
    const createWindow = (options) => {
      afterReady("BrowserWindow");
      assert(
        this.#platform !== "linux" || existsSync(options.icon ?? ""),
        "a Linux window has only the icon it is given",
      );
      this.window = new FakeWindow(this, options);
      this.window.once("closed", () => queueMicrotask(() => this.module.app.emit("window-all-closed") || this.#quit()));
      return this.window;
    };
    const { permissions } = this;
    this.module = {
      app: this.#createApp(),
      BrowserWindow: Object.assign(
        function (options) {
          return createWindow(options);
        },
        { getAllWindows: () => (this.window?.isDestroyed() === false ? [this.window] : []) },
      ),
      protocol: {
        registerSchemesAsPrivileged: (schemes) => {
          assert(!this.#ready && this.schemes.size === 0, "schemes are registered once, before the app is ready");
          for (const { scheme, privileges } of schemes) this.schemes.set(scheme, privileges);
        },
        handle: (scheme, handler) => {
          afterReady("protocol.handle");
          assert(!this.protocols.has(scheme), `${scheme} has a handler already`);
          this.protocols.set(scheme, handler);
        },
      },
      ipcMain: {
        handle: (channel, handler) => {
          assert(!this.channels.has(channel), `${channel} has a handler already`);
          this.channels.set(channel, handler);
        },
      },
      session: {
        get defaultSession() {
          afterReady("session");
          return {
            setPermissionRequestHandler: (handler) => (permissions.request = handler),
            setPermissionCheckHandler: (handler) => (permissions.check = handler),
          };
        },
      },
      Menu: {
        buildFromTemplate: (template) => {
          const { items } = buildMenu(template);
          return { items, popup: () => this.popups.push(items) };
        },
        setApplicationMenu: (built) => (menu = built),
        getApplicationMenu: () => menu,
      },
      nativeTheme: { themeSource: "system", shouldUseDarkColors: false },
      dialog: {
        showOpenDialog: show(Promise.resolve({ canceled: true, filePaths: [] })),
        showSaveDialog: show(Promise.resolve({ canceled: true, filePath: "" })),
        showMessageBox: show(Promise.resolve({ response: 0 })),
        showMessageBoxSync: show(0),
        showErrorBox: (title, content) => this.dialogs.push({ title, content }),
      },
    };
  }

  /** Loads the main bundle, and waits until its page has loaded or it has ended. */
  async start({ argv, env, platform = process.platform, second = false, beforeReady }: Options) {
    this.#second = second;
    this.#platform = platform;
    const file = join(root, JSON.parse(readFileSync(join(root, "package.json"), "utf8")).main);
    const nodeRequire = createRequire(file);
    const main = compileFunction(readFileSync(file, "utf8"), ["require", "process", "module"], { filename: file });
    const fakeProcess = Object.create(
      process,
      Object.getOwnPropertyDescriptors({ argv, env, platform, defaultApp: true }),
    );
    main((name: string) => (name === "electron" ? this.module : nodeRequire(name)), fakeProcess, { exports: {} });
    beforeReady?.();
    await new Promise(setImmediate);
    this.#ready = true;
    this.#life.emit("ready");
    await Promise.race([new Promise((loaded) => this.page.once("load", loaded)), this.exited]);
    assert(!this.#status, `the app failed to start: ${JSON.stringify(this.dialogs)}`);
  }

  async stop() {
    this.window?.destroy();
    assert.equal(await this.exited, 0);
    await this.page.close();
  }

  #createApp() {
    return Object.assign(new EventEmitter(), {
      getAppPath: () => root,
      setPath: (name: string, path: string) => {
        assert(!this.#ready && existsSync(path), `${name} needs a folder, early`);
        assert(this.lockData === undefined, "the lock was taken in the folder that was set before");
        this.paths[name] = path;
      },
      setAppUserModelId: (id: string) => {
        assert.equal(this.#platform, "win32", "only Windows has setAppUserModelId");
        this.appUserModelId = id;
      },
      whenReady: () => new Promise((resolve) => this.#life.once("ready", resolve)),
      requestSingleInstanceLock: (data) => {
        this.lockData = JSON.parse(JSON.stringify(data));
        return !this.#second;
      },
      quit: () => this.#quit(),
      exit: (status: number) => this.#life.emit("exit", (this.#status ??= status)),
    });
  }

  #quit() {
    this.window?.close();
    if (this.window?.isDestroyed() === false) return;
    if (emitCancellable(this.module.app, "will-quit")) this.module.app.exit(0);
  }
}
