import type { Name } from "../../tree/names.js";
import { Kind } from "../../tree/node.js";
import type { Statics } from "../context.js";
import { fail } from "../error.js";
import { XS, nameKey } from "../namespaces.js";
import type { Expr, ItemTypeSyntax, NodeTest, TypeSyntax, WrittenName } from "../syntax/ast.js";
import type { Signature } from "../values/item.js";
import type { ItemType, NodeType, SequenceType } from "../values/sequence-type.js";
import { type AtomicType, isAtomicType } from "../values/types.js";
import type { Code } from "./code.js";
import type { Features } from "./features.js";
import type { Alternative } from "./pattern.js";

/** A function of one arity, as the compiler sees it. */
export interface Callable {
  readonly signature: Signature;
  /** The arguments have not been converted yet. */
  compile(args: readonly Code[], scope: Scope): Code;
}

/** What the scopes of one static context have compiled, by text. Nothing in it names a variable or a declaration. */
export interface Shared {
  readonly features: Features;
  readonly codes: Map<string, Code>;
  readonly patterns: Map<string, readonly Alternative[]>;
}

/** The static context. */
export interface Scope extends Statics {
  /** By `nameKey`. */
  readonly variable?: (key: string) => Code | undefined;
  /** Functions beyond XPath's own. */
  readonly callable?: (uri: string, local: string, arity: number) => Callable | undefined;
  /** Scopes that share this must differ only in their variables and their own functions. */
  readonly shared?: Shared;
  /** Takes no shortcuts, and gives each dynamic error its span. */
  readonly plain?: boolean;
}

/** The state of compiling one expression, at one place in it. */
export interface Compiler {
  readonly scope: Scope;
  compile(expr: Expr): Code;
  /** The same code for the same text, where that is safe. */
  predicate(expr: Expr): Code;
  /** Reserves places in the frame's slots, and gives the first. */
  reserve(count: number): number;
  /** A compiler for the part of the expression that sees this variable. */
  binding(name: WrittenName, code: Code): Compiler;
}

export function resolveName(name: WrittenName, { namespaces }: Statics, unprefixed = ""): Name {
  const { prefix, local } = name;
  const uri = name.uri ?? (prefix === "" ? unprefixed : namespaces.get(prefix));
  if (uri !== undefined) return { uri, local, prefix };
  return fail(
    "XPST0081",
    `The prefix "${prefix}" is not declared. Add an <ns prefix="${prefix}" uri="…"/> for it.`,
    name,
  );
}

export function variableKey(name: WrittenName, statics: Statics): string {
  const { uri, local } = resolveName(name, statics);
  return nameKey(uri, local);
}

export const written = ({ prefix, local, uri }: WrittenName): string =>
  uri === undefined ? `${prefix}${prefix && ":"}${local}` : `Q{${uri}}${local}`;

/** The local name of a type of XML Schema, or "" for any other. */
export function schemaTypeName(name: WrittenName, statics: Statics): string {
  const { uri, local } = resolveName(name, statics, statics.namespaces.get(""));
  return uri === XS ? local : "";
}

function resolveAtomicType(name: WrittenName, statics: Statics): AtomicType {
  const local = schemaTypeName(name, statics);
  return isAtomicType(local)
    ? local
    : fail("XPST0051", `${written(name)} is not an atomic type, as xs:string is.`, name);
}

const UNTYPED = {
  element: ["untyped", "anyType"],
  attribute: ["untypedAtomic", "anyAtomicType", "anySimpleType", "anyType"],
};
const OTHER_TYPES = [...UNTYPED.element, ...UNTYPED.attribute, "NMTOKENS", "IDREFS", "ENTITIES"];

export function resolveNodeTest(
  { kind, name, annotation, content, needsSchema }: NodeTest,
  statics: Statics,
): NodeType {
  const unprefixed = kind === Kind.Element ? statics.namespaces.get("") : "";
  const uri = !name || name.prefix === "*" ? undefined : resolveName(name, statics, unprefixed).uri;
  if (name && needsSchema) fail("XPST0008", `No schema declares ${written(name)}: schemas are not read.`, name);
  let never = false;
  if (annotation) {
    const type = schemaTypeName(annotation, statics);
    if (!isAtomicType(type) && !OTHER_TYPES.includes(type))
      fail("XPST0008", `${written(annotation)} is not a type.`, annotation);
    never = !(kind === Kind.Element ? UNTYPED.element : UNTYPED.attribute).includes(type);
  }
  const local = name?.local === "*" ? undefined : name?.local;
  return { type: "node", kind, uri, local, never, content: content && resolveNodeTest(content, statics) };
}

export function resolveType({ item, occurrence }: TypeSyntax, statics: Statics): SequenceType {
  return { item: item && resolveItemType(item, statics), occurrence };
}

function resolveItemType(item: ItemTypeSyntax, statics: Statics): ItemType {
  const inner = (type: TypeSyntax | undefined): SequenceType | undefined => type && resolveType(type, statics);
  switch (item.type) {
    case "item":
      return item;
    case "node":
      return resolveNodeTest(item, statics);
    case "atomic":
      return { type: "atomic", name: resolveAtomicType(item.name, statics) };
    case "function":
      return {
        type: "function",
        parameters: item.parameters?.map((type) => resolveType(type, statics)),
        result: inner(item.result),
      };
    case "map":
      return { type: "map", key: item.key && resolveAtomicType(item.key, statics), value: inner(item.value) };
    case "array":
      return { type: "array", member: inner(item.member) };
  }
}
