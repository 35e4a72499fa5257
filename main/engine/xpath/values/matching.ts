/** Sequence types at run time: matching, subtypes and the function conversion rules. */
import { mindGrowth } from "../../guard.js";
import { KIND_NAMES, Kind, XNode } from "../../tree/node.js";
import type { Run } from "../context.js";
import { fail } from "../error.js";
import { type Atomic, Derived, Float, Untyped } from "./atomic.js";
import { caster } from "./cast.js";
import { type Item, type Sequence, type Signature, XArray, XFunction, atomize, describe, isAtomic } from "./item.js";
import { XMap } from "./map.js";
import type { ItemType, NodeType, SequenceType } from "./sequence-type.js";
import { type AtomicType, derivesFrom, typeOf } from "./types.js";

export const ANYTHING: SequenceType = { item: { type: "item" }, occurrence: "*" };

const atomic = (name: AtomicType): SequenceType => ({ item: { type: "atomic", name }, occurrence: "" });
const allowsNone = ({ item, occurrence }: SequenceType): boolean => !item || occurrence === "?" || occurrence === "*";
const allowsMany = ({ occurrence }: SequenceType): boolean => occurrence === "*" || occurrence === "+";

export function matchesType(items: Sequence, type: SequenceType): boolean {
  if (items.length === 0) return allowsNone(type);
  const wanted = type.item;
  if (!wanted || (items.length > 1 && !allowsMany(type))) return false;
  return wanted.type === "item" || items.every((item) => matchesItem(item, wanted));
}

export function matchesNode(node: XNode, { kind, uri, local, content, never }: NodeType): boolean {
  if (never || (kind !== undefined && node.kind !== kind)) return false;
  if ((local !== undefined && node.name.local !== local) || (uri !== undefined && node.name.uri !== uri)) return false;
  if (!content) return true;
  const children = node.children().filter((child) => child.kind === Kind.Element || child.kind === Kind.Text);
  return children.length === 1 && matchesNode(children[0], content);
}

function matchesItem(item: Item, type: ItemType): boolean {
  switch (type.type) {
    case "item":
      return true;
    case "node":
      return item instanceof XNode && matchesNode(item, type);
    case "atomic":
      return isAtomic(item) && derivesFrom(typeOf(item), type.name);
    case "array":
      return item instanceof XArray && item.members.every((member) => matchesType(member, type.member ?? ANYTHING));
    case "map": {
      const { key, value } = type;
      if (!(item instanceof XMap) || !key || !value) return item instanceof XMap;
      return [...item.entries()].every((entry) => derivesFrom(typeOf(entry[0]), key) && matchesType(entry[1], value));
    }
    case "function": {
      const { parameters, result } = type;
      if (!(item instanceof XFunction) || !parameters || !result) return item instanceof XFunction;
      if (item.signature) return isSubtypeOfItem({ type: "function", ...item.signature }, type);
      if (parameters.length !== 1) return false;
      if (item instanceof XArray) {
        return (
          isSubtype(parameters[0], atomic("integer")) && item.members.every((member) => matchesType(member, result))
        );
      }
      const values = [...(item as XMap).entries()].map(([, value]) => value);
      return (
        isSubtype(parameters[0], atomic("anyAtomicType")) &&
        [[], ...values].every((value) => matchesType(value, result))
      );
    }
  }
}

function isSubtype(a: SequenceType, b: SequenceType): boolean {
  if (allowsNone(a) && !allowsNone(b)) return false;
  if (!a.item) return true;
  return b.item !== undefined && (allowsMany(b) || !allowsMany(a)) && isSubtypeOfItem(a.item, b.item);
}

