/** Cuts a sentence into words, values and signs. Labels and phrases are cut the same way, and compared by key. */
import type { Span } from "../protocol.js";
import type { Wordings } from "./language.js";

export interface Token extends Span {
  /** A `name` is in single quotes, and a `text` in double ones. */
  readonly kind: "word" | "number" | "moment" | "text" | "name" | "sign" | "comment" | "unclosed";
  /** Without quotes or separators of thousands. */
  readonly value: string;
  /** The same for any capitals. */
  readonly key: string;
}

const TIME = String.raw`\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)?`;
const POSSESSIVE = String.raw`['’]s(?![\p{L}\p{N}])`;
const PATTERNS: readonly (readonly [Token["kind"], RegExp])[] = [
  ["word", new RegExp(String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*(?:(?!${POSSESSIVE})['’](?=\p{L}|$))?`, "uy")],
  ["sign", new RegExp(String.raw`(?<=[\p{L}\p{N}'’])${POSSESSIVE}|^${POSSESSIVE}$`, "uy")],
  ["comment", /\/\/.*|\/\*[^]*?\*\/|#(?<=^[ \t]*#).*/my],
  ["text", /"(?:[^"\\\n]|\\.)*"|[“”„](?:[^“”"\\\n]|\\.)*[“”"]|"(?:[^”\\\n]|\\.)*”/y],
  ["name", /['‘’](?:[^'‘’\n]|(?<=\p{L})['’](?=\p{L}))*['‘’]/uy],
  ["unclosed", /["“”„'‘’].*|\/\*[^]*/y],
  ["moment", new RegExp(String.raw`\d{4}-\d\d?-\d\d?(?:T${TIME})?(?!\d)|${TIME}|\d\d?/\d\d?/\d{4}(?!\d)`, "y")],
  ["number", /[1-9]\d{0,2}(?:,\d{3})+(?!\d)(?:\.\d+)?|\d+(?:\.\d+)?/y],
  ["sign", /[<>!=]=|<>|[^]/uy],
];
const SPACE = /\s*/y;

function valueOf(kind: Token["kind"], source: string): string {
  if (kind === "text") return source.slice(1, -1).replace(/\\(["“”\\])/g, "$1");
  if (kind === "name") return source.slice(1, -1).trim();
  return kind === "number" ? source.replaceAll(",", "") : source;
}

/** With comments. */
export function scan(text: string): Token[] {
  const tokens: Token[] = [];
  let isInList = false;
  for (let from = 0; ;) {
    SPACE.lastIndex = from;
    SPACE.test(text);
    from = SPACE.lastIndex;
    if (from >= text.length) return tokens;
    for (const [kind, pattern] of PATTERNS) {
      pattern.lastIndex = from;
      let source = pattern.exec(text)?.[0];
      if (source === undefined) continue;
      // In a list a comma parts items, not thousands.
      if (kind === "number" && isInList) source = source.split(",")[0];
      if (source === "{" || source === "}") isInList = source === "{";
      const key = source.normalize().toLowerCase().replaceAll("’", "'");
      tokens.push({ kind, from, to: from + source.length, value: valueOf(kind, source), key });
      from += source.length;
      break;
    }
  }
}

export const tokenize = (text: string): Token[] => scan(text).filter(({ kind }) => kind !== "comment");

export const keysOf = (words: string): string[] => tokenize(words).map(({ key }) => key);

export const keyOf = (words: string): string => keysOf(words).join(" ");

/** How many of the keys the tokens have, from `at` on. */
export function matching(tokens: readonly Token[], at: number, keys: readonly string[]): number {
  let count = 0;
  while (count < keys.length && tokens[at + count]?.key === keys[count]) count++;
  return count;
}

/** The token's column, if it is the first on its line. */
export function indentOf(text: string, { from }: Span): number | undefined {
  let start = from;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return start === 0 || /[\n\r\ufeff]/.test(text[start - 1]) ? from - start : undefined;
}

export interface Words {
  readonly text: string;
  readonly keys: readonly string[];
}

/** Words, and the numbers of the parts between them. */
export type Template = readonly (Words | number)[];

function spelledOut(wording: string): string[] {
  const optional = /\[([^\]]*)\]/.exec(wording);
  if (!optional) return [wording.replace(/ +/g, " ").trim()];
  const [before, after] = [wording.slice(0, optional.index), wording.slice(optional.index + optional[0].length)];
  const both = [before + optional[1] + after, before + after];
  // The usual wording has its optional words, but not its optional signs.
  return (/\p{L}/u.test(optional[1]) ? both : both.reverse()).flatMap(spelledOut);
}

const compiled = new WeakMap<Wordings, readonly Template[]>();

export function templatesOf(wordings: Wordings): readonly Template[] {
  let templates = compiled.get(wordings);
  if (!templates) {
    templates = wordings.flatMap(spelledOut).map((wording) =>
      wording.split(/\{(\d)\}/).flatMap<Words | number>((part, index) => {
        if (index % 2) return [Number(part)];
        return part.trim() ? [{ text: part.trim(), keys: keysOf(part) }] : [];
      }),
    );
    compiled.set(wordings, templates);
  }
  return templates;
}

/** The usual wording, with these parts. */
export const say = (wordings: Wordings, ...parts: string[]): string =>
  templatesOf(wordings)[0]
    .map((part) => (typeof part === "number" ? parts[part] : part.text))
    .join(" ");

/** Of the usual wording, up to its first part. */
export function firstWords(wordings: Wordings): string {
  const [first] = templatesOf(wordings)[0];
  return typeof first === "number" ? "" : first.text;
}

/** Where the first words of the longest wording that stands at `at` end. */
export function opening(tokens: readonly Token[], at: number, wordings: Wordings): number | undefined {
  let longest = 0;
  for (const [first] of templatesOf(wordings))
    if (typeof first === "object" && matching(tokens, at, first.keys) === first.keys.length)
      longest = Math.max(longest, first.keys.length);
  return longest ? at + longest : undefined;
}
