import type { Session } from "../state/session.js";
import type { Item, Tree } from "../state/tree.js";
import type { Action } from "../widgets/parts.js";

/** Where each Schematron element may be added. */
const PARENTS: Readonly<Record<string, readonly string[]>> = {
  pattern: ["schema"],
  rule: ["pattern"],
  assert: ["rule"],
  report: ["rule"],
  let: ["rule", "pattern", "phase", "schema"],
  param: ["pattern"],
  ns: ["schema"],
  phase: ["schema"],
  diagnostic: ["diagnostics", "schema"],
};

const family = (role: string): string => (role === "report" ? "assert" : role);

/** Whether the grammar lets `parent` hold an element of `role`. An instance of an abstract pattern holds only params. */
export function accepts(parent: Item, role: string): boolean {
  const instance = parent.attribute("is-a") !== undefined;
  return (PARENTS[role]?.includes(parent.role) ?? false) && instance === (role === "param");
}

export const areSiblingsInKind = (a: Item, b: Item): boolean => family(a.role) === family(b.role);

/** Where a new element goes: into the nearest item around the selection that can hold it, after its like. */
export function placeFor(
  tree: Tree,
  selected: Item | undefined,
  role: string,
): { parent: Item; after?: Item } | undefined {
  const lineage = tree.lineage(selected).filter((item) => item.role !== "include");
  const at = lineage.findIndex((item) => accepts(item, role));
  if (at < 0) return undefined;
  const sibling = at > 0 && family(lineage[at - 1].role) === family(role) ? tree.standIn(lineage[at - 1]) : undefined;
  return { parent: lineage[at], after: sibling };
}

/**
 * Duplicate, move and delete. `subjectOf` gives the item that stands for a selected node in the view, and
 * `siblingsOf` the items among which one can move.
 */
export function itemActions(
  session: Session,
  subjectOf: (selected: Item | undefined) => Item | undefined,
  siblingsOf: (item: Item) => readonly Item[],
): Action[] {
  const { gestures, rules } = session;
  const movable = (selected: Item | undefined): Item | undefined => {
    const item = subjectOf(selected);
    return item === rules.tree.root ? undefined : item;
  };
  const neighbour = (item: Item | undefined, step: number): Item | undefined => {
    const siblings = item ? siblingsOf(item) : [];
    return item && siblings[siblings.indexOf(item) + step];
  };
  const subject = movable(session.item);
  const move = (direction: "Up" | "Down", step: number): Action => ({
    label: `Move ${direction}`,
    icon: `arrow-${direction.toLowerCase()}`,
    key: `Alt-Arrow${direction}`,
    enabled: neighbour(subject, step) !== undefined,
    run: () =>
      gestures.perform((selected) => {
        const node = movable(selected);
        const target = neighbour(node, step);
        return node && target && { kind: "move", node, target, side: step < 0 ? "before" : "after" };
      }),
  });
  const remove = (): Promise<boolean> =>
    gestures.perform((selected, select) => {
      const node = movable(selected);
      const next = node && (neighbour(node, 1) ?? neighbour(node, -1) ?? rules.tree.above(rules.tree.standIn(node)));
      if (next) select(next);
      return node && { kind: "delete", node };
    });
  const duplicate = (): Promise<boolean> =>
    gestures.perform((selected) => {
      const node = movable(selected);
      return node && { kind: "duplicate", node };
    });
  const copyable = subject !== undefined && subject.node.kind !== "attribute";
  return [
    { label: "Duplicate", icon: "copy", key: "Mod-d", enabled: copyable, run: duplicate },
    move("Up", -1),
    move("Down", 1),
    { label: "Delete", icon: "trash", key: "Delete", enabled: subject !== undefined, run: remove },
  ];
}
