/** Where rulesets lie in the folder: `APP/RULESET.sch` and `APP/VERSION/RULESET.sch`. */
import { listedRulesets } from "../../workspace/deploy/manifest.js";
import { isVersion } from "../../workspace/deploy/versions.js";
import type { Address } from "../decisions.js";
import { type Confinement, MOUNT } from "./confinement.js";

const EXTENSION = ".sch";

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
