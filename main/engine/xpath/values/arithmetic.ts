import { fail } from "../error.js";
import { type Atomic, Double, Float, type Integer, type Numeric, Untyped } from "./atomic.js";
import { toDouble, untypedNumber } from "./cast.js";
import { DateTime } from "./datetime.js";
import { addIntegers, Decimal, divideIntegers, integerOf, multiplyIntegers, negateInteger } from "./decimal.js";
import { Duration } from "./duration.js";
import { describe } from "./item.js";
import { isNumeric, primitiveOf } from "./types.js";

/** A duration that has been multiplied or divided is kept to the nanosecond. */
const SECOND_PLACES = 9;
/** The precision that Saxon gives one duration divided by another. */
const RATIO_PLACES = 20;

const operand = (value: Atomic): Atomic =>
  value instanceof Untyped ? new Double(untypedNumber(value)) : primitiveOf(value);

/** Money is of these types, so each operator looks for them first. */
const isExact = (value: Atomic): value is number | Decimal => typeof value === "number" || value instanceof Decimal;

const toFloat = (value: Numeric): number => Math.fround(toDouble(value));

const mismatch = (a: Atomic, operator: string, b: Atomic): never =>
  fail("XPTY0004", `The operator ${operator} does not apply to ${describe([a])} and ${describe([b])}.`);

const byZero = (dividend: Atomic): never => fail("FOAR0001", `Cannot divide ${describe([dividend])} by zero.`);

const isZero = (value: Integer | Decimal): boolean => (typeof value === "object" ? value.isZero() : value === 0);

/** A plain `xs:duration` has no arithmetic. */
export const isSpan = (value: Atomic): value is Duration => value instanceof Duration && value.type !== "duration";

const isMoment = (value: Atomic): value is DateTime => value instanceof DateTime && !value.type.startsWith("g");

export function addNumbers(a: Numeric, b: Numeric): Numeric {
  if (typeof a !== "object" && typeof b !== "object") return addIntegers(a, b);
  if (a instanceof Double || b instanceof Double) return new Double(toDouble(a) + toDouble(b));
  if (a instanceof Float || b instanceof Float) return new Float(Math.fround(toFloat(a) + toFloat(b)));
  return Decimal.of(a).plus(Decimal.of(b));
}

function subtractNumbers(a: Numeric, b: Numeric): Numeric {
  // An exact 0 has no negative, which -0e0 - 0 would need.
  if (a instanceof Double) return new Double(a.value - toDouble(b));
  if (a instanceof Float && !(b instanceof Double)) return new Float(Math.fround(a.value - toFloat(b)));
  return addNumbers(a, negateNumber(b));
}

function addSpan(to: Atomic, span: Duration): Atomic | undefined {
  const inMonths = span.type === "yearMonthDuration";
  if (isMoment(to)) {
    if (!inMonths) return to.plusSeconds(span.seconds);
    return to.type === "time" ? undefined : to.plusMonths(span.months);
  }
  if (!isSpan(to) || to.type !== span.type) return undefined;
  return inMonths ? Duration.ofMonths(to.months + span.months) : Duration.ofSeconds(to.seconds.plus(span.seconds));
}

export function add(left: Atomic, right: Atomic, _timezone?: number): Atomic {
  if (left instanceof Decimal && isExact(right)) return left.plus(Decimal.of(right));
  const a = operand(left);
  const b = operand(right);
  if (isNumeric(a) && isNumeric(b)) return addNumbers(a, b);
  return (isSpan(b) ? addSpan(a, b) : isSpan(a) ? addSpan(b, a) : undefined) ?? mismatch(left, "+", right);
}

export function subtract(left: Atomic, right: Atomic, timezone: number): Atomic {
  if (left instanceof Decimal && isExact(right)) return left.minus(Decimal.of(right));
  const a = operand(left);
  const b = operand(right);
  if (isNumeric(a) && isNumeric(b)) return subtractNumbers(a, b);
  if (isMoment(a) && isMoment(b) && a.primitive === b.primitive) {
    return Duration.ofSeconds(a.instant(timezone).minus(b.instant(timezone)));
  }
  return (isSpan(b) ? addSpan(a, b.negate()) : undefined) ?? mismatch(left, "-", right);
}

