/** The lexical forms of text, floating-point numbers and binary values. */
import { mindGrowth, toCopy } from "../../guard.js";
import { Decimal, isSpace, POWERS } from "./decimal.js";

export function trimSpace(text: string): string {
  let from = 0;
  let to = text.length;
  while (from < to && isSpace(text.charCodeAt(from))) from++;
  while (to > from && isSpace(text.charCodeAt(to - 1))) to--;
  return to - from === text.length ? text : text.slice(from, to);
}

export function isBlank(text: string): boolean {
  for (let at = 0; at < text.length; at++) if (!isSpace(text.charCodeAt(at))) return false;
  return true;
}

export function normalizeSpace(text: string): string {
  const trimmed = trimSpace(text);
  for (let at = 1; at < trimmed.length; at++) {
    const code = trimmed.charCodeAt(at);
    if (isSpace(code) && (code !== 0x20 || trimmed.charCodeAt(at - 1) === 0x20)) {
      return toCopy(trimmed).replace(/[ \t\n\r]+/g, " ");
    }
  }
  return trimmed;
}

/** Reads a number such as `-12.50` whose digits a double holds exactly. Anything else gives NaN. */
function plainNumber(text: string): number {
  const { length } = text;
  if (length === 0 || length > 15) return NaN;
  const from = text.charCodeAt(0) === 0x2d ? 1 : 0;
  let value = 0;
  let point = -1;
  for (let at = from; at < length; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (digit >= 0 && digit <= 9) value = value * 10 + digit;
    else if (digit === -2 && point < 0) point = at;
    else return NaN;
  }
  if (length - from === (point < 0 ? 0 : 1)) return NaN;
  if (point >= 0) value /= POWERS[length - point - 1];
  return from === 1 ? -value : value;
}

const DOUBLE = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const NUMBER_1 = /^-?(?:\d+(?:\.\d*)?|\.\d+)$/;

export function parseDouble(text: string): number | undefined {
  const plain = plainNumber(text);
  if (!Number.isNaN(plain)) return plain;
  const trimmed = trimSpace(text);
  if (DOUBLE.test(trimmed)) return Number(trimmed);
  if (trimmed === "INF" || trimmed === "+INF") return Infinity;
  return trimmed === "-INF" ? -Infinity : trimmed === "NaN" ? NaN : undefined;
}

/** XPath 1.0's `number()` of a string, which knows no exponent and no plus sign. */
export function number1(text: string): number {
  const plain = plainNumber(text);
  if (!Number.isNaN(plain)) return plain;
  const trimmed = trimSpace(text);
  return NUMBER_1.test(trimmed) ? Number(trimmed) : NaN;
}

/** XPath 1.0's `string()` of a number. */
export function string1(value: number): string {
  const text = String(value);
  return text.includes("e") ? Decimal.shortest(value).toString() : text;
}

/** The canonical form of an `xs:double`. */
export function doubleText(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-6 && size < 1e6) return String(value);
  if (size === 0) return Object.is(value, -0) ? "-0" : "0";
  if (!Number.isFinite(value)) return value > 0 ? "INF" : value < 0 ? "-INF" : "NaN";
  const shortest = value.toExponential();
  const [mantissa, exponent] = (shortest.includes(".") ? shortest : value.toExponential(1)).split("e");
  return `${mantissa}E${Number(exponent)}`;
}

/** The double with the fewest digits, from two up, that reads back as this `xs:float`. */
export function shortestFloat(value: number): number {
  if (value === 0) return value;
  for (let digits = 2; digits <= 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}

export function parseHex(text: string): Uint8Array | undefined {
  const digits = trimSpace(text);
  if (digits.length % 2 !== 0 || /[^0-9A-Fa-f]/.test(digits)) return undefined;
  return new Uint8Array(digits.length / 2).map((_, at) => parseInt(digits.slice(2 * at, 2 * at + 2), 16));
}

export function hexText(bytes: Uint8Array): string {
  mindGrowth(bytes.length, 0);
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0"))
    .join("")
    .toUpperCase();
}

const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const SEXTETS = Int8Array.from({ length: 128 }, (_, code) => BASE64.indexOf(String.fromCharCode(code)));

export function parseBase64(text: string): Uint8Array | undefined {
  const digits = text.replace(/[ \t\n\r]+/g, "");
  if (digits.length % 4 !== 0) return undefined;
  const end = digits.length - (digits.endsWith("==") ? 2 : digits.endsWith("=") ? 1 : 0);
  const bytes = new Uint8Array(Math.floor((end * 3) / 4));
  let pending = 0;
  for (let at = 0, bits = 0, length = 0; at < end; at++) {
    const sextet = SEXTETS[digits.charCodeAt(at)] ?? -1;
    if (sextet < 0) return undefined;
    pending = (pending << 6) | sextet;
    bits += 6;
    if (bits < 8) continue;
    bits -= 8;
    bytes[length++] = pending >> bits;
    pending &= (1 << bits) - 1;
  }
  return pending === 0 ? bytes : undefined;
}

export function base64Text(bytes: Uint8Array): string {
  mindGrowth(2 * bytes.length, 0);
  let text = "";
  for (let at = 0; at < bytes.length; at += 3) {
    const group = (bytes[at] << 16) | ((bytes[at + 1] ?? 0) << 8) | (bytes[at + 2] ?? 0);
    for (let digit = 0; digit < 4; digit++) {
      text += at + digit > bytes.length ? "=" : BASE64[(group >> (18 - 6 * digit)) & 63];
    }
  }
  return text;
}
