/** A deployed version says which of its `.sch` files are rulesets, since one that is only extended looks the same. */
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";

export const MANIFEST = ".deployment.json";

const VERSION = 1;

export const manifestText = (rulesets: readonly string[]): string =>
  `${JSON.stringify({ version: VERSION, rulesets }, null, 2)}\n`;

/** The paths, with `/`, of the files to serve from a folder, or nothing if it has no manifest that can be used. */
export function listedRulesets(folder: string): string[] | undefined {
  try {
    const file = join(folder, MANIFEST);
    // A pipe might never end.
    if (!statSync(file).isFile()) return undefined;
    const { version, rulesets } = JSON.parse(readFileSync(file, "utf8")) as Record<string, unknown>;
    return version === VERSION && Array.isArray(rulesets) ? rulesets.map(String) : undefined;
  } catch {
    return undefined;
  }
}
