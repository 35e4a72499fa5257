/**
 * An assertion's text in one line: `{expression}` is a `value-of`, `{name()}` a `name`, and `{{` and `}}` are braces.
 * Other markup, such as `emph` or a comment, is not shown, and an edit leaves it where it is.
 */
import { roleOf } from "../../engine/schematron/vocabulary.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { productionOf } from "../grammar-table.js";
import type { Span } from "../protocol.js";
import { subtree } from "../roles.js";
import { isBlank, textOf, unescape } from "../source.js";
import { setAttribute } from "./attributes.js";
import { decline, type Edits } from "./edits.js";
import { append } from "./layout.js";
import { elementMarkup, escapeContent, sharedEnds } from "./writing.js";

/** A word, a sign, one space for a run of white space, or an expression in braces. */
interface Token {
  readonly text: string;
  readonly spans: Span[];
  readonly element?: XNode;
}

const WORD = "[ \\t\\r\\n]+|[\\p{L}\\p{N}]+|[^]";
const WRITTEN_WORDS = new RegExp(`&[^;]+;|${WORD}`, "gu");
const WORDS = new RegExp(WORD, "gu");

const notation = (word: string): string => (isBlank(word) ? " " : word.replace(/[{}]/g, "$&$&"));

const isExpression = (token: string): boolean => token.startsWith("{") && token !== "{{";

function tokensOf(node: XNode): Token[] {
  const role = roleOf(node);
  if (role === "name" || role === "value-of") {
    const expression = role === "name" ? (node.attribute("path") ?? "name()") : node.attribute("select");
    return [{ text: `{${expression?.trim() ?? ""}}`, spans: [node], element: node }];
  }
  if (node.kind !== Kind.Text) return node.children().flatMap(tokensOf);
  const written = textOf(node).slice(node.from, node.to);
  if (written.includes("<") || unescape(written) !== node.stringValue) {
    // CDATA or an entity: its words have no spans of their own.
    return (node.stringValue.match(WORDS) ?? []).map((word) => ({ text: notation(word), spans: [] }));
  }
  return [...written.matchAll(WRITTEN_WORDS)].map(({ 0: word, index }) => ({
    text: notation(unescape(word)),
    spans: [{ from: node.from + index, to: node.from + index + word.length }],
  }));
}

/** Joins neighbouring spaces, and drops those at the ends. */
function normalised(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  for (const token of tokens) {
    const last = kept.at(-1);
    if (token.text !== " " || (last && last.text !== " ")) kept.push(token);
    else last?.spans.push(...token.spans);
  }
  if (kept.at(-1)?.text === " ") kept.pop();
  return kept;
}

const textsOf = (tokens: readonly Token[]): string[] => tokens.map(({ text }) => text);

export const hasMessage = (element: XNode): boolean =>
  roleOf(element) !== undefined && (productionOf(element)?.steps[0].includes("value-of") ?? false);

export const messageText = (element: XNode): string => textsOf(normalised(tokensOf(element))).join("");

/** The offset after the brace that closes the one at `start`. */
function expressionEnd(text: string, start: number): number {
  let depth = 0;
  for (const { 0: part, index } of text.slice(start).matchAll(/"[^"]*"|'[^']*'|\(:.*?:\)|[{}]/gs)) {
    if (part === "{") depth++;
    else if (part === "}" && --depth === 0) return start + index + 1;
  }
  return decline('A "{" has no "}" after it. Close the expression, or write "{{" for a brace.');
}

function parse(text: string): string[] {
  const tokens: string[] = [];
  const next = new RegExp(`\\{\\{|\\}\\}|${WORD}`, "uy");
  for (let match = next.exec(text); match; match = next.exec(text)) {
    const [word] = match;
    if (word === "{") {
      next.lastIndex = expressionEnd(text, match.index);
      const expression = text.slice(match.index + 1, next.lastIndex - 1).trim();
      if (expression === "")
        decline('Put an expression between "{" and "}", or write "{{}}" for the braces themselves.');
      tokens.push(`{${expression}}`);
    } else tokens.push(word === "{{" || word === "}}" ? word : notation(word));
  }
  return textsOf(normalised(tokens.map((token) => ({ text: token, spans: [] }))));
}

function markupOf(element: XNode, tokens: readonly string[]): string {
  const write = (token: string): string => {
    if (token === "{name()}") return elementMarkup(element, "name");
    if (isExpression(token)) return elementMarkup(element, "value-of", { select: token.slice(1, -1) });
    return escapeContent(token === "{{" || token === "}}" ? token[0] : token);
  };
  return tokens.map(write).join("");
}

/** The positions of a longest common subsequence, in pairs, and then the lengths of the lists. */
function matches(a: readonly string[], b: readonly string[]): [number, number][] {
  const [head, tail] = sharedEnds(a, b);
  const [rows, columns] = [a.length - head - tail, b.length - head - tail];
  const pairs = Array.from({ length: head }, (_, at): [number, number] => [at, at]);
  const longest = Array.from({ length: rows + 1 }, () => new Uint16Array(columns + 1));
  for (let i = rows - 1; i >= 0; i--) {
    for (let j = columns - 1; j >= 0; j--) {
      const same = a[head + i] === b[head + j];
      longest[i][j] = same ? longest[i + 1][j + 1] + 1 : Math.max(longest[i + 1][j], longest[i][j + 1]);
    }
  }
  for (let i = 0, j = 0; i < rows && j < columns;) {
    if (a[head + i] === b[head + j]) pairs.push([head + i++, head + j++]);
    else if (longest[i + 1][j] >= longest[i][j + 1]) i++;
    else j++;
  }
  for (let left = tail; left >= 0; left--) pairs.push([a.length - left, b.length - left]);
  return pairs;
}

export function setMessage(edits: Edits, element: XNode, text: string): void {
  if (!hasMessage(element)) decline(`<${element.name.lexical}> has no text of its own.`);
  if (text === messageText(element)) return;
  const written = tokensOf(element);
  const wanted = parse(text);
  if (written.some(({ spans }) => spans.length === 0)) return rewrite(edits, element, wanted);
  const old = normalised(written);
  if (old.length === 0) return append(edits, element, markupOf(element, wanted));
  // A value-of whose expression has gone can take one that is new.
  const texts = textsOf(old);
  const oldKeys = old.map((token) =>
    token.element?.name.local === "value-of" && !wanted.includes(token.text) ? "{}" : token.text,
  );
  const newKeys = wanted.map((token) =>
    isExpression(token) && token !== "{name()}" && !texts.includes(token) ? "{}" : token,
  );
  let [i, j] = [0, 0];
  for (const [nextI, nextJ] of matches(oldKeys, newKeys)) {
    const gone = old.slice(i, nextI).flatMap(({ spans }) => spans);
    const at = gone[0]?.from ?? (i === 0 ? old[0].spans[0].from : old[i - 1].spans.at(-1)?.to);
    edits.insert(element, at, markupOf(element, wanted.slice(j, nextJ)));
    for (const span of gone) edits.replace(element, span, "");
    const valueOf = oldKeys[nextI] === "{}" && old[nextI].element;
    if (valueOf) setAttribute(edits, valueOf, "select", wanted[nextJ].slice(1, -1));
    [i, j] = [nextI + 1, nextJ + 1];
  }
}

function rewrite(edits: Edits, element: XNode, tokens: readonly string[]): void {
  for (const node of subtree(element)) {
    if (node.kind === Kind.Text || ["name", "value-of"].includes(roleOf(node) ?? "")) edits.replace(element, node, "");
  }
  append(edits, element, markupOf(element, tokens));
}
