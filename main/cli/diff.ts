import { once } from "node:events";
import { type Problem, ProblemError, errorAt } from "../engine/problem.js";
import { type Impact, ImpactTotals, impactJsonLine, impactText, uncomparedJsonLine } from "../reports/impact.js";
import { Comparison } from "../testing/impact.js";
import { listMessages, pathOfMessage, readInput, readMessage } from "./messages.js";
import { Status, compileFile, namer, printProblems, wantsColour } from "./terminal.js";

export interface DiffFlags {
  readonly phase?: string;
  readonly format: "text" | "jsonl";
}

/** What either version could not evaluate, once for each expression. */
function problemsOf({ before, after }: Impact, name: string): Problem[] {
  const problems = [before, after].flatMap(({ problems: warnings, findings }) => [
    ...warnings,
    ...findings
      .filter(({ kind }) => kind === "error")
      .map(({ source, code = "", line, column, text }) =>
        errorAt(source, code, `This could not be evaluated at ${name}:${line}:${column}. ${text}`),
      ),
  ]);
  const first = new Map(problems.toReversed().map((problem) => [`${problem.file} ${problem.from}`, problem]));
  return [...first.values()].toReversed();
}

export async function diffCommand(
  oldRules: string,
  newRules: string,
  names: readonly string[],
  { phase, format }: DiffFlags,
): Promise<Status> {
  const [before, after] = [oldRules, newRules].map((rules) => {
    const { program, problems } = compileFile(rules);
    printProblems(problems, rules);
    return program;
  });
  if (!before || !after) return Status.Trouble;
  const comparison = new Comparison(before, after, phase);
  const input = await readInput(names);
  const totals = new ImpactTotals();
  const colour = wantsColour();
  let troubled = false;

  function compare(name: string): string {
    const shown = namer(name, oldRules, newRules);
    const complain = (problems: readonly Problem[]): void => {
      printProblems(problems, name, oldRules, newRules);
      troubled ||= problems.some(({ severity }) => severity === "error");
    };
    try {
      const impact = comparison.of(pathOfMessage(name), readMessage(name, input));
      totals.add(impact);
      complain(problemsOf(impact, name));
      return format === "jsonl" ? impactJsonLine(name, impact) : impactText(name, impact, { colour, shown });
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      totals.unreadable++;
      complain(error.problems);
      const problems = error.problems.map((problem) => ({ ...problem, file: shown(problem.file) }));
      return format === "jsonl" ? uncomparedJsonLine(name, problems) : "";
    }
  }

  for (const name of listMessages(names)) {
    const output = compare(name);
    if (output !== "" && !process.stdout.write(output)) await once(process.stdout, "drain");
  }
  if (format === "text") process.stdout.write(totals.text());
  return troubled ? Status.Trouble : totals.differs ? Status.Findings : Status.Clean;
}
