/** Compiles a ruleset in a worker, and decides whether it is fit to be served. */
import { fileNamed, vocabularyOf } from "../../authoring/vocabulary/stored.js";
import { type Problem, ProblemError } from "../../engine/problem.js";
import { type Compilation, RulesCompiler } from "../../engine/schematron/compile.js";
import { roleOf } from "../../engine/schematron/vocabulary.js";
import { decode } from "../../engine/tree/encoding.js";
import { parseXml } from "../../engine/tree/parse-xml.js";
import { loadXQuery } from "../../library/disk.js";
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

/** A look-up that this misses is read when the rules ask for it. */
const NAMED_LOOK_UP = /\b(doc|document|json-doc|unparsed-text(?:-lines)?)\(\s*(?:'([^'<]+)'|"([^"<]+)")\s*\)/g;

function lookUpProblems(compilation: Compilation, files: SnapshotFiles): Problem[] {
  const problems = new Map<string, readonly Problem[]>();
  for (const { file: rules, root } of compilation.files) {
    for (const [, reader, single, double] of root?.tree.source?.text.matchAll(NAMED_LOOK_UP) ?? []) {
      let file = "";
      try {
        file = fileNamed(single ?? double, rules);
        if (problems.has(file)) continue;
        const bytes = files.bytes(file);
        if (!reader.startsWith("doc")) continue;
        parseXml(decode(bytes, file).text, file);
        problems.set(file, []);
      } catch (error) {
        // Rules may allow for a file that is missing, but one that is malformed is a mistake, or half written.
        if (error instanceof ProblemError) problems.set(file, error.problems);
      }
    }
  }
  return [...problems.values()].flat();
}
