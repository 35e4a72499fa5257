import { setImmediate as nextTurn } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { type Answer, type Job, type Validators, takeTurn } from "./job.js";

/** A worker has to start and compile the rules, which a shorter job does not repay. */
const WORTH_A_WORKER_MILLISECONDS = 500;

/** Answers a job on up to `threads` threads, this one among them. The answers come in the job's order. */
export async function* answersTo(validators: Validators, job: Job, threads: number): AsyncGenerator<readonly Answer[]> {
  const counter = new Int32Array(new SharedArrayBuffer(4));
  const total = job.messages.length;
  const waiting = new Map<number, Answer>();
  const workers: Worker[] = [];
  let failure: Error | undefined;
  let wake = (): void => undefined;
  const receive = (answers: readonly Answer[]): void => {
    for (const answer of answers) waiting.set(answer.index, answer);
    wake();
  };
  const startWorker = (): Worker =>
    new Worker(new URL("./validate-worker.js", import.meta.url), { workerData: { job, counter } })
      .on("message", receive)
      .on("error", (error) => {
        failure = error;
        wake();
      });

  const start = performance.now();
  try {
    for (let next = 0; next < total;) {
      const own = takeTurn(validators, job, counter);
      receive(own);
      const taken = Atomics.load(counter, 0);
      if (((performance.now() - start) / taken) * (total - taken) > WORTH_A_WORKER_MILLISECONDS) {
        while (workers.length < Math.min(threads - 1, total - taken)) workers.push(startWorker());
      }
      if (own.length > 0) await nextTurn();
      else if (!waiting.has(next) && !failure) await new Promise<void>((resolve) => (wake = resolve));
      if (failure) throw failure;
      const ready: Answer[] = [];
      for (let answer = waiting.get(next); answer; answer = waiting.get(++next)) {
        ready.push(answer);
        waiting.delete(next);
      }
      if (ready.length > 0) yield ready;
    }
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
