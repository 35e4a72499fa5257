import { Worker } from "node:worker_threads";
import type { Answer, Draft, Order, Report, Task, WorkerData } from "./engine-wire.js";
import { codeOf, reasonFor } from "./disk.js";

/** In milliseconds, how long a call that is in the way may last before its worker is given up. */
export interface Patience {
  /** For reading and compiling, which a new worker would only have to start again. */
  readonly preparing: number;
  readonly running: number;
}

export interface LaneOptions {
  readonly workerFile: string;
  readonly patience: Patience;
  /** Whether a call is in the way as soon as another waits, and not only once it has been cancelled. */
  readonly hurried?: boolean;
  readonly onProgress?: (fraction: number) => void;
}

interface Call {
  readonly task: Task;
  readonly args: readonly unknown[];
  readonly drafts: ReadonlyMap<string, Draft>;
  readonly resolve: (answer: unknown) => void;
  readonly reject: (error: Error) => void;
}

/** One worker and its queue. The worker stays warm for as long as it can, and is replaced if it dies or runs away. */
export class Lane {
  private worker: Worker | undefined = undefined;
  /** The drafts that the worker has. */
  private drafts: ReadonlyMap<string, Draft> = new Map();
  private unwanted = new Int32Array(new SharedArrayBuffer(4));
  private waiting: Call[] = [];
  private current: Call | undefined = undefined;
  private deadline = 0;
  private timer: NodeJS.Timeout | undefined = undefined;
  private readonly ending = new Set<Promise<unknown>>();
  private closed = false;

  constructor(private readonly options: LaneOptions) {}

  /** Starts the worker ahead of the first call. */
  warm(): Worker {
    if (this.worker) return this.worker;
    this.drafts = new Map();
    this.unwanted = new Int32Array(new SharedArrayBuffer(4));
    const workerData: WorkerData = { unwanted: this.unwanted };
    const worker = (this.worker = new Worker(this.options.workerFile, { workerData }));
    const died = (reason: string): void => {
      if (this.worker !== worker) return;
      this.worker = undefined;
      this.onReport({ kind: "failed", reason });
    };
    worker.on("message", (report: Report) => this.worker === worker && this.onReport(report));
    worker.on(
      "messageerror",
      (error) => this.worker === worker && this.onReport({ kind: "failed", reason: error.message }),
    );
    worker.on("error", (error) =>
      died(codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY" ? "The engine ran out of memory." : reasonFor(error)),
    );
    worker.on("exit", () => died("The engine stopped unexpectedly."));
    return worker;
  }

  /** The call sees exactly these drafts. It gives `undefined` if it is cancelled, and rejects if the worker fails. */
  call<T extends Task>(task: T, args: readonly unknown[], drafts: Call["drafts"]): Promise<Answer<T> | undefined> {
    return new Promise((resolve, reject) => {
      if (this.closed) return resolve(undefined);
      this.waiting.push({ task, args, drafts, resolve: resolve as Call["resolve"], reject });
      this.advance();
    });
  }

  /** Cancels the calls of one task, or all of them. Their callers hear of it at once. */
  cancel(task?: Task): void {
    const isMeant = (call: Call): boolean => task === undefined || call.task === task;
    for (const call of this.waiting.filter(isMeant)) call.resolve(undefined);
    this.waiting = this.waiting.filter((call) => !isMeant(call));
    if (this.current && isMeant(this.current)) {
      this.current.resolve(undefined);
      Atomics.store(this.unwanted, 0, 1);
    }
    this.advance();
  }

  async close(): Promise<void> {
    this.closed = true;
    this.cancel();
    this.giveUp();
    await Promise.all(this.ending);
  }

  private get isCancelled(): boolean {
    return Atomics.load(this.unwanted, 0) === 1;
  }

  private advance(): void {
    clearTimeout(this.timer);
    if (!this.current) return this.startNext();
    if (this.isCancelled || (this.options.hurried && this.waiting.length > 0)) {
      // Even a long run gets a moment to stop by itself.
      const { running } = this.options.patience;
      this.timer = setTimeout(() => this.giveUp(), Math.max(this.deadline - performance.now(), running / 4));
    }
  }

  private startNext(): void {
    const call = (this.current = this.waiting.shift());
    if (!call) return;
    const worker = this.warm();
    const files = [...new Set([...this.drafts.keys(), ...call.drafts.keys()])];
    const changed = files.filter((file) => this.drafts.get(file) !== call.drafts.get(file));
    const order: Order = {
      task: call.task,
      args: call.args,
      drafts: changed.map((file) => [file, call.drafts.get(file)]),
    };
    this.drafts = call.drafts;
    this.deadline = performance.now() + this.options.patience.preparing;
    Atomics.store(this.unwanted, 0, 0);
    worker.postMessage(order);
    this.advance();
  }

  private onReport(report: Report): void {
    if (report.kind === "progress") {
      if (!this.isCancelled) this.options.onProgress?.(report.fraction);
      return;
    }
    if (report.kind === "spent") {
      if (this.current && !this.isCancelled) this.waiting.unshift(this.current);
      this.current = undefined;
      return this.giveUp();
    }
    if (report.kind === "running") this.deadline = performance.now() + this.options.patience.running;
    else {
      if (report.kind === "done") this.current?.resolve(report.answer);
      else this.current?.reject(new Error(report.reason));
      this.current = undefined;
    }
    this.advance();
  }

  private giveUp(): void {
    const ended = this.worker?.terminate();
    if (ended) {
      this.ending.add(ended);
      void ended.then(() => this.ending.delete(ended));
    }
    this.worker = undefined;
    if (!this.closed) this.warm();
    this.onReport({ kind: "done", answer: undefined });
  }
}
