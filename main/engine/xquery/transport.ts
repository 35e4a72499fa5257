/**
 * Values on their way to and from fontoxpath. Its own conversions lose the types of atomic values, so each item
 * travels as an array of a tag and its content, and XQuery functions pack and unpack them on the other side.
 */
import { lexicalName, splitQName } from "../tree/names.js";
import { XNode } from "../tree/node.js";
import { fail } from "../xpath/error.js";
import { XS } from "../xpath/namespaces.js";
import { type Atomic, QName } from "../xpath/values/atomic.js";
import { caster, stringOf } from "../xpath/values/cast.js";
import { type Item, type Sequence, XArray, XFunction } from "../xpath/values/item.js";
import { XMap } from "../xpath/values/map.js";
import { type AtomicType, typeOf } from "../xpath/values/types.js";
import { type DomNode, fromDom, toDom } from "./dom.js";

export type Packed = readonly (readonly [tag: string, ...content: unknown[]])[];

/** A type comes before its base. */
const TYPES = `string untypedAtomic boolean integer decimal double float anyURI date dateTime time dayTimeDuration
  yearMonthDuration duration gYear gYearMonth gMonth gMonthDay gDay hexBinary base64Binary`.split(/\s+/);

export const BRIDGE = "urn:rulewright:xquery";

export const BRIDGE_MODULE = `module namespace bridge = "${BRIDGE}";

declare function bridge:pack($items) { array { for $item in $items return typeswitch ($item)
  case node() return ["node", $item]
  ${TYPES.map((type) => `case xs:${type} return ["${type}", xs:string($item)]`).join(" ")}
  case xs:QName return ["QName", xs:string(namespace-uri-from-QName($item)), xs:string($item)]
  case map(*) return array { "map", for $key in map:keys($item) return [bridge:pack($key), bridge:pack($item($key))] }
  case array(*) return array { "array", for $at in 1 to array:size($item) return bridge:pack($item($at)) }
  default return ["function"] } };

declare function bridge:unpack($packed) { for $item in $packed?* let $tag := $item(1) return
  if ($tag eq "node") then $item(2)
  else if ($tag eq "QName") then QName($item(2), $item(3))
  else if ($tag eq "map")
    then map:merge(for $entry in array:tail($item)?* return map:entry(bridge:unpack($entry(1)), bridge:unpack($entry(2))))
  else if ($tag eq "array") then array:join(for $member in array:tail($item)?* return [bridge:unpack($member)])
  else function-lookup(QName("${XS}", $tag), 1)($item(2)) };`;

const noFunctions = (): never => fail("XPTY0004", "A function cannot be passed into or out of an XQuery expression.");

export function pack(items: Sequence): Packed {
  return items.map((item) => {
    if (item instanceof XNode) return ["node", toDom(item)];
    if (item instanceof QName) return ["QName", item.uri, lexicalName(item)];
    if (item instanceof XArray) return ["array", ...item.members.map(pack)];
    if (item instanceof XMap) return ["map", ...[...item.entries()].map(([key, value]) => [pack([key]), pack(value)])];
    return item instanceof XFunction ? noFunctions() : [typeOf(item), stringOf(item)];
  });
}

export function unpack(packed: Packed): Item[] {
  return packed.map(([tag, ...content]) => {
    const [first, second] = content as string[];
    switch (tag) {
      case "node":
        return fromDom(content[0] as DomNode);
      case "QName":
        return new QName(first, splitQName(second)?.local ?? second, splitQName(second)?.prefix);
      case "array":
        return new XArray((content as Packed[]).map(unpack));
      case "map":
        return XMap.of((content as Packed[][]).map(([key, value]) => [unpack(key)[0] as Atomic, unpack(value)]));
      case "function":
        return noFunctions();
      case "integer":
      case "decimal":
        return caster(tag)(withoutExponent(first));
      default:
        return caster(tag as AtomicType)(first);
    }
  });
}

/** Integers and decimals are binary floats over there, and are written as JavaScript writes those. */
function withoutExponent(text: string): string {
  if (!Number.isFinite(Number(text))) fail("FOAR0001", "A number was divided by zero, or has grown too large.");
  const [, sign, whole, fraction = "", exponent] = /^(-?)(\d)(?:\.(\d+))?e([+-]?\d+)$/i.exec(text) ?? [];
  if (exponent === undefined) return text;
  const shift = Number(exponent);
  return sign + (shift < 0 ? `0.${"0".repeat(-shift - 1)}${whole}${fraction}` : whole + fraction.padEnd(shift, "0"));
}
