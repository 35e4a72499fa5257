import { Files, type Reader } from "../files.js";
import { activityOn, guarded } from "../guard.js";
import { type Problem, ProblemError } from "../problem.js";
import type { XNode } from "../tree/node.js";
import { Assembly, type LoadedFile } from "./assemble.js";
import { CodeCache } from "./code-cache.js";
import { type CompileOptions, Environment } from "./environment.js";
import { expand } from "./expand.js";
import { type Program, compileProgram } from "./program.js";
import type { Schema } from "./schema.js";
import { LookUpFiles } from "./validation-run.js";

/** The expressions are compiled when `problems`, `program` or `draft` is first read, since editing needs none of them. */
export interface Compilation {
  /** The main file, then those that it brings in. */
  readonly files: readonly LoadedFile[];
  readonly inclusions: readonly { readonly at: XNode; readonly target: XNode }[];
  /** By file, then by place. */
  readonly problems: readonly Problem[];
  readonly schema?: Schema;
  /** Absent if there are errors. */
  readonly program?: Program;
  /** The program even if there are errors. An expression that has one raises it when it is evaluated. */
  readonly draft?: Program;
}

/** Each edit leaves an expression behind in the cache, so it starts afresh now and then. */
const COMPILATIONS_PER_CACHE = 1000;

/** Compiles rules again and again, redoing only the files and the expressions that have changed. */
export class RulesCompiler {
  private readonly files: Files;
  private cache = new CodeCache();
  private compilations = 0;

  constructor(
    read: Reader,
    private readonly options: CompileOptions = {},
  ) {
    this.files = new Files(read);
  }

  /** Does not throw for anything that is wrong with the rules. */
  compile(file: string): Compilation {
    if (++this.compilations % COMPILATIONS_PER_CACHE === 0) this.cache = new CodeCache();
    // An abstract item is compiled for each use, and would repeat its problems.
    const found = new Map<string, Problem>();
    const report = (problem: Problem): void =>
      void found.set(`${problem.file} ${problem.from} ${problem.text}`, problem);
    const hasErrors = (): boolean => [...found.values()].some(({ severity }) => severity === "error");

    const assembly = new Assembly(file, this.files, report);
    const attempt = <T>(work: () => T): T | undefined => {
      try {
        return guarded(activityOn(file, "Compiling"), work);
      } catch (error) {
        if (!(error instanceof ProblemError)) throw error;
        error.problems.forEach(report);
        return undefined;
      }
    };
    const root = attempt(() => assembly.assemble());
    // What a missing file would have declared would be reported as missing too, hiding the cause.
    const reportLater = hasErrors() ? (): void => undefined : report;
    const schema = root && attempt(() => expand(root, reportLater));
    const environment =
      schema && attempt(() => new Environment(schema, assembly, this.cache, this.options, reportLater));

    let compiled: Pick<Compilation, "problems" | "program" | "draft"> | undefined;
    const compile = (): NonNullable<typeof compiled> => {
      const draft = environment && attempt(() => compileProgram(environment, new LookUpFiles(this.files, file)));
      const order = [...assembly.files.keys()];
      const problems = [...found.values()].sort(
        (a, b) => order.indexOf(a.file) - order.indexOf(b.file) || a.from - b.from,
      );
      return { problems, program: hasErrors() ? undefined : draft, draft };
    };
    return {
      files: [...assembly.files.values()],
      inclusions: assembly.inclusions,
      schema,
      get problems() {
        return (compiled ??= compile()).problems;
      },
      get program() {
        return (compiled ??= compile()).program;
      },
      get draft() {
        return (compiled ??= compile()).draft;
      },
    };
  }
}
