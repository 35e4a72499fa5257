/** What a generated fix says of its value, which SQF cannot: that JSON has it without quotes, or in an array. */
import { type Change, type Content, inside, newText } from "../../engine/fixes/changes.js";
import type { QuickFix } from "../../engine/fixes/fixes.js";
import { ANNOTATIONS } from "../../engine/schematron/vocabulary.js";
import { Kind } from "../../engine/tree/node.js";

/** The changes of a fix that is applied by itself, written as `run` would write them. */
export function hintedChanges(fix: QuickFix, entries?: Readonly<Record<string, string>>): Change[] {
  const [type, item] = ["type", "item"].map((hint) => fix.element.attribute(hint, ANNOTATIONS)?.trim());
  const isLiteral = type === "number" || type === "boolean";
  const hinted = (node: Content): Content => {
    const { kind, name, stringValue } = node;
    if (kind === Kind.Text && isLiteral) return newText(stringValue, true);
    if (kind !== Kind.Element) return node;
    const isItem = name.local === item;
    return {
      kind,
      name,
      stringValue: "",
      isItem,
      content: isItem && !isLiteral ? inside(node) : inside(node).map(hinted),
    };
  };
  const changes = fix.changes(entries);
  return isLiteral || item ? changes.map((change) => ({ ...change, content: change.content.map(hinted) })) : changes;
}
