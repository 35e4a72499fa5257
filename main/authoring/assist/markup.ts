/** Finds where a cursor stands in XML that is being typed, and so is often malformed. */
import type { XNode } from "../../engine/tree/node.js";
import type { NodeRef, Span } from "../protocol.js";
import { elementAt } from "../rule-files.js";
import type { RuleSet, RuleSource } from "./rule-set.js";

interface Tag {
  readonly name: string;
  readonly from: number;
}

export interface MarkupSite {
  readonly part: "content" | "start-tag name" | "end-tag name" | "attribute name" | "attribute value";
  /** The elements that are open around it, the outermost first. */
  readonly open: readonly Tag[];
  /** The tag that it is in, with the text of the attributes that are complete before it. */
  readonly tag?: Tag & { readonly attributes: string };
  /** From the start of the name or the value to the cursor. A value goes on to its closing quote, if it has one. */
  readonly span: Span;
  readonly attribute?: string;
  readonly quote?: string;
}

/** Each may be cut short by the end of the text. */
const MARKUP =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)|<![^>[]*[>[]?|<(\/?)([^\s<>/"'=]*)((?:[^<>"']|"[^"]*"?|'[^']*'?)*)(>?)/g;
const COMPLETE = /^(?:\s+[^\s=]+\s*=\s*(?:"[^"]*"|'[^']*'))*/;

/** There is none in a comment, or wherever else nothing can be completed. */
export function markupSite(text: string, offset: number): MarkupSite | undefined {
  const open: Tag[] = [];
  for (const { 0: whole, 1: slash, 2: name, 3: rest, 4: end, index: from } of text.slice(0, offset).matchAll(MARKUP)) {
    const reachesCursor = from + whole.length === offset;
    if (name === undefined) {
      if (reachesCursor && !whole.endsWith(">")) return undefined;
    } else if (reachesCursor && !end) {
      const span = { from: offset - name.length, to: offset };
      if (rest === "")
        return { part: slash ? "end-tag name" : "start-tag name", open, span, tag: { name, from, attributes: "" } };
      return slash ? undefined : siteInTag(text, offset, open, { name, from }, rest);
    } else if (slash) {
      const closed = open.findLastIndex((tag) => tag.name === name);
      if (closed >= 0) open.length = closed;
    } else if (end && !rest.endsWith("/")) open.push({ name, from });
  }
  return { part: "content", open, span: { from: offset, to: offset } };
}

function siteInTag(text: string, offset: number, open: Tag[], start: Tag, rest: string): MarkupSite | undefined {
  const attributes = COMPLETE.exec(rest)?.[0] ?? "";
  const [whole, attribute, quote, value] =
    /^\s+([^\s="'/]*)(?:\s*=\s*(["'])([^]*))?$/.exec(rest.slice(attributes.length)) ?? [];
  if (whole === undefined) return undefined;
  const tag = { ...start, attributes };
  if (!quote) return { part: "attribute name", open, tag, span: { from: offset - attribute.length, to: offset } };
  const closer = text.indexOf(quote, offset);
  const to = closer < 0 || text.slice(offset, closer).includes("<") ? offset : closer;
  return { part: "attribute value", open, tag, attribute, quote, span: { from: offset - value.length, to } };
}

/**
 * The rules around a site, with the element whose tag it is in, or else the one that holds it. A malformed file is read
 * with that tag finished, and failing that without all that follows. Offsets before the tag stay as they are.
 */
export function rulesAround(
  source: RuleSource,
  text: string,
  { file, from: offset }: NodeRef,
  { part, open, tag }: MarkupSite,
): { rules: RuleSet; element: XNode | undefined } {
  const own = part.startsWith("attribute") ? tag : undefined;
  const before = text.slice(0, tag?.from ?? offset) + (own ? `<${own.name}${own.attributes}` : "");
  const next = text.indexOf("<", offset);
  const after = next < 0 ? "" : text.slice(next);
  const closers = open
    .map(({ name }) => `</${name}>`)
    .reverse()
    .join("");
  const closed = before + (own ? "/>" : " ");
  const attempts = [text, closed + after, ...(own ? [`${before}>${after}`] : []), closed + closers];
  let rules: RuleSet = { files: [], inclusions: [] };
  for (const attempt of attempts) {
    rules = source(new Map([[file, attempt]]));
    if (rules.files.some((each) => each.file === file && each.root)) break;
  }
  const holder = own ?? open.at(-1);
  return { rules, element: holder && elementAt(rules, { file, from: holder.from }) };
}
