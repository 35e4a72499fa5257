/** Splits XPath into tokens however unfinished it is, which the engine's lexer refuses to do. */
import { NCNAME } from "../../engine/tree/names.js";
import type { Span } from "../protocol.js";

export interface Token extends Span {
  readonly kind: "string" | "comment" | "number" | "variable" | "name" | "symbol";
  /** For a variable, its name without the `$`, which the span leaves out too. */
  readonly text: string;
  /** Set for a string or a comment that is never closed. */
  readonly open?: boolean;
}

const NAME = `Q\\{[^{}]*\\}(?:${NCNAME}|\\*)|\\*:${NCNAME}|${NCNAME}(?::(?:${NCNAME}|\\*))?`;
const TOKEN = new RegExp(
  `("[^"]*"?|'[^']*'?)|((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+\\-]?\\d+)?)|\\$\\s*(${NAME})|(${NAME})|\\(:|::|:=|\\.\\.|//|!=|=>|\\|\\||\\S`,
  "gu",
);

function commentAt(text: string, from: number): Token {
  const marks = /\(:|:\)/g;
  marks.lastIndex = from;
  for (let depth = 0, mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === "(:" ? 1 : -1;
    if (depth === 0) return { kind: "comment", text: "", from, to: marks.lastIndex };
  }
  return { kind: "comment", text: "", from, to: text.length, open: true };
}

export function tokenize(expression: string): Token[] {
  const tokens: Token[] = [];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(expression); match; match = TOKEN.exec(expression)) {
    const { 0: text, 1: string, 2: number, 3: variable, 4: name, index: from } = match;
    const to = from + text.length;
    let token: Token = { kind: number ? "number" : name ? "name" : "symbol", text, from, to };
    if (text === "(:") token = commentAt(expression, from);
    else if (string) token = { kind: "string", text, from, to, open: text.length < 2 || text[0] !== text.at(-1) };
    else if (variable) token = { kind: "variable", text: variable, from: to - variable.length, to };
    TOKEN.lastIndex = token.to;
    tokens.push(token);
  }
  return tokens;
}

/** The prefix of a name, or of a name test. */
export const prefixOf = (name: string): string | undefined => /^[^:*{]+(?=:)/.exec(name)?.[0];
