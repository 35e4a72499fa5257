/** Reads `.bom` files, with the `.voc` files beside them. */
import { type Problem, ProblemError, refuse, startOf } from "../../engine/problem.js";
import { decode } from "../../engine/tree/encoding.js";
import { Source } from "../../engine/tree/source.js";
import { EXTRAS } from "./bom-extras.js";
import { modelOf } from "./bom-model.js";
import { type Declarations, parseBom } from "./bom-parser.js";
import type { ModelFiles, ObjectModel } from "./model.js";
import { type Phrases, localeOfVoc, readVoc } from "./voc.js";

/** Throws a `ProblemError`. */
export function bytesOfModel(file: string, files: ModelFiles): Uint8Array {
  try {
    return files.bytes(file);
  } catch (error) {
    if (error instanceof ProblemError) throw error;
    const reason = error instanceof Error ? error.message : String(error);
    return refuse(startOf(file), "unreadable-file", `Cannot read this file: ${reason.replace(/\.?$/, ".")}`);
  }
}

/** Java's tools write ISO-8859-1, and editors UTF-8. */
export function sourceOf(file: string, files: ModelFiles): Source {
  const bytes = bytesOfModel(file, files);
  try {
    return new Source(file, decode(bytes, file).text);
  } catch {
    return new Source(file, decode(bytes, file, "ISO-8859-1").text);
  }
}

export function vocsBeside(bom: string, files: ModelFiles): { file: string; locale: string }[] {
  const folder = bom.slice(0, Math.max(bom.lastIndexOf("/"), bom.lastIndexOf("\\")) + 1);
  return files
    .siblings(bom)
    .toSorted()
    .flatMap((name) => {
      const locale = localeOfVoc(folder + name, bom);
      return locale ? [{ file: folder + name, locale }] : [];
    });
}

/** Throws one `ProblemError` with the problems of all the files. */
function parseAll(boms: readonly string[], files: ModelFiles): Declarations[] {
  const problems: Problem[] = [];
  const parts = boms.flatMap((file) => {
    try {
      return parseBom(sourceOf(file, files));
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      problems.push(...error.problems);
      return [];
    }
  });
  if (problems.length > 0) throw new ProblemError(problems);
  return parts;
}

/** Several files make one model, in which each can use the classes of the others. */
export function importBom(boms: readonly string[], files: ModelFiles): ObjectModel {
  const parts = parseAll(boms, files);
  const classes = parts.flatMap((part) => part.classes);
  const { place } = parts[0];
  const properties = Object.fromEntries(parts.flatMap((part) => Object.entries(part.properties)));
  // The export of an XSD may have only simple values.
  if (classes.length === 0 && !(EXTRAS in properties))
    refuse(place, "bad-bom", `This model has no classes. Declare one, such as "public class Loan { int amount; }".`);
  const phrases: Record<string, Phrases> = {};
  for (const { file, locale } of boms.flatMap((bom) => vocsBeside(bom, files)))
    phrases[locale] = { ...phrases[locale], ...readVoc(sourceOf(file, files)) };
  return modelOf({ properties, place, classes }, phrases);
}
