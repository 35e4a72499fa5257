/** The order of each type's values, and a natural value for any stretch between two of them. */
import { DateTime } from "../../../engine/xpath/values/datetime.js";
import { Decimal } from "../../../engine/xpath/values/decimal.js";
import { Duration } from "../../../engine/xpath/values/duration.js";
import type { Primitive } from "../../model/model.js";
import { compareValues } from "../cells.js";

/** One value that the table names, or all those between two such. A missing end is open. */
export interface Piece {
  readonly isPoint: boolean;
  /** A bound that is no value of the type, as 2.5 is for a whole number. */
  readonly isVoid?: boolean;
  readonly from?: string;
  readonly to?: string;
  /** A value in it that a person might have chosen. */
  value(): string;
  /** A value in it just beside one of its ends. */
  beside(end: "from" | "to"): string;
}

/** A type's values, cut at those that the table names. */
export interface Cuts {
  readonly pieces: readonly Piece[];
  /** The piece of each named value. */
  readonly indexes: ReadonlyMap<string, number>;
}

interface Scale {
  read(value: string): Decimal | undefined;
  write(position: Decimal): string;
  /** The distances between round values, descending. On a discrete scale nothing is finer than the last. */
  readonly units: readonly Decimal[];
  readonly isDiscrete?: boolean;
  /** Whether values above zero are the natural ones. */
  readonly isAmount?: boolean;
  readonly usual: Decimal;
  /** Positions that lie just outside the scale. */
  readonly floor?: Decimal;
  readonly ceiling?: Decimal;
}

const of = (value: number): Decimal => Decimal.of(value);
const DAY = 86_400;
const CLOCK = [DAY, 3600, 60, 1].map(of);
const NUMBERS: Scale = {
  read: (value) => Decimal.parse(value),
  write: (position) => position.toString(),
  units: [1e6, 1e5, 1e4, 1000, 100, 10, 5, 1].map(of),
  usual: of(1),
  isAmount: true,
};

function calendar(type: "date" | "dateTime" | "time", zone: number | undefined): Scale {
  const read = (value: string): Decimal | undefined => {
    const parsed = DateTime.parse(type, value);
    return parsed instanceof DateTime ? parsed.instant(0) : undefined;
  };
  const shift = of(type === "date" ? 0 : (zone ?? 0) * 60);
  const write = (position: Decimal): string =>
    DateTime.fromSeconds(position.plus(shift), type === "date" ? undefined : zone)
      .as(type)
      .toString();
  if (type === "date") return { read, write, units: [of(DAY)], isDiscrete: true, usual: of(20_089 * DAY) };
  if (type === "dateTime") return { read, write, units: CLOCK, usual: of(20_089.5 * DAY) };
  const midnight = (read("00:00:00") ?? Decimal.ZERO).minus(shift);
  const [usual, floor, ceiling] = [DAY / 2, -1, DAY].map((seconds) => midnight.plus(of(seconds)));
  return { read, write, units: CLOCK, usual, floor, ceiling };
}

function scaleOf(type: Exclude<Primitive, "text" | "boolean" | "duration">, named: readonly string[]): Scale {
  if (type === "integer" || type === "decimal") return { ...NUMBERS, isDiscrete: type === "integer" };
  const first = DateTime.parse(type, named[0] ?? "");
  return calendar(type, first instanceof DateTime ? first.timezone : undefined);
}

const after = (position: Decimal, unit: Decimal): Decimal =>
  Decimal.of(position.quotient(unit, "floor")).times(unit).plus(unit);
const before = (position: Decimal, unit: Decimal): Decimal => after(position.negate(), unit).negate();

/** The first answer that `attempt` gives, for ever finer units. */
function refine(units: readonly Decimal[], attempt: (unit: Decimal) => Decimal | undefined): Decimal {
  for (let at = 0, unit = units[0]; ; unit = units[++at] ?? unit.movePoint(-1)) {
    const found = attempt(unit);
    if (found) return found;
  }
}

function stretch(scale: Scale, low = scale.floor, high = scale.ceiling): Pick<Piece, "value" | "beside"> | undefined {
  const finest = scale.units.at(-1) ?? of(1);
  const inside = (position: Decimal): Decimal | undefined =>
    (!low || position.compare(low) > 0) && (!high || position.compare(high) < 0) ? position : undefined;
  const isBounded = scale.isDiscrete || (low && low === scale.floor);
  if (isBounded && low && !inside(after(low, finest))) return undefined;

  const natural = (): Decimal => {
    const from =
      low ??
      (scale.isAmount && high && high.compare(scale.isDiscrete ? finest : Decimal.ZERO) > 0 ? Decimal.ZERO : undefined);
    if (from && high) {
      const middle = from.plus(high).times(of(5)).movePoint(-1);
      return refine(scale.units, (unit) => {
        const round = Decimal.of(middle.quotient(unit, "half-up")).times(unit);
        const isLastResort = scale.isDiscrete && unit === finest;
        if (round.compare(from) > 0 && inside(round)) return round;
        return isLastResort ? before(high, unit) : undefined;
      });
    }
    const end = from ?? high;
    if (!end) return scale.usual;
    const unit = scale.units.find((one) => one.compare(end.abs()) <= 0) ?? finest;
    return from ? after(from, unit) : before(end, unit);
  };

  const beside = (end: "from" | "to"): Decimal => {
    const bound = end === "from" ? low : high;
    if (!bound) return natural();
    // A hundredth suits money. A bound with more places gets a neighbour with as many.
    let step = scale.isAmount && !scale.isDiscrete ? finest.movePoint(-2) : finest;
    while (!scale.isDiscrete && !bound.remainder(step).isZero()) step = step.movePoint(-1);
    return refine([step], (unit) => inside(end === "from" ? after(bound, unit) : before(bound, unit)));
  };
  let value: string | undefined;
  return { value: () => (value ??= scale.write(natural())), beside: (end) => scale.write(beside(end)) };
}

