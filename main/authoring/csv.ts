/** CSV cut into cells, for look-up tables, decision tables and sheets of tests. What a cell means is for each of those. */
import type { Span } from "./protocol.js";

export interface CsvCell extends Span {
  /** Without the quotes around it. */
  readonly text: string;
  /** It starts with a quote that does not end it. Its text is then as written, up to the next separator. */
  readonly fault?: "unclosed" | "misplaced";
}

export const QUOTE_ADVICE = "Put the whole cell in quotes, and double each quote inside it";

/** The one that the first line has most of outside quotes, or else the first. */
export function likeliestSeparator(text: string, separators: readonly string[]): string {
  const line = /\S.*/.exec(text)?.[0].replace(/"[^"]*"/g, "") ?? "";
  return [...separators].sort((a, b) => line.split(b).length - line.split(a).length)[0];
}

function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** A blank line is a row with one empty cell. A quote inside a cell that does not start with one is only a character. */
export function csvRows(text: string, separator: string): CsvCell[][] {
  const rows: CsvCell[][] = [[]];
  const endsCell = (at: number): boolean => at >= text.length || `${separator}\r\n`.includes(text[at]);
  for (let from = text.startsWith("\uFEFF") ? 1 : 0; ;) {
    const close = text[from] === '"' ? closingQuote(text, from) : undefined;
    const fault =
      close === undefined ? undefined : close < 0 ? "unclosed" : endsCell(close + 1) ? undefined : "misplaced";
    const isQuoted = close !== undefined && !fault;
    let to = isQuoted ? close + 1 : from;
    while (!endsCell(to)) to++;
    const own = isQuoted ? text.slice(from + 1, close).replaceAll('""', '"') : text.slice(from, to);
    rows[rows.length - 1].push({ text: own, from, to, ...(fault && { fault }) });
    from = to + (text.startsWith("\r\n", to) ? 2 : 1);
    if (text[to] === separator) continue;
    if (from >= text.length) return rows;
    rows.push([]);
  }
}
