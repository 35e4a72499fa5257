import type { GestureResult, NodeRef } from "../../main/authoring/protocol.js";
import type { Scenario, Table, TableProblem } from "../../main/authoring/tables/table.js";

export interface StoredTable {
  readonly pattern: NodeRef;
  /** Absent if the annotation cannot be read. */
  readonly table?: Table;
  /** `stale`: the table now gives other rules than those stored. `out-of-step`: those were edited by hand. */
  readonly state: "in-step" | "stale" | "out-of-step";
}

/** What the model offers for the fields of a row. */
export interface SubjectWords {
  readonly subject: string;
  readonly attributes: readonly string[];
}

export interface TableSheet {
  readonly tables: readonly StoredTable[];
  readonly words: readonly SubjectWords[];
}

export interface TableRemark extends TableProblem {
  readonly scenarios?: readonly number[];
  /** A message that shows it. */
  readonly message?: string;
  /** The scenario that closes a gap. */
  readonly add?: Scenario;
}

/** What a table decides for a message. */
export interface TableVerdict {
  readonly matched: readonly number[];
  readonly undetermined?: string;
  /** A row's states or values, as cells. */
  readonly outputs: readonly { readonly row: number; readonly cells: readonly string[] }[];
}

export type TableEdit =
  | { readonly kind: "add"; readonly table: Table; readonly title?: string }
  /** Without `overwrite` it leaves alone rules that are out of step. */
  | { readonly kind: "set"; readonly pattern: NodeRef; readonly table: Table; readonly overwrite?: boolean };

export interface TablesApi {
  tables(rules: string): Promise<TableSheet | null>;
  /** A table's errors, or else what the analysis finds. It need not be stored yet. */
  reviewTable(rules: string, table: Table): Promise<readonly TableRemark[] | null>;
  /** `null` if the table has errors, or the message cannot be read. */
  decideTable(rules: string, table: Table, message: string): Promise<TableVerdict | null>;
  editTable(rules: string, edit: TableEdit): Promise<GestureResult>;
  tableAsCsv(table: Table): Promise<string | null>;
  tableInCsv(text: string, file: string): Promise<{ readonly table: Table } | { readonly refused: string } | null>;
}

export const TABLES_METHODS = [
  "tables",
  "reviewTable",
  "decideTable",
  "editTable",
  "tableAsCsv",
  "tableInCsv",
] as const satisfies readonly (keyof TablesApi)[];
