import { joinEach, mindList } from "../../guard.js";
import { fail } from "../error.js";
import type { Atomic } from "../values/atomic.js";
import { describe, EMPTY, type Sequence, XArray } from "../values/item.js";
import { XMap } from "../values/map.js";
import { type BuiltIn, define } from "./define.js";
import { CALLS } from "./higher-order.js";
import { choiceOption } from "./options.js";

function merge(maps: readonly XMap[], options?: XMap): XMap {
  const duplicates = choiceOption(options, "duplicates", ["use-first", "use-last", "use-any", "combine", "reject"]);
  const choose = (key: Atomic, first: Sequence, second: Sequence): Sequence => {
    if (duplicates === "reject") fail("FOJS0003", `Two of the maps have the same key: ${describe([key])}.`);
    return duplicates === "combine"
      ? joinEach([first, second], (items) => items)
      : duplicates === "use-last"
        ? second
        : first;
  };
  // A fold adds a little to a growing map, on either side. That map is built on, not copied.
  const total = maps.reduce((sum, { size }) => sum + size, 0);
  const large = maps.findIndex(({ size }) => size > 16 && size > total * 0.9);
  if (large < 0)
    return XMap.of(
      joinEach(maps, (map) => [...map.entries()]),
      choose,
    );
  let merged = maps[large];
  const add = (map: XMap, earlier: boolean): void => {
    for (const [key, value] of map.entries()) {
      const old = merged.get(key);
      const chosen = !old ? value : earlier ? choose(key, value, old) : choose(key, old, value);
      if (chosen !== old) merged = merged.put(key, chosen);
    }
  };
  for (const map of maps.slice(0, large).reverse()) add(map, true);
  for (const map of maps.slice(large + 1)) add(map, false);
  return merged;
}

function find(items: Sequence, key: Atomic, found: Sequence[]): Sequence[] {
  for (const item of items) {
    if (item instanceof XArray) for (const member of item.members) find(member, key, found);
    else if (item instanceof XMap) {
      const own = item.get(key);
      if (own) mindList(1, found.push(own));
      for (const [, value] of item.entries()) find(value, key, found);
    }
  }
  return found;
}

const KEY = "xs:anyAtomicType";

export const mapFunctions: readonly BuiltIn[] = [
  define("map:merge", ["map(*)*"], "map(*)", (maps) => merge(maps)),
  define("map:merge", ["map(*)*", "map(*)"], "map(*)", merge),
  define("map:size", ["map(*)"], "xs:integer", (map) => map.size),
  define("map:keys", ["map(*)"], "xs:anyAtomicType*", (map) => Array.from(map.entries(), ([key]) => key)),
  define("map:contains", ["map(*)", KEY], "xs:boolean", (map, key) => map.get(key) !== undefined),
  define("map:get", ["map(*)", KEY], "item()*", (map, key) => map.get(key) ?? EMPTY),
  define("map:find", ["item()*", KEY], "array(*)", (items, key) => new XArray(find(items, key, []))),
  define("map:put", ["map(*)", KEY, "item()*"], "map(*)", (map, key, value) => map.put(key, value)),
  define("map:entry", [KEY, "item()*"], "map(*)", (key, value) => XMap.of([[key, value]])),
  define("map:remove", ["map(*)", "xs:anyAtomicType*"], "map(*)", (map, keys) =>
    keys.reduce((rest: XMap, key) => rest.remove(key), map),
  ),
  define(
    "map:for-each",
    ["map(*)", "function(xs:anyAtomicType, item()*) as item()*"],
    "item()*",
    (map, action, run) => joinEach(map.entries(), ([key, value]) => action.call([[key], value], run)),
    CALLS,
  ),
];
