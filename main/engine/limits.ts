/** What one file or one run may use. docs/limits.md says the same to users. */
import { refuse, startOf } from "./problem.js";

/** Each has a flag and an environment variable of its name. `most` is as far as it can be raised. */
export const LIMITS = {
  // JavaScript has no longer strings.
  fileSize: { name: "max-file-size", unit: "MB", usual: 256, most: 511 },
  depth: { name: "max-depth", unit: "levels", usual: 2000, most: 1e9 },
  entityExpansion: { name: "max-entity-expansion", unit: "characters", usual: 10_000_000, most: 500_000_000 },
  time: { name: "timeout", unit: "seconds", usual: Infinity, most: 1e6 },
} as const;

export type LimitName = keyof typeof LIMITS;

/** The limits in force in this thread, which its host may change. */
export const limits: Record<LimitName, number> = {
  fileSize: LIMITS.fileSize.usual,
  depth: LIMITS.depth.usual,
  entityExpansion: LIMITS.entityExpansion.usual,
  time: LIMITS.time.usual,
};

export const variableOf = (limit: LimitName): string =>
  `RULEWRIGHT_${LIMITS[limit].name.toUpperCase().replaceAll("-", "_")}`;

/** Ends a sentence with a limit's value, and says how to raise it. */
export function limitText(limit: LimitName, value = limits[limit]): string {
  const { name, unit } = LIMITS[limit];
  const amount = value % 1e6 === 0 ? `${value / 1e6} million` : value.toLocaleString("en");
  const units = value === 1 ? unit.replace(/s$/, "") : unit;
  return `limit of ${amount} ${units}. Raise it with --${name} or ${variableOf(limit)}.`;
}

export const tooDeepText = (): string => `The nesting is over the depth ${limitText("depth")}`;

export const tooLargeText = (): string => `This is over the file size ${limitText("fileSize")}`;

export const mostBytes = (): number => limits.fileSize * 2 ** 20;

/** Throws a `ProblemError`. */
export function checkFileSize(file: string, bytes: number): void {
  if (bytes > mostBytes()) refuse(startOf(file), "size-limit", tooLargeText());
}
