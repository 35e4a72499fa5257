/** What the readers of tests get from Node: paths, files and the JSON Logic engine. */
import { createRequire } from "node:module";
import type * as JsonLogic from "json-logic-engine";
import { Files, type Reader, problemsOf } from "../engine/files.js";
import { type Place, ProblemError, errorAt, startOf } from "../engine/problem.js";
import { fileToUri, resolveHref } from "../engine/uri.js";
import type { TestFiles } from "../testing/model.js";

function placed<T>(place: Place, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new ProblemError(problemsOf(error, (text) => errorAt(place, "unreadable-file", text)));
  }
}

function newLogicEngine(): JsonLogic.LogicEngine {
  const { LogicEngine } = createRequire(import.meta.url)("json-logic-engine") as typeof JsonLogic;
  return new LogicEngine();
}

export function testFilesOver(read: Reader): TestFiles {
  const files = new Files(read);
  let logic: JsonLogic.LogicEngine | undefined;
  return {
    text: (file, from = startOf(file)) => placed(from, () => files.text(file)),
    exists(file) {
      try {
        read(file);
        return true;
      } catch (error) {
        // A file that is there but cannot be read must be reported when it is read, not taken for absent.
        const { code } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
        return error instanceof ProblemError || code === "EACCES" || code === "EPERM";
      }
    },
    resolve: (href, base, from) => placed(from, () => files.locate(resolveHref(href, fileToUri(base)), base)),
    jsonLogic: (rule, data): unknown => (logic ??= newLogicEngine()).run(rule, data),
  };
}
