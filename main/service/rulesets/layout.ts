/** Where rulesets lie in the folder: `APP/RULESET.sch` and `APP/VERSION/RULESET.sch`. */
import { posix } from "node:path";
import { listedRulesets } from "../../workspace/deploy/manifest.js";
import { isVersion } from "../../workspace/deploy/versions.js";
import type { Address } from "../decisions.js";
import { type Confinement, MOUNT, isHidden } from "./confinement.js";

const EXTENSION = ".sch";

/** The files that would be rulesets if they compiled. */
export function candidatesIn(disk: Confinement): Map<string, Address> {
  const found = new Map<string, Address>();
  const add = (folder: string, place: Omit<Address, "ruleset">): void => {
    // Rules that reach above their own folder are deployed in a folder within the version's.
    for (const path of listedRulesets(disk.onDisk(folder)) ?? disk.list(folder, "files")) {
      const file = `${folder}/${path}`;
      const name = posix.basename(file);
      if (!name.endsWith(EXTENSION) || path.split(/[/\\]/).some(isHidden) || !disk.isFile(file)) continue;
      found.set(file, { ...place, ruleset: name.slice(0, -EXTENSION.length) });
    }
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
