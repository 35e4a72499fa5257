import { mindGrowth } from "../../guard.js";
import { fail } from "../error.js";
import { describe, EMPTY, type Sequence } from "../values/item.js";
import { type BuiltIn, define } from "./define.js";

/** Gives a new sequence back, if there is room for another like it. */
function made(items: Sequence): Sequence {
  mindGrowth(items.length >> 2, 0);
  return items;
}

/** The items from position `start` up to but without `end`, counting from 1. */
const subsequence = (items: Sequence, start: number, end: number): Sequence =>
  start < end && end > 1 ? made(items.slice(Math.max(start - 1, 0), end - 1)) : EMPTY;

export const sequenceFunctions: readonly BuiltIn[] = [
  define("fn:head", ["item()*"], "item()?", (items) => items[0]),
  define("fn:tail", ["item()*"], "item()*", (items) => made(items.slice(1))),
  define("fn:reverse", ["item()*"], "item()*", (items) => made(items.toReversed())),
  define("fn:unordered", ["item()*"], "item()*", (items) => items),
  define("fn:insert-before", ["item()*", "xs:integer", "item()*"], "item()*", (items, position, inserts) => {
    const at = Math.max(Number(position) - 1, 0);
    mindGrowth(items.length + inserts.length);
    return items.slice(0, at).concat(inserts, items.slice(at));
  }),
  define("fn:remove", ["item()*", "xs:integer"], "item()*", (items, position) =>
    position < 1 ? items : made(items.toSpliced(Number(position) - 1, 1)),
  ),
  define("fn:subsequence", ["item()*", "xs:double"], "item()*", (items, start) =>
    subsequence(items, Math.round(start), Infinity),
  ),
  define("fn:subsequence", ["item()*", "xs:double", "xs:double"], "item()*", (items, start, length) =>
    subsequence(items, Math.round(start), Math.round(start) + Math.round(length)),
  ),
  define("fn:zero-or-one", ["item()*"], "item()?", (items) =>
    items.length <= 1 ? items[0] : fail("FORG0003", `zero-or-one() was given ${describe(items)}.`),
  ),
  define("fn:one-or-more", ["item()*"], "item()+", (items) =>
    items.length >= 1 ? items : fail("FORG0004", "one-or-more() was given an empty sequence."),
  ),
  define("fn:exactly-one", ["item()*"], "item()", (items) =>
    items.length === 1 ? items[0] : fail("FORG0005", `exactly-one() was given ${describe(items)}.`),
  ),
];
