// Tries what users get, in a folder outside the checkout, where nothing that was left out can be found by chance.
//   npm   the archive of `npm pack`, installed
//   git   the last commit, installed by its git URL
//   app   the desktop app's archive, packed around a stub of Electron
// `npm` and `app` take dist/ as it is, so build first.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { npm } from "./install.js";
import { root, runPackage } from "./run.js";

const { dependencies, version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const QUIET = ["--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error"];
const CONSUMER = `import { loadRules, type Finding } from "rulewright";
const rules = loadRules("node_modules/rulewright/samples/purchase-order/purchase-order.sch");
const findings: readonly Finding[] = rules.validate("<order/>").findings;
// @ts-expect-error A message is text or bytes, so the types are more than \`any\`.
export const misuse = () => rules.validate(1);
console.log(Array.isArray(findings) && rules.phases.length > 0);
`;

function outputOf({ status, stdout, stderr }, expected = 0) {
  assert.equal(status, expected, `The exit status was ${status}, not ${expected}.\n${stdout}${stderr}`);
  return stdout;
}

const within = (cwd) => ({ cwd, stdio: "pipe", encoding: "utf8" });
const node = (cwd, ...args) => outputOf(spawnSync(process.execPath, args, within(cwd)));

/** Every dependency is used and loads, even those that few commands need. Then the editor runs on these files. */
function tryEditor(folder, project) {
  const bundles = readdirSync(join(folder, "dist")).filter((name) => /\.c?js$/.test(name));
  const code = bundles.map((name) => readFileSync(join(folder, "dist", name), "utf8")).join("");
  for (const name of Object.keys(dependencies)) assert(code.includes(`"${name}`), `Nothing loads ${name}.`);
  const imports = Object.keys(dependencies).map((name) => `import "${name}";`);
  node(folder, "--input-type=module", "--eval", imports.join(""));
  const env = { ...process.env, RULEWRIGHT_TEST_ROOT: folder };
  const args = ["test", "packed.spec.ts", `--project=${project}`];
  assert.equal(runPackage("@playwright/test", "playwright", args, { env }), 0, "The packed editor failed.");
}

function tryInstalled(folder, source) {
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  outputOf(npm(["install", ...QUIET, source], within(folder)));
  const installed = join(folder, "node_modules/rulewright");
  const contents = readdirSync(installed).filter((name) => name !== "node_modules");
  assert.deepEqual(new Set(contents), new Set(["LICENSE", "README.md", "dist", "package.json", "samples", "schema"]));

  const order = join(installed, "samples/purchase-order");
  const run = (args, status) => outputOf(npm(["exec", "--no", "--", "rulewright", ...args], within(folder)), status);
  const validate = (message, ...flags) => ["validate", join(order, "purchase-order.sch"), message, ...flags];
  assert.equal(run(["--version"]).trim(), version);
  run(validate(join(order, "good-order.xml"), "--xsd", join(order, "purchase-order.xsd")));
  assert.match(run(validate(join(order, "*.xml")), 1), /order-with-mistakes\.xml:\d+/);
  writeFileSync(join(folder, "other.xml"), "<other/>");
  assert.match(run(validate("other.xml", "--xsd", join(order, "purchase-order.xsd")), 1), /other\.xml:1/);
  assert.match(run(["test", join(installed, "samples")]), /[1-9]\d* passed/);

  writeFileSync(join(folder, "consumer.ts"), CONSUMER);
  const flags = ["--strict", "--module", "nodenext", "consumer.ts"];
  assert.equal(runPackage("typescript", "tsc", flags, { cwd: folder }), 0, "The library's types do not compile.");
  assert.equal(node(folder, "consumer.js").trim(), "true");
  tryEditor(installed, "browser");
}

/** All that electron-builder needs of Electron: a `resources` folder, and a binary with every fuse set to `fill`. */
function writeStub(folder, fill) {
  mkdirSync(join(folder, "resources"), { recursive: true });
  writeFileSync(join(folder, "electron"), `dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08${fill.repeat(8)}`);
}

const CHECKS = {
  npm(folder) {
    outputOf(npm(["pack", "--ignore-scripts", "--pack-destination", folder, ...QUIET], within(root)));
    tryInstalled(folder, `./rulewright-${version}.tgz`);
  },
  git: (folder) => tryInstalled(folder, `git+${pathToFileURL(root).href}`),
  app(folder) {
    const [stub, release, app] = ["stub", "release", "app"].map((name) => join(folder, name));
    writeStub(stub, "?");
    const args = ["--linux", "--dir", "--x64", `-c.electronDist=${stub}`, `-c.directories.output=${release}`];
    assert.equal(runPackage("electron-builder", "electron-builder", args), 0, "electron-builder failed.");
    const packed = join(release, "linux-unpacked");
    // Run as Node, cookies, Node options, inspect, asar integrity, only from asar, snapshot, file privileges.
    assert.equal(readFileSync(join(packed, "rulewright-editor"), "latin1").slice(-8), "0?0011?0");
    const asar = createRequire(createRequire(import.meta.url).resolve("app-builder-lib"))("@electron/asar");
    asar.extractAll(join(packed, "resources/app.asar"), app);
    tryEditor(app, "desktop");
  },
};

const kinds = process.argv.slice(2);
if (kinds.length === 0 || !kinds.every((kind) => Object.hasOwn(CHECKS, kind))) {
  console.error(`Name what to check: ${Object.keys(CHECKS).join(", ")}.`);
  process.exit(2);
}
for (const kind of kinds) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "rulewright é ")));
  try {
    CHECKS[kind](folder);
    console.log(`${kind}: works as packed`);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
