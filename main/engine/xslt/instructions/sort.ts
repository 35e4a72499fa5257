import type { XNode } from "../../tree/node.js";
import { type Evaluator, type Frame, contextCode } from "../../xpath/compile/code.js";
import { fail } from "../../xpath/error.js";
import { collationOf } from "../../xpath/functions/collation.js";
import { type Atomic, Double } from "../../xpath/values/atomic.js";
import { numberOf, stringOf } from "../../xpath/values/cast.js";
import { isNotANumber, tryCompare } from "../../xpath/values/compare.js";
import { type Item, atomize, describe } from "../../xpath/values/item.js";
import { forEachFocus, toCode } from "../instruction.js";
import { Wanted } from "../output.js";
import type { Site } from "../site.js";
import { childrenNamed, significant } from "../syntax.js";
import { selectOrBody } from "./content.js";

type Key = Atomic | undefined;

interface Order {
  readonly keyOf: Evaluator<Key>;
  readonly compare: (a: Key, b: Key) => number;
}

/** `enter` sets up what a key needs beyond the focus. */
export type Sorter = <T>(
  members: readonly T[],
  item: Item | undefined,
  frame: Frame,
  focusOf: (member: T) => Item,
  enter?: (member: T) => void,
) => readonly T[];

/** Sorts as the `xsl:sort` children of an element say, if it has any. */
export function sorterOf(element: XNode, site: Site): Sorter {
  const specifications = childrenNamed(element, "sort").map((sort) => orderOf(sort, site));
  if (specifications.length === 0) return (members) => members;
  return <T>(...[members, item, frame, focusOf, enter]: SorterArguments<T>) => {
    const orders = specifications.map((order) => order(item, frame));
    const rows: { member: T; keys: Key[] }[] = [];
    forEachFocus(members, frame, focusOf, (focus, member) => {
      enter?.(member);
      rows.push({ member, keys: orders.map(({ keyOf }) => keyOf(focus, frame)) });
    });
    rows.sort((a, b) => orders.reduce((order, { compare }, at) => order || compare(a.keys[at], b.keys[at]), 0));
    return rows.map(({ member }) => member);
  };
}

type SorterArguments<T> = [readonly T[], Item | undefined, Frame, (member: T) => Item, ((member: T) => void)?];

/** The empty sequence comes first, and then NaN. */
const rankOf = (key: Key): number => (key === undefined ? 0 : isNotANumber(key) ? 1 : 2);

function orderOf(sort: XNode, site: Site): Evaluator<Order> {
  const hasKey = sort.attributeNode("select") ?? significant(sort.children()).length > 0;
  const { all } = hasKey ? toCode(selectOrBody(sort, site), Wanted.Atoms) : contextCode;
  const scope = site.scopeAt(sort);
  const settings = ["order", "data-type", "collation", "lang", "case-order"].map((name) =>
    site.setting(sort, name, ""),
  );
  return (item, frame) => {
    const [order, type, uri, lang, caseOrder] = settings.map((setting) => setting(item, frame).trim());
    if (!["", "ascending", "descending"].includes(order)) {
      fail("XTDE0030", `The order of xsl:sort is "ascending" or "descending", not "${order}".`);
    }
    const sign = order === "descending" ? -1 : 1;
    const collation = collationOf(uri || languageCollation(lang, caseOrder), scope);
    return {
      keyOf(focus, inner) {
        const values = atomize(all(focus, inner));
        if (values.length > 1 && !scope.xpath1) fail("XTTE1020", `A sort key is one value, not ${describe(values)}.`);
        const key = values.at(0);
        if (type === "number") return new Double(key === undefined ? NaN : numberOf(key));
        return type === "text" || (scope.xpath1 && type === "") ? stringOf(key ?? "") : key;
      },
      compare(a, b) {
        if (a === undefined || b === undefined || rankOf(a) + rankOf(b) < 4) return sign * (rankOf(a) - rankOf(b));
        const result = tryCompare(a, b, true, frame.run.timezone, collation.compare);
        return sign * (result ?? fail("XTDE1030", `xsl:sort cannot compare ${describe([a])} with ${describe([b])}.`));
      },
    };
  };
}

function languageCollation(lang: string, caseOrder: string): string | undefined {
  if (lang === "" && caseOrder === "") return undefined;
  const caseFirst = caseOrder === "upper-first" ? "upper" : "lower";
  return `http://www.w3.org/2013/collation/UCA?lang=${lang || "en"};caseFirst=${caseFirst}`;
}
