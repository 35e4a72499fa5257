/** A path as a series of ever longer beginnings, to find the one at which it stops selecting anything. */
import { Kind, XNode } from "../../tree/node.js";
import { resolveNodeTest } from "../../xpath/compile/scope.js";
import type { Statics } from "../../xpath/context.js";
import type { Span } from "../../xpath/error.js";
import type { Expr, ExprOf } from "../../xpath/syntax/ast.js";
import type { Sequence } from "../../xpath/values/item.js";
import { didYouMean } from "../../spelling.js";

/** The span is that of the step, or of the predicate with its brackets. The path is whole up to its end. */
export interface Stage extends Span {
  readonly expr: Expr;
  readonly isPredicate: boolean;
  /** It follows `//`. */
  readonly isDeep?: boolean;
}

export function unbracketed(expr: Expr): Expr {
  return expr.type === "sequence" && expr.items.length === 1 ? unbracketed(expr.items[0]) : expr;
}

export function stagesOf(expr: Expr, text: string): Stage[] {
  const predicate = (inner: Expr): Stage => ({
    expr: inner,
    isPredicate: true,
    from: text.lastIndexOf("[", inner.from - 1),
    to: text.indexOf("]", inner.to) + 1,
  });
  const isGap = (step: Expr): boolean => step.type === "step" && text.slice(step.from, step.to) === "//";
  if (expr.type === "filter") return [...stagesOf(expr.base, text), predicate(expr.predicate)];
  if (expr.type === "path") {
    const { left, right } = expr;
    const isDeep = left.type === "path" && isGap(left.right);
    return [...stagesOf(isDeep ? left.left : left, text), ...stagesOf(right, text).map((one) => ({ ...one, isDeep }))];
  }
  const predicates = expr.type === "step" ? expr.predicates.map(predicate) : [];
  return [{ expr, isPredicate: false, from: expr.from, to: predicates.at(0)?.from ?? expr.to }, ...predicates];
}

/** The elements or attributes that a step would reach from these nodes, whatever their names. */
function within(origins: Sequence, { axis, test }: ExprOf<"step">, isDeep: boolean): XNode[] {
  const nodes = origins.filter((origin) => origin instanceof XNode);
  if (axis === "self") return nodes;
  if (!isDeep && axis === "child") return nodes.flatMap((node) => node.elements());
  if (!isDeep && axis === "attribute") return nodes.flatMap((node) => node.attributes());
  const found: XNode[] = [];
  if (axis !== "child" && axis !== "attribute" && !axis.startsWith("descendant")) return found;
  let last: XNode | undefined;
  for (const node of nodes) {
    const { tree, index } = node;
    if (last?.tree === tree && index >= last.index && index < tree.afters[last.index]) continue;
    last = node;
    for (let at = index + 1; at < tree.afters[index]; at++)
      if (tree.kindAt(at) === test.kind) found.push(tree.node(at));
  }
  return found;
}

/** What the message has where a step found nothing. */
export interface NearMiss {
  readonly text: string;
  /** The nodes that have the name, but in another namespace. */
  readonly namesakes: readonly XNode[];
}

const namespace = (uri: string): string => (uri === "" ? "no namespace" : `the namespace ${uri}`);

export function nearMiss({ expr, isDeep = false }: Stage, origins: Sequence, statics: Statics): NearMiss | undefined {
  if (expr.type !== "step") return undefined;
  const { kind, uri, local } = resolveNodeTest(expr.test, statics);
  if (uri === undefined || local === undefined) return undefined;
  const nearby = within(origins, expr, isDeep);
  const namesakes = nearby.filter(({ name }) => name.local === local && name.uri !== uri);
  if (namesakes.length === 0) {
    const others = new Set(nearby.map(({ name }) => name.local));
    const text = others.has(local) ? "" : didYouMean(local, others).trim();
    return text ? { text, namesakes } : undefined;
  }
  const actual = namesakes[0].name.uri;
  const prefix = [...statics.namespaces].find(([name, bound]) => name !== "" && bound === actual)?.[0];
  const at = kind === Kind.Attribute ? "@" : "";
  let remedy = `Declare a prefix for it with <ns>, and put that before ${local}.`;
  if (actual === "") remedy = `Write ${at}${local} without a prefix.`;
  else if (prefix) remedy = `Write ${at}${prefix}:${local}.`;
  const text = `The message has ${at}${local} in ${namespace(actual)}, but the rules look in ${namespace(uri)}. ${remedy}`;
  return { text, namesakes };
}
