/** Runs in the page, before its scripts: gives the built preload what a sandboxed one gets, and nothing else. */
export function runPreload(preload: (require: (name: string) => unknown) => void) {
  const listeners = new Map<string, ((...args: unknown[]) => void)[]>();
  const invoke = globalThis["fakeIpcInvoke"];
  globalThis["fakeIpcReceive"] = (json: string) => {
    const [channel, args] = JSON.parse(json);
    for (const listener of listeners.get(channel) ?? []) listener({}, ...args);
  };

  /** Copies as the context bridge does: prototypes are dropped, and an error keeps only its message. */
  function across(value) {
    const rethrow = (error) => {
      throw new Error(error.message);
    };
    if (typeof value === "function") {
      return (...args) => {
        try {
          return across(value(...args.map(across)));
        } catch (error) {
          return rethrow(error);
        }
      };
    }
    if (value instanceof Promise) return value.then(across, rethrow);
    if (value === null || typeof value !== "object" || value instanceof Blob) return value;
    if (Array.isArray(value)) return value.map(across);
    return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, across(field)]));
  }

  const electron = {
    contextBridge: {
      exposeInMainWorld: (name, api) => Object.defineProperty(globalThis, name, { value: Object.freeze(across(api)) }),
    },
    ipcRenderer: {
      invoke: async (channel, ...args) => JSON.parse(await invoke(JSON.stringify([channel, structuredClone(args)]))),
      on: (channel, listener) => listeners.set(channel, [...(listeners.get(channel) ?? []), listener]),
    },
    webUtils: {
      getPathForFile(file) {
        if (!(file instanceof File)) throw new TypeError("getPathForFile expected to receive a File object");
        // As in Electron, a file that a script made has no path.
        return "";
      },
    },
  };
  preload((name) => {
    if (name !== "electron") throw new Error(`module not found: ${name}`);
    return electron;
  });
}
