/** Which rule of a pattern fires on which node. */
import type { Tree } from "../tree/tree.js";
import type { Frame } from "../xpath/compile/code.js";
import { asXPathError } from "../xpath/compile/compile.js";
import type { XPathError } from "../xpath/error.js";
import type { CompiledRule } from "./program.js";

/** A rule and a node, as one number that sorts into the order of the report. */
export type Firings = readonly number[];

export const nodeOf = (firing: number, rules: readonly unknown[]): number => Math.floor(firing / rules.length);
export const ruleOf = <T>(firing: number, rules: readonly T[]): T => rules[firing % rules.length];

/** Matches rules against one tree. Each rule looks only at the nodes that have its name, through the tree's index. */
export class Matcher {
  /** The turn in which each node was last taken. */
  private readonly taken: Int32Array;
  private turn = 0;

  constructor(
    readonly tree: Tree,
    private readonly frame: Frame,
    /** As in XSLT, a context that cannot be evaluated on a node does not match it. */
    private readonly onError: (rule: CompiledRule, error: XPathError, index: number) => void,
  ) {
    this.taken = new Int32Array(tree.size);
  }

  /** In a pattern, only the first matching rule fires for a node. */
  firings(rules: readonly CompiledRule[], isGroup: boolean): Firings {
    const firings: number[] = [];
    this.turn++;
    for (let at = 0; at < rules.length; at++) {
      if (isGroup) this.turn++;
      this.match(rules[at], at, rules.length, firings);
    }
    for (let at = 1; at < firings.length; at++) if (firings[at - 1] > firings[at]) return firings.sort((a, b) => a - b);
    return firings;
  }

  private match(rule: CompiledRule, position: number, count: number, firings: number[]): void {
    const { tree, frame, taken, turn } = this;
    for (const { candidates, matches, usesCurrent } of rule.context) {
      let indexes: readonly number[] = [];
      try {
        indexes = candidates(tree, frame);
      } catch (error) {
        this.onError(rule, asXPathError(error), 0);
      }
      for (const index of indexes) {
        if (taken[index] === turn) continue;
        if (usesCurrent) frame.current = tree.node(index);
        try {
          if (!matches(tree, index, frame)) continue;
          taken[index] = turn;
          firings.push(index * count + position);
        } catch (error) {
          this.onError(rule, asXPathError(error), index);
        }
      }
    }
  }
}
