/**
 * What the rules of the grammar share. A rule gives every way to read the tokens from a place on, at most one for each
 * end, and is remembered. A reading that has a problem goes on, at a cost, so the cheapest whole reading is either the
 * sentence or the likeliest account of what is wrong with it.
 */
import type { Span } from "../protocol.js";
import type { Label, Vocabulary } from "../vocabulary/vocabulary.js";
import { type Language, type Phrase, type Wordings, languageOf } from "./language.js";
import { type Lexicon, lexiconOf } from "./lexicon.js";
import type { Expression, Mention, Operator, SentenceProblem, ValueType, Variable } from "./syntax.js";
import { type Token, type Words, matching, say, templatesOf, tokenize } from "./tokens.js";
import type { Want } from "./types.js";

/** A variable, with what it can be called. A name that is a label changes with the vocabulary. */
export interface Named {
  readonly variable: Variable;
  readonly names: readonly { readonly words: string; readonly label?: Label }[];
  /** Its value, or the list that it is an item of. */
  readonly source: Expression;
  /** It is one of several, which `it` can stand for. */
  readonly isItem: boolean;
  /** It is the item that a `where` tests, which can be called `each line` too. */
  readonly isTested?: boolean;
}

export class Scope {
  private readonly inner = new Map<Named, Scope>();
  readonly memory = new Map<string, readonly Parse<unknown>[]>();

  /** The innermost comes first. */
  constructor(readonly variables: readonly Named[] = []) {}

  with(named: Named): Scope {
    let scope = this.inner.get(named);
    if (!scope) this.inner.set(named, (scope = new Scope([named, ...this.variables])));
    return scope;
  }

  /** With the items that a phrase has introduced by `each` or `some`. */
  after({ quantifiers }: Notes): Scope {
    return quantifiers.reduce<Scope>((scope, { named }) => scope.with(named), this);
  }
}

/** `each line of the invoice` within a phrase. It governs the condition or action around it. */
export interface Quantifier extends Span {
  readonly kind: "each" | "some" | "no";
  readonly named: Named;
  readonly among: Expression;
}

export interface Notes {
  readonly mentions: readonly Mention[];
  readonly problems: readonly SentenceProblem[];
  readonly quantifiers: readonly Quantifier[];
  readonly cost: number;
}

export interface Parse<T = Expression> extends Notes {
  readonly value: T;
  /** The index of the next token. */
  readonly end: number;
}

export interface Option {
  readonly label: string;
  readonly kind: "keyword" | "term" | "parameter" | "variable" | "value";
  readonly detail?: string;
  readonly documentation?: string;
}

export interface Expectation {
  readonly at: number;
  /** Of the wordings of one phrase, only the first that fits is offered. */
  readonly phrase?: Wordings;
  /** Set where a value could start. */
  readonly want?: Want;
  readonly options: () => readonly Option[];
}

/** Thrown for a sentence that would take too long to read, or too much of the stack. */
export class TooInvolved extends Error {}

const MOST_STEPS = 300_000;
const MOST_DEPTH = 250;

const NONE: readonly never[] = [];

const both = <T>(first: readonly T[], second: readonly T[] = NONE): readonly T[] =>
  first.length && second.length ? first.concat(second) : first.length ? first : second;

export function parsed<T>(value: T, end: number, ...notes: readonly Partial<Notes>[]): Parse<T> {
  const parse: { -readonly [K in keyof Parse<T>]: Parse<T>[K] } = {
    value,
    end,
    mentions: NONE,
    problems: NONE,
    quantifiers: NONE,
    cost: 0,
  };
  for (const { mentions, problems, quantifiers, cost = 0 } of notes) {
    parse.mentions = both(parse.mentions, mentions);
    parse.problems = both(parse.problems, problems);
    parse.quantifiers = both(parse.quantifiers, quantifiers);
    parse.cost += cost;
  }
  return parse;
}

export const fault = (
  { from, to }: Span,
  code: string,
  text: string,
  suggestions: readonly string[] = [],
  cost = 2,
): Partial<Notes> => ({ problems: [{ from, to, code, text, suggestions }], cost });

export const operation = (
  { from, to }: Span,
  operator: Operator,
  type: ValueType,
  ...operands: Expression[]
): Expression => ({ kind: "operation", from, to, operator, operands, type });

export const literal = ({ from, to }: Span, value: string, type: ValueType): Expression => ({
  kind: "literal",
  from,
  to,
  value,
  type,
});

/** Reads the part that a template numbers `index`. */
export type Part = (at: number, index: number, earlier: Parse<readonly Expression[]>) => readonly Parse[];

export class Parser {
  readonly tokens: readonly Token[];
  readonly language: Language;
  readonly lexicon: Lexicon;
  /** The first token that no reading got past. */
  furthest = 0;
  /** What could have come there; or, for completion, anywhere. */
  expectations: Expectation[] = [];
  private steps = 0;
  private depth = 0;

  /** For completion, a reading that has a problem is dropped, so that nothing is offered after it. */
  constructor(
    readonly text: string,
    readonly vocabulary: Vocabulary,
    readonly purpose: "read" | "complete" | "complete-anyway" = "read",
    /** The offsets of signs that stand for a condition, a value or an action which could not be read. */
    private readonly gaps: readonly number[] = [],
  ) {
    this.tokens = tokenize(text);
    this.language = languageOf(vocabulary.locale);
    this.lexicon = lexiconOf(vocabulary);
  }

