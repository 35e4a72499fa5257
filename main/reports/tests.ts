/** The results of rule tests, for people and as JSON Lines. */
import { type Place, describeProblem } from "../engine/problem.js";
import type { Finding } from "../engine/schematron/finding.js";
import type { Judgement, SuiteResult, TestResult, TestStatus } from "../testing/results.js";
import { type Style, counted, jsonLine, paint, printable, printableName } from "./style.js";

const LABEL_WIDTH = "expected: ".length;

export const nameOf = ({ headings, description }: TestResult): string => [...headings, description].join(" › ");

export const isUnusable = ({ problems, results }: SuiteResult): boolean => results.length === 0 && problems.length > 0;

const hasNoTests = ({ problems }: SuiteResult): boolean => problems.some(({ code }) => code === "no-tests");

const having = (results: readonly TestResult[], status: TestStatus): TestResult[] =>
  results.filter((result) => result.status === status);

const at = ({ file, line, column }: Place, { shown }: Pick<Style, "shown">): string =>
  `${printableName(shown(file))}:${line}:${column}`;

const labelled = (label: string, text: string): string[] =>
  text.split("\n").map((line, index) => (index === 0 ? `${label}:` : "").padEnd(LABEL_WIDTH) + line);

const findingLine = ({ severity, id, kind, location, text }: Finding): string =>
  `${severity} ${id ?? kind} at ${location.replace(/Q\{[^}]*\}/g, "")}: ${text}`;

/** Why a test did not pass, in lines. */
export function reasonsOf({ status, judgements, clause, run }: TestResult, style: Pick<Style, "shown">): string[] {
  const reason = ({ status: own, expected, actual, about }: Judgement): string[] => {
    if (own === "passed") return [];
    if (own === "skipped") return labelled("skipped", expected === "" ? actual : `${expected}. ${actual}`);
    return [
      ...labelled("expected", expected),
      ...labelled("actual", actual),
      ...(about ? labelled("rule", at(about, style)) : []),
    ];
  };
  // A test that expects nothing is there to show what the rules give.
  const findings = status === "skipped" && judgements.every(({ expected }) => expected === "") && run?.findings;
  return [
    ...judgements.flatMap(reason),
    ...(findings ? labelled("findings", findings.map(findingLine).join("\n") || "none") : []),
    ...(clause === undefined ? [] : labelled("clause", clause)),
    ...(run?.message.isOwnFile ? labelled("message", style.shown(run.message.file)) : []),
  ];
}

/** One line for a file, as soon as it has run. */
export function suiteText(suite: SuiteResult, style: Style): string {
  const tones = { passed: "good", skipped: "warning", failed: "error" } as const;
  const counts = (["failed", "skipped", "passed"] as const).flatMap((status) => {
    const { length } = having(suite.results, status);
    return length === 0 ? [] : paint(style, tones[status], `${status} ${length}`);
  });
  const fault = hasNoTests(suite) ? "no tests" : "could not be used";
  const verdict = isUnusable(suite) ? paint(style, "error", fault) : counts.join(", ");
  return `${printableName(style.shown(suite.file))}: ${verdict}\n`;
}

/** The skipped tests, then the failed ones, which so stand nearest the end. Those that were refused have problems. */
export function detailsText(results: readonly TestResult[], style: Style): string {
  return [...having(results, "skipped"), ...having(results, "failed")]
    .filter(({ isRefused }) => !isRefused)
    .map((result) => {
      const place = paint(style, "strong", printable(`${at(result.place, style)}:`));
      const status = paint(style, result.status === "failed" ? "error" : "warning", `${result.status}:`);
      const reasons = reasonsOf(result, style).map((line) => `  ${printable(line)}\n`);
      return `\n${place} ${status} ${printableName(nameOf(result))}\n${reasons.join("")}`;
    })
    .join("");
}

/** Scripts read the last line, so it has one form and no colour. */
export function totalsText(suites: readonly SuiteResult[]): string {
  const results = suites.flatMap((suite) => suite.results);
  const [passed, failed, skipped] = (["passed", "failed", "skipped"] as const).map(
    (status) => having(results, status).length,
  );
  const unusable = suites.filter((suite) => isUnusable(suite) && !hasNoTests(suite)).length;
  const refused = results.filter(({ isRefused }) => isRefused).length;
  const lines = [
    unusable > 0 && `${counted(unusable, "file")} could not be used`,
    refused > 0 && `${counted(refused, "test")} could not be run`,
    skipped > 0 && `${skipped} skipped`,
    `${passed} passed, ${failed} failed`,
  ];
  return `\n${lines.filter(Boolean).join("\n")}\n`;
}

export function suiteJsonLines(suite: SuiteResult, { shown }: Pick<Style, "shown">): string {
  const file = shown(suite.file);
  const error = suite.problems.map((problem) => describeProblem({ ...problem, file: shown(problem.file) })).join("\n");
  const lines = isUnusable(suite)
    ? [{ file, status: "failed", error }]
    : suite.results.map(({ place, headings, description, clause, status, judgements, run }) => ({
        file: shown(place.file),
        line: place.line,
        column: place.column,
        headings,
        description,
        clause,
        status,
        expectations: judgements.map(({ about: _about, ...judgement }) => judgement),
        findings: run?.findings,
      }));
  return lines.map(jsonLine).join("");
}
