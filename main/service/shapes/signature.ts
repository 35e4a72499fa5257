/** What a ruleset takes, as one object model, from which every description is written. */
import {
  type Attribute,
  type ModelClass,
  type ModelFiles,
  type ObjectModel,
  type Primitive,
  attributesOf,
  bindingOf,
  isPrimitive,
} from "../../authoring/model/model.js";
import { bindTable } from "../../authoring/tables/bind.js";
import { tablesOf } from "../../authoring/tables/lower/edit.js";
import type { Fact, Test } from "../../authoring/tables/meaning.js";
import { signatureOf } from "../../authoring/vocabulary/signature.js";
import { vocabularyOf } from "../../authoring/vocabulary/stored.js";
import type { Parameter, Vocabulary } from "../../authoring/vocabulary/vocabulary.js";
import type { Compilation } from "../../engine/schematron/compile.js";
import type { Schema } from "../../engine/schematron/schema.js";
import { Refusal } from "../decisions.js";
import { ANSWER_CLASSES, DECISION_PART, ERROR, ID_PART, classOf, part } from "./answer-model.js";
import { expectationOf, expectsNamespaces } from "./expectation.js";

export const REQUEST = "rulewright:Request";
export const RESPONSE = "rulewright:Response";

/** The elements of the service's own namespace, by their class. */
export const ROOTS: ReadonlyMap<string, string> = new Map([
  [REQUEST, "Decide"],
  [RESPONSE, "DecideResponse"],
  [ERROR, "Error"],
]);

export interface Signature {
  readonly schema: Schema;
  /** The classes that a request or an answer can hold, with `REQUEST` and `RESPONSE`. Each has all its attributes. */
  readonly classes: ReadonlyMap<string, ModelClass>;
  readonly parameters: readonly Attribute[];
  /** JSON has no namespaces, so rules about them would find nothing in it. */
  readonly needsXml: boolean;
  readonly prefixes: ObjectModel["prefixes"];
}

interface Parameters {
  readonly model: ObjectModel;
  readonly parameters: readonly Attribute[];
  /** The rules may read more. */
  readonly isOpen: boolean;
}

function fromModel(compilation: Compilation, vocabulary: Vocabulary): Parameters {
  const used = signatureOf(compilation, vocabulary);
  const isShared = (one: Parameter): boolean =>
    vocabulary.parameters.some(
      (other) =>
        other !== one && other.element?.uri === one.element?.uri && other.element?.local === one.element?.local,
    );
  const parameters = (used.length > 0 ? used : vocabulary.parameters).map((one) =>
    part(one.name, one.type, {
      binding: one.element && !isShared(one) ? { node: "element", ...one.element } : undefined,
    }),
  );
  return { model: vocabulary.model, parameters, isOpen: false };
}

function valuesOf(test: Test | undefined): string[] | undefined {
  if (test?.kind === "equals") return [test.value];
  if (test?.kind === "null") return [];
  const parts = test?.kind === "or" ? test.tests.map(valuesOf) : undefined;
  return parts?.every((values) => values !== undefined) ? parts.flat() : undefined;
}

