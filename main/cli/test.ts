import { mkdir } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import type { Reader } from "../engine/files.js";
import { type Problem, ProblemError, describeProblem, errorAt, startOf, warningAt } from "../engine/problem.js";
import { RulesCompiler } from "../engine/schematron/compile.js";
import { readDisk } from "../library/disk.js";
import { loadXQuery } from "../library/xquery.js";
import { pathFrom } from "../library/message-files.js";
import { testFilesOver } from "../library/test-files.js";
import type { Xsd } from "../library/xsd.js";
import { coverageJsonLine, coverageText, toLcov } from "../reports/coverage.js";
import { type Style, counted, printableName, printableXml } from "../reports/style.js";
import { testsJunit } from "../reports/tests-junit.js";
import { detailsText, suiteJsonLines, suiteText, totalsText } from "../reports/tests.js";
import { isNotTests } from "../testing/discover.js";
import { expectedFileOf, isContextName, recordingOf } from "../testing/formats/recorded.js";
import type { TestFiles } from "../testing/model.js";
import type { SuiteResult } from "../testing/results.js";
import { TestRunner } from "../testing/run.js";
import { reasonFor, writeAtomically } from "../workspace/disk.js";
import { rewrite } from "../workspace/form.js";
import { compileXsd } from "./job.js";
import { Status, namer, printProblems, wantsColour } from "./terminal.js";
import { type Candidate, candidatesFor, whyNoTests } from "./test-paths.js";
import { watch } from "./test-watch.js";

export interface TestFlags {
  readonly rules?: string;
  readonly xsd?: string;
  readonly format: "text" | "jsonl" | "junit";
  readonly filter?: string;
  readonly coverage?: boolean;
  readonly lcov?: string;
  readonly update?: boolean;
  readonly watch?: boolean;
}

const DEFAULT_LCOV = "lcov.info";

const print = (text: string): void => void process.stdout.write(text);

const warningsOf = ({ results }: SuiteResult): Problem[] =>
  results.flatMap(({ place, judgements }) =>
    judgements.flatMap(({ warning }) => (warning === undefined ? [] : warningAt(place, "doubtful-test", warning))),
  );

/** One run of all the tests. */
class Run {
  private readonly files: TestFiles;
  private readonly typed: readonly string[];
  private readonly style: Style;
  private readonly told = new Set<string>();
  private isTroubled = false;

  constructor(
    private readonly paths: readonly string[],
    private readonly flags: TestFlags,
    private readonly read: Reader,
  ) {
    this.files = testFilesOver(read);
    this.typed = [...paths, flags.rules, flags.xsd].filter((name) => name !== undefined);
    this.style = { colour: flags.format === "text" && wantsColour(), shown: namer(...this.typed) };
  }

  candidates(): Candidate[][] {
    const { rules } = this.flags;
    return this.paths.map((name) => candidatesFor(name, rules === undefined ? rules : resolve(rules), this.files));
  }

  async go(): Promise<Status> {
    let xsd: Xsd | undefined;
    try {
      if (this.flags.xsd !== undefined) xsd = await compileXsd(this.flags.xsd, this.read);
      return await this.runAll(xsd);
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      this.complain(error.problems);
      return Status.Trouble;
    } finally {
      xsd?.dispose();
    }
  }

  private async runAll(xsd: Xsd | undefined): Promise<Status> {
    const { format, update, coverage, lcov } = this.flags;
    const { style } = this;
    const started = new Date();
    if (update) await this.record();
    const runner = this.newRunner(xsd);
    const suites: SuiteResult[] = [];
    for (const suite of this.suites(runner)) {
      suites.push(suite);
      this.complain([...suite.problems, ...warningsOf(suite)]);
      if (format !== "junit") print((format === "text" ? suiteText : suiteJsonLines)(suite, style));
    }
    const results = suites.flatMap((suite) => suite.results);
    if (coverage || lcov !== undefined) {
      const assertions = runner.coverage();
      const file = lcov ?? DEFAULT_LCOV;
      if (format === "jsonl") print(coverageJsonLine(assertions, style));
      else this.tell(coverageText(assertions, style));
      const text = toLcov(assertions, (rules) => pathFrom(process.cwd(), rules));
      if (await this.write(resolve(file), text, writeAtomically)) this.tell(`Wrote ${printableName(file)}\n`);
    }
    if (format === "text") print(detailsText(results, style) + totalsText(suites));
    if (format === "junit") print(printableXml([...testsJunit(suites, started, style)].join("")));
    if (this.isTroubled) return Status.Trouble;
    return results.some(({ status }) => status === "failed") ? Status.Findings : Status.Clean;
  }

