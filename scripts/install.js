// Runs before anything is installed, so it imports only Node's own modules.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./run.js";

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
const modules = join(root, "node_modules");
/** Standard output is kept for the editor's address and the tests' results. */
const quietly = { cwd: root, stdio: ["ignore", 2, 2] };

function stop(reason) {
  console.error(reason);
  process.exit(2);
}

function missingPackages() {
  const { dependencies, devDependencies } = manifestOf(root);
  const isInstalled = (name, version) =>
    existsSync(join(modules, name, "package.json")) && manifestOf(join(modules, name)).version === version;
  return Object.entries({ ...dependencies, ...devDependencies })
    .filter(([name, version]) => !isInstalled(name, version))
    .map(([name]) => name);
}

/** Runs npm. Windows has it only as a batch file, which takes a shell, unless npm has said where its script is. */
export function npm(args, options = quietly) {
  const script = process.env.npm_execpath;
  if (script?.endsWith("npm-cli.js")) return spawnSync(process.execPath, [script, ...args], options);
  return spawnSync(`npm ${args.map((argument) => `"${argument}"`).join(" ")}`, { ...options, shell: true });
}

/** Installs the packages unless each is there in its pinned version, then builds. Exits if it cannot. */
export function installAndBuild() {
  const oldest = manifestOf(root).engines.node.replace(">=", "");
  if (process.versions.node.localeCompare(oldest, "en", { numeric: true }) < 0) {
    stop(`Rulewright needs Node ${oldest} or newer, and this is ${process.versions.node}.`);
  }
  const missing = missingPackages();
  if (missing.length > 0) {
    // `npm ci` would empty the folder behind the link, which other checkouts may use.
    if (lstatSync(modules, { throwIfNoEntry: false })?.isSymbolicLink()) {
      stop(`node_modules is a link to a folder that lacks ${missing.join(", ")}. Install there, or remove the link.`);
    }
    console.error("Installing Rulewright's packages…");
    const flags = ["--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
    if (npm(["ci", ...flags]).status !== 0) stop("The packages could not be installed. npm's reason is above.");
  }
  const built = spawnSync(process.execPath, [join(root, "scripts/build.js")], quietly);
  if (built.status !== 0) stop("Rulewright could not be built. The reason is above.");
}
