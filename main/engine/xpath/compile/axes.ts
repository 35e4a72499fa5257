/** The axes, over a tree's columns. Each visits its nodes in the axis's own order, without making objects for them. */
import { Kind, type XNode } from "../../tree/node.js";
import type { Tree } from "../../tree/tree.js";
import type { Axis } from "../syntax/ast.js";
import type { Frame } from "./code.js";
import type { Accepts, Matcher, NameTest } from "./node-test.js";

/** Receives the nodes at the end of a walk, and stops it at the limit. */
export class Sink {
  count = 0;
  first = -1;

  constructor(
    readonly limit: number,
    readonly nodes: XNode[] | undefined,
  ) {}
}

export const NO_LIMIT = 0x3fffffff;

/** Goes on from one node, and returns true to stop the whole walk. Without a sink, the first arrival stops it. */
export type Walk = (tree: Tree, index: number, frame: Frame, sink: Sink | undefined) => boolean;

export const arrive: Walk = (tree, index, _frame, sink) => {
  if (sink === undefined) return true;
  if (sink.count++ === 0) sink.first = index;
  sink.nodes?.push(tree.node(index));
  return sink.count >= sink.limit;
};

export const isReverse = (axis: Axis): boolean => axis.startsWith("ancestor") || axis.startsWith("preceding");

/** Inside a node of more nodes than this, an index is faster than a scan. */
export const LARGE = 300;

/** The namespace axis has no nodes here, because namespace nodes have no index. */
export function walkAxis(axis: Axis, matcher: Matcher, next: Walk): Walk {
  const { name, accepts } = matcher;
  const self: Walk = (tree, index, frame, sink) => accepts(tree, index) && next(tree, index, frame, sink);
  const element = name?.kind === Kind.Element ? name : undefined;
  switch (axis) {
    case "self":
      return self;
    case "child":
      return element ? namedChildren(element, next) : children(matcher, next);
    case "attribute":
      return name ? namedAttribute(name, next) : attributes(self);
    case "descendant":
      return range(
        (_, index) => index + 1,
        (tree, index) => tree.afters[index],
        element,
        accepts,
        next,
      );
    case "following":
      return range(
        (tree, index) => tree.afters[index],
        (tree) => tree.size,
        element,
        accepts,
        next,
      );
    case "descendant-or-self":
    case "ancestor-or-self": {
      const rest = walkAxis(axis === "ancestor-or-self" ? "ancestor" : "descendant", matcher, next);
      return (tree, index, frame, sink) => self(tree, index, frame, sink) || rest(tree, index, frame, sink);
    }
    case "parent":
      return (tree, index, frame, sink) => index > 0 && self(tree, tree.parents[index], frame, sink);
    case "ancestor":
      return (tree, index, frame, sink) => {
        for (let at = tree.parents[index]; at >= 0; at = tree.parents[at]) if (self(tree, at, frame, sink)) return true;
        return false;
      };
    case "following-sibling":
      return followingSiblings(self);
    case "preceding-sibling":
      return precedingSiblings(self);
    case "preceding":
      return preceding(element, self);
    case "namespace":
      return () => false;
  }
}

type Bound = (tree: Tree, index: number) => number;

function namedChildren(name: NameTest, next: Walk): Walk {
  return (tree, index, frame, sink) => {
    const code = name.codeIn(tree);
    const { codes, afters } = tree;
    const after = afters[index];
    if (after - index > LARGE) {
      for (const child of tree.childrenWithCode(index, code)) if (next(tree, child, frame, sink)) return true;
      return false;
    }
    for (let child = index + 1; child < after; child = afters[child]) {
      if (codes[child] === code && next(tree, child, frame, sink)) return true;
    }
    return false;
  };
}

function children({ types, accepts }: Matcher, next: Walk): Walk {
  const kind = types.length === 1 ? types[0].kind : undefined;
  return (tree, index, frame, sink) => {
    const { afters } = tree;
    for (let at = tree.firstChild(index), end = afters[index]; at < end; at = afters[at]) {
      // Half the children are white space, and this is cheaper than asking `accepts`.
      if (kind !== undefined && tree.kindAt(at) !== kind) continue;
      if (accepts(tree, at) && next(tree, at, frame, sink)) return true;
    }
    return false;
  };
}

function namedAttribute(name: NameTest, next: Walk): Walk {
  return (tree, index, frame, sink) => {
    const found = tree.attributeWithCode(index, name.codeIn(tree));
    return found >= 0 && next(tree, found, frame, sink);
  };
}

function attributes(visit: Walk): Walk {
  return (tree, index, frame, sink) => {
    for (let at = index + 1, end = tree.firstChild(index); at < end; at++)
      if (visit(tree, at, frame, sink)) return true;
    return false;
  };
}

function followingSiblings(visit: Walk): Walk {
  return (tree, index, frame, sink) => {
    if (tree.kindAt(index) === Kind.Attribute) return false;
    const { afters } = tree;
    for (let at = afters[index], end = afters[Math.max(tree.parents[index], 0)]; at < end; at = afters[at]) {
      if (visit(tree, at, frame, sink)) return true;
    }
    return false;
  };
}

function precedingSiblings(visit: Walk): Walk {
  return (tree, index, frame, sink) => {
    const { parents } = tree;
    const parent = parents[index];
    for (let at = index - 1; at > parent; at--) {
      while (parents[at] !== parent) at = parents[at];
      if (tree.kindAt(at) === Kind.Attribute) break;
      if (visit(tree, at, frame, sink)) return true;
    }
    return false;
  };
}

function range(start: Bound, end: Bound, element: NameTest | undefined, accepts: Accepts, next: Walk): Walk {
  return (tree, index, frame, sink) => {
    const from = start(tree, index);
    const to = end(tree, index);
    if (element && to - from > 32) {
      const list = tree.withCode(element.codeIn(tree));
      for (let at = firstNotBelow(list, from); at < list.length && list[at] < to; at++) {
        if (next(tree, list[at], frame, sink)) return true;
      }
      return false;
    }
    for (let at = from; at < to; at++) {
      if (tree.kindAt(at) !== Kind.Attribute && accepts(tree, at) && next(tree, at, frame, sink)) return true;
    }
    return false;
  };
}

function preceding(element: NameTest | undefined, visit: Walk): Walk {
  return (tree, index, frame, sink) => {
    const list = element && tree.withCode(element.codeIn(tree));
    for (let count = list ? firstNotBelow(list, index) : index; count > 0; count--) {
      const at = list ? list[count - 1] : count - 1;
      if (tree.afters[at] <= index && tree.kindAt(at) !== Kind.Attribute && visit(tree, at, frame, sink)) return true;
    }
    return false;
  };
}

function firstNotBelow(list: readonly number[], value: number): number {
  let low = 0;
  for (let high = list.length; low < high;) {
    const middle = (low + high) >> 1;
    if (list[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
