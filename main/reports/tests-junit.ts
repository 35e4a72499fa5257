/** Rule tests as JUnit's XML: a suite for each file. */
import type { SuiteResult, TestResult } from "../testing/results.js";
import { type TestCase, type TestFault, toJunit } from "./junit.js";
import { type Style, problemLine } from "./style.js";
import { isUnusable, nameOf, reasonsOf } from "./tests.js";

type Names = Pick<Style, "shown">;

function faultOf(result: TestResult, names: Names): TestFault | undefined {
  const { status, judgements, isRefused } = result;
  const first = judgements.find((judgement) => judgement.status === status);
  if (status === "passed" || !first) return undefined;
  const details = reasonsOf(result, names).join("\n");
  if (status === "skipped") return { kind: "skipped", message: first.actual, details };
  if (isRefused) return { kind: "error", message: first.actual, details };
  return { kind: "failure", message: `Expected: ${first.expected}. Actual: ${first.actual}`, details };
}

function casesOf(suite: SuiteResult, names: Names): TestCase[] {
  const file = names.shown(suite.file);
  if (isUnusable(suite)) {
    const [{ text: message, code: type }] = suite.problems;
    const details = suite.problems.map((problem) => problemLine(problem, names)).join("");
    return [{ name: file, file, fault: { kind: "error", message, type, details } }];
  }
  // CI servers merge the cases of a suite that have one name.
  const uses = new Map<string, number>();
  return suite.results.map((result) => {
    const name = nameOf(result);
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    return {
      name: use === 1 ? name : `${name} (${use})`,
      file: names.shown(result.place.file),
      line: result.place.line,
      seconds: result.milliseconds / 1000,
      fault: faultOf(result, names),
      output: result.judgements.flatMap(({ warning }) => warning ?? []).join("\n"),
    };
  });
}

export const testsJunit = (suites: readonly SuiteResult[], started: Date, names: Names): Iterable<string> =>
  toJunit(
    "Rule tests",
    suites.map((suite) => ({ name: names.shown(suite.file), started, cases: casesOf(suite, names) })),
  );
