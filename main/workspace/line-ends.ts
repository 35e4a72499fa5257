/** The editor sees only "\n". This puts a file's own line ends back, even where they differ from line to line. */
import type { OpenedFile } from "../../preload/api.js";

const LINE_END = /\r\n?|\n/g;
/** The comparison takes the square of this in memory. Past it, lines are paired by position. */
const MOST_CHANGED_LINES = 4000;

export const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, "\n");

export function lineEndsOf(text: string): OpenedFile["lineEnds"] {
  if (!text.includes("\r")) return "LF";
  if (!text.includes("\n")) return "CR";
  return /\r(?!\n)|(?<!\r)\n/.test(text) ? "mixed" : "CRLF";
}

/** The indexes of the lines that a shortest edit from `a` to `b` keeps, by Myers's algorithm, last first. */
function keptLines(a: readonly string[], b: readonly string[]): [number, number][] {
  /** `reach[d][i]` is how far into `a` one gets with `i` deletions and `d - i` insertions. */
  const reach: Int32Array[] = [];
  const inserts = (d: number, i: number): boolean => i === 0 || (i < d && reach[d - 1][i - 1] < reach[d - 1][i]);
  const entry = (d: number, i: number): number =>
    d === 0 ? 0 : inserts(d, i) ? reach[d - 1][i] : reach[d - 1][i - 1] + 1;

  function retrace(edits: number, deletions: number): [number, number][] {
    const kept: [number, number][] = [];
    for (let d = edits, i = deletions; d >= 0; d--) {
      for (let x = reach[d][i] - 1; x >= entry(d, i); x--) kept.push([x, x + d - 2 * i]);
      if (!inserts(d, i)) i--;
    }
    return kept;
  }

  for (let d = 0; d <= MOST_CHANGED_LINES; d++) {
    reach.push(new Int32Array(d + 1));
    for (let i = 0; i <= d; i++) {
      const shift = d - 2 * i;
      let x = entry(d, i);
      while (x < a.length && a[x] === b[x + shift]) x++;
      reach[d][i] = x;
      if (x >= a.length && x + shift >= b.length) return retrace(d, i);
    }
  }
  return [];
}

function commonest(ends: readonly string[]): string {
  const count = (end: string): number => ends.filter((other) => other === end).length;
  return ["\n", "\r\n", "\r"].sort((a, b) => count(b) - count(a))[0];
}

function restoreMixed(text: string, original: string): string {
  const oldEnds = original.match(LINE_END) ?? [];
  const oldLines = original.split(LINE_END).slice(0, -1);
  const lines = text.split("\n");
  const last = lines.pop();
  const ends = Array<string>(lines.length).fill(commonest(oldEnds));
  // A changed line takes the end of the line that it replaces, counting back from the next line that was kept.
  let [x, y] = [oldLines.length, lines.length];
  for (const [keptX, keptY] of [...keptLines(oldLines, lines), [-1, -1]]) {
    while (x > keptX + 1 && y > keptY + 1) ends[--y] = oldEnds[--x];
    if (keptY >= 0) ends[keptY] = oldEnds[keptX];
    [x, y] = [keptX, keptY];
  }
  // A CR and then an empty line's LF would read as one line end.
  const fuses = (at: number): boolean => lines[at] === "" && ends[at] === "\n" && ends[at - 1] === "\r";
  return lines.map((line, at) => line + (fuses(at) ? "\r\n" : ends[at])).join("") + last;
}

/** Gives `text`, whose lines end in "\n", the line ends of `original`. New lines get the commonest kind. */
export function restoreLineEnds(text: string, original: string): string {
  const kind = lineEndsOf(original);
  if (kind === "mixed") return restoreMixed(text, original);
  return kind === "LF" ? text : text.replaceAll("\n", kind === "CR" ? "\r" : "\r\n");
}
