/** Most paths are a few names, and each step meets one node at most. Such a path is followed without a walk. */
import { Kind, XNode } from "../../tree/node.js";
import type { Tree } from "../../tree/tree.js";
import type { Item } from "../values/item.js";
import { LARGE } from "./axes.js";
import type { Evaluator, Frame } from "./code.js";
import { acceptsAll } from "./node-test.js";
import type { Step } from "./step.js";

export const enum Found {
  None = -1,
  /** Only a walk can tell, because a step met several nodes, or there was no ordinary node to start from. */
  Unknown = -2,
}

/** Gives the index of the only node, in the item's tree, or else a `Found`. */
export type Finder = (item: Item | undefined) => number;

const isSimple = ({ axis, matcher, predicates }: Step): boolean =>
  predicates.length === 0 &&
  (axis === "parent"
    ? acceptsAll(matcher)
    : (axis === "child" && matcher.name?.kind === Kind.Element) ||
      (axis === "attribute" && matcher.name?.kind === Kind.Attribute));

/** Nothing unless each step is a named child, a named attribute or `..`. */
export function finderOf(steps: readonly Step[]): Finder | undefined {
  if (!steps.every(isSimple)) return undefined;
  const names = steps.map(({ matcher }) => matcher.name);
  return (item) => {
    if (!(item instanceof XNode) || item.kind === Kind.Namespace) return Found.Unknown;
    const { tree } = item;
    let { index } = item;
    for (let at = 0; at < names.length && index >= 0; at++) {
      const name = names[at];
      if (!name) index = tree.parents[index];
      else if (name.kind === Kind.Element) index = onlyChild(tree, index, name.codeIn(tree));
      else index = tree.attributeWithCode(index, name.codeIn(tree));
    }
    return index;
  };
}

function onlyChild(tree: Tree, index: number, code: number): number {
  if (code < 0) return Found.None;
  const { codes, afters } = tree;
  const after = afters[index];
  if (after - index > LARGE) {
    const children = tree.childrenWithCode(index, code);
    return children.length > 1 ? Found.Unknown : children.length === 0 ? Found.None : children[0];
  }
  let found: number = Found.None;
  for (let child = index + 1; child < after; child = afters[child]) {
    if (codes[child] !== code) continue;
    if (found >= 0) return Found.Unknown;
    found = child;
  }
  return found;
}

export const nodeIn = (tree: Tree, index: number): XNode => tree.node(index);

/** An evaluator's short way: `one` has the only node, and `otherwise` is the long way. */
export function viaFinder<T>(
  finder: Finder | undefined,
  none: T,
  one: (tree: Tree, index: number, frame: Frame) => T,
  otherwise: Evaluator<T>,
): Evaluator<T> {
  if (!finder) return otherwise;
  return (item, frame) => {
    const found = finder(item);
    if (found >= 0) return one((item as XNode).tree, found, frame);
    return found === (Found.None as number) ? none : otherwise(item, frame);
  };
}
