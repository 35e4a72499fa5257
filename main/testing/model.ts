/** The one model of a rule test. Each format has a small reader that gives it, and one runner runs it. */
import type { Place, Problem } from "../engine/problem.js";
import type { Compilation } from "../engine/schematron/compile.js";
import type { Program } from "../engine/schematron/program.js";
import type { Outcome } from "../engine/schematron/validate.js";
import type { XNode } from "../engine/tree/node.js";
import type { Judgement, TestMessage } from "./results.js";

/** What a reader may use. Like the engine, this layer has no other way to files. */
export interface TestFiles {
  /** Throws a `ProblemError`, at `from` if it is given, if the file cannot be read. */
  text(file: string, from?: Place): string;
  exists(file: string): boolean;
  /** The file that an `href` in `base` names. Throws a `ProblemError` at `from` for a remote one. */
  resolve(href: string, base: string, from: Place): string;
  /** Evaluates a JSON Logic expression. The host loads its engine on demand. */
  jsonLogic(rule: unknown, data: unknown): unknown;
}

/** A file that may hold tests, parsed once for all the readers. JSON is both a tree, for places, and a value. */
export interface TestSource {
  readonly file: string;
  readonly text: string;
  readonly root: XNode;
  readonly json?: unknown;
  /** The rules that the user named, or else those that stand beside the file under the same name. */
  readonly rules: string | undefined;
}

export interface TestFormat {
  readonly name: string;
  recognises(source: TestSource): boolean;
  /** A fault in one case fails that case. It throws a `ProblemError` only if the file as a whole is unusable. */
  read(source: TestSource, files: TestFiles): readonly TestCase[];
}

export interface TestCase {
  readonly description: string;
  /** The headings or scenarios that it stands under, outermost first. */
  readonly headings: readonly string[];
  readonly place: Place;
  /** The clause of the standard that it tests. */
  readonly clause?: string;
  /** Either rules are run on a message, or the case judges itself: it is skipped, is malformed, or needs no rules. */
  readonly trial: Trial | (() => readonly Judgement[]);
}

export interface Trial {
  readonly rules: string;
  readonly phase?: string;
  readonly params?: Readonly<Record<string, string>>;
  /** Throws a `ProblemError` if the message cannot be made. */
  message(): TestMessage;
  readonly expectations: readonly Expectation[];
}

export interface Observation {
  readonly compilation: Compilation;
  readonly program: Program;
  readonly message: XNode;
  readonly outcome: Outcome;
}

export interface Expectation {
  judge(seen: Observation): Judgement;
  /** Only an expectation that has this can be met by a message that could not be read or validated. */
  judgeRefusal?(problems: readonly Problem[], program: Program): Judgement;
}
