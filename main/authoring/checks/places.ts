/** Places to point at, and the mends that several checks offer. */
import type { Place } from "../../engine/problem.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import type { Mend, Problem } from "../protocol.js";
import { fileOf, refTo } from "../source.js";

export const placeIn = (node: XNode, from: number, to: number): Place =>
  node.tree.source?.place(from, to) ?? node.place;

export function nameOf(node: XNode): Place {
  const from = node.kind === Kind.Element ? node.from + 1 : node.from;
  return placeIn(node, from, from + node.name.lexical.length);
}

/** An attribute, or else its element's name. */
export const attributeOf = (element: XNode, name: string): Place =>
  element.attributeNode(name)?.place ?? nameOf(element);

/** `line 4`, with the file's name if that is not the file of `from`. */
export function lineOf(node: XNode, from: Pick<Place, "file">): string {
  const file = fileOf(node) === from.file ? "" : ` of ${fileOf(node).split(/[\\/]/).at(-1)}`;
  return `line ${node.place.line}${file}`;
}

export const withMends = (problem: Problem, mends: readonly Mend[]): Problem =>
  mends.length > 0 ? { ...problem, mends } : problem;

export const setting = (label: string, element: XNode, name: string, value: string | null): Mend => ({
  label,
  gesture: { kind: "set-attribute", element: refTo(element), name, value },
});

export const replacing = (
  label: string,
  { file, from, to }: Pick<Place, "file" | "from" | "to">,
  insert: string,
): Mend => ({
  label,
  gesture: { kind: "rewrite", edits: [{ file, changes: [{ from, to, insert }] }], prefixes: {} },
});

export const removing = (node: XNode): Mend => ({ label: "Remove it", gesture: { kind: "delete", node: refTo(node) } });

export const renaming = (node: XNode, name: string | undefined): Mend[] =>
  name ? [{ label: `Change to ${name}`, gesture: { kind: "rename", node: refTo(node), name } }] : [];

export const movingUp = (node: XNode, before: XNode | undefined): Mend[] =>
  before
    ? [{ label: "Move it up", gesture: { kind: "move", node: refTo(node), target: refTo(before), side: "before" } }]
    : [];
