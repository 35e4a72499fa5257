import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";

const MANY_MESSAGES = 100;
/** Both halves of the young generation. Less than this costs speed, and V8's default of twice as much gains none. */
const YOUNG_BYTES = 16 * 2 ** 20;
const CHECK_MILLISECONDS = 50;

/**
 * Each message is garbage once it is answered, but V8 would let the heap grow to four times what is alive. Its limits
 * cannot be set in a running process, while its rates of growth can. Call this before the rules are compiled.
 */
export function keepHeapSmall(messageCount: number): void {
  if (messageCount < MANY_MESSAGES) return;
  setFlagsFromString("--heap-growing-percent=25");
  setFlagsFromString("--semi-space-growth-factor=1");
  setInterval(() => {
    const young = getHeapSpaceStatistics().find((space) => space.space_name === "new_space")?.space_size ?? 0;
    setFlagsFromString(`--semi-space-growth-factor=${young < YOUNG_BYTES * 0.75 ? 2 : 1}`);
  }, CHECK_MILLISECONDS).unref();
}
