/** Functions on strings. XPath counts code points where JavaScript counts UTF-16 units. */
import { mindGrowth, toCopy } from "../../guard.js";
import { BoundedCache } from "../cache.js";
import { fail } from "../error.js";
import type { Atomic, Integer } from "../values/atomic.js";
import { normalizeSpace, stringOf } from "../values/cast.js";
import { stringValue } from "../values/item.js";
import { type BuiltIn, define } from "./define.js";

const SURROGATE = /[\uD800-\uDFFF]/;

const isXmlCharacter = (code: number): boolean =>
  code < 0x20
    ? code === 9 || code === 10 || code === 13
    : code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code >= 0x10000 && code <= 0x10ffff);

const textOf = (value: Atomic | undefined): string =>
  typeof value === "string" ? value : value === undefined ? "" : stringOf(value);

function join(values: readonly Atomic[], separator: string): string {
  let text = textOf(values[0]);
  for (let at = 1; at < values.length; at++) {
    text += separator + textOf(values[at]);
    mindGrowth(4, text.length);
  }
  mindGrowth(text.length >> 3);
  return text;
}

/** The characters from position `start` up to but without `end`, counting from 1. */
function substring(text: string, start: number, end: number): string {
  if (!(start < end) || end <= 1) return "";
  const from = start > 1 ? start - 1 : 0;
  if (!SURROGATE.test(text)) return text.slice(from, end - 1);
  const first = offsetAfter(text, 0, from);
  return text.slice(first, offsetAfter(text, first, end - 1 - from));
}

const unitsAt = (text: string, at: number): number => ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);

function offsetAfter(text: string, from: number, characters: number): number {
  let at = from;
  for (let left = characters; left > 0 && at < text.length; left--) at += unitsAt(text, at);
  return at;
}

function countCharacters(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at += unitsAt(text, at)) count++;
  return count;
}

function fromCodepoints(codes: readonly Integer[]): string {
  mindGrowth(codes.length);
  let text = "";
  for (const code of codes) {
    if (!isXmlCharacter(Number(code))) fail("FOCH0001", `${code} is not the code point of an XML character.`);
    text += String.fromCodePoint(Number(code));
  }
  return text;
}

function toCodepoints(text = ""): number[] {
  mindGrowth(text.length);
  const codes: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at) ?? 0;
    codes.push(code);
    if (code > 0xffff) at++;
  }
  return codes;
}

function normalizeUnicode(text: string, written: string): string {
  const form = normalizeSpace(written).toUpperCase();
  if (form === "") return text;
  if (!/^NFK?[CD]$/.test(form)) fail("FOCH0003", `The normalization form "${written}" is not NFC, NFD, NFKC or NFKD.`);
  return toCopy(text).normalize(form);
}

/** What each code point becomes, by the characters to replace and then by their replacements. */
const translations = new BoundedCache(
  (from) =>
    new BoundedCache((to) => {
      const replacements = [...to];
      const table = new Map<number, string>();
      toCodepoints(from).forEach((code, at) => {
        if (!table.has(code)) table.set(code, replacements[at] ?? "");
      });
      return table;
    }, 8),
  128,
);

function translate(text: string | undefined, from: string, to: string): string {
  if (!text) return "";
  const table = translations.get(from).get(to);
  let result = "";
  let done = 0;
  for (let at = 0; at < text.length;) {
    const code = text.codePointAt(at) ?? 0;
    const next = at + (code > 0xffff ? 2 : 1);
    const replacement = table.get(code);
    if (replacement !== undefined) {
      result += text.slice(done, at) + replacement;
      done = next;
      mindGrowth(2);
    }
    at = next;
  }
  return done === 0 ? text : result + text.slice(done);
}

export const stringFunctions: readonly BuiltIn[] = [
  define("fn:string", ["item()?"], "xs:string", (item) => (item === undefined ? "" : stringValue(item)), {
    implicit: "item",
  }),
  define("fn:string-join", ["xs:anyAtomicType*"], "xs:string", (values) => join(values, "")),
  define("fn:string-join", ["xs:anyAtomicType*", "xs:string"], "xs:string", join),
  define("fn:substring", ["xs:string?", "xs:double"], "xs:string", (text, start) =>
    substring(text ?? "", Math.round(start), Infinity),
  ),
  define("fn:substring", ["xs:string?", "xs:double", "xs:double"], "xs:string", (text, start, length) =>
    substring(text ?? "", Math.round(start), Math.round(start) + Math.round(length)),
  ),
  define(
    "fn:string-length",
    ["xs:string?"],
    "xs:integer",
    (text = "") => (SURROGATE.test(text) ? countCharacters(text) : text.length),
    { implicit: "string" },
  ),
  define("fn:normalize-space", ["xs:string?"], "xs:string", (text = "") => normalizeSpace(text), {
    implicit: "string",
  }),
  define("fn:normalize-unicode", ["xs:string?"], "xs:string", (text = "") => toCopy(text).normalize("NFC")),
  define("fn:normalize-unicode", ["xs:string?", "xs:string"], "xs:string", (text, form) =>
    normalizeUnicode(text ?? "", form),
  ),
  define("fn:upper-case", ["xs:string?"], "xs:string", (text = "") => toCopy(text).toUpperCase()),
  define("fn:lower-case", ["xs:string?"], "xs:string", (text = "") => toCopy(text).toLowerCase()),
  define("fn:translate", ["xs:string?", "xs:string", "xs:string"], "xs:string", translate),
  define("fn:codepoints-to-string", ["xs:integer*"], "xs:string", fromCodepoints),
  define("fn:string-to-codepoints", ["xs:string?"], "xs:integer*", toCodepoints),
];
