import type { Item, Tree } from "../state/tree.js";

export interface Row {
  readonly item: Item;
  readonly depth: number;
  readonly expanded?: boolean;
}

export interface Shape {
  readonly roots: readonly Item[];
  readonly childrenOf: (item: Item) => readonly Item[];
  readonly startsOpen: (item: Item, depth: number) => boolean;
}

/** Which rows of a tree the user has opened or closed. The choices follow their items through edits. */
export class Folds {
  /** Changes with every choice. */
  revision = 0;
  private choices = new Map<Item, boolean>();
  private tree?: Tree;

  set(items: readonly Item[], open: boolean): void {
    for (const item of items) this.choices.set(item, open);
    this.revision++;
  }

  clear(): void {
    this.choices.clear();
    this.revision++;
  }

  /** The rows in sight, in order. */
  rows(tree: Tree, { roots, childrenOf, startsOpen }: Shape): Row[] {
    if (tree !== this.tree) this.carryTo(tree);
    const rows: Row[] = [];
    const pending = roots.map((item) => ({ item, depth: 0 })).reverse();
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { item, depth } = next;
      const children = childrenOf(item);
      const expanded = children.length > 0 ? (this.choices.get(item) ?? startsOpen(item, depth)) : undefined;
      rows.push({ item, depth, expanded });
      if (expanded) for (const child of children.toReversed()) pending.push({ item: child, depth: depth + 1 });
    }
    return rows;
  }

  private carryTo(tree: Tree): void {
    const carried = new Map<Item, boolean>();
    for (const [old, open] of this.choices) {
      const item = tree.startingAt(old);
      if (item) carried.set(item, open);
    }
    this.choices = carried;
    this.tree = tree;
  }
}

/** The index of the first of `lineage` that has a row, or -1. */
export function nearestRow(rows: readonly Row[], lineage: readonly Item[]): number {
  for (const item of lineage) {
    const index = rows.findIndex((row) => row.item === item);
    if (index >= 0) return index;
  }
  return -1;
}
