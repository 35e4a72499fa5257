import type { Problem } from "../../main/authoring/protocol.js";
import type { BatchFormat } from "../../main/reports/batch.js";
import type { ReportedFinding, Verdict } from "../../main/reports/verdict.js";
import type { SaveResult } from "../api.js";

export type { BatchFormat };

export interface BatchRequest {
  readonly rules: string;
  readonly folder: string;
  readonly phase?: string;
  /** The file of an XSD that each message is validated against as well. */
  readonly xsd?: string;
}

export type BatchFinding = Pick<
  ReportedFinding,
  "kind" | "id" | "assertion" | "severity" | "text" | "wording" | "location" | "node" | "source"
>;

/** As much of a verdict as the window shows. */
export interface BatchVerdict extends Pick<Verdict, "file" | "status" | "problems" | "rulesFired"> {
  /** The path from the folder. */
  readonly name: string;
  readonly findings: readonly BatchFinding[];
}

/** What an `xml-model` instruction says about Schematron rules. */
export interface RulesLink {
  readonly href: string;
  readonly phase?: string;
  /** `unplaced`: the `href` is relative, and the message has no file yet. */
  readonly status: "found" | "missing" | "remote" | "unplaced";
  readonly file?: string;
}

/** A page has one batch at a time. */
export interface BatchApi {
  /** Lists the folder, and compiles the rules as they stand. Later edits do not reach the run. `null` if cancelled. */
  startBatch(
    request: BatchRequest,
  ): Promise<{ readonly total: number } | { readonly refused: string; readonly problem?: Problem } | null>;
  /** Validates for a moment, and gives the next verdicts. None means that the run is over. */
  continueBatch(): Promise<readonly BatchVerdict[]>;
  /** Ends the run. Its verdicts so far can still be exported. */
  cancelBatch(): Promise<void>;
  /** Ends the run, and forgets it. */
  closeBatch(): Promise<void>;
  exportBatch(format: BatchFormat, file: string, overwrite: boolean): Promise<SaveResult>;
  /** The rules that a message names. `start` is its text, at least as far as the root element. Nothing is fetched. */
  linkedRules(message: string, start: string): Promise<readonly RulesLink[]>;
}

export const BATCH_METHODS = [
  "startBatch",
  "continueBatch",
  "cancelBatch",
  "closeBatch",
  "exportBatch",
  "linkedRules",
] as const satisfies readonly (keyof BatchApi)[];
