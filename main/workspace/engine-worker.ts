/** The entry of an engine worker. Every lane runs this one program. */
import { parentPort, workerData } from "node:worker_threads";
import { reasonFor } from "./disk.js";
import { createTasks } from "./engine-tasks.js";
import { Texts } from "./engine-texts.js";
import type { Order, Report, WorkerData } from "./engine-wire.js";

/** In milliseconds. A run that is over sooner reports no progress. */
const PROGRESS_INTERVAL = 100;

const { unwanted } = workerData as WorkerData;
const report = (message: Report): void => parentPort?.postMessage(message);
let lastReport = 0;

function stopIfUnwanted(): void {
  if (Atomics.load(unwanted, 0) === 1) throw new Error("Cancelled.");
}

const texts = new Texts();
const tasks = createTasks(texts, {
  start() {
    stopIfUnwanted();
    lastReport = performance.now();
    report({ kind: "running" });
  },
  progress(fraction) {
    stopIfUnwanted();
    if (performance.now() - lastReport < PROGRESS_INTERVAL) return;
    lastReport = performance.now();
    report({ kind: "progress", fraction });
  },
});

parentPort?.on("message", ({ task, args, drafts }: Order) => {
  for (const [file, draft] of drafts) texts.setDraft(file, draft);
  try {
    report({ kind: "done", answer: Reflect.apply(tasks[task], tasks, args) });
  } catch (error) {
    report({ kind: "failed", reason: reasonFor(error) });
  }
});
