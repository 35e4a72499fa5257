/** The decision tables of a DMN model, and a word on everything else in it that decides. */
import { type Problem, ProblemError, errorAt, refuse } from "../../../engine/problem.js";
import { isNCName } from "../../../engine/tree/names.js";
import { nameOfKey } from "../../../engine/tree/parse-json.js";
import { parseXml } from "../../../engine/tree/parse-xml.js";
import { tableSchema } from "../lower/schema.js";
import type { Table } from "../table.js";
import { convertDecision } from "./convert.js";
import { Definitions, UNCONVERTIBLE, nameOf, parts } from "./definitions.js";

const OTHERS = [
  ["businessKnowledgeModel", "business knowledge model", "Only decisions are converted."],
  ["decisionService", "decision service", "Only decisions are converted."],
  ["import", "import", "Other files are not read."],
] as const;

export interface DmnImport {
  readonly text: string;
  readonly tables: readonly { readonly id: string; readonly title: string; readonly table: Table }[];
  readonly warnings: readonly Problem[];
}

/** It has no hyphen, so it cannot be the id of another table's finding. */
function idFor(name: string, taken: ReadonlySet<string>): string {
  const words = name.toLowerCase().match(/[\p{Ll}\p{Lo}\d]+/gu) ?? [];
  const joined = words.join("_");
  const stem = isNCName(joined) ? joined : "decision";
  let id = stem;
  for (let count = 2; taken.has(id); count++) id = `${stem}_${count}`;
  return id;
}

/** Throws a `ProblemError` if no decision can be converted. */
export function importDmn(text: string, file: string): DmnImport {
  const model = new Definitions(parseXml(text, file));
  const tables: DmnImport["tables"][number][] = [];
  const problems = OTHERS.flatMap(([local, noun, why]) =>
    parts(model.element, local).map((other) =>
      errorAt(other.place, UNCONVERTIBLE, `The ${noun} "${nameOf(other)}" is left out. ${why}`),
    ),
  );
  for (const decision of parts(model.element, "decision")) {
    const title = nameOf(decision);
    try {
      const { table, warnings } = convertDecision(model, decision);
      if (tables.some((other) => nameOfKey(other.title) === nameOfKey(title)))
        refuse(decision.place, UNCONVERTIBLE, "An earlier decision puts its result under the same name.");
      tables.push({ id: idFor(title, new Set(tables.map(({ id }) => id))), title, table });
      problems.push(...warnings);
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      const lead = `The decision "${title}" is left out.`;
      problems.push(...error.problems.map((problem) => ({ ...problem, text: `${lead} ${problem.text}` })));
    }
  }
  problems.sort((a, b) => a.from - b.from);
  if (tables.length === 0 && problems.length > 0) throw new ProblemError(problems);
  if (tables.length === 0) refuse(model.element.place, UNCONVERTIBLE, "This model has no decisions.");
  return {
    text: tableSchema(tables, nameOf(model.element) || tables[0].title, file),
    tables,
    warnings: problems.map((problem) => ({ ...problem, severity: "warning" })),
  };
}
