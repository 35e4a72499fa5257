/** The gestures on tables. Each stores the table whatever it says, and never overwrites rules that were edited by hand. */
import type { XNode } from "../../../engine/tree/node.js";
import { type Annotation, annotationsOf } from "../../generated/annotations.js";
import { writing } from "../../generated/check.js";
import { addPatterns, annotationAt, idFor, type NewPattern, unfinished } from "../../generated/edit.js";
import { printOf } from "../../generated/markup.js";
import { canBind, type Part, type Writer } from "../../generated/writer.js";
import type { Places } from "../../generated/xpath.js";
import { decline } from "../../gestures/edits.js";
import type { CompiledFiles } from "../../gestures/rewrite.js";
import type { GestureResult, NodeRef, Problem } from "../../protocol.js";
import type { RuleFiles } from "../../rule-files.js";
import { vocabularyElement } from "../../vocabulary/stored.js";
import type { Vocabulary } from "../../vocabulary/vocabulary.js";
import { bindTable } from "../bind.js";
import type { Meaning } from "../meaning.js";
import { readTable, tableMarkup } from "../stored.js";
import type { Table } from "../table.js";
import { lowerTable } from "./lower.js";

export interface StoredTable {
  readonly annotation: Annotation;
  /** None if it is of a later version, or cannot be read. */
  readonly table?: Table;
  /** Why there is no table. */
  readonly problems: readonly Problem[];
}

const stored = new WeakMap<Annotation, StoredTable>();

function storedIn(annotation: Annotation): StoredTable {
  const found = stored.get(annotation) ?? { annotation, ...readTable(annotation) };
  stored.set(annotation, found);
  return found;
}

export const tablesOf = (rules: RuleFiles): StoredTable[] => annotationsOf(rules, "table").map(storedIn);

const NO_MODEL: Places = {
  model: { classes: new Map(), topLevel: [], properties: {}, phrases: {}, prefixes: {} },
  parameters: [],
};

/** Where a table is written: its pattern is absent while that is being added. */
interface Site {
  readonly writer: Writer;
  readonly vocabulary: Vocabulary | undefined;
  readonly id: string;
  readonly pattern?: XNode;
}

export function partFor(meaning: Meaning, { writer, vocabulary, id, pattern }: Site): Part {
  const paths = writer.paths(vocabulary ?? NO_MODEL);
  return { content: lowerTable(meaning, (suffix) => writer.freeId(id + suffix, pattern), paths), paths };
}

/** Rules that have a model which cannot be read must not take their tables' words for names in the message. */
export const lacksModel = (rules: CompiledFiles, vocabulary: Vocabulary | undefined): boolean =>
  !vocabulary && vocabularyElement(rules) !== undefined;

function runnable(table: Table, site: Site): Part | undefined {
  if (lacksModel(site.writer.rules, site.vocabulary)) return undefined;
  const { meaning } = bindTable(table, site.vocabulary);
  return meaning && canBind(site.writer.schema) ? partFor(meaning, site) : undefined;
}

const notRun = ({ writer, id, pattern }: Site): Part => unfinished(writer.freeId(`${id}-unfinished`, pattern), "table");

export interface NewTable extends NewPattern {
  readonly table: Table;
}

/** Selects the first new pattern. */
export const addTables = (
  rules: CompiledFiles,
  vocabulary: Vocabulary | undefined,
  tables: readonly NewTable[],
): GestureResult =>
  addPatterns(rules, "table", tables, ({ table }, id, writer) => {
    const site = { writer, vocabulary, id };
    return [tableMarkup(table, ""), runnable(table, site) ?? notRun(site)];
  });

export const addTable = (
  rules: CompiledFiles,
  vocabulary: Vocabulary | undefined,
  table: Table,
  options: NewPattern = {},
): GestureResult => addTables(rules, vocabulary, [{ ...options, table }]);

/** If it is the table that is stored already, one with errors keeps the rules that it last gave. */
export function rewriteTable(
  writer: Writer,
  vocabulary: Vocabulary | undefined,
  annotation: Annotation,
  table: Table,
  overwrite = false,
): void {
  const { table: old, problems } = storedIn(annotation);
  if (!old) decline(`Mend line ${problems[0].line} first. ${problems[0].text}`);
  const wanted = tableMarkup(table, "");
  if (annotation.isOutOfStep && !overwrite) return writer.restate(annotation, wanted);
  const isNew = (): boolean => printOf(wanted) !== printOf(tableMarkup(old, ""));
  const site = { writer, vocabulary, id: idFor(annotation), pattern: annotation.pattern };
  writer.restate(annotation, wanted, runnable(table, site) ?? (overwrite || isNew() ? notRun(site) : undefined));
}

/** `place` is anywhere in the table's pattern. Rules that are out of step are replaced only with `overwrite`. */
export const setTable = (
  rules: CompiledFiles,
  vocabulary: Vocabulary | undefined,
  place: NodeRef,
  table: Table,
  { overwrite = false } = {},
): GestureResult =>
  writing(rules, (writer) => rewriteTable(writer, vocabulary, annotationAt(rules, "table", place), table, overwrite));
