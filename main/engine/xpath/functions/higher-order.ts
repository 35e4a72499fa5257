import { joinEach } from "../../guard.js";
import { fail } from "../error.js";
import { defineSort } from "./sort.js";
import { type BuiltIn, define } from "./define.js";

/** The function that is passed in may read the run or build nodes. */
export const CALLS = { dynamic: true };

export const higherOrderFunctions: readonly BuiltIn[] = [
  define("fn:function-name", ["function(*)"], "xs:QName?", (action) => action.name),
  define("fn:function-arity", ["function(*)"], "xs:integer", (action) => action.arity),
  define(
    "fn:for-each",
    ["item()*", "function(item()) as item()*"],
    "item()*",
    (items, action, run) => joinEach(items, (item) => action.call([[item]], run)),
    CALLS,
  ),
  define(
    "fn:filter",
    ["item()*", "function(item()) as xs:boolean"],
    "item()*",
    (items, test, run) => items.filter((item) => test.call([[item]], run)[0] === true),
    CALLS,
  ),
  define(
    "fn:fold-left",
    ["item()*", "item()*", "function(item()*, item()) as item()*"],
    "item()*",
    (items, zero, action, run) => items.reduce((sum: typeof zero, item) => action.call([sum, [item]], run), zero),
    CALLS,
  ),
  define(
    "fn:fold-right",
    ["item()*", "item()*", "function(item(), item()*) as item()*"],
    "item()*",
    (items, zero, action, run) => items.reduceRight((sum: typeof zero, item) => action.call([[item], sum], run), zero),
    CALLS,
  ),
  define(
    "fn:for-each-pair",
    ["item()*", "item()*", "function(item(), item()) as item()*"],
    "item()*",
    (left, right, action, run) =>
      joinEach(left.slice(0, right.length).keys(), (at) => action.call([[left[at]], [right[at]]], run)),
    CALLS,
  ),
  define(
    "fn:apply",
    ["function(*)", "array(*)"],
    "item()*",
    (action, { members }, run) =>
      action.arity === members.length
        ? action.call(members, run)
        : fail("FOAP0001", `The function takes ${action.arity} arguments, but the array has ${members.length}.`),
    CALLS,
  ),
  ...defineSort(
    "fn:sort",
    "item()*",
    "item()",
    (items) => items.map((item) => [item]),
    (members) => members.flat(),
  ),
];
