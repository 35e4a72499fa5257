/** Writes names and values in the manner of the text around them. */
import { splitQName } from "../../engine/tree/names.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import type { Span } from "../protocol.js";
import { lineage } from "../roles.js";
import { textOf, unescape, writtenAttributes } from "../source.js";
import { decline, type Edits } from "./edits.js";

/** Gives the text with the editor's line ends. Declines if XML cannot hold it at all. */
export function writable(text: string): string {
  const code = /[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF\p{Surrogate}]/u.exec(text)?.[0].charCodeAt(0);
  if (code !== undefined) {
    decline(`XML cannot hold the character U+${code.toString(16).toUpperCase().padStart(4, "0")}. Remove it.`);
  }
  return text.replace(/\r\n?/g, "\n");
}

export function checkedName(name: string): string {
  if (splitQName(name)) return name;
  return decline(`"${name}" is not an XML name. Start with a letter, and use no spaces or signs but "-", "." and "_".`);
}

const escapeMarkup = (text: string): string => writable(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;");

export const escapeContent = (text: string): string => escapeMarkup(text).replaceAll(">", "&gt;");

/** Line breaks stay as they are: in an expression they are layout. */
export const escapeValue = (text: string, quote: string): string =>
  escapeMarkup(text).replaceAll(quote, quote === '"' ? "&quot;" : "&apos;");

/** The quote that the nearest attribute uses. */
function quoteNear(node: XNode): string {
  const nearest = lineage(node).flatMap((outer) => (outer.kind === Kind.Element ? writtenAttributes(outer) : []))[0];
  return nearest ? textOf(node)[nearest.to - 1] : '"';
}

export function attributeMarkup(near: XNode, name: string, value: string): string {
  const quote = quoteNear(near);
  return `${name}=${quote}${escapeValue(value, quote)}${quote}`;
}

/** An element to go into `parent`. `content` is markup. A `name` without a prefix takes the parent's. */
export function elementMarkup(
  parent: XNode,
  name: string,
  attributes: Readonly<Record<string, string>> = {},
  content = "",
): string {
  const { prefix } = parent.name;
  const tag = prefix && !name.includes(":") ? `${prefix}:${name}` : name;
  const head = [tag, ...Object.entries(attributes).map(([key, value]) => attributeMarkup(parent, key, value))].join(
    " ",
  );
  return content === "" ? `<${head}/>` : `<${head}>${content}</${tag}>`;
}

/** How many items two lists share at their start, and how many more at their end. */
export function sharedEnds(a: readonly string[], b: readonly string[]): [head: number, tail: number] {
  const most = Math.min(a.length, b.length);
  let head = 0;
  let tail = 0;
  while (head < most && a[head] === b[head]) head++;
  while (head + tail < most && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return [head, tail];
}

/**
 * Makes a span read as `value`, and touches only the part that differs, so the rest keeps its own way of escaping.
 * Without `escape`, the span is one in which references mean nothing, such as a comment.
 */
export function retype(edits: Edits, near: XNode, span: Span, value: string, escape?: (text: string) => string): void {
  const written = textOf(near).slice(span.from, span.to);
  const units: string[] = escape ? (written.match(/&[^;]+;|[^]/gu) ?? []) : [...written];
  const wanted = [...writable(value)];
  const [head, tail] = sharedEnds(escape ? units.map(unescape) : units, wanted);
  const from = span.from + units.slice(0, head).join("").length;
  const to = span.to - units.slice(units.length - tail).join("").length;
  const middle = wanted.slice(head, wanted.length - tail).join("");
  edits.replace(near, { from, to }, escape ? escape(middle) : middle);
}
