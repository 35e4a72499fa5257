/** Evaluators that give an operand or an argument in the form that its user wants, with as few objects as can be. */
import { Kind, XNode } from "../../tree/node.js";
import { fail } from "../error.js";
import { type Atomic, Double, Untyped } from "../values/atomic.js";
import { number1, numberOf, string1, stringOf, toDouble } from "../values/cast.js";
import { type Item, type Sequence, XFunction, atomize, describe, isAtomic, typedValue } from "../values/item.js";
import { convert, matchesType, mismatch, promote } from "../values/matching.js";
import type { SequenceType } from "../values/sequence-type.js";
import { type AtomicType, derivesFrom, isNumeric, primitiveOf, typeOf } from "../values/types.js";
import { Sink } from "./axes.js";
import { type Code, type Evaluator, isAtomicSort, itemCode, one } from "./code.js";
import { Found, nodeIn, viaFinder } from "./finder.js";

const tooMany = (items: Sequence, role: string): never =>
  fail("XPTY0004", `${role} must be one value, but is ${describe(items)}. Pick one with [1], or use some or every.`);

/** At most one item. `role` starts the error's sentence. */
export function singleOf(code: Code, role: string): Evaluator<Item | undefined> {
  if (!code.many) return code.first;
  return viaFinder(code.route?.finder, undefined, nodeIn, onlyOf(code, role));
}

function onlyOf({ all, route }: Code, role: string): Evaluator<Item | undefined> {
  if (route?.isDirect) {
    const walk = route.walker();
    return (item, frame) => {
      const sink = new Sink(2, undefined);
      if (walk(item, frame, sink)) tooMany(all(item, frame), role);
      return sink.count === 0 ? undefined : (item as XNode).tree.node(sink.first);
    };
  }
  return (item, frame) => {
    const items = all(item, frame);
    return items.length > 1 ? tooMany(items, role) : items[0];
  };
}

/** At most one atomic value. */
export function atomOf(code: Code, role: string): Evaluator<Atomic | undefined> {
  if (isAtomicSort(code.sort)) return singleOf(code, role) as Evaluator<Atomic | undefined>;
  if (code.sort === "node" || !code.many) {
    const single = singleOf(code, role);
    const finder = code.route?.finder;
    return (item, frame) => {
      const found = finder ? finder(item) : Found.None;
      if (found >= 0) return new Untyped((item as XNode).tree.stringValue(found));
      const value = single(item, frame);
      if (value instanceof XNode) return typedValue(value);
      return value instanceof XFunction ? onlyAtom([value], role) : value;
    };
  }
  return (item, frame) => onlyAtom(code.all(item, frame), role);
}

function onlyAtom(items: Sequence, role: string): Atomic | undefined {
  const values = atomize(items);
  return values.length > 1 ? tooMany(values, role) : values[0];
}

export function atomsOf({ all, sort }: Code): Evaluator<readonly Atomic[]> {
  if (isAtomicSort(sort)) return all as Evaluator<readonly Atomic[]>;
  return (item, frame) => {
    const items = all(item, frame);
    // Passing the same array on lets a comparison recognise a code list.
    return sort !== "node" && items.every(isAtomic) ? items : atomize(items);
  };
}

/** XPath 1.0's `string()` of an item. */
export function text1(item: Item | undefined): string {
  if (typeof item === "string") return item;
  if (item instanceof XNode) return item.stringValue;
  if (item instanceof XFunction) return text1(atomize([item])[0]);
  return item === undefined ? "" : item instanceof Double ? string1(item.value) : stringOf(item);
}

/** XPath 1.0's `number()` of an item. */
export function numeric1(item: Item | undefined): number {
  if (typeof item === "number") return item;
  if (item instanceof XFunction) return numeric1(atomize([item])[0]);
  if (typeof item === "string" || item instanceof XNode || item instanceof Untyped) return number1(text1(item));
  return item === undefined ? NaN : numberOf(item);
}

