import type { Run } from "../context.js";
import { Binary } from "../values/atomic.js";
import type { Collation } from "./collation.js";

interface Keyed {
  readonly text: string;
  readonly bytes: readonly number[];
}

/** Bytes that sort between two others. None ends in 0, so there is always room. */
function between(low: readonly number[] = [], high?: readonly number[]): number[] {
  const bytes: number[] = [];
  for (let at = 0; ; at++) {
    const floor = low[at] ?? 0;
    const ceiling = high ? high[at] : 256;
    if (ceiling - floor > 1) return [...bytes, (floor + ceiling) >> 1];
    bytes.push(floor);
    if (ceiling > floor) high = undefined;
  }
}

/** `Intl` reveals no sort keys, so each text is ranked among those that the run has seen. */
function rank(text: string, collation: Collation, run: Run): readonly number[] {
  const seen = (run.memo.get(collation) ?? []) as Keyed[];
  run.memo.set(collation, seen);
  let from = 0;
  for (let to = seen.length; from < to;) {
    const middle = (from + to) >> 1;
    const order = collation.compare(text, seen[middle].text);
    if (order === 0) return seen[middle].bytes;
    if (order < 0) to = middle;
    else from = middle + 1;
  }
  const bytes = between(seen[from - 1]?.bytes, seen[from]?.bytes);
  seen.splice(from, 0, { text, bytes });
  return bytes;
}

function bytesOf(char: string): number[] {
  const code = char.codePointAt(0) ?? 0;
  return [code >> 16, code >> 8, code];
}

/** Within one run, keys compare as their texts do. */
export function collationKey(text: string, collation: Collation, run: Run): Binary {
  const bytes = collation.fold ? [...collation.fold(text)].flatMap(bytesOf) : rank(text, collation, run);
  return new Binary("base64Binary", Uint8Array.from(bytes));
}
