import { lexicalName } from "../../tree/names.js";
import { XNode } from "../../tree/node.js";
import { pathOf } from "../../tree/path.js";
import type { Run } from "../context.js";
import { XPathError } from "../error.js";
import { ERR } from "../namespaces.js";
import { QName } from "../values/atomic.js";
import { describe, isAtomic, type Item, type Sequence, stringValue } from "../values/item.js";
import { type BuiltIn, define } from "./define.js";

function raise(code = new QName(ERR, "FOER0000", "err"), description?: string): never {
  throw new XPathError(code.local, description ?? `error() was called with ${lexicalName(code)}.`, undefined, code);
}

const show = (item: Item): string =>
  item instanceof XNode ? pathOf(item) : isAtomic(item) ? stringValue(item) : describe([item]);

function trace(items: Sequence, label: string, run: Run): Sequence {
  run.trace?.(`${label}${label && ": "}${items.length === 0 ? "()" : items.map(show).join(", ")}`);
  return items;
}

const DYNAMIC = { dynamic: true };

export const diagnosticFunctions: readonly BuiltIn[] = [
  define("fn:error", [], "item()*", () => raise(), DYNAMIC),
  define("fn:error", ["xs:QName?"], "item()*", (code) => raise(code), DYNAMIC),
  define("fn:error", ["xs:QName?", "xs:string"], "item()*", raise, DYNAMIC),
  define("fn:error", ["xs:QName?", "xs:string", "item()*"], "item()*", raise, DYNAMIC),
  define("fn:trace", ["item()*"], "item()*", (items, run) => trace(items, "", run), DYNAMIC),
  define("fn:trace", ["item()*", "xs:string"], "item()*", trace, DYNAMIC),
];
