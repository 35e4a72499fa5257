/** Reads a template. A faulty field is reported and left out, so that it has its usual look. */
import { z } from "zod";
import { type Entry, entriesOf } from "../../engine/fixes/json-syntax.js";
import { errorAt, type Problem, ProblemError } from "../../engine/problem.js";
import { didYouMean } from "../../engine/spelling.js";
import { isNCName } from "../../engine/tree/names.js";
import { parseJson } from "../../engine/tree/parse-json.js";
import { Source } from "../../engine/tree/source.js";
import { FIELD_TYPES, type Template, type TemplateField, type TemplateOption } from "./template.js";

const VERSION = 1;

const ASSERTION = "test message id severity flag role subject diagnostics properties see icon fpi";

/** The fields that the forms have of themselves. */
const FORMS = new Map(
  Object.entries({
    schema: "title queryBinding defaultPhase schemaVersion id see icon fpi",
    ns: "prefix uri",
    let: "name value as",
    param: "name value",
    phase: "id see icon fpi",
    active: "pattern",
    pattern: "id title name abstract is-a documents see icon fpi",
    rule: "context id abstract role flag subject see icon fpi",
    assert: ASSERTION,
    report: ASSERTION,
    extends: "rule href",
    include: "href",
    diagnostic: "id message role see icon fpi",
    property: "id role scheme",
    row: "qualifier attribute subject comparison value",
  }).map(([role, names]) => [role, names.split(" ")]),
);

const text = z.string("must be a string");
const number = z.number("must be a number");
const OPTION = 'must hold strings, or objects such as {"label": "Wood", "value": "W"}';
const option = z.union(
  [z.string(), z.strictObject({ label: z.string().optional(), value: z.string() }, OPTION)],
  OPTION,
);
const FIELD = z
  .strictObject(
    {
      label: text,
      description: text,
      hint: text,
      type: z.enum(FIELD_TYPES, `must be one of ${FIELD_TYPES.join(", ")}`),
      options: z.array(option, "must be an array"),
      min: number,
      max: number,
      step: number.positive("must be above 0"),
    },
    'must be an object, such as {"label": "Owner"}',
  )
  .partial();

/** Options that store the same value cannot be told apart afterwards, so they become one. */
function optionsOf(written: readonly z.infer<typeof option>[]): TemplateOption[] {
  const labels = new Map<string, string[]>();
  for (const each of written) {
    const { label, value } = typeof each === "string" ? { label: each, value: each } : each;
    labels.set(value, [...(labels.get(value) ?? []), label || value]);
  }
  return [...labels].map(([value, all]) => ({ value, label: [...new Set(all)].join(" / ") }));
}

/** One letter is added, lacking or swapped with the next. A changed letter counts only in a long name. */
function isSlip(word: string, right: string): boolean {
  const [a, b] = [word.toLowerCase(), right.toLowerCase()];
  if (a === b) return true;
  const at = a.split("").findIndex((letter, index) => letter !== b[index]);
  const [restA, restB] = [a, b].map((each) => each.slice(at < 0 ? a.length : at));
  const isSwapped = restA.length > 1 && restA[1] + restA[0] + restA.slice(2) === restB;
  if (isSwapped) return true;
  // Short names, such as `id` and `uid`, are alike by chance.
  const isChanged = b.length > 5 && restA.slice(1) === restB.slice(1);
  return b.length > 3 && (isChanged || restA.slice(1) === restB || restA === restB.slice(1));
}

/** The key of a form's own field that this one is a misspelling of. */
function intendedKey(role: string, name: string): string | undefined {
  const known = FORMS.get(role);
  if (known?.includes(name)) return undefined;
  const roles = known ? [role] : [...FORMS.keys()].filter((other) => isSlip(role, other));
  return roles
    .flatMap(
      (each) =>
        FORMS.get(each)
          ?.filter((own) => isSlip(name, own))
          .map((own) => `${each}.${own}`) ?? [],
    )
    .at(0);
}

/** Blanks the lines that are comments, and supplies the outer braces. Every line keeps its number. */
function asJson(written: string): string {
  const json = written.replace(/^[ \t\uFEFF]*\/\/.*/gm, (line) => " ".repeat(line.length));
  return /^\s*"/.test(json) ? `{${json}\n}` : json;
}

class Reader {
  readonly problems: Problem[] = [];
  private readonly source: Source;

