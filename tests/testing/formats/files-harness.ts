import { resolve } from "node:path";
import { RulesCompiler } from "../../../main/engine/schematron/compile.js";
import { testFilesOver } from "../../../main/library/test-files.js";
import { TestRunner } from "../../../main/testing/run.js";

/** Runs one file of tests among files in memory. */
export function runIn(texts: Record<string, string | undefined>, file: string, rules?: string) {
  const read = (wanted: string) => {
    const text = Object.entries(texts).find(([name]) => resolve(name) === resolve(wanted))?.[1];
    if (text === undefined) throw Object.assign(new Error(`There is no ${wanted}.`), { code: "ENOENT" });
    return text;
  };
  const runner = new TestRunner(
    testFilesOver(read),
    (name, params) => new RulesCompiler(read, { params }).compile(name),
    () => 0,
  );
  return runner.runFile(resolve(file), { rules: rules && resolve(rules) });
}
