/** The functions that ask whether values are the same. */
import { mindGrowth } from "../../guard.js";
import { Kind, XNode } from "../../tree/node.js";
import { fail } from "../error.js";
import { type Atomic, Float, Untyped } from "../values/atomic.js";
import { toDouble } from "../values/cast.js";
import { isNotANumber, isSameValue, sameKey } from "../values/compare.js";
import { DateTime } from "../values/datetime.js";
import { type Item, type Sequence, XArray, XFunction } from "../values/item.js";
import { XMap } from "../values/map.js";
import { isNumeric, primitiveOf } from "../values/types.js";
import { defineCollated } from "./collated.js";
import { CODEPOINT, type Collation, collationOf } from "./collation.js";
import { type BuiltIn, define } from "./define.js";

const textOf = (value: Atomic): string | undefined => {
  const primitive = value instanceof Untyped ? value.value : primitiveOf(value);
  return typeof primitive === "string" ? primitive : undefined;
};

/** Gives the texts that the collation holds equal the same stand-in. */
function foldFor(values: readonly Atomic[], { fold, compare }: Collation): (text: string) => string {
  if (fold) return fold;
  const standIns = new Map<string, string>();
  let first: string | undefined;
  for (const text of values.flatMap((value) => textOf(value) ?? []).sort(compare)) {
    if (first === undefined || compare(first, text) !== 0) first = text;
    standIns.set(text, first);
  }
  return (text) => standIns.get(text) ?? text;
}

function distinctValues(values: readonly Atomic[], collation: Collation, timezone: number): readonly Atomic[] {
  if (values.length < 2) return values;
  const fold = foldFor(values, collation);
  const texts = new Set<string>();
  // Equal values share a bucket. Numbers are compared after promotion, so they go by the coarsest type among them.
  const buckets = new Map<unknown, Atomic[]>();
  const coarse = values.some((value) => value instanceof Float);
  const bucketOf = (value: Atomic): unknown => {
    if (isNumeric(value)) return coarse ? Math.fround(toDouble(value)) : toDouble(value);
    return value instanceof DateTime ? value.instant(timezone).toString() : sameKey(value);
  };
  return values.filter((value) => {
    const text = textOf(value);
    mindGrowth(text === undefined ? 4 : 1 + (text.length >> 3), 0);
    if (text !== undefined) return texts.size < texts.add(fold(text)).size;
    const key = bucketOf(primitiveOf(value));
    const bucket = buckets.get(key);
    if (bucket?.some((other) => isSameValue(value, other, timezone))) return false;
    if (bucket) bucket.push(value);
    else buckets.set(key, [value]);
    return true;
  });
}

function indexOf(values: readonly Atomic[], wanted: Atomic, collation: Collation, timezone: number): number[] {
  const positions: number[] = [];
  if (isNotANumber(wanted)) return positions;
  const compare = collation === CODEPOINT ? undefined : collation.compare;
  for (let at = 0; at < values.length; at++) {
    if (isSameValue(values[at], wanted, timezone, compare)) positions.push(at + 1);
  }
  return positions;
}

const contentOf = (node: XNode): XNode[] => node.children().filter(({ kind }) => kind <= Kind.Text);

export function deepEqual(left: Sequence, right: Sequence, { compare }: Collation, timezone: number): boolean {
  const sequences = (a: Sequence, b: Sequence | undefined): boolean =>
    a.length === b?.length && a.every((item, at) => items(item, b[at]));

  /** Without recursion, since a message may be deeper than the stack. */
  function trees(first: XNode, second: XNode): boolean {
    const pending = [[first, second]];
    for (let pair; (pair = pending.pop());) {
      if (!nodes(pair[0], pair[1])) return false;
      const [a, b] = pair.map(contentOf);
      if (a.length !== b.length) return false;
      for (let at = a.length - 1; at >= 0; at--) pending.push([a[at], b[at]]);
    }
    return true;
  }

  /** Apart from their children. */
  function nodes(a: XNode, b: XNode | undefined): boolean {
    if (a.kind !== b?.kind || a.name.local !== b.name.local || a.name.uri !== b.name.uri) return false;
    if (a.kind === Kind.Namespace) return a.stringValue === b.stringValue;
    if (a.kind > Kind.Element) return compare(a.stringValue, b.stringValue) === 0;
    const attributes = a.attributes();
    return (
      attributes.length === b.attributes().length &&
      attributes.every((attribute) => nodes(attribute, b.attributeNode(attribute.name.local, attribute.name.uri)))
    );
  }

  function items(a: Item, b: Item): boolean {
    if (isPlainFunction(a) || isPlainFunction(b)) fail("FOTY0015", "deep-equal() cannot compare functions.");
    if (a instanceof XNode) return b instanceof XNode && trees(a, b);
    if (a instanceof XMap && b instanceof XMap) {
      return a.size === b.size && [...a.entries()].every(([key, value]) => sequences(value, b.get(key)));
    }
    if (a instanceof XArray && b instanceof XArray) {
      return a.members.length === b.members.length && a.members.every((member, at) => sequences(member, b.members[at]));
    }
    if (a instanceof XFunction || b instanceof XFunction || b instanceof XNode) return false;
    return isSameValue(a, b, timezone, compare);
  }

  return sequences(left, right);
}

const isPlainFunction = (item: Item): boolean =>
  item instanceof XFunction && !(item instanceof XMap) && !(item instanceof XArray);

/** Dates are compared in the run's time zone. */
const DYNAMIC = { dynamic: true };
const VALUES = "xs:anyAtomicType*";

export const equalityFunctions: readonly BuiltIn[] = [
  define("fn:distinct-values", [VALUES], VALUES, (all, run) => distinctValues(all, CODEPOINT, run.timezone), DYNAMIC),
  define(
    "fn:distinct-values",
    [VALUES, "xs:string"],
    VALUES,
    (all, uri, run, statics) => distinctValues(all, collationOf(uri, statics), run.timezone),
    DYNAMIC,
  ),
  ...defineCollated(
    "fn:index-of",
    [VALUES, "xs:anyAtomicType"],
    "xs:integer*",
    (values, wanted, collation, run) => indexOf(values, wanted, collation, run.timezone),
    DYNAMIC,
  ),
  ...defineCollated(
    "fn:deep-equal",
    ["item()*", "item()*"],
    "xs:boolean",
    (a, b, collation, run) => deepEqual(a, b, collation, run.timezone),
    DYNAMIC,
  ),
];