const point = (value: string): Piece => ({
  isPoint: true,
  from: value,
  to: value,
  value: () => value,
  beside: () => value,
});

function cutScale(scale: Scale, named: readonly string[]): Cuts {
  const sorted = named
    .flatMap((value) => {
      const position = scale.read(value);
      return position ? [{ value, position }] : [];
    })
    .sort((a, b) => a.position.compare(b.position));
  const pieces: Piece[] = [];
  const indexes = new Map<string, number>();
  let last: (typeof sorted)[number] | undefined;
  for (const next of [...sorted, undefined]) {
    if (!last || !next || next.position.compare(last.position) > 0) {
      const between = stretch(scale, last?.position, next?.position);
      if (between) pieces.push({ isPoint: false, from: last?.value, to: next?.value, ...between });
      const isVoid =
        scale.isDiscrete && next?.position.remainder(scale.units[scale.units.length - 1]).isZero() === false;
      if (next) pieces.push({ ...point(next.value), isVoid });
      last = next;
    }
    if (next) indexes.set(next.value, pieces.length - 1);
  }
  return { pieces, indexes };
}

/** Durations go by months and then by seconds, which is no scale: some steps from each end are tried instead. */
function cutDurations(named: readonly string[]): Cuts {
  const order = (a: string, b: string): number => compareValues(a, b, "duration");
  const hasMonths = named.some((value) => /^[^T]*[YM]/.test(value));
  const moved = (value: string | undefined, sign: number): string[] => {
    const from = Duration.parse("duration", value ?? "");
    if (!(from instanceof Duration)) return [];
    const steps = [...CLOCK, ...[-3, -9, -18].map((places) => of(1).movePoint(places))];
    return [
      ...(hasMonths ? [new Duration("duration", from.months + sign, from.seconds)] : []),
      ...steps.map((step) => new Duration("duration", from.months, from.seconds.plus(step.times(of(sign))))),
    ].flatMap((one) => (one.months * one.seconds.sign < 0 ? [] : one.toString()));
  };
  return cutWith(named.toSorted(order), (from, to) => {
    const isInside = (value: string): boolean => (!from || order(from, value) < 0) && (!to || order(value, to) < 0);
    const [up, down] = [moved(from, 1), moved(to, -1)];
    return [...up, ...down, "P1D"].find(isInside);
  });
}

/** `between` gives a value between two neighbours, if there is one. */
function cutWith(sorted: readonly string[], between: (from?: string, to?: string) => string | undefined): Cuts {
  return cutsOf(
    [undefined, ...sorted].flatMap((from, at) => {
      const to = sorted.at(at);
      const value = between(from, to);
      const rest = value === undefined ? [] : [{ ...point(value), isPoint: false, from, to }];
      return from === undefined ? rest : [point(from), ...rest];
    }),
  );
}

const cutsOf = (pieces: readonly Piece[]): Cuts => ({
  pieces,
  indexes: new Map(pieces.flatMap((piece, at) => (piece.isPoint ? [[piece.value(), at]] : []))),
});

/** Text that no range orders is its named values, and one piece for all the rest. */
function cutText(named: readonly string[], isOrdered: boolean): Cuts {
  if (isOrdered) {
    const order = (a: string, b: string): number => compareValues(a, b, "text");
    return cutWith(named.toSorted(order), (from = "", to) =>
      ["a", "A", "0", "!", " !"].map((end) => from + end).find((one) => to === undefined || order(one, to) < 0),
    );
  }
  let other = "other";
  for (let number = 2; named.includes(other); number++) other = `other ${number}`;
  return cutsOf([...named.map(point), { ...point(other), isPoint: false, from: undefined, to: undefined }]);
}

/** `named` are in canonical form, and none is there twice. */
export function cut(type: Primitive, named: readonly string[], hasRanges: boolean): Cuts {
  if (type === "text") return cutText(named, hasRanges);
  if (type === "duration") return cutDurations(named);
  if (type !== "boolean") return cutScale(scaleOf(type, named), named);
  return cutsOf(["false", "true"].map(point));
}
