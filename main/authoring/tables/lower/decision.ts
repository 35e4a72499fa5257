/** The variables that decide a table, as decide.ts does. Each has a few words for a cell, so none outgrows the table. */
import { stringLiteral } from "../../generated/xpath.js";
import { rowName, scenarioName } from "../bind-words.js";
import { passesMissing, stateOf, stateWord } from "../cells.js";
import { byRank, outsideWords, wordsFor } from "../decide.js";
import type { BoundRow, ConditionCell, Fact, Meaning, OutputCell, Test } from "../meaning.js";
import { type Facts, sequenceOf } from "./facts.js";

/** It stands for the defaults among the names of scenarios. */
export const DEFAULT = "'default'";

/** References. */
export interface Decided {
  /** The scenarios that match, or would if a missing fact allowed. */
  readonly possible: string;
  /** Why it is undetermined, or nothing. */
  readonly why: string;
  /** The scenarios whose outputs count, in the hit policy's order. */
  readonly taken: string;
  /** For each output row, a map from a scenario's name to its value, or to its state as a word. */
  readonly cells: readonly string[];
}

const lines = (items: readonly string[]): string => `(${items.join(",\n")})`;

/** A reference to the states that a condition can have. */
function statesOf(facts: Facts, fact: Fact, test: Test, row: number): string {
  const passes = `${facts.values(fact)} ! (${facts.passes(test, ".", fact.type)})`;
  const states = facts.paths.call("states", passes);
  const answer = passesMissing(test);
  const ofMissing = answer === undefined ? "()" : answer ? "'yes'" : "'no'";
  return facts.lets.bind(
    `row ${rowName("conditions", row)}`,
    fact.isOptional ? `if (empty(${facts.values(fact)})) then ${ofMissing} else ${states}` : states,
  );
}

/** Whether a cell can hold. Every cell but an empty one can, of a missing fact that is not optional. */
function canHold(facts: Facts, cell: ConditionCell, { fact, test }: BoundRow, row: number, item: string): string[] {
  if (!("test" in cell)) return cell.kind === "any" ? [] : ["false()"];
  const values = facts.values(fact);
  if (!test) {
    if (cell.test.kind === "null") return [`empty(${values})`];
    if (cell.test.kind === "not" && cell.test.test.kind === "null") return [`exists(${values})`];
    const isNeeded = fact.isOptional && !passesMissing(cell.test);
    const every = `(every ${item} in ${values} satisfies ${facts.passes(cell.test, item, fact.type)})`;
    return isNeeded ? [`exists(${values})`, every] : [every];
  }
  return [
    `${statesOf(facts, fact, test, row)} = '${cell.kind === "mixed" ? "both" : cell.test === test ? "yes" : "no"}'`,
  ];
}

function cellsOf(
  facts: Facts,
  { scenarios }: Meaning,
  { fact, test, default: fallback }: BoundRow,
  row: number,
): string {
  const entry = (key: string, cell: OutputCell): string[] =>
    cell.kind === "empty"
      ? []
      : [
          `${key}: ${cell.kind === "state" ? `'${stateWord(cell.state, "outputs")}'` : facts.paths.literal(cell.value, fact.type)}`,
        ];
  const entries = scenarios.flatMap(({ outputs }, at) => entry(`'${scenarioName(at)}'`, outputs[row]));
  if (fallback !== undefined) {
    const state = test && stateOf(fallback, "outputs");
    entries.push(...entry(DEFAULT, state ? { kind: "state", state } : { kind: "value", value: fallback }));
  }
  const text = entries.map((each, at) => (at === 0 ? "" : at % 6 === 0 ? ",\n" : ", ") + each).join("");
  return facts.lets.bind(`row ${rowName("outputs", row)}`, `map { ${text} }`);
}

/** Each gives a text if the matching scenarios contradict each other, or break the hit policy. */
function breaches({ paths }: Facts, { hitPolicy }: Meaning, matched: string, cells: readonly string[]): string[] {
  const say = (test: string, which: string, rest: string): string =>
    `if (${test})\n  then ${paths.call("scenarios", which)} || ' match, and ${rest}.' else ()`;
  if (hitPolicy === "unique") return [say(`count(${matched}) gt 1`, matched, "the hit policy allows only one")];
  if (hitPolicy !== "agree" && hitPolicy !== "any") return [];
  return cells.map((row, at) => {
    const differ = `count(distinct-values(${row}?(${matched}))) gt 1`;
    const rest = `differ in row ${rowName("outputs", at)}`;
    return hitPolicy === "agree"
      ? say(differ, `${matched}[exists(${row}(.))]`, rest)
      : say(`${differ} or not(count(${row}?(${matched})) = (0, count(${matched})))`, matched, rest);
  });
}

