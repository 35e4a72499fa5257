/** What the pool and its workers say to each other. A worker has one task at a time. */
import type { Problem } from "../../engine/problem.js";
import type { DecisionRequest, Deployed, DescriptionRequest, EncodedAnswer, Refusal } from "../decisions.js";
import type { Bounds } from "./confinement.js";
import type { Snapshot, Stamps } from "./snapshot.js";

export interface Setting {
  readonly bounds: Bounds;
  /** For one request. */
  readonly seconds: number;
  readonly compilingSeconds: number;
}

export interface WorkerData extends Setting {
  /** One shared number, which the pool raises after sending a task. */
  readonly bell: Int32Array;
}

/** Compiles what is on the disk now. */
export interface Check {
  readonly kind: "check";
  readonly file: string;
  readonly generation: number;
}

export type Question =
  | { readonly kind: "decide"; readonly request: DecisionRequest }
  | { readonly kind: "describe"; readonly request: DescriptionRequest };

export type Call = Question & {
  readonly deployed: Deployed;
  /** Counts the times that the folder was looked over. A worker looks at its look-up files again when this changes. */
  readonly sweep: number;
  /** Sent only to a worker that asks for it. */
  readonly snapshot?: Snapshot;
};

export type Task = Check | Call;

export type Reply = (
  | { readonly kind: "compiled"; readonly snapshot: Snapshot; readonly stamps: Stamps }
  | { readonly kind: "broken"; readonly problems: readonly Problem[]; readonly stamps: Stamps }
  | { readonly kind: "fragment"; readonly stamps: Stamps }
  /** The call comes back, since the pool has given its body away. */
  | { readonly kind: "needs-snapshot"; readonly call: Call }
  | { readonly kind: "answer"; readonly answer: EncodedAnswer }
  | ({ readonly kind: "refusal" } & Pick<Refusal, "status" | "code" | "message" | "details" | "headers">)
  /** A fault of the service itself. `cause` is for the log, and quotes no message. */
  | { readonly kind: "failure"; readonly cause: string }
) & {
  /** Work was cut off halfway, so nothing that this worker holds can be trusted. */
  readonly isSpent?: boolean;
};

/** An error's own text may quote a message, so the log gets its kind and its place. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return "an unknown error";
  const { code = error.name } = error as NodeJS.ErrnoException;
  const frames = error.stack?.slice(error.stack.indexOf(error.message) + error.message.length) ?? "";
  return `${code} ${/^\s+(at .*)/m.exec(frames)?.[1] ?? ""}`.trim();
}
