import { closeSync, constants, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { checkFileSize } from "../engine/limits.js";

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
export const readNamedFile = (file: string): Uint8Array =>
  withReason(() => {
    const descriptor = openSync(file, "r");
    try {
      const stats = fstatSync(descriptor);
      checkFileSize(file, stats.size);
      return stats.isFile() ? readFileSync(descriptor) : readPipe(descriptor, file);
    } finally {
      closeSync(descriptor);
    }
  });

function readPipe(descriptor: number, file: string): Uint8Array {
  const chunks: Buffer[] = [];
  const buffer = Buffer.allocUnsafe(2 ** 16);
  for (let total = 0, count; (count = readSync(descriptor, buffer)) > 0;) {
    checkFileSize(file, (total += count));
    chunks.push(Buffer.from(buffer.subarray(0, count)));
  }
  return Buffer.concat(chunks);
}

/** For a file that rules name. It refuses a pipe or a device, which might never end. */
export const readDisk = (file: string): Uint8Array =>
  withReason(() => {
    const descriptor = openSync(file, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    try {
      const stats = fstatSync(descriptor);
      if (!stats.isFile()) throw new Error(stats.isDirectory() ? REASONS.EISDIR : "it is not an ordinary file");
      checkFileSize(file, stats.size);
      return readFileSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  });
