/** What each word of a sentence is, for colouring it. */
import type { Span } from "../protocol.js";
import type { Vocabulary } from "../vocabulary/vocabulary.js";
import { type Language, MOODS } from "./language.js";
import { Parser } from "./parser.js";
import { readSentence } from "./read.js";
import type { Mention } from "./syntax.js";
import { type Token, keysOf, matching, scan, templatesOf } from "./tokens.js";

export interface SentenceToken extends Span {
  readonly kind: "keyword" | "term" | "parameter" | "variable" | "value" | "text" | "number" | "comment";
}

const KINDS: Partial<Record<Token["kind"], SentenceToken["kind"]>> = {
  comment: "comment",
  text: "text",
  unclosed: "text",
  number: "number",
  moment: "number",
  name: "variable",
};

function keywordsOf({ phrases, relations, counts, holdings }: Language): Set<string> {
  const moods = [relations, counts, holdings]
    .flatMap((table) => Object.values(table))
    .flatMap((it) => MOODS.map((mood) => it[mood]));
  const pieces = [...Object.values(phrases), ...moods].flatMap((wordings) => templatesOf(wordings).flat());
  return new Set(pieces.flatMap((piece) => (typeof piece === "number" ? [] : piece.keys)));
}

/** In a sentence that cannot be read, whatever looks like a label or a parameter. */
function guessed(p: Parser): SentenceToken[] {
  const wordings = p.vocabulary.parameters.map(({ wording }) => keysOf(wording));
  const found: SentenceToken[] = [];
  for (let at = 0; at < p.tokens.length; at++) {
    let end = Math.min(p.tokens.length, at + p.lexicon.longest);
    while (end > at && !(p.lexicon.labels.has(p.key(at, end)) && p.phrase(end, "of", false).length)) end--;
    const wording = wordings.find((keys) => keys.length && matching(p.tokens, at, keys) === keys.length);
    if (end === at && !wording) continue;
    const kind = end > at ? "term" : "parameter";
    if (end === at) end += wording?.length ?? 1;
    found.push({ ...p.span(at, end), kind });
    at = end - 1;
  }
  return found;
}

function kindOf(p: Parser, mention: Mention): SentenceToken["kind"] {
  if ("parameter" in mention) return "parameter";
  const { key } = mention.label;
  const { classes } = p.vocabulary.model;
  const [owner, name] = [key.slice(0, key.lastIndexOf(".")), key.slice(key.lastIndexOf(".") + 1)];
  const isTerm = classes.has(key) || classes.get(owner)?.attributes.some((it) => it.name === name && !it.isStatic);
  return isTerm ? "term" : "value";
}

/** In order, and without overlaps. Signs and unknown words have none. */
export function sentenceTokens(text: string, vocabulary: Vocabulary): SentenceToken[] {
  const p = new Parser(text, vocabulary);
  const { sentence } = readSentence(text, vocabulary);
  const known = sentence?.mentions.map((it) => ({ from: it.from, to: it.to, kind: kindOf(p, it) })) ?? guessed(p);
  const keywords = keywordsOf(p.language);
  return scan(text).flatMap(({ from, to, kind: lexical, key }) => {
    const mentioned = lexical === "comment" ? undefined : known.find((it) => it.from < to && it.to > from)?.kind;
    const word = keywords.has(key) ? "keyword" : sentence && "variable";
    const kind = mentioned ?? (lexical === "word" ? word : KINDS[lexical]);
    return kind ? [{ from, to, kind }] : [];
  });
}
