/** A deployed version says which of its `.sch` files are rulesets, since one that is only extended looks the same. */
import { join } from "node:path";
import { readDisk } from "../../library/disk.js";

export const MANIFEST = ".deployment.json";

const VERSION = 1;

export const manifestText = (rulesets: readonly string[]): string =>
  `${JSON.stringify({ version: VERSION, rulesets }, null, 2)}\n`;

/** The names of the files to serve from a folder, or nothing if it has no manifest that can be used. */
export function listedRulesets(folder: string): string[] | undefined {
  try {
    const text = new TextDecoder().decode(readDisk(join(folder, MANIFEST)));
    const { version, rulesets } = JSON.parse(text) as Record<string, unknown>;
    return version === VERSION && Array.isArray(rulesets) ? rulesets.map(String) : undefined;
  } catch {
    return undefined;
  }
}