/** Whether the open scenario `.` would change the decision of some that match. */
function wouldChange({ hitPolicy }: Meaning, possible: string, matched: string, cells: readonly string[]): string {
  const inSomeRow = (test: (row: string, given: string) => string): string =>
    cells.map((row) => test(row, `${row}?(${matched})`)).join("\nor ") || "false()";
  const differs = inSomeRow((row) => `not(deep-equal(${row}(.), ${row}?(${matched}[1])))`);
  switch (hitPolicy) {
    case "unique":
      return "true()";
    case "any":
      return differs;
    case "first":
    case "priority":
      return `index-of(${possible}, .) lt index-of(${possible}, ${matched}[1]) and (${differs})`;
    case "agree":
      return inSomeRow((row, given) => `exists(${row}(.)[not(. = ${given})])`);
    case "collect-min":
      return inSomeRow((row, given) => `exists(${row}(.)[not(. >= ${given})])`);
    case "collect-max":
      return inSomeRow((row, given) => `exists(${row}(.)[not(. <= ${given})])`);
    case "collect-sum":
      return inSomeRow((row, given) => `exists(${row}(.)[. != 0 or empty(${given})])`);
    default:
      return inSomeRow((row) => `exists(${row}(.))`);
  }
}

/** Gives a text if the fact has a value outside its domain. */
function outsideDomain(facts: Facts, fact: Fact): string[] {
  if (!fact.isDomainEnforced || !fact.domain || fact.domain.kind === "any") return [];
  const outside = `${facts.values(fact)}[not(${facts.passes(fact.domain, ".", fact.type)})]`;
  return [`${outside}\n  ! ('"' || . || ${stringLiteral(`" ${outsideWords(fact)}`)})`];
}

export function lowerDecision(facts: Facts, meaning: Meaning): Decided {
  const { lets, paths } = facts;
  const { hitPolicy, conditions, outputs, scenarios } = meaning;
  const all = [...scenarios.keys()];
  const asked = [...new Set(conditions.map(({ fact }) => fact))];
  // Declared first, and in the order of the rows.
  for (const fact of asked) facts.values(fact);
  const needed = asked.filter(({ isOptional }) => !isOptional);
  const values = needed.map((fact) => facts.values(fact));
  const item = lets.fresh("it");
  // In the order of the rows, and not of their first use.
  for (const [at, row] of conditions.entries()) if (row.test) statesOf(facts, row.fact, row.test, at);
  const ordered = hitPolicy === "priority" || hitPolicy === "output-order" ? byRank(meaning, all) : all;
  const columns = ordered.map((at) => {
    const tests = conditions.flatMap((row, index) => canHold(facts, scenarios[at].conditions[index], row, index, item));
    return `'${scenarioName(at)}'${tests.length > 0 ? `[${tests.join("\n  and ")}]` : ""}`;
  });
  const possible = lets.declare("possible", lines(columns));
  const lacking = needed.map((fact, index) => {
    const rows = [...conditions.keys()].filter((row) => conditions[row].fact === fact);
    const needing = all.filter((at) => rows.some((row) => "test" in scenarios[at].conditions[row]));
    const value = `if (empty(${values[index]})) then ${sequenceOf(needing.map(scenarioName))} else ()`;
    return lets.declare(`lacking ${values[index]}`, value);
  });
  const open = lets.declare("open", `distinct-values((${lacking.join(", ")}))[. = ${possible}]`);
  const matched = lets.declare("matched", `${possible}[not(. = ${open})]`);
  const cells = outputs.map((row, at) => cellsOf(facts, meaning, row, at));
  const decisive =
    hitPolicy === "unique"
      ? open
      : lets.declare("decisive", `${open}[empty(${matched}) or ${wouldChange(meaning, possible, matched, cells)}]`);
  const missing = lets.declare(
    "missing",
    lines(needed.map((fact, at) => `${stringLiteral(wordsFor(fact))}[${lacking[at]} = ${decisive}]`)),
  );
  const lack = `'The message lacks ' || ${paths.call("listed", missing)} || ', which could change the decision.'`;
  const reasons = [
    ...asked.flatMap((fact) => outsideDomain(facts, fact)),
    ...breaches(facts, meaning, matched, cells),
    `if (exists(${decisive}))\n  then ${lack} else ()`,
  ];
  const why = lets.declare("undetermined", `${lines(reasons)}[1]`);
  const hits = hitPolicy === "first" || hitPolicy === "priority" ? `${matched}[1]` : matched;
  const fallback = outputs.some((row) => row.default !== undefined)
    ? `if (empty(${possible})) then ${DEFAULT} else `
    : "";
  const taken = lets.declare("taken", `if (exists(${why})) then () else ${fallback}${hits}`);
  return { possible, why, taken, cells };
}
