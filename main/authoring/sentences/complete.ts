/** What can come next in a sentence, by its grammar and its types. */
import type { Span } from "../protocol.js";
import type { Vocabulary } from "../vocabulary/vocabulary.js";
import { type Option, Parser, TooInvolved } from "./parser.js";
import { sentences } from "./sentence.js";
import { matching, opening, scan, tokenize } from "./tokens.js";

export type SentenceOption = Option;

/** An option's label replaces the span, which is the word that is being typed. */
export interface SentenceCompletion extends Span {
  readonly options: readonly SentenceOption[];
}

function optionsAfter(p: Parser, typed: string): Option[] {
  try {
    sentences(p);
  } catch (error) {
    if (!(error instanceof TooInvolved)) throw error;
  }
  const options = new Map<string, Option>();
  const phrases = new Set<unknown>();
  const starts = (words: string): boolean => words.toLowerCase().replace(/^['"]/, "").startsWith(typed);
  for (const { at, phrase, options: all } of p.expectations) {
    const said = p.tokens.length - at;
    if (said > p.lexicon.longest + 8 || phrases.has(phrase)) continue;
    for (const option of all()) {
      const tokens = tokenize(option.label);
      const article = opening(tokens, 0, p.language.phrases.article) ?? 0;
      const skipped = [0, article].find(
        (skip) =>
          skip + said < tokens.length &&
          matching(
            p.tokens,
            at,
            tokens.slice(skip).map(({ key }) => key),
          ) === said,
      );
      if (skipped === undefined) continue;
      const label = option.label.slice(tokens[skipped + said].from);
      if (!starts(label) && !(said === 0 && starts(option.label.slice(tokens[article]?.from)))) continue;
      if (phrase) phrases.add(phrase);
      if (!options.has(label)) options.set(label, { ...option, label });
    }
  }
  return [...options.values()];
}

export function completeSentence(text: string, offset: number, vocabulary: Vocabulary): SentenceCompletion {
  const last = scan(text.slice(0, offset)).at(-1);
  const touched = last?.to === offset ? last : undefined;
  const isName = touched?.kind === "unclosed" && /^['‘]/.test(touched.value);
  const isWithin = touched?.kind === "unclosed" || (touched?.kind === "comment" && !touched.value.endsWith("*/"));
  if ((isWithin && !isName) || touched?.kind === "number") return { from: offset, to: offset, options: [] };
  const from = touched && (touched.kind === "word" || isName) ? touched.from : offset;
  const typed = text.slice(from + Number(isName), offset).toLowerCase();
  const before = text.slice(0, from);
  const strict = new Parser(before, vocabulary, "complete");
  let options = optionsAfter(strict, typed);
  // A mistake earlier in the sentence should not end all help.
  if (!options.length && strict.furthest < strict.tokens.length)
    options = optionsAfter(new Parser(before, vocabulary, "complete-anyway"), typed);
  if (!isName) return { from, to: offset, options };
  const names = options.filter(({ kind }) => kind === "parameter" || kind === "variable");
  const to = offset + Number(/['’]/.test(text[offset] ?? ""));
  return {
    from,
    to,
    options: names.map((it) => ({ ...it, label: it.label.startsWith("'") ? it.label : `'${it.label}'` })),
  };
}
