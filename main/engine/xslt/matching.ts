/** Matching one item against a pattern, and telling keys apart. */
import { Kind, XNode } from "../tree/node.js";
import { type Evaluator, Frame } from "../xpath/compile/code.js";
import type { Alternative } from "../xpath/compile/pattern.js";
import { XPathError } from "../xpath/error.js";
import type { Collation } from "../xpath/functions/collation.js";
import { type Atomic, Double, Float, Untyped } from "../xpath/values/atomic.js";
import { sameKey } from "../xpath/values/compare.js";
import { Decimal } from "../xpath/values/decimal.js";
import type { Item } from "../xpath/values/item.js";
import { shortestFloat } from "../xpath/values/lexical.js";
import { primitiveOf } from "../xpath/values/types.js";

/** A pattern of the form `.[…]` has a `filter`, which gives the item if it matches, even if it is no node. */
export type Pattern = readonly (Alternative & { readonly filter?: Evaluator<Item | undefined> })[];

/** An error in a pattern means that the item does not match. */
export function isMatch({ matches, filter }: Pattern[number], item: Item, { run, locals }: Frame): boolean {
  try {
    const frame = new Frame(run, item, locals);
    if (item instanceof XNode && item.kind !== Kind.Namespace) return matches(item.tree, item.index, frame);
    return filter?.(item, frame) !== undefined;
  } catch (error) {
    if (error instanceof XPathError && error.code !== "XTDE0640") return false;
    throw error;
  }
}

export const matchesAny = (pattern: Pattern, item: Item, frame: Frame): boolean =>
  pattern.some((alternative) => isMatch(alternative, item, frame));

/** The same for values that `eq` holds equal, as 0.1 and 0.1e0 are. */
export function equalityKey(value: Atomic): unknown {
  const isFraction = (value instanceof Double || value instanceof Float) && Math.abs(value.value % 1) > 0;
  if (!isFraction) return sameKey(value);
  return sameKey(Decimal.shortest(value instanceof Float ? shortestFloat(value.value) : value.value));
}

/** Gives the values that a collation holds equal the same key. */
export function collatedKeys({ fold, compare }: Collation): (value: Atomic) => unknown {
  const seen: string[] = [];
  const standIn = (text: string): string =>
    seen.find((other) => compare(other, text) === 0) ?? seen[seen.push(text) - 1];
  return (value) => {
    const text = value instanceof Untyped ? value.value : primitiveOf(value);
    return equalityKey(typeof text === "string" ? (fold ?? standIn)(text) : value);
  };
}

export const compositeKey = (values: readonly Atomic[], keyOf = equalityKey): string =>
  JSON.stringify(values.map(keyOf).map((key) => `${typeof key} ${String(key)}`));
