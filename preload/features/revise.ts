import type { GestureResult, Problem, ValidationRequest } from "../../main/authoring/protocol.js";
import type { Conflict, PrintedLine, Revision } from "../../main/engine/revise/revision.js";

export type { Conflict, PrintedLine, Revision };

/** The start of a list that may be too long to show. */
export interface Some<T> {
  readonly first: readonly T[];
  readonly count: number;
}

export interface RevisedMessage {
  readonly before: string;
  /** `null` if there is a conflict or a problem. */
  readonly after: string | null;
  readonly revisions: Some<Revision>;
  readonly printed: Some<PrintedLine>;
  readonly conflicts: Some<Conflict>;
  readonly problems: Some<Problem>;
}

export interface ReviseApi {
  /** `null` if the rules cannot be compiled. */
  hasActions(rules: string): Promise<boolean | null>;
  /** `null` if a newer call has cancelled this one. */
  revised(request: ValidationRequest): Promise<RevisedMessage | null>;
  /** Works out the edits that make the revisions, and applies nothing. */
  planRevisions(request: ValidationRequest): Promise<GestureResult>;
}

export const REVISE_METHODS = [
  "hasActions",
  "revised",
  "planRevisions",
] as const satisfies readonly (keyof ReviseApi)[];
