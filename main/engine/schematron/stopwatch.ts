import type { CompiledRule } from "./program.js";

/** Milliseconds since any fixed moment. */
export type Clock = () => number;

/** The milliseconds spent on each rule's context, and on its variables and assertions. */
export type RuleTimes = ReadonlyMap<CompiledRule, { readonly matching: number; readonly testing: number }>;

export class Stopwatch {
  readonly times = new Map<CompiledRule, { matching: number; testing: number }>();
  private last = 0;

  constructor(private readonly clock: Clock) {}

  restart(): void {
    this.last = this.clock();
  }

  /** Charges the time since the last lap to a rule. */
  lap(rule: CompiledRule, work: "matching" | "testing"): void {
    const { last } = this;
    this.restart();
    let time = this.times.get(rule);
    if (!time) this.times.set(rule, (time = { matching: 0, testing: 0 }));
    time[work] += this.last - last;
  }
}
