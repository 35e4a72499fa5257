/** Puts a bundle into a service's folder: all of it, or nothing. */
import { randomBytes } from "node:crypto";
import { mkdir, rename, rm } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import type { DeployTarget, Deployment } from "../../../preload/features/deploy.js";
import { reasonFor, writeAtomically } from "../disk.js";
import type { Bundle } from "./bundle.js";
import { MANIFEST, manifestText } from "./manifest.js";
import { prospectOf } from "./target.js";

const REST = "/DecisionService/rest/v1";

/** `check` is given the finished folder while the service still passes over it, and throws if it will not do. */
export async function publish(
  files: Bundle["files"],
  target: DeployTarget,
  check: (folder: string) => Promise<void>,
): Promise<Deployment | { readonly refused: string }> {
  const { fault, next } = await prospectOf(target);
  if (fault) return { refused: fault.text };
  const { app } = target;
  const version = target.version || next;
  const [rules] = files.keys();
  const folder = join(target.folder, app, version);
  const draft = join(target.folder, app, `.${version}-${randomBytes(6).toString("hex")}`);
  try {
    for (const [name, content] of [...files, [MANIFEST, manifestText([rules])] as const]) {
      await mkdir(dirname(join(draft, name)), { recursive: true });
      await writeAtomically(join(draft, name), content);
    }
    await check(draft);
    // Someone else may have taken the version meanwhile. After this, the rename itself refuses a folder with files.
    const { fault: late } = await prospectOf({ ...target, version });
    if (late) throw new Error(late.text);
    await rename(draft, folder);
  } catch (error) {
    await rm(draft, { recursive: true, force: true }).catch(() => {});
    return { refused: `Nothing was deployed. ${reasonFor(error)}` };
  }
  const ruleset = encodeURIComponent(basename(rules, ".sch"));
  return { folder, route: `${REST}/${app}/${version}/${ruleset}`, newestRoute: `${REST}/${app}/${ruleset}` };
}
