/** What a run did with the assertions, rules or patterns that have one id. */
import type { Place } from "../engine/problem.js";
import { countsOf } from "../engine/schematron/explain/counts.js";
import { resultsOf } from "../engine/schematron/explain/explainer.js";
import { placeOf } from "../engine/schematron/expression.js";
import type { Finding } from "../engine/schematron/finding.js";
import type { CompiledAssertion, CompiledPattern, CompiledRule, Program } from "../engine/schematron/program.js";
import type { Outcome } from "../engine/schematron/validate.js";
import type { XNode } from "../engine/tree/node.js";

export const RULE_RESULTS = ["pass", "fail", "not_applicable", "undetermined"] as const;
export type RuleResult = (typeof RULE_RESULTS)[number];

/** All that one id stands for. */
export interface Subject {
  readonly id: string;
  readonly place: Place;
  /** The patterns, rules and assertions that it covers as a whole. */
  readonly parts: Set<CompiledPattern | CompiledRule | CompiledAssertion>;
  /** The rules that those are, hold or stand in. */
  readonly rules: Set<CompiledRule>;
}

/** A finding, or an error in a rule's context, which has no node. */
export type Sign = Pick<Finding, "text" | "code"> & Partial<Pick<Finding, "location" | "line">>;

export interface Conduct {
  readonly result: RuleResult;
  /** The errors if it is undetermined, and else the findings. */
  readonly signs: readonly Sign[];
  /** How often its rules fired. */
  readonly tried: number;
  /** Whether any of it is in the phase that ran. */
  readonly active: boolean;
}

const subjectCache = new WeakMap<Program, ReadonlyMap<string, Subject>>();

/** By id. That of an abstract rule or pattern stands for all its uses. */
export function subjectsOf(program: Program): ReadonlyMap<string, Subject> {
  const known = subjectCache.get(program);
  if (known) return known;
  const subjects = new Map<string, Subject>();
  const enter = (
    id: string | undefined,
    element: XNode,
    parts: readonly (CompiledPattern | CompiledRule | CompiledAssertion)[],
    rules: readonly CompiledRule[],
  ): void => {
    if (id === undefined) return;
    const subject = subjects.get(id) ?? { id, place: element.place, parts: new Set(), rules: new Set() };
    subjects.set(id, subject);
    for (const part of parts) subject.parts.add(part);
    for (const rule of rules) subject.rules.add(rule);
  };
  for (const compiled of program.patterns) {
    const { pattern, rules } = compiled;
    for (const id of [pattern.id, pattern.element.attribute("is-a")]) enter(id, pattern.element, [compiled], rules);
    for (const rule of rules) {
      enter(rule.rule.id, rule.rule.element, [rule], [rule]);
      for (const part of rule.assertions) {
        const { id, element } = part.assertion;
        const { parent } = element;
        enter(id, element, [part], [rule]);
        if (parent && parent !== rule.rule.element) enter(parent.attribute("id"), parent, [part], [rule]);
      }
    }
  }
  subjectCache.set(program, subjects);
  return subjects;
}

/** An error outweighs a finding, so that an expected failure cannot hide an expression that broke elsewhere. */
export function conductOf({ parts, rules }: Subject, outcome: Outcome): Conduct {
  const { patterns } = outcome.program;
  const counts = countsOf(outcome);
  const own = patterns
    .flatMap((pattern) => pattern.rules)
    .flatMap((rule, at) => (rules.has(rule) ? [{ rule, ...counts[at] }] : []));
  const tried = own.reduce(
    (sum, { rule, matched }) => sum + (rule.visitEach ? (outcome.visits.get(rule) ?? 0) : matched),
    0,
  );
  const findings = resultsOf(outcome)
    .filter(({ assertion, occasion: { pattern, rule } }) => {
      const compiled = patterns.find((candidate) => candidate.pattern === pattern);
      // An error in an expression of the rule or the pattern kept all that they hold from being evaluated.
      if (!assertion) return rule ? rules.has(rule) : compiled?.rules.some((inner) => rules.has(inner));
      return [assertion, rule, compiled].some((part) => part && parts.has(part));
    })
    .map(({ finding }) => finding);
  const contexts = own.filter(({ active }) => active).map(({ rule }) => placeOf(rule.rule.context));
  // A context that raises an error does not match. That matters only if it matched nothing else.
  const unmatched = outcome.warnings.filter(
    ({ file, from }) => tried === 0 && contexts.some((place) => place.file === file && place.from === from),
  );
  const errors: Sign[] = [
    ...findings.filter(({ kind }) => kind === "error"),
    ...unmatched.map(({ code, text }) => ({ code, text })),
  ];
  const active = outcome.patterns.some(({ compiled }) => parts.has(compiled)) || contexts.length > 0;
  if (errors.length > 0) return { result: "undetermined", signs: errors, tried, active };
  return {
    result: findings.length > 0 ? "fail" : tried > 0 ? "pass" : "not_applicable",
    signs: findings,
    tried,
    active,
  };
}
