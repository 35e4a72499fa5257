/** The values of the DMN TCK's cases: read from its XML, written as JSON, and compared with JSON. */
import { canonicalValue } from "../../authoring/tables/cells-values.js";
import { refuse } from "../../engine/problem.js";
import type { XNode } from "../../engine/tree/node.js";
import { Decimal } from "../../engine/xpath/values/decimal.js";

const TCK = "http://www.omg.org/spec/DMN/20160719/testcase";
const XSI = "http://www.w3.org/2001/XMLSchema-instance";
const NUMBERS = ["decimal", "double", "float", "integer", "int", "long", "short"];

const MOMENTS = ["date", "dateTime", "time", "duration"] as const;

/** A date, a time or a duration, which JSON has as text. */
class Moment {
  constructor(
    readonly text: string,
    readonly type: (typeof MOMENTS)[number],
  ) {}
}

export type Value = null | boolean | string | Decimal | Moment | Value[] | Map<string, Value>;

export const parts = (parent: XNode, local: string): XNode[] =>
  parent.elements().filter(({ name }) => name.uri === TCK && name.local === local);

export const isTrue = (text = ""): boolean => ["true", "1"].includes(text.trim());

export const nameOf = (element: XNode): string =>
  element.attribute("name")?.replace(/\s+/g, " ").trim() ??
  refuse(element.place, "bad-test", `This ${element.name.local} needs a name.`);

/** A number that may have an exponent. */
function exactNumber(text: string): Decimal | undefined {
  const [, digits = "", exponent = "0"] = /^([^eE]*)(?:[eE]([+-]?\d{1,3}))?$/.exec(text) ?? [];
  return Decimal.parse(digits)?.movePoint(Number(exponent));
}

function simpleValue(element: XNode): Value {
  const type = element.attribute("type", XSI)?.trim().replace(/^.*:/, "") ?? "string";
  if (type === "string") return element.stringValue;
  const text = element.stringValue.trim();
  const fail = (): never => refuse(element.place, "bad-test", `"${text}" is not a value of the type ${type}.`);
  if (type === "boolean") return isTrue(text) || (["false", "0"].includes(text) ? false : fail());
  const moment = MOMENTS.find((each) => each === type.replace(/^(?:dayTime|yearMonth)Duration$/, "duration"));
  if (moment) return new Moment(text, moment);
  return NUMBERS.includes(type) ? (exactNumber(text) ?? fail()) : text;
}

export const membersOf = (elements: readonly XNode[]): Map<string, Value> =>
  new Map(elements.map((element) => [nameOf(element), valueIn(element)]));

/** Throws a `ProblemError` at a value that is not of its type. */
export function valueIn(holder: XNode): Value {
  const [value, list] = ["value", "list"].map((local) => parts(holder, local).at(0));
  if ([holder, value, list].some((element) => isTrue(element?.attribute("nil", XSI)))) return null;
  if (value) return simpleValue(value);
  if (list) return parts(list, "item").map(valueIn);
  const components = parts(holder, "component");
  return components.length > 0 ? membersOf(components) : null;
}

export function jsonOf(value: Value): string {
  if (value instanceof Decimal) return value.toString();
  if (value instanceof Moment) return JSON.stringify(value.text);
  if (Array.isArray(value)) return `[${value.map(jsonOf).join(", ")}]`;
  if (!(value instanceof Map)) return JSON.stringify(value);
  return `{${[...value].map(([key, member]) => `${JSON.stringify(key)}: ${jsonOf(member)}`).join(", ")}}`;
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** A number keeps all its digits, by passing through the parser as text, under a key that XML cannot spell. */
export function valueOfJson(text: string): Value {
  const wrapped = text.replace(STRING_OR_NUMBER, (token) =>
    token.startsWith('"') ? token : `{"\\u0000": "${token}"}`,
  );
  return JSON.parse(wrapped, (_, value: unknown) => {
    if (!value || typeof value !== "object" || Array.isArray(value)) return value;
    const members = new Map<string, unknown>(Object.entries(value));
    const digits = members.get("\0");
    return typeof digits === "string" ? exactNumber(digits) : members;
  }) as Value;
}

/** Rules write nothing for null or for a list without items, so nothing meets both. */
export function meets(expected: Value, actual: Value): boolean {
  if (expected instanceof Decimal) return actual instanceof Decimal && expected.compare(actual) === 0;
  if (expected instanceof Moment) {
    const [wanted, given] = [expected.text, actual].map(
      (text) => typeof text === "string" && (canonicalValue(text, expected.type) ?? text),
    );
    return wanted === given;
  }
  if (Array.isArray(expected)) {
    const items = actual ?? [];
    return (
      Array.isArray(items) && items.length === expected.length && expected.every((item, at) => meets(item, items[at]))
    );
  }
  if (!(expected instanceof Map)) return expected === actual;
  const members = actual ?? new Map<string, Value>();
  return (
    members instanceof Map &&
    [...expected.keys(), ...members.keys()].every((key) => meets(expected.get(key) ?? null, members.get(key) ?? null))
  );
}
