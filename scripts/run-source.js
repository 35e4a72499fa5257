import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { root } from "./run.js";

/** Bundles a TypeScript program with the engine's current source, and runs it with this process's arguments. */
export function runSource(entry) {
  const folder = mkdtempSync(join(tmpdir(), "rulewright-"));
  try {
    const outfile = join(folder, "main.mjs");
    buildSync({ entryPoints: [join(root, entry)], outfile, bundle: true, platform: "node", format: "esm" });
    const { status } = spawnSync(process.execPath, [outfile, ...process.argv.slice(2)], { stdio: "inherit" });
    process.exitCode = status ?? 2;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
