/** A small model for the tests of sentences, and a short way to write a tree. */
import type { Attribute, Method, ModelClass, ObjectModel } from "../../../main/authoring/model/model.js";
import { readSentence } from "../../../main/authoring/sentences/read.js";
import type { Action, Expression } from "../../../main/authoring/sentences/syntax.js";
import { type VocabularySettings, vocabularyFor } from "../../../main/authoring/vocabulary/generate.js";
import type { LookUpTable } from "../../../main/authoring/vocabulary/vocabulary.js";

const MANY = { least: 0, most: null };
const ARRAY = { modifiers: ["readonly"], type: "string[]", name: "array" };
const values = (...names: string[]) => names.map((name) => ({ name, properties: {} }));
const method = (name: string, returns: string, ...types: string[]): Method => ({
  name,
  returns,
  parameters: types.map((type) => ({ name: "it", type })),
  properties: {},
});

function modelClass(
  name: string,
  attributes: Record<string, string | [string, Partial<Attribute>]>,
  more: Partial<ModelClass> = {},
): [string, ModelClass] {
  const own = Object.entries(attributes).map(([key, value]): Attribute => {
    const [type, rest] = typeof value === "string" ? [value, {}] : value;
    return { name: key, type, least: 1, most: 1, access: "read-write", properties: {}, ...rest };
  });
  return [name, { name, supertypes: [], attributes: own, methods: [], properties: {}, ...more }];
}

export const MODEL: ObjectModel = {
  classes: new Map([
    modelClass(
      "Customer",
      {
        name: ["text", { documentation: "As on the passport." }],
        firstName: "text",
        dateOfBirth: "date",
        age: "integer",
        category: "Category",
        address: "Address",
        billingAddress: "Address",
        id: ["text", { access: "read-only" }],
        password: ["text", { access: "write-only" }],
        tags: ["text", MANY],
        pastCategories: ["Category", MANY],
        zipCode: "text",
        zip_code: "text",
      },
      { methods: [method("getCreditScore", "integer"), method("sendLetter", "void", "text")] },
    ),
    modelClass("Address", { city: "text", country: ["text", { domain: values("DE", "FR", "NO") }] }),
    modelClass("Category", {}, { valueType: "text", domain: values("Gold", "Silver", "Not rated") }),
    modelClass(
      "Loan",
      {
        amount: "decimal",
        rate: "decimal",
        start: "date",
        signedAt: "dateTime",
        approved: "boolean",
        hasGuarantor: "boolean",
        termsAndConditions: "text",
        messages: ["text", { ...MANY, access: "read-only", spelling: ARRAY }],
        notes: ["text", { ...MANY, access: "read-only" }],
        stamps: ["text", { ...MANY, access: "read-only", spelling: ARRAY }],
      },
      { methods: [method("addToMessages", "void", "text")] },
    ),
    modelClass("Order", {
      lines: ["OrderLine", MANY],
      items: ["text", MANY],
      numberOfItems: "integer",
      numberOfSeats: "integer",
      total: "Money",
      customer: "Customer",
    }),
    modelClass("OrderLine", { price: "decimal", quantity: "integer", product: "text", taxes: ["Tax", MANY] }),
    modelClass("Tax", { rate: "decimal" }),
    modelClass("Money", { currency: "text" }, { valueType: "decimal" }),
  ]),
  topLevel: ["Customer", "Loan", "Order"].map((type) => ({ name: type.toLowerCase(), type })),
  properties: {},
  phrases: {},
  prefixes: {},
};

function lookUpTable(href: string): LookUpTable {
  if (href !== "rates.csv") throw new Error(`There is no ${href}.`);
  return {
    format: "csv",
    columns: [
      { name: "country", type: "text" },
      { name: "year", type: "decimal" },
      { name: "base_rate", type: "decimal" },
    ],
  };
}

export const shop = (settings: VocabularySettings = {}) => vocabularyFor(MODEL, { lookUpTable, ...settings });

function shown(value: Expression): string {
  switch (value.kind) {
    case "literal":
      return value.type.primitive === "text" ? `"${value.value}"` : value.value;
    case "list":
      return `{${value.items.map(shown).join(" ")}}`;
    case "parameter":
      return value.parameter.name;
    case "variable":
      return `$${value.variable.name}`;
    case "attribute":
      return `${shown(value.of)}.${value.term.attribute.name}`;
    case "operation":
      return `${value.operator}(${value.operands.map(shown).join(", ")})`;
    case "look-up":
      return `${value.href}[${value.keys.map((key) => `${key.column}=${shown(key.value)}`).join(", ")}].${value.column}`;
    case "over":
      return `over($${value.variable.name} in ${shown(value.among)}: ${shown(value.gives)})`;
    default:
      return `${value.kind}($${value.variable.name} in ${shown(value.among)}: ${shown(value.condition)})`;
  }
}

function shownAction(action: Action): string {
  const parts =
    action.kind === "require"
      ? [action.condition, action.message]
      : ["target" in action ? action.target : undefined, action.value];
  const around = [
    ...(action.guards ?? []).map((guard) => `[if ${shown(guard)}] `),
    ...(action.loops ?? []).map(({ variable, value }) => `[$${variable.name} ${shown(value)}] `),
  ];
  return `${around.join("")}${action.kind} ${parts.flatMap((part) => (part ? shown(part) : [])).join(" ")}`;
}

/** The sentence's tree on one line, or else its problems. */
export function tree(text: string, vocabulary = shop()): string {
  const { sentence, problems } = readSentence(text, vocabulary);
  if (!sentence) return problems.map(({ code, text: why }) => `${code}: ${why}`).join("\n");
  return [
    ...sentence.definitions.map(({ kind, variable, value }) => `${kind} $${variable.name} ${shown(value)}`),
    ...(sentence.condition ? [`if ${shown(sentence.condition)}`] : []),
    ...sentence.actions.map(shownAction),
    ...sentence.otherwise.map((action) => `else ${shownAction(action)}`),
  ].join("; ");
}
