/** Reads JSON as `fn:parse-json` and `fn:json-to-xml` do. */
import { mindGrowth } from "../../guard.js";
import { fail } from "../error.js";

export interface JsonText {
  readonly type: "string" | "number" | "boolean" | "null";
  /** A string is still as it was written, without its quotes. */
  readonly text: string;
}

export type JsonValue =
  | JsonText
  | { readonly type: "array"; readonly members: readonly JsonValue[] }
  | { readonly type: "map"; readonly entries: readonly (readonly [key: string, value: JsonValue])[] };

const SPACE = /[ \t\n\r]*/y;
const STRING = /"[^"\\\0-\x1F]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1F]*)*"/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORD = /true|false|null/y;

export function readJson(json: string): JsonValue {
  let at = json.startsWith("\uFEFF") ? 1 : 0;

  function match(token: RegExp): string | undefined {
    token.lastIndex = at;
    return token.test(json) ? json.slice(at, (at = token.lastIndex)) : undefined;
  }

  function eat(char: string): boolean {
    match(SPACE);
    const found = json[at] === char;
    if (found) at++;
    return found;
  }

  function expected(what: string): never {
    const found = at < json.length ? `"${json.slice(at, at + 12)}"` : "the end";
    return fail("FOJS0001", `This is not JSON: at character ${at + 1}, ${what} should stand in place of ${found}.`);
  }

  function list<T>(close: string, read: () => T): T[] {
    const items: T[] = [];
    if (eat(close)) return items;
    do mindGrowth(8, items.push(read()));
    while (eat(","));
    return eat(close) ? items : expected(`a comma or ${close}`);
  }

  function entry(): [string, JsonValue] {
    match(SPACE);
    const key = match(STRING) ?? expected("a key in double quotes");
    return eat(":") ? [key.slice(1, -1), value()] : expected("a colon");
  }

  function value(): JsonValue {
    if (eat("[")) return { type: "array", members: list("]", value) };
    if (eat("{")) return { type: "map", entries: list("}", entry) };
    if (json[at] === '"') return { type: "string", text: match(STRING)?.slice(1, -1) ?? expected("a valid string") };
    const word = match(WORD);
    if (word) return { type: word === "null" ? "null" : "boolean", text: word };
    return { type: "number", text: match(NUMBER) ?? expected("a value") };
  }

  const root = value();
  match(SPACE);
  return at < json.length ? expected("the end") : root;
}
