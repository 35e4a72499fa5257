/** Finds the sentences in a tree of rules. */
import type { Item, Tree } from "./tree.js";

export const ANNOTATIONS = "urn:rulewright:annotations";

export function namespaceOf(item: Item): string | undefined {
  const declaration = item.name.includes(":") ? `xmlns:${item.name.split(":")[0]}` : "xmlns";
  let at: Item | undefined = item;
  while (at && at.attribute(declaration) === undefined) at = at.parent;
  return at?.attribute(declaration);
}

export const isAnnotation = (item: Item, kind: string): boolean =>
  item.isElement &&
  !item.role &&
  item.name.slice(item.name.indexOf(":") + 1) === kind &&
  namespaceOf(item) === ANNOTATIONS;

export const isSentence = (item: Item): boolean => isAnnotation(item, "sentence");

/** The annotation that a pattern is generated from. */
export const sentenceIn = (item: Item): Item | undefined =>
  item.role === "pattern" ? item.children.find(isSentence) : undefined;

/** The pattern of the sentence that an item is a part of. */
export const sentencePatternOf = (tree: Tree, item: Item | undefined): Item | undefined =>
  tree.lineage(item).find((each) => sentenceIn(each));

/** Whether at least half of a file's patterns are of this kind. It reads the text, so as to answer before there is a tree. */
export function isWrittenIn(kind: "sentence" | "table", text: string): boolean {
  if (!text.includes(ANNOTATIONS)) return false;
  const count = (name: string): number => text.match(new RegExp(`<([\\w.-]+:)?${name}[\\s/>]`, "g"))?.length ?? 0;
  return 2 * count(kind) >= count("pattern") + count("include");
}
