import type { GestureResult, Span } from "../protocol.js";
import { applyChanges, assertWellFormed, decline } from "./edits.js";
import { escapeContent, escapeValue, writable } from "./writing.js";

/** Matches, in turn, what ignores references, a tag, and content. Each may be cut short by the end of the text. */
const PARTS =
  /(<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$))|(<(?:[^<>"']+|"[^"<]*"?|'[^'<]*'?)*>?)|[^<]+/g;

/** Works on the text alone, which is often malformed while someone is typing in it. */
function escaperAt(text: string, offset: number): (expression: string) => string {
  const before = text.slice(0, offset);
  if (/&#?\w*$/.test(before.slice(-12)) && /^#?\w*;/.test(text.slice(offset, offset + 12))) {
    decline("The cursor is inside a character reference. Move it to one side.");
  }
  let literal: string | undefined;
  let tag: string | undefined;
  for (const part of before.matchAll(PARTS)) [, literal, tag] = part;
  if (literal && !/(?:-->|\]\]>|\?>)$/.test(literal)) return writable;
  const bare = tag?.replace(/"[^"]*"|'[^']*'/g, "") ?? ">";
  const quote = /["']/.exec(bare)?.[0];
  if (quote) return (expression) => escapeValue(expression, quote);
  return bare.endsWith(">") ? escapeContent : decline("Put the cursor between an attribute's quotes, or in text.");
}

export function insertExpression(
  { file, text, wellFormed }: { file: string; text: string; wellFormed: boolean },
  { from, to }: Span,
  expression: string,
): GestureResult {
  if (from < 0 || from > to || to > text.length) decline("The text has changed. Try again.");
  const changes = [{ from, to, insert: escaperAt(text, from)(expression) }];
  if (wellFormed) assertWellFormed(applyChanges(text, changes), file);
  return { edits: [{ file, changes }] };
}
