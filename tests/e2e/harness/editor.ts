import type { ChildProcess } from "node:child_process";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { BrowserContext, Page } from "@playwright/test";
import type { Launch } from "../../../main/workspace/desk.js";
import type { FakeElectron } from "./fake-electron.js";

/** The package under test: the checkout, unless a packed copy is being tried. */
export const root = process.env.RULEWRIGHT_TEST_ROOT ?? resolve(fileURLToPath(import.meta.url), "../../../..");

/** What `edit` is given. Relative paths are within the test's `folder`. */
export interface Files {
  path?: string;
  messages?: string[];
}

export interface Start {
  context: BrowserContext;
  /** To be called with the page before it loads. */
  watch: (page: Page) => Page;
  launch: Launch;
  env: NodeJS.ProcessEnv;
}

/** What a user does to a desktop app outside its page. */
export interface Native {
  /** Clicks an item of the menu bar: `menu("File", "Save As")`. A label's closing ellipsis may be left out. */
  menu(...labels: string[]): Promise<void>;
  /** Sets what the user will choose in file dialogs. With no files, they cancel. */
  choose(...files: string[]): Promise<void>;
  /** Opens a file as the system's file manager does. */
  openFile(file: string): Promise<void>;
  /** Presses the window's close button. */
  close(): Promise<void>;
  title(): Promise<string>;
  /** The app's exit status, once it has ended. */
  exited: Promise<number | null>;
}

export interface Editor {
  page: Page;
  /** Only in the browser host: the process of `rulewright edit`. */
  server?: ChildProcess;
  /** Absent in the browser host. */
  native?: Native;
  /** Only in the `desktop` project. */
  fake?: FakeElectron;
  stop(): Promise<void>;
}
