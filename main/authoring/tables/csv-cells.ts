/** Rectangles of text to and from spreadsheets, in which no cell becomes a formula and none is taken for a date. */
import { refuse } from "../../engine/problem.js";
import type { Source } from "../../engine/tree/source.js";
import { QUOTE_ADVICE, csvRows } from "../csv.js";

/** The start of a formula, a leading zero, more digits than a spreadsheet keeps, or what it rewrites: a date, a time, `1,2`. */
const AT_RISK = /^'*(?:\s*[=+\-@＝＋－＠]|[\t\r\uFEFF]|0\d|[\d.]{16}|\d+[-/:,]\d|[\d.]+[eE][+-]?\d+$)/;

/** A spreadsheet that expects another separator starts a cell at these places too. */
const INNER_FORMULA = /(?<=[;\t\r\n])(?='*[" ]*[=+\-@＝＋－＠])/g;
const INNER_GUARD = /(?<=[;\t\r\n])'(?='*[" ]*[=+\-@＝＋－＠])/g;

/** An apostrophe says that a cell is text. One that is there already gets another, so that nothing is lost. */
function guarded(cell: string): string {
  const text = cell.replace(INNER_FORMULA, "'");
  return AT_RISK.test(text) ? `'${text}` : text;
}

const unguarded = (text: string): string =>
  (text.startsWith("'") && AT_RISK.test(text) ? text.slice(1) : text).replace(INNER_GUARD, "");

export function lineOf(cells: readonly string[], separator: "," | "\t"): string {
  const needsQuotes = separator === "," ? /[",;\t\r\n]/ : /["\t\r\n]/;
  return cells
    .map(guarded)
    .map((text) => (needsQuotes.test(text) ? `"${text.replaceAll('"', '""')}"` : text))
    .join(separator);
}

export interface SheetCell {
  readonly text: string;
  readonly from: number;
  readonly to: number;
}

/**
 * Between tabs, a spreadsheet quotes only what it must, so the quotes of `"gold"` are the cell's own. Between other
 * separators, a quote out of place throws a `ProblemError`.
 */
export const linesOf = (source: Source, separator: string): SheetCell[][] =>
  csvRows(source.text, separator).map((row) =>
    row.map(({ text, from, to, fault }) => {
      if (fault && separator !== "\t")
        refuse(source.place(from), "bad-csv", `This cell has a quote out of place. ${QUOTE_ADVICE}: """gold""".`);
      const hasOwnQuotes = separator === "\t" && !/["\t\r\n]/.test(text);
      return { text: unguarded(hasOwnQuotes ? source.text.slice(from, to) : text), from, to };
    }),
  );
