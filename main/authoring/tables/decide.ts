/**
 * What a table decides. This is the reference: the generated rules are tested against it.
 *
 * A fact is missing if it has no values. A cell `any` holds, and `empty` fails. Of a missing fact, other cells are open;
 * but if it is optional, `all` holds where `passesMissing` says so, and the others fail.
 * Else `all` holds if every value passes, and `mixed` if some do and some do not. A scenario fails if a cell does, is
 * open if none fails and one is open, and else matches. The matching scenarios give the outputs:
 *
 * - `agree`: in each row, the cell that they share. An empty cell says nothing. Two that differ are a contradiction.
 * - `unique`: those of the one. Two break the hit policy.
 * - `any`: those of the first. One that differs, even by an empty cell, breaks the hit policy.
 * - `first`: those of the leftmost. `priority`: those of the first by rank.
 * - `rule-order`, `collect`: those of each, from the left. `output-order`: those of each, by rank.
 * - `collect-sum`, `-min`, `-max`, `-count`: one value a row, of the cells that are not empty. Equal ones all count.
 *
 * Rank goes by the first output, then the second, and at last from the left. A cell's rank is the position of the first
 * item of its fact's domain that it passes, and else last. Rows of states, and rows without a domain, do not rank.
 *
 * The first of these that applies is the decision:
 *
 * 1. A condition's fact has a value that is not of its type: undetermined. In the rules it is an evaluation error.
 *    Or it has one outside the domain that its row states: undetermined.
 * 2. The matching scenarios contradict each other or break the hit policy: undetermined.
 * 3. An open scenario could change the decision: undetermined. It could if nothing matches, or if the outputs would be
 *    others, or rule 2 would apply, were it alone to match as well. Which scenario gives an output makes no difference.
 * 4. Nothing matches: the defaults, if a row has one, and else no match.
 * 5. The outputs.
 */
import { Decimal } from "../../engine/xpath/values/decimal.js";
import { rowName, scenarioName } from "./bind-words.js";
import { TYPE_WORDS } from "./cells-values.js";
import { canonicalValue, compareValues, passes, passesMissing, stateOf } from "./cells.js";
import type { BoundRow, ConditionCell, Example, Fact, Meaning, OutputCell } from "./meaning.js";

export interface Output {
  readonly row: number;
  readonly cell: Exclude<OutputCell, { kind: "empty" }>;
  /** Those that give it. A default has none. */
  readonly scenarios: readonly number[];
}

export interface Undetermined {
  readonly why: "bad-value" | "contradiction" | "hit-policy" | "missing";
  readonly text: string;
  /** Those that disagree, or those that a missing fact leaves open and that could change the decision. */
  readonly scenarios: readonly number[];
  /** Those that are missing, or have a bad value. */
  readonly facts: readonly Fact[];
}

export interface Decision {
  readonly status: "decided" | "default" | "no-match" | "undetermined";
  /** The scenarios whose conditions hold, from the left, whether or not the hit policy takes them. */
  readonly matched: readonly number[];
  readonly undetermined?: Undetermined;
  /** By row, and within a row in the hit policy's order. None if it is undetermined. */
  readonly outputs: readonly Output[];
}

/** `undefined` is open. */
function holds(cell: ConditionCell, { type, isOptional }: Fact, values: readonly string[] = []): boolean | undefined {
  if (!("test" in cell)) return cell.kind === "any";
  if (values.length === 0) return isOptional ? cell.kind === "all" && passesMissing(cell.test) === true : undefined;
  const passing = values.filter((value) => passes(cell.test, value, type)).length;
  return cell.kind === "all" ? passing === values.length : passing > 0 && passing < values.length;
}

export function isSameOutput(a: OutputCell, b: OutputCell, { type }: Fact): boolean {
  if (a.kind === "value" && b.kind === "value") return compareValues(a.value, b.value, type) === 0;
  return a.kind === "state" && b.kind === "state" ? a.state === b.state : a.kind === b.kind;
}

function rankOf(cell: OutputCell, { fact: { domain, type }, test }: BoundRow): number {
  if (!domain || test) return 0;
  const items = domain.kind === "or" ? domain.tests : [domain];
  const at = cell.kind === "value" ? items.findIndex((item) => passes(item, cell.value, type)) : -1;
  return at < 0 ? items.length : at;
}

/** Some scenarios, in the order of `priority` and `output-order`. */
export function byRank(meaning: Meaning, scenarios: readonly number[]): number[] {
  const compare = (a: number, b: number): number =>
    meaning.outputs.reduce(
      (order, row, at) =>
        order || rankOf(meaning.scenarios[a].outputs[at], row) - rankOf(meaning.scenarios[b].outputs[at], row),
      0,
    );
  return scenarios.toSorted((a, b) => compare(a, b) || a - b);
}

const listed = (words: readonly string[]): string => new Intl.ListFormat("en-GB").format(words);

/** One row's outputs, from the cells of the scenarios that are taken. */
function merged({ hitPolicy }: Meaning, { fact }: BoundRow, given: readonly Output[]): readonly Output[] {
  if (given.length === 0 || ["rule-order", "output-order", "collect"].includes(hitPolicy)) return given;
  const [{ row, cell: first }] = given;
  const values = given.flatMap(({ cell }) => (cell.kind === "value" ? cell.value : []));
  const scenarios = given.flatMap((each) => each.scenarios);
  const only = (value: string, from = scenarios): Output[] => [
    { row, cell: { kind: "value", value }, scenarios: from },
  ];
  if (hitPolicy === "collect-count") return only(String(given.length));
  if (hitPolicy === "collect-sum")
    return only(values.reduce((sum, value) => sum.plus(Decimal.parse(value) ?? Decimal.ZERO), Decimal.ZERO).toString());
  if (hitPolicy !== "collect-min" && hitPolicy !== "collect-max") return [{ row, cell: first, scenarios }];
  const side = hitPolicy === "collect-min" ? 1 : -1;
  const [best] = values.toSorted((a, b) => side * compareValues(a, b, fact.type));
  return only(
    best,
    scenarios.filter((_, at) => compareValues(values[at], best, fact.type) === 0),
  );
}

