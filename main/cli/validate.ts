import { once } from "node:events";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import type { Problem } from "../engine/problem.js";
import type { Compilation } from "../engine/schematron/compile.js";
import { NO_RUNS, addProfiles, profileRules } from "../engine/schematron/explain/profile.js";
import { phaseName } from "../engine/schematron/phases.js";
import { ANNOTATIONS } from "../engine/schematron/vocabulary.js";
import { readDisk } from "../library/disk.js";
import { loadXQuery } from "../library/xquery.js";
import { pathFrom } from "../library/message-files.js";
import { profileText } from "../reports/explanation.js";
import { profileJsonLine } from "../reports/jsonl.js";
import { counted } from "../reports/style.js";
import type { Verdict } from "../reports/verdict.js";
import { keepHeapSmall } from "./heap.js";
import { type Job, clock, compileXsd, isBatchFormat } from "./job.js";
import { listMessages, readInput } from "./messages.js";
import { answersTo } from "./pool.js";
import { Status, compileFile, namer, printProblems, version, wantsColour } from "./terminal.js";

export interface ValidateFlags {
  readonly phase?: string;
  readonly param?: Readonly<Record<string, string>>;
  readonly xsd?: string;
  readonly lang?: string;
  readonly format: Job["format"];
  readonly jobs?: number;
  readonly explain?: boolean;
  readonly profile?: boolean;
}

async function write(output: string): Promise<void> {
  if (!process.stdout.write(output)) await once(process.stdout, "drain");
}

/** Only rules that have annotations pay for loading the check. */
async function editedByHand(compilation: Compilation): Promise<Problem[]> {
  if (!compilation.files.some(({ root }) => root?.tree.names.all.some(({ uri }) => uri === ANNOTATIONS))) return [];
  const { annotationsOf, outOfStep } = await import("../authoring/generated/annotations.js");
  return annotationsOf(compilation)
    .filter(({ isOutOfStep }) => isOutOfStep)
    .map(outOfStep);
}

export async function validateCommand(rules: string, names: readonly string[], flags: ValidateFlags): Promise<Status> {
  const { phase, format, param: params = {}, explain = false, profile = false } = flags;
  if (explain && format !== "text" && format !== "jsonl") throw new Error("--explain needs --format text or jsonl.");
  const messages = listMessages(names);
  keepHeapSmall(messages.length);
  // Before the rules are compiled for the run, so that they are timed cold.
  const preparing = profile ? profileRules(readDisk, resolve(rules), { params, loadXQuery }, clock) : undefined;
  const compilation = compileFile(rules, params);
  const { program, problems } = compilation;
  printProblems([...problems, ...(await editedByHand(compilation))], rules);
  const xsd = flags.xsd === undefined ? undefined : await compileXsd(flags.xsd);
  if (!program) return Status.Trouble;
  const heading = {
    rules: resolve(rules),
    title: program.schema.title,
    phase: phaseName(program, phase),
    started: new Date(),
  };
  const job: Job = {
    rules,
    xsd: flags.xsd,
    messages,
    input: await readInput(names),
    params,
    phase,
    language: flags.lang,
    format,
    colour: wantsColour(),
    explain,
    profile,
  };

  const counts = [0, 0, 0];
  const verdicts: Verdict[] = [];
  let runs = NO_RUNS;
  let done = 0;
  const showsProgress = process.stderr.isTTY && messages.length > 1;
  const status = (text: string): void => {
    if (showsProgress) process.stderr.write(`\r\x1B[K${text}`);
  };
  for await (const answers of answersTo({ program, xsd }, job, flags.jobs ?? availableParallelism())) {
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
      if (answer.profile) runs = addProfiles(runs, answer.profile);
      if (answer.verdict) verdicts.push(answer.verdict);
    }
    await write(output);
    done += answers.length;
    if (done < messages.length) status(`Validated ${done} of ${messages.length}…`);
  }
  if (isBatchFormat(format)) {
    const { batchReport } = await import("../reports/batch.js");
    const shown = (file: string): string => pathFrom(process.cwd(), file);
    for (const piece of batchReport(format, { ...heading, verdicts, skipped: [], version, shown })) await write(piece);
  }
  if (format === "text" && messages.length > 1) {
    const trouble = counts[Status.Trouble] > 0 ? `, ${counts[Status.Trouble]} could not be read or evaluated` : "";
    process.stdout.write(
      `\n${counted(messages.length, "message")}: ${counts[Status.Clean]} valid, ${counts[Status.Findings]} invalid${trouble}\n`,
    );
  }
  if (preparing) {
    const times = { ...preparing, ...runs };
    const style = { colour: job.colour && process.stderr.isTTY, shown: namer(rules) };
    process.stderr.write(format === "jsonl" ? profileJsonLine(times) : profileText(times, style));
  }
  return counts.findLastIndex((count) => count > 0);
}
