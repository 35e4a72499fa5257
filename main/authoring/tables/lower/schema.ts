/** Tables as a new file of rules. */
import { refuse, startOf } from "../../../engine/problem.js";
import { newRules } from "../../generated/edit.js";
import { applyChanges } from "../../gestures/edits.js";
import { escapeContent } from "../../gestures/writing.js";
import { addTables, type NewTable } from "./edit.js";

/** It has no model. Throws a `ProblemError`, at the start of `file`, for an id or a character that it cannot have. */
export function tableSchema(tables: readonly Omit<NewTable, "after">[], title: string, file = "tables.sch"): string {
  const { text, rules } = newRules(file, `<title>${escapeContent(title)}</title>`);
  if (tables.length === 0) return text;
  const result = addTables(rules, undefined, tables);
  if ("refused" in result) return refuse(startOf(file), "unwritable-table", result.refused);
  return applyChanges(text, result.edits[0].changes);
}
