import { readdir, stat } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import type { FolderListing } from "../../preload/api.js";
import { reasonFor } from "./disk.js";

export const isFolder = (path: string): Promise<boolean> =>
  stat(path).then(
    (stats) => stats.isDirectory(),
    () => false,
  );

/** Leaves out hidden entries. */
export async function listFolder(path: string): Promise<FolderListing> {
  const folder = resolve(path);
  const place = dirname(folder) === folder ? { folder } : { folder, parent: dirname(folder) };
  try {
    const shown = (await readdir(folder, { withFileTypes: true })).filter(({ name }) => !name.startsWith("."));
    const entries = await Promise.all(
      shown.map(async (entry) => {
        const path = join(folder, entry.name);
        return {
          name: entry.name,
          path,
          isFolder: entry.isSymbolicLink() ? await isFolder(path) : entry.isDirectory(),
        };
      }),
    );
    const names = new Intl.Collator(undefined, { numeric: true });
    entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || names.compare(a.name, b.name));
    return { ...place, entries };
  } catch (error) {
    return { ...place, entries: [], error: reasonFor(error) };
  }
}
