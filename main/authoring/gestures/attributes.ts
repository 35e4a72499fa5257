import type { XNode } from "../../engine/tree/node.js";
import type { OutlineAttribute } from "../protocol.js";
import { textOf, writtenAttributes } from "../source.js";
import { decline, type Edits } from "./edits.js";
import { attributeMarkup, checkedName, escapeValue, retype } from "./writing.js";

/** `null` removes the attribute. A new one goes last, on a line of its own if the last one has one. */
export function setAttribute(edits: Edits, element: XNode, name: string, value: string | null): void {
  const text = textOf(element);
  const all = writtenAttributes(element);
  const at = all.findIndex((attribute) => attribute.name === name);
  const endBefore = (index: number): number => all[index - 1]?.to ?? element.from + 1 + element.name.lexical.length;
  if (value === null) {
    if (at === 0 && all.length > 1) edits.replace(element, { from: all[0].from, to: all[1].from }, "");
    else if (at >= 0) edits.replace(element, { from: endBefore(at), to: all[at].to }, "");
  } else if (at < 0) {
    const gap = all.length > 0 ? text.slice(endBefore(all.length - 1), all[all.length - 1].from) : "";
    const markup = attributeMarkup(element, checkedName(name), value);
    edits.insert(element, endBefore(all.length), (gap.includes("\n") ? gap : " ") + markup);
  } else if (all[at].value !== value) {
    retype(edits, element, all[at].valueSpan, value, (part) => escapeValue(part, text[all[at].to - 1]));
  }
}

export function renameAttribute(edits: Edits, element: XNode, attribute: OutlineAttribute, name: string): void {
  if (name !== attribute.name && writtenAttributes(element).some((other) => other.name === name)) {
    decline(`<${element.name.lexical}> already has an attribute ${name}.`);
  }
  edits.replace(element, { from: attribute.from, to: attribute.from + attribute.name.length }, checkedName(name));
}
