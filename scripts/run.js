import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Runs a command of an installed package with this Node, so that no shell is needed, and gives its exit status. */
export function runPackage(name, command, args, options = {}) {
  const folder = join(root, "node_modules", name);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const script = join(folder, typeof bin === "string" ? bin : bin[command]);
  return spawnSync(process.execPath, [script, ...args], { cwd: root, stdio: "inherit", ...options }).status ?? 1;
}