/** Without a model, tables still say what they read and write, and contexts name some parameters. */
function fromTables(compilation: Compilation, schema: Schema): Parameters {
  const meanings = tablesOf(compilation).flatMap(({ table }) => (table && bindTable(table).meaning) ?? []);
  const owners = new Map<string, Map<string, Attribute>>();
  const add = (fact: Fact, isOutput: boolean): void => {
    const steps = [{ node: "element" as const, uri: "", local: fact.parameter.name }, ...fact.steps];
    let owner = "";
    steps.forEach((binding, at) => {
      const members = owners.get(owner) ?? new Map<string, Attribute>();
      owners.set(owner, members);
      owner += `/${binding.local}`;
      if (members.has(binding.local)) return;
      const name = fact.keys?.[at] ?? binding.local;
      const common = { binding, properties: { key: name, ...(isOutput && { output: "true" }) } };
      const properties = { ...common.properties, ...(fact.isOptional && { nullable: "true" }) };
      const domain = valuesOf(fact.domain)?.map((value) => ({ name: value, properties: {} }));
      const leaf = { binding, properties, domain, most: fact.canRepeat ? null : 1, documentation: fact.question };
      members.set(binding.local, at < steps.length - 1 ? part(name, owner, common) : part(name, fact.type, leaf));
    });
  };
  for (const { conditions } of meanings) for (const { fact } of conditions) add(fact, false);
  for (const { outputs } of meanings) for (const { fact } of outputs) add(fact, true);
  const classes = new Map([...owners].map(([name, members]) => [name, classOf(name, [...members.values()])]));
  const known = classes.get("")?.attributes ?? [];
  const named = [...expectationOf(schema).parameters].filter((name) => !owners.get("")?.has(name));
  return {
    model: { classes, topLevel: [], properties: {}, phrases: {}, prefixes: {} },
    parameters: [...known, ...named.map((name) => part(name, `/${name}`))],
    isOpen: meanings.length === 0 || meanings.length < schema.patterns.length,
  };
}

/** Throws a `Refusal` if the rules name a model that cannot be had. */
export function signatureFor(compilation: Compilation, files: ModelFiles): Signature {
  const { schema } = compilation;
  if (!schema) throw new Refusal(500, "broken-rules", "The rules do not compile.");
  const { vocabulary, problems } = vocabularyOf(compilation, files);
  if (!vocabulary && problems.length > 0) throw new Refusal(500, "broken-model", problems[0].text);
  const { model, parameters, isOpen } = vocabulary
    ? fromModel(compilation, vocabulary)
    : fromTables(compilation, schema);
  const documentation = isOpen ? "No model says all that these rules read, so any parameters are allowed." : undefined;
  const own = [
    { ...classOf(REQUEST, [ID_PART, ...parameters]), isOpen, documentation },
    { ...classOf(RESPONSE, [{ ...ID_PART, least: 1 }, DECISION_PART, ...parameters]), isOpen },
    ...ANSWER_CLASSES,
  ];
  const classes = new Map(own.map((one): [string, ModelClass] => [one.name, one]));
  for (const { attributes } of classes.values()) {
    for (const { type } of attributes) {
      if (isPrimitive(type) || classes.has(type)) continue;
      const found = model.classes.get(type) ?? { ...classOf(type, []), isOpen: true };
      classes.set(type, { ...found, attributes: attributesOf(model, type).map(({ attribute }) => attribute) });
    }
  }
  const hasNamespaces = [...classes.values()].some(({ attributes }) =>
    attributes.map(bindingOf).some(({ node, uri }) => node === "element" && uri !== ""),
  );
  const needsXml = hasNamespaces || expectsNamespaces(schema);
  return { schema, classes, parameters, needsXml, prefixes: model.prefixes };
}

/** The key of an attribute in JSON. */
export function keyOf(attribute: Attribute): string {
  const { key } = attribute.properties;
  return typeof key === "string" && key === attribute.name ? key : bindingOf(attribute).local;
}

/** The type of a node's own value, if it has one. */
export const valueTypeOf = ({ valueType, domain }: ModelClass): Primitive | undefined =>
  valueType ?? (domain?.length ? "text" : undefined);

/** A short name for each class, unique and fit for both XML Schema and OpenAPI. */
export function typeNames({ classes }: Signature): Map<string, string> {
  const names = new Map<string, string>();
  const taken = new Set<string>();
  for (const name of classes.keys()) {
    const plain = (name.split(/[.:/]/).at(-1) ?? "").replace(/[^\w-]/g, "_").replace(/^(?![A-Za-z_])/, "_");
    let short = plain;
    for (let count = 2; taken.has(short); count++) short = `${plain}${count}`;
    taken.add(short);
    names.set(name, short);
  }
  return names;
}
