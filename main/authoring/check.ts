import type { Compilation } from "../engine/schematron/compile.js";
import type { XNode } from "../engine/tree/node.js";
import { checkGrammar } from "./grammar.js";
import { checkPortability, type StrictParser } from "./portability.js";
import type { Problem } from "./protocol.js";

/** The compiler keeps a file's tree for as long as its text is the same. */
const checked = new WeakMap<XNode, readonly Problem[]>();

function grammarProblems(root: XNode): readonly Problem[] {
  let problems = checked.get(root);
  if (!problems) checked.set(root, (problems = checkGrammar(root)));
  return problems;
}

const isError = ({ severity }: Problem): boolean => severity === "error";

const holds = (outer: Problem, inner: Problem): boolean =>
  outer.file === inner.file && outer.from <= inner.from && inner.from < outer.to;

/**
 * Every problem of a rule set, once: by file as they are included, then by position.
 * Without `loadStrictParser`, expressions are not checked for what XPath 1.0 processors would refuse.
 */
export function checkRules(
  { files, problems, schema }: Compilation,
  loadStrictParser?: () => StrictParser,
  _messages: readonly XNode[] = [],
): Problem[] {
  const grammar = files.flatMap(({ root }) => (root ? grammarProblems(root) : []));
  // Both notice a missing attribute, and the grammar can also tell if it was misspelt.
  const ofAttributes = grammar.filter((problem) => isError(problem) && problem.code.endsWith("-attribute"));
  const compiled = problems.filter(
    (problem) => problem.code !== "missing-attribute" || !ofAttributes.some((own) => holds(problem, own)),
  );
  const errors = problems.filter(isError);
  const portability = (schema && loadStrictParser ? checkPortability(schema, loadStrictParser) : []).filter(
    (warning) => !errors.some((error) => holds(warning, error)),
  );
  const all = [...compiled, ...grammar, ...portability];
  const unique = new Map(all.map((problem) => [`${problem.file} ${problem.from} ${problem.text}`, problem]));
  const order = new Map(files.map(({ file }, at) => [file, at]));
  const rank = ({ file }: Problem): number => order.get(file) ?? files.length;
  return [...unique.values()].sort((a, b) => rank(a) - rank(b) || a.file.localeCompare(b.file) || a.from - b.from);
}
