/** The worker's side of a run of tests. It works in short turns, so that other work in its lane can come between. */
import { basename } from "node:path";
import type { ValidationRequest } from "../../authoring/protocol.js";
import { type Problem, ProblemError } from "../../engine/problem.js";
import { revise } from "../../engine/revise/revise.js";
import { type Compilation, RulesCompiler } from "../../engine/schematron/compile.js";
import { validate } from "../../engine/schematron/validate.js";
import { loadXQuery } from "../../library/xquery.js";
import { testFilesOver } from "../../library/test-files.js";
import { stemOf } from "../../testing/discover.js";
import { keepAsTest } from "../../testing/keep.js";
import type { AssertionCoverage, SuiteResult } from "../../testing/results.js";
import { TestRunner, type ViolationsIn } from "../../testing/run.js";
import { stampOf } from "../stamps.js";
import { orElse, type Workbench } from "./workbench.js";
import { compileXsd, xsdRefusal } from "./xsd.js";

interface Turn {
  readonly suites: readonly SuiteResult[];
  /** How each file stood on the disk just before it was read. */
  readonly stamps: ReadonlyMap<string, string>;
  readonly coverage?: readonly AssertionCoverage[];
  readonly isBlocked?: true;
}

export interface TestingTasks {
  /** Starts a run. `rules` serve the tests that have none of their own. It gives the files that `xsd` was read from. */
  planTests(
    rules: string,
    files: readonly string[],
    xsd: string | undefined,
  ): Promise<{ readonly read: readonly string[]; readonly refused?: string }>;
  /** Runs as many of the files that are left as one turn allows, and at least one. */
  testsTurn(): Turn;
  keepAsTest(request: ValidationRequest, tests: string): { readonly text: string } | { readonly refused: string };
}

const TURN_MILLISECONDS = 120;
const MOST_COMPILERS = 8;

const clock = (): number => performance.now();

const refusal = ([{ file, line, text }]: readonly Problem[]): { refused: string } => ({
  refused: `${basename(file)}:${line}: ${text}`,
});

export function testingTasks({ texts, compiler, monitor }: Workbench): TestingTasks {
  /** They outlast a run, so that the next compiles only the expressions that have been edited. */
  const compilers = new Map<string, RulesCompiler>();
  let stamps = new Map<string, string>();
  let isBlocked = false;
  let planned: { readonly runner: TestRunner; readonly rules: string; readonly left: string[] } | undefined;

  function read(file: string): string | Uint8Array {
    if (!stamps.has(file)) stamps.set(file, stampOf(file));
    return texts.content(file);
  }

  const files = testFilesOver(read);

  function compile(rules: string, params: Readonly<Record<string, string>> = {}): Compilation {
    const key = JSON.stringify([rules, params]);
    const known = compilers.get(key) ?? new RulesCompiler(read, { loadXQuery, params });
    if (compilers.size >= MOST_COMPILERS) compilers.clear();
    compilers.set(key, known);
    const compilation = known.compile(rules);
    if (!compilation.program && rules === planned?.rules && Object.keys(params).length === 0) isBlocked = true;
    return compilation;
  }

  function hasOwnRules(file: string, front: string): boolean {
    if (/\.xspec$/i.test(file)) return true;
    return stemOf(file) !== stemOf(front) && files.exists(`${stemOf(file)}.sch`);
  }

  return {
    async planTests(rules, left, xsdFile) {
      const structure = xsdFile === undefined ? undefined : await compileXsd(texts, xsdFile, compilers);
      const { xsd, used = [] } = structure ?? {};
      const parts = [...used].map(([part]) => part);
      if (structure && !xsd) return { read: parts, ...xsdRefusal(structure.problems) };
      stamps = new Map();
      isBlocked = false;
      const violationsIn: ViolationsIn | undefined =
        xsd && ((message, tested) => (tested === rules ? xsd.check(message).findings : []));
      planned = { runner: new TestRunner(files, compile, clock, violationsIn), rules, left: [...left] };
      return { read: parts };
    },
    testsTurn() {
      if (!planned) throw new Error("The engine was restarted.");
      const { runner, rules, left } = planned;
      const suites: SuiteResult[] = [];
      const end = clock() + TURN_MILLISECONDS;
      for (let file = left.shift(); file !== undefined; file = clock() < end ? left.shift() : undefined) {
        // The first case has compiled the rules, which a new worker would only have to do again.
        const onProgress = (): void => monitor.start();
        suites.push(runner.runFile(file, { rules: hasOwnRules(file, rules) ? undefined : rules, onProgress }));
        if (isBlocked) return { suites: [], stamps, isBlocked };
      }
      return { suites, stamps, ...(left.length === 0 && { coverage: runner.coverage() }) };
    },
    keepAsTest: ({ rules, message, phase }, tests) =>
      orElse(() => {
        const compilation = compiler.compile(rules);
        const { program, problems } = compilation;
        if (!program) throw new ProblemError(problems.filter(({ severity }) => severity === "error"));
        const onProgress = (fraction: number): void => monitor.progress(fraction);
        monitor.start();
        const root = texts.message(message);
        const outcome = validate(program, root, { phase, onProgress });
        const revised = revise(compilation, root, outcome);
        const description = basename(message).replace(/^untitled:/, "");
        const existing = files.exists(tests) ? texts.text(tests) : undefined;
        return {
          text: keepAsTest(existing, tests, { description, message: texts.text(message), outcome, revised, phase }),
        };
      }, refusal),
  };
}
