import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { importSentences } from "../authoring/sentences/lower/import.js";
import { vocabularyFrom } from "../authoring/vocabulary/stored.js";
import { refuse, startOf } from "../engine/problem.js";
import { decode } from "../engine/tree/encoding.js";
import { modelFilesOver } from "../library/model-files.js";
import { counted } from "../reports/style.js";
import type { Importer } from "./import.js";

/** A file on another drive has no relative path. */
function hrefTo(file: string, from: string): string {
  const path = relative(dirname(from), file);
  return isAbsolute(path) ? pathToFileURL(path).href : path.split(sep).map(encodeURIComponent).join("/");
}

/** Look-up tables are sought beside the output, since that is where the rules will read them. */
export const importSentenceFile: Importer = (file, { model, output }, read) => {
  if (model === undefined)
    refuse(startOf(file), "no-model", "Sentences take their words from a model. Name one with --model.");
  const rules = resolve(output);
  const stored = { model: hrefTo(resolve(model), rules) };
  const written = decode(read(file), file).text;
  const vocabulary = vocabularyFrom(stored, rules, { files: [{ file: rules }], inclusions: [] }, modelFilesOver(read));
  const { text, count } = importSentences(written, file, stored, vocabulary);
  return { text, summary: counted(count, "rule"), warnings: [] };
};
