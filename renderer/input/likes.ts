/** What the rest of a message suggests for a new rule about one of its nodes. */
import { oneLine } from "../state/names.js";
import type { Item } from "../state/tree.js";

export const isDeclaration = ({ node, name }: Item): boolean => node.kind === "attribute" && /^xmlns(?::|$)/.test(name);

export const stepOf = ({ node, name }: Item): string => (node.kind === "attribute" ? `@${name}` : name);

const partsOf = (item: Item): Item[] => [
  ...item.attributes.filter((attribute) => !isDeclaration(attribute)),
  ...item.children.filter((child) => child.isElement),
];

/** The item and every other with the same path. */
function likesOf(item: Item): Item[] {
  if (!item.parent) return [item];
  return likesOf(item.parent).flatMap((parent) => partsOf(parent).filter((part) => stepOf(part) === stepOf(item)));
}

export const valuesLike = (item: Item): string[] =>
  [...new Set(likesOf(item).map(({ text }) => oneLine(text).trim()))].filter(Boolean);

const numberIn = (item: Item): number =>
  !item.children.some((child) => child.isElement) && /^\s*[+-]?(?:\d+\.?\d*|\.\d+)\s*$/.test(item.text)
    ? Number(item.text)
    : NaN;

export interface Sum {
  /** From the element that the item is, or belongs to. */
  readonly path: string;
  /** The first of the nodes. */
  readonly addend: Item;
  readonly count: number;
  readonly total: number;
}

const MOST_SUMS = 40;

/** The sets of numbers that the item could be the sum of: first those that do add up to it, then the nearest. */
export function sumsFor(item: Item): Sum[] {
  const sums = new Map<string, Sum>();
  const gather = (part: Item, path: string): void => {
    const value = numberIn(part);
    if (!Number.isNaN(value)) {
      const { addend = part, count = 0, total = 0 } = sums.get(path) ?? {};
      sums.set(path, { path, addend, count: count + 1, total: Number((total + value).toPrecision(15)) });
    }
    for (const inner of partsOf(part)) gather(inner, `${path}/${stepOf(inner)}`);
  };
  let up = "";
  for (let from = item; from.parent; from = from.parent) {
    if (from.isElement) up += "../";
    // A path through the item's own name would take in the item and its likes.
    for (const part of partsOf(from.parent)) if (stepOf(part) !== stepOf(from)) gather(part, up + stepOf(part));
  }
  for (const part of partsOf(item)) gather(part, stepOf(part));
  const own = numberIn(item);
  const rank = ({ total, count }: Sum): number => (total === own ? 0 : 2) + (count > 1 ? 0 : 1);
  return [...sums.values()].sort((a, b) => rank(a) - rank(b)).slice(0, MOST_SUMS);
}
