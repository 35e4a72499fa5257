import { checkRules } from "../authoring/check.js";
import { readDisk } from "../library/disk.js";
import { modelFilesOver } from "../library/model-files.js";
import { problemJsonLine } from "../reports/jsonl.js";
import { counted, printableName } from "../reports/style.js";
import { loadStrictParser } from "../workspace/engine-xpath1.js";
import { listMessages, readMessage } from "./messages.js";
import { Status, compileFile, namer, printProblems } from "./terminal.js";

export interface CheckFlags {
  readonly format: "text" | "jsonl";
  readonly message?: readonly string[];
}

export function checkCommand(files: readonly string[], { format, message = [] }: CheckFlags): Status {
  const messages = listMessages(message).map((name) => readMessage(name));
  let status = Status.Clean;
  for (const file of files) {
    const problems = checkRules(compileFile(file), loadStrictParser, messages, modelFilesOver(readDisk));
    const errors = problems.filter(({ severity }) => severity === "error").length;
    if (errors > 0) status = Status.Trouble;
    if (format === "jsonl") {
      const shown = namer(file);
      process.stdout.write(
        problems.map((problem) => problemJsonLine({ ...problem, file: shown(problem.file) })).join(""),
      );
    } else {
      printProblems(problems, file);
      const summary =
        problems.length === 0
          ? "no problems"
          : `${counted(errors, "error")}, ${counted(problems.length - errors, "warning")}`;
      process.stdout.write(`${printableName(file)}: ${summary}\n`);
    }
  }
  return status;
}
