import { roleOf } from "../engine/schematron/vocabulary.js";
import type { Problem } from "../engine/problem.js";
import { Kind, nodeAt, type XNode } from "../engine/tree/node.js";
import type { NodeRef } from "./protocol.js";
import { lineage, subtree } from "./roles.js";

/** The files of a rule set as they are written, the main one first. A `Compilation` is one. */
export interface RuleFiles {
  readonly files: readonly { readonly file: string; readonly root?: XNode; readonly broken?: Problem }[];
  readonly inclusions: readonly { readonly at: XNode; readonly target: XNode }[];
}

/** The Schematron elements of every well-formed file. */
export const itemsOf = ({ files }: RuleFiles): XNode[] =>
  files.flatMap(({ root }) => (root ? subtree(root).filter(roleOf) : []));

/** What an `include` brings in. Any other node gives itself. */
export function included({ inclusions }: RuleFiles, node: XNode): XNode {
  return (roleOf(node) === "include" && inclusions.find(({ at }) => at === node)?.target) || node;
}

/** The `include` that gives the root element of a file its position. Any other node gives itself. */
export function includer({ inclusions }: RuleFiles, node: XNode): XNode {
  return (node.parent?.kind === Kind.Document && inclusions.find(({ target }) => target === node)?.at) || node;
}

/** The elements that the node stands in once files are included, the node first. */
export function enclosing({ inclusions }: RuleFiles, node: XNode): XNode[] {
  const found = new Set([node]);
  for (const inner of found) {
    if (inner.parent?.kind === Kind.Element) found.add(inner.parent);
    for (const { at, target } of inclusions) if (target === inner) found.add(at);
  }
  return [...found];
}

/** The element that holds this place in the rules, if the file is one of theirs and is well-formed. */
export function elementAt({ files }: RuleFiles, { file, from }: NodeRef): XNode | undefined {
  const root = files.find((part) => part.file === file)?.root;
  return root && lineage(nodeAt(root, from)).find(({ kind }) => kind === Kind.Element);
}
