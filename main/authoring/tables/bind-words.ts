/** What rows and scenarios are called, and how a row reads. */
import type { Part } from "./cells.js";
import type { Field, Row } from "./table.js";

export const FIELDS: readonly Field[] = ["qualifier", "attribute", "subject", "comparison", "value"];

/** A to Z, then AA, as in a spreadsheet. */
export const scenarioName = (index: number): string =>
  (index >= 26 ? scenarioName(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));

const NUMERALS = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

function roman(number: number): string {
  const largest = NUMERALS.find(([, size]) => size <= number);
  return largest ? largest[0] + roman(number - largest[1]) : "";
}

/** 1, 2, 3 for conditions, and i, ii, iii for outputs. */
export const rowName = (part: Part, index: number): string =>
  part === "conditions" ? String(index + 1) : roman(index + 1);

export const withoutArticle = (words: string): string => words.trim().replace(/\s+/g, " ").replace(/^the /i, "");

function phrase(row: Row, fields: readonly Field[]): string {
  const words: Record<Field, string> = {
    qualifier: row.qualifier?.trim() ?? "",
    attribute: withoutArticle(row.attribute),
    subject: withoutArticle(row.subject),
    comparison: row.test ? `is ${row.test.comparison}`.replace(/ =$/, "") : "",
    value: row.test?.value.trim() ?? "",
  };
  const order = [...new Set([...(row.order ?? []), ...FIELDS])].filter(
    (field) => fields.includes(field) && words[field],
  );
  const isNoun = (field?: Field): boolean => field === "qualifier" || field === "attribute" || field === "subject";
  const text = order
    .map((field, at) => {
      const before = order.slice(0, at);
      if (field === "subject" && before.includes("attribute")) return `of the ${words.subject}`;
      const owns = field === "subject" && words.attribute !== "" && isNoun(order[at + 1]);
      const article = isNoun(field) && !isNoun(before.at(-1)) ? "the " : "";
      return article + words[field] + (owns ? "'s" : "");
    })
    .join(" ");
  return order[0] === "value" ? text : text.charAt(0).toUpperCase() + text.slice(1);
}

/** `The used capacity of the box is >= 0.5`, or with the subject first, `The box's used capacity is >= 0.5`. */
export const rowSentence = (row: Row): string => phrase(row, FIELDS);

/** `The measured type of the box is?` */
export const rowQuestion = (row: Row): string => `${phrase(row, ["qualifier", "attribute", "subject"])} is?`;
