/** JSON Logic suites: the shape of our own format, but `rule` is an expression and there are no rules. */
import { ProblemError, describeProblem, refuse, startOf } from "../../engine/problem.js";
import type { TestCase, TestFiles, TestFormat } from "../model.js";
import type { Judgement } from "../results.js";
import { Written } from "./own-shape.js";
import { ownFormat } from "./own.js";

type Members = Readonly<Record<string, unknown>>;

const isObject = (value: unknown): value is Members =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const casesIn = (json: unknown): Members[] =>
  (Array.isArray(json) ? json : [])
    .filter(isObject)
    .filter((item) => "rule" in item && ("result" in item || isObject(item.error)));

/** Nothing is coerced. Only the order of keys, and the sign of zero, make no difference. */
function isSame(expected: unknown, actual: unknown): boolean {
  if (Array.isArray(expected))
    return (
      Array.isArray(actual) &&
      actual.length === expected.length &&
      expected.every((item, at) => isSame(item, actual[at]))
    );
  if (!isObject(expected)) return expected === actual;
  return (
    isObject(actual) &&
    Object.keys(actual).length === Object.keys(expected).length &&
    Object.keys(expected).every((key) => Object.hasOwn(actual, key) && isSame(expected[key], actual[key]))
  );
}

const isPartOf = (expected: unknown, actual: unknown): boolean =>
  isObject(expected)
    ? isObject(actual) && Object.keys(expected).every((key) => isPartOf(expected[key], actual[key]))
    : isSame(expected, actual);

/** As JSON, except that what JSON cannot hold is not made to look like `null`. */
function shown(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(shown).join(", ")}]`;
  if (!isObject(value)) return typeof value === "string" ? JSON.stringify(value) : String(value);
  const members = Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}: ${shown(member)}`);
  return `{${members.join(", ")}}`;
}

/** A JSON Logic error has a `type`. The engine also throws a bare NaN, and objects whose `message` its `try` takes for one. */
const errorOf = (thrown: unknown): Members =>
  isObject(thrown) ? { ...thrown, type: thrown.type ?? thrown.error ?? thrown.message } : { type: String(thrown) };

function faultIn(item: Written): string | undefined {
  if (!item.isObject) return "An item must be a heading, which is a string, or a case, which is an object.";
  const [result, error] = [item.get("result"), item.get("error")];
  if (!item.get("rule")) return 'A case needs "rule".';
  if (!result === !error)
    return `A case ${result ? 'has "result" or "error", not both' : 'needs "result" or "error"'}.`;
  return error && !error.isObject ? '"error" must be an object, such as {"type": "NaN"}.' : undefined;
}

function judge(item: Written, files: TestFiles): Judgement {
  const fault = faultIn(item);
  if (fault)
    return { status: "failed", expected: "a case that can be run", actual: describeProblem(item.problem(fault)) };
  const { rule, data = null, result, error } = item.value as Members;
  const expected = error ? `the error ${shown(error)}` : shown(result);
  const verdict = (isMet: boolean, actual: string): Judgement => ({
    status: isMet ? "passed" : "failed",
    expected,
    actual,
  });
  let value: unknown;
  try {
    value = files.jsonLogic(rule, data);
  } catch (thrown) {
    if (thrown instanceof ProblemError) throw thrown;
    const raised = errorOf(thrown);
    return verdict(isObject(error) && isPartOf(error, raised), `the error ${shown(raised)}`);
  }
  return verdict(!error && isSame(result, value), shown(value));
}

function readSuite(file: string, text: string, files: TestFiles, outer: readonly string[] = []): TestCase[] {
  const array = Written.read(file, text);
  if (!array.isArray) array.refuse("A JSON Logic suite is an array of headings and cases.");
  let headings = outer;
  return array.parts.flatMap((item): TestCase[] => {
    if (item.string !== undefined) {
      headings = [...outer, item.string.replace(/^#+\s*/, "")].filter(Boolean);
      return [];
    }
    const { place } = item;
    const description = item.get("description")?.string ?? `The case on line ${place.line}`;
    return [{ description, headings, place, clause: item.get("clause")?.string, trial: () => [judge(item, files)] }];
  });
}

export const jsonLogicFormat: TestFormat = {
  name: "JSON Logic",
  recognises: (source) =>
    source.rules === undefined && casesIn(source.json).length > 0 && !ownFormat.recognises(source),
  read({ file, text, json }, files) {
    // A string gives itself. So if every `rule` is one, and something else is expected, they are ids.
    const cases = casesIn(json);
    if (cases.every(({ rule }) => typeof rule === "string") && cases.some(({ rule, result }) => rule !== result))
      refuse(startOf(file), "no-rules", "These tests name ids, but have no rules. Name the rules with --rules.");
    return readSuite(file, text, files);
  },
};

/** An `index.json`, which lists the files of suites. */
export const jsonLogicIndexFormat: TestFormat = {
  name: "JSON Logic index",
  recognises: ({ file, json }) =>
    /(?:^|[/\\])index\.json$/i.test(file) &&
    Array.isArray(json) &&
    json.length > 0 &&
    json.every((name) => typeof name === "string" && /\.json$/i.test(name)),
  read: ({ file, text }, files) =>
    Written.read(file, text).parts.flatMap(({ string: name = "", place }): TestCase[] => {
      try {
        const suite = files.resolve(name, file, place);
        return readSuite(suite, files.text(suite, place), files, [name]);
      } catch (error) {
        const trial = (): never => {
          throw error;
        };
        return [{ description: name, headings: [], place, trial }];
      }
    }),
};
