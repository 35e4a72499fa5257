/** Runs tasks on a fixed number of worker threads, and replaces any that dies or is spent. */
import { Worker } from "node:worker_threads";
import { Refusal } from "../decisions.js";
import type { Snapshot } from "./snapshot.js";
import { type Call, type Check, type Reply, type Setting, type Task, type WorkerData, causeOf } from "./wire.js";

export interface PoolOptions {
  readonly workerFile: string | URL;
  readonly setting: Setting;
  readonly jobs: number;
  /** How many requests may wait for a worker. */
  readonly queue: number;
  /** After this long on one task a worker is ended, since its own time limit has failed to stop it. */
  readonly patienceSeconds: number;
}

interface Job {
  readonly task: Task;
  readonly snapshot?: Snapshot;
  readonly finish: (reply: Reply) => void;
}

interface Seat {
  readonly bell: Int32Array;
  worker?: Worker;
  job?: Job;
  timer?: NodeJS.Timeout;
}

/** A message is garbage once it is answered. V8's default is larger, and gains no speed. */
const YOUNG_MEGABYTES = 24;
const LONGEST_TIMER = 2 ** 31 - 1;

const unavailable = (code: string, text: string): Refusal => new Refusal(503, code, text, [], { "Retry-After": "1" });

export class Pool {
  private readonly seats: readonly Seat[];
  private readonly checks: Job[] = [];
  private readonly calls: Job[] = [];
  private readonly inFlight = new Set<Promise<Reply>>();
  private isClosing = false;

  constructor(private readonly options: PoolOptions) {
    this.seats = Array.from({ length: options.jobs }, () => ({ bell: new Int32Array(new SharedArrayBuffer(4)) }));
  }

  /** Goes before the requests that wait, so that load cannot keep new rules out. */
  check(task: Check): Promise<Reply> {
    return this.submit(this.checks, task);
  }

  /** Throws a `Refusal` if there is no room. */
  call(task: Call, snapshot: Snapshot): Promise<Reply> {
    if (this.isClosing) throw unavailable("stopping", "The service is stopping. Try again.");
    if (this.calls.length >= this.options.queue && this.seats.every(({ job }) => job))
      throw unavailable("busy", "Too many requests are waiting. Try again shortly.");
    return this.submit(this.calls, task, snapshot);
  }

  /** Finishes what is running or waiting. */
  async close(): Promise<void> {
    this.isClosing = true;
    while (this.inFlight.size > 0) await Promise.all(this.inFlight);
    await Promise.all(this.seats.map((seat) => this.dismiss(seat)));
  }

  private submit(line: Job[], task: Task, snapshot?: Snapshot): Promise<Reply> {
    const reply: Promise<Reply> = new Promise<Reply>((finish) => line.push({ task, snapshot, finish })).finally(() =>
      this.inFlight.delete(reply),
    );
    this.inFlight.add(reply);
    const free = this.seats.find(({ job }) => !job);
    if (free) this.next(free);
    return reply;
  }

  private next(seat: Seat): void {
    seat.job = this.checks.shift() ?? this.calls.shift();
    if (!seat.job) return;
    const text = "The rules were stopped, since they ran far past the time limit.";
    const late: Reply = { kind: "refusal", status: 500, code: "timeout", message: text, details: [], headers: {} };
    const milliseconds = Math.min(this.options.patienceSeconds * 1000, LONGEST_TIMER);
    seat.timer = setTimeout(() => this.settle(seat, { ...late, isSpent: true }), milliseconds);
    this.post(seat, seat.job.task);
  }

  private post(seat: Seat, task: Task): void {
    // Hired only for a task, so a worker that cannot start does not do so in a loop.
    (seat.worker ??= this.hire(seat)).postMessage(task, task.kind === "decide" ? [task.request.body.buffer] : []);
    Atomics.add(seat.bell, 0, 1);
    Atomics.notify(seat.bell, 0);
  }

  private hire(seat: Seat): Worker {
    const { workerFile, setting } = this.options;
    const workerData: WorkerData = { ...setting, bell: seat.bell };
    const worker = new Worker(workerFile, {
      workerData,
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MEGABYTES },
    });
    const hear = (reply: Reply): void => {
      if (seat.worker !== worker) return;
      if (reply.kind === "needs-snapshot") this.post(seat, { ...reply.call, snapshot: seat.job?.snapshot });
      else this.settle(seat, reply);
    };
    return worker
      .on("message", hear)
      .on("error", (error) => hear({ kind: "failure", cause: causeOf(error), isSpent: true }))
      .on("exit", (code) => hear({ kind: "failure", cause: `exit code ${code}`, isSpent: true }));
  }

  private settle(seat: Seat, reply: Reply): void {
    clearTimeout(seat.timer);
    if (reply.isSpent) void this.dismiss(seat);
    seat.job?.finish(reply);
    this.next(seat);
  }

  private async dismiss(seat: Seat): Promise<void> {
    const { worker } = seat;
    seat.worker = undefined;
    await worker?.terminate();
  }
}
