import { mindGrowth } from "../../guard.js";
import { fail } from "../error.js";
import type { Atomic } from "./atomic.js";
import { sameKey } from "./compare.js";
import { atomize, describe, EMPTY, type Sequence, XFunction } from "./item.js";

export type Entry = readonly [Atomic, Sequence];
type Key = ReturnType<typeof sameKey>;

/** A node of a search tree that branches on the bits of a key's hash. Without an entry it records a removal. */
interface Change {
  readonly key: Key;
  readonly entry: Entry | undefined;
  /** Keeps the keys in the order of their arrival. */
  readonly order: number;
  readonly left: Change | undefined;
  readonly right: Change | undefined;
}

function hashOf(key: Key): number {
  const text = String(key);
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash ^ (hash >>> 15);
}

function withChange(node: Change | undefined, bits: number, key: Key, entry: Entry | undefined, order: number): Change {
  if (!node) return { key, entry, order, left: undefined, right: undefined };
  let { left, right } = node;
  if (node.key === key) return { key, entry, order: node.order, left, right };
  if (bits & 1) right = withChange(right, bits >>> 1, key, entry, order);
  else left = withChange(left, bits >>> 1, key, entry, order);
  return { key: node.key, entry: node.entry, order: node.order, left, right };
}

/**
 * An immutable map: a hash table that derived maps share, and a persistent tree of the changes since. So `put` and
 * `remove` take logarithmic time, and a map that is read often gets a table of its own.
 */
export class XMap extends XFunction {
  readonly arity = 1;
  private reads = 0;

  private constructor(
    private table: ReadonlyMap<Key, Entry>,
    private changes: Change | undefined,
    private readonly generation: number,
    readonly size: number,
  ) {
    super();
    mindGrowth(changes ? 16 : 8 + 4 * size, size);
  }

  /** Of two entries with the same key, the last wins, unless `choose` gives the value. */
  static of(entries: Iterable<Entry>, choose?: (key: Atomic, first: Sequence, second: Sequence) => Sequence): XMap {
    const table = new Map<Key, Entry>();
    for (const entry of entries) {
      const key = sameKey(entry[0]);
      const old = choose && table.get(key);
      const value = old ? choose(entry[0], old[1], entry[1]) : entry[1];
      if (value !== old?.[1]) table.set(key, old ? [entry[0], value] : entry);
    }
    return new XMap(table, undefined, 0, table.size);
  }

  get(key: Atomic): Sequence | undefined {
    if (this.changes && ++this.reads > this.size + 8) this.settle();
    return this.find(sameKey(key))?.[1];
  }

  entries(): Iterable<Entry> {
    if (this.changes) this.settle();
    return this.table.values();
  }

  put(key: Atomic, value: Sequence): XMap {
    return this.changed(sameKey(key), [key, value]);
  }

  remove(key: Atomic): XMap {
    return this.changed(sameKey(key), undefined);
  }

  call([argument]: readonly Sequence[]): Sequence {
    const keys = atomize(argument);
    if (keys.length !== 1) fail("XPTY0004", `A map is looked up by one key, not by ${describe(keys)}.`);
    return this.get(keys[0]) ?? EMPTY;
  }

  private find(key: Key): Entry | undefined {
    let node = this.changes;
    for (let bits = node ? hashOf(key) : 0; node; bits >>>= 1) {
      if (node.key === key) return node.entry;
      node = bits & 1 ? node.right : node.left;
    }
    return this.table.get(key);
  }

  private changed(key: Key, entry: Entry | undefined): XMap {
    const old = this.find(key);
    if (!old && !entry) return this;
    const changes = withChange(this.changes, hashOf(key), key, entry, this.generation);
    return new XMap(this.table, changes, this.generation + 1, this.size + (entry ? 1 : 0) - (old ? 1 : 0));
  }

  private settle(): void {
    const changes = this.changes ? [this.changes] : [];
    for (const { left, right } of changes) {
      if (left) changes.push(left);
      if (right) changes.push(right);
    }
    mindGrowth(2 * this.size, this.size);
    const table = new Map(this.table);
    for (const { key, entry } of changes.sort((a, b) => a.order - b.order)) {
      if (entry) table.set(key, entry);
      else table.delete(key);
    }
    this.table = table;
    this.changes = undefined;
  }
}
