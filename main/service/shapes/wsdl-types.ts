/** A signature as XML Schemas, one for each namespace, which import each other and nothing else. */
import {
  type Attribute,
  type DomainValue,
  type ModelClass,
  type Primitive,
  bindingOf,
  isPrimitive,
} from "../../authoring/model/model.js";
import { escapeAttribute } from "../../engine/tree/serialize.js";
import { SERVICE, block, tag } from "./names.js";
import { ROOTS, type Signature, typeNames, valueTypeOf } from "./signature.js";

const builtIn = (type: Primitive): string => `xs:${type === "text" ? "string" : type}`;
const isElement = (attribute: Attribute): boolean => bindingOf(attribute).node === "element";

const notes = (text: string | undefined): string[] =>
  text ? [tag("xs:annotation", {}, tag("xs:documentation", {}, escapeAttribute(text)))] : [];

function restriction(type: Primitive, domain: readonly DomainValue[] = []): string {
  const values = domain.map(({ name }) => tag("xs:enumeration", { value: name }));
  return tag("xs:restriction", { base: builtIn(type) }, block(type === "boolean" ? [] : values));
}

const anyElements = (namespace: string): string =>
  tag("xs:any", { namespace, processContents: "skip", minOccurs: "0", maxOccurs: "unbounded" });

export class WsdlTypes {
  private readonly names: ReadonlyMap<string, string>;
  private readonly prefixes = new Map([[SERVICE, "rw"]]);
  /** By namespace, then by kind and name. */
  private readonly definitions = new Map<string, Map<string, string>>();

  constructor(private readonly signature: Signature) {
    this.names = typeNames(signature);
    for (const [root, name] of ROOTS) {
      this.define(SERVICE, `element ${name}`, tag("xs:element", { name, type: this.typeName(root) }));
    }
    for (const one of signature.classes.values()) this.define(this.homeOf(one), `type ${one.name}`, this.ofClass(one));
  }

  get declarations(): Record<string, string> {
    const own = [...this.prefixes].map(([uri, prefix]): [string, string] => [`xmlns:${prefix}`, uri]);
    return { "xmlns:xs": "http://www.w3.org/2001/XMLSchema", ...Object.fromEntries(own) };
  }

  get schemas(): string[] {
    const all = [...this.definitions.keys()];
    return [...this.definitions].map(([uri, definitions]) => {
      const imports = all.filter((other) => other !== uri).map((namespace) => tag("xs:import", { namespace }));
      const elementFormDefault = uri === SERVICE ? "unqualified" : "qualified";
      const attributes = { ...this.declarations, targetNamespace: uri, elementFormDefault };
      return tag("xs:schema", attributes, block([...imports, ...definitions.values()]));
    });
  }

  private define(uri: string, key: string, markup: string): void {
    this.definitions.set(uri, (this.definitions.get(uri) ?? new Map<string, string>()).set(key, markup));
  }

  private qualified(uri: string, local: string | undefined): string {
    if (!this.prefixes.has(uri)) this.prefixes.set(uri, `ns${this.prefixes.size}`);
    return `${this.prefixes.get(uri)}:${local}`;
  }

  /** A class is defined in the namespace of its elements, since only there can they be local. */
  private homeOf({ name, attributes }: ModelClass): string {
    const uris = attributes.filter(isElement).map((one) => bindingOf(one).uri);
    return (!ROOTS.has(name) && uris.find(Boolean)) || SERVICE;
  }

  private typeName(type: string): string {
    if (isPrimitive(type)) return builtIn(type);
    const found = this.signature.classes.get(type);
    return found ? this.qualified(this.homeOf(found), this.names.get(type)) : "xs:anyType";
  }

  private ofClass(modelClass: ModelClass): string {
    const { attributes: all, documentation, domain, isOpen } = modelClass;
    const name = this.names.get(modelClass.name);
    const home = this.homeOf(modelClass);
    const valueType = valueTypeOf(modelClass);
    const head = notes(documentation);
    if (valueType && all.length === 0)
      return tag("xs:simpleType", { name }, block([...head, restriction(valueType, domain)]));
    const elements = all.filter(isElement);
    const plain = all.filter((one) => !isElement(one) && bindingOf(one).uri === "");
    const attributes = plain.map((one) =>
      this.declaration("xs:attribute", one, one.least > 0 ? { use: "required" } : {}),
    );
    if (isOpen || elements.length + plain.length < all.length)
      attributes.push(tag("xs:anyAttribute", { processContents: "skip" }));
    if (valueType && elements.length === 0) {
      const extension = tag("xs:extension", { base: builtIn(valueType) }, block(attributes));
      return tag("xs:complexType", { name }, block([...head, tag("xs:simpleContent", {}, block([extension]))]));
    }
    // A wildcard after an optional element would be ambiguous, so it takes the place of those at the end.
    const fixed = elements.findLastIndex(({ least }) => least > 0) + 1;
    const keepsAll = !ROOTS.has(modelClass.name) && elements.length > 0;
    const isForeignOnly = keepsAll && elements.every((one) => [home, ""].includes(bindingOf(one).uri));
    const listed = !isOpen || isForeignOnly ? elements : elements.slice(0, elements[fixed - 1]?.most === 1 ? fixed : 0);
    const particles = listed.map((one) => this.particle(one, home));
    if (isOpen) particles.push(anyElements(isForeignOnly ? "##other" : "##any"));
    const mixed = valueType || (isOpen && elements.length === 0) ? "true" : undefined;
    return tag(
      "xs:complexType",
      { name, mixed },
      block([...head, tag("xs:sequence", {}, block(particles)), ...attributes]),
    );
  }

  private particle(attribute: Attribute, home: string): string {
    const { uri, local } = bindingOf(attribute);
    const occurs = { minOccurs: String(attribute.least), maxOccurs: String(attribute.most ?? "unbounded") };
    const form = uri === "" && home !== SERVICE ? "unqualified" : undefined;
    if (uri === "" || uri === home) return this.declaration("xs:element", attribute, { form, ...occurs });
    const global = this.declaration("xs:element", { ...attribute, documentation: undefined }, {});
    // Namesakes of different types cannot both be global, so they are left open.
    const isClash = (this.definitions.get(uri)?.get(`element ${local}`) ?? global) !== global;
    this.define(uri, `element ${local}`, isClash ? tag("xs:element", { name: local }) : global);
    return tag("xs:element", { ref: this.qualified(uri, local), ...occurs }, block(notes(attribute.documentation)));
  }

  private declaration(kind: string, attribute: Attribute, more: Readonly<Record<string, string | undefined>>): string {
    const { type, domain, documentation } = attribute;
    const inline =
      isPrimitive(type) && domain?.length ? [tag("xs:simpleType", {}, block([restriction(type, domain)]))] : [];
    const attributes = { name: bindingOf(attribute).local, type: inline.length > 0 ? undefined : this.typeName(type) };
    return tag(kind, { ...attributes, ...more }, block([...notes(documentation), ...inline]));
  }
}
