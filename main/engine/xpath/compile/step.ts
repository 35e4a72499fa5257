import { Kind, type XNode, namespaceNodes } from "../../tree/node.js";
import type { Axis } from "../syntax/ast.js";
import { matchesNode } from "../values/matching.js";
import { NO_LIMIT, Sink, type Walk, arrive, isReverse, walkAxis } from "./axes.js";
import type { Code, Frame } from "./code.js";
import type { Feature } from "./features.js";
import { type Matcher, matcherOf } from "./node-test.js";
import { fixedPosition, isPositional, selectorOf } from "./predicate.js";
import { checkOf } from "./repeated-predicate.js";

export interface Step {
  readonly axis: Axis;
  readonly matcher: Matcher;
  readonly predicates: readonly Code[];
}

/** The features without which a series of steps selects nothing. The likeliest to be missing come last. */
export function needsOf(steps: readonly Step[]): Feature[] {
  const needs: Feature[] = [];
  steps.forEach(({ axis, matcher: { name }, predicates }, at) => {
    const features = name?.features;
    if (name && features) {
      needs.push(name.feature);
      const parents = at > 0 && (axis === "child" || axis === "attribute") && steps[at - 1].matcher.names;
      if (parents) needs.push(features.nesting(parents, name));
    }
    for (const { falseWithout, ownText } of predicates) {
      needs.push(...falseWithout);
      if (name && features && ownText !== undefined) needs.push(features.value(name, ownText));
    }
  });
  return needs;
}

/** Passes on the nodes of which the predicates hold. None of them may be positional. */
export function guarded(predicates: readonly Code[], next: Walk): Walk {
  return predicates
    .map(checkOf)
    .reduceRight<Walk>(
      (rest, check) => (tree, index, frame, sink) => check(tree, index, frame) && rest(tree, index, frame, sink),
      next,
    );
}

export function walkStep({ axis, matcher, predicates }: Step, next: Walk): Walk {
  const split = predicates.findIndex(isPositional);
  if (split < 0) return walkAxis(axis, matcher, guarded(predicates, next));
  const gather = walkAxis(axis, matcher, guarded(predicates.slice(0, split), arrive));
  const limit = Math.min(fixedPosition(predicates[split]) ?? NO_LIMIT, NO_LIMIT);
  const selectors = predicates.slice(split).map(selectorOf);
  return (tree, index, frame, sink) => {
    const gathered: XNode[] = [];
    gather(tree, index, frame, new Sink(limit, gathered));
    let nodes: readonly XNode[] = gathered;
    for (const select of selectors) nodes = select(nodes, frame);
    for (const node of nodes) if (next(tree, node.index, frame, sink)) return true;
    return false;
  };
}

const ANY = matcherOf({ type: "node" }, undefined);

/** A step as the standard defines it, from any kind of node, in document order. */
export function plainStep({ axis, matcher, predicates }: Step): (node: XNode, frame: Frame) => readonly XNode[] {
  const selectors = predicates.map(selectorOf);
  return (node, frame) => {
    let nodes: readonly XNode[] = axisOf(node, axis, frame).filter((other) =>
      matcher.types.some((type) => matchesNode(other, type)),
    );
    for (const select of selectors) nodes = select(nodes, frame);
    return isReverse(axis) ? nodes.toReversed() : nodes;
  };
}

function axisOf(node: XNode, axis: Axis, frame: Frame): readonly XNode[] {
  if (axis === "namespace") return namespaceNodes(node);
  if (node.kind !== Kind.Namespace) {
    const nodes: XNode[] = [];
    walkAxis(axis, ANY, arrive)(node.tree, node.index, frame, new Sink(NO_LIMIT, nodes));
    return nodes;
  }
  const element = node.tree.node(node.index);
  const self = axis.endsWith("self") ? [node] : [];
  if (axis.startsWith("ancestor")) return [...self, ...axisOf(element, "ancestor-or-self", frame)];
  if (axis === "following") return [...axisOf(element, "descendant", frame), ...axisOf(element, axis, frame)];
  return axis === "preceding" ? axisOf(element, axis, frame) : axis === "parent" ? [element] : self;
}