  constructor(
    file: string,
    private readonly json: string,
  ) {
    this.source = new Source(file, json);
  }

  valueOf({ value }: Entry): unknown {
    return JSON.parse(this.json.slice(value.from, value.to));
  }

  fault(entry: Entry, reason: string): [] {
    this.problems.push(errorAt(this.source.place(entry.from, entry.value.to), "bad-template", reason));
    return [];
  }

  setting(entry: Entry | undefined): string | undefined {
    const value = entry && this.valueOf(entry);
    if (entry && typeof value !== "string") this.fault(entry, `"${entry.key}" must be a string.`);
    return typeof value === "string" ? value : undefined;
  }

  field(entry: Entry): TemplateField[] {
    const { key = "" } = entry;
    const [role, ...rest] = key.split(".");
    const name = rest.join(".");
    const known = FORMS.get(role);
    if (!name || !isNCName(key)) return this.fault(entry, `"${key}" is not a key. Write one such as "assert.flag".`);
    if (role === "row" && !known?.includes(name))
      return this.fault(entry, `"${key}" is not a field of a row. They are ${known?.join(", ")}.`);
    if (!isNCName(name)) return this.fault(entry, `"${key}" cannot name an attribute. Put a letter after the dot.`);
    const meant = intendedKey(role, name);
    if (meant) {
      const mend = `Did you mean "${meant}"? A field of your own needs a name that is less like it.`;
      return this.fault(entry, `"${key}" is not a field. ${mend}`);
    }
    const member = (wanted: unknown): Entry => entry.value.entries?.find((each) => each.key === wanted) ?? entry;
    const { data, error } = FIELD.safeParse(this.valueOf(entry));
    if (!data) {
      const [issue] = error.issues;
      const [part] = issue.path;
      if (issue.code !== "unrecognized_keys" || part !== undefined)
        return this.fault(member(part), `${part ? `"${String(part)}" of ` : ""}"${key}" ${issue.message}.`);
      const [stray] = issue.keys;
      return this.fault(
        member(stray),
        `"${key}" cannot have "${stray}".${didYouMean(stray, Object.keys(FIELD.shape))}`,
      );
    }
    const options = optionsOf(data.options ?? []);
    const type = data.type ?? (options.length > 0 ? "array" : undefined);
    if (type === "array" && options.length === 0)
      return this.fault(entry, `"${key}" is an array, so it needs options.`);
    if (type === "range" && (data.min ?? 0) >= (data.max ?? 100))
      return this.fault(member("max"), `"max" of "${key}" must be above its "min".`);
    const own = known ? { role, local: name } : { role: "schema", local: key };
    return [{ ...data, key, type, options, ...(!known?.includes(name) && { foreign: own }) }];
  }
}

/** Gives nothing for a JSON Schema, which a folder of that name may well hold too. */
export function readTemplate(file: string, name: string, written: string): Template | undefined {
  const plain = { file, name, title: name.replace(/\.json$/i, ""), fields: [] };
  const json = asJson(written);
  try {
    parseJson(json, file);
  } catch (error) {
    if (error instanceof ProblemError) return { ...plain, problems: error.problems };
    throw error;
  }
  const reader = new Reader(file, json);
  const { problems } = reader;
  const [whole] = entriesOf(json).values();
  if (json[whole.value.from] !== "{") {
    reader.fault(whole, 'A template is an object, with keys such as "assert.flag".');
    return { ...plain, problems };
  }
  const members = new Map<string, Entry>();
  for (const entry of whole.value.entries ?? []) {
    if (members.has(entry.key ?? "")) reader.fault(entry, `"${entry.key}" is given twice. Remove one.`);
    else members.set(entry.key ?? "", entry);
  }
  if (members.has("properties") || reader.setting(members.get("$schema"))?.includes("json-schema.org"))
    return undefined;
  const version = members.get("version");
  if (version && reader.valueOf(version) !== VERSION) {
    reader.fault(version, `"version" must be ${VERSION}, which is the one that this Rulewright reads.`);
    return { ...plain, problems };
  }
  const title = reader.setting(members.get("title")) || plain.title;
  const language = reader.setting(members.get("language"));
  for (const key of ["$schema", "version", "title", "language"]) members.delete(key);
  const fields = [...members.values()].flatMap((entry) => reader.field(entry));
  return { file, name, title, language, fields, problems };
}
