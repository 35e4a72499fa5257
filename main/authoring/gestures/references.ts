/** Ids, and the attributes that refer to them. */
import { roleOf } from "../../engine/schematron/vocabulary.js";
import { isNCName } from "../../engine/tree/names.js";
import type { XNode } from "../../engine/tree/node.js";
import { isPattern } from "../roles.js";
import { itemsOf, type RuleFiles } from "../rule-files.js";
import { setAttribute } from "./attributes.js";
import type { Edits } from "./edits.js";
import { remove } from "./layout.js";

/** By the role of the item that is referred to: the roles that can refer to it, each with its attribute. */
const REFERRERS: Readonly<Record<string, Readonly<Record<string, string>> | undefined>> = {
  pattern: { active: "pattern", pattern: "is-a", group: "is-a" },
  phase: { schema: "defaultPhase" },
  rule: { extends: "rule" },
  diagnostic: { assert: "diagnostics", report: "diagnostics" },
  property: { assert: "properties", report: "properties" },
};

const kindOf = (item: XNode): string => (isPattern(item) ? "pattern" : (roleOf(item) ?? ""));

export const idOf = (item: XNode): string | undefined => item.attribute("id")?.trim() || undefined;

interface Reference {
  readonly element: XNode;
  readonly attribute: string;
  /** Every id that the attribute lists. */
  readonly ids: readonly string[];
}

function idsIn(element: XNode, attribute: string): string[] {
  const value = element.attribute(attribute)?.trim();
  if (value === undefined) return [];
  return attribute === "diagnostics" || attribute === "properties" ? value.split(/\s+/) : [value];
}

/** None if another item of the kind has the same id, since the references may mean that one. */
export function referencesTo(item: XNode, items: readonly XNode[]): Reference[] {
  const id = idOf(item);
  const kind = kindOf(item);
  if (!id || !Object.hasOwn(REFERRERS, kind)) return [];
  if (items.some((other) => other !== item && kindOf(other) === kind && idOf(other) === id)) return [];
  return Object.entries(REFERRERS[kind] ?? {}).flatMap(([role, attribute]) =>
    items
      .filter((element) => element.name.local === role)
      .map((element) => ({ element, attribute, ids: idsIn(element, attribute) }))
      .filter(({ ids }) => ids.includes(id)),
  );
}

/** Makes the references to an item follow its new id, unless they could not be told from others afterwards. */
export function redirectReferences(edits: Edits, rules: RuleFiles, item: XNode, id: string): void {
  const items = itemsOf(rules);
  if (!isNCName(id) || !items.includes(item) || items.some((other) => idOf(other) === id)) return;
  for (const { element, attribute, ids } of referencesTo(item, items)) {
    setAttribute(edits, element, attribute, ids.map((old) => (old === idOf(item) ? id : old)).join(" "));
  }
}

/** An instance of a deleted pattern, or an `extends` of a deleted rule, stays: the checks then point at it. */
export function removeReferences(edits: Edits, rules: RuleFiles, deleted: ReadonlySet<XNode>): void {
  const items = itemsOf(rules);
  const left = new Map<XNode, Reference>();
  for (const item of items.filter((candidate) => deleted.has(candidate) && kindOf(candidate) !== "rule")) {
    for (const reference of referencesTo(item, items)) {
      const key = reference.element.attributeNode(reference.attribute);
      if (!key || deleted.has(reference.element) || reference.attribute === "is-a") continue;
      left.set(key, { ...reference, ids: (left.get(key) ?? reference).ids.filter((id) => id !== idOf(item)) });
    }
  }
  for (const { element, attribute, ids } of left.values()) {
    if (roleOf(element) === "active") remove(edits, element);
    else setAttribute(edits, element, attribute, ids.join(" ") || null);
  }
}

/** Gives names that no item uses, and never the same one twice. */
export class FreshNames {
  private readonly taken: Set<string | undefined>;

  constructor(items: readonly XNode[]) {
    this.taken = new Set(items.flatMap((item) => ["id", "name", "prefix"].map((name) => item.attribute(name)?.trim())));
  }

  /** Counts on from a name: `BR-09` gives `BR-10`, and `totals` gives `totals-2`. */
  after(name: string): string {
    const [, stem, digits] = /^(.*?)(\d{1,9})$/s.exec(name) ?? ["", `${name}-`, "1"];
    for (let count = Number(digits) + 1; ; count++) {
      const fresh = stem + String(count).padStart(digits.length, "0");
      if (this.taken.has(fresh)) continue;
      this.taken.add(fresh);
      return fresh;
    }
  }
}
