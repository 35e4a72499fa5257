/** Gives the engine its limits, from the environment, and the means to keep them. */
import { type Context, Script, createContext, runInNewContext } from "node:vm";
import { type Watchdog, setWatchdog } from "../engine/guard.js";
import { LIMITS, type LimitName, limits, variableOf } from "../engine/limits.js";

export const LIMIT_NAMES = Object.keys(LIMITS) as LimitName[];

/** What is wrong with a setting of a limit, if anything is. */
export function faultInLimit(limit: LimitName, text: string): string | undefined {
  const { unit, most } = LIMITS[limit];
  const isRight = /^\d*\.?\d+$/.test(text) && Number(text) > 0 && Number(text) <= most;
  return isRight ? undefined : `Give a number of ${unit}, above 0 and at most ${most}.`;
}

/** Each thread calls this before it reads a file. Throws if a variable has a wrong value. */
export function adoptLimits(defaults: Partial<typeof limits> = {}): void {
  for (const limit of LIMIT_NAMES) {
    const text = process.env[variableOf(limit)];
    const fault = text && faultInLimit(limit, text);
    if (fault) throw new Error(`${variableOf(limit)} is "${text}". ${fault}`);
    limits[limit] = text ? Number(text) : (defaults[limit] ?? LIMITS[limit].usual);
  }
  setWatchdog(watchdog);
}

/** The heap's limit counts the young generation, where nothing stays. */
const YOUNG_BYTES = 48 * 2 ** 20;
const MOST_USED = 0.8;

let caller: { readonly script: Script; readonly context: Context } | undefined;
let collectGarbage: (() => void) | undefined;

const watchdog: Watchdog = {
  // Only a script's timeout can interrupt a regular expression without ending the thread.
  within(seconds, work) {
    const { script, context } = (caller ??= { script: new Script("work()"), context: createContext() });
    context.work = work;
    try {
      script.runInContext(context, { timeout: Math.ceil(seconds * 1000), displayErrors: false });
      return "finished";
    } catch (error) {
      if ((error as NodeJS.ErrnoException | undefined)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return "interrupted";
      throw error;
    } finally {
      context.work = undefined;
    }
  },

  isMemoryShort(bytes) {
    const v8 = process.getBuiltinModule("node:v8");
    const isFull = (): boolean => {
      const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
      return used + bytes > (limit - YOUNG_BYTES) * MOST_USED;
    };
    if (!isFull()) return false;
    // Much of it may be garbage, such as what the last failure left.
    if (!collectGarbage) {
      v8.setFlagsFromString("--expose-gc");
      collectGarbage = runInNewContext("gc") as () => void;
    }
    collectGarbage();
    return isFull();
  },
};
