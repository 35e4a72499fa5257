/** The keys of our own format, and a view of its JSON in which every value knows its place and its exact text. */
import { type Entry, entriesOf } from "../../engine/fixes/json-syntax.js";
import { type Place, type Problem, ProblemError, errorAt, refuse } from "../../engine/problem.js";
import { didYouMean } from "../../engine/spelling.js";
import { parseJson } from "../../engine/tree/parse-json.js";
import { Source } from "../../engine/tree/source.js";
import { RULE_RESULTS } from "../expectations.js";

export const VERSION = 1;
export const BAD_TEST = "bad-test";

/** A value in a tests file. */
export class Written {
  constructor(
    private readonly source: Source,
    private readonly entry: Entry,
  ) {}

  /** Throws a `ProblemError` if the text is not JSON. */
  static read(file: string, text: string): Written {
    parseJson(text, file);
    const [outermost] = entriesOf(text).values();
    return new Written(new Source(file, text), outermost);
  }

  get key(): string {
    return this.entry.key ?? "";
  }

  /** With its key. */
  get place(): Place {
    return this.source.place(this.entry.from, this.entry.value.to);
  }

  /** As it stands in the file, so a number has all its digits. */
  get text(): string {
    return this.source.text.slice(this.entry.value.from, this.entry.value.to);
  }

  get value(): unknown {
    return JSON.parse(this.text);
  }

  get string(): string | undefined {
    return this.text.startsWith('"') ? (this.value as string) : undefined;
  }

  get isObject(): boolean {
    return this.text.startsWith("{");
  }

  get isArray(): boolean {
    return this.text.startsWith("[");
  }

  /** An object's members or an array's items. */
  get parts(): Written[] {
    return (this.entry.value.entries ?? []).map((entry) => new Written(this.source, entry));
  }

  get(key: string): Written | undefined {
    return this.parts.find(({ entry }) => entry.key === key);
  }

  problem(text: string): Problem {
    return errorAt(this.place, BAD_TEST, text);
  }

  refuse(text: string): never {
    throw new ProblemError([this.problem(text)]);
  }
}

/** For each key: what its value must be, in words and as a test. */
type Shape = Readonly<Record<string, readonly [string, (value: Written) => boolean]>>;

const isText = ({ string }: Written): boolean => string !== undefined && string.trim() !== "";
const isMessage = (value: Written): boolean => value.isObject || value.isArray || isText(value);
const TEXT = ["a string that is not empty", isText] as const;
const MESSAGE = "a JSON object or array, a string of XML, or the name of a file";
const BY_PATH = ["an object whose keys are paths", (value: Written): boolean => value.isObject] as const;

export const CASE_SHAPE: Shape = {
  description: TEXT,
  clause: TEXT,
  rule: ["the id of an assertion, a rule or a pattern", isText],
  data: [MESSAGE, isMessage],
  template: TEXT,
  set: BY_PATH,
  remove: ["an array of paths", (value) => value.isArray && value.parts.every(isText)],
  add: BY_PATH,
  phase: TEXT,
  result: [`one of ${RULE_RESULTS.join(", ")}`, ({ string }) => RULE_RESULTS.some((result) => result === string)],
  error: ['an object, such as {"code": "FORG0001"}', (value) => value.isObject],
  count: ["a whole number, 0 or more", ({ value }) => Number.isInteger(value) && Number(value) >= 0],
  location: TEXT,
  text: TEXT,
  revisions: ["an array of objects", (value) => value.isArray && value.parts.every(({ isObject }) => isObject)],
  printed: ["an array of strings", (value) => value.isArray && value.parts.every(({ string }) => string !== undefined)],
};

const VALUE = [
  "a string, a number, true, false or null",
  (value: Written) => !value.isObject && !value.isArray,
] as const;

export const REVISION_SHAPE: Shape = {
  action: ["set, add or remove", ({ string = "" }) => ["set", "add", "remove"].includes(string)],
  location: TEXT,
  old: VALUE,
  new: VALUE,
};

export const ERROR_SHAPE: Shape = { type: TEXT, code: TEXT, text: TEXT };

export const SETTINGS_SHAPE: Shape = {
  $schema: TEXT,
  version: [`${VERSION}`, ({ value }) => value === VERSION],
  templates: [`an object in which each value is ${MESSAGE}`, (value) => value.isObject && value.parts.every(isMessage)],
};

export const repeatsIn = (members: readonly Written[]): Problem[] =>
  members
    .filter(({ key }, at) => members.findIndex((other) => other.key === key) < at)
    .map((member) => member.problem(`"${member.key}" is given twice. Remove or rename one.`));

export function problemsIn(object: Written, shape: Shape): Problem[] {
  const keys = Object.keys(shape);
  const problems = object.parts.flatMap((member) => {
    const { key, string = "" } = member;
    if (!keys.includes(key))
      return member.problem(
        `"${key}" is not a key here.${didYouMean(key, keys) || ` The keys are ${keys.join(", ")}.`}`,
      );
    const [wanted, fits] = shape[key];
    const hint = key === "result" ? didYouMean(string, RULE_RESULTS) : "";
    return fits(member) ? [] : member.problem(`"${key}" must be ${wanted}.${hint}`);
  });
  return [...problems, ...repeatsIn(object.parts)];
}

/** An object with any key of a case is a case, however faulty. */
export const isSettings = (item: Written): boolean =>
  item.isObject &&
  item.parts.some(({ key }) => Object.hasOwn(SETTINGS_SHAPE, key)) &&
  !item.parts.some(({ key }) => key !== "template" && Object.hasOwn(CASE_SHAPE, key));

export interface TestsFile {
  readonly array: Written;
  readonly templates: ReadonlyMap<string, Written>;
}

/** Throws a `ProblemError` if the file as a whole is unusable. */
export function openTests(file: string, text: string): TestsFile {
  const array = Written.read(file, text);
  if (!array.isArray) array.refuse("A tests file is an array of headings and cases. Put [ and ] around them.");
  const settings = array.parts.filter(isSettings);
  // A later version may have keys that this one does not know, so nothing else is said about it.
  for (const version of array.parts.map((item) => item.get("version"))) {
    if (typeof version?.value === "number" && version.value > VERSION) {
      const advice = `This Rulewright reads version ${VERSION}: update it to use them.`;
      refuse(version.place, "later-version", `These tests are in version ${version.text} of the format. ${advice}`);
    }
  }
  const templates = settings.flatMap((item) =>
    item.get("templates")?.isObject ? (item.get("templates")?.parts ?? []) : [],
  );
  const problems = [...settings.flatMap((item) => problemsIn(item, SETTINGS_SHAPE)), ...repeatsIn(templates)];
  if (problems.length > 0) throw new ProblemError(problems);
  return { array, templates: new Map(templates.map((template) => [template.key, template])) };
}
