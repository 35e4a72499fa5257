/** The worker's side of a batch. It works in short turns, so that other work in its lane can come between them. */
import { type Problem, refuse, startOf } from "../../engine/problem.js";
import { phaseName } from "../../engine/schematron/phases.js";
import type { Program } from "../../engine/schematron/program.js";
import { validate } from "../../engine/schematron/validate.js";
import { decode } from "../../engine/tree/encoding.js";
import { parseMessage } from "../../engine/tree/message.js";
import type { XNode } from "../../engine/tree/node.js";
import { readDisk } from "../../library/disk.js";
import { messagesIn } from "../../library/message-files.js";
import { withXsd } from "../../library/xsd-outcome.js";
import type { Xsd } from "../../library/xsd.js";
import { type Verdict, unreadable, verdictOn } from "../../reports/verdict.js";
import type { BatchRequest } from "../../../preload/features/batch.js";
import { reasonFor } from "../disk.js";
import { Rules } from "../engine-rules.js";
import type { Texts } from "../engine-texts.js";
import { withLineFeeds } from "../line-ends.js";
import { orElse, type Workbench } from "./workbench.js";
import { compileXsd, xsdRefusal } from "./xsd.js";

export interface BatchPlan {
  readonly files: readonly string[];
  readonly title: string | undefined;
  readonly phase: string;
}

export interface Refusal {
  readonly refused: string;
  readonly problem?: Problem;
}

export interface BatchTasks {
  /** Keeps the compiled rules for `batchTurn`. */
  planBatch(request: BatchRequest): Promise<BatchPlan | Refusal>;
  /** The verdicts on as many of the files as one turn allows, and at least the first. */
  batchTurn(files: readonly string[]): Verdict[];
}

const TURN_MILLISECONDS = 120;

/** An open message as it stands in the editor. The others pass by the cache, which a folder would only flush. */
function textOf(texts: Texts, file: string): string {
  if (texts.version(file) > 0) return texts.text(file);
  let bytes: Uint8Array;
  try {
    bytes = readDisk(file);
  } catch (error) {
    refuse(startOf(file), "unreadable-file", `Cannot read the message: ${reasonFor(error)}.`);
  }
  return withLineFeeds(decode(bytes, file).text);
}

export function refusal(problems: readonly Problem[], subject = "The rules"): Refusal {
  const problem = problems.find(({ severity }) => severity === "error");
  return { refused: `${subject} cannot run. ${problem?.text ?? ""}`, problem };
}

export function listFolder(folder: string): string[] | Refusal {
  try {
    const files = messagesIn(folder);
    return files.length > 0 ? files : { refused: "There are no XML or JSON files in this folder." };
  } catch (error) {
    return { refused: `The folder cannot be read. ${reasonFor(error)}` };
  }
}

/** Judges as many of the files as one turn allows, and at least the first. */
export function takeTurn<T>(
  { texts, monitor }: Workbench,
  files: readonly string[],
  judge: (file: string, read: () => XNode, onProgress: (fraction: number) => void) => T,
  onProblems: (file: string, problems: readonly Problem[]) => T,
): T[] {
  const answers: T[] = [];
  const end = performance.now() + TURN_MILLISECONDS;
  const onProgress = (fraction: number): void => monitor.progress(fraction);
  monitor.start();
  for (const file of files) {
    const work = (): T => judge(file, () => parseMessage(textOf(texts, file), file), onProgress);
    answers.push(orElse(work, (problems) => onProblems(file, problems)));
    if (performance.now() > end) break;
  }
  return answers;
}

export function batchTasks(bench: Workbench): BatchTasks {
  /** Its own, so that compiling edited rules for another task leaves the running program alone. */
  const compiler = new Rules(bench.texts);
  let planned: { readonly program: Program; readonly phase: string; readonly xsd?: Xsd } | undefined;

  return {
    async planBatch(request) {
      const files = listFolder(request.folder);
      if ("refused" in files) return files;
      const { program, problems } = compiler.compile(request.rules);
      if (!program) return refusal(problems);
      const structure = request.xsd === undefined ? undefined : await compileXsd(bench.texts, request.xsd, compiler);
      if (structure && !structure.xsd) return xsdRefusal(structure.problems);
      return orElse(() => {
        planned = { program, phase: phaseName(program, request.phase), xsd: structure?.xsd };
        return { files, title: program.schema.title, phase: planned.phase };
      }, refusal);
    },
    batchTurn(files) {
      if (!planned) throw new Error("The engine was restarted.");
      const { program, phase, xsd } = planned;
      return takeTurn(
        bench,
        files,
        (file, read, onProgress) => {
          const start = performance.now();
          const message = read();
          const outcome = validate(program, message, { phase, onProgress });
          return verdictOn(file, xsd ? withXsd(outcome, xsd.check(message)) : outcome, performance.now() - start);
        },
        unreadable,
      );
    },
  };
}
