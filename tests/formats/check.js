// Checks the built command line against files that others have published, which are kept outside the project.
//
//   node tests/formats/check.js FOLDER [CHECK...]
//
// Each file in checks/ is a check. Its default export is given `shared` (that folder), `scratch` (an empty one),
// `rulewright` and `test`. It returns a line that says what it found, and throws if that falls short.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";

const CLI = resolve(import.meta.dirname, "../../dist/cli.js");
const ALL = readdirSync(join(import.meta.dirname, "checks")).map((file) => basename(file, ".js"));

function stop(text) {
  console.error(text);
  process.exit(2);
}

/** Gives the standard output, and throws unless the exit status is one of those allowed. */
function rulewright(args, allowed = [0]) {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [CLI, ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 300_000,
  });
  assert.ifError(error);
  assert.ok(
    allowed.includes(status),
    `rulewright ${args.join(" ")} exited with ${status}.\n${stdout.slice(-2000)}${stderr.slice(-2000)}`,
  );
  return stdout;
}

/** Runs `rulewright test`, and gives the figures of its last line. */
function test(args, allowed) {
  const line = rulewright(["test", ...args], allowed)
    .trimEnd()
    .split("\n")
    .at(-1);
  const [, passed, failed] = /^(\d+) passed, (\d+) failed$/.exec(line) ?? assert.fail(`The last line is "${line}".`);
  return { line, passed: Number(passed), failed: Number(failed) };
}

const [folder, ...chosen] = process.argv.slice(2);
if (folder === undefined || chosen.some((name) => !ALL.includes(name)))
  stop(`Usage: node tests/formats/check.js FOLDER [CHECK...]\nThe checks are ${ALL.join(", ")}.`);
if (!existsSync(folder)) stop(`There is no ${folder}.`);
if (!existsSync(CLI)) stop("There is no built command line. Run npm run build first.");

for (const name of chosen.length > 0 ? chosen : ALL) {
  const scratch = mkdtempSync(join(tmpdir(), "rulewright-check-"));
  try {
    const { default: check } = await import(`./checks/${name}.js`);
    console.log(`ok      ${name}: ${await check({ shared: resolve(folder), scratch, rulewright, test })}`);
  } catch (error) {
    console.log(`FAILED  ${name}: ${error.message}`);
    process.exitCode = 1;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
