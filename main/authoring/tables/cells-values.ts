/** The single values in cells and messages: their forms, and their order. */
import { DateTime } from "../../engine/xpath/values/datetime.js";
import { Decimal } from "../../engine/xpath/values/decimal.js";
import { Duration } from "../../engine/xpath/values/duration.js";
import type { Primitive } from "../model/model.js";
import { momentOf } from "../sentences/moments.js";

/** A value as it was typed. It has a type if it says so, by quotes or as `date("…")`. */
export interface Literal {
  readonly text: string;
  readonly type?: Primitive;
}

export const isNumeric = (type: Primitive): boolean => type === "integer" || type === "decimal";

function decimalOf(text: string): Decimal | undefined {
  const [, digits = text, power = "0"] = /^([^eE]+)[eE]([+-]?0*\d{1,3})$/.exec(text) ?? [];
  return Decimal.parse(digits)?.movePoint(Number(power));
}

type Typed = Decimal | DateTime | Duration | string;

/** Reads a value of a message, as the generated rules do. */
function typed(text: string, type: Primitive): Typed | undefined {
  if (type === "text") return text;
  if (type === "integer" || type === "decimal") return decimalOf(text);
  if (type === "boolean") return /^(?:true|1)$/.test(text) ? "true" : /^(?:false|0)$/.test(text) ? "false" : undefined;
  const value =
    type === "duration"
      ? Duration.parse(type, text)
      : type === "date"
        ? DateTime.parse(type, text.replace(/(?:T\d.*|Z|[+-]\d\d:\d\d)$/, ""))
        : type === "dateTime" && !text.includes("T")
          ? DateTime.parse("date", text)
          : DateTime.parse(type, text);
  return value === "overflow"
    ? undefined
    : value instanceof DateTime
      ? value.as(type === "duration" ? "date" : type)
      : value;
}

/** The canonical form of a message's value. None if it is not of the type. */
export const canonicalValue = (text: string, type: Primitive): string | undefined => typed(text, type)?.toString();

function compareCodePoints(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return Math.sign((a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1));
}

/**
 * Negative, zero or positive. Text goes by code points, `false` is before `true`, a time without a zone is in UTC, and
 * durations go by months and then by seconds. A value that is not of the type comes after all that are.
 */
export function compareValues(a: string, b: string, type: Primitive): number {
  if (a === b) return 0;
  const [x, y] = [typed(a, type), typed(b, type)];
  if (x instanceof Decimal && y instanceof Decimal) return x.compare(y);
  if (x instanceof DateTime && y instanceof DateTime) return x.compare(y, 0);
  if (x instanceof Duration && y instanceof Duration) return x.months - y.months || x.seconds.compare(y.seconds);
  if (typeof x === "string" && typeof y === "string") return compareCodePoints(x, y);
  return Number(x === undefined) - Number(y === undefined) || compareCodePoints(a, b);
}

/** `$1,000.00`, `−5` and `12 €` as plain numbers. */
function plainNumber(text: string): string {
  const bare = text
    .replace(/^−/, "-")
    .replace(/^([+-]?)\p{Sc} ?/u, "$1")
    .replace(/[ \u00A0]?\p{Sc}$/u, "");
  return /^[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/.test(bare) ? bare.replaceAll(",", "") : bare;
}

/** The type that a value looks like. A leading zero makes a code, such as a postcode. */
export function lookOf({ text, type }: Literal): Primitive {
  if (type) return type;
  if (/^(?:true|false)$/i.test(text)) return "boolean";
  if (!/^0\d/.test(text) && decimalOf(plainNumber(text))) return "decimal";
  if (/^\d{4}-\d\d?-\d\d?$/.test(text)) return "date";
  return momentOf(text)?.type.primitive ?? "text";
}

/** In canonical form. None if it is not of the type. */
export function valueAs({ text, type: own }: Literal, type: Primitive): string | undefined {
  if (type === "text") return own && own !== "text" ? undefined : text;
  if (type === "boolean")
    return /^(?:true|yes)$/i.test(text) ? "true" : /^(?:false|no)$/i.test(text) ? "false" : undefined;
  if (isNumeric(type)) return canonicalValue(plainNumber(text), type);
  if (type === "date" && text.includes("T")) return undefined;
  return canonicalValue(momentOf(text)?.value ?? text, type);
}

/** What each type is called, and a value of it. */
export const TYPE_WORDS: Readonly<Record<Primitive, readonly [noun: string, example: string]>> = {
  text: ["text", '"gold"'],
  integer: ["a whole number", "18"],
  decimal: ["a number", "99.5"],
  boolean: ["true or false", "true"],
  date: ["a date", "2026-01-31"],
  dateTime: ["a date with a time", "2026-01-31T09:30"],
  time: ["a time", "09:30"],
  duration: ["a length of time", "P3D"],
};