  /** Each file once. A path without tests, or a filter that matches none, gives a suite that says so. */
  private *suites(runner: TestRunner): Generator<SuiteResult> {
    const { filter } = this.flags;
    const done = new Map<string, SuiteResult>();
    const lacking = (name: string, text: string): SuiteResult => {
      const file = resolve(name);
      return { file, format: "", results: [], problems: [errorAt(startOf(file), "no-tests", text)] };
    };
    let isEmpty = true;
    for (const [index, candidates] of this.candidates().entries()) {
      let hasTests = false;
      for (const { file, rules, isFound } of candidates) {
        const key = JSON.stringify([file, rules]);
        const suite = done.get(key) ?? runner.runFile(file, { rules, filter });
        if (isFound && isNotTests(suite)) continue;
        const isShown = suite.results.length + suite.problems.length > 0;
        hasTests ||= isShown || suite.leftOut !== undefined;
        isEmpty &&= !isShown;
        if (isShown && !done.has(key)) yield suite;
        done.set(key, suite);
      }
      if (hasTests) continue;
      isEmpty = false;
      yield lacking(this.paths[index], whyNoTests(this.paths[index]));
    }
    if (isEmpty) yield lacking(this.paths[0], `No test has "${filter}" in its headings, description or clause.`);
  }

  /** Its own runner keeps these runs out of the coverage. */
  private async record(): Promise<void> {
    const runner = this.newRunner();
    const contexts = this.candidates()
      .flat()
      .filter(({ file }) => isContextName(file));
    if (contexts.length === 0) {
      const text = "--update has nothing to record, since there is no NAME.context.xml or NAME.context.json.";
      this.complain([warningAt(startOf(resolve(this.paths[0])), "nothing-to-record", text)]);
    }
    for (const { file, rules } of contexts) {
      const findings = runner.runFile(file, { rules, filter: this.flags.filter }).results.at(0)?.run?.findings;
      const expected = expectedFileOf(file);
      if (findings && (await this.write(expected, recordingOf(findings))))
        this.tell(`Recorded ${counted(findings.length, "finding")} in ${printableName(this.style.shown(expected))}\n`);
    }
  }

  private newRunner(xsd?: Xsd): TestRunner {
    return new TestRunner(
      this.files,
      (rules, params) => {
        const compilation = new RulesCompiler(this.read, { params, loadXQuery }).compile(rules);
        this.complain(compilation.problems);
        return compilation;
      },
      () => performance.now(),
      xsd && ((message) => xsd.check(message).findings),
    );
  }

  private async write(file: string, text: string, writer = rewrite): Promise<boolean> {
    try {
      await mkdir(dirname(file), { recursive: true });
      await writer(file, text);
      return true;
    } catch (error) {
      this.complain([errorAt(startOf(file), "unwritable-file", `Cannot write this. ${reasonFor(error)}`)]);
      return false;
    }
  }

  /** Words for people stay out of the output that programs read. */
  private tell(text: string): void {
    (this.flags.format === "text" ? process.stdout : process.stderr).write(text);
  }

  /** Many files of tests share their rules, and a problem in those is told once. */
  private complain(problems: readonly Problem[]): void {
    for (const problem of problems) {
      const line = describeProblem(problem);
      if (!this.told.has(line)) printProblems([problem], ...this.typed);
      this.told.add(line);
      this.isTroubled ||= problem.severity === "error";
    }
  }
}

export async function testCommand(paths: readonly string[], flags: TestFlags): Promise<Status> {
  const plain = new Run(paths, flags, readDisk);
  if (!flags.watch) return plain.go();
  return watch(
    (read) => new Run(paths, flags, read).go(),
    () => JSON.stringify(plain.candidates()),
  );
}
