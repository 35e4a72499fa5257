/** From a row's subject and attribute to a place in the message. */
import { nameOfKey } from "../../engine/tree/parse-json.js";
import { type Primitive, bindingOf } from "../model/model.js";
import { readPhrase } from "../sentences/read.js";
import type { Expression } from "../sentences/syntax.js";
import type { Term, Vocabulary } from "../vocabulary/vocabulary.js";
import { withoutArticle } from "./bind-words.js";
import type { Part } from "./cells.js";
import type { Fact } from "./meaning.js";
import type { Row } from "./table.js";

/** With what the model knows of it. */
export interface Location extends Pick<Fact, "parameter" | "steps" | "terms" | "keys"> {
  readonly type?: Primitive;
  readonly isMany?: boolean;
  readonly values?: readonly { readonly name: string; readonly label: string }[];
}

export interface Refusal {
  readonly code: string;
  readonly text: string;
}

function named(subject: string, attribute: string): Location {
  const keys = [...subject.split(" of the ").toReversed(), attribute].filter(Boolean);
  const [name, ...below] = keys.map(nameOfKey);
  return { parameter: { name }, steps: below.map((local) => ({ node: "element", uri: "", local })), keys };
}

function modelled(expression: Expression, phrase: string, vocabulary: Vocabulary): Location | Refusal {
  const terms: Term[] = [];
  let owner = expression;
  for (; owner.kind === "attribute"; owner = owner.of) terms.unshift(owner.term);
  if (owner.kind !== "parameter")
    return { code: "not-a-place", text: `"${phrase}" is not a part of the message. Name an attribute and its owner.` };
  const { primitive, className = "", isMany, domain, domainKey = "" } = expression.type;
  if (!primitive) {
    const example = vocabulary.termsOf(className).at(0)?.label.singular;
    const advice = `Name one of its attributes${example ? `, such as "${example}"` : ""}.`;
    return { code: "not-a-value", text: `"${phrase}" has no value of its own. ${advice}` };
  }
  return {
    parameter: owner.parameter,
    steps: terms.map(({ attribute }) => bindingOf(attribute)),
    terms,
    type: primitive,
    isMany,
    values: domain?.map((value) => ({ name: value.name, label: vocabulary.valueOf(domainKey, value).singular })),
  };
}

export function locate(row: Row, part: Part, vocabulary: Vocabulary | undefined): Location | Refusal {
  const [subject, attribute] = [row.subject, row.attribute].map(withoutArticle);
  if (subject + attribute === "")
    return {
      code: "empty-row",
      text: 'The row names nothing yet. Give it an attribute and a subject, such as "capacity" and "box".',
    };
  if (!vocabulary) return named(subject, attribute);
  const words = [attribute, subject].filter(Boolean);
  // A parameter's wording, and words in another language, may come without "the".
  const phrases = [words.map((each) => `the ${each}`).join(" of "), `the ${words.join(" of ")}`, words.join(" of ")];
  const use = part === "outputs" && words.length > 1 ? "set" : "read";
  const first = readPhrase(phrases[0], vocabulary, use);
  const expression = phrases
    .slice(1)
    .reduce((found, phrase) => found ?? readPhrase(phrase, vocabulary, use).expression, first.expression);
  if (expression) return modelled(expression, phrases[0], vocabulary);
  const [{ code, text }] = first.problems;
  return { code, text };
}