function resolve(meaning: Meaning, matched: readonly number[]): readonly Output[] | Undetermined {
  const { hitPolicy, outputs, scenarios } = meaning;
  const broken = (why: Undetermined["why"], which: readonly number[], rest: string): Undetermined => ({
    why,
    text: `Scenarios ${listed(which.map(scenarioName))} ${rest}.`,
    scenarios: which,
    facts: [],
  });
  if (hitPolicy === "unique" && matched.length > 1)
    return broken("hit-policy", matched, "match, and the hit policy allows only one");
  const ordered = hitPolicy === "priority" || hitPolicy === "output-order" ? byRank(meaning, matched) : matched;
  const taken = hitPolicy === "first" || hitPolicy === "priority" ? ordered.slice(0, 1) : ordered;
  const found: Output[] = [];
  for (const [row, bound] of outputs.entries()) {
    const cellOf = (scenario: number): OutputCell => scenarios[scenario].outputs[row];
    const agreeing =
      hitPolicy === "any" ? taken : hitPolicy === "agree" ? taken.filter((at) => cellOf(at).kind !== "empty") : [];
    if (agreeing.some((at) => !isSameOutput(cellOf(at), cellOf(agreeing[0]), bound.fact)))
      return broken(
        hitPolicy === "any" ? "hit-policy" : "contradiction",
        agreeing,
        `match, and differ in row ${rowName("outputs", row)}`,
      );
    const given = taken.flatMap((scenario) => {
      const cell = cellOf(scenario);
      return cell.kind === "empty" ? [] : { row, cell, scenarios: [scenario] };
    });
    found.push(...merged(meaning, bound, given));
  }
  return found;
}

function defaultsOf({ outputs }: Meaning): Output[] {
  return outputs.flatMap(({ test, default: value }, row): Output[] => {
    if (value === undefined) return [];
    const state = test && stateOf(value, "outputs");
    return [{ row, cell: state ? { kind: "state", state } : { kind: "value", value }, scenarios: [] }];
  });
}

/** `the used capacity of the box` */
export const wordsFor = ({ question }: Fact): string => question.replace(/^The /, "the ").replace(/ is\?$/, "");

/** What follows a value that is outside its domain. */
export const outsideWords = (fact: Fact): string => `is not among the values that ${wordsFor(fact)} can have.`;

export function decide(meaning: Meaning, example: Example): Decision {
  const { conditions, scenarios } = meaning;
  const stop = (undetermined: Undetermined, matched: readonly number[]): Decision => ({
    status: "undetermined",
    matched,
    undetermined,
    outputs: [],
  });
  for (const { fact } of conditions) {
    const bad = example.get(fact)?.find((value) => canonicalValue(value, fact.type) === undefined);
    if (bad === undefined) continue;
    const text = `"${bad}" is not ${TYPE_WORDS[fact.type][0]}, which ${wordsFor(fact)} must be.`;
    return stop({ why: "bad-value", text, scenarios: [], facts: [fact] }, []);
  }
  for (const { fact } of conditions) {
    const { domain, type, isDomainEnforced } = fact;
    const outside =
      isDomainEnforced && domain ? example.get(fact)?.find((value) => !passes(domain, value, type)) : undefined;
    if (outside === undefined) continue;
    const text = `"${canonicalValue(outside, type)}" ${outsideWords(fact)}`;
    return stop({ why: "bad-value", text, scenarios: [], facts: [fact] }, []);
  }
  const truths = scenarios.map((scenario) =>
    conditions.map(({ fact }, row) => holds(scenario.conditions[row], fact, example.get(fact))),
  );
  const possible = [...scenarios.keys()].filter((at) => !truths[at].includes(false));
  const matched = possible.filter((at) => !truths[at].includes(undefined));
  const outputs = resolve(meaning, matched);
  if ("why" in outputs) return stop(outputs, matched);

  const couldChange = (open: number): boolean => {
    if (matched.length === 0) return true;
    const others = resolve(
      meaning,
      [...matched, open].sort((a, b) => a - b),
    );
    if ("why" in others || others.length !== outputs.length) return true;
    return others.some(
      ({ row, cell }, at) =>
        row !== outputs[at].row || !isSameOutput(cell, outputs[at].cell, meaning.outputs[row].fact),
    );
  };
  const open = possible.filter((at) => truths[at].includes(undefined) && couldChange(at));
  if (open.length > 0) {
    const needed = conditions.filter((_, row) => open.some((at) => truths[at][row] === undefined));
    const facts = [...new Set(needed.map(({ fact }) => fact))];
    const text = `The message lacks ${listed(facts.map(wordsFor))}, which could change the decision.`;
    return stop({ why: "missing", text, scenarios: open, facts }, matched);
  }
  if (matched.length > 0) return { status: "decided", matched, outputs };
  const defaults = defaultsOf(meaning);
  return { status: defaults.length > 0 ? "default" : "no-match", matched, outputs: defaults };
}
