/** Finds the decision tables in a tree of rules. */
import { isAnnotation } from "./sentences.js";
import type { Session } from "./session.js";
import type { Item, Tree } from "./tree.js";

export const isTable = (item: Item): boolean => isAnnotation(item, "table");

/** The annotation that a pattern is generated from. */
export const tableIn = (item: Item): Item | undefined =>
  item.role === "pattern" ? item.children.find(isTable) : undefined;

/** The pattern of the table that an item is a part of. */
export const tablePatternOf = (tree: Tree, item: Item | undefined): Item | undefined =>
  tree.lineage(item).find((each) => tableIn(each));

const firstTables = new WeakMap<Tree, Item | undefined>();

/** Every keystroke asks, since the menus and Input depend on it. */
function firstTable(tree: Tree): Item | undefined {
  if (!firstTables.has(tree)) firstTables.set(tree, tree.members(tree.root, "pattern").find(tableIn));
  return firstTables.get(tree);
}

/** The pattern of the selected table, or else of the first. */
export const shownTable = ({ rules, item }: Session): Item | undefined =>
  tablePatternOf(rules.tree, item) ?? firstTable(rules.tree);
