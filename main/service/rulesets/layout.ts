/** Where rulesets lie in the folder: `APP/RULESET.sch` and `APP/VERSION/RULESET.sch`. */
import { listedRulesets } from "../../workspace/deploy/manifest.js";
import type { Address } from "../decisions.js";
import { type Confinement, MOUNT } from "./confinement.js";

const VERSION = /^\d+(?:\.\d+)*$/;
const EXTENSION = ".sch";

/** By number, so that 1.10 is after 1.9, and 1 is 1.0. No version at all is before any. */
export function compareVersions(a: string | undefined, b: string | undefined): number {
  if (a === undefined || b === undefined) return Number(a !== undefined) - Number(b !== undefined);
  const [left, right] = [a, b].map((version) => version.split(".").map(BigInt));
  for (let at = 0; at < Math.max(left.length, right.length); at++) {
    const difference = (left[at] ?? 0n) - (right[at] ?? 0n);
    if (difference !== 0n) return difference < 0n ? -1 : 1;
  }
  return 0;
}

export const isVersion = (name: string): boolean => VERSION.test(name);

/** The files that would be rulesets if they compiled. */
export function candidatesIn(disk: Confinement): Map<string, Address> {
  const found = new Map<string, Address>();
  const add = (folder: string, place: Omit<Address, "ruleset">): void => {
    const listed = listedRulesets(disk.onDisk(folder));
    for (const name of disk.list(folder, "files"))
      if (name.endsWith(EXTENSION) && (listed?.includes(name) ?? true))
        found.set(`${folder}/${name}`, { ...place, ruleset: name.slice(0, -EXTENSION.length) });
  };
  for (const app of disk.list(MOUNT, "folders")) {
    const folder = `${MOUNT}/${app}`;
    add(folder, { app });
    for (const version of disk.list(folder, "folders").filter(isVersion)) add(`${folder}/${version}`, { app, version });
  }
  return found;
}

export const nameOf = ({ app, version, ruleset }: Address): string =>
  version === undefined ? `${app}/${ruleset}` : `${app}/${version}/${ruleset}`;
