import { randomBytes } from "node:crypto";
import { access, constants, open, readFile, readlink, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { mostBytes, tooLargeText } from "../engine/limits.js";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "There is no such file or folder.",
  ENOTDIR: "A part of the path is not a folder.",
  EACCES: "Permission was denied.",
  EPERM: "Permission was denied, or another program has locked the file.",
  EBUSY: "Another program has locked the file.",
  EROFS: "The disk is read-only.",
  ENOSPC: "The disk is full.",
  EDQUOT: "The disk quota is used up.",
  EFBIG: "The file is larger than the disk allows.",
  ELOOP: "The symbolic links form a loop.",
  ENAMETOOLONG: "The name is too long.",
};

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException | undefined)?.code ?? "";

/** A failure as a sentence for the user. */
export const reasonFor = (error: unknown): string =>
  REASONS[codeOf(error)] ?? (error instanceof Error ? error.message : String(error));

/** For `catch`: a missing file is no failure. */
export function unlessMissing(error: unknown): undefined {
  if (codeOf(error) !== "ENOENT") throw error;
  return undefined;
}

/** Refuses a pipe or a device, which might never end. */
export async function readBytes(file: string): Promise<Buffer> {
  const stats = await stat(file);
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? "This is a folder." : "This is not an ordinary file.");
  if (stats.size > mostBytes()) throw new Error(tooLargeText());
  return readFile(file);
}

/** Where a path's symbolic links lead, whether or not a file is there yet. */
export async function followLinks(file: string): Promise<string> {
  const real = await realpath(file).catch(unlessMissing);
  if (real !== undefined) return real;
  const link = await readlink(file).catch(() => undefined);
  return link === undefined ? file : followLinks(resolve(await realpath(dirname(file)), link));
}

/**
 * Leaves either the old content or all of the new, and keeps links, permissions and, where allowed, the owner.
 * A `mode` replaces the permissions.
 * write-file-atomic is not used because it takes the short write of a filling disk for a success.
 */
export async function writeAtomically(file: string, bytes: Uint8Array | string, mode?: number): Promise<void> {
  const target = await followLinks(file);
  const old = await stat(file).catch(unlessMissing);
  if (old) {
    // A rename would replace a device or a pipe.
    if (!old.isFile()) throw new Error("It is not an ordinary file.");
    // A rename asks only the folder's permission, so it would replace a read-only file.
    if ((old.mode & 0o222) === 0) throw new Error("The file is read-only.");
    await access(target, constants.W_OK);
  }
  const draft = join(dirname(target), `.rulewright-${randomBytes(6).toString("hex")}.tmp`);
  const handle = await open(draft, "wx", mode ?? old?.mode);
  try {
    try {
      await handle.writeFile(bytes);
      if (old) {
        // Only root may give a file away, and some disks have neither owners nor modes.
        await handle.chown(old.uid, old.gid).catch(() => handle.chown(-1, old.gid).catch(() => {}));
        await handle.chmod(mode ?? old.mode).catch(() => {});
      }
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}

/** Makes a function that runs tasks one after another, in the order given. */
export function inTurn(): <T>(task: () => Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (task) => {
    const result = last.then(task);
    last = result.catch(() => {});
    return result;
  };
}
