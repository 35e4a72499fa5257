/** Changes to a table. Each gives a new one. */
import type { Row, Scenario, Table } from "../../main/authoring/tables/table.js";
import type { Part } from "./words.js";

/** Both ends are included. */
export interface Rectangle {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

const BLANK_ROW: Row = { subject: "", attribute: "", test: { comparison: "=", value: "" } };

export const NEW_TABLE: Table = {
  hitPolicy: "agree",
  conditions: [BLANK_ROW],
  outputs: [BLANK_ROW],
  scenarios: [{ conditions: ["01"], outputs: ["01"] }],
};

export const rowsOf = ({ conditions, outputs }: Table): Row[] => [...conditions, ...outputs];

export const locate = ({ conditions }: Table, row: number): [part: Part, index: number] =>
  row < conditions.length ? ["conditions", row] : ["outputs", row - conditions.length];

export function cellAt(table: Table, row: number, column: number): string {
  const [part, index] = locate(table, row);
  return table.scenarios[column][part][index] ?? "";
}

/** `make` gives nothing for a cell that stays. */
export function withCells(table: Table, make: (row: number, column: number) => string | undefined): Table {
  const scenarios = table.scenarios.map((scenario, column) => ({
    ...scenario,
    conditions: scenario.conditions.map((cell, row) => make(row, column) ?? cell),
    outputs: scenario.outputs.map((cell, row) => make(table.conditions.length + row, column) ?? cell),
  }));
  return { ...table, scenarios };
}

export const holds = ({ top, left, bottom, right }: Rectangle, row: number, column: number): boolean =>
  row >= top && row <= bottom && column >= left && column <= right;

export function withRow(table: Table, row: number, change: (row: Row) => Row): Table {
  const [part, index] = locate(table, row);
  return { ...table, [part]: table[part].map((each, at) => (at === index ? change(each) : each)) };
}

/** Does the same to a part's rows and to each scenario's cells. `fresh` is the item for a new row. */
function reshaped(table: Table, part: Part, reshape: <T>(items: readonly T[], fresh: T) => T[]): Table {
  const cell = part === "conditions" ? "11" : "";
  const scenarios = table.scenarios.map((scenario) => ({ ...scenario, [part]: reshape(scenario[part], cell) }));
  return { ...table, [part]: reshape(table[part], BLANK_ROW), scenarios };
}

export const moved = <T>(items: readonly T[], at: number, step: number): T[] =>
  items.toSpliced(at, 1).toSpliced(at + step, 0, items[at]);

/** A new condition is `either` in every scenario, so that each matches what it did. */
export const addRow = (table: Table, part: Part): Table => reshaped(table, part, (items, fresh) => [...items, fresh]);

export function moveRow(table: Table, row: number, step: number): Table {
  const [part, index] = locate(table, row);
  return reshaped(table, part, (items) => moved(items, index, step));
}

export function deleteRow(table: Table, row: number): Table {
  const [part, index] = locate(table, row);
  return reshaped(table, part, (items) => items.toSpliced(index, 1));
}

export function addScenario(table: Table, scenario?: Scenario, at = table.scenarios.length): Table {
  const empty = { conditions: table.conditions.map(() => ""), outputs: table.outputs.map(() => "") };
  return { ...table, scenarios: table.scenarios.toSpliced(at, 0, scenario ?? empty) };
}

/** Turns a row of states into one of values, or back. A cell that has no counterpart keeps its text. */
export function switchKind(table: Table, row: number): Table {
  const { test } = rowsOf(table)[row];
  const isCondition = locate(table, row)[0] === "conditions";
  const value = test?.value.trim() ?? "";
  const isEquality = test?.comparison === "=" || test?.comparison === "!=";
  const passes = value && (isEquality ? value : `${test?.comparison} ${value}`);
  const fails = value && `not(${passes})`;
  const [yes, no] = test?.comparison === "!=" ? [fails, passes] : [passes, fails];
  const counterparts = new Map(
    !test
      ? [["-", isCondition ? "11" : ""] as const]
      : isCondition
        ? Object.entries({ "00": no, "01": yes, "10": "", "11": "-" })
        : Object.entries({ "00": "", "01": test.comparison === "=" ? value : "", "10": "", "11": "" }),
  );
  const cells = withCells(table, (at, column) =>
    at === row ? counterparts.get(cellAt(table, at, column)) : undefined,
  );
  return withRow(cells, row, (each) => ({ ...each, test: test ? undefined : BLANK_ROW.test }));
}
