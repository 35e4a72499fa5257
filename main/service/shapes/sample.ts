/** A request to start from. Its values have the right types, and need not satisfy the rules. */
import { expressionsOf } from "../../authoring/checks/expressions.js";
import {
  type Attribute,
  type Binding,
  type Primitive,
  bindingOf,
  isMany,
  isPrimitive,
} from "../../authoring/model/model.js";
import type { Schema } from "../../engine/schematron/schema.js";
import { XML_NAMESPACE } from "../../engine/tree/names.js";
import { escapeAttribute } from "../../engine/tree/serialize.js";
import { type ElementName, expectationOf } from "./expectation.js";
import { DECISION_ID, DECLARATION, block, tag } from "./names.js";
import { standsAlone } from "./root.js";
import { type Signature, keyOf, valueTypeOf } from "./signature.js";

const VALUES: Readonly<Record<Primitive, string>> = {
  text: "text",
  integer: "1",
  decimal: "1.5",
  boolean: "false",
  date: "2025-01-31",
  dateTime: "2025-01-31T12:00:00Z",
  time: "12:00:00",
  duration: "P1D",
};

/** Optional parts stop at the first number of nodes, and required ones at the second. */
const [ENOUGH, MOST] = [80, 400];
const SAMPLE_ID = "sample-1";

interface Part {
  readonly attribute: Attribute;
  /** The classes that it stands in. */
  readonly within: readonly string[];
  readonly parts: Part[];
  readonly type?: Primitive;
  readonly value?: string;
}

/** Breadth first, so that a bound cuts the depths. `isWanted` chooses among the optional attributes. */
function grow(
  { classes, parameters }: Signature,
  isWanted: (one: Attribute) => boolean,
): { roots: Part[]; size: number } {
  const all: Part[] = [];
  const partOf = (attribute: Attribute, within: readonly string[]): Part => {
    const found = classes.get(attribute.type);
    const type = isPrimitive(attribute.type) ? attribute.type : found && valueTypeOf(found);
    const value = type && ((attribute.domain ?? found?.domain)?.at(0)?.name ?? VALUES[type]);
    const part = { attribute, within, parts: [], type, value };
    all.push(part);
    return part;
  };
  const isInput = ({ properties }: Attribute): boolean => properties.output !== "true";
  const roots = parameters.filter(isInput).map((parameter) => partOf(parameter, []));
  for (const { attribute: owner, within: outer, parts } of all) {
    const within = [...outer, owner.type];
    for (const attribute of classes.get(owner.type)?.attributes.filter(isInput) ?? []) {
      if (within.includes(attribute.type)) continue;
      const count = attribute.least || Number(all.length < ENOUGH && isWanted(attribute));
      for (let made = 0; made < count && all.length < MOST; made++) parts.push(partOf(attribute, within));
    }
  }
  return { roots, size: all.length };
}

/** All of a small model. Of a large one, what is required and what the rules name. */
function partsOf(signature: Signature): Part[] {
  const whole = grow(signature, () => true);
  if (whole.size < ENOUGH) return whole.roots;
  // Published rules name much only in order to forbid it.
  const asking = expressionsOf(signature.schema).filter(({ text }) => !/^[\s(]*not\s*\(/.test(text));
  const named = new Set(asking.flatMap(({ text }) => text.match(/[\p{L}\d_-]+/gu) ?? []));
  const isNamed = ({ node, local }: Binding): boolean => node === "element" && named.has(local);
  return grow(signature, (attribute) => isNamed(bindingOf(attribute))).roots;
}

function objectOf(parts: readonly Part[]): Record<string, unknown> {
  const valueOf = ({ type, value, parts: inner }: Part): unknown => {
    if (type === "integer" || type === "decimal") return Number(value);
    return type === "boolean" ? value === "true" : (value ?? objectOf(inner));
  };
  const elements = parts.filter(({ attribute }) => bindingOf(attribute).node === "element");
  return Object.fromEntries(
    elements.map((part) => {
      const { attribute } = part;
      const items = elements.filter((other) => other.attribute === attribute);
      return [keyOf(attribute), isMany(attribute) ? items.map(valueOf) : valueOf(part)];
    }),
  );
}

export const sampleJson = (signature: Signature): object => ({
  [DECISION_ID]: SAMPLE_ID,
  ...objectOf(partsOf(signature)),
});

/** Without a model, the root that the contexts of the rules start from, or else an element of their namespace. */
function bareRoot(schema: Schema): string | undefined {
  const { roots, floating, takesAnyRoot, elements } = expectationOf(schema);
  const isExact = ({ uri, local }: ElementName): boolean => uri !== "*" && local !== "*";
  const first = floating.find(isExact) ?? (takesAnyRoot ? elements().find(isExact) : undefined);
  const root = roots.find(isExact) ?? (first?.uri ? first : undefined);
  if (!root || (root.local === "message" && root.uri === "")) return undefined;
  return tag(root.local, { xmlns: root.uri || undefined });
}

export function sampleXml(signature: Signature): string {
  const prefixes = new Map<string, string>();
  const nameOf = ({ attribute }: Part): string => {
    const { uri, local } = bindingOf(attribute);
    if (uri === "" || uri === XML_NAMESPACE) return uri ? `xml:${local}` : local;
    const own = signature.prefixes[uri];
    const isFree = own && !/^ns\d+$/.test(own) && ![...prefixes.values()].includes(own);
    if (!prefixes.has(uri)) prefixes.set(uri, isFree ? own : `ns${prefixes.size + 1}`);
    return `${prefixes.get(uri)}:${local}`;
  };
  const declarations = (): Record<string, string> =>
    Object.fromEntries([...prefixes].map(([uri, prefix]) => [`xmlns:${prefix}`, uri]));
  const written = (part: Part, isRoot = false): string => {
    const name = nameOf(part);
    const marks = part.parts.filter(({ attribute }) => bindingOf(attribute).node === "attribute");
    const attributes = Object.fromEntries(marks.map((mark) => [nameOf(mark), mark.value ?? ""]));
    const children = part.parts.filter((inner) => !marks.includes(inner)).map((inner) => written(inner));
    const content = block(children) || escapeAttribute(part.value ?? "");
    return tag(name, { ...(isRoot && declarations()), ...attributes }, content);
  };
  const parts = partsOf(signature);
  const { parameters, schema, needsXml } = signature;
  const only = parameters.length === 1 ? parts.at(0) : undefined;
  const isBare = only && (needsXml || standsAlone(bindingOf(only.attribute).local, schema));
  const document = isBare ? written(only, true) : parts.length === 0 ? bareRoot(schema) : undefined;
  if (document) return `${DECLARATION}${document}\n`;
  const children = [tag(DECISION_ID, {}, SAMPLE_ID), ...parts.map((part) => written(part))];
  return `${DECLARATION}${tag("message", declarations(), block(children))}\n`;
}
