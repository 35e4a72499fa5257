import type { Statics } from "../context.js";
import { fail } from "../error.js";
import { add, addNumbers, divide, isSpan } from "../values/arithmetic.js";
import { type Atomic, Double, Float, Untyped } from "../values/atomic.js";
import { caster, number1, untypedNumber } from "../values/cast.js";
import { isNotANumber, tryCompare } from "../values/compare.js";
import { describe } from "../values/item.js";
import { isNumeric, primitiveOf, typeOf } from "../values/types.js";
import { collationOf } from "./collation.js";
import { type BuiltIn, define } from "./define.js";

/** An untyped value is a number. In XPath 1.0, one that is not gives NaN. */
const typed = (value: Atomic, xpath1: boolean): Atomic =>
  value instanceof Untyped ? new Double(xpath1 ? number1(value.value) : untypedNumber(value)) : value;

function sum(values: readonly Atomic[], { xpath1 }: Statics): Atomic | undefined {
  if (values.length === 0) return undefined;
  let total = typed(values[0], xpath1);
  if (!isNumeric(primitiveOf(total)) && !isSpan(total)) {
    fail("FORG0006", `Only numbers or durations can be added up, not ${describe([total])}.`);
  }
  for (let at = 1; at < values.length; at++) {
    const a = primitiveOf(total);
    const b = primitiveOf(typed(values[at], xpath1));
    if (isNumeric(a) && isNumeric(b)) total = addNumbers(a, b);
    else if (isSpan(a) && typeOf(b) === a.type) total = add(a, b);
    else fail("FORG0006", `Cannot add up ${describe([values[0]])} and ${describe([values[at]])}.`);
  }
  return total;
}

/** The type that the result is promoted to, if the values call for one. */
function commonType(values: readonly Atomic[], best: Atomic): "double" | "float" | "string" | undefined {
  if (values.some((value) => value instanceof Double)) return "double";
  if (values.some((value) => value instanceof Float)) return "float";
  return typeOf(best) === "anyURI" && values.some((value) => typeOf(value) !== "anyURI") ? "string" : undefined;
}

/** `min` for a direction of -1, and `max` for 1. */
function extreme(name: string, direction: number): BuiltIn[] {
  function find(
    given: readonly Atomic[],
    uri: string | undefined,
    timezone: number,
    statics: Statics,
  ): Atomic | undefined {
    const compareText = uri === undefined ? undefined : collationOf(uri, statics).compare;
    if (given.length === 0) return undefined;
    const values = given.map((value) => typed(value, statics.xpath1));
    let [best] = values;
    for (const value of values) {
      const order = tryCompare(value, best, true, timezone, compareText);
      if (order === undefined) {
        const what = value === best ? describe([value]) : `${describe([best])} and ${describe([value])}`;
        fail("FORG0006", `${name}() cannot put ${what} in order.`);
      }
      if (order * direction > 0 || isNotANumber(value)) best = value;
    }
    const type = commonType(values, best);
    return type ? caster(type)(best) : best;
  }
  return [
    define(
      `fn:${name}`,
      ["xs:anyAtomicType*"],
      "xs:anyAtomicType?",
      (values, run, statics) => find(values, undefined, run.timezone, statics),
      { dynamic: true },
    ),
    define(
      `fn:${name}`,
      ["xs:anyAtomicType*", "xs:string"],
      "xs:anyAtomicType?",
      (values, uri, run, statics) => find(values, uri, run.timezone, statics),
      { dynamic: true },
    ),
  ];
}

export const aggregateFunctions: readonly BuiltIn[] = [
  define("fn:sum", ["xs:anyAtomicType*"], "xs:anyAtomicType", (values, _, statics) => sum(values, statics) ?? 0),
  define(
    "fn:sum",
    ["xs:anyAtomicType*", "xs:anyAtomicType?"],
    "xs:anyAtomicType?",
    (values, zero, _, statics) => sum(values, statics) ?? zero,
  ),
  define("fn:avg", ["xs:anyAtomicType*"], "xs:anyAtomicType?", (values, _, statics) => {
    const total = sum(values, statics);
    return total === undefined ? total : divide(total, values.length);
  }),
  ...extreme("min", -1),
  ...extreme("max", 1),
];
