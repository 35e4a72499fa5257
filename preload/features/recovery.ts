import type { NodeRef } from "../../main/authoring/protocol.js";
import type { OpenResult } from "../api.js";

/** A text that is not on the disk: an untitled one, or a file's with unsaved changes. */
export interface Draft {
  readonly file: string;
  readonly kind: "rules" | "message" | "text";
  readonly text: string;
  /** The fingerprint of the file that the changes were made to. */
  readonly base?: string;
}

/** As offsets: the cursor, and the start of the first line in sight. */
export interface PlaceInFile {
  readonly file: string;
  readonly cursor: number;
  readonly top: number;
}

/** What a window has open, and where. */
export interface Arrangement {
  readonly folder: string;
  /** `includes` are the rule set's other files that have unsaved changes. */
  readonly tabs: readonly {
    readonly file: string;
    readonly kind: "rules" | "text";
    readonly includes: readonly string[];
    /** The message that it was last tested with. */
    readonly message?: string;
    /** Where its selected item starts. */
    readonly selected?: NodeRef;
  }[];
  readonly panes: readonly { readonly file: string; readonly view: string }[];
  readonly activePane: number;
  /** The rules and the message that are being tested. */
  readonly rules?: string;
  readonly message?: string;
  readonly messages: readonly string[];
  readonly places?: readonly PlaceInFile[];
}

export interface Kept {
  readonly arrangement: Arrangement;
  readonly drafts: readonly Draft[];
}

export interface Recovered {
  /** What earlier windows left behind. */
  readonly kept?: Kept;
  /** What to open besides, in front. */
  readonly rules?: string;
  readonly messages: readonly string[];
  /** What could not be brought back, as sentences for the user. */
  readonly warnings: readonly string[];
}

export interface RecoveryApi {
  /** Takes over the records of windows that have gone. */
  recover(): Promise<Recovered>;
  /** Replaces this window's record, with the texts that `setText` has given. It resolves when the record is on the disk. */
  keep(arrangement: Arrangement, drafts: readonly Pick<Draft, "file" | "kind">[]): Promise<void>;
  /** Like `open`, for a text that derives from `base`. If the file is no longer that, saving it is a conflict. */
  reopen(file: string, base: string): Promise<{ readonly opened: OpenResult; readonly disk: DiskState }>;
  /** Reads a file without taking it as the version that the window knows. */
  peek(file: string): Promise<{ readonly text: string; readonly fingerprint: string }>;
  /** Resolves when one of the folders may have gained or lost an entry, or when it is called again. */
  folderChange(folders: readonly string[]): Promise<void>;
}

export type DiskState = "same" | "changed" | "deleted";

export const RECOVERY_METHODS = [
  "recover",
  "keep",
  "reopen",
  "peek",
  "folderChange",
] as const satisfies readonly (keyof RecoveryApi)[];
