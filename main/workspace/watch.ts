import { type FSWatcher, watch as watchFolder } from "node:fs";
import { dirname, resolve } from "node:path";
import { watch } from "chokidar";

/** Long enough for another program's delete-and-rename to count as one change. */
const SETTLE_MS = 120;

/**
 * Calls back whenever one of the paths may have changed, and returns a way to stop. It watches their folders, since a
 * watch on a file ends when the file is deleted.
 */
export function watchPaths(paths: readonly string[], suspect: () => void): () => Promise<void> {
  const folders = paths.map((path) => dirname(path));
  const wanted = new Set([...paths, ...folders].map((path) => resolve(path)));
  let timer: NodeJS.Timeout | undefined;
  const settle = (): void => {
    clearTimeout(timer);
    timer = setTimeout(suspect, SETTLE_MS);
  };
  const watcher = watch([...new Set(folders)], {
    depth: 0,
    ignoreInitial: true,
    followSymlinks: true,
    ignored: (path) => !wanted.has(resolve(path)),
  })
    .on("all", settle)
    // A change may fall between reading the file and the start of the watch.
    .on("ready", settle)
    // The system may be out of watches. Saving still compares the content.
    .on("error", () => {});
  return () => {
    clearTimeout(timer);
    return watcher.close();
  };
}

/** Waits for entries to come or go in some folders. Unlike chokidar, it spends no watch on each of their files. */
export class FolderWatch {
  #finish: (() => void) | undefined;

  /** Ends the wait before it. */
  next(folders: readonly string[]): Promise<void> {
    this.stop();
    return new Promise((done) => {
      let timer: NodeJS.Timeout | undefined;
      const noticed = (event: string): void => {
        if (event === "rename") timer ??= setTimeout(() => this.stop(), SETTLE_MS);
      };
      const watchers = folders.flatMap((folder): FSWatcher[] => {
        try {
          return [watchFolder(folder, noticed).on("error", () => noticed("rename"))];
        } catch {
          // Listing the folder gives the reason.
          return [];
        }
      });
      this.#finish = () => {
        clearTimeout(timer);
        for (const watcher of watchers) watcher.close();
        done();
      };
    });
  }

  stop(): void {
    this.#finish?.();
    this.#finish = undefined;
  }
}
