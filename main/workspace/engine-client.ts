import type { EngineApi, HostEvent, Ticket } from "../../preload/api.js";
import { errorAt, startOf } from "../engine/problem.js";
import { adoptLimits } from "../library/limits.js";
import { reasonFor } from "./disk.js";
import { Lane, type Patience } from "./engine-lane.js";
import type { Answer, Arguments, Draft, Task } from "./engine-wire.js";

export interface EngineOptions {
  /** The build of engine-worker.ts. */
  readonly workerFile: string;
  readonly emit: (event: HostEvent) => void;
}

/** `authoring` must never run the user's expressions. `background` is for long work that nobody is waiting to type on. */
export type LaneName = "authoring" | "validation" | "calculator" | "background";

export interface Engine extends EngineApi {
  /** Queues a task, which sees the texts as they are now. It gives `undefined` if it is stopped. */
  run<T extends Task>(lane: LaneName, task: T, ...args: Arguments<T>): Promise<Answer<T> | undefined>;
  stop(lane: LaneName, task: Task): void;
  /** Keeps a text that has been read for the window, unless the window has given one for that file. */
  ticketFor(file: string, text: string): Ticket | undefined;
  /** The text that `setText` gave for a file. */
  textOf(file: string): string | undefined;
  /** Drops the text that `setText` gave for a file. */
  forget(file: string): void;
  dispose(): Promise<void>;
}

const PATIENCE: Patience = { preparing: 5000, running: 400 };
const CANCELLED = { status: "cancelled" } as const;

/** Editing, validating and calculating each have a worker, so that a runaway expression holds up nothing else. */
export function createEngine({ workerFile, emit }: EngineOptions): Engine {
  adoptLimits();
  const options = { workerFile, patience: PATIENCE };
  const authoring = new Lane(options);
  const validation = new Lane({ ...options, onProgress: (fraction) => emit({ kind: "progress", fraction }) });
  const calculator = new Lane({ ...options, hurried: true });
  const lanes = { authoring, validation, calculator, background: new Lane(options) };
  authoring.warm();
  validation.warm();
  /** Replaced and never changed, so a call that waits still sees the texts of the moment when it was made. */
  let drafts: ReadonlyMap<string, Draft> = new Map();
  /** For each file, the latest text that was read for the window and has not been claimed. */
  const held = new Map<string, Ticket & { readonly text: string }>();
  let tickets = 0;

  function redeem(file: string, { number }: Ticket): string {
    const entry = held.get(file);
    if (entry?.number !== number) throw new Error(`${file} has been read again since.`);
    return entry.text;
  }

  async function author<T extends Task>(task: T, ...args: Arguments<T>): Promise<Answer<T>> {
    const answer = await authoring.call(task, args, drafts);
    if (answer === undefined) throw new Error("The editor has been closed.");
    return answer;
  }

  return {
    run: (lane, task, ...args) => lanes[lane].call(task, args, drafts),
    stop: (lane, task) => lanes[lane].cancel(task),
    ticketFor(file, text) {
      if (drafts.has(file)) return undefined;
      held.set(file, { number: ++tickets, text });
      return { number: tickets };
    },
    async setText(file, text, version) {
      drafts = new Map(drafts).set(file, { text: typeof text === "string" ? text : redeem(file, text), version });
      held.delete(file);
    },
    async changeText(file, { from, to, insert }, version) {
      const old = drafts.get(file)?.text;
      if (old === undefined) throw new Error(`There is no text of ${file} to change.`);
      drafts = new Map(drafts).set(file, { text: old.slice(0, from) + insert + old.slice(to), version });
    },
    textOf: (file) => drafts.get(file)?.text,
    forget(file) {
      held.delete(file);
      drafts = new Map([...drafts].filter(([other]) => other !== file));
    },
    analyse: (...args) => author("analyse", ...args),
    check: (...args) => author("check", ...args),
    outline: (file) => author("outline", file),
    edit: (rules, gesture) => author("edit", rules, gesture),
    details: (rules, item) => author("details", rules, item),
    functions: () => author("functions"),
    async validate(request) {
      validation.cancel("validate");
      try {
        return (await validation.call("validate", [request], drafts)) ?? CANCELLED;
      } catch (error) {
        const text = `The rules could not be run. ${reasonFor(error)}`;
        return { status: "broken-rules", problems: [errorAt(startOf(request.rules), "engine-failure", text)] };
      }
    },
    async svrl(request) {
      const answer = await validation.call("svrl", [request], drafts).catch((error) => ({ refused: reasonFor(error) }));
      return answer ?? { refused: "The export was cancelled." };
    },
    async calculate(request) {
      calculator.cancel("calculate");
      try {
        return (await calculator.call("calculate", [request], drafts)) ?? CANCELLED;
      } catch (error) {
        return { status: "error", code: "engine-failure", text: reasonFor(error) };
      }
    },
    async pathTo(request) {
      // Only a relative path needs the rule's context, which may run away. An absolute one runs nothing.
      const relative = request.item && (await calculator.call("pathTo", [request], drafts));
      return relative ?? author("pathTo", { ...request, item: undefined });
    },
    async cancel() {
      validation.cancel();
      calculator.cancel();
    },
    async dispose() {
      await Promise.all(Object.values(lanes).map((lane) => lane.close()));
    },
  };
}
