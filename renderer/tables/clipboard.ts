/** A rectangle of cells as the tab-separated text that spreadsheets exchange. */
import type { State, Table } from "../../main/authoring/tables/table.js";
import { addRow, addScenario, cellAt, locate, type Rectangle, rowsOf, switchKind, withCells } from "./changes.js";
import { isBlankRow, STATE_WORDS, stateIn, STATES } from "./words.js";

/** What a spreadsheet would take for a formula or would rewrite, as it does a date or a leading zero. */
const AT_RISK = /^'*(?:\s*(?:[=+@＝＋－＠]|-(?!$|\d+(\.\d+)?$))|0\d|-?[\d.]{16}|\d+[-/:,]\d|[\d.]+[eE][+-]?\d+$)/;

function written(cell: string): string {
  const safe = AT_RISK.test(cell) ? `'${cell}` : cell;
  return /^"|[\t\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** States go as words, since a spreadsheet would make 1 of 01. */
export function copied(table: Table, { top, left, bottom, right }: Rectangle): string {
  const line = (row: number, hasStates: boolean): string[] =>
    table.scenarios.slice(left, right + 1).map((_, at) => {
      const cell = cellAt(table, row, left + at);
      const state = hasStates && stateIn(cell);
      return state ? STATE_WORDS[locate(table, row)[0]][state] : written(cell);
    });
  const rows = rowsOf(table).slice(top, bottom + 1);
  return rows.map(({ test }, at) => line(top + at, !!test).join("\t")).join("\n");
}

/** Quotes are the cell's own, as in `"gold"`, unless they guard a tab, a line end or other quotes. */
function cellsIn(text: string): string[][] {
  const lines: string[][] = [[]];
  const whole = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  for (const [, cell, end] of whole.matchAll(/("(?:[^"]|"")*"(?=[\t\n]|$)|[^\t\n]*)([\t\n]|$)/gy)) {
    const inner = /^"((?:[^"]|"")*)"$/.exec(cell)?.[1] ?? "";
    const bare = (/["\t\n]/.test(inner) ? inner.replaceAll('""', '"').replace(/[\t\n]/g, " ") : cell).trim();
    lines.at(-1)?.push(bare.startsWith("'") && AT_RISK.test(bare.slice(1)) ? bare.slice(1) : bare);
    if (end === "") break;
    if (end === "\n") lines.push([]);
  }
  return lines;
}

const SPELLINGS: Readonly<Record<State, readonly string[]>> = {
  "00": ["0", "n", "f", "false"],
  "01": ["1", "y", "t", "true"],
  "10": ["b"],
  "11": ["-"],
};

const stateNamed = (text: string): State | undefined =>
  STATES.find((state) =>
    [state, STATE_WORDS.conditions[state], STATE_WORDS.outputs[state], ...SPELLINGS[state]].includes(
      text.toLowerCase(),
    ),
  );

/** One cell fills the rectangle. More start at its corner, and the table grows to hold them. */
export function pasted(table: Table, area: Rectangle, text: string): Table {
  const { top, left, bottom, right } = area;
  let lines = cellsIn(text);
  if (lines.flat().length === 1) {
    const line = Array.from({ length: right - left + 1 }, () => lines[0][0]);
    lines = Array.from({ length: bottom - top + 1 }, () => line);
  }
  const [part] = locate(table, top);
  const width = Math.max(...lines.map(({ length }) => length));
  let grown = table;
  while (rowsOf(grown).length < top + lines.length) grown = addRow(grown, part);
  while (grown.scenarios.length < left + width) grown = addScenario(grown);
  for (const [at, line] of lines.entries()) {
    const row = rowsOf(grown)[top + at];
    if (row.test && isBlankRow(row) && line.some((cell) => cell && !stateNamed(cell)))
      grown = switchKind(grown, top + at);
  }
  const rows = rowsOf(grown);
  return withCells(grown, (row, column) => {
    const cell = row < top || column < left ? undefined : lines.at(row - top)?.at(column - left);
    return cell && rows[row].test ? (stateNamed(cell) ?? cell) : cell;
  });
}
