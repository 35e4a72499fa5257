/** Reads NAME.tests.json. The format is in docs/tests.md. */
import { type Problem, ProblemError, describeProblem, refuse, startOf } from "../../engine/problem.js";
import { didYouMean } from "../../engine/spelling.js";
import { type ExpectedRevision, expectPrinted, expectRevisions } from "../expectations-actions.js";
import { type Expected, type ExpectedError, RULE_RESULTS, expectError, expectResult } from "../expectations.js";
import type { TestCase, TestFiles, TestFormat, TestSource, Trial } from "../model.js";
import type { Judgement, TestMessage } from "../results.js";
import { isMarkup, withChanges } from "./own-changes.js";
import {
  CASE_SHAPE,
  ERROR_SHAPE,
  REVISION_SHAPE,
  type TestsFile,
  type Written,
  isSettings,
  openTests,
  problemsIn,
} from "./own-shape.js";

const SUFFIX = /\.tests\.json$/i;

/** A case whose shape has been checked. */
interface Stated extends Expected {
  readonly error?: ExpectedError;
  readonly phase?: string;
  readonly printed?: readonly string[];
}

/** A number keeps its digits. */
const revisionOf = ({ parts }: Written): ExpectedRevision =>
  Object.fromEntries(parts.map(({ key, string, text }) => [key, string ?? (text === "null" ? null : text)]));

export const ownFormat: TestFormat = {
  name: "Rulewright",

  recognises({ file, json, rules }: TestSource): boolean {
    if (!Array.isArray(json)) return false;
    const cases = json.filter(
      (item): item is Record<string, unknown> => typeof item === "object" && item !== null && "rule" in item,
    );
    if (rules !== undefined) return SUFFIX.test(file) || cases.length > 0;
    // Without rules it is JSON Logic, where a string gives itself. So an id with one of our results has lost its rules.
    return cases.some(
      ({ rule, result }) =>
        typeof rule === "string" && rule !== result && RULE_RESULTS.some((known) => known === result),
    );
  },

  read({ file, text, rules }: TestSource, files: TestFiles): TestCase[] {
    const tests = openTests(file, text);
    if (rules === undefined)
      refuse(
        startOf(file),
        "no-rules",
        "These tests have no rules. Put NAME.tests.json beside NAME.sch, or name the rules with --rules.",
      );
    let headings: string[] = [];
    return tests.array.parts.flatMap((item): TestCase[] => {
      if (item.string !== undefined) headings = [item.string];
      if (item.string !== undefined || isSettings(item)) return [];
      const { place } = item;
      const description = item.get("description")?.string ?? `The case on line ${place.line}`;
      const trial = trialOf(item, rules, tests, files);
      return [{ description, headings, place, clause: item.get("clause")?.string, trial }];
    });
  },
};

const failure = (problem: Problem): Judgement => ({
  status: "failed",
  expected: "a case that can be run",
  actual: describeProblem(problem),
});

function trialOf(item: Written, rules: string, tests: TestsFile, files: TestFiles): TestCase["trial"] {
  const problems = problemsOf(item, tests);
  if (problems.length > 0) return () => problems.map(failure);
  const { error, phase, printed, ...expected } = item.value as Stated;
  const base = item.get("data") ?? tests.templates.get(item.get("template")?.string ?? "") ?? item;
  const message = (): TestMessage => messageOf(base, item, files);
  const revisions = item.get("revisions")?.parts.map(revisionOf);
  const expectations = [
    ...(item.get("result") ? [expectResult(expected)] : []),
    ...(revisions ? [expectRevisions(expected.rule, revisions)] : []),
    ...(printed ? [expectPrinted(expected.rule, printed)] : []),
  ];
  if (!error) return { rules, phase, message, expectations } satisfies Trial;
  // A fault in the case itself must not pass for the error that it expects.
  try {
    const made = message();
    return { rules, phase, message: () => made, expectations: [expectError(expected, error), ...expectations] };
  } catch (thrown) {
    if (!(thrown instanceof ProblemError)) throw thrown;
    return () => thrown.problems.map(failure);
  }
}

function problemsOf(item: Written, { templates }: TestsFile): Problem[] {
  if (!item.isObject)
    return [item.problem("An item must be a heading, which is a string, or a case, which is an object.")];
  const [error, template] = [item.get("error"), item.get("template")];
  const problems = [...problemsIn(item, CASE_SHAPE), ...(error?.isObject ? problemsIn(error, ERROR_SHAPE) : [])];
  for (const revision of item.get("revisions")?.parts ?? [])
    if (revision.isObject) problems.push(...problemsIn(revision, REVISION_SHAPE));
  // A misspelt key would be reported again, as a missing one.
  if (problems.length > 0) return problems;
  const isAboutActions = ["revisions", "printed"].some((key) => item.get(key));
  const pins = ["count", "location", "text"].some((key) => item.get(key));
  for (const keys of [["description"], ["rule"], ["data", "template"], ["result", "error"]]) {
    const given = keys.filter((key) => item.get(key)).length;
    const names = keys.map((key) => `"${key}"`).join(" or ");
    if (given === 0 && keys[0] === "result" && isAboutActions && !pins) continue;
    if (given !== 1)
      problems.push(item.problem(given === 0 ? `A case needs ${names}.` : `A case has ${names}, not both.`));
  }
  const name = template?.string ?? "";
  if (template && !templates.has(name))
    problems.push(template.problem(`No template is called "${name}".${didYouMean(name, templates.keys())}`));
  const result = item.get("result")?.string;
  const makesNone = result === "pass" || result === "not_applicable";
  for (const pin of item.parts) {
    const needsFinding = pin.key === "location" || pin.key === "text" || (pin.key === "count" && pin.value !== 0);
    if (makesNone && needsFinding)
      problems.push(pin.problem(`"${pin.key}" is about findings, and the result "${result}" has none.`));
  }
  return problems;
}

function messageOf(base: Written, item: Written, files: TestFiles): TestMessage {
  const { string, place } = base;
  const isOwnFile = string !== undefined && !isMarkup(string);
  const file = isOwnFile ? files.resolve(string, place.file, place) : place.file;
  const original = isOwnFile ? files.text(file, place) : (string?.trimStart() ?? base.text);
  const text = withChanges(original, file, item);
  return text === original ? { file, text, isOwnFile } : { file: place.file, text, isOwnFile: false };
}
