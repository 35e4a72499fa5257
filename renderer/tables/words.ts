/** What the parts of a table are called. */
import type { Field, HitPolicy, Row, State, Table } from "../../main/authoring/tables/table.js";

export type Part = "conditions" | "outputs";

export const STATES: readonly State[] = ["00", "01", "10", "11"];

export const STATE_WORDS: Readonly<Record<Part, Readonly<Record<State, string>>>> = {
  conditions: { "00": "no", "01": "yes", "10": "both", "11": "either" },
  outputs: { "00": "not", "01": "must", "10": "may", "11": "should" },
};

export const stateIn = (cell: string): State | undefined => STATES.find((state) => state === cell);

export const POLICIES: Readonly<Record<HitPolicy, readonly [label: string, explanation: string]>> = {
  agree: ["Agree", "Every matching scenario counts. If they differ, a person decides."],
  unique: ["Unique", "Only one scenario may match."],
  any: ["Any", "Several scenarios may match, if their outputs are the same."],
  first: ["First", "The leftmost matching scenario wins."],
  priority: ["Priority", "The match whose output comes first in its domain wins."],
  "rule-order": ["Rule order", "Lists the outputs of every match, from left to right."],
  "output-order": ["Output order", "Lists the outputs of every match, in the order of their domain."],
  collect: ["Collect", "Lists the outputs of every match."],
  "collect-sum": ["Sum", "Adds up the outputs of every match."],
  "collect-min": ["Minimum", "Takes the least output of all matches."],
  "collect-max": ["Maximum", "Takes the greatest output of all matches."],
  "collect-count": ["Count", "Counts the outputs of all matches."],
};

export const scenarioName = (index: number): string =>
  (index < 26 ? "" : scenarioName(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

const UNITS = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
const TENS = ["", "x", "xx", "xxx", "xl", "l", "lx", "lxx", "lxxx", "xc"];

/** `row` counts through the conditions and on through the outputs, as everywhere in this view. */
export function rowName({ conditions }: Table, row: number): string {
  if (row < conditions.length) return String(row + 1);
  const number = row - conditions.length + 1;
  return "c".repeat(Math.floor(number / 100)) + TENS[Math.floor(number / 10) % 10] + UNITS[number % 10];
}

export const FIELDS: readonly Field[] = ["qualifier", "attribute", "subject", "comparison", "value"];

export const orderOf = ({ order = [] }: Row): Field[] => [...new Set([...order, ...FIELDS])];

export const fieldText = (row: Row, field: Field): string =>
  (field === "comparison" || field === "value" ? row.test?.[field] : row[field]) ?? "";

const isNoun = (field?: Field): boolean => field === "qualifier" || field === "attribute" || field === "subject";

/** The little words that come before one of `fields`, as in the sentence of a finding. */
export function leadOf(fields: readonly Field[], at: number): string {
  if (fields[at] === "comparison") return at === 0 ? "Is" : "is";
  if (fields[at] === "value") return "";
  if (fields[at] === "subject" && fields.slice(0, at).includes("attribute")) return "of the";
  return at === 0 ? "The" : isNoun(fields[at - 1]) ? "" : "the";
}

/** What follows one of `fields`: a subject that comes first owns the rest. */
export const endingOf = (fields: readonly Field[], at: number): string =>
  fields[at] === "subject" && fields.indexOf("attribute") > at && isNoun(fields[at + 1]) ? "’s" : "";

export const isBlankRow = (row: Row): boolean => !row.subject.trim() && !row.attribute.trim();
