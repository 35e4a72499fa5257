import { roleOf } from "../engine/schematron/vocabulary.js";
import { refuse } from "../engine/problem.js";
import { Kind, type XNode } from "../engine/tree/node.js";
import type { OutlineAttribute, OutlineElement, OutlineNode } from "./protocol.js";
import { contentOf, hasTags, isLayout, isMixed, textOf, writtenAttributes } from "./source.js";

/** Deeper values would overflow the stack on their way to the window. */
const DEPTH_LIMIT = 500;

/** The top-level nodes of an XML or JSON document, as plain values. Throws a `ProblemError` if it nests too deeply. */
export const outlineOf = (root: XNode): OutlineNode[] => outlineNodes(shownChildren(root), 0);

/** Which of the root element's children an outline leaves out, because the outline before it has them. */
export interface Reuse {
  /** So many at the start are the same. */
  readonly before: number;
  /** So many at the end have only moved, by `offset` characters and `lines` lines. */
  readonly after: number;
  readonly offset: number;
  readonly lines: number;
}

/** The outline of a new version of an XML text, without what an edit inside its root element has not touched. */
export function outlineSince(old: XNode, root: XNode): { nodes: OutlineNode[]; reuse?: Reuse } {
  const [[was], [element]] = [old.elements(), root.elements()];
  const [a, b] = [textOf(old), textOf(root)];
  const shorter = Math.min(a.length, b.length);
  let start = 0;
  while (start < shorter && a.charCodeAt(start) === b.charCodeAt(start)) start++;
  let kept = 0;
  while (kept < shorter - start && a.charCodeAt(a.length - 1 - kept) === b.charCodeAt(b.length - 1 - kept)) kept++;
  // The start tag holds the namespaces, and a DTD may bring in what is not in this text.
  if (start < element.tagEnd || root.tree.attributeTypes) return { nodes: outlineOf(root) };

  const [olds, news] = [shownChildren(was), shownChildren(element)];
  const offset = b.length - a.length;
  const isSame = (x: XNode | undefined, y: XNode, by: number): boolean =>
    x !== undefined && x.from + by === y.from && x.to + by === y.to;
  let before = 0;
  while (before < news.length && news[before].to <= start && isSame(olds[before], news[before], 0)) before++;
  let after = 0;
  for (; before + after < Math.min(olds.length, news.length); after++) {
    const node = news[news.length - 1 - after];
    if (node.from < b.length - kept || !isSame(olds.at(-1 - after), node, offset)) break;
  }
  const lines = after === 0 ? 0 : news[news.length - 1].place.line - olds[olds.length - 1].place.line;
  const nodes = shownChildren(root).map((node) =>
    node === element ? outlineElement(node, 1, news.slice(before, news.length - after)) : outlineNodes([node], 0)[0],
  );
  return { nodes, reuse: { before, after, offset, lines } };
}

const shownChildren = (parent: XNode): XNode[] =>
  isMixed(parent) ? parent.children() : parent.children().filter((child) => !isLayout(child));

function outlineNodes(children: readonly XNode[], depth: number): OutlineNode[] {
  return children.map((node): OutlineNode => {
    if (node.kind === Kind.Element) return outlineElement(node, depth + 1);
    const leaf = { from: node.from, to: node.to, value: node.stringValue };
    if (node.kind === Kind.Instruction) return { kind: "instruction", name: node.name.local, ...leaf };
    return { kind: node.kind === Kind.Text ? "text" : "comment", ...leaf };
  });
}

function outlineElement(element: XNode, depth: number, children = shownChildren(element)): OutlineElement {
  const { place } = element;
  if (depth > DEPTH_LIMIT) {
    refuse(
      place,
      "depth-limit",
      `A tree view shows up to ${DEPTH_LIMIT} levels, and this is deeper. Use the text view.`,
    );
  }
  const role = roleOf(element);
  const content = contentOf(element);
  return {
    kind: "element",
    name: element.name.lexical,
    ...(role && { role }),
    from: element.from,
    to: element.to,
    line: place.line,
    tagEnd: Math.min(place.to, element.to),
    ...(content && { contentEnd: content.to }),
    attributes: hasTags(element) ? writtenAttributes(element) : element.attributes().map(impliedAttribute),
    children: outlineNodes(children, depth),
  };
}

function impliedAttribute({ name, stringValue, from, to }: XNode): OutlineAttribute {
  return { name: name.lexical, value: stringValue, from, to, valueSpan: { from, to } };
}
