import { type Atomic, Double, Float, type Numeric, Untyped } from "../values/atomic.js";
import { number1, numberOf } from "../values/cast.js";
import { Decimal, negateInteger, POWERS, type Rounding } from "../values/decimal.js";
import { type BuiltIn, define } from "./define.js";

function roundDouble(value: number, places: number, mode: Rounding): number {
  if (mode === "floor") return Math.floor(value);
  if (mode === "ceiling") return Math.ceil(value);
  if (mode === "half-up" && places === 0) return Math.round(value);
  if (value === 0 || !Number.isFinite(value)) return value;
  if (places >= 0 && places < POWERS.length) {
    // Away from a tie, the error of this product cannot change the outcome.
    const scaled = value * POWERS[places];
    const nearest = Math.round(scaled);
    if (Math.abs(scaled) < 1e12 && Math.abs(scaled - nearest) < 0.499) return nearest / POWERS[places];
  }
  return Math.sign(value) * Decimal.exactly(value).round(places, mode).abs().toNumber();
}

/** The result has the type of the value. `floor` and `ceiling` take no places. */
function roundNumber(value: Numeric, places: number, mode: Rounding): Numeric {
  if (value instanceof Decimal) return value.round(places, mode);
  if (value instanceof Double) return new Double(roundDouble(value.value, places, mode));
  if (value instanceof Float) return new Float(Math.fround(roundDouble(value.value, places, mode)));
  return places >= 0 ? value : Decimal.of(value).round(places, mode).unscaled;
}

function abs(value: Numeric): Numeric {
  if (typeof value !== "object") return value < 0 ? negateInteger(value) : value;
  if (value instanceof Decimal) return value.abs();
  return value instanceof Double ? new Double(Math.abs(value.value)) : new Float(Math.abs(value.value));
}

function number(value: Atomic | undefined, xpath1: boolean): number {
  if (value === undefined) return NaN;
  if (xpath1 && typeof value === "string") return number1(value);
  return xpath1 && value instanceof Untyped ? number1(value.value) : numberOf(value);
}

const toWhole = (name: string, mode: Rounding): BuiltIn =>
  define(name, ["xs:numeric?"], "xs:numeric?", (value) => (value === undefined ? value : roundNumber(value, 0, mode)));

const toPlaces = (name: string, mode: Rounding): BuiltIn =>
  define(name, ["xs:numeric?", "xs:integer"], "xs:numeric?", (value, places) =>
    value === undefined ? value : roundNumber(value, Number(places), mode),
  );

const math = (name: string, apply: (value: number) => number): BuiltIn =>
  define(`math:${name}`, ["xs:double?"], "xs:double?", (value) => (value === undefined ? value : apply(value)));

export function pow(base: number, exponent: number): number {
  // IEEE 754 has 1 for these, where JavaScript has NaN.
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  // Rules scale amounts by these, and V8's 10 ** -5 is 0.000009999999999999999.
  return base === 10 && Number.isInteger(exponent) && Math.abs(exponent) < 400
    ? Number(`1e${exponent}`)
    : base ** exponent;
}

export const numericFunctions: readonly BuiltIn[] = [
  define("fn:abs", ["xs:numeric?"], "xs:numeric?", (value) => (value === undefined ? value : abs(value))),
  toWhole("fn:ceiling", "ceiling"),
  toWhole("fn:floor", "floor"),
  toWhole("fn:round", "half-up"),
  toPlaces("fn:round", "half-up"),
  toWhole("fn:round-half-to-even", "half-even"),
  toPlaces("fn:round-half-to-even", "half-even"),
  define("fn:number", ["xs:anyAtomicType?"], "xs:double", (value, _, statics) => number(value, statics.xpath1), {
    implicit: "item",
  }),
  define("math:pi", [], "xs:double", () => Math.PI),
  ...(["exp", "log", "log10", "sqrt", "sin", "cos", "tan", "asin", "acos", "atan"] as const).map((name) =>
    math(name, Math[name]),
  ),
  math("exp10", (value) => pow(10, value)),
  define("math:atan2", ["xs:double", "xs:double"], "xs:double", (y, x) => Math.atan2(y, x)),
  define("math:pow", ["xs:double?", "xs:numeric"], "xs:double?", (base, exponent) =>
    base === undefined ? base : pow(base, numberOf(exponent)),
  ),
];
