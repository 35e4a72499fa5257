/** Sets of values as a cell writes them, and as a reader would say them. */
import { valueText } from "../cells.js";
import { wordsFor } from "../decide.js";
import type { Example, Fact } from "../meaning.js";
import type { State } from "../table.js";
import { type Axis, indexesOf } from "./axis.js";

export const [NO, YES, BOTH, EITHER]: readonly State[] = ["00", "01", "10", "11"];
export const ANY = "-";

const literal = ({ type }: Fact, value: string): string => valueText(value, type);

/** Each run of neighbouring pieces is one range. */
function listOf(axis: Axis, pieces: bigint): string[] {
  const runs: number[][] = [];
  for (const at of indexesOf(pieces)) {
    const run = runs.at(-1);
    if (axis.isOrdered && run?.at(-1) === at - 1) run.push(at);
    else runs.push([at]);
  }
  return runs.map((run) => {
    const [first, last] = [axis.pieces[run[0]], axis.pieces[run[run.length - 1]]];
    const [from, to] = [first.from, last.to].map((end) => (end === undefined ? end : literal(axis.fact, end)));
    if (from === undefined) return `${last.isPoint ? "<=" : "<"} ${to}`;
    if (to === undefined) return `${first.isPoint ? ">=" : ">"} ${from}`;
    return from === to ? from : `${first.isPoint ? "[" : "("}${from}..${to}${last.isPoint ? "]" : ")"}`;
  });
}

/** The cell that these pieces pass, and no others of the domain. */
export function cellFor(axis: Axis, pieces: bigint): string {
  const others = axis.domain & ~pieces;
  if (others === 0n) return ANY;
  const arePoints = (set: bigint): boolean => indexesOf(set).every((at) => axis.pieces[at].isPoint);
  const text = (set: bigint): string =>
    [...listOf(axis, set & ~axis.missing), ...(set & axis.missing ? ["null"] : [])].join(", ");
  // Null is not outside a range, so only a list can say that it passes.
  const needsList = axis.isOrdered && (pieces & axis.missing) !== 0n;
  const isNegative = others === axis.missing || (!needsList && !arePoints(pieces) && arePoints(others));
  return isNegative ? `not(${text(others)})` : text(pieces);
}

const LIST = new Intl.ListFormat("en-GB");
export const listed = (items: readonly string[]): string => LIST.format(items);

export function valuesWords(fact: Fact, example: Example): string {
  const values = (example.get(fact) ?? []).map((value) => literal(fact, value));
  return `${wordsFor(fact)} is ${values.length === 2 ? "both " : ""}${listed(values) || "missing"}`;
}

const MOST_NAMED = 4;

/** `the age is 17 and the tier is "gold"`, of the facts that matter. It is empty if none does. */
export function exampleWords(example: Example, facts: readonly Fact[]): string {
  const clauses = facts.slice(0, MOST_NAMED).map((fact) => valuesWords(fact, example));
  const more = facts.length - clauses.length;
  return listed(
    more > 0 ? [...clauses, `${more} more ${more === 1 ? "fact is" : "facts are"} as in the example`] : clauses,
  );
}
