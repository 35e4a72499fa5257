import { NCNAME } from "../../tree/names.js";
import { type Span, fail } from "../error.js";
import type { WrittenName } from "./ast.js";

export interface Token extends Span {
  /** A name may have a wildcard on one side of its colon. A lone `*` is a symbol. */
  readonly kind: "name" | "symbol" | "number" | "string" | "end";
  /** As written; for a string, its value. */
  readonly text: string;
}

const NAME = new RegExp(`Q\\{[^{}]*\\}(?:${NCNAME}|\\*)|\\*:${NCNAME}|${NCNAME}(?::(?:${NCNAME}|\\*))?`, "uy");
const NAME_START = new RegExp(NCNAME, "uy");
const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const SYMBOL = /::|:=|\.\.|\/\/|!=|<=|>=|<<|>>|=>|\|\||[-+*/|!=<>()[\]{},.@$?#:]/y;
const HINTS: Readonly<Record<string, string>> = {
  "&": ' Write "and".',
  "%": ' Write "mod".',
  "“": " Use straight quotes.",
  "‘": " Use straight quotes.",
  "\u00A0": " It is a no-break space: use an ordinary one.",
};

/** Reads tokens on demand, because only the parser knows whether a name is a keyword. */
export class Lexer {
  token: Token;
  /** The end of the last token that was taken. */
  end = 0;

  /** XPath 1.0 lets a keyword follow a number directly, as in `4div 2`. */
  constructor(
    readonly text: string,
    readonly xpath1: boolean,
  ) {
    this.token = this.scan(0);
  }

  /** Takes the current token, or only its first `length` characters. */
  take(length?: number): Token {
    const { token } = this;
    this.end = length === undefined ? token.to : token.from + length;
    this.token = this.scan(this.end);
    return token;
  }

  peek(): Token {
    return this.scan(this.token.to);
  }

  is(text: string, token = this.token): boolean {
    return token.text === text && token.kind !== "string";
  }

  accept(text: string): boolean {
    if (!this.is(text)) return false;
    this.take();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.expected(`"${text}"`);
  }

  expected(what: string): never {
    const { kind, from, to } = this.token;
    if (kind === "end") {
      return fail("XPST0003", `The expression ends too soon: expected ${what}.`, {
        from: Math.max(this.end - 1, 0),
        to: this.end,
      });
    }
    return fail("XPST0003", `Expected ${what}, but found "${this.text.slice(from, Math.min(to, from + 30))}".`, {
      from,
      to,
    });
  }

  name(what: string, wildcards = false): WrittenName {
    const { kind, text, from, to } = this.token;
    if (wildcards && this.accept("*")) return { prefix: "*", local: "*", from, to };
    if (kind !== "name" || (!wildcards && (text.startsWith("*") || text.endsWith("*")))) this.expected(what);
    this.take();
    if (text.startsWith("Q{")) {
      const brace = text.indexOf("}");
      return {
        prefix: "",
        uri: text.slice(2, brace).trim().replace(/\s+/g, " "),
        local: text.slice(brace + 1),
        from,
        to,
      };
    }
    const colon = text.indexOf(":");
    return { prefix: colon < 0 ? "" : text.slice(0, colon), local: text.slice(colon + 1), from, to };
  }

  /** Items separated by commas, up to and including `closer`. */
  list<T>(closer: string, item: () => T): T[] {
    const items: T[] = [];
    if (this.accept(closer)) return items;
    do items.push(item());
    while (this.accept(","));
    if (!this.accept(closer)) this.expected(`"," or "${closer}"`);
    return items;
  }

  private scan(start: number): Token {
    const { text } = this;
    const from = this.skipSpace(start);
    if (from >= text.length) return { kind: "end", text: "", from, to: from };
    const first = text[from];
    if (first === '"' || first === "'") return this.string(from, first);
    const code = text.charCodeAt(from);
    const token =
      (code >= 0x41 || first === "*" ? this.match("name", NAME, from) : undefined) ??
      (code <= 0x39 && code >= 0x2e ? this.match("number", NUMBER, from) : undefined) ??
      this.match("symbol", SYMBOL, from) ??
      fail("XPST0003", `"${first}" means nothing in XPath.${HINTS[first] ?? ""}`, { from, to: from + 1 });
    if (token.kind === "number" && !this.xpath1 && this.match("name", NAME_START, token.to)) {
      fail("XPST0003", `Put a space after the number ${token.text}.`, token);
    }
    return token;
  }

  private match(kind: Token["kind"], pattern: RegExp, from: number): Token | undefined {
    pattern.lastIndex = from;
    if (!pattern.test(this.text)) return undefined;
    return { kind, text: this.text.slice(from, pattern.lastIndex), from, to: pattern.lastIndex };
  }

  private string(from: number, quote: string): Token {
    const { text } = this;
    let close = text.indexOf(quote, from + 1);
    while (close >= 0 && text[close + 1] === quote) close = text.indexOf(quote, close + 2);
    if (close < 0) fail("XPST0003", `This string has no closing ${quote}.`, { from, to: text.length });
    return { kind: "string", text: text.slice(from + 1, close).replaceAll(quote + quote, quote), from, to: close + 1 };
  }

  private skipSpace(start: number): number {
    const { text } = this;
    let at = start;
    for (let depth = 0, opened = at; ; at++) {
      const code = text.charCodeAt(at);
      if (code === 0x28 && text[at + 1] === ":") {
        if (depth++ === 0) opened = at;
        at++;
      } else if (depth === 0) {
        if (code !== 0x20 && code !== 0x0a && code !== 0x09 && code !== 0x0d) return at;
      } else if (at >= text.length) {
        fail("XPST0003", 'This comment has no closing ":)".', { from: opened, to: text.length });
      } else if (code === 0x3a && text[at + 1] === ")") {
        depth--;
        at++;
      }
    }
  }
}
