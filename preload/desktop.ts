/** Electron's preload. It runs in the sandbox, so it is bundled into one file that imports only `electron`. */
import { contextBridge, ipcRenderer, webUtils } from "electron";
import type { HostEvent } from "./api.js";
import { createHost } from "./bridge.js";
import { CALL_CHANNEL, EVENT_CHANNEL } from "./wire.js";

contextBridge.exposeInMainWorld(
  "rulewright",
  createHost({
    call: (method, args) => ipcRenderer.invoke(CALL_CHANNEL, method, args),
    listen: (deliver) => void ipcRenderer.on(EVENT_CHANNEL, (_sender, event: HostEvent) => deliver(event)),
    pathOf: (file) => webUtils.getPathForFile(file as File) || undefined,
  }),
);
