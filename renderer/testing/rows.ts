/** What the Tests panel lists, and how it counts. */
import type { Problem } from "../../main/authoring/protocol.js";
import type { AssertionCoverage, SuiteResult, TestResult, TestStatus } from "../../main/testing/results.js";
import { matcher, nameOf } from "../state/names.js";

/** `problems` counts the errors that kept tests from running. */
export type Tally = Readonly<Record<TestStatus | "problems", number>>;

export type Row = { readonly key: string } & ({ readonly test: TestResult } | { readonly problem: Problem });

/** Many files of tests may share one broken rule set. */
function problemsIn(suites: readonly SuiteResult[]): Map<string, Problem> {
  const problems = suites.flatMap((suite) => suite.problems);
  return new Map(problems.map((problem) => [`${problem.file} ${problem.from} ${problem.text}`, problem]));
}

export function tallyOf(suites: readonly SuiteResult[]): Tally {
  const problems = [...problemsIn(suites).values()].filter(({ severity }) => severity === "error").length;
  const tally = { passed: 0, failed: 0, skipped: 0, problems };
  for (const { results } of suites) for (const { status } of results) tally[status]++;
  return tally;
}

const RANKS: Readonly<Record<TestStatus, number>> = { failed: 0, skipped: 1, passed: 2 };

const wordsOf = ({ status, description, headings, clause, place, judgements }: TestResult): string =>
  [status, description, ...headings, clause, nameOf(place.file), ...judgements.map((each) => each.expected)].join(" ");

/** What needs attention comes first. A test keeps its key when its result changes. */
export function rowsOf(suites: readonly SuiteResult[], filter: string): Row[] {
  const matches = matcher(filter);
  const problems = [...problemsIn(suites)].map(([key, problem]) => ({ key, problem }));
  const tests = suites
    .flatMap(({ file, results }) => results.map((test, index) => ({ key: `${file} ${index}`, test })))
    .filter(({ test }) => matches(wordsOf(test)))
    .sort((a, b) => RANKS[a.test.status] - RANKS[b.test.status]);
  return [...problems, ...tests];
}

/** The least covered first. Each has a shape of its own: `glyph` is the icon's character. */
export const REACHES = [
  { label: "Never reached", icon: "circle-slash", glyph: "\ueabd", tone: "error" },
  { label: "Only seen passing", icon: "check", glyph: "\ueab2", tone: "warning" },
  { label: "Only seen failing", icon: "close", glyph: "\uea76", tone: "warning" },
  { label: "Seen passing and failing", icon: "check-all", glyph: "\uebb1", tone: "success" },
] as const;

export const rankOf = ({ passed, failed }: AssertionCoverage): number => (passed > 0 ? 1 : 0) + (failed > 0 ? 2 : 0);

export const reachOf = (assertion: AssertionCoverage): (typeof REACHES)[number] => REACHES[rankOf(assertion)];

export function coverageRows(coverage: readonly AssertionCoverage[], filter: string): AssertionCoverage[] {
  const matches = matcher(filter);
  return coverage
    .filter((each) => matches(`${each.id ?? ""} ${each.text} ${reachOf(each).label}`))
    .sort((a, b) => rankOf(a) - rankOf(b));
}
