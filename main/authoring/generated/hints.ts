/** A generated fix that is applied by itself. */
import { type Change, type Content, inside } from "../../engine/fixes/changes.js";
import type { QuickFix } from "../../engine/fixes/fixes.js";
import { withHints } from "../../engine/revise/hints.js";
import { ANNOTATIONS } from "../../engine/schematron/vocabulary.js";
import { Kind } from "../../engine/tree/node.js";

/** Its changes, written as `run` would write them: in JSON, an item stands in an array. */
export function hintedChanges(fix: QuickFix, entries?: Readonly<Record<string, string>>): Change[] {
  const item = fix.element.attribute("item", ANNOTATIONS)?.trim();
  const marked = (node: Content): Content => {
    const { kind, name } = node;
    if (kind !== Kind.Element) return node;
    const isItem = name.local === item;
    return { kind, name, stringValue: "", isItem, content: isItem ? inside(node) : inside(node).map(marked) };
  };
  const changes = withHints(fix.element, fix.changes(entries));
  return item ? changes.map((change) => ({ ...change, content: change.content.map(marked) })) : changes;
}
