import type { ReviseApi, Some } from "../../../preload/features/revise.js";
import type { GestureResult, ValidationRequest } from "../../authoring/protocol.js";
import { ProblemError } from "../../engine/problem.js";
import { hasActions } from "../../engine/revise/proposals.js";
import { type Revised, revise } from "../../engine/revise/revise.js";
import { outcomeOf } from "./outcomes.js";
import { orElse, type Workbench } from "./workbench.js";

export type ReviseTasks = {
  readonly [T in keyof ReviseApi]: (...args: Parameters<ReviseApi[T]>) => Awaited<ReturnType<ReviseApi[T]>>;
};

const MOST_LISTED = 200;

const some = <T>(all: readonly T[]): Some<T> => ({ first: all.slice(0, MOST_LISTED), count: all.length });

export function reviseTasks({ texts, compiler, monitor }: Workbench): ReviseTasks {
  function run({ rules, message, phase }: ValidationRequest): Revised {
    const compilation = compiler.compile(rules);
    if (!compilation.program)
      throw new ProblemError(compilation.problems.filter(({ severity }) => severity === "error"));
    const root = texts.message(message);
    monitor.start();
    return revise(compilation, root, outcomeOf(compilation.program, root, { phase }));
  }

  function plan(request: ValidationRequest): GestureResult {
    const { edits: changes, conflicts, problems } = run(request);
    if (changes.length > 0) return { edits: [{ file: request.message, changes }] };
    return { refused: (conflicts.at(0) ?? problems.at(0))?.text ?? "The rules leave this message as it is." };
  }

  return {
    hasActions(rules) {
      const { program } = compiler.compile(rules);
      return program ? hasActions(program) : null;
    },
    revised: (request) =>
      orElse(
        () => {
          const { text, revisions, printed, conflicts, problems } = run(request);
          return {
            before: texts.text(request.message),
            after: text,
            revisions: some(revisions),
            printed: some(printed),
            conflicts: some(conflicts),
            problems: some(problems),
          };
        },
        (problems) => {
          const none = some([]);
          return { before: "", after: null, revisions: none, printed: none, conflicts: none, problems: some(problems) };
        },
      ),
    planRevisions: (request) =>
      orElse(
        () => plan(request),
        ([{ text }]) => ({ refused: text }),
      ),
  };
}
