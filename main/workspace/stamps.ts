import { statSync } from "node:fs";

/** A value that changes whenever a file does, and when it comes or goes. */
export function stampOf(file: string): string {
  try {
    const { ino, size, mtimeNs } = statSync(file, { bigint: true });
    return [ino, size, mtimeNs].join();
  } catch {
    return "";
  }
}
