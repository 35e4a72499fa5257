import { fail } from "../error.js";
import { Derived, type Integer } from "../values/atomic.js";
import { negateInteger } from "../values/decimal.js";
import { type BuiltIn, define } from "./define.js";
import { hasDigit, parseDigitPattern, writeDigits } from "./digits.js";
import { cardinalWords, ordinalSuffix, ordinalWords } from "./english.js";

function roman(value: number): string {
  const shapes = ["", "0", "00", "000", "01", "1", "10", "100", "1000", "02"];
  const digit = (place: number, letters: string): string =>
    shapes[Math.floor(value / place) % 10].replace(/\d/g, (index) => letters[Number(index)]);
  return "m".repeat(Math.floor(value / 1000)) + digit(100, "cdm") + digit(10, "xlc") + digit(1, "ivx");
}

const LATIN = "abcdefghijklmnopqrstuvwxyz";
const GREEK = "αβγδεζηθικλμνξοπρστυφχψω";

/** a, b, … z, aa, ab. */
const lettered = (value: number, alphabet: string): string =>
  value === 0
    ? ""
    : lettered(Math.floor((value - 1) / alphabet.length), alphabet) + alphabet[(value - 1) % alphabet.length];

/** The sequences whose numbers are single characters: each by its 1, with how many there are. */
const ENCLOSED: ReadonlyMap<string, number> = new Map([
  ["①", 20],
  ["⑴", 20],
  ["⒈", 20],
]);

/** Writes a number that is not negative without digits. Gives `undefined` if the token has no way to write it. */
function spell(value: number, token: string, ordinal: boolean): string | undefined {
  const lower = token.toLowerCase();
  const cased = (text: string): string => (token === lower ? text.toLowerCase() : text.toUpperCase());
  if (lower === "w" || token === "Ww") {
    const words = ordinal ? ordinalWords(value) : cardinalWords(value);
    return token === "Ww" ? words : cased(words);
  }
  if (value === 0) return undefined;
  if (lower === "i") return value < 10_000 ? cased(roman(value)) : undefined;
  if (lower === "a" || lower === "α") return cased(lettered(value, lower === "a" ? LATIN : GREEK));
  return value <= (ENCLOSED.get(token) ?? 0) ? String.fromCharCode(token.charCodeAt(0) + value - 1) : undefined;
}

/** Writes a number that is not negative as a format token says, in at least `width` digits or characters. */
export function formatToken(
  value: Integer,
  token: string,
  ordinal: boolean,
  refuse: (reason: string) => never,
  width = 0,
): string {
  const inDigits = hasDigit(token);
  const spelled = inDigits || typeof value === "bigint" ? undefined : spell(value, token, ordinal);
  if (spelled !== undefined) return spelled.padEnd(width);
  const { zero, mandatory, grouping } = parseDigitPattern(inDigits ? token : "1", refuse);
  const digits = String(value).padStart(Math.max(mandatory, width), "0");
  return writeDigits(digits, zero, grouping) + (ordinal ? ordinalSuffix(digits) : "");
}

function formatInteger(value: Integer | undefined, picture: string): string {
  if (value === undefined) return "";
  const refuse = (reason: string): never => fail("FODF1310", `The picture "${picture}" is not valid: ${reason}.`);
  const semicolon = picture.lastIndexOf(";");
  const token = semicolon < 0 ? picture : picture.slice(0, semicolon);
  const modifier = picture.slice(token.length + 1);
  if (token === "") refuse("it needs a format such as 1, a, I or w");
  if (!/^(?:[co](?:\(.+\))?)?[at]?$/.test(modifier)) refuse(`"${modifier}" is not a modifier such as o`);
  const text = formatToken(value < 0 ? negateInteger(value) : value, token, modifier.startsWith("o"), refuse);
  return value < 0 ? `-${text}` : text;
}

export const formatIntegerFunctions: readonly BuiltIn[] = [
  define("fn:format-integer", ["xs:integer?", "xs:string"], "xs:string", formatInteger),
  define("fn:format-integer", ["xs:integer?", "xs:string", "xs:string?"], "xs:string", formatInteger),
  define("fn:default-language", [], "xs:language", () => new Derived("language", "en")),
];
