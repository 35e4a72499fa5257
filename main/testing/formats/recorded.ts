/** NAME.sch, NAME.context.xml or .json, and NAME.expected.json, which records the findings that the rules should give. */
import { refuse, startOf } from "../../engine/problem.js";
import type { Finding } from "../../engine/schematron/finding.js";
import { parseJson } from "../../engine/tree/parse-json.js";
import type { Expectation, TestFiles, TestFormat } from "../model.js";
import type { Judgement } from "../results.js";

const VERSION = 1;
const CONTEXT = /\.context\.(?:xml|json)$/i;
const EXPECTED = /\.expected\.json$/i;
/** Lines and columns are left out, so that a message can be laid out anew. */
const FIELDS = ["kind", "id", "severity", "location", "text"] as const;

type Entry = Readonly<Record<(typeof FIELDS)[number], string | null>>;

export const isContextName = (file: string): boolean => CONTEXT.test(file);

export const expectedFileOf = (context: string): string => context.replace(CONTEXT, ".expected.json");

export const recordingOf = (findings: readonly Finding[]): string =>
  `${JSON.stringify({ version: VERSION, findings }, ["version", "findings", ...FIELDS], 2)}\n`;

const isObject = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === "object" && value !== null;
const isEntry = (value: unknown): value is Entry =>
  isObject(value) && FIELDS.every((field) => typeof value[field] === "string" || (field === "id" && value.id === null));

function readRecording(file: string, files: TestFiles): readonly Entry[] {
  const text = files.text(file);
  // This places a syntax error, which JSON.parse does not.
  parseJson(text, file);
  const json: unknown = JSON.parse(text);
  const wrong = (what: string): never => refuse(startOf(file), "bad-recording", what);
  const again = "Mend it, or delete it and record it with --update.";
  if (!isObject(json) || !Array.isArray(json.findings) || typeof json.version !== "number")
    return wrong(`This needs a "version" and an array of "findings". ${again}`);
  if (json.version !== VERSION)
    return wrong(`This is version ${json.version} of the format, and this Rulewright reads version ${VERSION}.`);
  const entries: readonly unknown[] = json.findings;
  if (entries.every(isEntry)) return entries;
  return wrong(`Finding ${entries.findIndex((entry) => !isEntry(entry)) + 1} needs ${FIELDS.join(", ")}. ${again}`);
}

const keyOf = (entry: Entry): string => JSON.stringify(FIELDS.map((field) => entry[field]));

/** Those of `entries` that have no partner in `others`. */
function without(entries: readonly Entry[], others: readonly Entry[]): Entry[] {
  const left = new Map<string, number>();
  for (const key of others.map(keyOf)) left.set(key, (left.get(key) ?? 0) + 1);
  return entries.filter((entry) => {
    const count = left.get(keyOf(entry)) ?? 0;
    left.set(keyOf(entry), count - 1);
    return count <= 0;
  });
}

const listed = (entries: readonly Entry[]): string =>
  entries
    .map(({ kind, id, severity, location, text }) => `${severity} ${id ?? kind} at ${location}: ${text}`)
    .join("\n");

const expectFindings = (recorded: readonly Entry[]): Expectation => ({
  judge({ outcome: { findings } }): Judgement {
    const [missing, extra] = [without(recorded, findings), without(findings, recorded)];
    if (missing.length + extra.length === 0)
      return { status: "passed", expected: "the recorded findings", actual: "the recorded findings" };
    return {
      status: "failed",
      expected: listed(missing) || "no finding but those recorded",
      actual: listed(extra) || "no such finding",
    };
  },
});

const UNRECORDED: Expectation = {
  judge: () => ({ status: "skipped", expected: "", actual: "Nothing is recorded yet. --update records the findings." }),
};

export const recordedFormat: TestFormat = {
  name: "recorded",
  recognises: ({ file, json }) =>
    CONTEXT.test(file) || (EXPECTED.test(file) && isObject(json) && "version" in json && "findings" in json),
  read({ file, text, rules }, files) {
    const place = startOf(file);
    const stem = file.replace(CONTEXT, "").replace(EXPECTED, "");
    const name = stem.replace(/^.*[/\\]/, "");
    const contexts = ["xml", "json"].filter((ending) => files.exists(`${stem}.context.${ending}`));
    if (!CONTEXT.test(file)) {
      if (contexts.length > 0) return [];
      refuse(place, "no-message", `These findings have no message. Put ${name}.context.xml or .json beside them.`);
    }
    if (contexts.length > 1)
      refuse(place, "two-messages", `${name}.context.xml and .json would share one recording. Rename one of them.`);
    if (rules === undefined)
      refuse(place, "no-rules", `This message has no rules. Put ${name}.sch beside it, or give them with --rules.`);
    const expected = expectedFileOf(file);
    const expectations = [files.exists(expected) ? expectFindings(readRecording(expected, files)) : UNRECORDED];
    return [
      {
        description: name,
        headings: [],
        place,
        trial: { rules, expectations, message: () => ({ file, text, isOwnFile: true }) },
      },
    ];
  },
};
