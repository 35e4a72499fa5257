/** `rulewright import`: picks a converter by the kind of file, and writes either all of its result or nothing. */
import { statSync } from "node:fs";
import { extname } from "node:path";
import { type Problem, ProblemError, refuse, startOf } from "../engine/problem.js";
import { readDisk } from "../library/disk.js";
import { printableName } from "../reports/style.js";
import { reasonFor } from "../workspace/disk.js";
import { rewrite } from "../workspace/form.js";
import { Status, printProblems } from "./terminal.js";

export interface ImportFlags {
  readonly output: string;
  readonly units?: string;
  readonly rules?: string;
  readonly model?: string;
}

export interface Imported {
  readonly text: string;
  /** What it holds, such as "12 tests". */
  readonly summary: string;
  readonly warnings: readonly Problem[];
}

/** It gets every file through `read`, and throws a `ProblemError` if any part cannot be converted. */
export type Importer = (file: string, flags: ImportFlags, read: (file: string) => Uint8Array) => Imported;

const KINDS: readonly { endings: readonly string[]; load(): Promise<Importer> }[] = [
  { endings: [".xlsx", ".xlsm"], load: async () => (await import("./import-tests.js")).importWorkbook },
  { endings: [".csv", ".tsv"], load: async () => (await import("./import-tests.js")).importCsv },
  { endings: [".txt"], load: async () => (await import("./import-sentences.js")).importSentenceFile },
  { endings: [".dmn"], load: async () => (await import("./import-dmn.js")).importDmnFile },
];

const MODEL_ENDINGS = [".xsd", ".bom", ".jar", ".xml", ".json"];

function isSameFile(one: string, other: string): boolean {
  try {
    const [a, b] = [one, other].map((file) => statSync(file, { bigint: true }));
    return a.dev === b.dev && a.ino === b.ino;
  } catch {
    return false;
  }
}

export async function importCommand(file: string, flags: ImportFlags): Promise<Status> {
  const { output } = flags;
  const read = (name: string): Uint8Array => {
    if (isSameFile(name, output))
      refuse(startOf(output), "unwritable-file", "The import reads this file, and would replace it. Give -o another.");
    try {
      return readDisk(name);
    } catch (error) {
      if (error instanceof ProblemError) throw error;
      return refuse(startOf(name), "unreadable-file", `Cannot read this file: ${(error as Error).message}.`);
    }
  };
  const ending = extname(file).toLowerCase();
  const kind = KINDS.find(({ endings }) => endings.includes(ending));
  // A model may also be a folder, or a file that is known only by its content.
  if (MODEL_ENDINGS.includes(ending) || extname(output).toLowerCase() === ".bom")
    return (await import("./import-model.js")).importModel(file, flags, read);
  if (!kind) {
    const known = KINDS.flatMap(({ endings }) => endings)
      .concat(MODEL_ENDINGS)
      .join(", ");
    refuse(startOf(file), "unknown-import", `This kind of file cannot be imported. Give one of these: ${known}.`);
  }
  if (flags.rules !== undefined)
    refuse(startOf(file), "unknown-import", "This is not a model, so it can break no rules. Leave out --rules.");
  const { text, summary, warnings } = (await kind.load())(file, flags, read);
  printProblems(warnings, file);
  try {
    await rewrite(output, text);
  } catch (error) {
    refuse(startOf(output), "unwritable-file", `Cannot write this file. ${reasonFor(error)}`);
  }
  process.stdout.write(`${printableName(output)}: ${summary}\n`);
  return Status.Clean;
}
