/** The work of `validate` on one message, which is the same on the main thread and in a worker. */
import { resolve } from "node:path";
import type { Reader } from "../engine/files.js";
import { activityOn, guarded } from "../engine/guard.js";
import { limits } from "../engine/limits.js";
import { type Problem, ProblemError, errorAt } from "../engine/problem.js";
import { type RunProfile, profileRun } from "../engine/schematron/explain/profile.js";
import type { Program } from "../engine/schematron/program.js";
import { type Outcome, validate } from "../engine/schematron/validate.js";
import type { XNode } from "../engine/tree/node.js";
import { readDisk } from "../library/disk.js";
import { withXsd } from "../library/xsd-outcome.js";
import type { Xsd } from "../library/xsd.js";
import type { BatchFormat } from "../reports/batch.js";
import { toJsonLine, unreadJsonLine } from "../reports/jsonl.js";
import { printable, problemLine } from "../reports/style.js";
import { toSvrl } from "../reports/svrl.js";
import { toText } from "../reports/text.js";
import { type Verdict, unreadable, verdictOn } from "../reports/verdict.js";
import { pathOfMessage, readMessage } from "./messages.js";
import { Status, namer } from "./terminal.js";

export const FORMATS = ["text", "jsonl", "svrl", "html", "junit", "sarif"] as const;

/** These are one document, which is written after the last message. The others are streamed. */
export const isBatchFormat = (format: Job["format"]): format is BatchFormat =>
  format === "html" || format === "junit" || format === "sarif";

/** Plain data, so that it can be sent to a worker. */
export interface Job {
  readonly rules: string;
  readonly xsd: string | undefined;
  readonly messages: readonly string[];
  readonly input: Uint8Array | undefined;
  readonly params: Readonly<Record<string, string>>;
  readonly phase: string | undefined;
  readonly language: string | undefined;
  readonly format: (typeof FORMATS)[number];
  readonly colour: boolean;
  readonly explain: boolean;
  readonly profile: boolean;
}

export interface Answer {
  /** The message's position in the job. */
  readonly index: number;
  readonly output: string;
  readonly errors: string;
  readonly status: Status;
  /** In place of `output`, for a `BatchFormat`. */
  readonly verdict?: Verdict;
  readonly profile?: RunProfile;
}

/** What each thread compiles for itself. */
export interface Validators {
  readonly program: Program;
  readonly xsd: Xsd | undefined;
}

/** Throws a `ProblemError`. Only this loads libxml2. */
export async function compileXsd(file: string, read: Reader = readDisk): Promise<Xsd> {
  const library = await import("../library/xsd.js");
  return new library.Xsd(resolve(file), read);
}

export const clock = (): number => performance.now();

export function answer({ program, xsd }: Validators, job: Job, index: number): Answer {
  const { format, phase, language, explain } = job;
  const file = job.messages[index];
  const style = { colour: job.colour, shown: namer(file, job.rules) };
  let errors = "";
  const complain = (problems: readonly Problem[]): void => {
    for (const problem of problems) errors += problemLine(problem, style);
  };
  try {
    const options = { phase, language, onTrace: (text: string): void => void (errors += `${printable(text)}\n`) };
    let message: XNode | undefined;
    const read = (): XNode => (message ??= readMessage(file, job.input));
    const start = clock();
    const { outcome: ofRules, profile } = job.profile
      ? profileRun(program, read, options, clock)
      : { outcome: validate(program, read(), options), profile: undefined };
    const outcome = xsd ? withXsd(ofRules, xsd.check(read())) : ofRules;
    const failures = failuresOf(outcome, style.shown);
    complain([...outcome.warnings, ...failures]);
    const status = failures.length > 0 ? Status.Trouble : outcome.valid ? Status.Clean : Status.Findings;
    if (isBatchFormat(format)) {
      const verdict = structuredClone(verdictOn(pathOfMessage(file), outcome, clock() - start));
      return { index, output: "", errors, status, profile, verdict };
    }
    // An explanation evaluates parts of a test that the run passed over.
    const output = guarded(
      activityOn(pathOfMessage(file), explain ? "Explaining" : "Reporting"),
      () =>
        format === "jsonl"
          ? toJsonLine(file, outcome, explain)
          : format === "svrl"
            ? toSvrl(outcome)
            : toText(file, outcome, style, explain),
      explain ? limits.time : Infinity,
    );
    return { index, output, errors, status, profile };
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    complain(error.problems);
    const problems = error.problems.map((problem) => ({ ...problem, file: style.shown(problem.file) }));
    const output = format === "jsonl" ? unreadJsonLine(file, problems) : "";
    const verdict = isBatchFormat(format)
      ? structuredClone(unreadable(pathOfMessage(file), error.problems))
      : undefined;
    return { index, output, errors, status: Status.Trouble, verdict };
  }
}

/** One problem for each expression that could not be evaluated, at the first node where that happened. */
export function failuresOf({ findings }: Outcome, shown: (file: string) => string): Problem[] {
  const failures = new Map<string, Problem>();
  for (const { kind, source, node, code = "", text } of findings) {
    const key = kind === "error" ? `${source.file} ${source.from}` : undefined;
    if (key === undefined || failures.has(key)) continue;
    failures.set(
      key,
      errorAt(source, code, `This could not be evaluated at ${shown(node.file)}:${node.line}:${node.column}. ${text}`),
    );
  }
  return [...failures.values()];
}

const TURN_MILLISECONDS = 40;

/** Takes messages from the counter that all threads share, for one short turn. No answers means that none are left. */
export function takeTurn(validators: Validators, job: Job, counter: Int32Array): Answer[] {
  const answers: Answer[] = [];
  for (const end = performance.now() + TURN_MILLISECONDS; answers.length === 0 || performance.now() < end;) {
    const index = Atomics.add(counter, 0, 1);
    if (index >= job.messages.length) break;
    answers.push(answer(validators, job, index));
  }
  return answers;
}
