import { Derived } from "../values/atomic.js";
import { compareValues } from "../values/compare.js";
import { EMPTY, type Item, type Sequence, truthOf } from "../values/item.js";
import { isNumeric, primitiveOf } from "../values/types.js";
import { type Code, type Frame, Uses } from "./code.js";

export type Selector = <T extends Item>(items: readonly T[], frame: Frame) => readonly T[];

/** Whether a predicate can depend on where an item stands, so that it needs the whole sequence. */
export const isPositional = ({ uses, sort }: Code): boolean =>
  (uses & Uses.Place) !== 0 || (sort !== "node" && sort !== "boolean" && sort !== "string");

/** The position that a predicate such as `[1]` asks for. */
export function fixedPosition({ constant }: Code): number | undefined {
  return constant?.length === 1 && typeof constant[0] === "number" ? constant[0] : undefined;
}

/** Calls `visit` for each item, with the frame's position and size set. */
export function withEachFocus<T>(items: readonly T[], frame: Frame, visit: (item: T, position: number) => void): void {
  const { position, size } = frame;
  try {
    for (let at = 0; at < items.length; at++) {
      frame.position = at + 1;
      frame.size = items.length;
      visit(items[at], at + 1);
    }
  } finally {
    frame.position = position;
    frame.size = size;
  }
}

export function selectorOf(predicate: Code): Selector {
  const { all, test } = predicate;
  if (!isPositional(predicate)) return (items, frame) => items.filter((item) => test(item, frame));
  if ((predicate.uses & Uses.Focus & ~Uses.Size) === 0) {
    // The same for every item, as in [1], [$i] and [last()].
    return (items, frame) => {
      if (items.length === 0) return items;
      const { size } = frame;
      frame.size = items.length;
      const value = all(items[0], frame);
      frame.size = size;
      if (typeof value[0] !== "number" || value.length > 1) return items.filter((_, at) => holds(value, at + 1));
      return value[0] >= 1 && value[0] <= items.length ? [items[value[0] - 1]] : EMPTY;
    };
  }
  return <T extends Item>(items: readonly T[], frame: Frame) => {
    const kept: T[] = [];
    withEachFocus(items, frame, (item, position) => {
      if (holds(all(item, frame), position)) kept.push(item);
    });
    return kept;
  };
}

function holds(value: Sequence, position: number): boolean {
  if (value.length !== 1) return truthOf(value);
  const only = value[0] instanceof Derived ? primitiveOf(value[0]) : value[0];
  if (typeof only === "number") return only === position;
  return isNumeric(only) ? compareValues(only, position, false, 0) === 0 : truthOf(value);
}
