/** Runs again whenever something that the last run read, or looked for, has changed. */
import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Reader } from "../engine/files.js";
import { readDisk } from "../library/disk.js";

const PAUSE_MS = 200;
/** A large folder is looked at less often, so that waiting takes at most this share of a core. */
const SHARE = 0.05;

function stampOf(file: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(file);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return "";
  }
}

/**
 * It polls, since a run may depend on a file whose folder is not there yet, and since mounted folders send no events.
 * A stamp is taken before its file is read, so a change during a run is not missed.
 */
export async function watch(run: (read: Reader) => Promise<unknown>, listing: () => string): Promise<never> {
  for (;;) {
    const stamps = new Map<string, string>();
    const listed = listing();
    await run((file) => {
      if (!stamps.has(file)) stamps.set(file, stampOf(file));
      return readDisk(file);
    });
    process.stderr.write("Waiting for changes. Press Ctrl+C to stop.\n");
    for (let pause = PAUSE_MS; ;) {
      await sleep(pause);
      const start = performance.now();
      if ([...stamps].some(([file, stamp]) => stampOf(file) !== stamp) || listing() !== listed) break;
      pause = Math.max(PAUSE_MS, (performance.now() - start) / SHARE);
    }
    // This clears a terminal, and nothing else.
    console.clear();
  }
}
