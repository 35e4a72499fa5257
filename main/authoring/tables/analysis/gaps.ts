/** Grows one uncovered message into the widest scenario that overlaps nothing. */
import type { Meaning } from "../meaning.js";
import type { Axis } from "./axis.js";
import { ANY, BOTH, EITHER, NO, YES, cellFor } from "./notation.js";
import type { Box, Space } from "./space.js";

export interface Gap {
  readonly box: Box;
  /** Its cell in each condition. There are none if the rows cannot say what it is: only states can say `both`. */
  readonly cells?: readonly string[];
}

/** What the rows about one fact say. A row that is left out asks nothing. */
interface Saying {
  readonly atoms: bigint;
  readonly cells?: ReadonlyMap<number, string>;
}

/** The widest cells for a fact that hold the atoms of `seed` and stay within `free`. */
function say({ conditions }: Meaning, axis: Axis, seed: bigint, free: bigint): Saying {
  const fits = (atoms: bigint): boolean => (atoms & ~free) === 0n;
  const valueRow = axis.rows.find((row) => !conditions[row].test);
  let states = axis.rows.flatMap((row) => {
    const { test } = conditions[row];
    if (!test) return [];
    const passing = axis.passing(test);
    return [
      { row, cell: YES, atoms: axis.atoms("all", passing) },
      { row, cell: NO, atoms: axis.atoms("all", axis.domain & axis.passing({ kind: "not", test })) },
      { row, cell: BOTH, atoms: axis.atoms("mixed", passing) },
    ].filter(({ atoms }) => atoms & seed);
  });
  let pieces = valueRow === undefined ? axis.domain : axis.piecesOf(seed);
  const atomsOf = (some: typeof states, values: bigint): bigint =>
    some.reduce((set, { atoms }) => set & atoms, axis.atoms("all", values));
  if (!fits(atomsOf(states, pieces))) return { atoms: free & ~axis.singles };

  for (const state of states) {
    const others = states.filter((other) => other !== state);
    if (fits(atomsOf(others, pieces))) states = others;
  }
  if (valueRow !== undefined && !axis.fact.canRepeat) pieces = free;
  else for (const kind of axis.kinds) if (fits(atomsOf(states, pieces | kind))) pieces |= kind;
  const cells = new Map<number, string>(states.map(({ row, cell }) => [row, cell]));
  if (valueRow !== undefined) cells.set(valueRow, cellFor(axis, pieces));
  return { atoms: atomsOf(states, pieces), cells };
}

/** `part` meets none of `taken`, and nor does the gap. */
export function gapAround(meaning: Meaning, { axes }: Space, part: Box, taken: readonly Box[]): Gap {
  const seed = axes.map((axis, at) => axis.someAtom(part[at]));
  const box = [...seed];
  const apart = seed.map((set, at) => [...taken.keys()].filter((other) => (set & taken[other][at]) === 0n));
  const distances = taken.map(() => 0);
  for (const others of apart) for (const other of others) distances[other]++;
  /** An axis can grow into all but the boxes from which it alone keeps the gap apart. */
  const freeOn = (at: number): bigint =>
    apart[at].reduce((set, other) => (distances[other] === 1 ? set & ~taken[other][at] : set), axes[at].all);
  const grow = (at: number, atoms: bigint): void => {
    for (const other of apart[at]) distances[other]--;
    apart[at] = apart[at].filter((other) => (atoms & taken[other][at]) === 0n);
    for (const other of apart[at]) distances[other]++;
    box[at] = atoms;
  };

  // A fact that need not be asked about at all makes a simpler scenario than a wider range does.
  for (const [at, { all }] of axes.entries()) if (freeOn(at) === all) grow(at, all);
  const sayings = axes.map((axis, at) => {
    const saying = say(meaning, axis, seed[at], freeOn(at));
    grow(at, saying.atoms);
    return saying.cells;
  });
  if (sayings.includes(undefined)) return { box };
  const said = new Map(sayings.flatMap((cells) => [...(cells ?? [])]));
  return { box, cells: meaning.conditions.map(({ test }, row) => said.get(row) ?? (test ? EITHER : ANY)) };
}
