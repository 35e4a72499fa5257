import { isNCName, lexicalName, NAME_CHARS, NAME_START_CHARS, splitQName } from "../../tree/names.js";
import { fail } from "../error.js";
import { type Atomic, Binary, Derived, Double, Float, type Integer, type Numeric, QName, Untyped } from "./atomic.js";
import { type CalendarType, DateTime } from "./datetime.js";
import { Decimal } from "./decimal.js";
import { Duration, type DurationType } from "./duration.js";
import { describe } from "./item.js";
import {
  base64Text,
  doubleText,
  hexText,
  normalizeSpace,
  parseBase64,
  parseDouble,
  parseHex,
  shortestFloat,
  trimSpace,
} from "./lexical.js";
import { type AtomicType, isNumeric, primitiveOf } from "./types.js";

export { normalizeSpace, number1, parseDouble, string1 } from "./lexical.js";

type Namespaces = ReadonlyMap<string, string>;

export function stringOf(value: Atomic): string {
  if (typeof value === "string") return value;
  if (typeof value !== "object") return String(value);
  if (value instanceof Untyped) return value.value;
  if (value instanceof Double) return doubleText(value.value);
  if (value instanceof Float) return doubleText(shortestFloat(value.value));
  if (value instanceof Derived) return String(value.value);
  if (value instanceof QName) return lexicalName(value);
  if (value instanceof Binary) return value.type === "hexBinary" ? hexText(value.bytes) : base64Text(value.bytes);
  return value.toString();
}

export function toDouble(value: Numeric): number {
  if (typeof value === "number") return value;
  if (typeof value === "bigint") return Number(value);
  return value instanceof Decimal ? value.toNumber() : value.value;
}

/** As `fn:number` gives it. */
export function numberOf(value: Atomic): number {
  if (value instanceof Untyped) return parseDouble(value.value) ?? NaN;
  const double = asDouble(value);
  return typeof double === "number" ? double : NaN;
}

/** Why a cast failed. It is returned rather than thrown, so that `castable as` is cheap. */
class Refusal {
  constructor(
    readonly code: string,
    readonly reason: string,
  ) {}
}

const INVALID = new Refusal("FORG0001", "");
const IMPOSSIBLE = new Refusal("XPTY0004", ": there is no cast between these types");
const ABSTRACT = new Refusal("XPST0080", ", which is abstract");
const NOT_FINITE = new Refusal("FOCA0002", ": it is not a finite number");
const OUT_OF_RANGE = new Refusal("FORG0001", ": it is out of range");
const NO_TIMEZONE = new Refusal("FORG0001", ": it has no time zone");
const YEAR_OVERFLOW = new Refusal("FODT0001", ": its year has more than nine digits");
const DURATION_OVERFLOW = new Refusal("FODT0002", ": it is too long");
const UNDECLARED = new Refusal("FONS0004", ": its prefix is not declared");

const EXAMPLES: Partial<Record<AtomicType, string>> = {
  boolean: "true, false, 1 or 0",
  integer: "1234",
  decimal: "1234.56",
  double: "1234.56",
  date: "2025-12-31",
  time: "23:59:00",
  dateTime: "2025-12-31T23:59:00",
  duration: "P1Y2M3DT4H",
  yearMonthDuration: "P1Y2M",
  dayTimeDuration: "P3DT4H",
};

type Conversion<T extends Atomic = Atomic> = (value: Atomic, namespaces?: Namespaces) => T | Refusal;

/** The text of a value that is cast by reading it. */
function textOf(value: Atomic): string | undefined {
  if (typeof value === "string") return value;
  if (value instanceof Untyped) return value.value;
  return value instanceof Derived && value.type !== "anyURI" && typeof value.value === "string"
    ? value.value
    : undefined;
}

/** A boolean counts as 1 or 0. */
function numericOf(value: Atomic): Numeric | undefined {
  const primitive = primitiveOf(value);
  return isNumeric(primitive) ? primitive : typeof primitive === "boolean" ? Number(primitive) : undefined;
}

function asDouble(value: Atomic): number | Refusal {
  const text = textOf(value);
  if (text !== undefined) return parseDouble(text) ?? INVALID;
  const numeric = numericOf(value);
  return numeric === undefined ? IMPOSSIBLE : toDouble(numeric);
}

