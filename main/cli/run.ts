import { resolve } from "node:path";
import { type Problem, ProblemError, errorAt, refuse, startOf } from "../engine/problem.js";
import { type Revised, revise } from "../engine/revise/revise.js";
import type { Finding } from "../engine/schematron/finding.js";
import { validate } from "../engine/schematron/validate.js";
import { parseMessage } from "../engine/tree/message.js";
import { printable, printableName } from "../reports/style.js";
import { reasonFor, writeAtomically } from "../workspace/disk.js";
import { exactBytesOf, formOf } from "../workspace/form.js";
import { failuresOf } from "./job.js";
import { pathOfMessage, readInput, readMessageBytes } from "./messages.js";
import { Status, compileFile, namer, printProblems } from "./terminal.js";

export interface RunFlags {
  readonly phase?: string;
  readonly param?: Readonly<Record<string, string>>;
  readonly format: "text" | "jsonl";
  readonly output?: string;
}

/** In the shape of a problem's line, but with the finding's own severity. */
function findingLine({ node, id, rule, pattern, severity, text }: Finding, shown: (file: string) => string): string {
  const name = id ?? rule ?? pattern;
  const place = `${printableName(shown(node.file))}:${node.line}:${node.column}`;
  return `${printable(`${place}: ${severity}: ${name ? `${text} [${name}]` : text}`)}\n`;
}

const jsonLines = ({ revisions }: Revised): string => revisions.map((one) => `${JSON.stringify(one)}\n`).join("");

export async function runCommand(rules: string, name: string, flags: RunFlags): Promise<Status> {
  const compilation = compileFile(rules, flags.param);
  if (!compilation.program) throw new ProblemError(compilation.problems);
  printProblems(compilation.problems, rules);
  const file = pathOfMessage(name);
  const bytes = readMessageBytes(name, await readInput([name]));
  const message = parseMessage(bytes, file);
  const onTrace = (text: string): void => void process.stderr.write(`${printable(text)}\n`);
  const outcome = validate(compilation.program, message, { phase: flags.phase, onTrace });
  const revised = revise(compilation, message, outcome);

  process.stderr.write(revised.printed.map(({ text }) => `${printable(text)}\n`).join(""));
  const shown = namer(name, rules);
  const failures = failuresOf(outcome, shown);
  const isNew = ({ file: own, from }: Problem): boolean =>
    !failures.some((one) => one.file === own && one.from === from);
  const troubles = [
    ...failures,
    ...revised.problems.filter(isNew),
    ...revised.conflicts.map(({ text, revisions }) => errorAt(revisions[1].node, "conflict", text)),
  ];
  const findings = revised.findings.filter(({ kind }) => kind !== "error");
  process.stderr.write(findings.map((finding) => findingLine(finding, shown)).join(""));
  printProblems([...outcome.warnings, ...troubles], name, rules);

  if (revised.text !== null) {
    const isList = flags.format === "jsonl";
    const output = isList ? jsonLines(revised) : exactBytesOf(revised.text, file, formOf(bytes, file));
    if (flags.output !== undefined) await write(flags.output, output);
    else process.stdout.write(output);
  }
  return troubles.length > 0 ? Status.Trouble : outcome.valid ? Status.Clean : Status.Findings;
}

const write = (file: string, content: string | Uint8Array): Promise<void> =>
  writeAtomically(resolve(file), content).catch((error: unknown) =>
    refuse(startOf(file), "unwritable-file", `Cannot write the file. ${reasonFor(error)}`),
  );
