import type { Name } from "./names.js";
import { KIND_NAMES, Kind, type XNode } from "./node.js";
import type { Tree } from "./tree.js";

const positionCache = new WeakMap<Tree, Int32Array>();

/** Counts from 1 among the siblings of the same kind and name. */
export function siblingPosition({ tree, index }: XNode): number {
  let positions = positionCache.get(tree);
  if (!positions) positionCache.set(tree, (positions = new Int32Array(tree.size)));
  const parent = tree.parents[index];
  if (parent < 0) return 1;
  if (positions[index] === 0) {
    // All the siblings at once, or a finding on each of many lines would take quadratic time.
    const counts = new Map<number, number>();
    for (let child = parent + 1; child < tree.afters[parent]; child = tree.afters[child]) {
      positions[child] = (counts.get(tree.codes[child]) ?? 0) + 1;
      counts.set(tree.codes[child], positions[child]);
    }
  }
  return positions[index];
}

const FUNCTIONS = "Q{http://www.w3.org/2005/xpath-functions}";

const expanded = ({ uri, local }: Name): string => `Q{${uri}}${local}`;

function stepTo(node: XNode): string {
  const { kind, name } = node;
  if (kind === Kind.Attribute) return `@${name.uri === "" ? name.local : expanded(name)}`;
  if (kind === Kind.Namespace) return `namespace::${name.local || `*[${FUNCTIONS}local-name()=""]`}`;
  return `${kind === Kind.Element ? expanded(name) : `${KIND_NAMES[kind]}(${name.local})`}[${siblingPosition(node)}]`;
}

/** The node's path, as `fn:path` writes it. */
export function pathOf(node: XNode): string {
  let path = "";
  let at = node;
  for (let parent = at.parent; parent; at = parent, parent = at.parent) path = `/${stepTo(at)}${path}`;
  return at.kind === Kind.Document ? path || "/" : `${FUNCTIONS}root()${path}`;
}
