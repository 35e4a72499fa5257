/** The notation of cells: DMN's simple unary tests, and what people type instead. */
import type { Primitive } from "../model/model.js";
import { type Literal, compareValues, isNumeric, lookOf } from "./cells-values.js";
import type { Bound, Test } from "./meaning.js";
import { type Comparison, STATES, type State } from "./table.js";

export { canonicalValue, compareValues } from "./cells-values.js";

export type Part = "conditions" | "outputs";

/** In the order of `STATES`. */
export const STATE_WORDS = {
  conditions: ["no", "yes", "both", "either"],
  outputs: ["not", "must", "may", "should"],
} as const;

/** A spreadsheet drops the zero of `01`, and a truth table has T, F and B, for either. */
const OTHER_SPELLINGS: Readonly<Record<Part, readonly (readonly string[])[]>> = {
  conditions: [["0", "f", "false", "n"], ["1", "t", "true", "y"], [], ["b", "-"]],
  outputs: [["0", "f", "false", "no", "n"], ["1", "t", "true", "yes", "y"], ["b"], []],
};

export const stateWord = (state: State, part: Part): string => STATE_WORDS[part][STATES.indexOf(state)];

/** The state that digits, a word or a letter stand for. */
export function stateOf(text: string, part: Part): State | undefined {
  const word = text.trim().toLowerCase();
  return STATES.find(
    (state, at) => word === state || word === STATE_WORDS[part][at] || OTHER_SPELLINGS[part][at].includes(word),
  );
}

/** Says why a cell cannot be read, and what to write. */
export class CellError extends Error {}

function fail(text: string): never {
  throw new CellError(text);
}

/** A cell before its values have a type. */
export type Written =
  | { readonly kind: "any" }
  | { readonly kind: "null" }
  | { readonly kind: "comparison"; readonly comparison: Comparison; readonly value: Literal }
  | { readonly kind: "range"; readonly ends: readonly Literal[]; readonly included: readonly boolean[] }
  | { readonly kind: "or" | "not"; readonly items: readonly Written[] };

const SIGNS: ReadonlyMap<string, Comparison> = new Map([
  ["<=", "<="],
  [">=", ">="],
  ["!=", "!="],
  ["<>", "!="],
  ["==", "="],
  ["≤", "<="],
  ["≥", ">="],
  ["≠", "!="],
  ["<", "<"],
  [">", ">"],
  ["=", "="],
]);

/** The comparison that a text starts with, and what follows it. */
export function leadingComparison(text: string): { comparison: Comparison; rest: string } | undefined {
  for (const [sign, comparison] of SIGNS)
    if (text.startsWith(sign)) return { comparison, rest: text.slice(sign.length).trim() };
  return undefined;
}

const CONSTRUCTORS: ReadonlyMap<string, Primitive> = new Map([
  ["date", "date"],
  ["time", "time"],
  ["date and time", "dateTime"],
  ["duration", "duration"],
]);
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", '"': '"', "'": "'", "\\": "\\" };

const unescaped = (text: string): string =>
  text.replace(/\\(u[\da-fA-F]{4}|[nrt"'\\])/g, (_, code: string) =>
    code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : ESCAPES[code],
  );

/** Where the quotation that starts here ends. An apostrophe opens one only at the start of a value. */
function quotationEnd(text: string, from: number): number | undefined {
  const opener = text[from];
  if (opener === "'" ? /[\p{L}\p{N}]/u.test(text[from - 1] ?? "") : opener !== '"' && opener !== "“") return undefined;
  for (let at = from + 1; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === (opener === "“" ? "”" : opener)) return at + 1;
  }
  return opener === "'" ? undefined : fail('A quote is not closed. Write text like "gold".');
}

function splitOutsideQuotes(text: string, separator: string): string[] {
  const parts = [];
  let from = 0;
  for (let at = 0; at < text.length;) {
    if (text.startsWith(separator, at)) {
      parts.push(text.slice(from, at));
      from = at += separator.length;
    } else at = quotationEnd(text, at) ?? at + 1;
  }
  return [...parts, text.slice(from)];
}

/** One value, as an output, a default and a row's sentence have. Without quotes, all of the text is the value. */
export function readLiteral(written: string): Literal {
  const text = written.trim();
  const end = quotationEnd(text, 0);
  if (end === text.length) return { text: unescaped(text.slice(1, -1)), type: "text" };
  if (end !== undefined && text[0] !== "'")
    fail('There is more after the closing quote. Write one value, like "gold".');
  const [, name = "", inner] = /^(date and time|date|time|duration) ?\( *"([^"]*)" *\)$/.exec(text) ?? [];
  const type = CONSTRUCTORS.get(name);
  if (type) return { text: inner, type };
  if (text === "null")
    fail('null is no value: a condition can only be null or not(null). For the word, write "null" in quotes.');
  return { text };
}

