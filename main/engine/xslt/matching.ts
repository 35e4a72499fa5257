/** Matching one item against a pattern, and telling keys apart. */
import { XNode } from "../tree/node.js";
import { Frame } from "../xpath/compile/code.js";
import type { Alternative } from "../xpath/compile/pattern.js";
import { XPathError } from "../xpath/error.js";
import { type Atomic, Double, Float } from "../xpath/values/atomic.js";
import { caster, stringOf } from "../xpath/values/cast.js";
import { sameKey } from "../xpath/values/compare.js";
import type { Item } from "../xpath/values/item.js";

/** An error in a pattern means that the item does not match. */
export function isMatch({ matches }: Alternative, item: Item, { run, locals }: Frame): boolean {
  try {
    return item instanceof XNode && matches(item.tree, item.index, new Frame(run, item, locals));
  } catch (error) {
    if (error instanceof XPathError && error.code !== "XTDE0640") return false;
    throw error;
  }
}

export const matchesAny = (pattern: readonly Alternative[], item: Item, frame: Frame): boolean =>
  pattern.some((alternative) => isMatch(alternative, item, frame));

/** The same for values that `eq` holds equal, as 0.1 and 0.1e0 are. */
export function equalityKey(value: Atomic): unknown {
  const isFraction = (value instanceof Double || value instanceof Float) && value.value % 1 !== 0;
  const text = isFraction ? stringOf(value) : "";
  return sameKey(/^-?[\d.]+$/.test(text) ? caster("decimal")(text) : value);
}

export const compositeKey = (values: readonly Atomic[], keyOf = equalityKey): string =>
  JSON.stringify(values.map(keyOf).map((key) => `${typeof key} ${String(key)}`));
