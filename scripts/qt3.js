// Bundles the runner for the W3C's QT3 suite with the engine's current source, and runs it.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { root } from "./run.js";

const folder = mkdtempSync(join(tmpdir(), "rulewright-qt3-"));
try {
  const outfile = join(folder, "qt3.mjs");
  buildSync({ entryPoints: [join(root, "tests/qt3/main.ts")], outfile, bundle: true, platform: "node", format: "esm" });
  process.exitCode = spawnSync(process.execPath, [outfile, ...process.argv.slice(2)], { stdio: "inherit" }).status ?? 2;
} finally {
  rmSync(folder, { recursive: true });
}
