/** Building maps and arrays, and looking into them. */
import { joinEach } from "../../guard.js";
import { fail } from "../error.js";
import type { ExprOf } from "../syntax/ast.js";
import type { Atomic } from "../values/atomic.js";
import { type Item, type Sequence, XArray, describe } from "../values/item.js";
import { XMap } from "../values/map.js";
import { type Code, Uses, itemCode, many, one, sequenceCode, usesOf } from "./code.js";
import { atomOf, atomsOf } from "./operands.js";
import type { Compiler } from "./scope.js";

export function compileMap({ entries }: ExprOf<"map">, compiler: Compiler): Code {
  const codes = entries.map((entry) => entry.map((part) => compiler.compile(part)));
  const parts = codes.map(([key, value]) => ({ key: atomOf(key, "A map's key"), value: value.all }));
  return itemCode(one("item"), usesOf(...codes.flat()), (item, frame) => {
    const map = XMap.of(
      parts.map(({ key, value }): [Atomic, Sequence] => [
        key(item, frame) ?? fail("XPTY0004", "A map's key must be one value, but is empty."),
        value(item, frame),
      ]),
    );
    return map.size === parts.length ? map : fail("XQDY0137", "This map has the same key twice.");
  });
}

export function compileArray(expr: ExprOf<"square-array" | "curly-array">, compiler: Compiler): Code {
  if (expr.type === "curly-array") {
    const { all, uses } = compiler.compile(expr.content);
    return itemCode(one("item"), uses, (item, frame) => new XArray(all(item, frame).map((member) => [member])));
  }
  const members = expr.members.map((member) => compiler.compile(member));
  return itemCode(
    one("item"),
    usesOf(...members),
    (item, frame) => new XArray(members.map(({ all }) => all(item, frame))),
  );
}

export function compileLookup(expr: ExprOf<"lookup">, compiler: Compiler): Code {
  const base = compiler.compile(expr.base);
  const key = expr.key && compiler.compile(expr.key);
  const keys = key && atomsOf(key);
  return sequenceCode(many("item"), base.uses | (key?.uses ?? Uses.Nothing), (item, frame) =>
    joinEach(base.all(item, frame), (container): readonly Item[] => {
      if (!(container instanceof XMap || container instanceof XArray)) {
        return fail("XPTY0004", `"?" looks into a map or an array, not into ${describe([container])}.`);
      }
      if (keys) return joinEach(keys(item, frame), (value) => container.call([[value]]));
      return container instanceof XArray
        ? joinEach(container.members, (member) => member)
        : joinEach(container.entries(), ([, value]) => value);
    }),
  );
}