function operand(text: string): Literal {
  if (text.trim() === "") fail('A value is missing. Write something like < 18, [100..500) or "gold", "silver".');
  const literal = readLiteral(text);
  if (!literal.type && /["()[\]<>=≤≥≠]|\.\./.test(literal.text))
    fail(`${literal.text} is not one value. Write a range like [100..500), and put text with signs in quotes.`);
  return literal;
}

/** `= null` and `!= null`, which ask whether the fact is missing. */
export function nullTest(comparison: Comparison, value: string): Written | undefined {
  if (value.trim() !== "null") return undefined;
  if (comparison === "=") return { kind: "null" };
  return comparison === "!=" ? { kind: "not", items: [{ kind: "null" }] } : undefined;
}

export const namesNull = (written: Written): boolean =>
  written.kind === "null" || ("items" in written && written.items.some(namesNull));

function readItem(text: string): Written {
  if (text === "-") fail("The dash stands for any value, so it must be alone in its cell.");
  const leading = leadingComparison(text);
  const ofNull = nullTest(leading?.comparison ?? "=", leading?.rest ?? text);
  if (ofNull) return ofNull;
  if (leading) return { kind: "comparison", comparison: leading.comparison, value: operand(leading.rest) };
  const ends = splitOutsideQuotes(text, "..");
  if (ends.length !== 2) {
    if (/^\d+(?:\.\d+)?(?: [-–] | to |–)\d+(?:\.\d+)?$/.test(text))
      fail("Write a range like [100..500], or put text in quotes.");
    return { kind: "comparison", comparison: "=", value: operand(text) };
  }
  if (!/^[[\](]/.test(text)) return { kind: "range", ends: ends.map(operand), included: [true, true] };
  if (!/[[\])]$/.test(text))
    fail("The range is not closed. End it with ] to include its end, or with ), as in [100..500).");
  return {
    kind: "range",
    ends: [ends[0].slice(1), ends[1].slice(0, -1)].map(operand),
    included: [text.startsWith("["), text.endsWith("]")],
  };
}

/** Reads a condition's cell or a domain, which is not empty. Throws a `CellError`. */
export function readCell(written: string): Written {
  const text = written.trim();
  if (text === "-" || text === "–") return { kind: "any" };
  const negated = /^not ?\(([^]*)\)$/i.exec(text)?.[1];
  const parts = splitOutsideQuotes(negated ?? text, ",");
  // `100,200` is a list, but nobody means one by `1,000` or `< 2,500`.
  const isGrouped = (before: string, after = ""): boolean =>
    /\d$/.test(before) &&
    /^\d/.test(after) &&
    (/[<>≤≥[(\p{Sc}]/u.test(before) || (/^0\d\d/.test(after) && /^\s*-?[1-9]/.test(before)));
  if (parts.some((part, at) => isGrouped(part, parts.at(at + 1))))
    fail("A comma separates the values of a list. Write a number like 1000.5, and a list like 1, 2.");
  const items = parts.map((part) => readItem(part.trim()));
  return negated === undefined && items.length === 1 ? items[0] : { kind: negated === undefined ? "or" : "not", items };
}

/** The values in a cell, and whether each is compared by order. */
export function literalsOf(written: Written): { literal: Literal; isOrdered: boolean }[] {
  if (written.kind === "any" || written.kind === "null") return [];
  if (written.kind === "comparison") return [{ literal: written.value, isOrdered: /[<>]/.test(written.comparison) }];
  if (written.kind === "range") return written.ends.map((literal) => ({ literal, isOrdered: true }));
  return written.items.flatMap(literalsOf);
}

/** `valueOf` gives a value's form for the type. Either throws a `CellError`. */
export function testOf(written: Written, type: Primitive, valueOf: (literal: Literal) => string): Test {
  if (written.kind === "any" || written.kind === "null") return written;
  if ("items" in written) {
    const tests = written.items.map((item) => testOf(item, type, valueOf));
    const test: Test = tests.length === 1 ? tests[0] : { kind: "or", tests };
    return written.kind === "not" ? { kind: "not", test } : test;
  }
  if (type === "boolean" && literalsOf(written)[0].isOrdered)
    fail("True and false have no order. Write true or false.");
  if (written.kind === "range") {
    const [least, most] = written.ends.map((end, at) => ({ value: valueOf(end), isIncluded: written.included[at] }));
    const order = compareValues(least.value, most.value, type);
    if (order > 0 || (order === 0 && !(least.isIncluded && most.isIncluded)))
      fail("The range holds no value. Put the lower end first, as in [100..500).");
    return { kind: "range", least, most };
  }
  const { comparison } = written;
  const value = valueOf(written.value);
  if (comparison === "=") return { kind: "equals", value };
  if (comparison === "!=") return { kind: "not", test: { kind: "equals", value } };
  const bound = { value, isIncluded: comparison.endsWith("=") };
  return comparison.startsWith("<") ? { kind: "range", most: bound } : { kind: "range", least: bound };
}

export function passes(test: Test, value: string, type: Primitive): boolean {
  if (test.kind === "any" || test.kind === "null") return test.kind === "any";
  if (test.kind === "equals") return compareValues(value, test.value, type) === 0;
  if (test.kind === "or") return test.tests.some((each) => passes(each, value, type));
  if (test.kind === "not") return !passes(test.test, value, type);
  const isWithin = (bound: Bound | undefined, side: number): boolean => {
    const order = bound ? side * compareValues(value, bound.value, type) : 1;
    return order > 0 || (order === 0 && !!bound?.isIncluded);
  };
  return isWithin(test.least, 1) && isWithin(test.most, -1);
}

/**
 * Whether an optional fact passes when it is missing. As in FEEL, null differs from every value, and has no order: of a
 * range, and of `not` around one, there is no answer.
 */
export function passesMissing(test: Test): boolean | undefined {
  if (test.kind === "range") return undefined;
  if (test.kind === "or") {
    const answers = test.tests.map(passesMissing);
    return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
  }
  if (test.kind !== "not") return test.kind !== "equals";
  const answer = passesMissing(test.test);
  return answer === undefined ? undefined : !answer;
}

/** A value as a cell writes it. */
export function valueText(value: string, type: Primitive): string {
  if (type === "text")
    return JSON.stringify(value).replace(/\\[\\bf]/g, (all) => ({ "\\b": "\\u0008", "\\f": "\\u000c" })[all] ?? all);
  if (isNumeric(type) || lookOf({ text: value }) === type) return value;
  return `${type === "dateTime" ? "date and time" : type}("${value}")`;
}
