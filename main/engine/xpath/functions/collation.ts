import { resolveUri } from "../../uri.js";
import { BoundedCache } from "../cache.js";
import type { Statics } from "../context.js";
import { fail } from "../error.js";
import { FN } from "../namespaces.js";
import { compareCodepoints } from "../values/compare.js";

export interface Collation {
  readonly compare: (a: string, b: string) => number;
  /** If there is one: gives a text of the same length, whose code points compare as the collation does. */
  readonly fold?: (text: string) => string;
  /** It reads runs of digits as numbers, so it cannot match part of a text. */
  readonly numeric?: boolean;
}

export const CODEPOINT_URI = `${FN}/collation/codepoint`;
export const CODEPOINT: Collation = { compare: compareCodepoints, fold: (text) => text };

const lowerAscii = (text: string): string => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
const ASCII_CASELESS: Collation = {
  compare: (a, b) => compareCodepoints(lowerAscii(a), lowerAscii(b)),
  fold: lowerAscii,
};

const UCA = /^http:\/\/www\.w3\.org\/2013\/collation\/UCA(?:\?(.*))?$/s;
const STRENGTHS = ["primary", "secondary", "tertiary", "quaternary", "identical"];

/** The parameters that `Intl.Collator` can honour, with their values. */
const PARAMETERS = new Map([
  ["fallback", /^(?:yes|no)$/],
  ["lang", /^[a-z]{2,3}(?:-[a-z]{4})?(?:-[a-z]{2}|-\d{3})?$/i],
  ["strength", new RegExp(`^(?:[1-5]|${STRENGTHS.join("|")})$`)],
  ["alternate", /^(?:non-ignorable|shifted|blanked)$/],
  ["maxVariable", /^punct$/],
  ["backwards", /^no$/],
  ["normalization", /^(?:yes|no)$/],
  ["caseLevel", /^(?:yes|no)$/],
  ["caseFirst", /^(?:upper|lower)$/],
  ["numeric", /^(?:yes|no)$/],
]);

function unicodeCollation(query: string): Collation {
  const settings = new Map<string, string>();
  let unsupported: string | undefined;
  for (const parameter of query.split(";").filter(Boolean)) {
    const [name, value = ""] = parameter.split("=");
    if (PARAMETERS.get(name)?.test(value)) settings.set(name, value);
    else unsupported = parameter;
  }
  if (unsupported && settings.get("fallback") === "no") {
    fail("FOCH0002", `The collation parameter "${unsupported}" is not supported, and fallback=no forbids ignoring it.`);
  }
  const written = settings.get("strength") ?? "3";
  const strength = Number(written) || STRENGTHS.indexOf(written) + 1;
  const alternate = settings.get("alternate") ?? "non-ignorable";
  const numeric = settings.get("numeric") === "yes";
  const caseLevel = settings.get("caseLevel") === "yes";
  const collator = (ignorePunctuation: boolean): Collation["compare"] =>
    new Intl.Collator([settings.get("lang") ?? "en", "en"], {
      sensitivity: strength === 1 ? (caseLevel ? "case" : "base") : strength === 2 && !caseLevel ? "accent" : "variant",
      caseFirst: settings.get("caseFirst") as "upper" | "lower" | undefined,
      ignorePunctuation,
      numeric,
    }).compare;
  const main = collator(alternate !== "non-ignorable");
  const punctuation = strength >= 4 && alternate === "shifted" ? collator(false) : undefined;
  const identical = (a: string, b: string): number => compareCodepoints(a.normalize("NFD"), b.normalize("NFD"));
  return { numeric, compare: (a, b) => main(a, b) || punctuation?.(a, b) || (strength === 5 ? identical(a, b) : 0) };
}

const SAXON = /^http:\/\/saxon\.sf\.net\/collation(?:\?(.*))?$/s;

/** Those of Saxon's parameters that the standard spells otherwise. */
const SAXON_PARAMETERS = new Map([
  ["ignore-case=yes", "strength=secondary"],
  ["ignore-modifiers=yes", "strength=primary"],
  ["ignore-symbols=yes", "alternate=blanked"],
  ["alphanumeric=yes", "numeric=yes"],
  ["case-order=upper-first", "caseFirst=upper"],
  ["case-order=lower-first", "caseFirst=lower"],
]);

function saxonCollation(query: string): Collation {
  const given = query.split(/[;&]/);
  const respelled = [...SAXON_PARAMETERS].filter(([parameter]) => given.includes(parameter));
  return unicodeCollation([...given, ...respelled.map(([, standard]) => standard)].join(";"));
}

const collations = new BoundedCache((uri): Collation => {
  if (uri === CODEPOINT_URI) return CODEPOINT;
  if (uri === `${FN}/collation/html-ascii-case-insensitive`) return ASCII_CASELESS;
  const saxon = SAXON.exec(uri);
  if (saxon) return saxonCollation(saxon[1] ?? "");
  const match = UCA.exec(uri) ?? fail("FOCH0002", `There is no collation "${uri}".`);
  return unicodeCollation(match[1] ?? "");
}, 32);

/** Without a URI, the default collation, which compares code points. */
export function collationOf(uri: string | undefined, statics: Statics): Collation {
  if (uri === undefined) return CODEPOINT;
  return collations.get(uri.startsWith("http:") ? uri : resolveUri(uri, statics.baseUri ?? ""));
}

/** The offsets of the first and shortest stretch of `text` that equals `part`, and that touches the given end. */
export function findText(
  text: string,
  part: string,
  { compare, fold, numeric }: Collation,
  anchor?: "start" | "end",
): readonly [from: number, to: number] | undefined {
  if (fold) {
    const from = anchor === "end" ? fold(text).lastIndexOf(fold(part)) : fold(text).indexOf(fold(part));
    const to = from + part.length;
    return from < 0 || (anchor === "start" && from > 0) || (anchor === "end" && to < text.length)
      ? undefined
      : [from, to];
  }
  if (numeric) fail("FOCH0004", "A collation with numeric=yes cannot match part of a text.");
  if (compare(part, "") === 0) return [0, 0];
  const cuts = [...Array.from(text.matchAll(/[^]\p{M}*/gu), (match) => match.index), text.length];
  for (let first = 0; first < (anchor === "start" ? 1 : cuts.length - 1); first++) {
    const from = cuts[first];
    if (!anchor && compare(text.slice(from, cuts[first + 1]), "") === 0) continue;
    for (let last = anchor === "end" ? cuts.length - 1 : first + 1; last < cuts.length; last++) {
      const stretch = text.slice(from, cuts[last]);
      if (compare(stretch, part) === 0) return [from, cuts[last]];
      // U+FFFF sorts last. The margin of a few characters lets a contraction such as "ch" be completed.
      if (last - first > part.length + 2 && compare(stretch, `${part}\uFFFF`) > 0) break;
      if (last - first > part.length + 2 && compare(`${stretch}\uFFFF`, part) < 0) break;
    }
  }
  return undefined;
}
