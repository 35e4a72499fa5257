import { join } from "node:path";
import { BrowserWindow, dialog, ipcMain, nativeTheme } from "electron";
import { CALL_CHANNEL, EVENT_CHANNEL, type Reply } from "../../preload/wire.js";
import type { Desk } from "../workspace/desk.js";
import { createWorkspace, type Emit } from "../workspace/workspace.js";
import { confine, isOwnUrl, PAGE_URL } from "./security.js";
import { createShell } from "./shell.js";

export interface EditorWindow {
  /** Brings the window to the front, and has it open the files. */
  readonly show: (files: readonly string[]) => void;
  /** Settles when the window has closed and its saves are done. Rejects if the page cannot be loaded. */
  readonly finished: Promise<void>;
}

function createWindow(root: string): BrowserWindow {
  return new BrowserWindow({
    title: "Rulewright",
    // macOS and Windows take the icon from the executable.
    icon: process.platform === "linux" ? join(root, "dist/icon.png") : undefined,
    width: 1440,
    height: 900,
    minWidth: 800,
    minHeight: 520,
    backgroundColor: nativeTheme.shouldUseDarkColors ? "#1b1c20" : "#ffffff",
    webPreferences: {
      preload: join(root, "dist/preload.cjs"),
      contextIsolation: true,
      sandbox: true,
      webSecurity: true,
      nodeIntegration: false,
      // The spelling checker would download dictionaries.
      spellcheck: false,
    },
  });
}

export function openWindow(desk: Desk): EditorWindow {
  const window = createWindow(desk.root);
  const contents = window.webContents;
  const emit: Emit = (event) => {
    if (!window.isDestroyed()) contents.send(EVENT_CHANNEL, event);
  };
  const shell = createShell(window, emit);
  let workspace = createWorkspace(desk, emit, shell);
  confine(contents);

  ipcMain.handle(CALL_CHANNEL, async ({ sender, senderFrame }, method: unknown, args: unknown): Promise<Reply> => {
    if (sender !== contents || senderFrame?.parent !== null || !isOwnUrl(senderFrame.url)) {
      return { error: "Only Rulewright's own page may call it." };
    }
    const reply = await workspace.call(method, args);
    if (method === "updateSettings") nativeTheme.themeSource = await desk.theme();
    return reply;
  });

  const finished = new Promise<void>((resolve, reject) => {
    let loaded = false;
    window.on("closed", () => resolve(workspace.dispose()));
    contents.on("preload-error", (_event, _path, error) => reject(error));
    contents.on("render-process-gone", (_event, { reason }) => {
      if (!loaded) return reject(new Error(`The window's process ended: ${reason}`));
      if (reason === "clean-exit" || window.isDestroyed()) return;
      void workspace.dispose();
      workspace = createWorkspace(desk, emit, shell);
      void dialog
        .showMessageBox(window, { type: "error", message: `The window stopped (${reason}), and will load again.` })
        .then(() => window.isDestroyed() || contents.reload());
    });
    window.loadURL(PAGE_URL).then(
      () => (loaded = true),
      (error: Error) => window.isDestroyed() || reject(error),
    );
  });

  return {
    finished,
    show(files) {
      if (window.isDestroyed()) return;
      if (window.isMinimized()) window.restore();
      window.focus();
      if (files.length > 0) emit({ kind: "open", files });
    },
  };
}
