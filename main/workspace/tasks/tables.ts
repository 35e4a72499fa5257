import type { StoredTable, SubjectWords, TablesApi } from "../../../preload/features/tables.js";
import type { Annotation } from "../../authoring/generated/annotations.js";
import { idFor, isUnfinished } from "../../authoring/generated/edit.js";
import { fingerprintOf } from "../../authoring/generated/markup.js";
import { canBind, Writer } from "../../authoring/generated/writer.js";
import { isPrimitive } from "../../authoring/model/model.js";
import { refTo } from "../../authoring/source.js";
import { findingsIn } from "../../authoring/tables/analysis/recent.js";
import { withoutArticle } from "../../authoring/tables/bind-words.js";
import { bindTable } from "../../authoring/tables/bind.js";
import { valueText } from "../../authoring/tables/cells.js";
import { tableFromCsv, tableToCsv } from "../../authoring/tables/csv.js";
import { decide } from "../../authoring/tables/decide.js";
import { addTable, lacksModel, partFor, setTable, tablesOf } from "../../authoring/tables/lower/edit.js";
import { factsIn, messageFor, needsXml } from "../../authoring/tables/messages.js";
import type { Table } from "../../authoring/tables/table.js";
import { vocabularyOf } from "../../authoring/vocabulary/stored.js";
import type { Vocabulary } from "../../authoring/vocabulary/vocabulary.js";
import type { Compilation } from "../../engine/schematron/compile.js";
import { modelFilesOver } from "../../library/model-files.js";
import { orElse, type Workbench } from "./workbench.js";

export type TablesTasks = {
  readonly [T in keyof TablesApi]: (...args: Parameters<TablesApi[T]>) => Awaited<ReturnType<TablesApi[T]>>;
};

type Opened = ReturnType<typeof vocabularyOf> & { readonly compilation: Compilation };

/** A model's classes may hold each other without end. */
const MOST_SUBJECTS = 100;

/** The parameters, then what they hold, nearest first. */
function wordsOf(vocabulary: Vocabulary): SubjectWords[] {
  const owners = vocabulary.parameters.map(({ wording, type }) => ({ subject: withoutArticle(wording), type }));
  const words: SubjectWords[] = [];
  for (const { subject, type } of owners) {
    if (words.length === MOST_SUBJECTS) break;
    const attributes: string[] = [];
    for (const { label, attribute } of isPrimitive(type) ? [] : vocabulary.termsOf(type)) {
      if (isPrimitive(attribute.type)) attributes.push(label.singular);
      else owners.push({ subject: `${label.singular} of the ${subject}`, type: attribute.type });
    }
    words.push({ subject, attributes });
  }
  return words;
}

function bound({ compilation, vocabulary, problems }: Opened, table: Table): ReturnType<typeof bindTable> {
  if (!lacksModel(compilation, vocabulary)) return bindTable(table, vocabulary);
  const text = `The model cannot be used. ${problems.at(0)?.text ?? ""}`;
  return { problems: [{ severity: "error", code: "no-model", text }] };
}

function stateOf(opened: Opened, annotation: Annotation, table: Table | undefined): StoredTable["state"] {
  const { compilation, vocabulary } = opened;
  if (annotation.isOutOfStep) return "out-of-step";
  if (!table || !compilation.schema) return "in-step";
  const { meaning } = bound(opened, table);
  if (!meaning) return isUnfinished(annotation) ? "in-step" : "stale";
  const writer = new Writer(compilation);
  if (!canBind(writer.schema)) return "in-step";
  const { content } = partFor(meaning, { writer, vocabulary, id: idFor(annotation), pattern: annotation.pattern });
  return fingerprintOf(content) === annotation.element.attribute("fingerprint")?.trim() ? "in-step" : "stale";
}

export function tablesTasks({ texts, compiler }: Workbench): TablesTasks {
  const files = modelFilesOver((file) => texts.content(file));
  function open(rules: string): Opened {
    const compilation = compiler.compile(rules);
    return { compilation, ...vocabularyOf(compilation, files) };
  }
  return {
    tables(rules) {
      const opened = open(rules);
      return {
        tables: tablesOf(opened.compilation).map(({ annotation, table }) => ({
          pattern: refTo(annotation.pattern),
          table,
          state: stateOf(opened, annotation, table),
        })),
        words: opened.vocabulary ? wordsOf(opened.vocabulary) : [],
      };
    },
    reviewTable(rules, table) {
      const { meaning, problems } = bound(open(rules), table);
      if (!meaning) return problems;
      const format = needsXml(meaning) ? "xml" : "json";
      const findings = findingsIn(meaning).map(({ example, ...finding }) => ({
        ...finding,
        message: orElse(
          () => example && messageFor(meaning, example, format),
          () => undefined,
        ),
      }));
      return [...problems, ...findings];
    },
    decideTable(rules, table, message) {
      const { meaning } = bound(open(rules), table);
      const root = orElse(
        () => texts.message(message),
        () => undefined,
      );
      if (!meaning || !root) return null;
      const { matched, undetermined, outputs } = decide(meaning, factsIn(meaning, root));
      const rows = meaning.outputs.map(({ fact }, row) => ({
        row,
        cells: outputs
          .filter((output) => output.row === row)
          .map(({ cell }) => (cell.kind === "state" ? cell.state : valueText(cell.value, fact.type))),
      }));
      return { matched, undetermined: undetermined?.text, outputs: rows.filter(({ cells }) => cells.length > 0) };
    },
    editTable(rules, edit) {
      const { compilation, vocabulary } = open(rules);
      if (edit.kind === "add") return addTable(compilation, vocabulary, edit.table, { title: edit.title });
      return setTable(compilation, vocabulary, edit.pattern, edit.table, { overwrite: edit.overwrite });
    },
    tableAsCsv: tableToCsv,
    tableInCsv(text, file) {
      const { table, problems } = tableFromCsv(text, file);
      if (table) return { table };
      const [{ line, column, text: why }] = problems;
      return { refused: `${file}:${line}:${column}: ${why}` };
    },
  };
}
