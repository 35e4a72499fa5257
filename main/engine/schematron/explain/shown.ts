/** Values and expressions, as people read them. */
import { KIND_NAMES, Kind, XNode } from "../../tree/node.js";
import { siblingPosition } from "../../tree/path.js";
import { Double, Float } from "../../xpath/values/atomic.js";
import { stringOf } from "../../xpath/values/cast.js";
import { Decimal } from "../../xpath/values/decimal.js";
import { type Item, type Sequence, describe, isAtomic } from "../../xpath/values/item.js";
import { typeOf } from "../../xpath/values/types.js";
import type { ShownItem, Value } from "./explanation.js";

const MOST_ITEMS = 5;
const LONGEST_VALUE = 60;
const LONGEST_EXPRESSION = 240;
const MOST_DECIMALS = 12;
/** The relative error that adding up binary fractions may leave. */
const NOISE = 1e-13;

const cut = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most).replace(/[\uD800-\uDBFF]$/, "")}…` : text;

/** White space in a string literal is kept, but for line breaks. */
export const oneLine = (expression: string): string =>
  cut(
    expression.replace(/("[^"]*"|'[^']*')|\s+/g, (_, literal?: string) => literal?.replace(/\s/g, " ") ?? " ").trim(),
    LONGEST_EXPRESSION,
  );

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

const quoted = (text: string): string => JSON.stringify(cut(text, LONGEST_VALUE));

function nameOf(node: XNode): string {
  const { kind, name } = node;
  if (kind === Kind.Document) return "/";
  if (kind === Kind.Attribute) return `@${name.lexical}`;
  if (kind !== Kind.Element) return `${KIND_NAMES[kind]}()`;
  return node.parent?.kind === Kind.Element ? `${name.lexical}[${siblingPosition(node)}]` : name.lexical;
}

function nodeText(node: XNode): string {
  if (node.kind === Kind.Document) return "the document";
  if (node.elements().length > 0) return `<${node.name.lexical}>`;
  const text = node.stringValue;
  // Only quotes show where white space is, and tell the text "false" from the truth value.
  return /^$|[\s,]|^(?:true|false|nothing)$/.test(text) ? quoted(text) : cut(text, LONGEST_VALUE);
}

/** A computed number gets as many decimals as what it was computed from, if that loses nothing but binary noise. */
function numberText(item: Decimal | Double | Float, decimals: number): string {
  const text = stringOf(item);
  if (decimals === 0) return text;
  if (item instanceof Decimal) {
    const [whole, fraction = ""] = text.split(".");
    return `${whole}.${fraction.padEnd(decimals, "0")}`;
  }
  const fixed = item.value.toFixed(decimals);
  return Math.abs(Number(fixed) - item.value) <= Math.abs(item.value) * NOISE ? fixed : text;
}

export function showItem(item: Item, decimals = 0): ShownItem {
  if (item instanceof XNode)
    return { text: nodeText(item), name: nameOf(item), ...(item.tree.source && { place: item.place }) };
  if (!isAtomic(item)) return { text: describe([item]) };
  if (item instanceof Decimal || item instanceof Double || item instanceof Float)
    return { text: cut(numberText(item, decimals), LONGEST_VALUE) };
  const text = stringOf(item);
  return { text: /^(?:string|untypedAtomic)$/.test(typeOf(item)) ? quoted(text) : cut(text, LONGEST_VALUE) };
}

export const showValue = (items: Sequence, decimals = 0): Value => ({
  items: items.slice(0, MOST_ITEMS).map((item) => showItem(item, decimals)),
  count: items.length,
});

/** The most decimals that any of these is written with. */
export const decimalsIn = (items: readonly ShownItem[]): number =>
  Math.min(MOST_DECIMALS, Math.max(0, ...items.map(({ text }) => /^[+-]?\d*\.(\d+)$/.exec(text)?.[1].length ?? 0)));

/** Owns up to the noise that `showValue` has hidden, since it can be the very reason why two amounts differ. */
export function noiseIn([item]: Sequence, { items, count }: Value): string | undefined {
  return count === 1 && item instanceof Double && Number.isFinite(item.value) && Number(items[0].text) !== item.value
    ? `In floating point this is ${stringOf(item)}. Use xs:decimal() for exact amounts.`
    : undefined;
}
