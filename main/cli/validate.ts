import { once } from "node:events";
import { availableParallelism } from "node:os";
import { phaseName } from "../engine/schematron/phases.js";
import { counted } from "../reports/style.js";
import type { Job } from "./job.js";
import { listMessages, readInput } from "./messages.js";
import { answersTo } from "./pool.js";
import { Status, compileFile, printProblems, wantsColour } from "./terminal.js";

export interface ValidateFlags {
  readonly phase?: string;
  readonly param?: Readonly<Record<string, string>>;
  readonly lang?: string;
  readonly format: Job["format"];
  readonly jobs?: number;
}

export async function validateCommand(rules: string, names: readonly string[], flags: ValidateFlags): Promise<Status> {
  const { phase, format, param: params = {} } = flags;
  const { program, problems } = compileFile(rules, params);
  printProblems(problems, rules);
  if (!program) return Status.Trouble;
  phaseName(program, phase);
  const messages = listMessages(names);
  const job: Job = {
    rules,
    messages,
    input: await readInput(names),
    params,
    phase,
    language: flags.lang,
    format,
    colour: wantsColour(),
  };

  const counts = [0, 0, 0];
  let done = 0;
  const showsProgress = process.stderr.isTTY && messages.length > 1;
  const status = (text: string): void => {
    if (showsProgress) process.stderr.write(`\r\x1B[K${text}`);
  };
  for await (const answers of answersTo(program, job, flags.jobs ?? availableParallelism())) {
    status("");
    let output = "";
    for (const answer of answers) {
      counts[answer.status]++;
      if (answer.errors !== "") {
        process.stdout.write(output);
        process.stderr.write(answer.errors);
        output = "";
      }
      output += answer.output;
    }
    if (!process.stdout.write(output)) await once(process.stdout, "drain");
    done += answers.length;
    if (done < messages.length) status(`Validated ${done} of ${messages.length}…`);
  }
  if (format === "text" && messages.length > 1) {
    const trouble = counts[Status.Trouble] > 0 ? `, ${counts[Status.Trouble]} could not be read or evaluated` : "";
    process.stdout.write(
      `\n${counted(messages.length, "message")}: ${counts[Status.Clean]} valid, ${counts[Status.Findings]} invalid${trouble}\n`,
    );
  }
  return counts.findLastIndex((count) => count > 0);
}
