/** The worker's side of a batch. It works in short turns, so that other work in its lane can come between them. */
import { type Problem, refuse, startOf } from "../../engine/problem.js";
import { phaseName } from "../../engine/schematron/phases.js";
import type { Program } from "../../engine/schematron/program.js";
import { validate } from "../../engine/schematron/validate.js";
import { decode } from "../../engine/tree/encoding.js";
import { parseMessage } from "../../engine/tree/message.js";
import { readDisk } from "../../library/disk.js";
import { messagesIn } from "../../library/message-files.js";
import { type Verdict, unreadable, verdictOn } from "../../reports/verdict.js";
import type { BatchRequest } from "../../../preload/features/batch.js";
import { reasonFor } from "../disk.js";
import { Rules } from "../engine-rules.js";
import { withLineFeeds } from "../line-ends.js";
import { orElse, type Workbench } from "./workbench.js";

export interface BatchPlan {
  readonly files: readonly string[];
  readonly title: string | undefined;
  readonly phase: string;
}

export interface BatchTasks {
  /** Keeps the compiled rules for `batchTurn`. */
  planBatch(request: BatchRequest): BatchPlan | { readonly refused: string; readonly problem?: Problem };
  /** The verdicts on as many of the files as one turn allows, and at least the first. */
  batchTurn(files: readonly string[]): Verdict[];
}

const TURN_MILLISECONDS = 120;

export function batchTasks({ texts, monitor }: Workbench): BatchTasks {
  /** Its own, so that compiling edited rules for another task leaves the running program alone. */
  const compiler = new Rules(texts);
  let planned: { readonly program: Program; readonly phase: string } | undefined;

  /** An open message as it stands in the editor. The others pass by the cache, which a folder would only flush. */
  function read(file: string): string {
    if (texts.version(file) > 0) return texts.text(file);
    let bytes: Uint8Array;
    try {
      bytes = readDisk(file);
    } catch (error) {
      refuse(startOf(file), "unreadable-file", `Cannot read the message: ${reasonFor(error)}.`);
    }
    return withLineFeeds(decode(bytes, file).text);
  }

  const refusal = (problems: readonly Problem[]): { refused: string; problem?: Problem } => {
    const problem = problems.find(({ severity }) => severity === "error");
    return { refused: `The rules cannot run. ${problem?.text ?? ""}`, problem };
  };

  return {
    planBatch(request) {
      let files: string[];
      try {
        files = messagesIn(request.folder);
      } catch (error) {
        return { refused: `The folder cannot be read. ${reasonFor(error)}` };
      }
      if (files.length === 0) return { refused: "There are no XML or JSON files in this folder." };
      const { program, problems } = compiler.compile(request.rules);
      if (!program) return refusal(problems);
      return orElse(() => {
        planned = { program, phase: phaseName(program, request.phase) };
        return { files, title: program.schema.title, phase: planned.phase };
      }, refusal);
    },
    batchTurn(files) {
      if (!planned) throw new Error("The engine was restarted.");
      const { program, phase } = planned;
      const verdicts: Verdict[] = [];
      const end = performance.now() + TURN_MILLISECONDS;
      monitor.start();
      for (const file of files) {
        const start = performance.now();
        const judge = (): Verdict => {
          const onProgress = (fraction: number): void => monitor.progress(fraction);
          const outcome = validate(program, parseMessage(read(file), file), { phase, onProgress });
          return verdictOn(file, outcome, performance.now() - start);
        };
        verdicts.push(orElse(judge, (problems) => unreadable(file, problems)));
        if (performance.now() > end) break;
      }
      return verdicts;
    },
  };
}
