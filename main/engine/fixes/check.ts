import { type Problem, errorAt } from "../problem.js";
import type { Compilation } from "../schematron/compile.js";
import { failing } from "../schematron/environment.js";
import type { XNode } from "../tree/node.js";
import { SQF, idOf, isSqf } from "./catalogue.js";
import { Library, type Use } from "./library.js";

/**
 * What is wrong with the quick fixes of a rule set, found without a message. All are warnings, since the rules run
 * all the same. Rules without fixes cost next to nothing.
 */
export function checkFixes(compilation: Compilation): Problem[] {
  const usesSqf = compilation.files.some(({ root }) => root?.tree.names.all.some(({ uri }) => uri === SQF));
  const draft = usesSqf && compilation.draft;
  if (!draft) return [];
  const library = Library.of(compilation, draft);
  const { catalogue } = library;
  const problems = checkIds(catalogue.globals);
  const reached = new Set<XNode>();
  const note = (use: Use): void => {
    problems.push(...use.problems);
    for (const element of use.reached) reached.add(element);
  };
  const isUnchecked = (element: XNode): boolean => isSqf(element, "fix") && !reached.has(element);
  const rules = draft.patterns.flatMap(({ pattern, rules: own }) => own.map((rule) => ({ pattern, rule })));
  for (const { pattern, rule } of rules) {
    for (const { assertion } of rule.assertions) {
      if (!assertion.element.attributes().some(({ name }) => name.uri === SQF)) continue;
      const references = library.referencesOf(assertion, rule, pattern);
      problems.push(...references.problems);
      references.uses.forEach(note);
      for (const { element, fix } of references.uses) {
        const text = `The fix "${idOf(element)}" has no title to be offered by. Add <sqf:description> with <sqf:title>.`;
        if (!fix.description) problems.push(errorAt(element.place, "untitled-fix", text));
      }
    }
  }
  for (const { pattern, rule } of rules) {
    const locals = catalogue.localsOf(rule.rule);
    problems.push(...checkIds(locals));
    for (const fix of locals)
      if (isUnchecked(fix)) note(library.use(fix, rule.variables, locals, false, pattern.parameters));
  }
  // No rule uses these, so any variable may yet be declared by the one that will.
  const anyVariable = failing("XPST0008", "The fix is not in a rule.");
  for (const fix of catalogue.globals) if (isUnchecked(fix)) note(library.use(fix, () => anyVariable, [], false));
  const distinct = new Map(problems.map((problem) => [`${problem.file} ${problem.from} ${problem.text}`, problem]));
  return [...distinct.values()].map((problem) => ({ ...problem, severity: "warning" }));
}

/** A rule's fix may hide one of a rule that it extends. */
function checkIds(declared: readonly XNode[]): Problem[] {
  const ownerOf = ({ parent }: XNode): XNode | undefined => (parent && isSqf(parent) ? ownerOf(parent) : parent);
  return declared.flatMap((element) => {
    const id = idOf(element);
    if (id === "") return [errorAt(element.place, "missing-attribute", `<${element.name.lexical}> needs an id.`)];
    const first = declared.find((other) => idOf(other) === id && ownerOf(other) === ownerOf(element));
    if (!first || first === element) return [];
    return [errorAt(element.place, "duplicate-id", `The id "${id}" is already used on line ${first.place.line}.`)];
  });
}
