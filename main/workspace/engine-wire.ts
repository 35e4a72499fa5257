/** What the engine's client and its workers say to each other. */
import type { Tasks } from "./tasks/index.js";

export type Task = keyof Tasks;
export type Arguments<T extends Task> = Parameters<Tasks[T]>;
export type Answer<T extends Task> = Awaited<ReturnType<Tasks[T]>>;

/** A text that stands in for a file. */
export interface Draft {
  readonly text: string;
  readonly version: number;
}

/** A worker is given one order at a time. */
export interface Order {
  readonly task: Task;
  readonly args: readonly unknown[];
  /** The drafts that have changed since the last order. A file without one is read from the disk again. */
  readonly drafts: readonly (readonly [file: string, draft: Draft | undefined])[];
}

export type Report =
  /** Everything has been read and compiled, and the user's expressions start to run. */
  | { readonly kind: "running" }
  | { readonly kind: "progress"; readonly fraction: number }
  | { readonly kind: "done"; readonly answer: unknown }
  /** This worker cannot carry out the order, and a new one can. */
  | { readonly kind: "spent" }
  | { readonly kind: "failed"; readonly reason: string };

export interface WorkerData {
  /** One shared number, which is 1 while the answer to the current order is no longer wanted. */
  readonly unwanted: Int32Array;
}
