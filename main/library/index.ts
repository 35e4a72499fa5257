/** Rulewright as a library: compile rules once, then validate many messages. docs/library.md has examples. */
import { resolve } from "node:path";
import { type Problem, ProblemError } from "../engine/problem.js";
import { revise } from "../engine/revise/revise.js";
import type { Conflict, Revision } from "../engine/revise/revision.js";
import { RulesCompiler } from "../engine/schematron/compile.js";
import type { Finding } from "../engine/schematron/finding.js";
import { validate } from "../engine/schematron/validate.js";
import { parseMessage } from "../engine/tree/message.js";
import { toSvrl } from "../reports/svrl.js";
import { readDisk } from "./disk.js";
import { loadXQuery } from "./xquery.js";
import { adoptLimits } from "./limits.js";

export { type Place, type Problem, ProblemError } from "../engine/problem.js";
export type { Conflict, Revision } from "../engine/revise/revision.js";
export type { Finding, Note, Severity } from "../engine/schematron/finding.js";

/** Gives a file's text or bytes, or throws. Bytes are decoded as the file declares. */
export type Reader = (file: string) => string | Uint8Array;

export interface LoadOptions {
  /** Reads the rules, their includes and their look-up files. Without it they are read from the disk. */
  readonly read?: Reader;
  /** Values for the schema's top-level `param` and `let` elements. */
  readonly params?: Readonly<Record<string, string>>;
}

export interface CompileOptions extends LoadOptions {
  /** The name that problems show, and that relative `href`s start from. By default `rules.sch`. */
  readonly file?: string;
}

export interface ValidateOptions {
  /** The name that findings show, and that the message's relative references start from. By default `message`. */
  readonly file?: string;
  /** A phase's id, `#ALL` or `#ANY`. By default, the schema's default phase. */
  readonly phase?: string;
  /** Keeps the diagnostics in this language, where there are any. */
  readonly language?: string;
}

export interface Report {
  /** No finding is an error or fatal. */
  readonly valid: boolean;
  /** By pattern, then in document order. */
  readonly findings: readonly Finding[];
  /** The contexts that could not be evaluated on some node, and so did not match it. */
  readonly warnings: readonly Problem[];
  /** The id of the phase that ran, or `#ALL`. */
  readonly phase: string;
  svrl(): string;
}

export interface RunResult {
  /** The revised message, in its own format and without a byte-order mark. It is `null` if there is a conflict. */
  readonly text: string | null;
  readonly revisions: readonly Revision[];
  readonly printed: readonly string[];
  readonly conflicts: readonly Conflict[];
  /** No finding is an error or fatal. */
  readonly valid: boolean;
  /** The other findings, which are about the original message. */
  readonly findings: readonly Finding[];
}

export interface Ruleset {
  readonly phases: readonly string[];
  readonly warnings: readonly Problem[];
  /** Takes XML or JSON. Throws a `ProblemError` if it is malformed, or if the phase is unknown. */
  validate(message: string | Uint8Array, options?: ValidateOptions): Report;
  /** Applies the rules' actions. Throws as `validate` does, and if an action cannot be evaluated or made. */
  run(message: string | Uint8Array, options?: ValidateOptions): RunResult;
}

/** Compiles the rules in a file. Throws a `ProblemError`, with all the problems, if there is an error. */
export function loadRules(file: string, { read, params }: LoadOptions = {}): Ruleset {
  adoptLimits();
  const compilation = new RulesCompiler(read ?? readDisk, { params, loadXQuery }).compile(read ? file : resolve(file));
  const { program, problems } = compilation;
  if (!program) throw new ProblemError(problems);
  return {
    phases: program.schema.phases.map(({ id }) => id),
    warnings: problems,
    validate(message, { file: name = "message", phase, language } = {}) {
      const outcome = validate(program, parseMessage(message, name), { phase, language });
      const { valid, findings, warnings } = outcome;
      return { valid, findings, warnings, phase: outcome.phase, svrl: () => toSvrl(outcome) };
    },
    run(message, { file: name = "message", phase, language } = {}) {
      const root = parseMessage(message, name);
      const outcome = validate(program, root, { phase, language });
      const { text, revisions, printed, conflicts, findings, problems: failures } = revise(compilation, root, outcome);
      if (failures.length > 0) throw new ProblemError(failures);
      return { text, revisions, printed: printed.map((line) => line.text), conflicts, valid: outcome.valid, findings };
    },
  };
}

/** Compiles rules from their text. Throws as `loadRules` does. */
export function compileRules(
  rules: string | Uint8Array,
  { file = "rules.sch", read = readDisk, params }: CompileOptions = {},
): Ruleset {
  return loadRules(file, { params, read: (name) => (name === file ? rules : read(name)) });
}
