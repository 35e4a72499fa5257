/** Test cases that pin what a table decides, for each scenario and at each boundary. */
import type { Schema } from "../../engine/schematron/schema.js";
import { valuesWords } from "./analysis/notation.js";
import { probesOf } from "./analysis/probes.js";
import { rowName, scenarioName } from "./bind.js";
import { stateWord } from "./cells.js";
import { type Decision, decide, wordsFor } from "./decide.js";
import type { Example, Meaning } from "./meaning.js";
import { messageFor, needsXml } from "./messages.js";

/** The keys of a case in a tests file, less its message. */
export interface TableExpectation {
  /** What it expects, in words. */
  readonly words: string;
  readonly rule: string;
  readonly phase?: string;
  readonly result?: "pass" | "fail";
  readonly text?: string;
  readonly revisions?: readonly { readonly new: string }[];
}

export interface TableCase {
  readonly description: string;
  readonly example: Example;
  /** JSON, unless the table needs XML. */
  readonly message: string;
  readonly expected: readonly TableExpectation[];
}

const LISTS = new Set(["rule-order", "output-order", "collect"]);

/** No expectation names a scenario, so columns can be moved, added and merged. */
function expectedOf(meaning: Meaning, id: string, { status, outputs }: Decision): TableExpectation[] {
  if (status === "no-match") return [{ words: "no scenario matches", rule: `${id}-no-match`, result: "fail" }];
  if (status === "undetermined") return [{ words: "it is undetermined", rule: `${id}-undetermined`, result: "fail" }];
  const rows = [...meaning.conditions, ...meaning.outputs];
  return meaning.outputs.map(({ fact, test }, row): TableExpectation => {
    const name = rowName("outputs", row);
    const rule = `${id}-${name}`;
    const cells = outputs.filter((output) => output.row === row).map(({ cell }) => cell);
    if (cells.length === 0) return { words: `output ${name} is not given`, rule, result: "pass" };
    const isQuoted = fact.type === "text" && meaning.hitPolicy !== "collect-count";
    const said = cells
      .map((cell) =>
        cell.kind === "state" ? stateWord(cell.state, "outputs") : isQuoted ? `"${cell.value}"` : cell.value,
      )
      .join(", ");
    if (test) return { words: `output ${name} is "${said}"`, rule, result: "fail", text: `(${said}):` };
    const words = `${wordsFor(fact)} is ${said}`;
    // Where another row has the same fact, a revision could change nothing, or be in a conflict.
    const isOneRevision = !LISTS.has(meaning.hitPolicy) && rows.filter((other) => other.fact === fact).length === 1;
    return isOneRevision && cells[0].kind === "value"
      ? { words, rule, revisions: [{ new: cells[0].value }] }
      : { words, rule, result: "fail", text: ` is ${said}.` };
  });
}

/** The phase that tests must ask for to run a pattern: none if the default runs it, else the first that does. */
export function phaseFor({ defaultPhase = "#ALL", phases }: Schema, id: string): string | undefined {
  const running = phases.filter(({ active }) => active.has(id)).map((phase) => phase.id);
  return defaultPhase === "#ALL" || running.includes(defaultPhase) ? undefined : (running.at(0) ?? "#ALL");
}

/** `id` is that of the table's pattern. No two cases have the same message. */
export function casesFor(meaning: Meaning, id: string, phase?: string): TableCase[] {
  const format = needsXml(meaning) ? "xml" : "json";
  return probesOf(meaning).map(({ scenario, example, varied }) => {
    const change = varied ? `, but ${valuesWords(varied, example)}` : "";
    return {
      description: `${varied ? "Like scenario" : "Scenario"} ${scenarioName(scenario)}${change}`,
      example,
      message: messageFor(meaning, example, format),
      expected: expectedOf(meaning, id, decide(meaning, example)).map((each) => ({ ...each, phase })),
    };
  });
}
