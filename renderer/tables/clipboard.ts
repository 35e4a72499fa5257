/** A rectangle of cells as the tab-separated text that spreadsheets exchange. */
import type { State, Table } from "../../main/authoring/tables/table.js";
import { addRow, addScenario, cellAt, locate, type Rectangle, rowsOf, switchKind, withCells } from "./changes.js";
import { isBlankRow, type Part, STATE_WORDS, stateIn, STATES } from "./words.js";

/** What a spreadsheet would take for a formula or would rewrite, as it does a date, a leading zero or outer spaces. */
const AT_RISK = /^'*(?:[\s=+@＝＋－＠]|-(?!$|\d+(\.\d+)?$)|0\d|-?[\d.]{16}|\d+[-/:,]\d|[\d.]+[eE][+-]?\d+$)|\s$/;

/** A spreadsheet that was last told to split at semicolons, or that ignores quotes, starts a cell at these places too. */
const INNER_FORMULA = /(?<=[;\t\r\n])(?='*[" ]*[=+\-@＝＋－＠])/g;
const INNER_GUARD = /(?<=[;\t\r\n])'(?='*[" ]*[=+\-@＝＋－＠])/g;

function written(cell: string): string {
  const text = cell.replace(INNER_FORMULA, "'");
  const safe = AT_RISK.test(text) ? `'${text}` : text;
  return /^"|[\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

const unguarded = (text: string): string =>
  (text.startsWith("'") && AT_RISK.test(text.slice(1)) ? text.slice(1) : text.trim()).replace(INNER_GUARD, "");

/** States go as words, since a spreadsheet would make 1 of 01. */
export function copied(table: Table, { top, left, bottom, right }: Rectangle): string {
  const line = (row: number, hasStates: boolean): string[] =>
    table.scenarios.slice(left, right + 1).map((_, at) => {
      const cell = cellAt(table, row, left + at);
      const state = hasStates && stateIn(cell);
      return state ? STATE_WORDS[locate(table, row)[0]][state] : written(cell);
    });
  const rows = rowsOf(table).slice(top, bottom + 1);
  const lines = rows.map(({ test }, at) => line(top + at, !!test).join("\t"));
  // A last line end is not read as one more line, so an empty last line needs its own.
  return [...lines, ...(lines.at(-1) ? [] : [""])].join("\n");
}

/** Quotes are the cell's own, as in `"gold"`, unless they guard a tab, a line end or other quotes. */
function cellsIn(text: string): string[][] {
  const lines: string[][] = [[]];
  const whole = text.replace(/(?:\r\n?|\n)$/, "");
  for (const [, cell, end] of whole.matchAll(/("(?:[^"]|"")*"(?=[\t\r\n]|$)|[^\t\r\n]*)(\r\n|[\t\r\n]|$)/gy)) {
    const inner = /^"((?:[^"]|"")*)"$/.exec(cell)?.[1] ?? "";
    lines.at(-1)?.push(unguarded(/["\t\r\n]/.test(inner) ? inner.replaceAll('""', '"') : cell));
    if (end === "") break;
    if (end !== "\t") lines.push([]);
  }
  return lines;
}

const YES_OR_NO = { "00": ["0", "n", "f", "false"], "01": ["1", "y", "t", "true"] };

/** As in a CSV file. In a truth table's conditions, B is either. */
const SPELLINGS: Readonly<Record<Part, Readonly<Record<State, readonly string[]>>>> = {
  conditions: { ...YES_OR_NO, "10": [], "11": ["b", "-"] },
  outputs: { ...YES_OR_NO, "10": ["b"], "11": [] },
};

const stateNamed = (text: string, part: Part): State | undefined =>
  STATES.find((state) =>
    [state, STATE_WORDS.conditions[state], STATE_WORDS.outputs[state], ...SPELLINGS[part][state]].includes(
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
    if (row.test && isBlankRow(row) && line.some((cell) => cell && !stateNamed(cell, locate(grown, top + at)[0])))
      grown = switchKind(grown, top + at);
  }
  const rows = rowsOf(grown);
  return withCells(grown, (row, column) => {
    const cell = row < top || column < left ? undefined : lines.at(row - top)?.at(column - left);
    return cell && rows[row].test ? (stateNamed(cell, locate(grown, row)[0]) ?? cell) : cell;
  });
}
