import type { AssistApi } from "../../../preload/features/assist.js";
import { complete, hover, type Workpiece } from "../../authoring/assist/assist.js";
import type { AssistRequest } from "../../authoring/assist/protocol.js";
import { RuleReader } from "../../authoring/assist/rule-set.js";
import { calculate } from "../../authoring/calculator.js";
import { formatDocument } from "../../authoring/refactor/format.js";
import { rename } from "../../authoring/refactor/rename.js";
import { findMentions } from "../../authoring/refactor/symbols.js";
import { elementAt } from "../../authoring/rule-files.js";
import { vocabularyOf } from "../../authoring/vocabulary/stored.js";
import type { Problem } from "../../engine/problem.js";
import { modelFilesOver } from "../../library/model-files.js";
import { orElse, type Workbench } from "./workbench.js";

export type AssistTasks = {
  readonly [T in keyof AssistApi]: (...args: Parameters<AssistApi[T]>) => Awaited<ReturnType<AssistApi[T]>>;
};

const FOR_A_TOOLTIP = { contexts: 5, items: 5, characters: 80 };
/** As many as a worker keeps parsed. */
const MOST_MESSAGES = 8;

const mendFirst = ([{ line, text }]: readonly Problem[], what: string): string =>
  `Mend line ${line} of ${what} first. ${text}`;

export function assistTasks({ texts, compiler, monitor }: Workbench): AssistTasks {
  const reader = new RuleReader((file) => texts.content(file));
  const modelFiles = modelFilesOver((file) => texts.content(file));
  const workpiece = ({ rules, messages }: AssistRequest): Workpiece => ({
    rules: reader.source(rules),
    messages: messages.slice(0, MOST_MESSAGES).flatMap((file) =>
      orElse(
        () => [texts.message(file)],
        () => [],
      ),
    ),
    text: (file) => texts.text(file),
    structure: (ruleSet) => vocabularyOf(ruleSet, modelFiles).vocabulary,
  });
  return {
    complete: (request) => complete(request.cursor, workpiece(request)) ?? null,
    hover: (request) => hover(request.cursor, workpiece(request)) ?? null,
    variableValue: (rules, file, { name, item }) =>
      orElse(
        () => {
          const compilation = compiler.compile(rules);
          const message = file === null ? undefined : texts.message(file);
          monitor.start();
          return calculate(
            `$${name}`,
            { program: compilation.draft, item: elementAt(compilation, item), message },
            FOR_A_TOOLTIP,
          );
        },
        (problems) => ({ status: "error", code: problems[0].code, text: mendFirst(problems, "the message") }) as const,
      ),
    mentions: (rules, place, wanted) => findMentions(reader.source(rules)(), place, wanted),
    renameSymbol: (rules, place, name) => rename(reader.source(rules), place, name),
    format: (file) =>
      orElse(
        () => ({ edits: [{ file, changes: formatDocument(texts.message(file)) }] }),
        (problems) => ({ refused: mendFirst(problems, "the text") }),
      ),
  };
}
