/** The one API between the window and the main process. Arguments and results are plain JSON values. */
import type { Reuse } from "../main/authoring/outline.js";
import type {
  CalculatorRequest,
  CalculatorResult,
  FileOutline,
  FunctionHelp,
  Gesture,
  GestureResult,
  ItemDetails,
  NodeRef,
  Problem,
  RulesAnalysis,
  TextChange,
  Validation,
  ValidationRequest,
} from "../main/authoring/protocol.js";
import type { FeatureApi } from "./features/index.js";

export interface Analysis extends Pick<RulesAnalysis, "inclusions"> {
  /** The main file, then every file that it includes. `reuse` refers to the outline that the caller holds. */
  readonly files: readonly (FileOutline & { readonly reuse?: Reuse })[];
}

export type Theme = "system" | "light" | "dark";

export interface Settings {
  readonly theme: Theme;
  /** Rule files, the latest first. */
  readonly recent: readonly string[];
  /** The window's own record of panel sizes and the like. The host only stores it. */
  readonly layout: Readonly<Record<string, number | string | boolean>>;
}

export interface Startup {
  readonly platform: "mac" | "windows" | "linux";
  /** Whether the host has menus and file dialogs of its own. If not, the window draws them. */
  readonly native: boolean;
  readonly version: string;
  /** The files named on the command line; else the latest rules; else a copy of a sample, with a failing message. */
  readonly rules?: string;
  readonly messages: readonly string[];
  readonly folder: string;
  readonly settings: Settings;
}

export interface OpenedFile {
  readonly file: string;
  /** Without a byte-order mark, and with every line ending in "\n". Saving restores both. */
  readonly text: string;
  /** For the status bar: `UTF-8`, `UTF-16LE with BOM`. */
  readonly encoding: string;
  readonly lineEnds: "LF" | "CRLF" | "CR" | "mixed";
  /** Whether the root element is Schematron's. */
  readonly isRules: boolean;
  /** How the bytes contradict the declaration, if they do. The text is then a guess, and saving it mends the file. */
  readonly fault?: Problem;
  /** Stands for `text` in the file's first `setText`, so that a large text need not travel back. */
  readonly ticket?: Ticket;
}

export interface Ticket {
  readonly number: number;
}

export type OpenResult = OpenedFile | { readonly problem: Problem };

export interface SaveRequest {
  readonly file: string;
  readonly text: string;
  /** For Save As: the file whose encoding and line ends to keep. */
  readonly like?: string;
  /** The user has agreed to replace what is on the disk. */
  readonly overwrite?: boolean;
}

export type SaveResult =
  | { readonly status: "saved"; readonly encoding?: string }
  /** The file changed on the disk after it was opened, or exists and was never opened. Nothing was written. */
  | { readonly status: "conflict" }
  | { readonly status: "failed"; readonly reason: string };

export interface FolderListing {
  readonly folder: string;
  readonly parent?: string;
  /** Folders first, then by name. */
  readonly entries: readonly { readonly name: string; readonly path: string; readonly isFolder: boolean }[];
  readonly error?: string;
}

export type FilePurpose = "rules" | "message" | "xsd" | "model" | "report" | "text" | "tests" | "csv" | "folder";

/** The window owns its commands and their shortcuts. A native host shows them in its own menu bar. */
export interface Menu {
  readonly label: string;
  readonly items: readonly MenuItem[];
}

export type MenuItem =
  | "separator"
  | Menu
  /** Left to the platform. The window's own menu bar leaves these out. */
  | { readonly role: "cut" | "copy" | "paste" | "selectAll" | "zoomIn" | "zoomOut" | "resetZoom" | "quit" }
  | {
      readonly command: string;
      readonly label: string;
      /** In CodeMirror's notation: `Mod-Shift-s`. The window handles the key; a menu only shows it. */
      readonly key?: string;
      readonly enabled?: boolean;
      readonly checked?: boolean;
    };

export interface WindowState {
  readonly title: string;
  readonly file?: string;
  /** While true, closing the window sends `close-requested` instead. */
  readonly unsaved: boolean;
}

