/** How a node is written, as opposed to what it means. */
import { Kind, nodeAt, type XNode } from "../engine/tree/node.js";
import type { NodeRef, OutlineAttribute, Span } from "./protocol.js";

export const textOf = (node: XNode): string => node.tree.source?.text ?? "";

export const fileOf = (node: XNode): string => node.tree.source?.file ?? "";

export const refTo = (node: XNode): NodeRef => ({ file: fileOf(node), from: node.from });

export const isBlank = (text: string): boolean => !/[^ \t\r\n]/.test(text);

export const isLayout = (node: XNode): boolean => node.kind === Kind.Text && isBlank(node.stringValue);

/** Whether an element holds text of its own, so that the white space in it matters. */
export const isMixed = (element: XNode): boolean =>
  element.children().some((child) => child.kind === Kind.Text && !isLayout(child));

/** The node that an offset names: the outermost of those that start where the innermost does. */
export function nodeNamedBy(root: XNode, offset: number): XNode {
  let node = nodeAt(root, offset);
  while (node.parent?.kind === Kind.Element && node.parent.from === node.from) node = node.parent;
  return node;
}

/** Whether an element has tags of its own. One from a JSON message or from an entity has none. */
export const hasTags = (element: XNode): boolean => element.to > element.from && textOf(element)[element.from] === "<";

/** What stands between an element's tags. An empty-element tag gives nothing. */
export function contentOf(element: XNode): Span | undefined {
  const from = element.tagEnd;
  if (!hasTags(element) || from === element.to) return undefined;
  return { from, to: textOf(element).lastIndexOf("<", element.to - 1) };
}

const ENTITIES = new Map(Object.entries({ "&lt;": "<", "&gt;": ">", "&amp;": "&", "&quot;": '"', "&apos;": "'" }));

/** Stands for an entity of a DTD. It is not a character of XML, so it equals no text. */
export const OPAQUE = "\uFFFF";

export function unescape(written: string): string {
  if (!written.includes("&")) return written;
  return written.replace(/&(?:#(x?)([\da-fA-F]+)|[^;]+);/g, (reference, hex: string, digits?: string) =>
    digits ? String.fromCodePoint(parseInt(digits, hex ? 16 : 10)) : (ENTITIES.get(reference) ?? OPAQUE),
  );
}

const ATTRIBUTE = /([ \t\r\n]+)([^ \t\r\n=/>]+)[ \t\r\n]*=[ \t\r\n]*("[^"]*"|'[^']*')/y;

/** The attributes in an element's start tag. Unlike the tree's, they include namespace declarations. */
export function writtenAttributes(element: XNode): OutlineAttribute[] {
  const found: OutlineAttribute[] = [];
  if (!hasTags(element)) return found;
  const text = textOf(element);
  ATTRIBUTE.lastIndex = element.from + 1 + element.name.lexical.length;
  for (let match = ATTRIBUTE.exec(text); match; match = ATTRIBUTE.exec(text)) {
    const [, gap, name, quoted] = match;
    const from = match.index + gap.length;
    const to = ATTRIBUTE.lastIndex;
    let value = unescape(quoted.slice(1, -1));
    if (value.includes(OPAQUE)) {
      const attribute = element.attributes().find((candidate) => candidate.from === from);
      value = attribute?.stringValue ?? element.namespaces().get(name.slice("xmlns:".length)) ?? "";
    }
    found.push({ name, value, from, to, valueSpan: { from: to - quoted.length + 1, to: to - 1 } });
  }
  return found;
}

export const writtenAttribute = (element: XNode, name: string): OutlineAttribute | undefined =>
  writtenAttributes(element).find((attribute) => attribute.name === name);
