/** A `.voc` file holds the words for a `.bom` file in one locale, as Java properties. */
import { type Place, refuse } from "../../engine/problem.js";
import type { Source } from "../../engine/tree/source.js";
import { MALFORMED_ESCAPE, escaped, unescaped } from "./bom-syntax.js";
import type { ObjectModel } from "./model.js";

export type Phrases = ObjectModel["phrases"][string];

const stemOf = (bom: string): string => bom.replace(/\.bom$/i, "");

export const vocFileFor = (bom: string, locale: string): string => `${stemOf(bom)}_${locale.replaceAll("-", "_")}.voc`;

/** The locale, such as `en-US`, if `file` is a vocabulary of `bom`. */
export function localeOfVoc(file: string, bom: string): string | undefined {
  const prefix = `${stemOf(bom)}_`;
  if (!file.startsWith(prefix)) return undefined;
  const locale = /^([a-z]{2,3}(?:_[A-Z][a-z]{3})?(?:_(?:[A-Z]{2}|\d{3})(?:_\w+)?)?)\.voc$/.exec(
    file.slice(prefix.length),
  );
  return locale?.[1].replaceAll("_", "-");
}

/** A comment, or an entry with the lines that continue it. */
const LINE = /[#!][^\r\n]*|(?=[^ \t\f\r\n])(?:[^\\\r\n]+|\\(?:\r\n|[^]|$))+/g;
const ENTRY = /^((?:[^\\=: \t\f]+|\\[^]?)*)[ \t\f]*[=:]?[ \t\f]*([^]*)$/;

export interface VocEntry {
  /** Most are `ELEMENT#FACET`. */
  readonly key: string;
  readonly value: string;
  readonly place: Place;
}

export function vocEntries(source: Source): VocEntry[] {
  const entries: VocEntry[] = [];
  for (const { 0: line, index } of source.text.matchAll(LINE)) {
    if (/^[#!]/.test(line)) continue;
    const malformed = (): never => {
      const at = index + Math.max(0, line.search(/\\u(?![\dA-Fa-f]{4})/));
      return refuse(source.place(at, at + 2), "bad-voc", MALFORMED_ESCAPE);
    };
    const joined = line.replace(/\\(?:(?:\r\n?|\n)[ \t\f]*|(\\))/g, "$1$1");
    const [, key = "", value = ""] = ENTRY.exec(joined) ?? [];
    const place = source.place(index, index + key.length);
    entries.push({ key: unescaped(key, malformed), value: unescaped(value, malformed), place });
  }
  return entries;
}

export const readVoc = (source: Source): Phrases =>
  Object.fromEntries(vocEntries(source).map(({ key, value }) => [key, value]));

/** The text is ASCII, and so in the ISO-8859-1 that Java expects. */
export const writeVoc = (phrases: Phrases): string =>
  Object.entries(phrases)
    .map(([key, value]) => `${escaped(key, /^[#!]|[ =:]/g)} = ${escaped(value, /^ /g)}\n`)
    .join("");
