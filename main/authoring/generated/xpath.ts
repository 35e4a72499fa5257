/** The XPath for the parts of a message, and a record of what the file must declare for it to work. */
import type { Schema } from "../../engine/schematron/schema.js";
import { ANNOTATIONS } from "../../engine/schematron/vocabulary.js";
import { isNCName } from "../../engine/tree/names.js";
import { XS } from "../../engine/xpath/namespaces.js";
import { attributesOf, type Binding, bindingOf, type Primitive, type XmlName } from "../model/model.js";
import { Prefixes } from "../prefixes.js";
import type { Parameter, Vocabulary } from "../vocabulary/vocabulary.js";
import { type Markup, markup } from "./markup.js";
import type { SupportFunction } from "./support.js";

/** A line break or a tab is spelt out, because an attribute would turn it into a space. */
export function stringLiteral(text: string): string {
  const parts = text
    .split(/([\t\n\r])/)
    .map((part, at) => (at % 2 ? `codepoints-to-string(${part.charCodeAt(0)})` : `'${part.replaceAll("'", "''")}'`));
  return parts.length > 1 ? `(${parts.join(" || ")})` : parts[0];
}

export const isSameName = (a: XmlName | undefined, b: XmlName): boolean => a?.local === b.local && a.uri === b.uri;

/** What the places in a message follow from. */
export type Places = Pick<Vocabulary, "model" | "parameters">;

/** Writes the XPath of one generated part. The parts of one edit share their `prefixes`. */
export class Paths {
  /** URIs by prefix. */
  readonly namespaces = new Map<string, string>();
  readonly functions = new Set<SupportFunction>();
  /** The names of the rules' own variables, which generated ones must not hide. */
  readonly globals: readonly string[];

  constructor(
    readonly vocabulary: Places,
    schema: Schema,
    private readonly prefixes = new Prefixes(schema),
  ) {
    this.globals = [schema, ...schema.phases].flatMap(({ variables }) => variables.map(({ name }) => name));
  }

  prefix(uri: string, usual = this.vocabulary.model.prefixes[uri] ?? ""): string {
    const prefix = this.prefixes.for({ uri, prefix: usual });
    this.namespaces.set(prefix, uri);
    return prefix;
  }

  type(name: string): string {
    return `${this.prefix(XS, "xs")}:${name}`;
  }

  call(name: SupportFunction, ...operands: string[]): string {
    this.functions.add(name);
    this.prefix(XS, "xs");
    return `${this.prefix(ANNOTATIONS, "rw")}:${name}(${operands.join(", ")})`;
  }

  name({ uri, local }: XmlName): string {
    return uri === "" ? local : `${this.prefix(uri)}:${local}`;
  }

  step(binding: Binding): string {
    return (binding.node === "attribute" ? "@" : "") + this.name(binding);
  }

  /** A parameter's global element, unless that could not tell it from another parameter. */
  elementOf(parameter: Parameter): XmlName {
    const { element, name } = parameter;
    const isShared = (own: XmlName): boolean =>
      this.vocabulary.parameters.some((other) => other.name !== name && isSameName(other.element, own));
    return element && !isShared(element) ? element : { uri: "", local: name };
  }

  /** The places where a parameter can be: the root, or a child of the root. Each is also a pattern. */
  placesOf(parameter: Parameter): string[] {
    const element = this.elementOf(parameter);
    const children = attributesOf(this.vocabulary.model, parameter.type).map(({ attribute }) => bindingOf(attribute));
    const names = [...new Set([element, { uri: "", local: parameter.name }].map((name) => this.name(name)))];
    const holdsNamesake = children.some((child) => isSameName(element, child) || child.local === parameter.name);
    const wrapper = holdsNamesake ? `/*[not(${names.map((name) => `self::${name}`).join(" | ")})]` : "/*";
    return names.flatMap((name) => [`/${name}`, `${wrapper}/${name}`]);
  }

  parameter(parameter: Parameter): string {
    const places = this.placesOf(parameter);
    if (places.length === 2 || places.some((place) => place.includes("["))) return places.join(" | ");
    return `(/*, /*/*)[self::${this.name(this.elementOf(parameter))} or self::${parameter.name}]`;
  }

  path(from: string, bindings: readonly Binding[]): string {
    return [from, ...bindings.map((binding) => this.step(binding))].join("/");
  }

  /** The typed values of some nodes, without the missing ones. Without a type, the nodes that are not null. */
  typed(nodes: string, type: Primitive | undefined): string {
    return this.call(
      type === undefined ? "present" : type === "integer" || type === "decimal" ? "number" : type,
      nodes,
    );
  }

  /** `value` is in XML Schema's form. A negative number needs brackets before a predicate or a `!`. */
  literal(value: string, type: Primitive): string {
    if (type === "text") return stringLiteral(value);
    if (type === "boolean") return value === "true" || value === "1" ? "true()" : "false()";
    if (type === "integer" || type === "decimal")
      return /^-?\d+(?:\.\d+)?$/.test(value) ? value : this.typed(stringLiteral(value), type);
    if (type === "duration") return this.typed(stringLiteral(value), type);
    return `${this.type(type)}(${stringLiteral(value)})`;
  }
}

/** The variables of a rule or a pattern. Each is named after some words, so that an explanation reads like them. */
export class Lets {
  private readonly names = new Map<string, string>();
  /** References with their values, in order. */
  private readonly all: (readonly [reference: string, value: string])[] = [];
  private readonly taken: Set<string>;

  constructor(reserved: readonly string[]) {
    this.taken = new Set(reserved);
  }

  /** A reference that no other variable here has. */
  fresh(words: string): string {
    const slug = words.match(/[\p{L}\p{Nd}]+/gu)?.join("-") ?? "";
    const stem = [slug, `the-${slug}`].find((name) => isNCName(name)) ?? "value";
    let name = stem;
    for (let count = 2; this.taken.has(name); count++) name = `${stem}-${count}`;
    this.taken.add(name);
    return `$${name}`;
  }

  /** A reference to a new variable, even if another has this value. */
  declare(words: string, value: string): string {
    const reference = this.fresh(words);
    this.all.push([reference, value]);
    return reference;
  }

  /** A reference to a variable with this value. */
  bind(words: string, value: string): string {
    const reference = this.names.get(value) ?? this.declare(words, value);
    this.names.set(value, reference);
    return reference;
  }

  /** Those that `users` need, each after those that it needs. */
  declarations(users: readonly Markup[]): Markup[] {
    const used = new Set<string>();
    const note = (text: string): void => text.match(/\$[\p{L}\p{Nd}-]+/gu)?.forEach((each) => used.add(each));
    note(JSON.stringify(users));
    const needed: Markup[] = [];
    for (const [reference, value] of this.all.toReversed()) {
      if (!used.has(reference)) continue;
      note(value);
      needed.unshift(markup("let", { name: reference.slice(1), value }));
    }
    return needed;
  }
}
