import fc from "fast-check";
import { expect, test } from "vitest";
import { csvRows } from "../../../main/authoring/csv.js";
import { rowName as nameInPart, rowSentence, scenarioName as storedName } from "../../../main/authoring/tables/bind.js";
import { stateOf } from "../../../main/authoring/tables/cells.js";
import { tableFromCsv, tableToCsv } from "../../../main/authoring/tables/csv.js";
import type { Table } from "../../../main/authoring/tables/table.js";
import { addRow, deleteRow, moveRow, switchKind } from "../../../renderer/tables/changes.js";
import { copied, pasted } from "../../../renderer/tables/clipboard.js";
import { endingOf, FIELDS, fieldText, leadOf, rowName, scenarioName } from "../../../renderer/tables/words.js";

const TABLE: Table = {
  hitPolicy: "agree",
  conditions: [
    { subject: "box", attribute: "capacity", test: { comparison: ">=", value: "0.5" } },
    { subject: "customer", attribute: "level" },
  ],
  outputs: [{ subject: "order", attribute: "note" }],
  scenarios: [
    { conditions: ["01", '"gold", "silver"'], outputs: ["=1+1"] },
    { conditions: ["00", "-"], outputs: ["-5"] },
  ],
};
const ALL = { top: 0, left: 0, bottom: 2, right: 1 };
const at = (top: number, left: number) => ({ top, left, bottom: top, right: left });
const columns = ({ scenarios }: Table) => scenarios.map(({ conditions, outputs }) => [...conditions, ...outputs]);

test("a copy has words for states and no formula, and pastes back as it was", () => {
  const text = copied(TABLE, ALL);
  expect(text).toBe(`yes\tno\n"""gold"", ""silver"""\t-\n'=1+1\t-5`);
  expect(pasted(pasted(TABLE, ALL, "x"), at(0, 0), text)).toEqual(TABLE);
});

test("a paste keeps a cell's own quotes, and grows the table", () => {
  expect(columns(pasted(TABLE, at(0, 1), 'TRUE\teither\r\n"gold"\t"a", "b"\r\n')).slice(1)).toEqual([
    ["01", '"gold"', "-5"],
    ["11", '"a", "b"', ""],
  ]);
  const grown = pasted(TABLE, at(2, 0), "1\n4.95");
  expect(grown.outputs[1].test).toBeUndefined();
  expect(grown.scenarios[0].outputs).toEqual(["1", "4.95"]);
});

test("a row takes its cells with it", () => {
  expect(columns(moveRow(TABLE, 1, -1))[1]).toEqual(["-", "00", "-5"]);
  expect(columns(deleteRow(TABLE, 0))[1]).toEqual(["-", "-5"]);
  expect(columns(addRow(TABLE, "conditions"))[1]).toEqual(["00", "-", "11", "-5"]);
});

test("a row of states becomes the values that say the same", () => {
  expect(columns(switchKind(TABLE, 0)).map(([cell]) => cell)).toEqual([">= 0.5", "not(>= 0.5)"]);
});

test("rows and scenarios have the names that findings give them", () => {
  for (let index = 0; index < 300; index++) {
    expect(scenarioName(index)).toBe(storedName(index));
    expect(rowName(TABLE, index + 2)).toBe(nameInPart("outputs", index));
  }
});

test("a row reads as in its findings, in any order of its fields", () => {
  const holds = fc.property(fc.shuffledSubarray([...FIELDS], { minLength: FIELDS.length }), (order) => {
    const row = { ...TABLE.conditions[0], qualifier: "used", order };
    const words = order.map((field, index) =>
      `${leadOf(order, index)} ${fieldText(row, field)}${endingOf(order, index)}`.trim(),
    );
    expect(words.join(" ").replace("’", "'")).toBe(rowSentence(row));
  });
  fc.assert(holds, { seed: 1, numRuns: 300 });
});

test.each(["+1", "-1+1", "-5+A1", "-5e3", " =1", " -5", "-5 ", "@a", "＝1", "007", "2024-01-31", "1,2", "1e3", "'=1"])(
  "%s is copied as text",
  (cell) => {
    const table = { ...TABLE, scenarios: [{ conditions: ["01", cell], outputs: [""] }] };
    expect(copied(table, at(1, 0))).toBe(`'${cell}`);
    expect(pasted(TABLE, at(1, 0), `'${cell}`).scenarios[0].conditions[1]).toBe(cell);
  },
);

test("a truth table's letters are pasted as the states that they are in a CSV file", () => {
  const states = { ...TABLE, outputs: TABLE.conditions.slice(0, 1) };
  for (const letter of ["T", "F", "B", "-", "0", "1", "yes", "no"]) {
    const [{ conditions, outputs }] = pasted(states, ALL, letter).scenarios;
    expect([conditions[0], outputs[0]]).toEqual(
      (["conditions", "outputs"] as const).map((part) => stateOf(letter, part) ?? letter),
    );
  }
});

const PIECES = [..."=+-@＝ \t\r\n;,'\"\u00a0", "5", "-5", "A1", "0"];
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((pieces) => pieces.join(""));
const ofTexts = fc.array(fc.tuple(texts, texts), { minLength: 1, maxLength: 2 }).map((cells): Table => ({
  ...TABLE,
  scenarios: cells.map(([when, then]) => ({ conditions: ["01", when], outputs: [then] })),
}));

/** As a spreadsheet would see them that heeds no quotes, and splits at every separator but the comma. */
const formulasIn = (text: string): string[] =>
  text.split(/[\t\r\n;]/).filter((cell) => /^ *[=+\-@＝]/.test(cell) && !/^-\d*$/.test(cell));

test("no copied cell is a formula, and each comes back exactly", () => {
  const holds = fc.property(ofTexts, (table) => {
    const area = { ...ALL, right: table.scenarios.length - 1 };
    const text = copied(table, area);
    expect(formulasIn(text)).toEqual([]);
    expect(pasted(pasted(table, area, "x"), at(0, 0), text)).toEqual(table);
  });
  fc.assert(holds, { seed: 4, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) });
});

test("no cell of a CSV file is a formula, and each comes back exactly", () => {
  const holds = fc.property(ofTexts, (table) => {
    const text = tableToCsv(table);
    const cells = csvRows(text, ",").flatMap((row) => row.map((cell) => cell.text));
    expect([...cells, text].flatMap(formulasIn)).toEqual([]);
    expect(tableFromCsv(text).table).toEqual(table);
  });
  fc.assert(holds, { seed: 4, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) });
});
