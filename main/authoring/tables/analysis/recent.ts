/** After an edit, the checks and the Table view ask about the same table, and most edits leave it as it was. */
import type { Fact, Meaning } from "../meaning.js";
import { type TableFinding, analyseTable } from "./analyse.js";

/** More tables than this, and those of a document push each other out, which costs only the analysis. */
const CAPACITY = 16;

/** With each example's values by condition, since every binding of a table has facts of its own. */
type Kept = Omit<TableFinding, "example"> & { readonly values?: readonly (readonly string[])[] };

/** The latest last. */
const recent = new Map<string, readonly Kept[]>();

/** All that the findings follow from. */
function keyOf({ hitPolicy, conditions, outputs, scenarios }: Meaning): string {
  const rows = [...conditions, ...outputs];
  const gist = (fact: Fact): unknown => [rows.findIndex((row) => row.fact === fact), { ...fact, terms: undefined }];
  return JSON.stringify([
    hitPolicy,
    rows.map(({ fact, test, default: value }) => [gist(fact), test, value]),
    scenarios,
  ]);
}

/** What `analyseTable` gives. */
export function findingsIn(meaning: Meaning): TableFinding[] {
  const facts = meaning.conditions.map(({ fact }) => fact);
  const key = keyOf(meaning);
  const kept: readonly Kept[] =
    recent.get(key) ??
    analyseTable(meaning).map(({ example, ...rest }) => ({
      ...rest,
      values: example && facts.map((fact) => example.get(fact) ?? []),
    }));
  recent.delete(key);
  recent.set(key, kept);
  for (const old of [...recent.keys()].slice(0, -CAPACITY)) recent.delete(old);
  return kept.map(({ values, ...rest }) =>
    values ? { ...rest, example: new Map(facts.map((fact, at) => [fact, values[at]])) } : rest,
  );
}
