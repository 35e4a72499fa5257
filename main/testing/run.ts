/** The one runner of rule tests. A fault in one case or file never stops the others. */
import { type Activity, guarded } from "../engine/guard.js";
import { type Place, type Problem, ProblemError, errorAt, startOf, warningAt } from "../engine/problem.js";
import type { Compilation } from "../engine/schematron/compile.js";
import type { Finding } from "../engine/schematron/finding.js";
import { validate } from "../engine/schematron/validate.js";
import { isJson, parseMessage } from "../engine/tree/message.js";
import type { XNode } from "../engine/tree/node.js";
import { parseXml } from "../engine/tree/parse-xml.js";
import { fileToUri } from "../engine/uri.js";
import { Coverage } from "./coverage.js";
import { openTests } from "./discover.js";
import type { Observation, TestCase, TestFiles, Trial } from "./model.js";
import type { AssertionCoverage, Judgement, SuiteResult, TestMessage, TestResult, TestStatus } from "./results.js";

export interface RunOptions {
  /** By default, those that the tests name, or that stand beside them. */
  readonly rules?: string;
  /** Runs only the cases that have this text in their headings, description or clause, in capitals or not. */
  readonly filter?: string;
  /** Called after each case, with a number from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
}

/** Gives the violations of an XSD in a message for these rules. Any of them fails its test, whatever that expects. */
export type ViolationsIn = (message: XNode, rules: string) => readonly Finding[];

type Verdict = Pick<TestResult, "judgements" | "isRefused" | "run">;
type Complain = (problems: readonly Problem[]) => void;

const problemsIn = (error: unknown, place: Place): readonly Problem[] =>
  error instanceof ProblemError
    ? error.problems
    : [
        errorAt(
          place,
          "test-fault",
          `This could not be run: ${error instanceof Error ? error.message : String(error)}`,
        ),
      ];

const failure = (expected: string, problems: readonly Problem[]): Judgement => ({
  status: "failed",
  expected,
  actual: problems[0].text + (problems.length > 1 ? ` (and ${problems.length - 1} more)` : ""),
});

const testAt = (place: Place) => (): Activity => ({ name: "The test", place });

const NOTHING_EXPECTED: Judgement = { status: "skipped", expected: "", actual: "It expects nothing yet." };

const statusOf = (judgements: readonly Judgement[]): TestStatus =>
  (["failed", "skipped"] as const).find((worst) => judgements.some(({ status }) => status === worst)) ?? "passed";

const matches = ({ headings, description, clause = "" }: TestCase, filter: string): boolean =>
  [[...headings, description].join(" › "), clause].some((name) => name.toLowerCase().includes(filter.toLowerCase()));

/** It compiles each set of rules once, so make a new runner when they have changed. */
export class TestRunner {
  private readonly compilations = new Map<string, Compilation>();
  private readonly reached = new Coverage();

  constructor(
    private readonly files: TestFiles,
    private readonly compile: (rules: string, params?: Readonly<Record<string, string>>) => Compilation,
    private readonly clock: () => number,
    private readonly violationsIn?: ViolationsIn,
  ) {}

  /** Does not throw for anything that is wrong with the tests, the rules or the messages. */
  runFile(file: string, { rules, filter = "", onProgress }: RunOptions = {}): SuiteResult {
    let name = "";
    let all: readonly TestCase[];
    try {
      const { source, format } = openTests(file, this.files, rules);
      name = format.name;
      all = format.read(source, this.files);
    } catch (error) {
      return { file, format: name, problems: problemsIn(error, startOf(file)), results: [] };
    }
    const cases = all.filter((each) => matches(each, filter));
    const problems = new Map<string, Problem>();
    const complain: Complain = (found) => {
      for (const problem of found) problems.set(`${problem.file} ${problem.from} ${problem.text}`, problem);
    };
    const results = cases.map((each, index) => {
      const result = this.runCase(each, complain);
      onProgress?.((index + 1) / cases.length);
      return result;
    });
    return {
      file,
      format: name,
      problems: [...problems.values()],
      results,
      leftOut: all.length - cases.length || undefined,
    };
  }

