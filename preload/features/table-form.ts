import type { GestureResult, NodeRef } from "../../main/authoring/protocol.js";
import type { TableForm } from "../../main/authoring/tables/form.js";

export type Refused = { readonly refused: string };

export interface MadeTests {
  /** What the tests file would hold. */
  readonly text: string;
  readonly added: number;
  /** How many it has already. */
  readonly known: number;
}

/** `null` means that a call was cancelled. */
export interface TableFormApi {
  /** The facts that the rules' tables ask about, with the message's answers, and what each table decides. */
  tableForm(rules: string, message: string): Promise<TableForm | null>;
  /** Works out the edits that give a fact these values. With none, it becomes missing. */
  planFact(rules: string, message: string, fact: string, values: readonly string[]): Promise<GestureResult>;
  /** A message that a table's scenario matches. */
  scenarioMessage(
    rules: string,
    pattern: NodeRef,
    scenario: number,
    format: "json" | "xml",
  ): Promise<{ readonly text: string } | Refused | null>;
  /** Adds the cases for a table that the file `tests` lacks. Nothing is written. */
  makeTableTests(rules: string, pattern: NodeRef, tests: string): Promise<MadeTests | Refused | null>;
}

export const TABLE_FORM_METHODS = [
  "tableForm",
  "planFact",
  "scenarioMessage",
  "makeTableTests",
] as const satisfies readonly (keyof TableFormApi)[];