function isSubtypeOfItem(a: ItemType, b: ItemType): boolean {
  switch (b.type) {
    case "item":
      return true;
    case "atomic":
      return a.type === "atomic" && derivesFrom(a.name, b.name);
    case "node":
      return (
        a.type === "node" &&
        (["kind", "uri", "local"] as const).every((part) => b[part] === undefined || a[part] === b[part]) &&
        (!b.never || a.never === true) &&
        (!b.content || (a.content !== undefined && isSubtypeOfItem(a.content, b.content)))
      );
    case "array":
      return a.type === "array" && isSubtype(a.member ?? ANYTHING, b.member ?? ANYTHING);
    case "map":
      return (
        a.type === "map" &&
        derivesFrom(a.key ?? "anyAtomicType", b.key ?? "anyAtomicType") &&
        isSubtype(a.value ?? ANYTHING, b.value ?? ANYTHING)
      );
    case "function": {
      if (a.type !== "function" && a.type !== "map" && a.type !== "array") return false;
      if (!b.parameters || !b.result) return true;
      const { parameters, result } = a.type === "function" ? a : signatureOfContainer(a);
      if (!parameters || !result || parameters.length !== b.parameters.length) return false;
      return isSubtype(result, b.result) && b.parameters.every((parameter, at) => isSubtype(parameter, parameters[at]));
    }
  }
}

function signatureOfContainer(type: ItemType & { type: "map" | "array" }): Signature {
  if (type.type === "array") return { parameters: [atomic("integer")], result: type.member ?? ANYTHING };
  const value = type.value ?? ANYTHING;
  return { parameters: [atomic("anyAtomicType")], result: { ...value, occurrence: allowsMany(value) ? "*" : "?" } };
}

/** Casts an untyped value, and promotes numbers and URIs. Any other value is left for the caller to judge. */
export function promote(value: Atomic, type: AtomicType): Atomic {
  if (value instanceof Untyped) {
    if (type === "anyAtomicType" || type === "untypedAtomic") return value;
    if (type === "QName" || type === "NOTATION") fail("XPTY0117", `A node's text cannot stand for an xs:${type}.`);
    return caster(type === "numeric" ? "double" : type)(value);
  }
  if (type === "string") return value instanceof Derived && value.type === "anyURI" ? value.value : value;
  if (type !== "double" && type !== "float") return value;
  return derivesFrom(typeOf(value), "decimal") || value instanceof Float ? caster(type)(value) : value;
}

/** The function conversion rules. `role` starts the error's sentence: `The first argument of f()`. */
export function convert(items: Sequence, type: SequenceType, role: string, code = "XPTY0004"): Sequence {
  const wanted = type.item;
  let converted = items;
  if (wanted?.type === "atomic") converted = atomize(items).map((value) => promote(value, wanted.name));
  else if (wanted?.type === "function" && wanted.parameters && wanted.result) {
    const signature = { parameters: wanted.parameters, result: wanted.result };
    converted = items.map((item) =>
      item instanceof XFunction && item.arity === signature.parameters.length ? new Coerced(item, signature) : item,
    );
  }
  if (matchesType(converted, type)) return converted;
  const odd = wanted && allowsMany(type) ? converted.find((item) => !matchesItem(item, wanted)) : undefined;
  return mismatch(odd === undefined ? converted : [odd], type, role, code);
}

export function mismatch(items: Sequence, type: SequenceType, role: string, code = "XPTY0004"): never {
  const wanted =
    items.length > 1 && type.item && !allowsMany(type)
      ? `one ${typeText({ ...type, occurrence: "" })}`
      : typeText(type);
  return fail(code, `${role} must be ${wanted}, but is ${describe(items)}.`);
}

function typeText({ item, occurrence }: SequenceType): string {
  if (!item) return "empty-sequence()";
  if (item.type === "atomic") return `xs:${item.name}${occurrence}`;
  if (item.type === "item") return `item()${occurrence}`;
  if (item.type === "node")
    return `${item.kind === undefined ? "node" : KIND_NAMES[item.kind]}(${item.local ?? ""})${occurrence}`;
  return `${item.type}(${item.type === "function" && item.parameters ? item.parameters.map(typeText).join(", ") : "*"})${occurrence}`;
}

class Coerced extends XFunction {
  readonly arity: number;

  constructor(
    private readonly inner: XFunction,
    private readonly declared: Signature,
  ) {
    super();
    this.arity = inner.arity;
  }

  override get name(): XFunction["name"] {
    return this.inner.name;
  }

  override get signature(): Signature {
    return this.declared;
  }

  call(args: readonly Sequence[], run: Run): Sequence {
    const { parameters, result } = this.declared;
    const converted = args.map((arg, at) => convert(arg, parameters[at], "An argument of the function"));
    const items = this.inner.call(converted, run);
    mindGrowth(1 + items.length, 0);
    return convert(items, result, "The function's result");
  }
}
