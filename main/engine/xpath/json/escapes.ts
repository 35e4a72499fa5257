import { mindGrowth } from "../../guard.js";

const SHORT: Readonly<Record<string, string>> = {
  '"': '\\"',
  "\\": "\\\\",
  "/": "\\/",
  "\b": "\\b",
  "\f": "\\f",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
};

/** The escape sequence for one UTF-16 unit. */
export const jsonEscape = (char: string): string =>
  SHORT[char] ?? `\\u${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;

export function quoteJson(text: string): string {
  mindGrowth(text.length);
  return `"${text.replace(/["\\/\0-\x1F\x7F-\x9F]/g, jsonEscape)}"`;
}

/** The characters that the inside of a valid JSON string stands for. */
export const unescapeJson = (written: string): string =>
  written.includes("\\") ? (JSON.parse(`"${written}"`) as string) : written;

/** What the option `escape` asks for: only the special characters are escaped. */
export const withSpecialsEscaped = (written: string): string =>
  unescapeJson(written).replace(/[\\\0-\x1F\x7F-\x9F\uFFFE\uFFFF\p{Cs}]/gu, jsonEscape);

/** Unescapes a string. `fallback` is given the escape sequence of each character that XML lacks. */
export function withFallback(written: string, fallback: (escape: string) => string): string {
  return written.replace(/\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u....|\\.|[\uFFFE\uFFFF\p{Cs}]/gu, (sequence) => {
    const char = unescapeJson(sequence);
    if (!/[\0-\x08\v\f\x0E-\x1F\uFFFE\uFFFF\p{Cs}]/u.test(char)) return char;
    return fallback(sequence === char ? jsonEscape(char) : sequence);
  });
}
