/** Gathers the files that a ruleset needs, and makes sure that they are enough somewhere else. */
import { randomUUID } from "node:crypto";
import { basename, dirname, isAbsolute, join } from "node:path";
import type { DeployPlan } from "../../../preload/features/deploy.js";
import { type Problem, errorAt, startOf } from "../../engine/problem.js";
import { readDisk } from "../../library/disk.js";
import { pathFrom } from "../../library/message-files.js";
import { type Site, isError, survey } from "./survey.js";

export interface Bundle extends Omit<DeployPlan, "files"> {
  /** By their names within the innermost folder that holds them all. The rules come first. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

function nameWithin(folder: string, file: string): string | undefined {
  const name = pathFrom(folder, file);
  return isAbsolute(name) ? undefined : name;
}

/** The innermost folder that holds the rules and all these files, but for any on another drive. */
function commonFolder(rules: string, files: Iterable<string>): string {
  let folder = dirname(rules);
  for (const file of files) {
    let above = folder;
    while (nameWithin(above, file) === undefined && above !== dirname(above)) above = dirname(above);
    if (nameWithin(above, file) !== undefined) folder = above;
  }
  return folder;
}

/** The folder in which a file has this name. */
const folderOf = (file: string, name: string): string => name.split("/").reduce((path) => dirname(path), file);

const strayText = (name: string): string =>
  `${name} is named by an absolute path, or by one that leaves a folder and comes back, so the deployed rules would ` +
  `not find their copy. Name it by the shortest path from the file that uses it.`;

const unique = (problems: readonly Problem[]): Problem[] => [
  ...new Map(problems.map((each) => [`${each.file} ${each.from} ${each.text}`, each])).values(),
];

/**
 * The errors of a copy of `original` that may read nothing outside its own folder, at their places in the original.
 * `name` is that of the rules in both folders. `needed` tells whether a file outside is one that the original has read.
 */
function errorsOfCopy(
  site: Site,
  original: string,
  name: string,
  needed: (file: string) => boolean,
  tick: () => void,
): Problem[] {
  const [folder, home] = [folderOf(site.rules, name), folderOf(original, name)];
  const strays = new Set<string>();
  const read = (file: string): string | Uint8Array => {
    if (nameWithin(folder, file) !== undefined) return site.read(file);
    if (needed(file)) strays.add(file);
    throw new Error("it is outside the deployed folder");
  };
  const { problems, places } = survey({ ...site, read }, original, tick);
  const errors = problems.filter(isError);
  const ofStrays = [...strays].map((file) => {
    const text = strayText(pathFrom(home, file));
    const place = places.get(file) ?? errors.find((error) => error.text.includes(file)) ?? startOf(original);
    return { ...place, severity: "error", code: "fixed-path", text } as const;
  });
  return (strays.size > 0 ? ofStrays : errors).map((error) => {
    const inner = nameWithin(folder, error.file);
    return { ...error, file: inner === undefined ? error.file : join(home, inner) };
  });
}

/** Tries the files in a folder that exists only in memory, so that nothing is written for rules that cannot move. */
function rehearse(files: Bundle["files"], rules: string, tick: () => void): Problem[] {
  const [own] = files.keys();
  const home = folderOf(rules, own);
  const folder = join(dirname(home), randomUUID());
  const moved = new Map([...files].map(([name, bytes]) => [join(folder, name), bytes]));
  const site: Site = {
    rules: join(folder, own),
    read(file) {
      const bytes = moved.get(file);
      if (!bytes) throw new Error("there is no such file");
      return bytes;
    },
    siblings: (file) => [...moved.keys()].flatMap((each) => (dirname(each) === dirname(file) ? basename(each) : [])),
  };
  return errorsOfCopy(site, rules, own, (file) => files.has(pathFrom(home, file)), tick);
}

/** `tick` is called while the tests run, and may throw to end them. */
export function bundleOf(rules: string, tick: () => void = () => {}): Bundle {
  if (!/^[^.].*\.sch$/.test(basename(rules))) {
    const text = "The service answers only for a file named NAME.sch, with no dot in front. Save the rules as one.";
    return { files: new Map(), problems: [errorAt(startOf(rules), "not-a-ruleset", text)] };
  }
  const contents = new Map<string, Uint8Array>();
  const read = (file: string): Uint8Array => {
    const bytes = contents.get(file) ?? readDisk(file);
    contents.set(file, bytes);
    return bytes;
  };
  const { places, tests, problems: found } = survey({ rules, read }, rules, tick);
  const problems = [...found];
  const home = commonFolder(rules, contents.keys());
  const files = new Map<string, Uint8Array>();
  for (const [file, bytes] of contents) {
    const name = nameWithin(home, file);
    const place = places.get(file) ?? startOf(rules);
    if (name?.split("/").some((step) => step.startsWith("."))) {
      const text = `The service reads no hidden file or folder, such as ${name}. Rename it without the dot in front.`;
      problems.push(errorAt(place, "hidden-file", text));
    } else if (name !== undefined) files.set(name, bytes);
    else problems.push(errorAt(place, "fixed-path", strayText(file)));
  }
  if (!problems.some(isError)) problems.push(...rehearse(files, rules, tick));
  return { files, tests, problems: unique(problems) };
}

/** Compiles and tests the copy of `original` that has this name in `folder`, from the files there alone. */
export const errorsInFolder = (
  folder: string,
  name: string,
  original: string,
  tick: () => void = () => {},
): Problem[] => errorsOfCopy({ rules: join(folder, name), read: readDisk }, original, name, () => false, tick);
