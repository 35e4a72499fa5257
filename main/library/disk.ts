import { closeSync, constants, fstatSync, openSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type * as Fontoxpath from "fontoxpath";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
};

function withReason(read: () => Uint8Array): Uint8Array {
  try {
    return read();
  } catch (error) {
    const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ""];
    throw reason === undefined ? error : new Error(reason, { cause: error });
  }
}

/** For a file that the user names, which may be a pipe. */
export const readNamedFile = (file: string | number): Uint8Array => withReason(() => readFileSync(file));

/** For a file that rules name. It refuses a pipe or a device, which might never end. */
export const readDisk = (file: string): Uint8Array =>
  withReason(() => {
    const descriptor = openSync(file, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    try {
      const stats = fstatSync(descriptor);
      if (!stats.isFile()) throw new Error(stats.isDirectory() ? REASONS.EISDIR : "it is not an ordinary file");
      return readFileSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  });

export const loadXQuery = (): typeof Fontoxpath => createRequire(import.meta.url)("fontoxpath") as typeof Fontoxpath;
