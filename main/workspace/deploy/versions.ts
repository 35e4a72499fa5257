const VERSION = /^\d+(?:\.\d+)*$/;

/** By number, so that 1.10 is after 1.9, and 1 is 1.0. No version at all is before any. */
export function compareVersions(a: string | undefined, b: string | undefined): number {
  if (a === undefined || b === undefined) return Number(a !== undefined) - Number(b !== undefined);
  const [left, right] = [a, b].map((version) => version.split(".").map(BigInt));
  for (let at = 0; at < Math.max(left.length, right.length); at++) {
    const difference = (left[at] ?? 0n) - (right[at] ?? 0n);
    if (difference !== 0n) return difference < 0n ? -1 : 1;
  }
  return 0;
}

export const isVersion = (name: string): boolean => VERSION.test(name);
