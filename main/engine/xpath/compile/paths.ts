import { mindGrowth } from "../../guard.js";
import { XNode, inDocumentOrder } from "../../tree/node.js";
import { fail } from "../error.js";
import type { Expr, ExprOf } from "../syntax/ast.js";
import { EMPTY, type Item, type Sequence, describe } from "../values/item.js";
import {
  type Code,
  type Evaluator,
  type Frame,
  Uses,
  beyondFocus,
  contextCode,
  contextNode,
  isAtomicSort,
  itemCode,
  many,
  maybe,
  sequenceCode,
  usesOf,
} from "./code.js";
import { both } from "./features.js";
import { viaFinder } from "./finder.js";
import { eitherOf, matcherOf } from "./node-test.js";
import { fixedPosition, isPositional, selectorOf, withEachFocus } from "./predicate.js";
import { Route, asNode } from "./route.js";
import { type Compiler, resolveNodeTest } from "./scope.js";
import { type Step, plainStep } from "./step.js";

export function stepOf({ axis, test, predicates }: ExprOf<"step">, compiler: Compiler): Step {
  const matcher = matcherOf(resolveNodeTest(test, compiler.scope), compiler.scope.shared?.features);
  return { axis, matcher, predicates: predicates.map((predicate) => compiler.predicate(predicate)) };
}

export function compileStep(expr: ExprOf<"step">, compiler: Compiler): Code {
  const step = stepOf(expr, compiler);
  if (isWalkable(expr, compiler)) return Route.from(undefined).followedBy(step).code();
  const select = plainStep(step);
  const uses = step.predicates.reduce<Uses>((sum, predicate) => sum | beyondFocus(predicate), Uses.Item);
  return sequenceCode(many("node"), uses, (item, frame) => select(contextNode(item), frame));
}

const isWalkable = (expr: Expr, { scope }: Compiler): expr is ExprOf<"step"> =>
  expr.type === "step" && expr.axis !== "namespace" && !scope.plain;

export function compilePath(expr: ExprOf<"path">, compiler: Compiler): Code {
  const parts: Expr[] = [];
  let head: Expr = expr;
  for (; head.type === "path"; head = head.left) parts.unshift(head.right);
  const routeOf = (left: Route | Code): Route => (left instanceof Route ? left : (left.route ?? Route.from(left)));
  const codeOf = (left: Route | Code): Code => (left instanceof Route ? left.code() : left);

  let left = isWalkable(head, compiler)
    ? Route.from(undefined).followedBy(stepOf(head, compiler))
    : compiler.compile(head);
  for (const part of parts) {
    const right = isWalkable(part, compiler) ? stepOf(part, compiler) : compiler.compile(part);
    const steps = "axis" in right ? [right] : right.route?.base === undefined ? right.route?.steps : undefined;
    if (steps) left = steps.reduce((route, step) => route.followedBy(step), routeOf(left));
    else left = pathCode(codeOf(left), right as Code);
  }
  return codeOf(left);
}

function pathCode(base: Code, step: Code): Code {
  const uses = base.uses | beyondFocus(step);
  if (step === contextCode && base.route) return base;
  if (!base.many && !step.many && (step.uses & Uses.Place) === 0) {
    return itemCode(maybe(step.sort), uses, (item, frame) => {
      const node = base.first(item, frame);
      return node === undefined ? undefined : step.first(asNode(node), frame);
    });
  }
  const mapped = mapper(step);
  const isAtomic = isAtomicSort(step.sort);
  const all: Evaluator<Sequence> = (item, frame) => {
    const nodes = base.all(item, frame);
    if (base.sort !== "node") nodes.forEach(asNode);
    const items = mapped(nodes, frame);
    if (isAtomic || !items.some((found) => found instanceof XNode)) return items;
    if (items.every((found) => found instanceof XNode)) return inDocumentOrder(items);
    return fail("XPTY0018", "The last step of a path gives both nodes and values.");
  };
  const isMapping = isAtomic && base.route && (step.uses & Uses.Place) === 0;
  const finder = isMapping ? base.route?.finder : undefined;
  const ofOne = viaFinder(finder, EMPTY, (tree, index, frame) => step.all(tree.node(index), frame), all);
  const code = sequenceCode(many(step.sort), uses, ofOne);
  if (isMapping) code.mapping = { base, step };
  return code;
}

