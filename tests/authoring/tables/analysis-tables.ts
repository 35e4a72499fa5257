import { bindTable } from "../../../main/authoring/tables/bind.js";
import type { Meaning } from "../../../main/authoring/tables/meaning.js";
import type { Comparison, HitPolicy, Row, Table } from "../../../main/authoring/tables/table.js";

export function bound(table: Table): Meaning {
  const { meaning, problems } = bindTable(table);
  if (!meaning) throw new Error(problems.map(({ text }) => text).join("\n"));
  return meaning;
}

export const asking = (attribute: string, comparison: Comparison, value: string, subject = "box"): Row => ({
  subject,
  attribute,
  test: { comparison, value },
});

/** A column is its cells between bars, with the outputs last. */
export function tableOf(
  hitPolicy: HitPolicy,
  conditions: Row[],
  columns: string[],
  outputs: Row[] = [{ subject: "fee", attribute: "amount" }],
): Table {
  const scenarios = columns.map((column) => {
    const cells = column.split("|").map((cell) => cell.trim());
    return { conditions: cells.slice(0, conditions.length), outputs: cells.slice(conditions.length) };
  });
  return { hitPolicy, conditions, outputs, scenarios };
}

export const SHIPPING = tableOf(
  "agree",
  [asking("capacity", ">=", "0.5"), asking("type", "=", "standard"), asking("value", ">=", "100")],
  ["00 | 11 | 11 | 00 | 00", "01 | 11 | 00 | 01 | 01", "01 | 01 | 01 | 01 | 00"],
  [asking("status", "=", "offered", "delivery service"), asking("price", ">", "0", "delivery service")],
);
