/** Where a deployment goes: FOLDER/APP/VERSION. */
import { readdir, stat } from "node:fs/promises";
import { isAbsolute, join } from "node:path";
import type { DeployProspect, DeployTarget } from "../../../preload/features/deploy.js";
import { reasonFor, unlessMissing } from "../disk.js";
import { compareVersions, isVersion } from "./versions.js";

const FIRST = "1.0";
/** What needs no escape in a URL, and names a folder on every system. */
const APP = /^\w(?:[\w.-]*\w)?$/;

const after = (version: string): string => version.replace(/\d+$/, (last) => String(BigInt(last) + 1n));

export async function prospectOf({ folder, app, version }: DeployTarget): Promise<DeployProspect> {
  let known: DeployProspect = { next: FIRST };
  const faulty = (field: keyof DeployTarget, text: string): DeployProspect => ({ ...known, fault: { field, text } });
  if (!isAbsolute(folder)) return faulty("folder", "Give the whole path of the folder that the service serves.");
  if (!APP.test(app)) return faulty("app", "Name the app with A to Z, digits and _, and with - or . between them.");
  let versions: string[];
  try {
    const stats = await stat(folder).catch(unlessMissing);
    if (stats && !stats.isDirectory()) return faulty("folder", "This is a file. Choose a folder.");
    const names = (await readdir(join(folder, app)).catch(unlessMissing)) ?? [];
    versions = names.filter(isVersion).sort(compareVersions);
    const newest = versions.at(-1);
    known = { newest, next: newest === undefined ? FIRST : after(newest), isNewFolder: !stats };
  } catch (error) {
    return faulty("folder", `The folder cannot be used. ${reasonFor(error)}`);
  }
  if (version === "") return known;
  if (!isVersion(version)) return faulty("version", "A version is digits with dots, such as 1.0 or 2.10.3.");
  const same = versions.find((other) => compareVersions(other, version) === 0);
  if (same) return faulty("version", `Version ${same} exists, and is never overwritten. The next is ${known.next}.`);
  return { ...known, isBehind: versions.some((other) => compareVersions(other, version) > 0) };
}
