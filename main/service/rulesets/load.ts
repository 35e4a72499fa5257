/** Compiles a ruleset in a worker, and decides whether it is fit to be served. */
import { vocabularyOf } from "../../authoring/vocabulary/stored.js";
import { type Problem, ProblemError } from "../../engine/problem.js";
import { type Compilation, RulesCompiler } from "../../engine/schematron/compile.js";
import { roleOf } from "../../engine/schematron/vocabulary.js";
import { decode } from "../../engine/tree/encoding.js";
import { parseXml } from "../../engine/tree/parse-xml.js";
import { uriToFile } from "../../engine/uri.js";
import { loadXQuery } from "../../library/xquery.js";
import { lookUpsOf } from "../../workspace/deploy/look-ups.js";
import type { SnapshotFiles } from "./snapshot.js";

export const compile = (file: string, files: SnapshotFiles): Compilation =>
  new RulesCompiler((name) => files.bytes(name), { loadXQuery }).compile(file);

/** A pattern, a library or the like, which other rules include. */
export function isFragment({ files: [main] }: Compilation): boolean {
  const [element] = main?.root?.elements() ?? [];
  return element !== undefined && (roleOf(element) ?? "schema") !== "schema";
}

/** The errors in the rules, in their model, and in the look-up files that they name. It reads all of those. */
export function errorsIn(compilation: Compilation, files: SnapshotFiles): Problem[] {
  const problems = compilation.program
    ? [...vocabularyOf(compilation, files).problems, ...lookUpProblems(compilation, files)]
    : compilation.problems;
  return problems.filter(({ severity }) => severity === "error");
}

/** Those whose names are computed are read only when the rules ask for them. */
function lookUpProblems(compilation: Compilation, files: SnapshotFiles): Problem[] {
  const named = lookUpsOf(compilation).flatMap(({ by, uri }) => {
    const file = uri === undefined ? undefined : uriToFile(uri);
    return file === undefined ? [] : { by, file };
  });
  return [...new Map(named.map((one) => [`${one.by} ${one.file}`, one])).values()].flatMap(({ by, file }) => {
    try {
      const bytes = files.bytes(file);
      if (by === "doc" || by === "document") parseXml(decode(bytes, file).text, file);
      return [];
    } catch (error) {
      // Rules may allow for a file that is missing, but one that is malformed is a mistake, or half written.
      return error instanceof ProblemError ? error.problems : [];
    }
  });
}
