/** Ends work that would exhaust the time, the memory or the stack, with an error that says what was running. */
import { limitText, limits } from "./limits.js";
import { type Place, refuse, startOf } from "./problem.js";

/** What only the host can do. Without it nothing is interrupted. */
export interface Watchdog {
  /** Runs `work` on this thread. If that takes too long, it is cut off without its `finally` blocks. */
  within(seconds: number, work: () => void): "finished" | "interrupted";
  /** Whether the heap would be nearly full with so many more bytes in it. */
  isMemoryShort(bytes: number): boolean;
}

/** What is running. `name` starts a sentence. */
export interface Activity {
  readonly name: string;
  readonly place: Place;
}

/** Its message is for users, unlike those of JavaScript's own `RangeError`s. */
class Exhausted extends RangeError {}

let watchdog: Watchdog | undefined;
/** Of the innermost guarded work. It is asked only after a failure, so keeping it true costs nothing. */
let running: (() => Activity) | undefined;

export const setWatchdog = (given: Watchdog): void => void (watchdog = given);

export const activityOn = (file: string, name: string) => (): Activity => ({ name, place: startOf(file) });

/** Throws a `ProblemError` if `work` runs out of anything. Work inside other guarded work shares its time. */
export function guarded<T>(activity: () => Activity, work: () => T, seconds = limits.time): T {
  const outer = running;
  running = activity;
  try {
    if (outer || !watchdog || seconds === Infinity) return work();
    let result!: T;
    if (watchdog.within(seconds, () => void (result = work())) === "finished") return result;
    const { name, place } = running();
    return refuse(place, "timeout", `${name} was stopped at the time ${limitText("time", seconds)}`);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const { name, place } = activity();
    return refuse(place, "resource-limit", `${name} was stopped. ${exhaustionText(error)}`);
  } finally {
    running = outer;
  }
}

export function exhaustionText(error: RangeError): string {
  if (error instanceof Exhausted) return error.message;
  return error.message.includes("call stack")
    ? "The nesting or the recursion is too deep. Does it end?"
    : `A value is too large: ${error.message}.`;
}

/** V8 ends the whole process for an array of little more than twice this. */
const LARGEST_VALUE = 50_000_000;
const GROWTH_PER_CHECK = 100_000;
/** An array is copied as it grows, so an item takes several slots for a while. */
const BYTES_PER_ITEM = 32;
const growth = { left: GROWTH_PER_CHECK };

/** Hears that about so many items are being made, in a value of `total` items or characters. Throws a `RangeError`. */
export function mindGrowth(items: number, total = items): void {
  if ((growth.left -= items) < 0 || total > LARGEST_VALUE) checkGrowth(items, total);
}

/** The same for items that are added to one list, of `total` items, which moves to a larger place now and then. */
export function mindList(items: number, total: number): void {
  // By its own length, as the count that all share might always run out elsewhere.
  if (total % GROWTH_PER_CHECK < items) checkGrowth(Math.max(items, total / 2), total);
  else mindGrowth(items, total);
}

/** Gives the text back, if there is room for another of about its length. */
export function toCopy(text: string): string {
  mindGrowth(text.length >> 3, 0);
  return text;
}

/** `texts.join(separator)`, if there is room for it. */
export function joinTexts(texts: readonly string[], separator: string): string {
  if (texts.length === 1) return texts[0];
  let length = separator.length * (texts.length - 1);
  for (const text of texts) length += text.length;
  mindGrowth(Math.max(length, 0) >> 3, length);
  return texts.join(separator);
}

/** `sources.flatMap(itemsOf)`, for as long as there is room for it. */
export function joinEach<S, T>(sources: Iterable<S>, itemsOf: (source: S) => readonly T[], into: T[] = []): T[] {
  for (const source of sources) {
    const items = itemsOf(source);
    mindList(items.length, into.length + items.length);
    for (const item of items) into.push(item);
  }
  return into;
}

function checkGrowth(items: number, total: number): void {
  growth.left = GROWTH_PER_CHECK;
  if (total > LARGEST_VALUE) throw new Exhausted("A value is over the limit of 50 million items or characters.");
  if (watchdog?.isMemoryShort(items * BYTES_PER_ITEM))
    throw new Exhausted("The memory has run out. NODE_OPTIONS=--max-old-space-size=MEGABYTES allows more.");
}
