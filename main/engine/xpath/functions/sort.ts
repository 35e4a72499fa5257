import { mindGrowth } from "../../guard.js";
import type { Run } from "../context.js";
import type { Atomic } from "../values/atomic.js";
import { compareValues, isNotANumber } from "../values/compare.js";
import { atomize, type Sequence, XArray, type XFunction } from "../values/item.js";
import { CODEPOINT, type Collation, collationOf } from "./collation.js";
import { type BuiltIn, define, type Native } from "./define.js";

function compareKeys(a: readonly Atomic[], b: readonly Atomic[], { compare }: Collation, timezone: number): number {
  for (let at = 0; at < a.length && at < b.length; at++) {
    const order = compareValues(a[at], b[at], true, timezone, compare);
    const settled = Number.isNaN(order) ? Number(isNotANumber(b[at])) - Number(isNotANumber(a[at])) : order;
    if (settled !== 0) return settled;
  }
  return a.length - b.length;
}

const sizeOf = (input: unknown): number => (input instanceof XArray ? input.size : (input as Sequence).length);

/** Declares the three arities of `fn:sort` or `array:sort`, which differ in how they take their input apart. */
export function defineSort<T extends string>(
  name: string,
  type: T,
  keyParameter: string,
  split: (input: Native<T>) => readonly Sequence[],
  join: (members: Sequence[]) => Native<T>,
): BuiltIn[] {
  const sort = (input: Native<T>, collation: Collation, run: Run, keyOf?: XFunction): Native<T> => {
    mindGrowth(8 * sizeOf(input), 0);
    return join(
      split(input)
        .map((member) => ({ member, key: atomize(keyOf ? keyOf.call([member], run) : member) }))
        .sort((a, b) => compareKeys(a.key, b.key, collation, run.timezone))
        .map(({ member }) => member),
    );
  };
  const traits = { dynamic: true };
  return [
    define(name, [type], type, (input, run) => sort(input, CODEPOINT, run), traits),
    define(
      name,
      [type, "xs:string?"],
      type,
      (input, uri, run, statics) => sort(input, collationOf(uri, statics), run),
      traits,
    ),
    define(
      name,
      [type, "xs:string?", `function(${keyParameter}) as xs:anyAtomicType*`],
      type,
      (input, uri, keyOf, run, statics) => sort(input, collationOf(uri, statics), run, keyOf),
      traits,
    ),
  ];
}
