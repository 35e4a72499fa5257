/** A `BrowserWindow` whose contents are a real Chromium page, wired to the app's protocol and IPC handlers. */
import assert from "node:assert/strict";
import { EventEmitter } from "node:events";
import { readFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import type { Route } from "@playwright/test";
import type { FakeElectron } from "./fake-electron.js";
import { runPreload } from "./fake-preload.js";

/** Chromium knows no custom scheme, so the page has this origin instead. Playwright answers every request itself. */
const STAND_IN = "https://app.invalid";

/** Gives whether the default action goes ahead. */
export function emitCancellable(emitter: EventEmitter, name: string) {
  let allowed = true;
  emitter.emit(name, { preventDefault: () => (allowed = false) });
  return allowed;
}

export class FakeWindow extends EventEmitter {
  readonly #contents;
  #destroyed = false;
  #title: string;
  #site = "";
  #listening = false;
  openHandler: (() => { action: string }) | undefined;
  documentEdited = false;
  representedFilename = "";

  constructor(
    private readonly electron: FakeElectron,
    readonly options: Electron.BrowserWindowConstructorOptions,
  ) {
    super();
    this.#title = options.title ?? "Electron";
    this.#contents = Object.assign(new EventEmitter(), {
      setWindowOpenHandler: (handler) => (this.openHandler = handler),
      reload: () => void electron.page.reload(),
      send: (channel: string, ...args: unknown[]) => {
        this.#alive();
        // As in Electron, what is sent before the preload has run is lost.
        if (!this.#listening) return;
        const message = JSON.stringify([channel, structuredClone(args)]);
        electron.page.evaluate((json) => globalThis["fakeIpcReceive"](json), message).catch(() => {});
      },
    });
  }

  get webContents() {
    this.#alive();
    return this.#contents;
  }

  async loadURL(url: string) {
    const { protocol, host, pathname } = new URL(url);
    const scheme = protocol.slice(0, -1);
    const { page, schemes, protocols } = this.electron;
    const privileges = schemes.get(scheme);
    assert(privileges?.standard && privileges.secure, "relative URLs and 'self' need a standard, secure scheme");
    const handler = protocols.get(scheme);
    assert(handler, `nothing handles ${protocol}`);
    const preload = this.options.webPreferences?.preload ?? "";
    assert(isAbsolute(preload), "the preload needs an absolute path");
    this.#site = `${protocol}//${host}`;
    await page.route("**/*", (route) => this.#serve(route, handler));
    await page.exposeBinding("fakeIpcInvoke", ({ frame }, json) => this.#invoke(frame, json));
    await page.addInitScript(`(${runPreload.toString()})(function (require) {\n${readFileSync(preload, "utf8")}\n})`);
    page.once("framenavigated", () => (this.#listening = true));
    await page.goto(STAND_IN + pathname);
  }

  close() {
    if (!this.#destroyed && emitCancellable(this, "close")) this.destroy();
  }

  destroy() {
    if (this.#destroyed) return;
    this.#destroyed = true;
    this.emit("closed");
  }

  isDestroyed = () => this.#destroyed;
  isMinimized = () => !this.#alive();
  focus = () => void this.#alive();
  getTitle = () => this.#title;
  setTitle = (title: string) => this.#alive() && (this.#title = title);
  setDocumentEdited = (edited: boolean) => this.#alive() && (this.documentEdited = edited);
  setRepresentedFilename = (file: string) => this.#alive() && (this.representedFilename = file);

  #alive() {
    if (this.#destroyed) throw new TypeError("Object has been destroyed");
    return true;
  }

  async #serve(route: Route, handler: (request: Request) => Promise<Response>) {
    const url = route.request().url();
    if (!url.startsWith(`${STAND_IN}/`) || this.electron.withheld.includes(new URL(url).pathname)) return route.abort();
    const response = await handler(new Request(url.replace(STAND_IN, this.#site)));
    const body = Buffer.from(await response.arrayBuffer());
    return route.fulfill({ status: response.status, headers: Object.fromEntries(response.headers), body });
  }

  async #invoke(frame, json: string) {
    if (this.#destroyed) return new Promise(() => {});
    const [channel, args] = JSON.parse(json);
    const handler = this.electron.channels.get(channel);
    assert(handler, `No handler registered for '${channel}'`);
    const senderFrame = { url: frame.url().replace(STAND_IN, this.#site), parent: frame.parentFrame() };
    return JSON.stringify(structuredClone(await handler({ sender: this.#contents, senderFrame }, ...args)));
  }
}
