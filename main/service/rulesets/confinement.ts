/** The service's only way to the files of its folder. The engine knows them by names that say nothing of the server. */
import { type BigIntStats, readdirSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { ProblemError } from "../../engine/problem.js";
import { readDisk } from "../../library/disk.js";

/** What the folder is called in findings, errors and `static-base-uri()`. */
export const MOUNT = "/rulesets";

export interface Bounds {
  /** Absolute, as the user named it. */
  readonly folder: string;
  readonly realFolder: string;
  readonly forbidden: readonly string[];
}

/** Its message may be shown to callers. */
class Barred extends Error {}

/** One text for every case, so that it does not tell whether the file exists. */
const OUT_OF_BOUNDS = "rules may read only the files that are served, and no hidden ones";
const MISSING = "there is no such file";

/** The names that lead down from `folder` to `path`, if it lies there. */
function stepsTo(path: string, folder: string): string[] | undefined {
  const way = relative(folder, path);
  const steps = way.split(sep);
  return isAbsolute(way) || steps[0] === ".." ? undefined : steps;
}

export const isHidden = (name: string): boolean => name.startsWith(".");

export function isInSight(path: string, folder: string): boolean {
  const steps = stepsTo(path, folder);
  return steps !== undefined && !steps.some(isHidden);
}

function statsOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The system's own messages name the path. */
function reasonOf(error: unknown): string {
  if (error instanceof ProblemError) return error.problems[0].text;
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === "ENOENT" || code === "ENOTDIR") return MISSING;
  return code === undefined ? message : `the system refuses (${code})`;
}

export class Confinement {
  constructor(readonly bounds: Bounds) {}

  /** Throws an `Error` that says why it cannot. */
  read(name: string): Uint8Array {
    try {
      return readDisk(this.realPath(name));
    } catch (error) {
      throw new Barred(reasonOf(error));
    }
  }

  /** The names in a folder that rules may read. None if it cannot be listed. */
  list(name: string, kind: "files" | "folders"): string[] {
    try {
      return readdirSync(this.realPath(name))
        .filter((entry) => {
          const stats = this.stats(`${name}/${entry}`);
          return kind === "files" ? stats?.isFile() : stats?.isDirectory();
        })
        .sort();
    } catch {
      return [];
    }
  }

  isFile(name: string): boolean {
    return this.stats(name)?.isFile() ?? false;
  }

  /** Changes whenever what `read` gives may have. */
  stamp(name: string): string {
    const stats = this.stats(name);
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}` : "";
  }

  /** The real name, which is for the service and its log alone. */
  onDisk(name: string): string {
    return name.startsWith(`${MOUNT}/`) ? join(this.bounds.folder, name.slice(MOUNT.length)) : name;
  }

  private stats(name: string): BigIntStats | undefined {
    try {
      return statsOf(this.realPath(name));
    } catch {
      return undefined;
    }
  }

  private realPath(name: string): string {
    const { folder, realFolder, forbidden } = this.bounds;
    if (!isAbsolute(name)) throw new Barred(OUT_OF_BOUNDS);
    const path = `${name}/`.startsWith(`${MOUNT}/`) ? join(realFolder, name.slice(MOUNT.length)) : resolve(name);
    // Nothing elsewhere is even looked at.
    if (!isInSight(path, realFolder) && !isInSight(path, folder)) throw new Barred(OUT_OF_BOUNDS);
    const real = realpathSync.native(path);
    if (!isInSight(real, realFolder)) throw new Barred(OUT_OF_BOUNDS);
    if (forbidden.length === 0) return real;
    // By identity, since a hard link or another case is the same file too.
    const { dev, ino } = statSync(real, { bigint: true });
    if (forbidden.map(statsOf).some((other) => other?.ino === ino && other.dev === dev))
      throw new Barred(OUT_OF_BOUNDS);
    return real;
  }
}
