import { joinEach } from "../../guard.js";
import { fail } from "../error.js";
import type { Integer } from "../values/atomic.js";
import { flatten, XArray } from "../values/item.js";
import { type BuiltIn, define } from "./define.js";
import { CALLS } from "./higher-order.js";
import { defineSort } from "./sort.js";

/** The offset of a position, which may be `beyond` places past the last member. */
function offsetOf({ members }: XArray, position: Integer, beyond = 0): number {
  return position >= 1 && position <= members.length + beyond
    ? Number(position) - 1
    : fail("FOAY0001", `An array of ${members.length} has no position ${position}.`);
}

function subarray(array: XArray, start: Integer, length: Integer): XArray {
  const from = offsetOf(array, start, 1);
  if (length < 0) fail("FOAY0002", `A subarray cannot have the length ${length}.`);
  return new XArray(array.members.slice(from, offsetOf(array, from + Number(length) + 1, 1)));
}

const ARRAY = "array(*)";
const BINARY = "function(item()*, item()*) as item()*";

export const arrayFunctions: readonly BuiltIn[] = [
  define("array:size", [ARRAY], "xs:integer", ({ size }) => size),
  define("array:get", [ARRAY, "xs:integer"], "item()*", (array, position) => array.get(position)),
  define(
    "array:put",
    [ARRAY, "xs:integer", "item()*"],
    ARRAY,
    (array, position, member) => new XArray(array.members.with(offsetOf(array, position), member)),
  ),
  define("array:append", [ARRAY, "item()*"], ARRAY, (array, member) => array.append(member)),
  define(
    "array:subarray",
    [ARRAY, "xs:integer"],
    ARRAY,
    (array, start) => new XArray(array.members.slice(offsetOf(array, start, 1))),
  ),
  define("array:subarray", [ARRAY, "xs:integer", "xs:integer"], ARRAY, subarray),
  define("array:remove", [ARRAY, "xs:integer*"], ARRAY, (array, positions) => {
    const removed = new Set(positions.map((position) => offsetOf(array, position)));
    return new XArray(array.members.filter((_, at) => !removed.has(at)));
  }),
  define(
    "array:insert-before",
    [ARRAY, "xs:integer", "item()*"],
    ARRAY,
    (array, position, member) => new XArray(array.members.toSpliced(offsetOf(array, position, 1), 0, member)),
  ),
  define("array:head", [ARRAY], "item()*", (array) => array.get(1)),
  define("array:tail", [ARRAY], ARRAY, (array) => new XArray(array.members.slice(offsetOf(array, 1) + 1))),
  define("array:reverse", [ARRAY], ARRAY, ({ members }) => new XArray(members.toReversed())),
  define("array:join", ["array(*)*"], ARRAY, (arrays) => new XArray(joinEach(arrays, ({ members }) => members))),
  define("array:flatten", ["item()*"], "item()*", (items) => flatten(items)),
  define(
    "array:for-each",
    [ARRAY, "function(item()*) as item()*"],
    ARRAY,
    ({ members }, action, run) => new XArray(members.map((member) => action.call([member], run))),
    CALLS,
  ),
  define(
    "array:filter",
    [ARRAY, "function(item()*) as xs:boolean"],
    ARRAY,
    ({ members }, test, run) => new XArray(members.filter((member) => test.call([member], run)[0] === true)),
    CALLS,
  ),
  define(
    "array:fold-left",
    [ARRAY, "item()*", BINARY],
    "item()*",
    ({ members }, zero, action, run) => members.reduce((sum, member) => action.call([sum, member], run), zero),
    CALLS,
  ),
  define(
    "array:fold-right",
    [ARRAY, "item()*", BINARY],
    "item()*",
    ({ members }, zero, action, run) => members.reduceRight((sum, member) => action.call([member, sum], run), zero),
    CALLS,
  ),
  define(
    "array:for-each-pair",
    [ARRAY, ARRAY, BINARY],
    ARRAY,
    ({ members: left }, { members: right }, action, run) =>
      new XArray(left.slice(0, right.length).map((member, at) => action.call([member, right[at]], run))),
    CALLS,
  ),
  ...defineSort(
    "array:sort",
    ARRAY,
    "item()*",
    ({ members }) => members,
    (members) => new XArray(members),
  ),
];
