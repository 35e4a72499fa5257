import type { Session } from "../state/session.js";
import type { Action } from "../widgets/parts.js";

export interface Command extends Action {
  readonly id: string;
}

export type MenuName = "File" | "Edit" | "View" | "Go" | "Run";

/** A part of the window that brings its own commands, and perhaps watches the session. */
export interface Feature {
  /** Called once, before any file is open. */
  start?(session: Session): void;
  /** As they stand now. Each list becomes a section of its menu. */
  commands?(session: Session): Partial<Record<MenuName, readonly Command[]>>;
}
