import { checkFixes } from "../engine/fixes/check.js";
import type { Compilation } from "../engine/schematron/compile.js";
import type { XNode } from "../engine/tree/node.js";
import { checkAssertions } from "./checks/assertions.js";
import { checkDormant } from "./checks/dormant.js";
import { checkIds, checkPhases } from "./checks/ids.js";
import { mended } from "./checks/mends.js";
import { checkModelPaths } from "./checks/model-paths.js";
import { checkNamespaces } from "./checks/namespaces.js";
import { checkShadowing } from "./checks/shadowing.js";
import { checkUnused } from "./checks/unused.js";
import { checkGrammar } from "./grammar.js";
import type { ModelFiles } from "./model/model.js";
import { checkPortability, type StrictParser } from "./portability.js";
import type { Problem } from "./protocol.js";
import { checkSentences } from "./sentences/lower/check.js";
import { checkTables } from "./tables/lower/check.js";
import { vocabularyOf } from "./vocabulary/stored.js";

/** The compiler keeps a file's tree for as long as its text is the same, and the editor keeps a compilation. */
const checked = new WeakMap<XNode | Compilation, readonly Problem[]>();

function once<T extends XNode | Compilation>(subject: T, check: (subject: T) => Problem[]): readonly Problem[] {
  let problems = checked.get(subject);
  if (!problems) checked.set(subject, (problems = check(subject)));
  return problems;
}

const isError = ({ severity }: Problem): boolean => severity === "error";

const holds = (outer: Problem, inner: Problem): boolean =>
  outer.file === inner.file && outer.from <= inner.from && inner.from < outer.to;

/** The engine passes over these references, so that the rules still run. They are mistakes all the same. */
const DANGLING = new Set(["unknown-pattern", "unknown-diagnostic", "unknown-property"]);

/** A message and a model can both show that one name finds nothing. */
const ABOUT_A_NAME = new Set(["missing-prefix", "unknown-path"]);

function checkMeaning(compilation: Compilation): Problem[] {
  const { schema, draft, problems, files } = compilation;
  if (!schema || !draft) return [];
  // What is missing may hold the use, or the phase, that seems to be lacking.
  const isWhole = files.every(({ root }) => root) && !problems.some(({ code }) => /include|^unknown-rule$/.test(code));
  return [
    ...checkDormant(compilation, schema),
    ...checkShadowing(schema),
    ...checkAssertions(draft),
    ...checkIds(compilation),
    ...checkFixes(compilation),
    ...(isWhole ? [...checkPhases(schema), ...checkUnused(compilation, schema)] : []),
  ];
}

/** Not kept with the compilation, since the model or a table can change while the rules do not. */
function checkAgainstModel(compilation: Compilation, modelFiles: ModelFiles): Problem[] {
  const { vocabulary, problems } = vocabularyOf(compilation, modelFiles);
  return [
    ...problems,
    ...checkSentences(compilation, vocabulary),
    ...checkTables(compilation, vocabulary),
    ...(vocabulary ? checkModelPaths(compilation, vocabulary) : []),
  ];
}

/**
 * Every problem of a rule set, once: by file as they are included, then by position.
 * Without `loadStrictParser`, expressions are not checked for what XPath 1.0 processors would refuse.
 * `messages` are document nodes. They show which namespaces the rules' names should be in.
 * Without `modelFiles`, the model is not read, and sentences and tables are not checked.
 */
export function checkRules(
  compilation: Compilation,
  loadStrictParser?: () => StrictParser,
  messages: readonly XNode[] = [],
  modelFiles?: ModelFiles,
): Problem[] {
  const { files, problems, schema } = compilation;
  const grammar = files.flatMap(({ root }) => (root ? once(root, checkGrammar) : []));
  // Both notice a missing attribute, and the grammar can also tell if it was misspelt.
  const ofAttributes = grammar.filter((problem) => isError(problem) && problem.code.endsWith("-attribute"));
  const compiled = problems
    .filter((problem) => problem.code !== "missing-attribute" || !ofAttributes.some((own) => holds(problem, own)))
    .map((problem): Problem => (DANGLING.has(problem.code) ? { ...problem, severity: "error" } : problem))
    .map((problem) => mended(problem, compilation, messages));
  const errors = problems.filter(isError);
  const further = [
    ...(schema && loadStrictParser ? checkPortability(schema, loadStrictParser) : []),
    ...once(compilation, checkMeaning),
    ...(schema ? checkNamespaces(schema, messages) : []),
    ...(modelFiles ? checkAgainstModel(compilation, modelFiles) : []),
  ].filter((problem) => !errors.some((error) => holds(problem, error)));
  const unique = new Map<string, Problem>();
  for (const problem of [...compiled, ...grammar, ...further]) {
    const key = `${problem.file} ${problem.from} ${ABOUT_A_NAME.has(problem.code) ? "" : problem.text}`;
    if (!unique.has(key)) unique.set(key, problem);
  }
  const order = new Map(files.map(({ file }, at) => [file, at]));
  const rank = ({ file }: Problem): number => order.get(file) ?? files.length;
  return [...unique.values()].sort((a, b) => rank(a) - rank(b) || a.file.localeCompare(b.file) || a.from - b.from);
}
