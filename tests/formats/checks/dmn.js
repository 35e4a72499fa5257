import assert from "node:assert/strict";
import { copyFileSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const MODELS = 17;

/** Starting the command line for each model would take most of the time. */
async function importer(scratch) {
  const outfile = join(scratch, "import.cjs");
  const entryPoints = [resolve(import.meta.dirname, "../../../main/authoring/tables/dmn/import.ts")];
  await build({ entryPoints, outfile, bundle: true, platform: "node", logLevel: "error" });
  return (await import(pathToFileURL(outfile).href)).default.importDmn;
}

/** The cases are put beside the imported rules, so that one run finds them all by their `modelName`. */
export default async function check({ shared, scratch, rulewright, test }) {
  const folder = join(shared, "formats", "dmn", "compliance-level-2");
  const names = readdirSync(folder);
  assert.equal(names.length, MODELS);
  const importDmn = await importer(scratch);
  for (const name of names) {
    const [model, rules] = [join(folder, name, `${name}.dmn`), join(scratch, `${name}.sch`)];
    if (name === names[0]) rulewright(["import", model, "-o", rules]);
    else writeFileSync(rules, importDmn(readFileSync(model, "utf8"), model).text);
    for (const cases of readdirSync(join(folder, name)).filter((file) => file.endsWith(".xml")))
      copyFileSync(join(folder, name, cases), join(scratch, cases));
  }
  const { line } = test([scratch]);
  assert.equal(line, "51 passed, 0 failed");
  return `${MODELS} models, ${line}`;
}
