export interface TextEdit {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

/** `edits` are in order, do not overlap, and are all relative to `text`. */
export const applyEdits = (text: string, edits: readonly TextEdit[]): string =>
  edits.map(({ from, insert }, at) => text.slice(edits[at - 1]?.to ?? 0, from) + insert).join("") +
  text.slice(edits.at(-1)?.to ?? 0);

const isLowSurrogate = (text: string, at: number): boolean => (text.charCodeAt(at) & 0xfc00) === 0xdc00;

/** Leaves out what an edit would write as it already is, at either end. */
function trimmed(text: string, { from, to, insert }: TextEdit): TextEdit {
  const most = Math.min(to - from, insert.length);
  let [head, tail] = [0, 0];
  while (head < most && text[from + head] === insert[head]) head++;
  if (head > 0 && isLowSurrogate(insert, head)) head--;
  while (head + tail < most && text[to - tail - 1] === insert[insert.length - tail - 1]) tail++;
  if (tail > 0 && isLowSurrogate(text, to - tail)) tail--;
  return { from: from + head, to: to - tail, insert: insert.slice(head, insert.length - tail) };
}

/** In order and as small as can be. Insertions at one offset keep the order that they have. */
export const settled = (text: string, edits: readonly TextEdit[]): TextEdit[] =>
  edits
    .toSorted((a, b) => a.from - b.from || a.to - b.to)
    .map((edit) => trimmed(text, edit))
    .filter(({ from, to, insert }) => from < to || insert !== "");

/** Where the white space that ends at this offset starts. */
export function spaceBefore(text: string, offset: number): number {
  let at = offset;
  while (at > 0 && " \t\r\n".includes(text[at - 1])) at--;
  return at;
}
