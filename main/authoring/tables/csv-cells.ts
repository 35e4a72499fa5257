/** Rectangles of text to and from spreadsheets, in which no cell becomes a formula and none is taken for a date. */
import { refuse } from "../../engine/problem.js";
import type { Source } from "../../engine/tree/source.js";

/** The start of a formula, a leading zero, more digits than a spreadsheet keeps, or what it rewrites: a date, a time, `1,2`. */
const AT_RISK = /^'*(?:\s*[=+\-@＝＋－＠]|[\t\r\uFEFF]|0\d|[\d.]{16}|\d+[-/:,]\d|[\d.]+[eE][+-]?\d+$)/;

/** A spreadsheet that expects another separator starts a cell at these places too. */
const INNER_FORMULA = /(?<=[;\t\r\n])(?='*[" ]*[=+\-@])/g;
const INNER_GUARD = /(?<=[;\t\r\n])'(?='*[" ]*[=+\-@])/g;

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

function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/**
 * Between tabs, a spreadsheet quotes only what it must, so the quotes of `"gold"` are the cell's own. With a `source`,
 * a quote out of place between other separators throws a `ProblemError`.
 */
export function linesOf(text: string, separator: string, source?: Source): SheetCell[][] {
  const lines: SheetCell[][] = [[]];
  const endsCell = (at: number): boolean => at >= text.length || `${separator}\r\n`.includes(text[at]);
  for (let from = text.startsWith("\uFEFF") ? 1 : 0; ;) {
    const close = text[from] === '"' ? closingQuote(text, from) : -1;
    const inner = close < 0 ? "" : text.slice(from + 1, close);
    const isQuoted = close >= 0 && endsCell(close + 1) && (separator !== "\t" || /["\t\r\n]/.test(inner));
    if (text[from] === '"' && !isQuoted && separator !== "\t" && source)
      refuse(
        source.place(from),
        "bad-csv",
        'This cell has a quote out of place. Put the whole cell in quotes, and double each quote inside it: """gold""".',
      );
    let to = isQuoted ? close + 1 : from;
    while (!endsCell(to)) to++;
    lines[lines.length - 1].push({
      text: unguarded(isQuoted ? inner.replaceAll('""', '"') : text.slice(from, to)),
      from,
      to,
    });
    from = to + (text.startsWith("\r\n", to) ? 2 : 1);
    if (text[to] === separator) continue;
    if (from >= text.length) return lines;
    lines.push([]);
  }
}
