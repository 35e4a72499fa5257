/** The words of a `.bom` file, one at a time. */
import { type Place, refuse } from "../../engine/problem.js";
import { didYouMean } from "../../engine/spelling.js";
import type { Source } from "../../engine/tree/source.js";
import { IDENTIFIER, MALFORMED_ESCAPE, unescaped } from "./bom-syntax.js";

export interface Token {
  /** A name includes its dots. */
  readonly kind: "name" | "number" | "string" | "symbol" | "end";
  readonly text: string;
  readonly from: number;
}

const BLANK = /\s+|(?:\/\/|#).*|\/\*[^]*?\*\//y;
const SHAPES = [
  ["name", new RegExp(String.raw`${IDENTIFIER}(?:\.${IDENTIFIER})*`, "uy")],
  ["number", /-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?[LlFfDd]?/y],
  ["string", /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"|'(?:[^'\\\r\n]|\\u\w{4}|\\.)'/y],
  ["symbol", /\.\.\.|\/\*|[^]/uy],
] as const;

export class Tokens {
  /** The next one, which has not been taken. */
  next: Token;
  private previousEnd = 0;
  /** How many braces are open before the next one. */
  braces = 0;

  constructor(private readonly source: Source) {
    this.next = this.tokenAt(0);
  }

  /** The one after the next. */
  get second(): Token {
    return this.tokenAt(this.next.from + this.next.text.length);
  }

  get startsLine(): boolean {
    return /[\r\n]/.test(this.source.text.slice(this.previousEnd, this.next.from));
  }

  placeOf({ from, text }: Token): Place {
    return this.source.place(from, from + text.length);
  }

  refuse(token: Token, text: string): never {
    return refuse(this.placeOf(token), "bad-bom", text);
  }

  /** `keywords` are those that could stand here. */
  expected(what: string, keywords: Iterable<string> = []): never {
    const { kind, text } = this.next;
    const found = kind === "end" ? "the file ends" : `found ${kind === "string" ? "a string" : `"${text}"`}`;
    return this.refuse(
      this.next,
      `Expected ${what}, but ${found}.${kind === "name" ? didYouMean(text, keywords) : ""}`,
    );
  }

  is(...texts: string[]): boolean {
    return texts.includes(this.next.text);
  }

  take(): Token {
    const token = this.next;
    this.previousEnd = token.from + token.text.length;
    this.next = this.tokenAt(this.previousEnd);
    this.braces += Number(token.text === "{") - Number(token.text === "}");
    return token;
  }

  skip(text: string): boolean {
    const isThere = this.is(text);
    if (isThere) this.take();
    return isThere;
  }

  need(text: string, keywords?: readonly string[]): void {
    if (this.skip(text)) return;
    if (text === ";" && this.startsLine && !didYouMean(this.next.text, keywords ?? []))
      refuse(this.source.place(this.previousEnd), "bad-bom", `This declaration does not end. Add ";" here.`);
    this.expected(`"${text}"`, keywords);
  }

  name(what: string): string {
    return this.next.kind === "name" ? this.take().text : this.expected(what);
  }

  string(what: string): string {
    if (this.next.kind !== "string") this.expected(what);
    const { text, from } = this.take();
    return unescaped(text.slice(1, -1), (at) =>
      refuse(this.source.place(from + 1 + at, from + 3 + at), "bad-bom", MALFORMED_ESCAPE),
    );
  }

  nameOrString(what: string): string {
    return this.next.kind === "string" ? this.string(what) : this.name(what);
  }

  private tokenAt(start: number): Token {
    const { text } = this.source;
    let from = start;
    for (BLANK.lastIndex = from; BLANK.test(text);) from = BLANK.lastIndex;
    for (const [kind, shape] of SHAPES) {
      shape.lastIndex = from;
      const match = shape.exec(text);
      if (!match) continue;
      const token = { kind, text: match[0], from };
      if (token.text === '"') this.refuse(token, `This string does not end on its line. Close it with ".`);
      if (token.text === "/*") this.refuse(token, `This comment does not end. Close it with "*/".`);
      return token;
    }
    return { kind: "end", text: "", from };
  }
}
