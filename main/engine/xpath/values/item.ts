import { mindGrowth, mindList } from "../../guard.js";
import { Kind, XNode } from "../../tree/node.js";
import type { Run } from "../context.js";
import { fail } from "../error.js";
import { type Atomic, Derived, Double, Float, type Integer, type QName, Untyped } from "./atomic.js";
import { caster, stringOf } from "./cast.js";
import { Decimal } from "./decimal.js";
import type { SequenceType } from "./sequence-type.js";
import { typeOf } from "./types.js";

export type Item = Atomic | XNode | XFunction;
/** Never changed once it has been handed on, so sequences can be shared. */
export type Sequence = readonly Item[];

export const EMPTY: readonly never[] = [];

export interface Signature {
  readonly parameters: readonly SequenceType[];
  readonly result: SequenceType;
}

/** A function item. Maps and arrays are functions too. */
export abstract class XFunction {
  abstract readonly arity: number;

  get name(): QName | undefined {
    return undefined;
  }

  /** Maps and arrays have none of their own. */
  get signature(): Signature | undefined {
    return undefined;
  }

  /** There are `arity` arguments. The function converts them to the types that it declares. */
  abstract call(args: readonly Sequence[], run: Run): Sequence;
}

export class XArray extends XFunction {
  readonly arity = 1;
  readonly size: number;

  /** Arrays that come from `append` share a store, which only the longest of them may grow. */
  constructor(
    private store: readonly Sequence[],
    private mayGrow = false,
  ) {
    super();
    this.size = store.length;
    mindGrowth(mayGrow ? 4 : 4 + this.size, this.size);
  }

  get members(): readonly Sequence[] {
    this.mayGrow = false;
    if (this.store.length > this.size) this.store = this.store.slice(0, this.size);
    return this.store;
  }

  /** Counts from 1. */
  get(position: number | bigint): Sequence {
    return position >= 1 && position <= this.size
      ? this.store[Number(position) - 1]
      : fail("FOAY0001", `An array of ${this.size} has no member ${position}.`);
  }

  append(member: Sequence): XArray {
    const store = this.mayGrow ? (this.store as Sequence[]) : this.store.slice(0, this.size);
    this.mayGrow = false;
    store.push(member);
    return new XArray(store, true);
  }

  call([argument]: readonly Sequence[]): Sequence {
    const values = atomize(argument);
    const key = values[0] instanceof Derived ? values[0].value : values[0];
    if (values.length === 1) {
      if (typeof key === "number" || typeof key === "bigint") return this.get(key);
      if (key instanceof Untyped) return this.get(caster("integer")(key) as Integer);
    }
    return fail("XPTY0004", `An array is looked up by one integer, not by ${describe(argument)}.`);
  }
}

export const isAtomic = (item: Item): item is Atomic =>
  typeof item !== "object" || !(item instanceof XNode || item instanceof XFunction);

export const typedValue = (node: XNode): Atomic =>
  node.kind <= Kind.Text ? new Untyped(node.stringValue) : node.stringValue;

/** Puts the members of arrays, at any depth, in their place. */
export function flatten(items: Sequence, into: Item[] = []): Item[] {
  for (const item of items) {
    if (item instanceof XArray) for (const member of item.members) flatten(member, into);
    else mindList(1, into.push(item));
  }
  return into;
}

export function atomize(items: Sequence, into: Atomic[] = []): Atomic[] {
  for (const item of items) {
    if (item instanceof XNode) into.push(typedValue(item));
    else if (!(item instanceof XFunction)) into.push(item);
    else if (item instanceof XArray) mindList(item.size, atomize(flatten([item]), into).length);
    else fail("FOTY0013", "A map or a function has no value of its own. Look up a key, or call it.");
  }
  return into;
}

/** As `fn:string` gives it. */
export function stringValue(item: Item): string {
  if (typeof item === "string") return item;
  if (item instanceof XNode) return item.stringValue;
  return item instanceof XFunction
    ? fail("FOTY0014", "A map, an array or a function has no string value.")
    : stringOf(item);
}

/** The effective boolean value. */
export function truthOf(items: Sequence): boolean {
  if (items.length <= 1 || items[0] instanceof XNode) return truthOfItem(items[0]);
  return fail("FORG0006", `${items.length} values are neither true nor false. Use exists(), some or every.`);
}

export function truthOfItem(item: Item | undefined): boolean {
  if (typeof item !== "object") return Boolean(item);
  if (item instanceof XNode) return true;
  if (item instanceof Untyped || item instanceof Double || item instanceof Float || item instanceof Derived) {
    return Boolean(item.value);
  }
  if (item instanceof Decimal) return !item.isZero();
  return fail("FORG0006", `Neither true nor false: ${describe([item])}. Compare it with something.`);
}

/** For an error's text: `the xs:string "abc"`, `3 items`. */
export function describe(items: Sequence): string {
  if (items.length !== 1) return items.length === 0 ? "an empty sequence" : `${items.length} items`;
  const [item] = items;
  if (item instanceof XNode) return item.name.lexical === "" ? "a node" : `the node ${item.name.lexical}`;
  if (item instanceof XFunction) return item instanceof XArray ? "an array" : item.signature ? "a function" : "a map";
  const text = stringOf(item);
  return `the xs:${typeOf(item)} "${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
}
