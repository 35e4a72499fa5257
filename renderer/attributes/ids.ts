import type { Item, Tree } from "../state/tree.js";

const REFERENCES = ["pattern", "is-a", "defaultPhase", "rule", "diagnostics", "properties"];

/**
 * Why an id cannot take this text yet, if it cannot. References follow an id from keystroke to keystroke, and would
 * be left behind at a text on the way that is empty, malformed or another item's.
 */
export function idRefusal(tree: Tree, item: Item, text: string): string | undefined {
  const id = item.attribute("id");
  if (!id || item.role === "assert" || item.role === "report") return undefined;
  const within = (outer: Item): Item[] => [outer, ...tree.members(outer).flatMap(within)];
  const others = (tree.root ? within(tree.root) : []).filter((other) => other !== item);
  const refers = (other: Item): boolean => REFERENCES.some((name) => other.attribute(name)?.split(/\s+/).includes(id));
  if (!others.some(refers)) return undefined;
  if (text === "") return "Other items refer to this one, so it needs an id.";
  if (!/^[\p{L}_][\p{L}\p{N}_.-]*$/u.test(text)) return "An id starts with a letter, and has no spaces or colons.";
  return others.some((other) => other.attribute("id") === text) ? "Another item has this id." : undefined;
}
