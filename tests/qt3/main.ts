/** The command. Cases run in a child process, which is replaced if one of them hangs or brings it down. */
import { type ChildProcess, fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { readCatalog, type TestCase, textOf } from "./catalog.js";
import { judge } from "./judge.js";

const USAGE =
  "Usage: npm run qt3 -- FOLDER [--at-least PERCENT] [--set NAME]... [--timeout SECONDS] [--plain] [--verbose]";

class Judge {
  private child: ChildProcess | undefined = undefined;

  constructor(
    private readonly seconds: number,
    private readonly plain: boolean,
  ) {}

  /** Gives what went wrong, or "" for a pass. */
  verdictOn(testCase: TestCase): Promise<string> {
    const child = (this.child ??= fork(fileURLToPath(import.meta.url), ["--child"], {
      execArgv: ["--max-old-space-size=1024"],
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    }));
    return new Promise((resolve) => {
      const settle = (verdict: string): void => {
        clearTimeout(timer);
        child.off("message", settle).off("exit", died);
        resolve(verdict);
      };
      const abandon = (verdict: string): void => {
        settle(verdict);
        this.stop();
      };
      const died = (): void => abandon("crashed: its process ended");
      const timer = setTimeout(abandon, this.seconds * 1000, `took more than ${this.seconds} s`);
      child.on("message", settle).on("exit", died).send({ testCase, plain: this.plain });
    });
  }

  stop(): void {
    this.child?.kill("SIGKILL");
    this.child = undefined;
  }
}

/** A name may end in `*`. */
const matcher =
  (names: readonly string[] | undefined) =>
  (set: string): boolean =>
    !names || names.some((name) => (name.endsWith("*") ? set.startsWith(name.slice(0, -1)) : set === name));

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      "at-least": { type: "string", default: "0" },
      set: { type: "string", multiple: true },
      timeout: { type: "string", default: "30" },
      plain: { type: "boolean", default: false },
      verbose: { type: "boolean", default: false },
    },
  });
  const [floor, seconds] = [Number(values["at-least"]), Number(values.timeout)];
  if (positionals.length !== 1 || !(floor >= 0 && seconds > 0)) throw new Error(USAGE);
  const cases = readCatalog(positionals[0], matcher(values.set));
  if (cases.length === 0) throw new Error("There are no test cases to run.");

  const judges = new Judge(seconds, values.plain);
  let [passed, failed, notRun] = [0, 0, 0];
  for (const testCase of cases) {
    const { set, name, obstacle } = testCase;
    const verdict = obstacle ?? (await judges.verdictOn(testCase));
    if (obstacle) notRun++;
    else if (verdict) failed++;
    else passed++;
    if (!verdict) continue;
    const line = (text: string, length: number): string => text.trim().replace(/\s+/g, " ").slice(0, length);
    console.log(`${obstacle ? "not run" : "failed"} ${set} ${name}: ${line(verdict, values.verbose ? 700 : 120)}`);
    if (values.verbose && !obstacle) console.log(`    ${line(textOf(testCase.test), 500)}`);
  }
  judges.stop();
  const percent = (100 * passed) / cases.length;
  const shown = (Math.floor(percent * 100) / 100).toFixed(2);
  console.log(`${passed} of ${cases.length} passed (${shown}%), ${failed} failed, ${notRun} not run`);
  return percent >= floor ? 0 : 1;
}

if (process.argv[2] === "--child") {
  process.on("message", ({ testCase, plain }: { testCase: TestCase; plain: boolean }) => {
    process.send?.(judge(testCase, plain) ?? "");
  });
} else {
  process.exitCode = await main().catch((error: unknown) => {
    console.error(error instanceof Error ? error.message : error);
    return 2;
  });
}