export interface FileApi {
  start(): Promise<Startup>;
  updateSettings(changes: Partial<Settings>): Promise<Settings>;
  /** Reads a file, or reads it again, and watches it. */
  open(file: string): Promise<OpenResult>;
  save(request: SaveRequest): Promise<SaveResult>;
  /** Stops watching a file, and drops the text that `setText` gave for it. */
  close(file: string): Promise<void>;
  list(folder: string): Promise<FolderListing>;
  /** The samples, each as a copy that can be edited. */
  samples(): Promise<
    readonly { readonly title: string; readonly rules: string; readonly messages: readonly string[] }[]
  >;
}

/** Calls take effect in the order in which they are made, so `setText` need not be awaited. */
export interface EngineApi {
  /**
   * Makes the engine see this text in place of the file, which need not exist: an untitled text is `untitled:NAME`.
   * `version` is above 0, and is never used again for another text.
   */
  setText(file: string, text: string | Ticket, version: number): Promise<void>;
  /** Like `setText`, given only what has changed since the file's last text. Sending a large one would hold up typing. */
  changeText(file: string, change: TextChange, version: number): Promise<void>;
  /** The files of a rule set, as outlines. `held` maps files to the versions whose outlines the caller already has. */
  analyse(rules: string, held: Readonly<Record<string, number>>): Promise<Analysis>;
  /** What is wrong with the rules, which takes longer. `messages` are the open ones. */
  check(rules: string, messages: readonly string[]): Promise<RulesAnalysis["problems"]>;
  /** The outline of any XML text, such as a message. */
  outline(file: string): Promise<FileOutline>;
  /** Works out a gesture's edits. It changes nothing: the window applies them. `rules` is the main file. */
  edit(rules: string, gesture: Gesture): Promise<GestureResult>;
  details(rules: string, item: NodeRef): Promise<ItemDetails>;
  /** A newer call cancels an older one that still runs. */
  validate(request: ValidationRequest): Promise<Validation>;
  svrl(request: ValidationRequest): Promise<{ readonly text: string } | { readonly refused: string }>;
  /** A newer call cancels an older one that still runs. */
  calculate(request: CalculatorRequest): Promise<CalculatorResult>;
  /** Stops the running validation and calculation. */
  cancel(): Promise<void>;
  /** The path to the message's `node`, with the rules' prefixes: from the context of `item`'s rule, else absolute. */
  pathTo(request: Omit<CalculatorRequest, "expression">): Promise<string>;
  functions(): Promise<readonly FunctionHelp[]>;
}

/** What only a native host can do. Elsewhere these do nothing, and the dialogs answer with nothing chosen. */
export interface ShellApi {
  chooseFiles(purpose: FilePurpose, folder: string): Promise<readonly string[]>;
  /** The dialog has already asked before replacing a file. */
  chooseTarget(purpose: FilePurpose, suggestion: string): Promise<string | null>;
  setMenus(menus: readonly Menu[]): Promise<void>;
  setWindowState(state: WindowState): Promise<void>;
  /** Closes without asking again. */
  closeWindow(): Promise<void>;
}

export interface Api extends FileApi, EngineApi, ShellApi, FeatureApi {}

export type HostEvent =
  | { readonly kind: "command"; readonly command: string }
  | { readonly kind: "open"; readonly files: readonly string[] }
  | { readonly kind: "close-requested" }
  /** Another program changed or deleted an open file. */
  | { readonly kind: "file-changed"; readonly file: string; readonly deleted: boolean }
  /** How far the running validation is, from 0 to 1. */
  | { readonly kind: "progress"; readonly fraction: number }
  /** The main process can no longer be reached. */
  | { readonly kind: "disconnected" };

/** `window.rulewright`, put there by Electron's preload or by the browser host's bridge script. */
export interface Host extends Api {
  /** Returns a way to stop listening. */
  onEvent(listener: (event: HostEvent) => void): () => void;
  /** The path of a dropped `File`, where the host can tell it. */
  pathOf(file: object): string | undefined;
}