  isGap(at: number): boolean {
    return this.gaps.includes(this.tokens[at]?.from);
  }

  span(at: number, end: number): Span {
    return { from: this.tokens[at].from, to: this.tokens[end - 1].to };
  }

  source({ from, to }: Span): string {
    return this.text.slice(from, to).replace(/\s+/g, " ");
  }

  /** For a problem's text. */
  quote(span: Span): string {
    const source = this.source(span);
    return /^["“].*["”]$|^['‘].*['’]$/.test(source) ? source : `"${source}"`;
  }

  key(at: number, end: number): string {
    return this.tokens
      .slice(at, end)
      .map(({ key }) => key)
      .join(" ");
  }

  say(phrase: Phrase, ...parts: string[]): string {
    return say(this.language.phrases[phrase], ...parts);
  }

  expect(reached: number, expectation: Expectation): void {
    if (this.purpose === "read") {
      if (reached < this.furthest) return;
      if (reached > this.furthest) this.expectations = [];
    }
    this.furthest = Math.max(this.furthest, reached);
    this.expectations.push(expectation);
  }

  /** The cheapest reading for each end, the longest first. Of equals, the first is kept. */
  best<T>(parses: readonly Parse<T>[]): Parse<T>[] {
    if (!parses.length) return [];
    const byEnd = new Map<number, Parse<T>>();
    for (const parse of parses) this.keep(byEnd, parse);
    return [...byEnd.values()].sort((a, b) => b.end - a.end);
  }

  private keep<T>(byEnd: Map<number, Parse<T>>, parse: Parse<T>): void {
    if (++this.steps > MOST_STEPS) throw new TooInvolved();
    if (this.purpose === "complete" && parse.problems.length) return;
    if (parse.cost < (byEnd.get(parse.end)?.cost ?? Infinity)) byEnd.set(parse.end, parse);
  }

  /** `name` must stand for one `T`. */
  rule<T>(
    name: string,
    at: number,
    scope: Scope,
    want: Want | undefined,
    read: () => readonly Parse<T>[],
  ): readonly Parse<T>[] {
    const { like, target, isUnfiltered, noun } = want ?? {};
    const key = [name, at, noun, like?.primitive, like?.domainKey, target, isUnfiltered].join("|");
    const known = scope.memory.get(key);
    if (known) return known as readonly Parse<T>[];
    if (++this.steps > MOST_STEPS || ++this.depth > MOST_DEPTH) throw new TooInvolved();
    const parses = this.best(read());
    this.depth--;
    scope.memory.set(key, parses);
    return parses;
  }

  /** The first readings, and all that `extend` makes of them, again and again. */
  chain<T>(first: readonly Parse<T>[], extend: (left: Parse<T>) => readonly Parse<T>[]): Parse<T>[] {
    const open = new Map<number, Parse<T>>();
    const done: Parse<T>[] = [];
    for (const parse of first) this.keep(open, parse);
    while (open.size) {
      const left = [...open.values()].reduce((a, b) => (a.end < b.end ? a : b));
      open.delete(left.end);
      done.push(left);
      for (const longer of extend(left)) this.keep(open, longer);
    }
    return done.reverse();
  }

  /** Where the words end, if they stand at `at`. */
  words(at: number, { text, keys }: Words, isOffered: boolean, phrase?: Wordings): number | undefined {
    const reached = at + matching(this.tokens, at, keys);
    if (reached === at + keys.length) return reached;
    if (isOffered && reached >= (this.purpose === "read" ? this.furthest : this.tokens.length))
      this.expect(reached, { at, phrase, options: () => [{ label: text, kind: "keyword" }] });
    return undefined;
  }

  sign(at: number, sign: string, isOffered = true): number[] {
    const end = this.words(at, { text: sign, keys: [sign] }, isOffered);
    return end === undefined ? [] : [end];
  }

  /** The ends of a phrase that has no parts. */
  phrase(at: number, phrase: Phrase | Wordings, isOffered = true): number[] {
    return this.form(at, phrase, () => [], isOffered).map(({ end }) => end);
  }

  /** `at`, and the end of any article there. */
  pastArticle(at: number): number[] {
    return [...this.phrase(at, "article", false), at];
  }

  /** A phrase with its parts. One that is not offered is still read, so that its problem can be told. */
  form(at: number, phrase: Phrase | Wordings, part: Part, isOffered = true): Parse<readonly Expression[]>[] {
    const wordings = typeof phrase === "string" ? this.language.phrases[phrase] : phrase;
    const found: Parse<readonly Expression[]>[] = [];
    for (const template of templatesOf(wordings)) {
      const [first] = template;
      const start = typeof first === "number" ? at : this.words(at, first, isOffered, wordings);
      if (start === undefined) continue;
      let parses: Parse<readonly Expression[]>[] = [parsed([], start)];
      for (const piece of template.slice(typeof first === "number" ? 0 : 1)) {
        parses = parses.flatMap((before) => {
          if (typeof piece === "object") {
            const end = this.words(before.end, piece, true, wordings);
            return end === undefined ? [] : [{ ...before, end }];
          }
          const parts = part(before.end, piece, before).map((next) =>
            parsed(Object.assign([...before.value], { [piece]: next.value }), next.end, before, next),
          );
          return this.best(parts);
        });
      }
      found.push(...parses);
    }
    return found;
  }
}
