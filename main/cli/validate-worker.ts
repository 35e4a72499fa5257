import { parentPort, workerData } from "node:worker_threads";
import { ProblemError } from "../engine/problem.js";
import { adoptLimits } from "../library/limits.js";
import { type Job, compileXsd, takeTurn } from "./job.js";
import { compileFile } from "./terminal.js";

adoptLimits();
const { job, counter } = workerData as { job: Job; counter: Int32Array };
// If the rules or the XSD have just been broken on the disk, the other threads do the work.
const { program } = compileFile(job.rules, job.params);
const xsd =
  job.xsd === undefined
    ? undefined
    : await compileXsd(job.xsd).catch((error: unknown) => {
        if (error instanceof ProblemError) return null;
        throw error;
      });
while (program && xsd !== null) {
  const answers = takeTurn({ program, xsd }, job, counter);
  if (answers.length === 0) break;
  parentPort?.postMessage(answers);
}
