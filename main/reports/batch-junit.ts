/** A batch as tests: the rules are the suite and each message is a case, so a case keeps its name when it is mended. */
import { type Problem, describeProblem } from "../engine/problem.js";
import { type TestCase, type TestFault, toJunit } from "./junit.js";
import { type Batch, NO_RULE_FIRED, type ReportedFinding, type Verdict, isFailure, sentenceOf } from "./verdict.js";

function headline(finding: ReportedFinding): string {
  const text = sentenceOf(finding);
  return finding.id === null || text.includes(`[${finding.id}]`) ? text : `${text} [${finding.id}]`;
}

function caseOf({ file, status, findings, problems, rulesFired, milliseconds }: Verdict, { shown }: Batch): TestCase {
  const problemText = (problem: Problem): string => describeProblem({ ...problem, file: shown(problem.file) });
  const findingText = (finding: ReportedFinding): string =>
    [
      `${shown(finding.node.file)}:${finding.line}:${finding.column}: ${finding.severity}: ${headline(finding)}`,
      ...finding.diagnostics.map(({ text }) => `  note: ${text}`),
      `  at: ${finding.location}`,
      `  ${finding.kind === "xsd" ? "schema" : "rule"}: ${shown(finding.source.file)}:${finding.source.line}:${finding.source.column}`,
    ].join("\n");
  const common = { name: shown(file), file: shown(file), seconds: milliseconds / 1000 };
  if (status === "unreadable") {
    const [{ text: message, code: type, line }] = problems;
    return { ...common, line, fault: { kind: "error", message, type, details: problems.map(problemText).join("\n") } };
  }
  const failures = findings.filter(isFailure);
  const first = failures.find(({ kind }) => kind === "error") ?? failures.at(0);
  const fault: TestFault | undefined = first && {
    kind: first.kind === "error" ? "error" : "failure",
    message: headline(first) + (failures.length > 1 ? ` (and ${failures.length - 1} more)` : ""),
    type: first.code ?? first.assertion,
    details: failures.map(findingText).join("\n"),
  };
  const remarks = [
    ...findings.filter((finding) => !isFailure(finding)).map(findingText),
    ...problems.map(problemText),
    ...(rulesFired === 0 ? [NO_RULE_FIRED] : []),
  ];
  return { ...common, line: first?.line, fault, output: remarks.join("\n") };
}

export function batchJunit(batch: Batch): Iterable<string> {
  const { rules, title, phase, started, shown } = batch;
  const fault = { kind: "skipped", message: "The run ended before this message." } as const;
  const cases = [
    ...batch.verdicts.map((verdict) => caseOf(verdict, batch)),
    ...batch.skipped.map((file) => ({ name: shown(file), file: shown(file), fault })),
  ];
  return toJunit(title ?? shown(rules), [{ name: shown(rules), started, properties: { phase }, cases }]);
}
