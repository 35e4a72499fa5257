import { type Atomic, Derived, Double, Float, type Numeric, QName, Untyped } from "./atomic.js";
import { Decimal } from "./decimal.js";
import type { Item } from "./item.js";

export { integerOf } from "./decimal.js";

/** Each type with its base. The union `numeric` stands as the base of its members. */
const BASES = {
  anyAtomicType: undefined,
  error: "anyAtomicType",
  untypedAtomic: "anyAtomicType",
  string: "anyAtomicType",
  normalizedString: "string",
  token: "normalizedString",
  language: "token",
  NMTOKEN: "token",
  Name: "token",
  NCName: "Name",
  ID: "NCName",
  IDREF: "NCName",
  ENTITY: "NCName",
  boolean: "anyAtomicType",
  numeric: "anyAtomicType",
  double: "numeric",
  float: "numeric",
  decimal: "numeric",
  integer: "decimal",
  nonPositiveInteger: "integer",
  negativeInteger: "nonPositiveInteger",
  long: "integer",
  int: "long",
  short: "int",
  byte: "short",
  nonNegativeInteger: "integer",
  positiveInteger: "nonNegativeInteger",
  unsignedLong: "nonNegativeInteger",
  unsignedInt: "unsignedLong",
  unsignedShort: "unsignedInt",
  unsignedByte: "unsignedShort",
  duration: "anyAtomicType",
  yearMonthDuration: "duration",
  dayTimeDuration: "duration",
  dateTime: "anyAtomicType",
  dateTimeStamp: "dateTime",
  date: "anyAtomicType",
  time: "anyAtomicType",
  gYearMonth: "anyAtomicType",
  gYear: "anyAtomicType",
  gMonthDay: "anyAtomicType",
  gDay: "anyAtomicType",
  gMonth: "anyAtomicType",
  hexBinary: "anyAtomicType",
  base64Binary: "anyAtomicType",
  anyURI: "anyAtomicType",
  QName: "anyAtomicType",
  NOTATION: "anyAtomicType",
} as const;

/** A local name in the namespace of XML Schema. */
export type AtomicType = keyof typeof BASES;

export const ATOMIC_TYPES = Object.keys(BASES) as readonly AtomicType[];

export const isAtomicType = (local: string): local is AtomicType => Object.hasOwn(BASES, local);

export function typeOf(value: Atomic): AtomicType {
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "boolean";
  if (typeof value !== "object") return "integer";
  if (value instanceof Untyped) return "untypedAtomic";
  if (value instanceof Decimal) return "decimal";
  if (value instanceof Double) return "double";
  if (value instanceof Float) return "float";
  return value instanceof QName ? "QName" : value.type;
}

/** A type derives from itself, and `error`, which has no values, from every type. */
export function derivesFrom(type: AtomicType, base: AtomicType): boolean {
  for (let at: AtomicType | undefined = type; at; at = BASES[at]) if (at === base) return true;
  return type === "error";
}

/** False for a `Derived` such as an `xs:int`: unwrap it with `primitiveOf` first. */
export const isNumeric = (item: Item | undefined): item is Numeric =>
  typeof item === "number" ||
  item instanceof Decimal ||
  item instanceof Double ||
  item instanceof Float ||
  typeof item === "bigint";

export type Primitive = Exclude<Atomic, Derived>;

/** An `xs:anyURI` becomes a string. */
export const primitiveOf = (value: Atomic): Primitive => (value instanceof Derived ? value.value : value);
