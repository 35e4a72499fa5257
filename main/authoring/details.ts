import { roleOf } from "../engine/schematron/vocabulary.js";
import { NCNAME } from "../engine/tree/names.js";
import { Kind, type XNode } from "../engine/tree/node.js";
import { hasMessage, messageText } from "./gestures/message.js";
import type { ItemDetails } from "./protocol.js";
import { childrenWithRole, isAbstract, isPattern, subtree } from "./roles.js";
import { enclosing, itemsOf, type RuleFiles } from "./rule-files.js";
import { refTo } from "./source.js";

const VARIABLE = new RegExp(`(?<=\\$)${NCNAME}`, "gu");

/** The names after a `$` in an item's own attributes and, if it has one, in its text's. */
function namesUsedBy(item: XNode): string[] {
  const attributes = hasMessage(item) ? subtree(item).filter(({ kind }) => kind === Kind.Attribute) : item.attributes();
  return attributes.flatMap(({ stringValue }) => stringValue.match(VARIABLE) ?? []);
}

function parametersOf(rules: RuleFiles, item: XNode): ItemDetails["parameters"] {
  const pattern = enclosing(rules, item).find((outer) => isPattern(outer) && isAbstract(outer));
  const id = pattern?.attribute("id")?.trim();
  const used = new Set(namesUsedBy(item));
  if (!id || used.size === 0 || roleOf(item) === "param") return [];
  const instances = itemsOf(rules).filter((other) => isPattern(other) && other.attribute("is-a")?.trim() === id);
  return instances.flatMap((instance, at) =>
    childrenWithRole(instance, "param")
      .map((param) => ({
        name: (param.attribute("name") ?? param.attribute("formal") ?? "").trim(),
        value: param.attribute("value") ?? param.attribute("actual") ?? "",
        instance: instance.attribute("id") ?? `${id} ${at + 1}`,
        element: refTo(param),
      }))
      .filter(({ name }) => used.has(name)),
  );
}

export function detailsOf(rules: RuleFiles, item: XNode | undefined): ItemDetails {
  if (!item) return { parameters: [] };
  return { ...(hasMessage(item) && { messageText: messageText(item) }), parameters: parametersOf(rules, item) };
}
