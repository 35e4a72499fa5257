import { OLD_SCHEMATRON, roleOf } from "../../engine/schematron/vocabulary.js";
import { isNCName } from "../../engine/tree/names.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { productionOf } from "../grammar-table.js";
import type { Span } from "../protocol.js";
import { childrenWithRole } from "../roles.js";
import { contentOf, isBlank, textOf } from "../source.js";
import { assertCanHold } from "./add.js";
import { setAttribute } from "./attributes.js";
import { decline, type Edits } from "./edits.js";
import { append, atEnd, beside, place, remove } from "./layout.js";
import { tagNames } from "./rearrange.js";
import { checkedName, elementMarkup, escapeContent, retype, writable } from "./writing.js";

export function rename(edits: Edits, node: XNode, name: string): void {
  if (node.kind === Kind.Element) {
    for (const span of tagNames(node)) edits.replace(node, span, checkedName(name));
  } else if (node.kind === Kind.Instruction && isNCName(checkedName(name))) {
    edits.replace(node, { from: node.from + 2, to: node.from + 2 + node.name.local.length }, name);
  } else decline(node.kind === Kind.Instruction ? "An instruction's name has no colon." : "This node has no name.");
}

function commentText(text: string): string {
  if (/--|-$/.test(text)) decline('A comment cannot hold "--" or end with "-".');
  return writable(text);
}

export function setText(edits: Edits, node: XNode, text: string): void {
  if (node.kind === Kind.Comment)
    return retype(edits, node, { from: node.from + 4, to: node.to - 3 }, commentText(text));
  if (node.kind === Kind.Instruction) {
    if (text.includes("?>")) decline('An instruction cannot hold "?>".');
    const span = { from: node.from + 2 + node.name.local.length, to: node.to - 2 };
    const gap = /^\s+/.exec(textOf(node).slice(span.from, span.to))?.[0] ?? (text && " ");
    return retype(edits, node, span, gap + text);
  }
  if (node.children().some(({ kind }) => kind !== Kind.Text)) {
    decline(`<${node.name.lexical}> holds more than text. Edit its parts one by one.`);
  }
  if (node.stringValue === text) return;
  const span = node.kind === Kind.Text ? node : contentOf(node);
  if (span) setCharacters(edits, node, span, text);
  else append(edits, node, escapeContent(text));
}

function setCharacters(edits: Edits, node: XNode, span: Span, text: string): void {
  const written = textOf(node).slice(span.from, span.to);
  const closesSection = text.includes("]]>");
  if (!closesSection && written.startsWith("<![CDATA[") && written.indexOf("]]>") === written.length - 3) {
    retype(edits, node, { from: span.from + "<![CDATA[".length, to: span.to - 3 }, text);
  } else if (closesSection || written.includes("<")) edits.replace(node, span, escapeContent(text));
  else retype(edits, node, span, text, escapeContent);
}

export function setTitle(edits: Edits, element: XNode, text: string): void {
  const [title] = childrenWithRole(element, "title");
  if (title) return isBlank(text) ? remove(edits, title) : setText(edits, title, text);
  if (roleOf(element) === "pattern" && element.name.uri === OLD_SCHEMATRON) {
    return setAttribute(edits, element, "name", isBlank(text) ? null : text);
  }
  if (isBlank(text)) return;
  assertCanHold(element, "title");
  addTitle(edits, element, text);
}

export function addTitle(edits: Edits, element: XNode, text: string): void {
  const [first] = element.elements();
  place(
    edits,
    first ? beside(first, "before") : atEnd(element),
    elementMarkup(element, "title", {}, escapeContent(text)),
  );
}

export function addNode(edits: Edits, parent: XNode, kind: "element" | "text" | "comment", text: string): void {
  if (kind === "text") {
    // It joins a text that is there, so the node to select starts earlier.
    const last = parent.children().at(-1);
    const select = last?.kind === Kind.Text ? last.from - last.to : 0;
    return text === "" ? undefined : append(edits, parent, escapeContent(text), select);
  }
  const markup = kind === "element" ? `<${checkedName(text)}/>` : `<!--${commentText(text)}-->`;
  if (roleOf(parent) && productionOf(parent)?.text) append(edits, parent, markup, 0);
  else place(edits, atEnd(parent), markup, 0);
}
