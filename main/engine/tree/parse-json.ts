import { guarded } from "../guard.js";
import { limits, tooDeepText } from "../limits.js";
import { type Place, refuse } from "../problem.js";
import { TreeBuilder } from "./builder.js";
import { NAME_CHARS, type Name, isNCName } from "./names.js";
import type { XNode } from "./node.js";
import { Source } from "./source.js";

const SPACE = /[ \t\r\n\uFEFF]*/y;
const STRING_BODY = /"[^"\\\x00-\x1F]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\x00-\x1F]*)*/y;
const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const NOT_NAME_CHAR = new RegExp(`[^${NAME_CHARS}]`, "gu");

const plain = (local: string): Name => ({ uri: "", local, prefix: "" });

/** The name of the element that a key becomes. */
export function nameOfKey(key: string): string {
  const local = key.replace(NOT_NAME_CHAR, "_");
  return isNCName(local) ? local : `_${local}`;
}

/** Reads JSON as a tree under the root element `message`. The mapping is in docs/messages.md. */
export function parseJson(text: string, file: string, baseUri?: string): XNode {
  const reader = new JsonReader(new Source(file, text), baseUri);
  return guarded(
    () => ({ name: "Reading", place: reader.place }),
    () => reader.read(),
    Infinity,
  );
}

class JsonReader {
  private readonly builder: TreeBuilder;
  private readonly text: string;
  private readonly names = new Map<string, Name>();
  private at = 0;

  constructor(
    private readonly source: Source,
    baseUri: string | undefined,
  ) {
    this.builder = new TreeBuilder(baseUri, source);
    this.text = source.text;
  }

  get place(): Place {
    return this.source.place(this.at);
  }

  read(): XNode {
    this.builder.startDocument();
    this.peek();
    this.element("message", this.at, 0);
    if (this.peek() !== "") this.fail("the end of the text");
    this.builder.end(this.text.length);
    return this.builder.finish();
  }

  /** Reads one value as one element. */
  private element(key: string, from: number, depth: number): void {
    const { builder } = this;
    if (depth > limits.depth) refuse(this.source.place(from), "depth-limit", tooDeepText());
    const name = this.nameFor(key);
    builder.startElement(name, from);
    if (name.local !== key) builder.attribute(plain("key"), key, from);
    const first = this.peek();
    const start = this.at;
    if (first === "{") for (let more = this.opens("}"); more; more = this.continues("}")) this.member(depth + 1);
    else if (first === "[") this.items("item", depth + 1);
    else if (first === '"') builder.text(this.string(), start, this.at);
    else {
      const literal = this.match(LITERAL) ?? this.fail("a value");
      if (literal === "null") builder.attribute(plain("null"), "true", start, this.at);
      else builder.text(literal, start, this.at, true);
    }
    builder.end(this.at);
  }

  private member(depth: number): void {
    if (this.peek() !== '"') this.fail("a key in double quotes");
    const from = this.at;
    const key = this.string();
    if (this.peek() !== ":") this.fail('":"');
    this.at++;
    if (this.peek() === "[") this.items(key, depth);
    else this.element(key, from, depth);
  }

  private items(key: string, depth: number): void {
    for (let more = this.opens("]"); more; more = this.continues("]")) {
      this.peek();
      this.element(key, this.at, depth);
    }
  }

  /** Passes an opening bracket, and tells whether anything is inside. */
  private opens(closer: string): boolean {
    this.at++;
    if (this.peek() !== closer) return true;
    this.at++;
    return false;
  }

  private continues(closer: string): boolean {
    const next = this.peek();
    if (next !== "," && next !== closer) this.fail(`"," or "${closer}"`);
    this.at++;
    return next === ",";
  }

  private string(): string {
    const body = this.match(STRING_BODY) ?? "";
    if (this.text[this.at] !== '"')
      this.fail(this.text[this.at] === "\\" ? "an escape such as \\\\ or \\n" : "a closing quote");
    this.at++;
    return body.includes("\\") ? (JSON.parse(`${body}"`) as string) : body.slice(1);
  }

  private nameFor(key: string): Name {
    let name = this.names.get(key);
    if (!name) this.names.set(key, (name = plain(nameOfKey(key))));
    return name;
  }

  /** Skips white space, and gives the next character. */
  private peek(): string {
    this.match(SPACE);
    return this.text.charAt(this.at);
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private fail(expected: string): never {
    const { at, text } = this;
    const found = at < text.length ? JSON.stringify(text[at]) : "the end of the text";
    const place = this.source.place(at, Math.min(at + 1, text.length));
    return refuse(place, "malformed-json", `Malformed JSON: expected ${expected}, but found ${found}.`);
  }
}
