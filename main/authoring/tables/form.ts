/** The questions that some tables ask of a message, its answers, and what the tables then decide. */
import type { XNode } from "../../engine/tree/node.js";
import type { Primitive } from "../model/model.js";
import type { NodeRef } from "../protocol.js";
import { listedValues, rowName, scenarioName } from "./bind.js";
import { TYPE_WORDS } from "./cells-values.js";
import { canonicalValue, passes, stateWord } from "./cells.js";
import { decide, type Decision } from "./decide.js";
import type { Example, Fact, Meaning, Test } from "./meaning.js";
import { factsIn } from "./messages.js";

export interface FormFact {
  /** The same for one place in the message, whichever table asks. */
  readonly key: string;
  readonly question: string;
  readonly type: Primitive;
  /** What to type, in words. */
  readonly hint: string;
  readonly canRepeat: boolean;
  /** All the values that it can have, if they can be listed. */
  readonly choices?: readonly string[];
  /** The values that the cells name. */
  readonly suggestions: readonly string[];
  readonly values: readonly string[];
  readonly fault?: string;
  /** It is missing, and could change a decision. */
  readonly isNeeded: boolean;
}

export interface FormDecision {
  readonly pattern: NodeRef;
  readonly title: string;
  readonly status: Decision["status"] | "unfinished";
  readonly summary: string;
  readonly reason?: string;
  readonly outputs: readonly { readonly row: string; readonly sentence: string; readonly answer: string }[];
}

export interface TableForm {
  readonly facts: readonly FormFact[];
  readonly decisions: readonly FormDecision[];
}

export interface FormTable extends Pick<FormDecision, "pattern" | "title"> {
  readonly meaning?: Meaning;
  /** Why it has no meaning, or why that is not what runs. */
  readonly obstacle?: string;
}

export const factKey = ({ parameter, steps }: Fact): string => JSON.stringify([parameter.name, steps]);

const isList = (test: Test): boolean =>
  test.kind === "equals" || test.kind === "null" || (test.kind === "or" && test.tests.every(isList));

const namedIn = (test: Test): string[] => (test.kind === "not" ? namedIn(test.test) : listedValues(test));

function faultIn({ type, domain }: Fact, values: readonly string[]): string | undefined {
  const bad = values.find((value) => canonicalValue(value, type) === undefined);
  if (bad !== undefined) return `“${bad}” is not ${TYPE_WORDS[type][0]}.`;
  const outside = domain && values.find((value) => !passes(domain, value, type));
  return outside === undefined ? undefined : `“${outside}” is not among the values that the table allows.`;
}

function questionsOf(meaning: Meaning, example: Example, decision: Decision): FormFact[] {
  return meaning.conditions.map(({ fact }, row) => {
    const { question, type, canRepeat, domain } = fact;
    const values = example.get(fact) ?? [];
    const cells = meaning.scenarios.map(({ conditions }) => conditions[row]);
    const [noun, sample] = TYPE_WORDS[type];
    return {
      key: factKey(fact),
      question,
      type,
      hint: ["dateTime", "time", "duration"].includes(type) ? `such as ${sample}` : noun,
      canRepeat,
      choices: type === "boolean" ? ["true", "false"] : domain && isList(domain) ? listedValues(domain) : undefined,
      suggestions: type === "text" ? cells.flatMap((cell) => ("test" in cell ? namedIn(cell.test) : [])) : [],
      values,
      fault: faultIn(fact, values),
      isNeeded: decision.undetermined?.why === "missing" && decision.undetermined.facts.includes(fact),
    };
  });
}

function summaryOf({ status, matched }: Decision): string {
  if (status === "undetermined") return "Undetermined";
  if (status !== "decided") return `No scenario matches${status === "default" ? ", so the defaults apply" : ""}`;
  const names = new Intl.ListFormat("en-GB").format(matched.map(scenarioName));
  return matched.length === 1 ? `Scenario ${names} matches` : `Scenarios ${names} match`;
}

/** Without a message, every fact is missing. */
export function formOf(tables: readonly FormTable[], message: XNode | undefined): TableForm {
  const facts = new Map<string, FormFact>();
  const decisions = tables.map(({ pattern, title, meaning, obstacle }): FormDecision => {
    const unfinished = { pattern, title, status: "unfinished", summary: "No decision", reason: obstacle } as const;
    if (!meaning) return { ...unfinished, outputs: [] };
    const example: Example = message ? factsIn(meaning, message) : new Map();
    const decision = decide(meaning, example);
    for (const fact of questionsOf(meaning, example, decision)) {
      const first = facts.get(fact.key) ?? fact;
      facts.set(fact.key, {
        ...first,
        canRepeat: first.canRepeat || fact.canRepeat,
        suggestions: [...new Set([...first.suggestions, ...fact.suggestions])],
        isNeeded: first.isNeeded || fact.isNeeded,
      });
    }
    if (obstacle) return { ...unfinished, outputs: [] };
    const outputs = decision.outputs.map(({ row, cell }) => ({
      row: rowName("outputs", row),
      sentence: meaning.outputs[row].sentence,
      answer: cell.kind === "state" ? stateWord(cell.state, "outputs") : cell.value,
    }));
    const { status, undetermined } = decision;
    return { pattern, title, status, summary: summaryOf(decision), reason: undetermined?.text, outputs };
  });
  return { facts: [...facts.values()], decisions };
}
