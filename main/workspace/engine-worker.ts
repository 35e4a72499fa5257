/** The entry of an engine worker. Every lane runs this one program. */
import { parentPort, workerData } from "node:worker_threads";
import { adoptLimits } from "../library/limits.js";
import { reasonFor } from "./disk.js";
import { Rules } from "./engine-rules.js";
import { Texts } from "./engine-texts.js";
import type { Order, Report, WorkerData } from "./engine-wire.js";
import { createTasks } from "./tasks/index.js";
import { type Monitor, Spent } from "./tasks/workbench.js";

/** In milliseconds. A run that is over sooner reports no progress. */
const PROGRESS_INTERVAL = 100;

/** Nobody gives the editor a --timeout, and an endless rule must still be named. */
const PATIENCE_SECONDS = 30;

adoptLimits({ time: PATIENCE_SECONDS });
const { unwanted } = workerData as WorkerData;
const report = (message: Report): void => parentPort?.postMessage(message);
let lastReport = 0;

function stopIfUnwanted(): void {
  if (Atomics.load(unwanted, 0) === 1) throw new Error("Cancelled.");
}

const texts = new Texts();
const monitor: Monitor = {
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
};
const tasks = createTasks({ texts, compiler: new Rules(texts), monitor });

/** A task may wait for a library to load. No other order comes meanwhile. */
async function obey({ task, args, drafts }: Order): Promise<void> {
  for (const [file, draft] of drafts) texts.setDraft(file, draft);
  try {
    report({ kind: "done", answer: await Reflect.apply(tasks[task], tasks, args) });
  } catch (error) {
    report(error instanceof Spent ? { kind: "spent" } : { kind: "failed", reason: reasonFor(error) });
  }
}

parentPort?.on("message", (order: Order) => void obey(order));
