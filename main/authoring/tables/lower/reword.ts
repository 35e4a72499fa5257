/** Carries a table over from one vocabulary to another. */
import { isMany } from "../../model/model.js";
import { wordsFor } from "../../vocabulary/elements.js";
import type { Renaming } from "../../vocabulary/reword.js";
import type { Vocabulary } from "../../vocabulary/vocabulary.js";
import { type Location, locate } from "../bind-places.js";
import { withoutArticle } from "../bind-words.js";
import type { Part } from "../cells.js";
import type { Fact, Meaning } from "../meaning.js";
import type { Row, Table } from "../table.js";

/** From the attribute up to the parameter. A word is missing if the vocabulary has nothing for it. */
function wordsOf(
  { parameter, terms = [] }: Location,
  vocabulary: Vocabulary,
  renamed: Renaming,
): (string | undefined)[] {
  const wording = vocabulary.parameters.find(({ name }) => name === renamed(parameter.name))?.wording;
  const labels = terms.map(
    ({ label, attribute }) => wordsFor(vocabulary, label.key)?.label[isMany(attribute) ? "plural" : "singular"],
  );
  return [wording && withoutArticle(wording), ...labels].toReversed();
}

/** A text in quotes, or a bare value between the signs of a cell. */
const ITEM = /"(?:[^"\\]|\\.)*"|[^\s,()[\]<>=!"](?:[^,()[\]<>=!"]*[^\s,()[\]<>=!"])?/g;

/**
 * Only the rows and values whose labels have changed are touched. With `quotes`, new names go in single quotes, and
 * values are given by their names, which lets labels hold words that mean something else.
 */
export function rewordTable(
  table: Table,
  before: Vocabulary,
  after: Vocabulary,
  renamed: Renaming,
  quotes: boolean,
): Table {
  const carry = (old: Row, part: Part): { row: Row; cell: (text: string) => string } => {
    const was = locate(old, part, before);
    if (!("parameter" in was)) return { row: old, cell: (text) => text };
    const [olds, news] = [wordsOf(was, before, (name) => name), wordsOf(was, after, renamed)];
    const [attribute, ...owners] = news.map((words = "", at) => (quotes && words !== olds[at] ? `'${words}'` : words));
    const isReworded = !news.includes(undefined) && news.some((words, at) => words !== olds[at]);
    const row = isReworded ? { ...old, attribute, subject: owners.join(" of the ") } : old;
    const now = locate(row, part, after);
    const value = (text: string): string =>
      text.replace(ITEM, (item) => {
        if (was.values?.some(({ name }) => name === item)) return item;
        const known = was.values?.find(({ label }) => label.toLowerCase() === item.toLowerCase());
        const label = "parameter" in now ? now.values?.find(({ name }) => name === known?.name)?.label : undefined;
        return !known || label === undefined || label === known.label
          ? item
          : quotes
            ? JSON.stringify(known.name)
            : label;
      });
    const { test, domain, default: fallback } = row;
    return {
      row: {
        ...row,
        ...(test && { test: { ...test, value: value(test.value) } }),
        ...(domain !== undefined && { domain: value(domain) }),
        ...(fallback !== undefined && !test && { default: value(fallback) }),
      },
      cell: test ? (text) => text : value,
    };
  };
  const [conditions, outputs] = (["conditions", "outputs"] as const).map((part) =>
    table[part].map((row) => carry(row, part)),
  );
  return {
    ...table,
    conditions: conditions.map(({ row }) => row),
    outputs: outputs.map(({ row }) => row),
    scenarios: table.scenarios.map((scenario) => ({
      ...scenario,
      conditions: scenario.conditions.map((text, at) => conditions[at].cell(text)),
      outputs: scenario.outputs.map((text, at) => outputs[at].cell(text)),
    })),
  };
}

/** Equal for two tables exactly if they say the same of the same elements, in whatever words. */
export function gistOf({ conditions, outputs, scenarios }: Meaning, renamed: Renaming = (name) => name): string {
  const placeOf = ({ parameter, steps, type, domain }: Fact): unknown => [renamed(parameter.name), steps, type, domain];
  const rows = [...conditions, ...outputs].map((row) => [placeOf(row.fact), row.test, row.default]);
  return JSON.stringify([rows, scenarios]);
}
