import assert from "node:assert/strict";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const BOMS = 14;
const XSDS = 25;

/** Models are compared as objects, which the command line does not show. */
async function importers(scratch) {
  const outfile = join(scratch, "models.cjs");
  const modules = ["load", "bom-writer", "voc"].map((name) => `./authoring/model/${name}.js`);
  const contents = [...modules, "./library/model-files.js"].map((name) => `export * from "${name}";`).join("\n");
  const resolveDir = resolve(import.meta.dirname, "../../../main");
  await build({ stdin: { contents, resolveDir }, outfile, bundle: true, platform: "node", logLevel: "error" });
  return (await import(pathToFileURL(outfile).href)).default;
}

export default async function check({ shared, scratch, rulewright }) {
  const { loadModel, modelFilesOver, vocFileFor, writeBom, writeVoc } = await importers(scratch);
  const files = modelFilesOver(readFileSync);
  const all = readdirSync(join(shared, "formats"), { recursive: true }).map((name) => join(shared, "formats", name));
  const [boms, xsds] = [".bom", ".xsd"].map((ending) => all.filter((name) => name.endsWith(ending)).toSorted());
  assert.equal(boms.length, BOMS);
  assert.ok(xsds.length >= XSDS, `There are only ${xsds.length} XSDs.`);
  let classes = 0;
  for (const [at, file] of [...boms, ...xsds].entries()) {
    const model = loadModel(file, files);
    const output = join(scratch, `${at}.bom`);
    if (file === boms[0] || file === xsds[0]) rulewright(["import", file, "-o", output]);
    else {
      writeFileSync(output, writeBom(model));
      for (const [locale, phrases] of Object.entries(model.phrases))
        writeFileSync(vocFileFor(output, locale), writeVoc(phrases));
    }
    assert.deepEqual(loadModel(output, files), model, `An export changes the model of ${file}.`);
    classes += model.classes.size;
  }
  return `${boms.length} .bom files and ${xsds.length} XSDs give ${classes} classes, and an export keeps each model`;
}