function castDouble(value: Atomic): Double | Refusal {
  const double = asDouble(value);
  return typeof double === "number" ? new Double(double) : double;
}

function castFloat(value: Atomic): Float | Refusal {
  const double = asDouble(value);
  return typeof double === "number" ? new Float(Math.fround(double)) : double;
}

function castDecimal(value: Atomic): Decimal | Refusal {
  const text = textOf(value);
  if (text !== undefined) return Decimal.parse(text) ?? INVALID;
  const numeric = numericOf(value);
  if (numeric instanceof Double || numeric instanceof Float) {
    return Number.isFinite(numeric.value) ? Decimal.exactly(numeric.value) : NOT_FINITE;
  }
  return numeric === undefined ? IMPOSSIBLE : Decimal.of(numeric);
}

function castInteger(value: Atomic): Integer | Refusal {
  if (typeof value === "number") return value;
  if (textOf(value)?.includes(".")) return INVALID;
  const decimal = castDecimal(value instanceof Double ? new Double(Math.trunc(value.value)) : value);
  return decimal instanceof Decimal ? decimal.toInteger() : decimal;
}

function castBoolean(value: Atomic): boolean | Refusal {
  const text = textOf(value);
  if (text !== undefined) {
    const word = trimSpace(text);
    return word === "true" || word === "1" ? true : word === "false" || word === "0" ? false : INVALID;
  }
  const numeric = numericOf(value);
  if (numeric === undefined) return IMPOSSIBLE;
  return numeric instanceof Decimal ? !numeric.isZero() : Boolean(toDouble(numeric));
}

function castQName(value: Atomic, namespaces?: Namespaces): QName | Refusal {
  const text = textOf(value);
  if (text === undefined) return value instanceof QName ? value : IMPOSSIBLE;
  const name = splitQName(trimSpace(text));
  if (!name) return INVALID;
  const uri = namespaces?.get(name.prefix) ?? (name.prefix === "" ? "" : undefined);
  return uri === undefined ? UNDECLARED : new QName(uri, name.local, name.prefix);
}

function castUri(value: Atomic): Derived | Refusal {
  const text = textOf(value);
  if (text !== undefined) return new Derived("anyURI", normalizeSpace(text));
  return value instanceof Derived && value.type === "anyURI" ? value : IMPOSSIBLE;
}

const bounded =
  (type: AtomicType, least: Integer, most: Integer): Conversion =>
  (value) => {
    const integer = castInteger(value);
    if (integer instanceof Refusal) return integer;
    return integer >= least && integer <= most ? new Derived(type, integer) : OUT_OF_RANGE;
  };

const token =
  (type: AtomicType, isValid: (text: string) => boolean): Conversion =>
  (value) => {
    const text = normalizeSpace(stringOf(value));
    return isValid(text) ? new Derived(type, text) : INVALID;
  };

const patterned = (type: AtomicType, pattern: RegExp): Conversion => token(type, (text) => pattern.test(text));

const calendar =
  (type: CalendarType): Conversion<DateTime> =>
  (value) => {
    const text = textOf(value);
    if (text !== undefined) {
      const parsed = DateTime.parse(type, trimSpace(text));
      return parsed === "overflow" ? YEAR_OVERFLOW : (parsed ?? INVALID);
    }
    if (!(value instanceof DateTime)) return IMPOSSIBLE;
    const from = value.primitive;
    return from === type || from === "dateTime" || (from === "date" && type !== "time") ? value.as(type) : IMPOSSIBLE;
  };

function castDateTimeStamp(value: Atomic): DateTime | Refusal {
  const dateTime = calendar("dateTime")(value);
  if (dateTime instanceof Refusal) return dateTime;
  return dateTime.timezone === undefined ? NO_TIMEZONE : dateTime.as("dateTimeStamp");
}

const duration =
  (type: DurationType): Conversion =>
  (value) => {
    const text = textOf(value);
    if (text === undefined) return value instanceof Duration ? value.as(type) : IMPOSSIBLE;
    const parsed = Duration.parse(type, trimSpace(text));
    return parsed === "overflow" ? DURATION_OVERFLOW : (parsed ?? INVALID);
  };

