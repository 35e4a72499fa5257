/** Wildcards that the shell has left alone, as Windows' shells always do and any shell does within quotes. */
import { existsSync } from "node:fs";
import path, { type PlatformPath } from "node:path";
import type { Command } from "commander";

const WILDCARD = /[*?[{]/;
/** The arguments and options that name files to read. */
const INPUTS = new Set(["file", "message", "new", "old", "path", "rules", "units", "xsd"]);

interface Glob {
  /** As it was typed, with its last separator. */
  readonly folder: string;
  readonly pattern: string;
}

/** Nothing for a plain name. Whatever exists is plain, so `[2024]` and `Program Files (x86)` need no escapes. */
export function globIn(name: string, exists: (name: string) => boolean, system: PlatformPath = path): Glob | undefined {
  let folder = system.parse(name).root;
  if (!WILDCARD.test(name.slice(folder.length)) || exists(name)) return undefined;
  const steps = name.slice(folder.length).split(system.sep === "/" ? /(?<=\/)/ : /(?<=[/\\])/);
  while (steps.length > 1 && (!WILDCARD.test(steps[0]) || exists(folder + steps[0]))) folder += steps.shift();
  const pattern = steps.join("").replaceAll(system.sep, "/");
  return WILDCARD.test(pattern) ? { folder, pattern: pattern.replace(/[()]|^!/g, "\\$&") } : undefined;
}

/** The matches by name, in capitals or not. As in a shell, a name without any stands for itself. */
export async function expand(name: string): Promise<string[]> {
  const found = globIn(name, existsSync);
  if (!found) return [name];
  const { folder, pattern } = found;
  const { glob } = await import("tinyglobby");
  const matches = await glob(pattern, {
    cwd: path.resolve(folder),
    caseSensitiveMatch: false,
    expandDirectories: false,
    // `**` reaches a folder's files by itself, so the folder would give them a second time.
    onlyFiles: pattern.includes("**"),
    ignore: ["**/node_modules"],
  });
  if (matches.length === 0) return [name];
  return matches.sort(new Intl.Collator("en", { numeric: true }).compare).map((file) => folder + path.normalize(file));
}

async function expanded(value: string | string[]): Promise<string | string[]> {
  if (Array.isArray(value)) return (await Promise.all(value.map(expand))).flat();
  const [first, ...others] = await expand(value);
  if (others.length === 0) return first;
  throw new Error(`${value} matches ${others.length + 1} files, but only one can be given there.`);
}

/** A `preAction` hook. */
export async function expandGlobs(_program: Command, command: Command): Promise<void> {
  const values = command.processedArgs as (string | string[] | undefined)[];
  for (const [index, argument] of command.registeredArguments.entries()) {
    const value = values[index];
    if (INPUTS.has(argument.name()) && value !== undefined) values[index] = await expanded(value);
  }
  for (const [name, value] of Object.entries(command.opts<Record<string, string | string[]>>())) {
    if (INPUTS.has(name)) command.setOptionValue(name, await expanded(value));
  }
}
