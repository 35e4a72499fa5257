/** The messages that a table can be asked about, and the search for one that some scenarios leave uncovered. */
import type { Example, Meaning } from "../meaning.js";
import { Axis } from "./axis.js";

/** A set of atoms for each axis. It stands for all their combinations. */
export type Box = readonly bigint[];

/** How many comparisons of two sets a search may still make. Counting them keeps the result the same on any machine. */
export interface Budget {
  steps: number;
}

export const isEmpty = (box: Box): boolean => box.includes(0n);
export const meet = (a: Box, b: Box): boolean => a.every((set, axis) => (set & b[axis]) !== 0n);
export const common = (a: Box, b: Box): Box => a.map((set, axis) => set & b[axis]);

export interface Space {
  readonly axes: readonly Axis[];
  readonly whole: Box;
  /** What each scenario matches. */
  readonly boxes: readonly Box[];
}

const spaces = new WeakMap<Meaning, Space>();

export function spaceOf(meaning: Meaning): Space {
  const known = spaces.get(meaning);
  if (known) return known;
  const axes = [...new Set(meaning.conditions.map(({ fact }) => fact))].map((fact) => new Axis(fact, meaning));
  const boxes = meaning.scenarios.map(({ conditions }) =>
    axes.map((axis) => axis.rows.reduce((set, row) => set & axis.matching(conditions[row]), axis.all)),
  );
  const space = { axes, whole: axes.map(({ all }) => all), boxes };
  spaces.set(meaning, space);
  return space;
}

/** Natural values for every fact, from a box that is not empty. */
export function exampleIn({ axes }: Space, box: Box): Example {
  return new Map(axes.map((axis, at) => [axis.fact, axis.valuesIn(box[at])]));
}

/** How many boxes a split is chosen by. Asking all costs more than it saves. */
const SAMPLE = 16;

/** A box that meets the region, with the axes on which it does not hold all of the region. */
interface Cover {
  readonly box: Box;
  readonly open: readonly number[];
}

/** None if the two do not meet. */
function openAxes(box: Box, region: Box): number[] | undefined {
  const open = [];
  for (let axis = 0; axis < box.length; axis++) {
    if (box[axis] === region[axis]) continue;
    const shared = box[axis] & region[axis];
    if (shared === 0n) return undefined;
    if (shared !== region[axis]) open.push(axis);
  }
  return open;
}

/**
 * A part of `within` that none of `boxes` meets. It splits the region along an edge of the box that comes nearest to
 * holding it all, and looks outside that edge first. `unknown` means that the budget ran out.
 */
export function uncovered(within: Box, boxes: readonly Box[], budget: Budget): Box | "covered" | "unknown" {
  if (isEmpty(within)) return "covered";
  const region = [...within];

  /** Of the nearest cover's edges, the one that cuts through the fewest of the others. */
  const edgeOf = ({ box, open }: Cover, covers: readonly Cover[]): number => {
    if (open.length === 1) return open[0];
    const stride = Math.ceil(covers.length / SAMPLE);
    const sample = covers.filter((_, at) => at % stride === 0);
    budget.steps -= open.length * sample.length;
    let [best, most] = [open[0], -1];
    for (const axis of open) {
      const inside = region[axis] & box[axis];
      let score = 0;
      for (const cover of sample) {
        if (!cover.open.includes(axis)) continue;
        const set = cover.box[axis] & region[axis];
        const shared = set & inside;
        if (shared === 0n || shared === set) score += 1 / cover.open.length;
      }
      if (score > most) [best, most] = [axis, score];
    }
    return best;
  };

  const narrowed = (covers: readonly Cover[], axis: number): Cover[] | undefined => {
    const kept: Cover[] = [];
    budget.steps -= covers.length;
    for (const cover of covers) {
      const shared = cover.open.includes(axis) ? cover.box[axis] & region[axis] : undefined;
      if (shared === 0n) continue;
      if (shared !== region[axis]) kept.push(cover);
      else if (cover.open.length === 1) return undefined;
      else kept.push({ box: cover.box, open: cover.open.filter((other) => other !== axis) });
    }
    return kept;
  };

  const search = (covers: readonly Cover[] | undefined): Box | "covered" | "unknown" => {
    if (!covers) return "covered";
    if (covers.length === 0) return [...region];
    if (budget.steps < 0) return "unknown";
    const nearest = covers.reduce((a, b) => (b.open.length < a.open.length ? b : a));
    const axis = edgeOf(nearest, covers);
    const before = region[axis];
    for (const half of [before & ~nearest.box[axis], before & nearest.box[axis]]) {
      region[axis] = half;
      const found = search(narrowed(covers, axis));
      if (found !== "covered") return found;
    }
    region[axis] = before;
    return "covered";
  };

  const covers: Cover[] = [];
  for (const box of boxes) {
    const open = openAxes(box, within);
    if (open?.length === 0) return "covered";
    if (open) covers.push({ box, open });
  }
  return search(covers);
}