const binary =
  (type: Binary["type"]): Conversion =>
  (value) => {
    const text = textOf(value);
    if (text === undefined) return value instanceof Binary ? new Binary(type, value.bytes) : IMPOSSIBLE;
    const bytes = type === "hexBinary" ? parseHex(text) : parseBase64(text);
    return bytes ? new Binary(type, bytes) : INVALID;
  };

const CONVERSIONS: Readonly<Record<AtomicType, Conversion>> = {
  anyAtomicType: () => ABSTRACT,
  NOTATION: () => ABSTRACT,
  error: () => INVALID,
  untypedAtomic: (value) => new Untyped(stringOf(value)),
  string: stringOf,
  normalizedString: (value) => new Derived("normalizedString", stringOf(value).replace(/[\t\n\r]/g, " ")),
  token: token("token", () => true),
  language: patterned("language", /^[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*$/),
  NMTOKEN: patterned("NMTOKEN", new RegExp(`^[:${NAME_CHARS}]+$`, "u")),
  Name: patterned("Name", new RegExp(`^[:${NAME_START_CHARS}][:${NAME_CHARS}]*$`, "u")),
  NCName: token("NCName", isNCName),
  ID: token("ID", isNCName),
  IDREF: token("IDREF", isNCName),
  ENTITY: token("ENTITY", isNCName),
  boolean: castBoolean,
  numeric: (value) => (isNumeric(primitiveOf(value)) ? value : castDouble(value)),
  double: castDouble,
  float: castFloat,
  decimal: castDecimal,
  integer: castInteger,
  nonPositiveInteger: bounded("nonPositiveInteger", -Infinity, 0),
  negativeInteger: bounded("negativeInteger", -Infinity, -1),
  long: bounded("long", -(2n ** 63n), 2n ** 63n - 1n),
  int: bounded("int", -(2 ** 31), 2 ** 31 - 1),
  short: bounded("short", -32_768, 32_767),
  byte: bounded("byte", -128, 127),
  nonNegativeInteger: bounded("nonNegativeInteger", 0, Infinity),
  positiveInteger: bounded("positiveInteger", 1, Infinity),
  unsignedLong: bounded("unsignedLong", 0, 2n ** 64n - 1n),
  unsignedInt: bounded("unsignedInt", 0, 2 ** 32 - 1),
  unsignedShort: bounded("unsignedShort", 0, 65_535),
  unsignedByte: bounded("unsignedByte", 0, 255),
  duration: duration("duration"),
  yearMonthDuration: duration("yearMonthDuration"),
  dayTimeDuration: duration("dayTimeDuration"),
  dateTime: calendar("dateTime"),
  dateTimeStamp: castDateTimeStamp,
  date: calendar("date"),
  time: calendar("time"),
  gYearMonth: calendar("gYearMonth"),
  gYear: calendar("gYear"),
  gMonthDay: calendar("gMonthDay"),
  gDay: calendar("gDay"),
  gMonth: calendar("gMonth"),
  hexBinary: binary("hexBinary"),
  base64Binary: binary("base64Binary"),
  anyURI: castUri,
  QName: castQName,
};

function refuse(value: Atomic, type: AtomicType, refusal: Refusal): never {
  const example = refusal === INVALID && EXAMPLES[type] ? `, which is written like ${EXAMPLES[type]}` : "";
  return fail(refusal.code, `Cannot convert ${describe([value])} to xs:${type}${refusal.reason}${example}.`);
}

/** Only `xs:QName` needs the namespaces. */
export function caster(type: AtomicType): (value: Atomic, namespaces?: Namespaces) => Atomic {
  const convert = CONVERSIONS[type];
  return (value, namespaces) => {
    const result = convert(value, namespaces);
    return result instanceof Refusal ? refuse(value, type, result) : result;
  };
}

export function tryCaster(type: AtomicType): (value: Atomic, namespaces?: Namespaces) => Atomic | undefined {
  const convert = CONVERSIONS[type];
  return (value, namespaces) => {
    const result = convert(value, namespaces);
    return result instanceof Refusal ? undefined : result;
  };
}

/** What an untyped value stands for among numbers. */
export const untypedNumber = (value: Untyped): number => parseDouble(value.value) ?? refuse(value, "double", INVALID);
