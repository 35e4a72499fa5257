import { roleOf } from "../engine/schematron/vocabulary.js";
import type { XNode } from "../engine/tree/node.js";

export const isPattern = (node: XNode): boolean => roleOf(node) === "pattern" || roleOf(node) === "group";

export const isAbstract = (element: XNode): boolean => element.attribute("abstract")?.trim() === "true";

export const childrenWithRole = (parent: XNode, role: string): XNode[] =>
  parent.elements().filter((child) => roleOf(child) === role);

/** The node and everything inside it, attributes too, in document order. */
export function subtree({ tree, index }: XNode): XNode[] {
  return Array.from({ length: tree.afters[index] - index }, (_, offset) => tree.node(index + offset));
}

/** The node, its parent, and so on up to the document. */
export function lineage(node: XNode): XNode[] {
  const nodes: XNode[] = [];
  for (let at: XNode | undefined = node; at; at = at.parent) nodes.push(at);
  return nodes;
}
