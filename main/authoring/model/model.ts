/** The one object model, whatever it was imported from. It is plain data, and classes refer to each other by name. */
import type { AttributeHead, ClassHead, MethodHead } from "./bom-syntax.js";

export const PRIMITIVES = ["text", "integer", "decimal", "boolean", "date", "dateTime", "time", "duration"] as const;
export type Primitive = (typeof PRIMITIVES)[number];

export const isPrimitive = (type: string): type is Primitive => PRIMITIVES.some((primitive) => primitive === type);

export interface Properties {
  readonly [name: string]: string | Properties;
}

export interface XmlName {
  readonly uri: string;
  readonly local: string;
}

/** Where a message holds an attribute. */
export interface Binding extends XmlName {
  readonly node: "element" | "attribute";
}

export interface Member {
  readonly name: string;
  readonly documentation?: string;
  readonly properties: Properties;
}

/** One value of an enumerated domain. Its `name` is what a message holds. */
export type DomainValue = Member;

export interface Attribute extends Member {
  /** A `Primitive`, or the full name of a class, which may be one that the model does not declare. Of one item. */
  readonly type: string;
  readonly least: number;
  /** `null` is no bound. */
  readonly most: number | null;
  readonly access: "read-write" | "read-only" | "write-only";
  /** It belongs to the class, so no message holds it. */
  readonly isStatic?: boolean;
  readonly domain?: readonly DomainValue[];
  /** Without one, it is a child element or a JSON key that has its name, in no namespace. */
  readonly binding?: Binding;
  /** How a `.bom` file or a JAR declared it, if an export would otherwise write something else. */
  readonly spelling?: AttributeHead;
}

/** Rules cannot call one. It is kept so that an export has it, and so that a sentence that names it is told why not. */
export interface Method extends Member {
  readonly parameters: readonly { readonly name: string; readonly type: string }[];
  /** A constructor has none. */
  readonly returns?: string;
  readonly isStatic?: boolean;
  readonly spelling?: MethodHead;
}

/** Its `name` is the full one, with its package and any class around it: `lending.Borrower`. */
export interface ModelClass extends Member {
  readonly supertypes: readonly string[];
  /** Its own, in the order in which a message holds them. Those of its supertypes come before them. */
  readonly attributes: readonly Attribute[];
  readonly methods: readonly Method[];
  /** Set if a node of this class has a value itself: an enumeration, or an amount that also has a currency. */
  readonly valueType?: Primitive;
  readonly domain?: readonly DomainValue[];
  /** It may hold elements that the model does not list, so no name in it is a mistake. */
  readonly isOpen?: boolean;
  readonly spelling?: ClassHead;
}

/** A class that can be a parameter without being declared as one. */
export interface TopLevel {
  /** In lower camel case. */
  readonly name: string;
  readonly type: string;
  /** The global element of an XSD, or the root of a sample. */
  readonly element?: XmlName;
}

export interface ObjectModel {
  readonly classes: ReadonlyMap<string, ModelClass>;
  readonly topLevel: readonly TopLevel[];
  /** Every global element, if the model was first an XSD. */
  readonly globals?: readonly TopLevel[];
  readonly properties: Properties;
  /** The entries of `.voc` files by locale, such as `en-US`, and then by key: `lending.Borrower#concept.label`. */
  readonly phrases: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** The prefixes that the source uses, by namespace. */
  readonly prefixes: Readonly<Record<string, string>>;
}

/** An importer's only way to files. */
export interface ModelFiles {
  /** Throws an `Error` that says why it cannot. */
  bytes(file: string): Uint8Array;
  /** The names, without their folder, of the files in the same one. None if there is no such folder. */
  siblings(file: string): readonly string[];
}

/** An attribute, with the class that declares it. */
export interface OwnedAttribute {
  readonly owner: ModelClass;
  readonly attribute: Attribute;
}

export const isMany = ({ most }: Attribute): boolean => most === null || most > 1;

export const bindingOf = ({ binding, name }: Attribute): Binding =>
  binding ?? { node: "element", uri: "", local: name };

/** The class and all that it inherits from, supertypes first. A cycle or an undeclared supertype does no harm. */
export function ancestry(model: ObjectModel, name: string, seen = new Set<string>()): ModelClass[] {
  const found = model.classes.get(name);
  if (!found || seen.has(name)) return [];
  seen.add(name);
  return [...found.supertypes.flatMap((supertype) => ancestry(model, supertype, seen)), found];
}

/** What a message's node of this class can hold, in order. An attribute that is declared again counts once. */
export function attributesOf(model: ObjectModel, name: string): OwnedAttribute[] {
  const byName = new Map<string, OwnedAttribute>();
  for (const owner of ancestry(model, name))
    for (const attribute of owner.attributes) if (!attribute.isStatic) byName.set(attribute.name, { owner, attribute });
  return [...byName.values()];
}
