/** In a pattern, only the first rule that matches a node fires on it. */
import { warningAt } from "../../engine/problem.js";
import { placeOf } from "../../engine/schematron/expression.js";
import { isAssertion, type Pattern, type Rule, type Schema } from "../../engine/schematron/schema.js";
import type { Mend, Problem } from "../protocol.js";
import { contentOf, fileOf, refTo, textOf } from "../source.js";
import { type Branch, branchesOf, covers } from "./contexts.js";
import { lineOf, withMends } from "./places.js";

/** Offered only where the assertions would mean the same in their new rule. */
function merging(rule: Rule, into: Rule): Mend[] {
  const isPlain = ({ element }: Rule): boolean => element.attributes().every(({ name }) => name.local === "context");
  const [source, target] = [contentOf(rule.element), contentOf(into.element)];
  const declares = rule.element.tree.declarations.has(rule.element.index);
  if (!source || !target || declares || ![rule, into].every((each) => isPlain(each))) return [];
  const hides = into.body.some(
    (item) => !isAssertion(item) && textOf(rule.element).slice(source.from, source.to).includes(`$${item.name}`),
  );
  if (hides || !rule.body.every(isAssertion)) return [];
  const text = textOf(rule.element);
  const endBefore = (offset: number): number => text.slice(0, offset).trimEnd().length;
  const changes = [
    { from: endBefore(target.to), to: endBefore(target.to), insert: text.slice(source.from, endBefore(source.to)) },
    { from: endBefore(rule.element.from), to: rule.element.to, insert: "" },
  ];
  const edits = [{ file: fileOf(rule.element), changes }];
  return [{ label: "Merge the two rules", gesture: { kind: "rewrite", edits, prefixes: {} } }];
}

const moving = ({ element }: Rule, before: Rule): Mend => ({
  label: "Move it before that rule",
  gesture: { kind: "move", node: refTo(element), target: refTo(before.element), side: "before" },
});

function shadowedIn(pattern: Pattern, { binding, namespaces }: Schema): Problem[] {
  const { rules, parameters } = pattern;
  const contexts = rules.map(({ context }) => branchesOf(context.text, binding === "xpath1"));
  const takes = (at: number, branch: Branch): boolean => contexts[at].some((own) => covers(own, branch, namespaces));
  return rules.flatMap((rule, at) => {
    const takers = new Set<number>();
    for (const branch of contexts[at]) {
      const first = contexts.findIndex((_, earlier) => earlier === at || takes(earlier, branch));
      if (first === at) return [];
      takers.add(first);
    }
    if (takers.size === 0) return [];
    const first = Math.min(...takers);
    const place = placeOf(rule.context);
    const lines = [...takers].map((taker) => lineOf(rules[taker].element, place)).join(" and ");
    const isSame = contexts[first].every((branch) => takes(at, branch));
    const text =
      `This rule never fires${parameters && pattern.id ? ` in "${pattern.id}"` : ""}: every node that it matches is ` +
      `taken by the ${takers.size > 1 ? "rules" : "rule"} on ${lines}. ` +
      `${isSame ? "Merge them" : "Move it up"}, or give it a pattern of its own.`;
    const canMend = !parameters && rule.element.parent === rules[first].element.parent;
    const mends = !isSame ? [moving(rule, rules[first])] : takers.size === 1 ? merging(rule, rules[first]) : [];
    return withMends(warningAt(place, "shadowed-rule", text), canMend ? mends : []);
  });
}

export const checkShadowing = (schema: Schema): Problem[] =>
  schema.patterns.flatMap((pattern) =>
    pattern.isGroup || pattern.rules.length < 2 ? [] : shadowedIn(pattern, schema),
  );
