import { watch } from "chokidar";
import { isInSight } from "./confinement.js";

/** Long enough for a delete-and-rename, or the saving of several files, to count as one change. */
const SETTLE_MS = 120;
/** A network's file system may report no changes, and the system may run out of watches. */
const POLL_MS = 10_000;

/**
 * Runs `sweep` once now, and again whenever something in the folder may have changed, but never twice at a time.
 * Gives a way to stop.
 */
export async function keepSweeping(
  folder: string,
  sweep: (signal: AbortSignal) => Promise<void>,
): Promise<() => Promise<void>> {
  const stopping = new AbortController();
  let latest = sweep(stopping.signal);
  await latest;
  let isDue = false;
  const sweepAgain = (): void => {
    if (isDue) return;
    isDue = true;
    latest = latest.then(() => {
      isDue = false;
      return stopping.signal.aborted ? undefined : sweep(stopping.signal);
    });
  };
  const settling = setTimeout(sweepAgain, SETTLE_MS).unref();
  const polling = setInterval(sweepAgain, POLL_MS).unref();
  // A link that may be followed leads to something in the folder, which is watched where it is.
  const watcher = watch(folder, {
    ignoreInitial: true,
    followSymlinks: false,
    ignored: (path) => !isInSight(path, folder),
  })
    .on("all", () => settling.refresh())
    // A change may fall between the first sweep and the start of the watch.
    .on("ready", () => settling.refresh())
    .on("error", () => {});
  return async () => {
    stopping.abort();
    await watcher.close();
    clearTimeout(settling);
    clearInterval(polling);
    await latest;
  };
}
