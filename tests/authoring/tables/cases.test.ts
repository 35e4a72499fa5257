import { expect, test } from "vitest";
import { casesFor, phaseFor } from "../../../main/authoring/tables/cases.js";
import { tableSchema } from "../../../main/authoring/tables/lower/schema.js";
import { HIT_POLICIES, STATES, type Table } from "../../../main/authoring/tables/table.js";
import { RulesCompiler } from "../../../main/engine/schematron/compile.js";
import { keepCases } from "../../../main/testing/keep.js";
import { runOwn } from "../../testing/formats/own-harness.js";
import { SHIPPING, bound, tableOf } from "./analysis-tables.js";

const ROWS = [
  { subject: "driver", attribute: "age", type: "integer" as const },
  { subject: "driver", attribute: "tier" },
];
const OUTPUTS = [
  { subject: "fee", attribute: "amount" },
  { subject: "fee", attribute: "band", domain: '"high", "low"' },
];
const COLUMNS = ['< 18 | - | 5 | "high"', '[18..65) | "gold" | 1.5 | "low"', ">= 40 | - | 3 | "];
const FEES = tableOf("first", ROWS, COLUMNS, OUTPUTS);

/** The statuses that one table's cases have against another's rules. */
function statuses(tested: Table, run: Table): string[] {
  const tests = keepCases(undefined, "r.tests.json", casesFor(bound(tested), "T"));
  const { results } = runOwn(tests, { "r.sch": tableSchema([{ id: "T", table: run }], "Rules") });
  return [...new Set(results.map(({ status }) => status))];
}

const withCell = (
  table: Table,
  scenario: number,
  part: "conditions" | "outputs",
  row: number,
  cell: string,
): Table => ({
  ...table,
  scenarios: table.scenarios.map((one, at) => (at === scenario ? { ...one, [part]: one[part].with(row, cell) } : one)),
});

test("there is a case for each scenario, and on and beside each bound", () => {
  const cases = casesFor(
    bound(tableOf("unique", [{ subject: "box", attribute: "value" }], ["< 100 | 5", ">= 100 | 0"])),
    "T",
  );
  expect(cases.map(({ description, expected }) => `${description}: ${expected[0].words}`)).toEqual([
    "Scenario A: the amount of the fee is 5",
    "Like scenario A, but the value of the box is 99.99: the amount of the fee is 5",
    "Like scenario A, but the value of the box is 100: the amount of the fee is 0",
    "Like scenario A, but the value of the box is 100.01: the amount of the fee is 0",
    "Scenario B: the amount of the fee is 0",
  ]);
});

test.each(HIT_POLICIES)("a table passes its own cases under %s", (policy) => {
  const isAggregate = policy.startsWith("collect-");
  const columns = isAggregate ? COLUMNS.map((column) => column.replace(/\|[^|]*$/, "")) : COLUMNS;
  const table = tableOf(policy, ROWS, columns, OUTPUTS.slice(0, isAggregate ? 1 : 2));
  expect(statuses(table, table)).toEqual(["passed"]);
});

test.each([
  ['<phase id="usual"><active pattern="T"/></phase>', undefined],
  ['<phase id="usual"/><phase id="late"><active pattern="T"/></phase>', "late"],
  ['<phase id="usual"/>', "#ALL"],
])("with %s, the cases ask for the phase %s", (phases, expected) => {
  const rules = tableSchema([{ id: "T", table: FEES }], "Rules")
    .replace("<schema ", '<schema defaultPhase="usual" ')
    .replace("<pattern", `${phases}<pattern`);
  const { schema } = new RulesCompiler(() => rules).compile("r.sch");
  const phase = schema && phaseFor(schema, "T");
  const tests = keepCases(undefined, "r.tests.json", casesFor(bound(FEES), "T", phase));
  expect(phase).toBe(expected);
  expect(new Set(runOwn(tests, { "r.sch": rules }).results.map(({ status }) => status))).toEqual(new Set(["passed"]));
});

test("the cases survive moving the columns", () => {
  expect(statuses(SHIPPING, { ...SHIPPING, scenarios: SHIPPING.scenarios.toReversed() })).toEqual(["passed"]);
});

const CELLS = SHIPPING.scenarios.flatMap((scenario, at) =>
  (["conditions", "outputs"] as const).flatMap((part) => scenario[part].map((_, row) => [at, part, row] as const)),
);

test.each(CELLS)("any other state in scenario %i's %s %i makes a case fail", (at, part, row) => {
  const survivors = STATES.filter(
    (state) => !statuses(SHIPPING, withCell(SHIPPING, at, part, row, state)).includes("failed"),
  );
  expect(survivors).toEqual([SHIPPING.scenarios[at][part][row]]);
});

test.each([
  [0, "conditions", 0, "<= 18"],
  [0, "conditions", 0, "< 17"],
  [0, "conditions", 1, '"gold"'],
  [1, "conditions", 0, "[18..65]"],
  [1, "conditions", 0, "(18..65)"],
  [1, "conditions", 1, "-"],
  [2, "conditions", 0, "> 40"],
  [2, "conditions", 0, ">= 39"],
  [0, "outputs", 0, "5.5"],
  [2, "outputs", 1, '"low"'],
] as const)("changing scenario %i's %s %i to %s makes a case fail", (scenario, part, row, cell) => {
  expect(statuses(FEES, withCell(FEES, scenario, part, row, cell))).toContain("failed");
});

test("a fact that is tested for null has cases without it", () => {
  const table = tableOf("first", ROWS, ['null, < 18 | - | 5 | "high"', "- | not(null) | 1 | -"], OUTPUTS);
  expect(casesFor(bound(table), "T").map(({ description }) => description)).toContain(
    "Like scenario A, but the age of the driver is missing",
  );
  expect(statuses(table, table)).toEqual(["passed"]);
  expect(statuses(table, withCell(table, 0, "conditions", 0, "< 18"))).toContain("failed");
});
