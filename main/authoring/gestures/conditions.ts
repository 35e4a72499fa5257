/** The test and the words for each form of a new rule, in the XPath that the schema's binding allows. */
import { openScope } from "../../engine/schematron/scope.js";
import { XPathError } from "../../engine/xpath/error.js";
import type { Condition } from "../protocol.js";
import { decline } from "./edits.js";

export interface Subject {
  /** The node's value, as seen from the rule's context. */
  readonly value: string;
  readonly xpath1: boolean;
  /** The name of a type of XML Schema, whose prefix will be declared. */
  readonly type: (local: string) => string;
  /** The path to the nodes to add up, and the name for them. */
  readonly addends: () => readonly [path: string, words: string];
}

export type Demand = readonly [test: string, words: string];

/** XPath 1.0 has no way to escape a quote. */
function literal(text: string): string {
  if (!text.includes("'")) return `'${text}'`;
  if (!text.includes('"')) return `"${text}"`;
  return `concat('${text.replaceAll("'", `', "'", '`)}')`;
}

/** Throws an `XPathError`. */
const holds = (test: string): boolean =>
  openScope(undefined, undefined, undefined).evaluate(test, undefined)[0] === true;

function oneOf(written: readonly string[], { value, xpath1 }: Subject): Demand {
  const values = [...new Set(written.map((each) => each.replace(/[ \t\r\n]+/g, " ").trim()))].filter(Boolean);
  if (values.length === 0) decline("Give at least one value.");
  const actual = `normalize-space(${value})`;
  const test =
    xpath1 || values.length === 1
      ? values.map((each) => `${actual} = ${literal(each)}`).join(" or ")
      : `${actual} = (${values.map(literal).join(", ")})`;
  return [test, `must be ${values.length > 1 ? "one of " : ""}${values.join(", ")}`];
}

const isNumber = (text: string): boolean => /^-?(?:\d+(?:\.\d+)?|\.\d+)$/.test(text);
const isDate = (text: string): boolean => /^\d{4}-\d\d-\d\d$/.test(text) && holds(`'${text}' castable as xs:date`);

function range(least: string, most: string, { value }: Subject): Demand {
  const given = [least, most].filter(Boolean);
  if (given.length === 0) decline("Give a lowest value, a highest value, or both.");
  const ofDates = given.every(isDate);
  if (!ofDates && !given.every(isNumber)) decline("Give numbers such as 0.5, or dates such as 2030-12-31.");
  // Read as a number, a date compares alike in every version of XPath, and what is no date fails the test.
  const actual = `number(${ofDates ? `translate(substring(normalize-space(${value}), 1, 10), '-', '')` : value})`;
  const [low, high] = [least, most].map((bound) => (ofDates ? bound.replaceAll("-", "") : bound));
  if (low && high && Number(low) > Number(high)) decline("The lowest value is above the highest.");
  const test = [low && `${actual} >= ${low}`, high && `${actual} <= ${high}`].filter(Boolean).join(" and ");
  if (low && high) return [test, `must be from ${least} to ${most}`];
  if (ofDates) return [test, `must be on or ${low ? "after" : "before"} ${given[0]}`];
  return [test, `must be at ${low ? "least" : "most"} ${given[0]}`];
}

function matching(pattern: string, { value }: Subject): Demand {
  if (pattern === "") decline("Give a regular expression.");
  try {
    holds(`matches('', ${literal(pattern)})`);
  } catch (error) {
    if (error instanceof XPathError) decline(error.message);
    throw error;
  }
  const isAnchored = /^\^[^|]*[^\\|]\$$/.test(pattern);
  const whole = isAnchored ? pattern : /[|^$]/.test(pattern) ? `^(?:${pattern})$` : `^${pattern}$`;
  // XPath 2.0 has only groups that capture, and one more of those would renumber the back-references.
  const portable = /\\\d/.test(pattern) || isAnchored ? whole : whole.replace(/^\^\(\?:(?=.*\)\$$)/, "^(");
  return [`matches(${value}, ${literal(portable)})`, `must match ${pattern}`];
}

function sum({ value, xpath1, type, addends }: Subject): Demand {
  const [path, words] = addends();
  // XPath 1.0 has only binary numbers, in which 0.1 + 0.2 is not 0.3.
  const test = xpath1
    ? `round((${value} - sum(${path})) * 1000000) = 0`
    : `${value} castable as ${type("decimal")} and ${type("decimal")}(${value}) = sum(${path}/${type("decimal")}(.))`;
  return [test, `must equal the sum of ${words}`];
}

export function demandOf(condition: Exclude<Condition, { form: "required" }>, subject: Subject): Demand {
  switch (condition.form) {
    case "one-of":
      return oneOf(condition.values, subject);
    case "range":
      return range(condition.least.trim(), condition.most.trim(), subject);
    case "matches":
      return matching(condition.pattern, subject);
    case "sum":
      return sum(subject);
  }
}
