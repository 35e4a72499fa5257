/** Works out units such as `Btu/(h*ft2*F)`, and converts between those of the same dimensions. */
import { didYouMean } from "../../engine/spelling.js";
import { CellFault } from "./sheet.js";

export interface Definition {
  /** In terms of other units, or `base` for one with a dimension of its own. */
  readonly is: string;
  /** For a scale such as °C: what it reads at absolute zero. */
  readonly zero?: number;
}

export interface Measure {
  /** Its size in base units. */
  readonly factor: number;
  readonly powers: ReadonlyMap<string, number>;
  readonly zero?: number;
}

const ONE: Measure = { factor: 1, powers: new Map() };
/** A number; a name and its power; or any other sign. */
const TOKEN = /(\d*\.?\d+(?:e[+-]?\d+)?)|([\p{L}_°%$€£]+)(?:(?:\^|\*\*)(-?\d+)|(\d+))?|\S/giu;

function times(left: Measure, right: Measure, power: number): Measure {
  const powers = new Map(left.powers);
  for (const [base, own] of right.powers) powers.set(base, (powers.get(base) ?? 0) + own * power);
  return { factor: left.factor * right.factor ** power, powers };
}

/** Drops the noise of binary arithmetic, so that 1000 ft2 is 92.90304 m2. */
const rounded = (value: number): number => Number(value.toPrecision(14));

export class Units {
  private readonly resolving = new Set<string>();

  /** `inherited` has the units that are not defined here. Redefining one leaves those made from it as they were. */
  constructor(
    private readonly types: ReadonlyMap<string, string>,
    private readonly definitions: ReadonlyMap<string, Definition>,
    private readonly inherited?: Units,
  ) {}

  /** Throws a `CellFault` if the type is unknown. */
  unitOf(type: string): string {
    const unit = this.types.get(type);
    if (unit !== undefined) return unit;
    const hint =
      didYouMean(type, this.types.keys()) || ' Add it to the "types" of a table, and name that with --units.';
    throw new CellFault(`The unit type "${type}" is unknown.${hint}`);
  }

  /** Gives nothing if values need no change. Throws a `CellFault` if the unit is unknown or does not suit the type. */
  converter(unit: string, type: string): ((value: number) => number) | undefined {
    const target = this.unitOf(type);
    if (unit === target) return undefined;
    const [from, to] = [this.measure(unit), this.measure(target)];
    const { factor, powers } = times(from, to, -1);
    if ([...powers.values()].some((power) => power !== 0))
      throw new CellFault(`"${unit}" cannot be converted to "${target}", the unit of ${type}.`);
    const [start, end] = [from.zero, to.zero];
    if (start === undefined || end === undefined || start === end || type.endsWith("difference"))
      return rounded(factor) === 1 ? undefined : (value) => rounded(value * factor);
    return (value) => Number(((value - start) * factor + end).toFixed(10));
  }

  /** Division binds loosest, so `W/m2-K` is `W/(m2*K)`. Throws a `CellFault` if the unit is malformed or unknown. */
  measure(unit: string): Measure {
    const tokens = [...unit.replaceAll("²", "2").replaceAll("³", "3").matchAll(TOKEN)];
    const malformed = (): never => {
      throw new CellFault(`"${unit}" is not a unit. Write one such as ft2, W/m2 or Btu/(h*ft2*F).`);
    };
    const takes = (signs: string): boolean => tokens.length > 0 && signs.includes(tokens[0][0]) && !!tokens.shift();
    const term = (): Measure => {
      if (takes("(")) {
        const inner = quotient();
        return takes(")") ? inner : malformed();
      }
      const [, number, name, raised, power = raised] = tokens.shift() ?? malformed();
      if (number !== undefined) return Number(number) > 0 ? { ...ONE, factor: Number(number) } : malformed();
      if (name === undefined) malformed();
      return power === undefined ? this.named(name) : times(ONE, this.named(name), Number(power));
    };
    const product = (): Measure => {
      let result = term();
      while (takes("*·-") || (tokens.length > 0 && !"/)".includes(tokens[0][0]))) result = times(result, term(), 1);
      return result;
    };
    const quotient = (): Measure => {
      let result = product();
      while (takes("/")) result = times(result, product(), -1);
      return result;
    };
    const whole = quotient();
    return tokens.length === 0 ? whole : malformed();
  }

  private named(name: string): Measure {
    const definition = this.definitions.get(name);
    if (!definition) {
      if (this.inherited?.definitions.has(name)) return this.inherited.named(name);
      const names = [...this.definitions.keys(), ...(this.inherited?.definitions.keys() ?? [])];
      const advice = 'Define it in the "units" of a table, and name that with --units.';
      throw new CellFault(`The unit "${name}" is unknown.${didYouMean(name, names)} ${advice}`);
    }
    const { is, zero } = definition;
    if (is === "base") return { factor: 1, powers: new Map([[name, 1]]), zero };
    if (this.resolving.has(name)) throw new CellFault(`The unit "${name}" is defined in terms of itself.`);
    this.resolving.add(name);
    try {
      const measure = this.measure(is);
      return { ...measure, zero: zero ?? measure.zero };
    } finally {
      this.resolving.delete(name);
    }
  }
}
