import type { TemplateResult } from "lit";
import type { RulesView, Session } from "../state/session.js";
import type { Action } from "../widgets/parts.js";

export interface Command extends Action {
  readonly id: string;
}

export type MenuName = "File" | "Edit" | "View" | "Go" | "Run";

/** How each view draws the rule set of the session that it is given. */
export type Views = Readonly<Partial<Record<RulesView, (session: Session) => TemplateResult>>>;

/** A part of the window that brings its own commands, and perhaps watches the session. */
export interface Feature {
  /** Called once, before any file is open. */
  start?(session: Session): void;
  /** Each becomes a tab of the Rules panel, and a command of the View menu with a key. */
  readonly views?: Views;
  /** As they stand now. Each list becomes a section of its menu. */
  commands?(session: Session): Partial<Record<MenuName, readonly Command[]>>;
}
