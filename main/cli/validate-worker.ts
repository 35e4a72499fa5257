import { parentPort, workerData } from "node:worker_threads";
import { type Job, takeTurn } from "./job.js";
import { compileFile } from "./terminal.js";

const { job, counter } = workerData as { job: Job; counter: Int32Array };
// If the rules have just been broken on the disk, the other threads do the work.
const { program } = compileFile(job.rules, job.params);
while (program) {
  const answers = takeTurn(program, job, counter);
  if (answers.length === 0) break;
  parentPort?.postMessage(answers);
}
