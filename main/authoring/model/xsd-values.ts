/** Follows an XSD's simple types, and its types with simple content, down to a primitive. */
import { didYouMean } from "../../engine/spelling.js";
import type { XNode } from "../../engine/tree/node.js";
import { XS } from "../../engine/xpath/namespaces.js";
import type { DomainValue, Primitive } from "./model.js";
import { notesOf } from "./xsd-notes.js";
import { partOf, partsOf, type Schemas, tagOf } from "./xsd-schemas.js";

export interface Value {
  readonly primitive: Primitive;
  readonly domain?: readonly DomainValue[];
}

/** A type's definition, a built-in simple type, or the type that allows anything. */
export type XsdType = XNode | Primitive | "any";

const NAMES: readonly (readonly [Primitive | "any", string])[] = [
  ["any", "anyType"],
  [
    "text",
    `string normalizedString token language Name NCName NMTOKEN NMTOKENS ID IDREF IDREFS ENTITY ENTITIES QName NOTATION
    anyURI base64Binary hexBinary gYear gYearMonth gMonth gMonthDay gDay anySimpleType anyAtomicType`,
  ],
  [
    "integer",
    `integer long int short byte nonNegativeInteger positiveInteger nonPositiveInteger negativeInteger unsignedLong
    unsignedInt unsignedShort unsignedByte`,
  ],
  ["decimal", "decimal float double"],
  ["boolean", "boolean"],
  ["date", "date"],
  ["dateTime", "dateTime dateTimeStamp"],
  ["time", "time"],
  ["duration", "duration dayTimeDuration yearMonthDuration"],
];
const BUILT_IN = new Map(NAMES.flatMap(([type, names]) => names.split(/\s+/).map((name) => [name, type] as const)));

/** The `extension` or `restriction` of a complex type. */
export function derivationOf(type: XNode): XNode | undefined {
  const content = partOf(type, "simpleContent", "complexContent");
  return content && partOf(content, "extension", "restriction");
}

export class Values {
  private readonly known = new Map<XNode, Value | undefined>();
  private readonly open = new Set<XNode>();

  constructor(private readonly schemas: Schemas) {}

  /** The type that a node names in this attribute, or else defines inside itself. */
  typeIn(node: XNode, attribute: string): XsdType | undefined {
    const reference = node.attributeNode(attribute);
    return reference ? this.named(reference) : partOf(node, "simpleType", "complexType");
  }

  /** Nothing for a type that holds only elements. */
  of(type: XsdType | undefined): Value | undefined {
    if (type === undefined) return undefined;
    if (typeof type === "string") return { primitive: type === "any" ? "text" : type };
    if (this.known.has(type)) return this.known.get(type);
    if (this.open.has(type)) return this.schemas.report(type, CIRCULAR_TYPE);
    this.open.add(type);
    const value = this.define(type);
    this.known.set(type, value);
    return value;
  }

  private named(reference: XNode, written?: string): XsdType {
    const { schemas } = this;
    const name = schemas.expand(reference, written);
    if (!name) return "any";
    const builtIn = BUILT_IN.get(name.local);
    if (builtIn && name.uri === XS) return builtIn;
    const isDeclared = (): boolean => schemas.all("type").some((type) => type.name.local === name.local);
    if (name.uri === XS && !isDeclared()) {
      schemas.report(reference, `XSD has no built-in type "${name.local}".${didYouMean(name.local, BUILT_IN.keys())}`);
    } else if (builtIn && !isDeclared()) {
      const prefix = reference.parent?.name.prefix;
      const meant = prefix ? `${prefix}:${name.local}` : name.local;
      schemas.report(reference, `There is no type "${written ?? reference.stringValue}". Did you mean "${meant}"?`);
    } else return schemas.find("type", reference, name)?.node ?? "any";
    return "any";
  }

  private define(type: XNode): Value | undefined {
    const isComplex = tagOf(type) === "complexType";
    if (isComplex && !partOf(type, "simpleContent")) return undefined;
    const step = isComplex ? derivationOf(type) : partOf(type, "restriction", "list", "union");
    if (!step) {
      const choices = isComplex ? "an extension or a restriction" : "a restriction, a list or a union";
      return this.schemas.report(type, `This type does not say what its values are. Give it ${choices}.`);
    }
    if (tagOf(step) === "union") return this.union(step);
    if (tagOf(step) === "list") {
      // A list is one text of several words, so the domain of its items is not its own.
      this.of(this.typeIn(step, "itemType"));
      return { primitive: "text" };
    }
    const base = partOf(step, "simpleType") ?? this.typeIn(step, "base");
    if (!base) this.schemas.report(step, `This ${tagOf(step)} has no "base". Name the type that it starts from.`);
    const inherited = this.of(base) ?? { primitive: "text" };
    const domain = partsOf(step)
      .filter((facet) => tagOf(facet) === "enumeration")
      .map((facet) => ({ name: facet.attribute("value") ?? "", ...notesOf(facet) }));
    return domain.length > 0 ? { primitive: inherited.primitive, domain: distinct(domain) } : inherited;
  }

  private union(union: XNode): Value {
    const reference = union.attributeNode("memberTypes");
    const named = reference?.stringValue.match(/\S+/g)?.map((written) => this.named(reference, written)) ?? [];
    const members = [...named, ...partsOf(union)].flatMap((member) => this.of(member) ?? []);
    const primitive = commonType(members.map((member) => member.primitive));
    const isClosed = members.length > 0 && members.every(({ domain }) => domain);
    return { primitive, ...(isClosed && { domain: distinct(members.flatMap(({ domain }) => domain ?? [])) }) };
  }
}

export const CIRCULAR_TYPE = "This type is derived from itself. Give it another base.";

const distinct = (values: readonly DomainValue[]): DomainValue[] => [
  ...new Map(values.map((value) => [value.name, value])).values(),
];

/** The narrowest primitive that has the values of all these. */
export function commonType(types: Iterable<Primitive>): Primitive {
  const all = new Set(types);
  if (all.has("decimal")) all.delete("integer");
  return all.size === 1 ? [...all][0] : "text";
}
