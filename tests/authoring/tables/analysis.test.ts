import { expect, test } from "vitest";
import { analyseTable } from "../../../main/authoring/tables/analysis/analyse.js";
import { exampleFor } from "../../../main/authoring/tables/analysis/example.js";
import { decide } from "../../../main/authoring/tables/decide.js";
import type { Row, Table } from "../../../main/authoring/tables/table.js";
import { SHIPPING, asking, bound, tableOf } from "./analysis-tables.js";

const texts = (table: Table): string[] => analyseTable(bound(table)).map(({ text }) => text);
const AGE: Row = { subject: "driver", attribute: "age", type: "integer" };

test("the shipping table has one gap, and nothing else", () => {
  expect(analyseTable(bound(SHIPPING))).toMatchObject([
    {
      code: "table-gap",
      text: 'No scenario covers some messages, for example when the capacity of the box is 1, the type of the box is "other" and the value of the box is 200.',
      add: { conditions: ["01", "00", "01"], outputs: ["", ""] },
    },
  ]);
});

test("conditions on one fact that cannot hold together are no gap, and make a scenario unreachable", () => {
  const rows = [asking("size", "<", "5"), asking("size", ">", "10")];
  const columns = ["01 | 00 | 1", "00 | 00 | 2", "00 | 01 | 3"];
  expect(texts(tableOf("unique", rows, columns))).toEqual([]);
  expect(texts(tableOf("unique", rows, [...columns, "01 | 01 | 4"]))).toEqual([
    "Scenario D can never apply: the size of the box cannot meet conditions 1 and 2 together.",
  ]);
});

test.each<[Partial<Row>, string[], string?, string?]>([
  [{ type: "integer" }, ["<= 17", ">= 18"]],
  [{ type: "integer" }, ["< 2.5", "> 2.5"]],
  [{ type: "integer" }, ["< 1", "> 1"], "1", "1"],
  [{ type: "decimal" }, ["<= 17", ">= 18"], "(17..18)", "17.5"],
  [{}, ["< 100", ">= 500"], "[100..500)", "300"],
  [{}, [">= 18"], "< 18", "10"],
  [{}, ["[0..10]"], "< 0, > 10", "20"],
  [{ domain: ">= 0" }, ["[0..10]", "> 10"]],
  [
    {},
    ["<= 0.100000000000000000001", ">= 0.100000000000000000002"],
    "(0.100000000000000000001..0.100000000000000000002)",
    "0.1000000000000000000015",
  ],
  [{}, ["<= 2024-02-29", ">= 2024-03-01"]],
  [{}, ["<= 2024-02-28", ">= 2024-03-01"], "(2024-02-28..2024-03-01)", "2024-02-29"],
  [{}, ["[00:00..12:00)", ">= 12:00"]],
  [{}, ["< 09:00", "> 17:00"], "[09:00:00..17:00:00]", "13:00:00"],
  [{}, ["< 2024-01-01T12:00:00Z", ">= 2024-01-01T13:00:00+01:00"]],
  [{ type: "duration" }, ["<= P1M", ">= P2M"], '(duration("P1M")..duration("P2M"))', "P1M1D"],
  [{}, ['"gold", "silver"'], 'not("gold", "silver")', "other"],
  [{ domain: '"gold", "silver", "tin"' }, ['"gold"', '"tin"'], '"silver"', "silver"],
  [{}, ['< "m"', '> "n"'], '["m".."n"]', "m"],
  [{}, ["true"], "false", "false"],
])("a row %j with %j has the gap %s", (row, cells, cell, value) => {
  const table = tableOf(
    "unique",
    [{ subject: "a", attribute: "b", ...row }],
    cells.map((one) => `${one} | 1`),
  );
  const found = analyseTable(bound(table)).map(({ add, example }) => [
    add?.conditions[0],
    ...(example?.values() ?? []),
  ]);
  expect(found).toEqual(cell ? [[cell, [value]]] : []);
  const added = cell ? [{ conditions: [cell], outputs: ["1"] }] : [];
  expect(texts({ ...table, scenarios: [...table.scenarios, ...added] })).toEqual([]);
});

test("the hit policy says what an overlap is, and a default closes every gap", () => {
  const columns = ["< 30 | 1", "< 20 | 2", ">= 25 | 1"];
  const contradiction =
    "Scenarios A and B contradict each other in output i. Both apply, for example when the age of the driver is 10.";
  expect(texts(tableOf("agree", [AGE], columns))).toEqual([
    contradiction,
    "Scenarios A and C overlap, for example when the age of the driver is 28. Their outputs agree.",
  ]);
  expect(texts(tableOf("any", [AGE], columns))).toEqual([contradiction]);
  expect(texts(tableOf("first", [AGE], columns))).toEqual([
    "Scenario B never decides: wherever it applies, A takes precedence, for example when the age of the driver is 10.",
  ]);
  expect(texts(tableOf("collect", [AGE], columns))).toEqual([]);
  expect(texts(tableOf("collect", [AGE], ["< 30 | 1"]))).toHaveLength(1);
  expect(
    texts(tableOf("unique", [AGE], ["< 30 | 1"], [{ subject: "fee", attribute: "amount", default: "0" }])),
  ).toEqual([]);
});

test("an empty cell is told of at its place", () => {
  expect(analyseTable(bound(tableOf("first", [AGE], [" | 1", "- | "])))).toMatchObject([
    { code: "table-empty-cell", part: "conditions", row: 0, scenario: 0 },
    { code: "table-empty-cell", part: "outputs", row: 0, scenario: 1 },
  ]);
});

test("values that disagree are a gap once a cell says that they can", () => {
  const rows = [asking("size", "<", "5"), asking("type", "=", "tall")];
  const meaning = bound(tableOf("unique", rows, ["01 | 11 | 1", "00 | 11 | 2", "10 | 01 | 3"]));
  expect(analyseTable(meaning)).toMatchObject([{ add: { conditions: ["10", "00"] } }]);
  expect(decide(meaning, exampleFor(meaning, 2)!).matched).toEqual([2]);
});

test("it says where it stopped", () => {
  const many = tableOf(
    "unique",
    [AGE],
    Array.from({ length: 8 }, () => "- | 1"),
  );
  expect(texts(many).slice(20)).toEqual(["The analysis is incomplete: there are more overlaps than the 20 listed."]);
  expect(analyseTable(bound(SHIPPING), { listed: 20, steps: 0 })).toMatchObject([
    { code: "table-analysis-incomplete" },
  ]);
  const rows = Array.from({ length: 10 }, (_, at) => asking("size", "=", `${at}`));
  expect(texts(tableOf("first", rows, [`10 | ${"11 | ".repeat(9)}1`, `${"11 | ".repeat(10)}2`]))).toEqual([
    "The analysis is incomplete: the repeated values of the size of the box combine in too many ways.",
  ]);
});
