/** A series of axis steps, walked depth first, so that no list is made between two steps and a test can stop early. */
import { Kind, XNode, inDocumentOrder } from "../../tree/node.js";
import { fail } from "../error.js";
import { EMPTY, type Item, describe } from "../values/item.js";
import { NO_LIMIT, Sink, type Walk, arrive, isReverse } from "./axes.js";
import { Code, type Evaluator, type Frame, Uses, beyondFocus, contextNode, itemCode, one } from "./code.js";
import { type Finder, finderOf, nodeIn, viaFinder } from "./finder.js";
import { isStable, remembered } from "./memo.js";
import { type NameTest, acceptsAll, hasNames } from "./node-test.js";
import { fixedPosition, isPositional } from "./predicate.js";
import { type Step, needsOf, plainStep, walkStep } from "./step.js";

export const rootCode = itemCode(one("node"), Uses.Root, (item) => {
  const { root } = contextNode(item);
  return root.kind === Kind.Document
    ? root
    : fail("XPDY0050", 'A path that starts with "/" needs a node in a document.');
});
rootCode.staysInTree = true;

export const asNode = (item: Item): XNode =>
  item instanceof XNode ? item : fail("XPTY0019", `Only nodes can stand before "/", not ${describe([item])}.`);

/** What is known of the nodes so far. Each level implies those below it. */
const enum Order {
  Repeats,
  Distinct,
  Sorted,
  /** None is inside another. */
  Peers,
  Single,
}

function orderAfter(order: Order, { axis, matcher, predicates }: Step): Order {
  const isOne = predicates.some((predicate) => fixedPosition(predicate) !== undefined);
  if (axis === "self") return order;
  if (order === Order.Single && (isOne || axis === "parent" || (axis === "attribute" && matcher.name))) return order;
  if (axis === "attribute") return order >= Order.Sorted ? Order.Peers : order;
  if (axis === "child") return order >= Order.Peers ? Order.Peers : Order.Distinct;
  if (axis.startsWith("descendant") && order >= Order.Peers) return Order.Sorted;
  if (order !== Order.Single) return Order.Repeats;
  return isReverse(axis) ? Order.Distinct : axis === "following" ? Order.Sorted : Order.Peers;
}

export class Route {
  private constructor(
    /** Without it the route starts at the context node. */
    readonly base: Code | undefined,
    readonly steps: readonly Step[],
    private readonly order: Order,
  ) {}

  static from(base: Code | undefined): Route {
    return new Route(base, [], !base?.many ? Order.Single : base.route ? Order.Sorted : Order.Repeats);
  }

  /** The namespace axis cannot be walked. */
  followedBy(step: Step): Route {
    const last = this.steps.at(-1);
    if (last?.axis === "descendant-or-self" && acceptsAll(last.matcher) && last.predicates.length === 0) {
      if (step.axis === "child" && !step.predicates.some(isPositional)) {
        return this.replacingLast({ ...step, axis: "descendant" });
      }
    }
    // Going on from nodes that repeat would multiply the work.
    const isNarrow = step.axis === "child" || step.axis === "attribute" || step.axis === "self";
    if (last && this.order === Order.Repeats && !isNarrow) return Route.from(this.code()).followedBy(step);
    const order = this.order === Order.Repeats ? Order.Repeats : orderAfter(this.order, step);
    return new Route(this.base, [...this.steps, step], order);
  }

  /** The predicate must not be positional. */
  where(predicate: Code): Route {
    const last = this.steps[this.steps.length - 1];
    return this.replacingLast({ ...last, predicates: [...last.predicates, predicate] });
  }

  private replacingLast(step: Step): Route {
    return [...this.steps.slice(0, -1), step].reduce((route, next) => route.followedBy(next), Route.from(this.base));
  }

