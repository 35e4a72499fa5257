import { roleOf } from "../engine/schematron/vocabulary.js";
import { refuse } from "../engine/problem.js";
import { Kind, type XNode } from "../engine/tree/node.js";
import type { OutlineAttribute, OutlineElement, OutlineNode } from "./protocol.js";
import { contentOf, hasTags, isLayout, isMixed, writtenAttributes } from "./source.js";

/** Deeper values would overflow the stack on their way to the window. */
const DEPTH_LIMIT = 500;

/** The top-level nodes of an XML or JSON document, as plain values. Throws a `ProblemError` if it nests too deeply. */
export const outlineOf = (root: XNode): OutlineNode[] => outlineChildren(root, 0);

function outlineChildren(parent: XNode, depth: number): OutlineNode[] {
  const children = isMixed(parent) ? parent.children() : parent.children().filter((child) => !isLayout(child));
  return children.map((node): OutlineNode => {
    if (node.kind === Kind.Element) return outlineElement(node, depth + 1);
    const leaf = { from: node.from, to: node.to, value: node.stringValue };
    if (node.kind === Kind.Instruction) return { kind: "instruction", name: node.name.local, ...leaf };
    return { kind: node.kind === Kind.Text ? "text" : "comment", ...leaf };
  });
}

function outlineElement(element: XNode, depth: number): OutlineElement {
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
    children: outlineChildren(element, depth),
  };
}

function impliedAttribute({ name, stringValue, from, to }: XNode): OutlineAttribute {
  return { name: name.lexical, value: stringValue, from, to, valueSpan: { from, to } };
}
