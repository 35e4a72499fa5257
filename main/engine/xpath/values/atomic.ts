/**
 * Atomic values. The common ones are JavaScript's own: a string is an `xs:string`, a boolean an `xs:boolean`, and a
 * number an `xs:integer`. That number is a safe integer and never -0; a bigint is used only beyond the safe range.
 */
import type { Name } from "../../tree/names.js";
import type { DateTime } from "./datetime.js";
import type { Decimal } from "./decimal.js";
import type { Duration } from "./duration.js";
import type { AtomicType } from "./types.js";

export class Double {
  constructor(readonly value: number) {}
}

/** Its value has been through `Math.fround`. */
export class Float {
  constructor(readonly value: number) {}
}

/** An `xs:untypedAtomic`: the value of a node. */
export class Untyped {
  constructor(readonly value: string) {}
}

/** An `xs:anyURI`, or a value of a type that is derived from `xs:string` or `xs:integer`. */
export class Derived {
  constructor(
    readonly type: AtomicType,
    readonly value: string | Integer,
  ) {}
}

export class QName implements Name {
  constructor(
    readonly uri: string,
    readonly local: string,
    readonly prefix = "",
  ) {}
}

export class Binary {
  constructor(
    readonly type: "hexBinary" | "base64Binary",
    readonly bytes: Uint8Array,
  ) {}
}

export type Integer = number | bigint;
export type Numeric = Integer | Decimal | Double | Float;
export type Atomic = string | boolean | Numeric | Untyped | Derived | DateTime | Duration | QName | Binary;
