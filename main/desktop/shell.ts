import { isAbsolute } from "node:path";
import { dialog, Menu, type BrowserWindow } from "electron";
import type { ShellApi } from "../../preload/api.js";
import type { Emit } from "../workspace/workspace.js";
import { openFilters, saveFilters } from "./filters.js";
import { menuTemplate, textMenu } from "./menus.js";

/** Menus, dialogs, the title, and the guard against closing with unsaved changes. */
export function createShell(window: BrowserWindow, emit: Emit): ShellApi {
  const mac = process.platform === "darwin";
  let unsaved = false;
  let responsive = true;

  /** A page that hangs cannot ask for itself. */
  const confirmLoss = (): boolean =>
    dialog.showMessageBoxSync(window, {
      type: "warning",
      message: "Rulewright is not responding, and has unsaved changes.",
      buttons: ["Keep Waiting", "Close Without Saving"],
      defaultId: 0,
      cancelId: 0,
    }) === 1;

  window.on("unresponsive", () => (responsive = false));
  window.on("responsive", () => (responsive = true));
  window.on("close", (event) => {
    if (!unsaved) return;
    event.preventDefault();
    if (responsive) emit({ kind: "close-requested" });
    else if (confirmLoss()) window.destroy();
  });
  window.webContents.on("render-process-gone", () => ([unsaved, responsive] = [false, true]));
  // The guard above is the only one: a `beforeunload` handler would keep the window open without a word.
  window.webContents.on("will-prevent-unload", (event) => event.preventDefault());
  window.webContents.on("context-menu", (_event, target) => {
    const items = textMenu(target);
    // macOS needs the frame to offer its own services for text.
    if (items.length > 0) Menu.buildFromTemplate(items).popup({ window, frame: target.frame ?? undefined });
  });
  window.on("page-title-updated", (event) => event.preventDefault());

  return {
    async chooseFiles(purpose, folder) {
      const { filePaths } = await dialog.showOpenDialog(window, {
        defaultPath: folder,
        filters: openFilters(purpose),
        properties: purpose === "folder" ? ["openDirectory", "createDirectory"] : ["openFile", "multiSelections"],
      });
      return filePaths;
    },
    async chooseTarget(purpose, suggestion) {
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath: suggestion,
        filters: saveFilters(purpose, suggestion),
        // Linux does not ask unless told to.
        properties: ["createDirectory", "showOverwriteConfirmation"],
      });
      return canceled ? null : filePath;
    },
    async setMenus(menus) {
      const template = menuTemplate(menus, mac, (command) => emit({ kind: "command", command }));
      Menu.setApplicationMenu(Menu.buildFromTemplate(template));
    },
    async setWindowState(state) {
      unsaved = state.unsaved;
      window.setTitle(state.title);
      if (!mac) return;
      window.setDocumentEdited(unsaved);
      window.setRepresentedFilename(state.file !== undefined && isAbsolute(state.file) ? state.file : "");
    },
    async closeWindow() {
      unsaved = false;
      window.close();
    },
  };
}
