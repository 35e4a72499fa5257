import { type Problem, ProblemError } from "../../engine/problem.js";
import type { Rules } from "../engine-rules.js";
import type { Texts } from "../engine-texts.js";

/** Hears of a run of the user's expressions. Either method may throw, to end a run that is no longer wanted. */
export interface Monitor {
  start(): void;
  progress(fraction: number): void;
}

/** What the tasks of one worker share. */
export interface Workbench {
  readonly texts: Texts;
  readonly compiler: Rules;
  readonly monitor: Monitor;
}

/** Thrown by a task that needs a new worker. It is then run again there. */
export class Spent extends Error {}

export function orElse<T, U>(work: () => T, onProblems: (problems: readonly Problem[]) => U): T | U {
  try {
    return work();
  } catch (error) {
    if (error instanceof ProblemError) return onProblems(error.problems);
    throw error;
  }
}
