import { basename } from "node:path";
import type { MadeTests, TableFormApi } from "../../../preload/features/table-form.js";
import { sharedEnds } from "../../authoring/gestures/writing.js";
import type { GestureResult, NodeRef } from "../../authoring/protocol.js";
import { refTo } from "../../authoring/source.js";
import { exampleFor } from "../../authoring/tables/analysis/example.js";
import { bindTable, scenarioName } from "../../authoring/tables/bind.js";
import { casesFor, phaseFor } from "../../authoring/tables/cases.js";
import { factKey, formOf, type FormTable } from "../../authoring/tables/form.js";
import { tablesOf } from "../../authoring/tables/lower/edit.js";
import { messageFor, needsXml, withFacts } from "../../authoring/tables/messages.js";
import { vocabularyOf } from "../../authoring/vocabulary/stored.js";
import type { Problem } from "../../engine/problem.js";
import { modelFilesOver } from "../../library/model-files.js";
import { testFilesOver } from "../../library/test-files.js";
import { keepCases } from "../../testing/keep.js";
import { keptIn } from "../../testing/kept-messages.js";
import { orElse, type Workbench } from "./workbench.js";

export type TableFormTasks = {
  readonly [T in keyof TableFormApi]: (...args: Parameters<TableFormApi[T]>) => Awaited<ReturnType<TableFormApi[T]>>;
};

type Bound = FormTable & { readonly id?: string };

const GONE = "The table cannot be found. Mend the XML first.";

const refusal = ([{ file, line, text }]: readonly Problem[]): { refused: string } => ({
  refused: `${basename(file).replace(/^untitled:/, "")}:${line}: ${text}`,
});

export function tableFormTasks({ texts, compiler }: Workbench): TableFormTasks {
  const read = (file: string): string | Uint8Array => texts.content(file);
  const modelFiles = modelFilesOver(read);

  function tablesIn(rules: string): Bound[] {
    const compilation = compiler.compile(rules);
    const { vocabulary } = vocabularyOf(compilation, modelFiles);
    return tablesOf(compilation).map(({ annotation, table, problems: unread }) => {
      const { pattern, id, title, isOutOfStep } = annotation;
      const { meaning, problems } = table ? bindTable(table, vocabulary) : { meaning: undefined, problems: unread };
      const error = problems.find(({ severity }) => severity === "error") ?? problems.at(0);
      const overruled = isOutOfStep ? "Its rules were edited by hand, and it is they that run." : undefined;
      const obstacle = meaning ? overruled : `The table cannot run yet. ${error?.text ?? ""}`;
      return { pattern: refTo(pattern), id, title: title || id || "", meaning, obstacle };
    });
  }

  const tableAt = (rules: string, { file, from }: NodeRef): Bound | undefined =>
    tablesIn(rules).find(({ pattern }) => pattern.file === file && pattern.from === from);

  function planFact(rules: string, message: string, key: string, values: readonly string[]): GestureResult {
    for (const { meaning } of tablesIn(rules)) {
      const fact = meaning?.conditions.find((row) => factKey(row.fact) === key)?.fact;
      if (!meaning || !fact) continue;
      const before = texts.text(message);
      const after = withFacts(meaning, before, new Map([[fact, values]]));
      const [head, tail] = sharedEnds(before.split(""), after.split(""));
      const change = { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
      return { edits: [{ file: message, changes: [change] }] };
    }
    return { refused: "No table asks this any longer." };
  }

  function makeTests(rules: string, at: NodeRef, tests: string): MadeTests | { refused: string } {
    const { meaning, id, title = "", obstacle } = tableAt(rules, at) ?? {};
    if (!meaning || obstacle) return { refused: obstacle ?? GONE };
    if (!id) return { refused: "Give the table’s pattern an id first." };
    const existing = testFilesOver(read).exists(tests) ? texts.text(tests) : undefined;
    const isKept = keptIn(existing, tests, (rule) => rule === id || rule.startsWith(`${id}-`));
    const { schema } = compiler.compile(rules);
    const all = casesFor(meaning, id, schema && phaseFor(schema, id));
    if (all.length === 0) return { refused: "The table has no scenario that a message can match." };
    const cases = all
      .filter(({ message }) => !isKept(message))
      .map((each) => ({ ...each, description: `${title}: ${each.description}` }));
    const text = existing && cases.length === 0 ? existing : keepCases(existing, tests, cases);
    return { text, added: cases.length, known: all.length - cases.length };
  }

  return {
    tableForm: (rules, message) =>
      formOf(
        tablesIn(rules),
        orElse(
          () => texts.message(message),
          () => undefined,
        ),
      ),
    planFact: (...args) => orElse(() => planFact(...args), refusal),
    scenarioMessage(rules, pattern, scenario, format) {
      const { meaning } = tableAt(rules, pattern) ?? {};
      // The table shows its own errors.
      if (!meaning) return null;
      const example = exampleFor(meaning, scenario);
      if (!example) return { refused: `No message can match scenario ${scenarioName(scenario)}.` };
      return { text: messageFor(meaning, example, needsXml(meaning) ? "xml" : format) };
    },
    makeTableTests: (...args) => orElse(() => makeTests(...args), refusal),
  };
}
