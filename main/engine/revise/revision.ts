/** What running the rules' actions gives: plain JSON values, for the terminal, the library and the window alike. */
import type { Place } from "../problem.js";

export type Action = "set" | "add" | "remove";

/** One change that a rule proposes. */
export interface Revision {
  readonly action: Action;
  /** The id of the sentence; for a hand-written rule that of the report, else of its rule, else of its pattern. */
  readonly rule: string | null;
  /** As `fn:path` writes it. For a node that is absent, the path that it will have; an added item has no position. */
  readonly location: string;
  /** Of the node in the original message, or of the nearest ancestor that it has there. */
  readonly line: number;
  readonly column: number;
  /** `null` where there is no value. That of a node with children is their values, with spaces between. */
  readonly old: string | null;
  readonly new: string | null;
  /** What the report says. */
  readonly text: string;
  readonly node: Place;
  /** The start tag of the report. */
  readonly source: Place;
}

export interface PrintedLine {
  readonly text: string;
  readonly rule: string | null;
  readonly source: Place;
}

/** Two revisions that cannot both be made. */
export interface Conflict {
  /** Names both rules, both values and the place. */
  readonly text: string;
  readonly revisions: readonly [Revision, Revision];
}
