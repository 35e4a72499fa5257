/** The messages worth testing a table with: one for each scenario, and those on either side of each of its edges. */
import type { Example, Fact, Meaning } from "../meaning.js";
import { type Axis, bit, indexesOf } from "./axis.js";
import { exampleFor, wonPart } from "./example.js";
import { exampleIn, isEmpty, spaceOf } from "./space.js";

export interface Probe {
  readonly scenario: number;
  readonly example: Example;
  /** The fact that is on or beside an edge. The scenario's own example has none. */
  readonly varied?: Fact;
}

interface Trial {
  readonly values: readonly string[];
  readonly atom: bigint;
}

/** On and beside each edge of a set of pieces, and at both ends if it has no edge. */
function around(axis: Axis, set: bigint): Trial[] {
  const { pieces, domain } = axis;
  const trial = (at: number, value = pieces[at].value()): Trial => ({ values: [value], atom: axis.atomOf(at) });
  const allowed = indexesOf(domain & ~axis.missing);
  if (!axis.isOrdered) return allowed.map((at) => trial(at));
  const has = (at: number): boolean => (set & bit(at)) !== 0n;
  const bounds = allowed.slice(1).flatMap((at, i) => {
    const sides = [allowed[i], at];
    if (has(at) === has(allowed[i])) return [];
    const named = sides.filter((side) => pieces[side].isPoint);
    return named.length > 0
      ? named.flatMap((side) => [side - 1, side, side + 1].map((near) => [near, side]))
      : sides.map((side) => [side, side]);
  });
  if (bounds.length === 0) return [...allowed.slice(0, 1), ...allowed.slice(-1)].map((at) => trial(at));
  return bounds
    .filter(([at]) => allowed.includes(at))
    .map(([at, bound]) => (at === bound ? trial(at) : trial(at, pieces[at].beside(at < bound ? "to" : "from"))));
}

function trialsOf({ conditions, scenarios }: Meaning, axis: Axis, scenario: number): Trial[] {
  return axis.rows.flatMap((row) => {
    const cell = scenarios[scenario].conditions[row];
    const test = conditions[row].test ?? ("test" in cell ? cell.test : undefined);
    const set = test ? axis.passing(test) : axis.domain;
    const mixed = axis.atoms("mixed", set);
    const others = [mixed, axis.atoms("all", axis.missing)].filter(Boolean);
    return [
      ...around(axis, set),
      ...others.map((atoms) => ({ values: axis.valuesIn(atoms), atom: axis.someAtom(atoms) })),
    ];
  });
}

/** No two have the same values. The other facts are chosen so that the scenario would win, were this one to pass. */
export function probesOf(meaning: Meaning): Probe[] {
  const space = spaceOf(meaning);
  const probes = new Map<string, Probe>();
  const add = (probe: Probe): void => {
    const key = JSON.stringify([...probe.example.values()]);
    if (!probes.has(key)) probes.set(key, probe);
  };
  const examples = space.boxes.map((_, scenario) => exampleFor(meaning, scenario));
  for (const [scenario, example] of examples.entries()) if (example) add({ scenario, example });
  for (const [scenario, box] of space.boxes.entries()) {
    if (isEmpty(box)) continue;
    for (const [at, axis] of space.axes.entries())
      for (const { values, atom } of trialsOf(meaning, axis, scenario)) {
        const won = wonPart(meaning, scenario, box.with(at, atom));
        const others = won ? exampleIn(space, won) : examples[scenario];
        add({ scenario, example: new Map(others).set(axis.fact, values), varied: axis.fact });
      }
  }
  return [...probes.values()].sort((a, b) => a.scenario - b.scenario);
}
