/** Short ways to write a table in a test. */
import { tableSchema } from "../../../main/authoring/tables/lower/schema.js";
import { bindTable } from "../../../main/authoring/tables/bind.js";
import type { Meaning } from "../../../main/authoring/tables/meaning.js";
import type { HitPolicy, Row, Table } from "../../../main/authoring/tables/table.js";
import type { Vocabulary } from "../../../main/authoring/vocabulary/vocabulary.js";
import { ANNOTATIONS } from "../../../main/engine/schematron/vocabulary.js";
import { parseMessage } from "../../../main/engine/tree/message.js";
import type { XNode } from "../../../main/engine/tree/node.js";

/** A row, or only its attribute, and then its cells. */
export type Line = readonly [row: string | Row, ...cells: string[]];

export function written(
  conditions: readonly Line[],
  outputs: readonly Line[] = [],
  hitPolicy: HitPolicy = "agree",
): Table {
  const rowOf = ([row]: Line): Row => (typeof row === "string" ? { subject: "", attribute: row } : row);
  const [, ...first] = [...conditions, ...outputs][0];
  const column = (lines: readonly Line[], at: number): string[] => lines.map(([, ...cells]) => cells[at]);
  const scenarios = first.map((_, at) => ({ conditions: column(conditions, at), outputs: column(outputs, at) }));
  return { hitPolicy, conditions: conditions.map(rowOf), outputs: outputs.map(rowOf), scenarios };
}

export function bound(table: Table, vocabulary?: Vocabulary): Meaning {
  const { meaning, problems } = bindTable(table, vocabulary);
  if (!meaning) throw new Error(problems[0].text);
  return meaning;
}

export const SHIPPING = written(
  [
    [
      { qualifier: "used", attribute: "capacity", subject: "box", test: { comparison: ">=", value: "0.5" } },
      "00",
      "01",
      "01",
    ],
    [
      { qualifier: "measured", attribute: "type", subject: "box", test: { comparison: "=", value: "standard" } },
      "11",
      "11",
      "01",
    ],
    [
      { qualifier: "contained", attribute: "value", subject: "box", test: { comparison: ">=", value: "$100.00" } },
      "11",
      "00",
      "01",
    ],
  ],
  [
    [
      { attribute: "status", subject: "delivery service", test: { comparison: "=", value: "offered" } },
      "00",
      "01",
      "01",
    ],
  ],
);

export const tableElement = (xml: string): XNode =>
  parseMessage(`<pattern xmlns:rw="${ANNOTATIONS}">${xml}</pattern>`, "t.sch").elements()[0].elements()[0];

/** The annotation as the product stores it, from the left margin and without its fingerprint. */
export const tableXml = (table: Table) =>
  /<rw:table[^>]*\/>|<rw:table.*<\/rw:table>/s
    .exec(tableSchema([{ id: "t", table }], "Test"))![0]
    .replace(/ fingerprint="\w*"/, "")
    .replaceAll("\n    ", "\n");