/** In XPath 1.0, an argument that should be one item is cut to its first, and made a string or a number. */
export function compatible(code: Code, { item: wanted, occurrence }: SequenceType): Code {
  if (!wanted || occurrence === "*" || occurrence === "+") return code;
  const { first, uses } = code;
  const name = wanted.type === "atomic" ? wanted.name : undefined;
  if (name === "string") {
    return code.sort === "string" && !code.many && !code.optional
      ? code
      : itemCode(one("string"), uses, (item, frame) => text1(first(item, frame)));
  }
  if (name !== "double" && name !== "numeric")
    return code.many ? itemCode({ ...code, many: false }, uses, first) : code;
  return itemCode(one("number"), uses, (item, frame) => {
    const value = first(item, frame);
    return isNumeric(value) ? value : new Double(numeric1(value));
  });
}

/** An argument as `Native` in functions/define.ts describes it. */
export function nativeOf(code: Code, type: SequenceType, role: string): Evaluator<unknown> {
  const { item: wanted, occurrence } = type;
  const { all } = code;
  const name = wanted?.type === "atomic" ? wanted.name : undefined;
  if (occurrence === "*" || occurrence === "+") {
    if (occurrence === "*" && wanted?.type === "item") return all;
    if (occurrence === "*" && name === "anyAtomicType") return atomsOf(code);
    if (occurrence === "*" && name === "string" && code.sort === "string") return all;
    if (!name) return (item, frame) => convert(all(item, frame), type, role);
    return (item, frame) => convert(all(item, frame), type, role).map((value) => unboxed(value as Atomic, name));
  }
  const none = (): undefined => (occurrence === "?" ? undefined : mismatch([], type, role));
  if (name) return nativeAtom(code, name, type, role, none);
  const single = singleOf(code, role);
  const isAnyNode = wanted?.type === "node" && wanted.kind === undefined;
  return (item, frame) => {
    const value = single(item, frame);
    if (value === undefined) return none();
    if (isAnyNode ? value instanceof XNode : wanted?.type !== "function" && matchesType([value], type)) return value;
    return convert([value], type, role)[0];
  };
}

function nativeAtom(
  code: Code,
  name: AtomicType,
  type: SequenceType,
  role: string,
  none: () => undefined,
): Evaluator<unknown> {
  const isExact = code.sort === name && !code.many && (!code.optional || type.occurrence === "?");
  if (isExact) return code.first;
  const checked = (value: Atomic | undefined): unknown => {
    if (value === undefined) return none();
    const promoted = promote(value, name);
    return derivesFrom(typeOf(promoted), name) ? unboxed(promoted, name) : mismatch([value], type, role);
  };
  if (name === "string" && (code.sort === "node" || !code.many)) {
    const single = singleOf(code, role);
    const finder = code.route?.finder;
    return (item, frame) => {
      const found = finder ? finder(item) : Found.None;
      if (found >= 0) return (item as XNode).tree.stringValue(found);
      const value = single(item, frame);
      if (value instanceof XNode) return value.stringValue;
      if (typeof value === "string") return value;
      return checked(value instanceof XFunction ? onlyAtom([value], role) : value);
    };
  }
  const atom = atomOf(code, role);
  if (name === "anyAtomicType") return type.occurrence === "?" ? atom : (item, frame) => atom(item, frame) ?? none();
  return (item, frame) => {
    const value = atom(item, frame);
    if (name === "numeric" && isNumeric(value)) return value;
    return name === "double" && isNumeric(value) ? toDouble(value) : checked(value);
  };
}

function unboxed(value: Atomic, name: AtomicType): unknown {
  if (name === "anyAtomicType") return value;
  return name === "double" ? (value as Double).value : primitiveOf(value);
}

/** Whether a node's typed value is untyped, as opposed to a string. */
export const isUntypedKind = (kind: Kind): boolean => kind <= Kind.Text;
