/** What the paths given to `test` stand for. */
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { filesIn } from "../library/message-files.js";
import { mayHoldTests, testsBeside } from "../testing/discover.js";
import type { TestFiles } from "../testing/model.js";

export interface Candidate {
  readonly file: string;
  readonly rules: string | undefined;
  /** Met in a folder, where a file that holds no tests is no fault. */
  readonly isFound: boolean;
}

const isRulesName = (name: string): boolean => /\.(?:sch|schematron|xsd|rng)$/i.test(name);

/** Nothing for what is not a folder that can be listed. Reading it as a file says why. */
function listed(path: string): string[] | undefined {
  try {
    return statSync(path).isDirectory() ? filesIn(path, mayHoldTests, ["node_modules"]) : undefined;
  } catch {
    return undefined;
  }
}

export function candidatesFor(name: string, rules: string | undefined, files: TestFiles): Candidate[] {
  const path = resolve(name);
  const found = listed(path);
  if (found) return found.map((file) => ({ file, rules, isFound: true }));
  if (!isRulesName(path) || !files.exists(path)) return [{ file: path, rules, isFound: false }];
  // Tests find NAME.sch by themselves. Leaving it unsaid makes them the same as when a folder gives them too.
  const own = rules ?? (path.endsWith(".sch") ? undefined : path);
  return testsBeside(path, files).map((file) => ({ file, rules: own, isFound: false }));
}

export const whyNoTests = (name: string): string =>
  isRulesName(name)
    ? "No tests stand beside these rules. Write them in NAME.tests.json, or name the tests and give the rules with --rules."
    : "There are no tests here. Give a file of tests, rules with tests beside them, or a folder that holds some.";
