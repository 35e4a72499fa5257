/** `xsl:accumulator`, `accumulator-before()` and `accumulator-after()`. Every accumulator applies to every tree. */
import { mindGrowth } from "../guard.js";
import { Kind, XNode } from "../tree/node.js";
import type { Tree } from "../tree/tree.js";
import { argumentRole, signatureOf } from "../xpath/compile/built-ins.js";
import { type Evaluator, Frame, Uses, many, sequenceCode } from "../xpath/compile/code.js";
import { nativeOf } from "../xpath/compile/operands.js";
import type { Callable } from "../xpath/compile/scope.js";
import type { Run } from "../xpath/context.js";
import { XPathError, fail } from "../xpath/error.js";
import { nameKey } from "../xpath/namespaces.js";
import type { Sequence } from "../xpath/values/item.js";
import { ANYTHING } from "../xpath/values/matching.js";
import type { Declaration } from "./declarations.js";
import { INITIAL_STATE, fromCode } from "./instruction.js";
import { selectOrBody } from "./instructions/content.js";
import { type Pattern, matchesAny } from "./matching.js";
import { type Program, Site } from "./site.js";
import { childrenNamed, parseName, required } from "./syntax.js";
import { localCode, typedResult } from "./variables.js";

export type Moment = "before" | "after";

interface Rule {
  readonly pattern: Pattern;
  readonly moment: Moment;
  readonly next: Evaluator<Sequence>;
}

/** The values at a tree's nodes, by index. An error leaves out the rest, and is raised where they are asked for. */
interface History extends Record<Moment, Sequence[]> {
  error?: XPathError;
}

/** The local that holds `$value`. */
const VALUE = 1;

export class Accumulator {
  private initial: Evaluator<Sequence> = () => [];
  private rules: readonly Rule[] = [];

  constructor(readonly declaration: Declaration) {}

  compile(program: Program): void {
    const { element } = this.declaration;
    const outer = new Site(program);
    const site = outer.binding("value", localCode(many("item"), outer.reserve()));
    const type = site.type(element) ?? ANYTHING;
    const role = `The value of the accumulator ${element.attribute("name")}`;
    const compile = (): void => {
      this.initial = typedResult(fromCode(outer.required(element, "initial-value")), type, role, "XPTY0004").all;
      this.rules = childrenNamed(element, "accumulator-rule").map((rule) => ({
        pattern: outer.pattern(required(rule, "match")),
        moment: rule.attribute("phase")?.trim() === "end" ? "after" : "before",
        next: typedResult(selectOrBody(rule, site), type, role, "XPTY0004").all,
      }));
    };
    site.attempt(element, compile, () => undefined);
  }

  valueAt(node: XNode, moment: Moment, run: Run): Sequence {
    if (!run.memo.has(this)) run.memo.set(this, new WeakMap());
    const histories = run.memo.get(this) as WeakMap<Tree, History>;
    let history = histories.get(node.tree);
    if (!history) {
      histories.set(node.tree, (history = { before: [], after: [] }));
      try {
        this.record(node.root, history, run);
      } catch (error) {
        if (error instanceof XPathError) history.error = error;
        else histories.delete(node.tree);
        if (!history.error) throw error;
      }
    }
    const value = history[moment].at(node.index);
    if (value) return value;
    throw (
      history.error ??
      new XPathError("XTDE3400", "An accumulator depends on a value of its own that it does not have yet.")
    );
  }

  private record(root: XNode, history: History, run: Run): void {
    const { tree } = root;
    history.before.length = history.after.length = tree.size;
    let value = this.initial(root, new Frame(run, root, [INITIAL_STATE]));
    const visit = (index: number, moment: Moment): void => {
      mindGrowth(1);
      const node = tree.node(index);
      const frame = new Frame(run, node, [INITIAL_STATE]);
      frame.locals[VALUE] = value;
      const rule = this.rules.findLast((some) => some.moment === moment && matchesAny(some.pattern, node, frame));
      history[moment][index] = value = rule ? rule.next(node, frame) : value;
    };
    for (let index = 0; index < tree.size; index++) {
      if (tree.kindAt(index) !== Kind.Attribute) visit(index, "before");
      for (let at = index; at >= 0 && tree.afters[at] === index + 1; at = tree.parents[at]) {
        if (tree.kindAt(at) !== Kind.Attribute) visit(at, "after");
      }
    }
  }
}

export function accumulatorFunction(accumulators: ReadonlyMap<string, Accumulator>, moment: Moment): Callable {
  const signature = signatureOf(["xs:string"], "item()*");
  const local = `accumulator-${moment}`;
  return {
    signature,
    compile([argument], { namespaces }) {
      const nameOf = nativeOf(argument, signature.parameters[0], argumentRole(local, 0, 1));
      return sequenceCode(many("item"), argument.uses | Uses.Item | Uses.Run | Uses.Scope, (item, frame) => {
        const text = nameOf(item, frame) as string;
        const name = parseName(text, namespaces);
        const accumulator = name && accumulators.get(nameKey(name.uri, name.local));
        if (!accumulator) fail("XTDE3340", `There is no accumulator "${text}". Declare it with xsl:accumulator.`);
        if (!(item instanceof XNode) || item.kind === Kind.Attribute || item.kind === Kind.Namespace) {
          fail("XTTE3360", `${local}() needs a context node that is not an attribute or a namespace.`);
        }
        return accumulator.valueAt(item, moment, frame.run);
      });
    },
  };
}