function scaleSpan(span: Duration, by: Numeric, dividing: boolean): Duration {
  const double = toDouble(by);
  const action = (): string => `Cannot ${dividing ? "divide" : "multiply"} ${describe([span])} by ${describe([by])}.`;
  if (Number.isNaN(double)) fail("FOCA0005", action());
  if (dividing ? double === 0 : !Number.isFinite(double)) fail("FODT0002", action());
  if (!Number.isFinite(double)) return new Duration(span.type, 0, Decimal.ZERO);
  const factor = by instanceof Double || by instanceof Float ? Decimal.shortest(double) : Decimal.of(by);
  const scale = (amount: Decimal): Integer =>
    dividing ? amount.quotient(factor, "half-up") : amount.times(factor).toInteger("half-up");
  if (span.type === "yearMonthDuration") return Duration.ofMonths(Number(scale(Decimal.of(span.months))));
  const places = Math.max(SECOND_PLACES, span.seconds.scale);
  return Duration.ofSeconds(new Decimal(scale(span.seconds.movePoint(places)), places));
}

export function multiply(left: Atomic, right: Atomic, _timezone?: number): Atomic {
  if (left instanceof Decimal && isExact(right)) return left.times(Decimal.of(right));
  const a = operand(left);
  const b = operand(right);
  if (!isNumeric(b)) return isSpan(b) && isNumeric(a) ? scaleSpan(b, a, false) : mismatch(left, "*", right);
  if (!isNumeric(a)) return isSpan(a) ? scaleSpan(a, b, false) : mismatch(left, "*", right);
  if (typeof a !== "object" && typeof b !== "object") return multiplyIntegers(a, b);
  if (a instanceof Double || b instanceof Double) return new Double(toDouble(a) * toDouble(b));
  if (a instanceof Float || b instanceof Float) return new Float(Math.fround(toFloat(a) * toFloat(b)));
  return Decimal.of(a).times(Decimal.of(b));
}

export function divide(left: Atomic, right: Atomic, _timezone?: number): Atomic {
  if (isExact(left) && isExact(right) && !isZero(right)) return Decimal.divide(left, right);
  const a = operand(left);
  const b = operand(right);
  if (isNumeric(a) && isNumeric(b)) {
    if (a instanceof Double || b instanceof Double) return new Double(toDouble(a) / toDouble(b));
    if (a instanceof Float || b instanceof Float) return new Float(Math.fround(toFloat(a) / toFloat(b)));
    return isZero(b) ? byZero(a) : Decimal.divide(a, b);
  }
  if (isSpan(a) && isNumeric(b)) return scaleSpan(a, b, true);
  if (!isSpan(a) || !isSpan(b) || a.type !== b.type) return mismatch(left, "div", right);
  const [dividend, divisor] = [a, b].map((span) => span.seconds.plus(Decimal.of(span.months)));
  if (divisor.isZero()) return byZero(a);
  return new Decimal(dividend.movePoint(RATIO_PLACES).quotient(divisor, "half-even"), RATIO_PLACES);
}

export function integerDivide(left: Atomic, right: Atomic, _timezone?: number): Atomic {
  const a = operand(left);
  const b = operand(right);
  if (!isNumeric(a) || !isNumeric(b)) return mismatch(left, "idiv", right);
  if (typeof a !== "object" && typeof b !== "object") return b === 0 ? byZero(a) : divideIntegers(a, b, "truncate");
  if (a instanceof Double || b instanceof Double || a instanceof Float || b instanceof Float) {
    if (toDouble(b) === 0) return byZero(a);
    const quotient = Math.trunc(toDouble(divide(a, b) as Numeric));
    if (Number.isFinite(quotient)) return Decimal.exactly(quotient).unscaled;
    return fail("FOAR0002", `Dividing ${describe([a])} by ${describe([b])} gives no integer.`);
  }
  return isZero(b) ? byZero(a) : Decimal.of(a).quotient(Decimal.of(b));
}

export function modulo(left: Atomic, right: Atomic, _timezone?: number): Atomic {
  const a = operand(left);
  const b = operand(right);
  if (!isNumeric(a) || !isNumeric(b)) return mismatch(left, "mod", right);
  if (a instanceof Double || b instanceof Double) return new Double(toDouble(a) % toDouble(b));
  if (a instanceof Float || b instanceof Float) return new Float(toFloat(a) % toFloat(b));
  if (isZero(b)) return byZero(a);
  if (typeof a === "number" && typeof b === "number") return (a % b) + 0;
  if (typeof a !== "object" && typeof b !== "object") return integerOf(BigInt(a) % BigInt(b));
  return Decimal.of(a).remainder(Decimal.of(b));
}

function negateNumber(value: Numeric): Numeric {
  if (typeof value !== "object") return negateInteger(value);
  if (value instanceof Decimal) return value.negate();
  return value instanceof Double ? new Double(-value.value) : new Float(-value.value);
}

/** The unary `+`. */
export function plus(value: Atomic): Numeric {
  const number = operand(value);
  return isNumeric(number) ? number : fail("XPTY0004", `Only a number can have a sign, not ${describe([value])}.`);
}

export const negate = (value: Atomic): Numeric => negateNumber(plus(value));
