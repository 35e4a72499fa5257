/** Text and a vocabulary to the typed tree. docs/sentences.md has the grammar. */
import type { Vocabulary } from "../vocabulary/vocabulary.js";
import { SETTABLE, targets } from "./actions.js";
import { Attempt, type Grammar } from "./attempt.js";
import { unclosed } from "./diagnose.js";
import { Scope, TooInvolved, fault, parsed } from "./parser.js";
import { problemsOf } from "./recover.js";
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

function readAll<T>(text: string, vocabulary: Vocabulary, grammar: Grammar<T>): Whole<T> {
  const open = unclosed(text);
  if (open) return { mentions: [], problems: [open] };
  try {
    const attempt = new Attempt(text, vocabulary, grammar);
    const { whole } = attempt;
    const mentions = [...new Set(whole?.mentions)].sort((a, b) => a.from - b.from);
    return whole && !whole.problems.length
      ? { value: whole.value, mentions, problems: [] }
      : { mentions, problems: problemsOf(attempt) };
  } catch (error) {
    if (!(error instanceof TooInvolved)) throw error;
    const why = "This sentence is too long or too deeply nested to read. Split it, or name its parts in definitions.";
    return { mentions: [], problems: [{ from: 0, to: text.length, code: "too-involved", text: why, suggestions: [] }] };
  }
}

export function readSentence(text: string, vocabulary: Vocabulary): Reading {
  const { value, mentions, problems } = readAll(text, vocabulary, sentences);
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
  const { value, ...rest } = readAll(text, vocabulary, (p) =>
    (use === "set" ? targets(p, 0, new Scope(), SETTABLE) : expression(p, 0, new Scope(), ANYTHING)).map((parse) =>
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