  /** Every assertion of the rules that have run so far. */
  coverage(): AssertionCoverage[] {
    return this.reached.list();
  }

  private runCase({ trial, ...about }: TestCase, complain: Complain): TestResult {
    const start = this.clock();
    let verdict: Verdict;
    try {
      verdict =
        typeof trial === "function"
          ? { judgements: guarded(testAt(about.place), trial) }
          : this.runTrial(trial, about.place, complain);
    } catch (error) {
      const problems = problemsIn(error, about.place);
      complain(problems);
      verdict = { judgements: [failure("the test can be run", problems)], isRefused: true };
    }
    const judgements = verdict.judgements.length > 0 ? verdict.judgements : [NOTHING_EXPECTED];
    return { ...about, status: statusOf(judgements), ...verdict, judgements, milliseconds: this.clock() - start };
  }

  private runTrial(trial: Trial, place: Place, complain: Complain): Verdict {
    const { rules, phase, expectations } = trial;
    const compilation = this.compiled(trial);
    const { program, problems } = compilation;
    if (!program) throw new ProblemError(problems.filter(({ severity }) => severity === "error"));
    const made = trial.message();
    const run = { rules, phase, message: made };
    let seen: Observation;
    try {
      const message = made.isFragment
        ? parseXml(made.text, made.file, { fragment: true, baseUri: fileToUri(made.file) })
        : parseMessage(made.text, made.file);
      seen = { compilation, program, message, outcome: validate(program, message, { phase }) };
    } catch (error) {
      // Running out of time is not the refusal that a test may expect.
      if (!(error instanceof ProblemError) || error.problems[0].code === "timeout") throw error;
      const refusal = error.problems.map((problem) => placeIn(made, problem, place));
      const judgements = expectations.flatMap((expectation) => expectation.judgeRefusal?.(refusal, program) ?? []);
      if (judgements.length > 0 && judgements.length === expectations.length) return { judgements, run };
      complain(refusal);
      return { judgements: [...judgements, failure("the message can be validated", refusal)], isRefused: true, run };
    }
    this.reached.add(seen.outcome);
    const judgements = [
      ...guarded(testAt(place), () => expectations.map((expectation) => expectation.judge(seen))),
      ...this.againstXsd(seen.message, run, place, complain),
    ];
    const hasPassed = judgements.length > 0 && statusOf(judgements) === "passed";
    return { judgements, run: hasPassed ? run : { ...run, findings: seen.outcome.findings } };
  }

  /** A valid message gets no judgement, since that alone must not make a test pass. */
  private againstXsd(
    message: XNode,
    { rules, message: made }: { rules: string; message: TestMessage },
    place: Place,
    complain: Complain,
  ): Judgement[] {
    if (!this.violationsIn) return [];
    if (!made.isFragment && isJson(made.text)) {
      const text = "Some of these tests have a message in JSON, which is not checked against the XSD.";
      complain([warningAt(startOf(place.file), "xsd-on-json", text)]);
      return [];
    }
    const lines = this.violationsIn(message, rules).map(
      ({ line, location, text }) => `${made.isOwnFile ? `line ${line}` : location.replace(/Q\{[^}]*\}/g, "")}: ${text}`,
    );
    if (lines.length === 0) return [];
    return [{ status: "failed", expected: "the message is valid against the XSD", actual: lines.join("\n") }];
  }

  private compiled({ rules, params = {} }: Trial): Compilation {
    const key = JSON.stringify([rules, params]);
    let compilation = this.compilations.get(key);
    if (!compilation) {
      compilation = this.compile(rules, params);
      this.compilations.set(key, compilation);
      if (compilation.program) this.reached.include(compilation.program);
    }
    return compilation;
  }
}

/** The lines of a message that a case holds or builds are not those of its file, so its problems stand at the case. */
const placeIn = (message: TestMessage, problem: Problem, place: Place): Problem =>
  message.isOwnFile || problem.file !== message.file ? problem : { ...problem, ...place };
