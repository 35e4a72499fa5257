/** How a built-in function is declared. Its signature is text, from which its implementation's types follow. */
import type { XNode } from "../../tree/node.js";
import type { Run, Statics } from "../context.js";
import type { Atomic, Binary, Integer, Numeric, QName } from "../values/atomic.js";
import type { DateTime } from "../values/datetime.js";
import type { Decimal } from "../values/decimal.js";
import type { Duration } from "../values/duration.js";
import type { Item, XArray, XFunction } from "../values/item.js";
import type { XMap } from "../values/map.js";

/** An argument of a derived type arrives as its base type, and a double as a bare number. */
interface NativeItems {
  "item()": Item;
  "node()": XNode;
  "element()": XNode;
  "document-node()": XNode;
  "map(*)": XMap;
  "array(*)": XArray;
  "xs:anyAtomicType": Atomic;
  "xs:string": string;
  "xs:boolean": boolean;
  "xs:double": number;
  "xs:integer": Integer;
  "xs:decimal": Integer | Decimal;
  "xs:numeric": Numeric;
  "xs:QName": QName;
  "xs:base64Binary": Binary;
  "xs:date": DateTime;
  "xs:time": DateTime;
  "xs:dateTime": DateTime;
  "xs:dateTimeStamp": DateTime;
  "xs:duration": Duration;
  "xs:dayTimeDuration": Duration;
  "xs:yearMonthDuration": Duration;
}

type NativeItem<T extends string> = T extends keyof NativeItems
  ? NativeItems[T]
  : T extends `xs:${string}`
    ? Atomic
    : Item;

/** `?` gives `undefined` for the empty sequence, and `*` and `+` give an array. */
export type Native<T extends string> = T extends `function(${string}) as ${string}` | "function(*)"
  ? XFunction
  : T extends `${infer Base}?`
    ? NativeItem<Base> | undefined
    : T extends `${infer Base}*` | `${infer Base}+`
      ? readonly NativeItem<Base>[]
      : NativeItem<T>;

type Natives<P> = P extends readonly [infer First extends string, ...infer Rest]
  ? [Native<First>, ...Natives<Rest>]
  : [];

export interface Traits {
  /** The last argument may be left out, and is then `.` or `string(.)`. */
  readonly implicit?: "item" | "string";
  /** The last parameter repeats without limit. The implementation gets just the arguments. */
  readonly variadic?: boolean;
  /** It reads the `Run`, builds nodes or has an effect, so a call cannot be worked out once and for all. */
  readonly dynamic?: boolean;
}

export interface BuiltIn extends Traits {
  /** With a standard prefix: `fn:substring`, `map:get`. */
  readonly name: string;
  readonly parameters: readonly string[];
  readonly result: string;
  readonly implementation: (...args: unknown[]) => unknown;
}

/** Declares one arity. The arguments have been converted and checked; the run and the statics follow them. */
export function define<const P extends readonly string[], R extends string>(
  name: string,
  parameters: P,
  result: R,
  implementation: (...args: [...Natives<P>, run: Run, statics: Statics]) => Native<R>,
  traits: Traits = {},
): BuiltIn {
  return { name, parameters, result, implementation: implementation as BuiltIn["implementation"], ...traits };
}
