/** Imports an XSD as an object model. docs/models.md has the mapping. */
import { guarded } from "../../engine/guard.js";
import { startOf } from "../../engine/problem.js";
import type { XNode } from "../../engine/tree/node.js";
import type { Attribute, ModelClass, ModelFiles, ObjectModel } from "./model.js";
import { type Content, Contents, type Slot } from "./xsd-content.js";
import { claim, classNameOf, lowerCamel, upperCamel } from "./xsd-names.js";
import { notesOf } from "./xsd-notes.js";
import { isSet, partOf, Schemas, tagOf } from "./xsd-schemas.js";
import { CIRCULAR_TYPE, derivationOf, Values, type XsdType } from "./xsd-values.js";

/** Throws a `ProblemError` with every fault that it finds. */
export function importXsd(file: string, files: ModelFiles): ObjectModel {
  return guarded(
    () => ({ name: "Reading", place: startOf(file) }),
    () => new Importer(new Schemas(file, files)).model(),
    Infinity,
  );
}

const ANYTHING: ModelClass = {
  name: "org.w3.xmlschema.AnyType",
  supertypes: [],
  attributes: [],
  methods: [],
  valueType: "text",
  isOpen: true,
  properties: { anyAttribute: "true" },
};

/** A class, with all that it holds, inherited or not, by `slotKey`. */
interface Built {
  readonly modelClass: ModelClass;
  readonly held: ReadonlyMap<string, Attribute>;
}

class Importer {
  private readonly values: Values;
  private readonly contents: Contents;
  /** The types that are classes. It grows while it is walked, so that a recursive type needs no recursion. */
  private readonly names = new Map<XNode, string>();
  private readonly taken = new Set([ANYTHING.name]);
  private readonly built = new Map<XNode, Built | undefined>();
  private usesAnything = false;

  constructor(private readonly schemas: Schemas) {
    this.values = new Values(schemas);
    this.contents = new Contents(schemas);
  }

  model(): ObjectModel {
    const { schemas } = this;
    for (const { name, node } of schemas.all("type")) {
      if (tagOf(node) === "complexType" || this.values.of(node)?.domain) this.className(node, classNameOf(name));
    }
    const parameters = new Set<string>();
    const globals = schemas
      .all("element")
      .filter(({ node }) => !isSet(node, "abstract"))
      .map(({ name, node }) => ({ name: lowerCamel(name.local), type: this.typeOf(node, "").type, element: name }));
    const topLevel = globals
      .filter(({ element }) => element.uri === schemas.entry?.namespace)
      .map((global) => ({ ...global, name: claim(global.name, parameters) }));
    const classes = new Map<string, ModelClass>();
    for (const [type, name] of this.names) classes.set(name, this.build(type)?.modelClass ?? ANYTHING);
    if (this.usesAnything) classes.set(ANYTHING.name, ANYTHING);
    schemas.assertSound();
    return { classes, topLevel, globals, properties: {}, phrases: {}, prefixes: schemas.prefixes };
  }

  private className(type: XNode, wanted: string): string {
    const name = this.names.get(type) ?? claim(wanted, this.taken);
    this.names.set(type, name);
    return name;
  }

  /** The type of an element or an attribute. An anonymous one is named after it, inside the class `owner`. */
  private typeOf(declaration: XNode, owner: string): Pick<Attribute, "type" | "domain"> {
    const type = this.values.typeIn(declaration, "type");
    const head = type ? undefined : this.contents.headOf(declaration);
    if (head) return this.typeOf(head, "");
    if (type === "any" || (!type && tagOf(declaration) === "element")) {
      this.usesAnything = true;
      return { type: ANYTHING.name };
    }
    if (typeof type === "object" && (this.names.has(type) || tagOf(type) === "complexType")) {
      const name = this.schemas.nameOf(declaration);
      const isGlobal = declaration.parent?.name.local === "schema";
      const wanted = (): string => (isGlobal ? classNameOf(name) : `${owner}.${upperCamel(name.local)}`);
      return { type: this.names.get(type) ?? this.className(type, wanted()) };
    }
    const { primitive = "text", domain } = this.values.of(type) ?? {};
    return { type: primitive, ...(domain && { domain }) };
  }

