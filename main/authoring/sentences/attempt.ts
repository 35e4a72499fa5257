/** One try at reading a text, which may be a sentence with some of its mistakes taken out. */
import type { Span } from "../protocol.js";
import type { Vocabulary } from "../vocabulary/vocabulary.js";
import { type Parse, Parser } from "./parser.js";

export type Grammar<T> = (p: Parser) => readonly Parse<T>[];

/** The span is in the text before it, and `length` is that of what took its place. */
interface Splice extends Span {
  readonly length: number;
}

const GAP = "?";

export class Attempt<T> {
  readonly p: Parser;
  /** The reading, if one got to the end. */
  readonly whole: Parse<T> | undefined;

  /** Each splice comes after the gaps that are there already, so their offsets hold. */
  constructor(
    text: string,
    vocabulary: Vocabulary,
    private readonly grammar: Grammar<T>,
    private readonly splices: readonly Splice[] = [],
    private readonly gaps: readonly number[] = [],
  ) {
    const p = (this.p = new Parser(text, vocabulary, "read", gaps));
    const [longest] = grammar(p);
    this.whole = longest?.end === p.tokens.length ? longest : undefined;
    if (longest && !this.whole) p.expect(longest.end, { at: longest.end, options: () => [] });
  }

  /** With other words in the span's place, or else with a gap. */
  with({ from, to }: Span, words?: string): Attempt<T> {
    const { text, vocabulary } = this.p;
    const insert = words ?? ` ${GAP} `;
    const gaps = [...this.gaps.filter((gap) => gap < from), ...(words === undefined ? [from + 1] : [])];
    const splices = [...this.splices, { from, to, length: insert.length }];
    return new Attempt(text.slice(0, from) + insert + text.slice(to), vocabulary, this.grammar, splices, gaps);
  }

  /** How many tokens it read after its last splice. */
  get headway(): number {
    const { from = 0, length = 0 } = this.splices.at(-1) ?? {};
    const next = this.p.tokens.findIndex((token) => token.from >= from + length);
    return this.whole ? Infinity : next < 0 ? 0 : this.p.furthest - next;
  }

  /** It reads on after its last splice, and finds no fault with that or with the word after it. */
  get isMended(): boolean {
    const { from = 0, length = 0 } = this.splices.at(-1) ?? {};
    const isNear = (span: Span): boolean => span.to > from && span.from <= from + length + 1;
    return this.headway > 0 && !this.whole?.problems.some(isNear);
  }

  /** The span in the text as it was written, unless it overlaps a splice. */
  original(span: Span): Span | undefined {
    let { from, to } = span;
    for (const splice of this.splices.toReversed()) {
      const end = splice.from + splice.length;
      if (from >= end) [from, to] = [from + splice.to - end, to + splice.to - end];
      else if (to > splice.from) return undefined;
    }
    return { from, to };
  }
}
