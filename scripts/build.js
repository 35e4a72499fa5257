import { copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { bundledLicenses } from "./licenses.js";
import { pruneTypes } from "./prune-types.js";
import { buildManual } from "./manual.js";
import { root, runPackage } from "./run.js";

const common = {
  absWorkingDir: root,
  bundle: true,
  metafile: true,
  logLevel: "warning",
  logOverride: { "empty-import-meta": "error" },
};
const node = { ...common, platform: "node", target: "node20.19", packages: "external" };
const page = { ...common, platform: "browser", target: "es2022", outdir: "dist/renderer" };

rmSync(join(root, "dist"), { recursive: true, force: true });
mkdirSync(join(root, "dist/renderer"), { recursive: true });
const results = await Promise.all([
  build({
    ...node,
    entryPoints: {
      cli: "main/cli/main.ts",
      library: "main/library/index.ts",
      "validate-worker": "main/cli/validate-worker.ts",
      "engine-worker": "main/workspace/engine-worker.ts",
      "service-worker": "main/service/rulesets/worker.ts",
    },
    outdir: "dist",
    format: "esm",
    // Each command loads only its own chunks. They stay directly under dist/, since they find files from there.
    splitting: true,
  }),
  // Electron's main and preload scripts are each one CommonJS file.
  build({
    ...node,
    entryPoints: { desktop: "main/desktop/main.ts", preload: "preload/desktop.ts" },
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
    format: "cjs",
  }),
  build({ ...page, entryPoints: { bridge: "preload/browser.ts" }, format: "iife", minify: true }),
  build({
    ...page,
    entryPoints: { app: "renderer/app.ts", style: "renderer/style.css" },
    format: "esm",
    minify: true,
    loader: { ".woff2": "file", ".ttf": "file", ".svg": "file" },
  }),
]).catch((error) => {
  // esbuild has printed the source's errors, and its own stack adds nothing to them.
  if (!error.errors?.length) throw error;
  process.exit(1);
});
buildManual(join(root, "dist/renderer/manual"));
copyFileSync(join(root, "renderer/index.html"), join(root, "dist/renderer/index.html"));
copyFileSync(join(root, "build/icon.png"), join(root, "dist/icon.png"));
writeFileSync(join(root, "dist/licenses.txt"), bundledLicenses(results));
process.exitCode = runPackage("typescript", "tsc", ["-p", "main/library"]);
if (process.exitCode === 0) pruneTypes(join(root, "dist/types"), "library/index.d.ts");
