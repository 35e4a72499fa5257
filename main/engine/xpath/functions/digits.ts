/** Writing digits in any decimal family, with separators between groups. */
import { mindGrowth } from "../../guard.js";

export interface Grouping {
  /** By the number of digits to their right. */
  readonly separators: ReadonlyMap<number, string>;
  /** If they are regular, the distance at which the first repeats without end. */
  readonly interval: number | undefined;
}

/** `places` is the number of digit signs in the picture. */
export function groupingOf(separators: ReadonlyMap<number, string>, places: number): Grouping {
  const interval = Math.min(...separators.keys());
  const first = separators.get(interval);
  let regular = first !== undefined && [...separators].every(([at, sign]) => at % interval === 0 && sign === first);
  for (let at = interval; regular && at < places; at += interval) regular = separators.has(at);
  return { separators, interval: regular ? interval : undefined };
}

/** Writes ASCII digits in the family whose zero has this code point. */
export function writeDigits(digits: string, zero: number, grouping?: Grouping): string {
  mindGrowth(digits.length);
  let text = "";
  for (let at = 0; at < digits.length; at++) {
    if (grouping && at > 0) {
      const { separators, interval } = grouping;
      const place = digits.length - at;
      text += separators.get(interval && place % interval === 0 ? interval : place) ?? "";
    }
    text += String.fromCodePoint(zero + Number(digits[at]));
  }
  return text;
}

export const reversed = (text: string): string => [...text].reverse().join("");

export const hasDigit = (text: string): boolean => /\p{Nd}/u.test(text);

/** Unicode keeps each family together and in order, though one may directly follow another. */
function zeroOf(digit: string): number {
  const code = digit.codePointAt(0) ?? 0;
  let first = code;
  while (hasDigit(String.fromCodePoint(first - 1))) first--;
  return code - ((code - first) % 10);
}

/** A picture of an integer such as `#,##0`. */
export interface DigitPattern {
  readonly zero: number;
  readonly mandatory: number;
  /** The mandatory digits and the optional ones. */
  readonly places: number;
  readonly grouping: Grouping;
}

export function parseDigitPattern(token: string, refuse: (reason: string) => never): DigitPattern {
  const separators = new Map<number, string>();
  let zero: number | undefined;
  let mandatory = 0;
  let places = 0;
  for (const char of reversed(token)) {
    if (char === "#") places++;
    else if (hasDigit(char)) {
      if (places > mandatory) refuse("a # is on the wrong side of a digit");
      if ((zero ??= zeroOf(char)) !== zeroOf(char)) refuse("it mixes the digits of two scripts");
      mandatory = ++places;
    } else if (/[\p{L}\p{N}]/u.test(char)) refuse(`"${char}" cannot stand among digits`);
    else if (places === 0 || separators.has(places)) refuse(`"${char}" does not stand between two digits`);
    else separators.set(places, char);
  }
  if (separators.has(places)) refuse("it starts with a separator");
  return { zero: zero ?? 0x30, mandatory, places, grouping: groupingOf(separators, places) };
}
