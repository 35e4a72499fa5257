import { fail } from "../error.js";
import { type Atomic, Binary, Derived, Double, Float, type Numeric, QName, Untyped } from "./atomic.js";
import { caster, stringOf, toDouble, untypedNumber } from "./cast.js";
import { DateTime } from "./datetime.js";
import { Decimal } from "./decimal.js";
import { Duration } from "./duration.js";
import { describe } from "./item.js";
import { isNumeric, primitiveOf, typeOf } from "./types.js";

type CompareText = (a: string, b: string) => number;

export function compareCodepoints(a: string, b: string): number {
  if (a === b) return 0;
  for (let at = 0, end = Math.min(a.length, b.length); at < end; at++) {
    const x = a.charCodeAt(at);
    const y = b.charCodeAt(at);
    if (x === y) continue;
    // A surrogate starts a code point beyond those from U+E000 to U+FFFF.
    const reversed = x >= 0xd800 && y >= 0xd800 && x < 0xe000 !== y < 0xe000;
    return x < y === reversed ? 1 : -1;
  }
  return a.length < b.length ? -1 : 1;
}

const compareDoubles = (a: number, b: number): number => (a < b ? -1 : a > b ? 1 : a === b ? 0 : NaN);

/** After promotion to their common type. */
function compareNumbers(a: Numeric, b: Numeric): number {
  if (typeof a !== "object" && typeof b !== "object") return a < b ? -1 : a > b ? 1 : 0;
  if (a instanceof Double || b instanceof Double) return compareDoubles(toDouble(a), toDouble(b));
  if (a instanceof Float || b instanceof Float) {
    return compareDoubles(Math.fround(toDouble(a)), Math.fround(toDouble(b)));
  }
  return Decimal.of(a).compare(Decimal.of(b));
}

function compareBytes(a: Uint8Array, b: Uint8Array): number {
  for (let at = 0; at < a.length && at < b.length; at++) if (a[at] !== b[at]) return a[at] - b[at];
  return a.length - b.length;
}

const comparand = (value: Atomic): Atomic =>
  value instanceof Untyped || value instanceof Derived ? value.value : value;

/** As `compareValues`, but `undefined` if they cannot be compared. */
export function tryCompare(
  left: Atomic,
  right: Atomic,
  ordered: boolean,
  timezone: number,
  compareText: CompareText | undefined,
): number | undefined {
  const a = comparand(left);
  const b = comparand(right);
  if (typeof a === "string") {
    if (typeof b !== "string") return undefined;
    return compareText ? compareText(a, b) : ordered ? compareCodepoints(a, b) : a === b ? 0 : 1;
  }
  if (isNumeric(a)) return isNumeric(b) ? compareNumbers(a, b) : undefined;
  if (typeof a === "boolean") return typeof b === "boolean" ? Number(a) - Number(b) : undefined;
  if (a instanceof DateTime && b instanceof DateTime) {
    return a.primitive !== b.primitive || (ordered && a.type.startsWith("g")) ? undefined : a.compare(b, timezone);
  }
  if (a instanceof Duration && b instanceof Duration) {
    if (ordered && (a.type !== b.type || a.type === "duration")) return undefined;
    return a.months - b.months || a.seconds.compare(b.seconds);
  }
  if (a instanceof QName && b instanceof QName && !ordered) return a.local === b.local && a.uri === b.uri ? 0 : 1;
  return a instanceof Binary && b instanceof Binary && a.type === b.type ? compareBytes(a.bytes, b.bytes) : undefined;
}

/**
 * A value comparison: negative, 0 or positive, and NaN if either is NaN. Unless `ordered`, only whether it is 0 has
 * a meaning. An untyped value counts as a string.
 */
export function compareValues(
  a: Atomic,
  b: Atomic,
  ordered: boolean,
  timezone: number,
  compareText?: CompareText,
): number {
  const order = tryCompare(a, b, ordered, timezone, compareText);
  if (order !== undefined) return order;
  const why =
    tryCompare(a, b, false, timezone, compareText) === undefined ? "Convert one of them" : "They have no order";
  return fail("XPTY0004", `Cannot compare ${describe([a])} with ${describe([b])}. ${why}.`);
}

function castLike(value: Untyped, other: Atomic, namespaces: ReadonlyMap<string, string> | undefined): Atomic {
  if (typeof other === "string" || other instanceof Untyped) return value.value;
  const primitive = primitiveOf(other);
  if (isNumeric(primitive)) return new Double(untypedNumber(value));
  if (typeof primitive === "string" && typeOf(other) !== "anyURI") return value.value;
  return caster(other instanceof DateTime ? other.primitive : typeOf(other))(value, namespaces);
}

/** One pair of a general comparison, in which an untyped value takes its type from the other. */
export function compareGeneral(
  a: Atomic,
  b: Atomic,
  ordered: boolean,
  timezone: number,
  namespaces?: ReadonlyMap<string, string>,
): number {
  if (a instanceof Untyped) {
    if (isNumeric(b)) return compareDoubles(untypedNumber(a), toDouble(b));
    return compareValues(castLike(a, b, namespaces), b, ordered, timezone);
  }
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b);
  return compareValues(a, b instanceof Untyped ? castLike(b, a, namespaces) : b, ordered, timezone);
}

export const isNotANumber = (value: Atomic): boolean =>
  (value instanceof Double || value instanceof Float) && Number.isNaN(value.value);

/** As `distinct-values` and `deep-equal` judge: values that cannot be compared differ, and NaN equals NaN. */
export function isSameValue(a: Atomic, b: Atomic, timezone: number, compareText?: CompareText): boolean {
  return tryCompare(a, b, false, timezone, compareText) === 0 || (isNotANumber(a) && isNotANumber(b));
}

/** U+0000 is no XML character, so it keeps the keys of other types apart from strings. */
const tagged = (type: string, text: string): string => `\0${type} ${text}`;

/** A key for a `Map` or for `===`. Two values have the same one exactly when `op:same-key` holds. */
export function sameKey(atomic: Atomic): string | number | bigint | boolean {
  if (typeof atomic === "string") return atomic.startsWith("\0") ? tagged("string", atomic) : atomic;
  if (typeof atomic !== "object") return atomic;
  if (atomic instanceof Untyped || atomic instanceof Derived) return sameKey(atomic.value);
  if (atomic instanceof Double || atomic instanceof Float) {
    if (Number.isNaN(atomic.value)) return tagged("double", "NaN");
    return Number.isInteger(atomic.value) ? Decimal.exactly(atomic.value).unscaled : atomic.value;
  }
  if (atomic instanceof Decimal) {
    const whole = atomic.round(0, "truncate");
    if (whole.compare(atomic) === 0) return whole.unscaled;
    const double = atomic.toNumber();
    const exact = Number.isFinite(double) && Decimal.exactly(double).compare(atomic) === 0;
    return exact ? double : tagged("decimal", atomic.toString());
  }
  if (atomic instanceof DateTime) {
    return tagged(atomic.primitive, atomic.instant(0).toString() + (atomic.timezone === undefined ? "" : "Z"));
  }
  if (atomic instanceof Duration) return tagged("duration", `${atomic.months} ${atomic.seconds.toString()}`);
  if (atomic instanceof QName) return tagged("QName", `${atomic.local} ${atomic.uri}`);
  return tagged(atomic.type, stringOf(atomic));
}