/** Evaluates `step` for each item, and joins the results. */
function mapper({ all, first, uses, many: isMany }: Code): (items: Sequence, frame: Frame) => Sequence {
  const add = (results: Item[], item: Item, frame: Frame): void => {
    if (isMany) {
      const items = all(item, frame);
      mindGrowth(items.length, results.length + items.length);
      for (const result of items) results.push(result);
    } else {
      mindGrowth(1);
      const result = first(item, frame);
      if (result !== undefined) results.push(result);
    }
  };
  return (items, frame) => {
    const results: Item[] = [];
    if (uses & Uses.Place) withEachFocus(items, frame, (item) => add(results, item, frame));
    else for (const item of items) add(results, item, frame);
    return results;
  };
}

export function simpleMapCode(base: Code, step: Code): Code {
  const mapped = mapper(step);
  const shape = { sort: step.sort, many: base.many || step.many, optional: true };
  return sequenceCode(shape, base.uses | beyondFocus(step), (item, frame) => mapped(base.all(item, frame), frame));
}

export function filterCode(base: Code, predicate: Code): Code {
  const uses = base.uses | beyondFocus(predicate);
  if (base.route && !isPositional(predicate)) return base.route.where(predicate).code();
  if (fixedPosition(predicate) === 1) return itemCode(maybe(base.sort), uses, base.first);
  const select = selectorOf(predicate);
  const shape = { sort: base.sort, many: base.many && fixedPosition(predicate) === undefined, optional: true };
  return sequenceCode(shape, uses, (item, frame) => select(base.all(item, frame), frame));
}

export function setCode(operator: ExprOf<"set">["operator"], left: Code, right: Code): Code {
  const nodesOf = ({ all, sort }: Code): Evaluator<readonly XNode[]> =>
    sort === "node"
      ? (all as Evaluator<readonly XNode[]>)
      : (item, frame) =>
          all(item, frame).map((node) =>
            node instanceof XNode ? node : fail("XPTY0004", `"${operator}" joins nodes, not ${describe([node])}.`),
          );
  const [lefts, rights] = [nodesOf(left), nodesOf(right)];
  const uses = usesOf(left, right);
  if (operator !== "union") {
    return sequenceCode(many("node"), uses, (item, frame) => {
      const nodes = lefts(item, frame);
      const others = new Set(rights(item, frame));
      return inDocumentOrder(nodes.filter((node) => others.has(node) === (operator === "intersect")));
    });
  }
  const [a, b] = [soleStep(left), soleStep(right)];
  if (a && b && a.axis === b.axis)
    return Route.from(undefined)
      .followedBy({ ...a, matcher: eitherOf(a.matcher, b.matcher) })
      .code();
  const all: Evaluator<Sequence> = (item, frame) => {
    const nodes = lefts(item, frame).concat(rights(item, frame));
    return nodes.length === 0 ? EMPTY : inDocumentOrder(nodes);
  };
  const bothNodes = left.sort === "node" && right.sort === "node";
  const code = sequenceCode(
    many("node"),
    uses,
    all,
    bothNodes ? (item, frame) => left.test(item, frame) || right.test(item, frame) : undefined,
  );
  code.staysInTree = bothNodes && left.staysInTree && right.staysInTree;
  return bothNodes ? code.decided(both(left.falseWithout, right.falseWithout)) : code;
}

function soleStep({ route }: Code): Step | undefined {
  return route && !route.base && route.steps.length === 1 && route.steps[0].predicates.length === 0
    ? route.steps[0]
    : undefined;
}
