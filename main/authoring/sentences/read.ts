/** Text and a vocabulary to the typed tree. docs/sentences.md has the grammar. */
import type { Vocabulary } from "../vocabulary/vocabulary.js";
import { SETTABLE, targets } from "./actions.js";
import { methodCall, syntaxProblem, unclosed } from "./diagnose.js";
import { type Parse, Parser, Scope, TooInvolved, fault, parsed } from "./parser.js";
import { sentences } from "./sentence.js";
import type { Expression, Mention, Reading, SentenceProblem } from "./syntax.js";
import { ANYTHING } from "./types.js";
import { expression } from "./values.js";

export { splitSentences } from "./split.js";

interface Whole<T> {
  readonly value?: T;
  readonly mentions: readonly Mention[];
  readonly problems: readonly SentenceProblem[];
}

const inOrder = <T extends { from: number }>(spans: readonly T[]): T[] =>
  [...new Set(spans)].sort((a, b) => a.from - b.from);

function readAll<T>(p: Parser, read: () => readonly Parse<T>[]): Whole<T> {
  const open = unclosed(p);
  if (open) return { mentions: [], problems: [open] };
  try {
    const [longest] = read();
    const isWhole = longest?.end === p.tokens.length;
    if (longest && !isWhole) p.expect(longest.end, { at: longest.end, options: () => [] });
    const mentions = isWhole ? inOrder(longest.mentions) : [];
    const problems = isWhole ? inOrder(longest.problems) : [syntaxProblem(p)];
    if (!problems.length) return { value: longest.value, mentions, problems };
    const call = methodCall(p, problems[0]);
    return { mentions, problems: call ? [call] : problems };
  } catch (error) {
    if (!(error instanceof TooInvolved)) throw error;
    const text = "This sentence is too long or too deeply nested to read. Split it, or name its parts in definitions.";
    return { mentions: [], problems: [{ from: 0, to: p.text.length, code: "too-involved", text, suggestions: [] }] };
  }
}

export function readSentence(text: string, vocabulary: Vocabulary): Reading {
  const p = new Parser(text, vocabulary);
  const { value, mentions, problems } = readAll(p, () => sentences(p));
  return value ? { sentence: { text, ...value, mentions }, problems } : { problems };
}

/** It has an expression only if it has no problems. */
export interface PhraseReading {
  readonly expression?: Expression;
  readonly mentions: readonly Mention[];
  readonly problems: readonly SentenceProblem[];
}

/** One value, such as `the capacity of the box`. To be set, it must be an attribute that can be. */
export function readPhrase(text: string, vocabulary: Vocabulary, use: "read" | "set" = "read"): PhraseReading {
  const p = new Parser(text, vocabulary);
  const scope = new Scope();
  const { value, ...rest } = readAll(p, () =>
    (use === "set" ? targets(p, 0, scope, SETTABLE) : expression(p, 0, scope, ANYTHING)).map((parse) =>
      parsed(
        parse.value,
        parse.end,
        parse,
        ...parse.quantifiers.map((it) => fault(it, "many-values", `${p.quote(it)} is not one value.`)),
      ),
    ),
  );
  return value ? { expression: value, ...rest } : rest;
}
