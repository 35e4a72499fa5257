import type { Integer } from "./atomic.js";

/** `half-up` takes a tie toward positive infinity, as `fn:round` does. `half-down` takes it toward zero. */
export type Rounding = "floor" | "ceiling" | "truncate" | "half-up" | "half-down" | "half-even";

const MAX = Number.MAX_SAFE_INTEGER;
const BIG_MAX = BigInt(MAX);
/** The powers of ten that a double holds exactly. */
export const POWERS: readonly number[] = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
const DIVISION_PLACES = 18;

const bigPowers: bigint[] = [];
const bigPower = (exponent: number): bigint =>
  exponent < 64 ? (bigPowers[exponent] ??= 10n ** BigInt(exponent)) : 10n ** BigInt(exponent);

export const isSafe = (value: number): boolean => value <= MAX && value >= -MAX;

/** A number if the value is in the safe range. */
export const integerOf = (value: bigint): Integer => (value <= BIG_MAX && value >= -BIG_MAX ? Number(value) : value);

export function addIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && isSafe(a + b)) return a + b;
  return integerOf(BigInt(a) + BigInt(b));
}

export function multiplyIntegers(a: Integer, b: Integer): Integer {
  // Adding 0 turns -0 into 0.
  if (typeof a === "number" && typeof b === "number" && isSafe(a * b)) return a * b + 0;
  return integerOf(BigInt(a) * BigInt(b));
}

export const negateInteger = (value: Integer): Integer => (typeof value === "number" ? 0 - value : -value);

function shift(value: Integer, places: number): Integer {
  if (places === 0) return value;
  return multiplyIntegers(value, places <= 15 ? POWERS[places] : bigPower(places));
}

/** Whether an inexact quotient moves away from zero. `half` is the sign of twice the remainder minus the divisor. */
function movesAway(mode: Rounding, negative: boolean, half: number, odd: boolean): boolean {
  if (mode === "half-up") return half > 0 || (half === 0 && !negative);
  if (mode === "half-even") return half > 0 || (half === 0 && odd);
  if (mode === "half-down") return half > 0;
  return mode === (negative ? "floor" : "ceiling");
}

/** The divisor is not zero. */
export function divideIntegers(a: Integer, b: Integer, mode: Rounding): Integer {
  const negative = a < 0 !== b < 0;
  if (typeof a === "number" && typeof b === "number") {
    const whole = Math.trunc(a / b) + 0;
    const rest = Math.abs(a - whole * b);
    if (rest === 0 || !movesAway(mode, negative, 2 * rest - Math.abs(b), (whole & 1) === 1)) return whole;
    return negative ? whole - 1 : whole + 1;
  }
  const dividend = a < 0 ? -BigInt(a) : BigInt(a);
  const divisor = b < 0 ? -BigInt(b) : BigInt(b);
  let whole = dividend / divisor;
  const rest = dividend - whole * divisor;
  if (rest !== 0n && movesAway(mode, negative, Number(2n * rest - divisor), (whole & 1n) === 1n)) whole++;
  return integerOf(negative ? -whole : whole);
}

/** An exact `xs:decimal`: `unscaled` ÷ 10^`scale`. The scale is never negative, and trailing zeros may be kept. */
export class Decimal {
  static readonly ZERO = new Decimal(0, 0);

  constructor(
    readonly unscaled: Integer,
    readonly scale: number,
  ) {}

  static of(value: Integer | Decimal): Decimal {
    return typeof value === "object" ? value : new Decimal(value, 0);
  }

  /** Reads the lexical form of `xs:decimal`, with any white space around it. */
  static parse(text: string): Decimal | undefined {
    let from = 0;
    let to = text.length;
    while (from < to && isSpace(text.charCodeAt(from))) from++;
    while (to > from && isSpace(text.charCodeAt(to - 1))) to--;
    if (from === to) return undefined;
    const sign = text.charCodeAt(from);
    if (sign === 0x2d || sign === 0x2b) from++;
    let value = 0;
    let point = -1;
    for (let at = from; at < to; at++) {
      const digit = text.charCodeAt(at) - 0x30;
      if (digit >= 0 && digit <= 9) value = value * 10 + digit;
      else if (digit === -2 && point < 0) point = at;
      else return undefined;
    }
    if (to - from === (point < 0 ? 0 : 1)) return undefined;
    const size = value <= MAX ? value : BigInt(text.slice(from, to).replace(".", ""));
    return new Decimal(sign === 0x2d ? negateInteger(size) : size, point < 0 ? 0 : to - point - 1);
  }

  /** The exact value of a finite double, which for 0.1 has 55 places. */
  static exactly(value: number): Decimal {
    let scale = 0;
    let whole = value;
    for (; !Number.isInteger(whole); scale++) whole *= 2;
    if (scale === 0 && isSafe(whole)) return new Decimal(whole + 0, 0);
    return new Decimal(integerOf(BigInt(whole) * 5n ** BigInt(scale)), scale);
  }

  /** The shortest decimal that reads back as this finite double. */
  static shortest(value: number): Decimal {
    const [mantissa, exponent] = value.toExponential().split("e");
    const point = mantissa.indexOf(".");
    const digits = new Decimal(integerOf(BigInt(mantissa.replace(".", ""))), 0);
    return digits.movePoint(Number(exponent) - (point < 0 ? 0 : mantissa.length - point - 1));
  }

