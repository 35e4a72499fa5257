import { join } from "node:path";
import type { Api, HostEvent, ShellApi } from "../../preload/api.js";
import type { Reply } from "../../preload/wire.js";
import { answer } from "./calls.js";
import type { Desk } from "./desk.js";
import { createEngine } from "./engine-client.js";
import { features } from "./features/index.js";
import { listFolder } from "./folders.js";
import { OpenFiles } from "./open-files.js";

export type Emit = (event: HostEvent) => void;

export interface Workspace {
  /** Takes a call as it came from the page, unchecked. */
  call(method: unknown, args: unknown): Promise<Reply>;
  /** Tells whether the page can be reached. While it cannot, another page may recover its work. */
  setAttended(attended: boolean): void;
  dispose(): Promise<void>;
}

const NO_SHELL: ShellApi = {
  chooseFiles: async () => [],
  chooseTarget: async () => null,
  setMenus: async () => {},
  setWindowState: async () => {},
  closeWindow: async () => {},
};

/**
 * The API for one page, with its own engine and its own record of what is on the disk. So a reloaded page starts
 * clean, and two pages cannot overwrite each other's saves unasked. A native host gives its `shell`.
 */
export function createWorkspace(desk: Desk, emit: Emit, shell?: ShellApi): Workspace {
  const engine = createEngine({ workerFile: join(desk.root, "dist/engine-worker.js"), emit });
  const files = new OpenFiles(emit);
  const messages = new Set<string>();
  const cleanUps: (() => Promise<void> | void)[] = [];
  let attended = true;

  const api: Api = {
    ...features.create({
      desk,
      engine,
      files,
      emit,
      attended: () => attended,
      onDispose: (cleanUp) => void cleanUps.push(cleanUp),
    }),
    ...(shell ?? NO_SHELL),
    start: () => desk.start(shell !== undefined),
    updateSettings: (changes) => desk.updateSettings(changes),
    samples: () => desk.samples(),
    list: listFolder,
    save: (request) => files.save(request),
    async open(file) {
      const opened = await files.open(file);
      if ("text" in opened && !opened.isRules && /^\s*[<{[]/.test(opened.text) && !messages.has(file))
        void desk.remember([...messages.add(file)]);
      return "text" in opened ? { ...opened, ticket: engine.ticketFor(file, opened.text) } : opened;
    },
    async close(file) {
      engine.forget(file);
      await files.close(file);
      if (messages.delete(file)) void desk.remember([...messages]);
    },
    setText: (file, text, version) => engine.setText(file, text, version),
    changeText: (...args) => engine.changeText(...args),
    analyse: (...args) => engine.analyse(...args),
    check: (...args) => engine.check(...args),
    outline: (file) => engine.outline(file),
    edit: (rules, gesture) => engine.edit(rules, gesture),
    details: (rules, item) => engine.details(rules, item),
    validate: (request) => engine.validate(request),
    svrl: (request) => engine.svrl(request),
    calculate: (request) => engine.calculate(request),
    cancel: () => engine.cancel(),
    pathTo: (request) => engine.pathTo(request),
    functions: () => engine.functions(),
  };

  return {
    call: (method, args) => answer(api, method, args),
    setAttended: (value) => void (attended = value),
    async dispose() {
      attended = false;
      for (const cleanUp of cleanUps) await cleanUp();
      await files.dispose();
      await Promise.all([engine.dispose(), desk.settled()]);
    },
  };
}
