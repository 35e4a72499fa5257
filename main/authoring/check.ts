import type { Problem } from "../engine/problem.js";
import type { XNode } from "../engine/tree/node.js";
import { checkGrammar } from "./grammar.js";
import type { RuleFiles } from "./rule-files.js";

/** The compiler keeps a file's tree for as long as its text is the same. */
const checked = new WeakMap<XNode, readonly Problem[]>();

function grammarProblems(root: XNode): readonly Problem[] {
  let problems = checked.get(root);
  if (!problems) checked.set(root, (problems = checkGrammar(root)));
  return problems;
}

/** Every problem of a rule set, once: by file as they are included, then by position. */
export function checkRules({ files, problems }: RuleFiles & { readonly problems: readonly Problem[] }): Problem[] {
  const grammar = files.flatMap(({ root }) => (root ? grammarProblems(root) : []));
  const all = [...files.flatMap(({ broken }) => broken ?? []), ...problems, ...grammar];
  const unique = new Map(all.map((problem) => [`${problem.file} ${problem.from} ${problem.text}`, problem]));
  const order = new Map(files.map(({ file }, at) => [file, at]));
  const rank = ({ file }: Problem): number => order.get(file) ?? files.length;
  return [...unique.values()].sort((a, b) => rank(a) - rank(b) || a.file.localeCompare(b.file) || a.from - b.from);
}