  /** Gives the nodes to a sink, or without one tells whether there are any. They may be out of order, and may repeat. */
  walker(end: Walk = arrive): (item: Item | undefined, frame: Frame, sink: Sink | undefined) => boolean {
    const { base, steps } = this;
    const walk = steps.reduceRight((next, step) => walkStep(step, next), end);
    const names = this.names();
    const start = (node: XNode, frame: Frame, sink: Sink | undefined): boolean => {
      if (node.kind === Kind.Namespace) return fromNamespace(steps, end, node, frame, sink);
      return hasNames(names, node.tree) && walk(node.tree, node.index, frame, sink);
    };
    if (!base) return (item, frame, sink) => start(item instanceof XNode ? item : contextNode(item), frame, sink);
    const { all, first } = base;
    if (base === rootCode) return (item, frame, sink) => start(first(item, frame) as XNode, frame, sink);
    return (item, frame, sink) => {
      for (const node of all(item, frame)) if (start(asNode(node), frame, sink)) return true;
      return false;
    };
  }

  /** Whether the nodes come in order, once each, and from the context node's tree, so that a sink can count them. */
  get isDirect(): boolean {
    return (
      this.order >= Order.Sorted && this.base === undefined && !this.steps.every(({ axis }) => axis.endsWith("self"))
    );
  }

  code(): Code {
    const { base, steps, order } = this;
    let uses = base?.uses ?? Uses.Item;
    for (const { predicates } of steps) for (const predicate of predicates) uses |= beyondFocus(predicate);
    const walk = this.walker();
    const { finder } = this;
    let all = viaFinder<readonly XNode[]>(
      finder,
      EMPTY,
      (tree, index) => [tree.node(index)],
      (item, frame) => {
        const nodes: XNode[] = [];
        walk(item, frame, new Sink(NO_LIMIT, nodes));
        return order >= Order.Sorted ? nodes : inDocumentOrder(nodes);
      },
    );
    let test = viaFinder(
      finder,
      false,
      () => true,
      (item, frame) => walk(item, frame, undefined),
    );
    if (isStable(uses)) {
      const names = base === rootCode ? this.names() : [];
      all = unlessMissing(names, EMPTY, remembered(uses, all));
      test = unlessMissing(names, false, remembered(uses, test));
    }
    const first: Evaluator<XNode | undefined> = this.isDirect
      ? (item, frame) => {
          const sink = new Sink(1, undefined);
          return walk(item, frame, sink) ? (item as XNode).tree.node(sink.first) : undefined;
        }
      : (item, frame) => all(item, frame)[0];
    const shape = { sort: "node", many: order !== Order.Single, optional: true } as const;
    const code = new Code(shape, uses, all, viaFinder(finder, undefined, nodeIn, first), test);
    code.route = this;
    code.staysInTree = base?.staysInTree ?? true;
    return code.decided(code.staysInTree ? [...(base?.falseWithout ?? []), ...needsOf(steps)] : EMPTY);
  }

  get finder(): Finder | undefined {
    return this.base ? undefined : finderOf(this.steps);
  }

  private names(): NameTest[] {
    return this.steps.flatMap(({ matcher }) => matcher.name ?? []);
  }
}

function unlessMissing<T>(names: readonly NameTest[], nothing: T, evaluate: Evaluator<T>): Evaluator<T> {
  if (names.length === 0) return evaluate;
  return (item, frame) =>
    hasNames(names, (rootCode.first(item, frame) as XNode).tree) ? evaluate(item, frame) : nothing;
}

/** A namespace node has no index, so its steps are taken one by one. */
function fromNamespace(steps: readonly Step[], end: Walk, start: XNode, frame: Frame, sink: Sink | undefined): boolean {
  let nodes: readonly XNode[] = [start];
  for (const step of steps) nodes = inDocumentOrder(nodes.flatMap((node) => plainStep(step)(node, frame)));
  return nodes.some((node) => {
    if (node.kind !== Kind.Namespace) return end(node.tree, node.index, frame, sink);
    sink?.nodes?.push(node);
    return sink === undefined;
  });
}
