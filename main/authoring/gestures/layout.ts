/** Puts markup into a document and takes it out, following the lines and the indentation that are there. */
import { roleOf } from "../../engine/schematron/vocabulary.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import type { Span } from "../protocol.js";
import { lineage } from "../roles.js";
import { contentOf, isBlank, isLayout, isMixed, textOf } from "../source.js";
import type { Edits } from "./edits.js";

/** Beside a sibling, or in a parent that has no child to go by. */
export type Position =
  | { readonly side: "before" | "after"; readonly parent: XNode; readonly sibling: XNode }
  | { readonly side: "inside"; readonly parent: XNode };

export const beside = (sibling: XNode, side: "before" | "after"): Position => ({
  side,
  sibling,
  parent: sibling.parent ?? sibling,
});

export function atEnd(parent: XNode): Position {
  const last = parent.children().findLast((child) => !isLayout(child));
  return last ? beside(last, "after") : { side: "inside", parent };
}

const lineStart = (text: string, at: number): number => (at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1);

/** The indentation of a node that starts a line. */
export function indentOf(node: XNode): string | undefined {
  const text = textOf(node);
  const before = text.slice(lineStart(text, node.from), node.from);
  return isBlank(before) && node.kind !== Kind.Text ? before : undefined;
}

/** One level of indentation, as the nearest elements have it. */
export function indentStep(near: XNode): string {
  for (const outer of lineage(near).filter(({ kind }) => kind === Kind.Element)) {
    const own = indentOf(outer) ?? "";
    const inner = outer.elements().map(indentOf).find(Boolean);
    if (inner?.startsWith(own) && inner !== own) return inner.slice(own.length);
  }
  return "  ";
}

/** The indentation of what goes at a position, or nothing if it goes into a running line. */
export function indentAt(position: Position): string | undefined {
  const { parent } = position;
  if (isMixed(parent)) return undefined;
  if (position.side !== "inside") {
    const earlier = parent.children().filter((child) => child.from <= position.sibling.from);
    return earlier.map(indentOf).findLast((indent) => indent !== undefined);
  }
  const outer = indentOf(parent);
  return outer === undefined ? undefined : outer + indentStep(parent);
}

/** A Schematron element with the remarks on it: comments directly above it, and one that ends its line. */
export function withRemarks(node: XNode): Span {
  let { from, to } = node;
  if (!roleOf(node) || node.parent?.kind !== Kind.Element || isMixed(node.parent)) return { from, to };
  const text = textOf(node);
  const siblings = node.parent.children().filter((sibling) => !isLayout(sibling));
  // A comment with a tag in it is an item that was switched off.
  const isRemark = (other?: XNode): boolean => other?.kind === Kind.Comment && !/<[\w/]/.test(other.stringValue);
  const at = siblings.indexOf(node);
  for (let above = at - 1; isRemark(siblings[above]) && indentOf(siblings[above]) !== undefined; above--) {
    if (!/^[ \t]*\n[ \t]*$/.test(text.slice(siblings[above].to, from))) break;
    from = siblings[above].from;
  }
  if (isRemark(siblings[at + 1]) && !text.slice(to, siblings[at + 1].from).includes("\n")) to = siblings[at + 1].to;
  return { from, to };
}

/** Whether a blank line sets this node off from the sibling before it, or, if it is the first, from the next. */
function isSetOff(node: XNode): boolean {
  const siblings = node.parent?.children().filter((sibling) => !isLayout(sibling)) ?? [];
  const { from, to } = withRemarks(node);
  const before = siblings.findLast((sibling) => sibling.to <= from);
  const gap = before ? [before.to, from] : [to, siblings.find((sibling) => sibling.from >= to)?.from ?? to];
  return /\n[ \t]*\n/.test(textOf(node).slice(...gap));
}

/** `markup` is laid out for `indentAt(position)`. `select` is an offset in it. */
export function place(edits: Edits, position: Position, markup: string, select?: number): void {
  const { parent } = position;
  const indent = indentAt(position);
  const put = (span: Span, before: string, after: string): void =>
    edits.replace(parent, span, before + markup + after, select === undefined ? undefined : before.length + select);
  if (position.side === "inside") {
    const [before, after] = indent === undefined ? ["", ""] : [`\n${indent}`, `\n${indentOf(parent)}`];
    const content = contentOf(parent);
    if (!content) return put(slashOf(parent), `>${before}`, `${after}</${parent.name.lexical}>`);
    const closesOnOwnLine = textOf(parent).slice(content.from, content.to).includes("\n");
    return put({ from: content.from, to: content.from }, before, closesOnOwnLine ? "" : after);
  }
  const { sibling } = position;
  const isBlock = markup.includes("\n") || markup.startsWith(`<${sibling.name.lexical} `);
  const gap = indent === undefined ? "" : `${isBlock && isSetOff(sibling) ? "\n" : ""}\n${indent}`;
  const { from, to } = withRemarks(sibling);
  if (position.side === "before") put({ from, to: from }, "", gap);
  else put({ from: to, to }, gap, "");
}

/** The end of an empty-element tag, with the space before it. */
function slashOf(element: XNode): Span {
  const head = textOf(element).slice(element.from, element.to - 2);
  return { from: element.from + head.trimEnd().length, to: element.to };
}

/** Adds markup at the end of an element's content, exactly as it is. */
export function append(edits: Edits, parent: XNode, markup: string, select?: number): void {
  const content = contentOf(parent);
  if (content) return edits.insert(parent, content.to, markup, select);
  if (markup === "") return;
  edits.replace(
    parent,
    slashOf(parent),
    `>${markup}</${parent.name.lexical}>`,
    select === undefined ? select : select + 1,
  );
}

/** Removes a node, or a wider span around it, with the lines that it has to itself. */
export function remove(edits: Edits, node: XNode, { from, to }: Span = node): void {
  const text = textOf(node);
  const parent = node.parent ?? node;
  if (node.kind === Kind.Text || isMixed(parent)) return edits.replace(node, { from, to }, "");
  const start = lineStart(text, from);
  const end = text.indexOf("\n", to) + 1;
  const startsLine = isBlank(text.slice(start, from));
  if (!startsLine || end === 0 || !isBlank(text.slice(to, end))) {
    if (startsLine) while (/[ \t]/.test(text.charAt(to))) to++;
    else while (/[ \t]/.test(text.charAt(from - 1))) from--;
    return edits.replace(node, { from, to }, "");
  }
  const content = (parent.kind === Kind.Element && contentOf(parent)) || parent;
  const above = lineStart(text, Math.max(start - 1, 0));
  const below = text.indexOf("\n", end) + 1 || end;
  const blankAbove = isBlank(text.slice(above, start));
  const blankBelow = below > end && isBlank(text.slice(end, below));
  const isFirst = isBlank(text.slice(content.from, from));
  const isLast = isBlank(text.slice(to, content.to));
  if (blankAbove && (blankBelow || isLast)) edits.replace(node, { from: above, to: end }, "");
  else edits.replace(node, { from: start, to: blankBelow && isFirst ? below : end }, "");
}
