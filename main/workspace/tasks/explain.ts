import type { ExplainApi, FileCounts } from "../../../preload/features/explain.js";
import type { ValidationRequest } from "../../authoring/protocol.js";
import { elementAt } from "../../authoring/rule-files.js";
import { type RuleCount, countsOf } from "../../engine/schematron/explain/counts.js";
import { Explainer } from "../../engine/schematron/explain/explainer.js";
import { profileRules, profileRun } from "../../engine/schematron/explain/profile.js";
import { whyNot } from "../../engine/schematron/explain/why-not.js";
import type { Program } from "../../engine/schematron/program.js";
import type { Outcome, ValidateOptions } from "../../engine/schematron/validate.js";
import { parseMessage } from "../../engine/tree/message.js";
import { type XNode, nodeAt } from "../../engine/tree/node.js";
import { loadXQuery } from "../../library/xquery.js";
import { outcomeOf } from "./outcomes.js";
import { orElse, type Workbench } from "./workbench.js";

export type ExplainTasks = {
  readonly [T in Exclude<keyof ExplainApi, "stopExplaining">]: (
    ...args: Parameters<ExplainApi[T]>
  ) => Awaited<ReturnType<ExplainApi[T]>>;
};

const SLOWEST = 25;

const clock = (): number => performance.now();

function byElement(counts: readonly RuleCount[]): Record<string, FileCounts> {
  const files: Record<string, FileCounts> = {};
  const inFile = (file: string): FileCounts => (files[file] ??= { rules: {}, assertions: {} });
  for (const rule of counts) {
    const { rules } = inFile(rule.source.file);
    const before = rules[rule.source.from] ?? null;
    rules[rule.source.from] = rule.active ? (before ?? 0) + rule.matched : before;
    for (const { source, passed, failed, errors } of rule.matched > 0 ? rule.assertions : []) {
      const { assertions } = inFile(source.file);
      const sums = assertions[source.from] ?? [0, 0, 0];
      assertions[source.from] = [sums[0] + passed, sums[1] + failed, sums[2] + errors];
    }
  }
  return files;
}

export function explainTasks({ texts, compiler, monitor }: Workbench): ExplainTasks {
  function withProgram<T>(
    { rules, phase }: ValidationRequest,
    work: (program: Program, options: ValidateOptions) => T | undefined,
  ): T | null {
    const { program } = compiler.compile(rules);
    const options = { phase, onProgress: (fraction: number) => monitor.progress(fraction) };
    return orElse(
      () => (program && work(program, options)) ?? null,
      () => null,
    );
  }

  const withOutcome = <T>(
    request: ValidationRequest,
    work: (outcome: Outcome, root: XNode) => T | undefined,
  ): T | null =>
    withProgram(request, (program, options) => {
      const message = texts.message(request.message);
      monitor.start();
      return work(outcomeOf(program, message, options), message);
    });

  return {
    counts: (request) => withOutcome(request, (outcome) => byElement(countsOf(outcome))),
    explain: (request, finding) =>
      withOutcome(request, (outcome) => new Explainer(outcome).finding(outcome.findings[finding])),
    whyNot: (request, assertion, node) =>
      withOutcome(request, (outcome, message) => {
        const element = elementAt(compiler.compile(request.rules), assertion);
        return element && whyNot(outcome, element, node === null ? undefined : nodeAt(message, node));
      }),
    profile: (request) =>
      withProgram(request, (program, options) => {
        const { rules, message } = request;
        const preparing = profileRules((file) => texts.content(file), rules, { loadXQuery }, clock);
        monitor.start();
        const { profile } = profileRun(program, () => parseMessage(texts.text(message), message), options, clock);
        return { ...preparing, ...profile, rules: profile.rules.slice(0, SLOWEST) };
      }),
  };
}
