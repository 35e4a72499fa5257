/** How often each rule and assertion was tried, worked out afterwards from an outcome. */
import type { Place } from "../../problem.js";
import { ruleOf } from "../matching.js";
import type { CompiledAssertion, CompiledRule } from "../program.js";
import type { Outcome } from "../validate.js";
import { resultsOf } from "./explainer.js";

export interface AssertionCount {
  readonly id: string | null;
  /** Its start tag. An assertion of an abstract rule or pattern is counted under each use. */
  readonly source: Place;
  /** How often it made no finding: an `assert` held, or a `report` had nothing to report. */
  readonly passed: number;
  readonly failed: number;
  /** How often it could not be evaluated. */
  readonly errors: number;
}

export interface RuleCount {
  readonly id: string | null;
  readonly source: Place;
  readonly pattern: string | null;
  /** Whether its pattern is in the phase that ran. */
  readonly active: boolean;
  /** The nodes that it fired on. Those that an earlier rule took do not count. */
  readonly matched: number;
  readonly assertions: readonly AssertionCount[];
}

function increase<K>(counts: Map<K, number>, key: K): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

export function matchesOf({ patterns }: Outcome): ReadonlyMap<CompiledRule, number> {
  const matches = new Map<CompiledRule, number>();
  for (const { compiled, passes } of patterns)
    for (const { firings } of passes) for (const firing of firings) increase(matches, ruleOf(firing, compiled.rules));
  return matches;
}

/** Every rule of the schema, in order, whether or not it ran. */
export function countsOf(outcome: Outcome): RuleCount[] {
  const matches = matchesOf(outcome);
  const [failures, errors] = [new Map<CompiledAssertion, number>(), new Map<CompiledAssertion, number>()];
  for (const { assertion, finding } of resultsOf(outcome))
    if (assertion) increase(finding.kind === "error" ? errors : failures, assertion);
  const active = new Set(outcome.patterns.map(({ compiled }) => compiled));
  return outcome.program.patterns.flatMap((pattern) =>
    pattern.rules.map((rule): RuleCount => {
      const matched = matches.get(rule) ?? 0;
      const tried = rule.visitEach ? (outcome.visits.get(rule) ?? 0) : matched;
      return {
        id: rule.rule.id ?? null,
        source: rule.rule.element.place,
        pattern: pattern.pattern.id ?? null,
        active: active.has(pattern),
        matched,
        assertions: rule.assertions.map((compiled) => {
          const { id = null, element } = compiled.assertion;
          const [failed, raised] = [failures.get(compiled) ?? 0, errors.get(compiled) ?? 0];
          return { id, source: element.place, passed: tried - failed - raised, failed, errors: raised };
        }),
      };
    }),
  );
}