  private attribute({ binding, use, declaration, least, most }: Slot, name: string, owner: string): Attribute {
    const { properties, ...notes } = notesOf(use, declaration);
    const [fixed, initial] = ["fixed", "default"].map((key) => use.attribute(key) ?? declaration.attribute(key));
    return {
      name,
      ...this.typeOf(declaration, owner),
      least,
      most: most === Infinity ? null : most,
      access: fixed === undefined ? "read-write" : "read-only",
      binding,
      ...notes,
      properties: {
        ...properties,
        ...(fixed !== undefined && { fixed }),
        ...(initial !== undefined && { default: initial }),
      },
    };
  }

  private baseOf(type: XsdType | undefined, name: string): Built | undefined {
    if (typeof type !== "object" || tagOf(type) !== "complexType") return undefined;
    // Only a type that has been redefined has no name yet.
    this.className(type, `${name}Base`);
    return this.build(type);
  }

  private build(type: XNode): Built | undefined {
    if (this.built.has(type)) return this.built.get(type) ?? this.schemas.report(type, CIRCULAR_TYPE);
    this.built.set(type, undefined);
    const name = this.names.get(type) ?? "";
    const derivation = derivationOf(type);
    const baseType = derivation && this.values.typeIn(derivation, "base");
    const base = this.baseOf(baseType, name);
    const content = this.contents.inside(derivation ?? type);
    const restricts = derivation !== undefined && tagOf(derivation) === "restriction";
    const parent = restricts ? undefined : baseType === "any" ? ANYTHING : base?.modelClass;
    if (parent === ANYTHING) this.usesAnything = true;
    const { held, own } = this.members(name, content, base?.held ?? new Map(), restricts);
    const value = this.values.of(type);
    const isMixed = isSet(partOf(type, "complexContent") ?? type, "mixed") || isSet(type, "mixed");
    const valueType = value?.primitive ?? (isMixed ? "text" : undefined);
    const { properties, ...notes } = notesOf(type, ...(type.attribute("name") || !type.parent ? [] : [type.parent]));
    const modelClass: ModelClass = {
      name,
      supertypes: parent ? [parent.name] : [],
      attributes: own,
      methods: [],
      ...(valueType && { valueType }),
      ...(value?.domain && { domain: value.domain }),
      ...((content.anyElement || parent?.isOpen) && { isOpen: true }),
      ...notes,
      properties: {
        ...properties,
        ...((content.anyAttribute || parent?.properties.anyAttribute) && { anyAttribute: "true" }),
        ...(restricts && base && { restricts: base.modelClass.name }),
      },
    };
    this.built.set(type, { modelClass, held });
    return { modelClass, held };
  }

  /** A restriction states its elements afresh, so its class inherits nothing and has its base's attributes as its own. */
  private members(
    owner: string,
    { slots }: Content,
    inherited: Built["held"],
    restricts: boolean,
  ): { held: Built["held"]; own: Attribute[] } {
    const held = new Map([...inherited].filter(([, { binding }]) => !restricts || binding?.node === "attribute"));
    const taken = new Set([...inherited.values()].map(({ name }) => name));
    for (const [key, slot] of slots) {
      const { node, local } = slot.binding;
      const earlier = inherited.get(key);
      const wanted = lowerCamel(local) + (node === "attribute" && taken.has(lowerCamel(local)) ? "Attribute" : "");
      const before = restricts || node === "attribute" ? undefined : earlier;
      const least = slot.least + (before?.least ?? 0);
      const most = slot.most + (before ? (before.most ?? Infinity) : 0);
      if (most > 0)
        held.set(key, this.attribute({ ...slot, least, most }, earlier?.name ?? claim(wanted, taken), owner));
      else if (restricts) held.delete(key);
    }
    return { held, own: [...held].flatMap(([key, attribute]) => (restricts || slots.has(key) ? attribute : [])) };
  }
}
