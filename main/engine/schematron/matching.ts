/** Which rule of a pattern fires on which node. */
import type { Tree } from "../tree/tree.js";
import type { Frame } from "../xpath/compile/code.js";
import { asXPathError } from "../xpath/compile/compile.js";
import { Gates, type Presence } from "../xpath/compile/features.js";
import type { Alternative } from "../xpath/compile/pattern.js";
import type { XPathError } from "../xpath/error.js";
import type { CompiledRule, Program } from "./program.js";
import type { Stopwatch } from "./stopwatch.js";

/** A rule and a node, as one number that sorts into the order of the report. */
export type Firings = readonly number[];

export const nodeOf = (firing: number, rules: readonly unknown[]): number => Math.floor(firing / rules.length);
export const ruleOf = <T>(firing: number, rules: readonly T[]): T => rules[firing % rules.length];

/** The alternatives of all the contexts of a pattern, in order. */
export interface Contexts {
  readonly rules: readonly CompiledRule[];
  readonly alternatives: readonly { readonly alternative: Alternative; readonly position: number }[];
  readonly gates: Gates;
}

export function contextsOf(rules: readonly CompiledRule[]): Contexts {
  const alternatives = rules.flatMap(({ context }, position) =>
    context.map((alternative) => ({ alternative, position })),
  );
  return { rules, alternatives, gates: new Gates(alternatives.map(({ alternative }) => alternative.needs)) };
}

/** Matches rules against one tree. Each rule looks only at the nodes that have its name, through the tree's index. */
export class Matcher {
  readonly present: Presence;
  /** The turn in which each node was last taken. */
  private readonly taken: Int32Array;
  private turn = 0;
  /** The rule whose context is being matched. */
  rule: CompiledRule | undefined = undefined;

  constructor(
    { environment }: Program,
    readonly tree: Tree,
    private readonly frame: Frame,
    /** As in XSLT, a context that cannot be evaluated on a node does not match it. */
    private readonly onError: (rule: CompiledRule, error: XPathError, index: number) => void,
  ) {
    this.present = environment.cache.features.presenceIn(tree);
    this.taken = new Int32Array(tree.size);
  }

  /** In a pattern, only the first matching rule fires for a node. */
  firings({ rules, alternatives, gates }: Contexts, isGroup: boolean, stopwatch?: Stopwatch): Firings {
    const firings: number[] = [];
    const base = this.turn + 1;
    for (const at of gates.open(this.present)) {
      const { alternative, position } = alternatives[at];
      this.turn = isGroup ? base + position : base;
      this.rule = rules[position];
      this.match(alternative, rules, position, firings);
      stopwatch?.lap(rules[position], "matching");
    }
    this.rule = undefined;
    for (let at = 1; at < firings.length; at++) if (firings[at - 1] > firings[at]) return firings.sort((a, b) => a - b);
    return firings;
  }

  private match(alternative: Alternative, rules: readonly CompiledRule[], position: number, firings: number[]): void {
    const { tree, frame, taken, turn } = this;
    const { candidates, matches, usesCurrent } = alternative;
    let indexes: readonly number[];
    try {
      indexes = candidates(tree, frame);
    } catch (error) {
      return this.onError(rules[position], asXPathError(error), 0);
    }
    for (let at = 0; at < indexes.length; at++) {
      const index = indexes[at];
      if (taken[index] === turn) continue;
      if (usesCurrent) frame.current = tree.node(index);
      try {
        if (!matches(tree, index, frame)) continue;
        taken[index] = turn;
        firings.push(index * rules.length + position);
      } catch (error) {
        this.onError(rules[position], asXPathError(error), index);
      }
    }
  }
}
