/** Gathers the files that a ruleset needs, and makes sure that they are enough somewhere else. */
import { randomUUID } from "node:crypto";
import { basename, dirname, isAbsolute, join, relative } from "node:path";
import type { DeployPlan } from "../../../preload/features/deploy.js";
import { type Problem, errorAt, startOf } from "../../engine/problem.js";
import { readDisk } from "../../library/disk.js";
import { pathFrom } from "../../library/message-files.js";
import { type Site, isError, survey } from "./survey.js";

export interface Bundle extends Omit<DeployPlan, "files"> {
  /** By their names within the rules' folder. The rules come first. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

function nameWithin(folder: string, file: string): string | undefined {
  const name = pathFrom(folder, file);
  return isAbsolute(name) ? undefined : name;
}

const unique = (problems: readonly Problem[]): Problem[] => [
  ...new Map(problems.map((each) => [`${each.file} ${each.from} ${each.text}`, each])).values(),
];

/**
 * The errors of a copy of `original` that may read nothing outside its own folder, at their places in the original.
 * `needed` tells whether a file outside is one that the original has read.
 */
function errorsOfCopy(site: Site, original: string, needed: (file: string) => boolean, tick: () => void): Problem[] {
  const [folder, home] = [dirname(site.rules), dirname(original)];
  const strays = new Set<string>();
  const read = (file: string): string | Uint8Array => {
    if (nameWithin(folder, file) !== undefined) return site.read(file);
    if (needed(file)) strays.add(file);
    throw new Error("it is outside the deployed folder");
  };
  const { problems, places } = survey({ ...site, read }, original, tick);
  const errors = problems.filter(isError);
  const ofStrays = [...strays].map((file) => {
    const name = pathFrom(home, file);
    const text =
      `${name} is named by an absolute path, or by one that leaves the rules’ folder, so the deployed rules would not ` +
      `find their copy. Name it by its path from the file that uses it.`;
    const place = places.get(file) ?? errors.find((error) => error.text.includes(file)) ?? startOf(original);
    return { ...place, severity: "error", code: "fixed-path", text } as const;
  });
  return (strays.size > 0 ? ofStrays : errors).map((error) => {
    const name = nameWithin(folder, error.file);
    return { ...error, file: name === undefined ? error.file : join(home, name) };
  });
}

/** Tries the files in a folder that exists only in memory, so that nothing is written for rules that cannot move. */
function rehearse(files: Bundle["files"], rules: string, tick: () => void): Problem[] {
  const home = dirname(rules);
  const folder = join(dirname(home), randomUUID());
  const moved = new Map([...files].map(([name, bytes]) => [join(folder, name), bytes]));
  const site: Site = {
    rules: join(folder, basename(rules)),
    read(file) {
      const bytes = moved.get(file);
      if (!bytes) throw new Error("there is no such file");
      return bytes;
    },
    siblings: (file) => [...moved.keys()].flatMap((each) => (dirname(each) === dirname(file) ? basename(each) : [])),
  };
  return errorsOfCopy(site, rules, (file) => files.has(pathFrom(home, file)), tick);
}

/** `tick` is called while the tests run, and may throw to end them. */
export function bundleOf(rules: string, tick: () => void = () => {}): Bundle {
  if (!/^[^.].*\.sch$/.test(basename(rules))) {
    const text = "The service answers only for a file named NAME.sch, with no dot in front. Save the rules as one.";
    return { files: new Map(), problems: [errorAt(startOf(rules), "not-a-ruleset", text)] };
  }
  const home = dirname(rules);
  const contents = new Map<string, Uint8Array>();
  const read = (file: string): Uint8Array => {
    const bytes = contents.get(file) ?? readDisk(file);
    contents.set(file, bytes);
    return bytes;
  };
  const { places, tests, problems: found } = survey({ rules, read }, rules, tick);
  const problems = [...found];
  const files = new Map<string, Uint8Array>();
  for (const [file, bytes] of contents) {
    const name = nameWithin(home, file);
    const place = places.get(file) ?? startOf(rules);
    if (name?.split("/").some((step) => step.startsWith("."))) {
      const text = `The service reads no hidden file or folder, such as ${name}. Rename it without the dot in front.`;
      problems.push(errorAt(place, "hidden-file", text));
    } else if (name !== undefined) files.set(name, bytes);
    else {
      const text =
        `${relative(home, file)} is outside the rules’ folder, and a version holds only what is inside. ` +
        `Move or copy it into ${basename(home)}, or put a symbolic link to it there, and name that.`;
      problems.push(errorAt(place, "outside-file", text));
    }
  }
  if (!problems.some(isError)) problems.push(...rehearse(files, rules, tick));
  return { files, tests, problems: unique(problems) };
}

/** Compiles and tests the copy of `original` that is in `folder`, from the files there alone. */
export const errorsInFolder = (folder: string, original: string, tick: () => void = () => {}): Problem[] =>
  errorsOfCopy({ rules: join(folder, basename(original)), read: readDisk }, original, () => false, tick);