  get sign(): number {
    return this.unscaled > 0 ? 1 : this.unscaled < 0 ? -1 : 0;
  }

  isZero(): boolean {
    return this.unscaled === 0;
  }

  negate(): Decimal {
    return new Decimal(negateInteger(this.unscaled), this.scale);
  }

  abs(): Decimal {
    return this.unscaled < 0 ? this.negate() : this;
  }

  plus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(addIntegers(this.at(scale), other.at(scale)), scale);
  }

  minus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(addIntegers(this.at(scale), negateInteger(other.at(scale))), scale);
  }

  times(other: Decimal): Decimal {
    return new Decimal(multiplyIntegers(this.unscaled, other.unscaled), this.scale + other.scale);
  }

  /** Multiplies by 10^`places`. */
  movePoint(places: number): Decimal {
    const scale = this.scale - places;
    return scale >= 0 ? new Decimal(this.unscaled, scale) : new Decimal(shift(this.unscaled, -scale), 0);
  }

  /**
   * The divisor is not zero. A quotient that does not end gets the places that Saxon gives it: 18, and as many more as
   * the dividend's last significant digit lies to the right of the divisor's. An `xs:long` ends at its units.
   */
  static divide(a: Integer | Decimal, b: Integer | Decimal): Decimal {
    const { unscaled: dividend, scale: above } = Decimal.of(a);
    const { unscaled: divisor, scale: below } = Decimal.of(b);
    if (typeof dividend === "number" && typeof divisor === "number") {
      for (let scaled = dividend, places = 0; isSafe(scaled); scaled *= 10, places++) {
        const whole = Math.trunc(scaled / divisor) + 0;
        if (whole * divisor !== scaled) continue;
        const scale = above + places - below;
        return scale >= 0 ? new Decimal(whole, scale) : new Decimal(shift(whole, -scale), 0);
      }
    }
    const scale = DIVISION_PLACES + Math.max(0, lastPlace(a) - lastPlace(b));
    const up = scale + below - above;
    const [top, bottom] = up >= 0 ? [shift(dividend, up), divisor] : [dividend, shift(divisor, -up)];
    return new Decimal(divideIntegers(top, bottom, "half-down"), scale);
  }

  dividedBy(other: Decimal): Decimal {
    return Decimal.divide(this, other);
  }

  /** How many whole times the other, which is not zero, goes into this. */
  quotient(other: Decimal, mode: Rounding = "truncate"): Integer {
    const scale = Math.max(this.scale, other.scale);
    return divideIntegers(this.at(scale), other.at(scale), mode);
  }

  /** It has the sign of this. */
  remainder(other: Decimal): Decimal {
    return this.minus(other.times(Decimal.of(this.quotient(other))));
  }

  compare(other: Decimal): number {
    const scale = Math.max(this.scale, other.scale);
    const a = this.at(scale);
    const b = other.at(scale);
    return a < b ? -1 : a > b ? 1 : 0;
  }

  /** To this many places after the point, or before it if negative. */
  round(places: number, mode: Rounding): Decimal {
    const dropped = this.scale - places;
    if (dropped <= 0) return this;
    if (dropped > 400 && mode !== "floor" && mode !== "ceiling" && dropped > String(this.unscaled).length) {
      return Decimal.ZERO;
    }
    const kept = divideIntegers(this.unscaled, shift(1, dropped), mode);
    return places >= 0 ? new Decimal(kept, places) : new Decimal(shift(kept, -places), 0);
  }

  toInteger(mode: Rounding = "truncate"): Integer {
    return this.round(0, mode).unscaled;
  }

  /** The nearest double. */
  toNumber(): number {
    const { unscaled, scale } = this;
    return typeof unscaled === "number" && scale < POWERS.length
      ? unscaled / POWERS[scale]
      : Number(`${unscaled}e-${scale}`);
  }

  /** The canonical form: no trailing zeros, and no point in a whole number. */
  toString(): string {
    const { unscaled, scale } = this;
    if (scale === 0) return String(unscaled);
    const digits = String(unscaled < 0 ? negateInteger(unscaled) : unscaled).padStart(scale + 1, "0");
    const point = digits.length - scale;
    let end = digits.length;
    while (end > point && digits.charCodeAt(end - 1) === 0x30) end--;
    return (unscaled < 0 ? "-" : "") + digits.slice(0, point) + (end > point ? `.${digits.slice(point, end)}` : "");
  }

  /** The unscaled value at a scale that is no smaller. */
  private at(scale: number): Integer {
    return shift(this.unscaled, scale - this.scale);
  }
}

/** The place of the last digit that is not zero: 1 for tenths, -2 for hundreds. */
function lastPlace(value: Integer | Decimal): number {
  if (typeof value !== "object" && value < 2 ** 63 && value >= -(2 ** 63)) return 0;
  const { unscaled, scale } = Decimal.of(value);
  const digits = String(unscaled);
  let end = digits.length;
  while (end > 1 && digits.charCodeAt(end - 1) === 0x30) end--;
  return scale - (digits.length - end);
}

/** XML's white space. */
export const isSpace = (code: number): boolean =>
  code <= 0x20 && (code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d);
