import type { Place } from "../problem.js";

/** A file's text, which can turn offsets into lines and columns. */
export class Source {
  private lineStarts: number[] | undefined = undefined;

  constructor(
    readonly file: string,
    readonly text: string,
  ) {}

  place(from: number, to = from): Place {
    const starts = (this.lineStarts ??= findLineStarts(this.text));
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= from) low = middle;
      else high = middle - 1;
    }
    return { file: this.file, from, to, line: low + 1, column: from - starts[low] + 1 };
  }

  /** The text of a line, counted from 1, without its line end. */
  line(line: number): string {
    const starts = (this.lineStarts ??= findLineStarts(this.text));
    return this.text.slice(starts[line - 1], starts[line]).replace(/[\r\n]+$/, "");
  }
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  if (text.includes("\r")) {
    for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text);) starts.push(lineEnd.lastIndex);
  } else {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  }
  return starts;
}
