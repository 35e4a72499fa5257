/** The problems of the tables in a rule set, at their rows, columns and cells in its files. */
import { errorAt, warningAt } from "../../../engine/problem.js";
import { roleOf } from "../../../engine/schematron/vocabulary.js";
import { nameOf, withMends } from "../../checks/places.js";
import type { Annotation } from "../../generated/annotations.js";
import { checkGenerated, mendBy, unreadable } from "../../generated/check.js";
import { idFor } from "../../generated/edit.js";
import type { CompiledFiles } from "../../gestures/rewrite.js";
import type { Problem } from "../../protocol.js";
import type { Vocabulary } from "../../vocabulary/vocabulary.js";
import { findingsIn } from "../analysis/recent.js";
import { bindTable } from "../bind.js";
import type { Example, Meaning } from "../meaning.js";
import { messageFor } from "../messages.js";
import { elementAt } from "../stored.js";
import type { TableProblem } from "../table.js";
import { lacksModel, partFor, rewriteTable, tablesOf } from "./edit.js";

/**
 * Each mend writes the table's rules anew, after every edit, so a table has only as many as hold this many cells between
 * them. The Table view offers the scenario for every gap.
 */
const MOST_MENDED_CELLS = 1000;

const placed = ({ element }: Annotation, problem: TableProblem, text = problem.text): Problem =>
  (problem.severity === "error" ? errorAt : warningAt)(nameOf(elementAt(element, problem)), problem.code, text);

/** On one line. It is XML only if JSON could not hold it. */
function exampleText(meaning: Meaning, example: Example): string {
  const isPlain = meaning.conditions.every(
    ({ fact: { parameter, steps } }) =>
      !parameter.element?.uri && steps.every(({ node, uri }) => node === "element" && uri === ""),
  );
  return messageFor(meaning, example, isPlain ? "json" : "xml")
    .replace(/\s*\n\s*/g, isPlain ? " " : "")
    .trim();
}

function findingsOf(rules: CompiledFiles, annotation: Annotation, meaning: Meaning): Problem[] {
  const { table, vocabulary } = meaning;
  const cells = (table.conditions.length + table.outputs.length) * table.scenarios.length;
  let spent = 0;
  return findingsIn(meaning).map((finding) => {
    const { text, example, add } = finding;
    const problem = placed(
      annotation,
      finding,
      example?.size ? `${text} Try it with: ${exampleText(meaning, example)}` : text,
    );
    if (!add || spent + cells > MOST_MENDED_CELLS) return problem;
    spent += cells;
    const mended = { ...table, scenarios: [...table.scenarios, add] };
    return withMends(
      problem,
      mendBy("Add this scenario", rules, (writer) => rewriteTable(writer, vocabulary, annotation, mended)),
    );
  });
}

export function checkTables(rules: CompiledFiles, vocabulary: Vocabulary | undefined): Problem[] {
  const all = tablesOf(rules);
  if (all.length === 0 || !rules.schema || !roleOf(rules.schema.element)) return [];
  const meanings = new Map<Annotation, Meaning | undefined>();
  const problems = all.flatMap(({ annotation, table, problems: faults }) => {
    if (!annotation.isReadable) return unreadable(annotation);
    const { meaning, problems: own = [] } = table && !lacksModel(rules, vocabulary) ? bindTable(table, vocabulary) : {};
    meanings.set(annotation, meaning);
    return [
      ...faults,
      ...own.map((each) => placed(annotation, each)),
      ...(meaning ? findingsOf(rules, annotation, meaning) : []),
    ];
  });
  const generated = checkGenerated(rules, [...meanings.keys()], (annotation, writer) => {
    const meaning = meanings.get(annotation);
    return meaning && partFor(meaning, { writer, vocabulary, id: idFor(annotation), pattern: annotation.pattern });
  });
  return [...problems, ...generated];
}
