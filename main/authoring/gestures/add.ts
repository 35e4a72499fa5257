/** New Schematron elements: what they start as, and where the grammar wants them. */
import { OLD_SCHEMATRON, roleOf } from "../../engine/schematron/vocabulary.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { canHold, productionOf } from "../grammar-table.js";
import { childrenWithRole, isAbstract, isPattern } from "../roles.js";
import { included, includer, itemsOf, type RuleFiles } from "../rule-files.js";
import { isMixed } from "../source.js";
import { setAttribute } from "./attributes.js";
import { decline, type Edits } from "./edits.js";
import { append, atEnd, beside, indentAt, indentStep, place, type Position, remove } from "./layout.js";
import { FreshNames, idOf } from "./references.js";
import { elementMarkup } from "./writing.js";

interface Template {
  readonly attributes?: Readonly<Record<string, string>>;
  readonly text?: string;
  /** The role of the child without which it would not be valid. */
  readonly child?: string;
}

function templateFor(role: string, parent: XNode, items: readonly XNode[]): Template {
  const fresh = (stem: string): string => new FreshNames(items).after(`${stem}0`);
  const firstId = (wanted: (item: XNode) => boolean, otherwise: string): string =>
    items.filter(wanted).map(idOf).find(Boolean) ?? decline(otherwise);
  switch (role) {
    case "pattern":
    case "group":
    case "phase": {
      const id = fresh(`${role}-`);
      return { attributes: role === "pattern" && parent.name.uri === OLD_SCHEMATRON ? { id, name: id } : { id } };
    }
    case "rules":
      return { child: "rule" };
    case "rule":
      return {
        attributes: isPattern(parent) ? { context: "/*" } : { id: fresh("rule-"), abstract: "true" },
        child: "assert",
      };
    case "assert":
      return { attributes: { test: "true()" }, text: "Say what must be true." };
    case "report":
      return { attributes: { test: "false()" }, text: "Say what was found." };
    case "let":
    case "param":
      return { attributes: { name: fresh(role === "let" ? "variable-" : "parameter-"), value: "''" } };
    case "ns":
      return { attributes: { prefix: fresh("ns"), uri: `urn:example:${fresh("ns")}` } };
    case "active": {
      const listed = childrenWithRole(parent, "active").map((active) => active.attribute("pattern"));
      const isLeft = (item: XNode): boolean => isPattern(item) && !isAbstract(item) && !listed.includes(idOf(item));
      return { attributes: { pattern: firstId(isLeft, "Every pattern that has an id is in this phase already.") } };
    }
    case "extends": {
      const isBase = (item: XNode): boolean => roleOf(item) === "rule" && isAbstract(item) && item !== parent;
      if (roleOf(parent) !== "rule") return templateFor("include", parent, items);
      return { attributes: { rule: firstId(isBase, "There is no abstract rule to extend. Make one first.") } };
    }
    case "include":
      return decline("This needs the name of a file. Write it in the XML view.");
    case "diagnostics":
      return { child: "diagnostic" };
    case "properties":
      return { child: "property" };
    case "diagnostic":
    case "property":
      return { attributes: { id: fresh(`${role}-`) }, text: "Give the details." };
    case "key":
      return { attributes: { name: fresh("key-"), path: "@id" } };
    case "value-of":
      return { attributes: { select: "." } };
    case "name":
      return {};
    case "span":
      return { attributes: { class: "note" }, text: "Text" };
    default:
      return { text: role === "title" ? "Title" : "Text" };
  }
}

function markupFor(role: string, parent: XNode, items: readonly XNode[], indent: string | undefined): string {
  const { attributes, text, child } = templateFor(role, parent, items);
  if (!child) return elementMarkup(parent, role, attributes, text);
  const inner = indent === undefined ? undefined : indent + indentStep(parent);
  const content = markupFor(child, parent, items, inner);
  return elementMarkup(parent, role, attributes, inner === undefined ? content : `\n${inner}${content}\n${indent}`);
}

/** After the last child that the grammar puts no later than this role. */
export function positionFor(rules: RuleFiles, parent: XNode, role: string | undefined): Position {
  const steps = (roleOf(parent) && productionOf(parent)?.steps) || [];
  const stepOf = (other: string | undefined): number => steps.findIndex((step) => step.includes(other ?? ""));
  const own = stepOf(role);
  if (own < 0 || isMixed(parent)) return atEnd(parent);
  const children = parent.elements().map((child) => ({ child, step: stepOf(roleOf(included(rules, child))) }));
  const peer = children.findLast(({ step }) => step === own);
  if (peer) return beside(peer.child, "after");
  const later = children.findIndex(({ step }) => step > own);
  if (later < 0 && (own > 0 || children.length === 0)) return atEnd(parent);
  const earlier = children.slice(0, Math.max(later, 0)).findLast(({ step }) => step >= 0);
  return earlier ? beside(earlier.child, "after") : beside(children[0].child, "before");
}

export function assertCanHold(parent: XNode, role: string): void {
  if (!roleOf(parent) || !canHold(parent, role)) decline(`<${role}> cannot stand in <${parent.name.lexical}>.`);
}

const CONTAINERS = new Map(Object.entries({ diagnostic: "diagnostics", property: "properties" }));

export function addItem(edits: Edits, rules: RuleFiles, role: string, into: XNode, after?: XNode): void {
  let parent = included(rules, into);
  const sibling = after && includer(rules, after);
  if (sibling?.parent?.kind === Kind.Element) parent = sibling.parent;
  const holding = (wanted: string): XNode | undefined =>
    parent
      .elements()
      .map((child) => included(rules, child))
      .find((child) => roleOf(child) === wanted);
  const container = CONTAINERS.get(role);
  if (container && roleOf(parent) !== container) {
    const existing = holding(container);
    return existing ? addItem(edits, rules, role, existing) : addItem(edits, rules, container, parent);
  }
  assertCanHold(parent, role);
  if (productionOf(parent)?.single.includes(role) && holding(role)) {
    decline(`This <${parent.name.lexical}> already has its <${role}>.`);
  }
  if (role === "rule" && parent.attribute("is-a")) {
    decline(`This pattern takes its rules from "${parent.attribute("is-a")}". Add the rule there.`);
  }
  const items = itemsOf(rules);
  if (productionOf(parent)?.text && !sibling)
    return append(edits, parent, markupFor(role, parent, items, undefined), 0);
  const position = sibling?.parent === parent ? beside(sibling, "after") : positionFor(rules, parent, role);
  const markup = markupFor(role, parent, items, indentAt(position));
  place(edits, position, markup, [...CONTAINERS.values()].includes(role) ? markup.indexOf("<", 1) : 0);
}

export function setActive(edits: Edits, rules: RuleFiles, phase: XNode, pattern: XNode, active: boolean): void {
  if (roleOf(phase) !== "phase" || !isPattern(pattern)) decline("Choose a phase and a pattern.");
  let id = idOf(pattern);
  const entries = phase.elements().filter((child) => id && included(rules, child).attribute("pattern")?.trim() === id);
  if (!active) return entries.forEach((entry) => remove(edits, entry));
  if (isAbstract(pattern)) decline("An abstract pattern does not run. Make its instances active instead.");
  if (entries.length > 0) return;
  if (!id) setAttribute(edits, pattern, "id", (id = new FreshNames(itemsOf(rules)).after("pattern-0")));
  place(edits, positionFor(rules, phase, "active"), elementMarkup(phase, "active", { pattern: id }));
}
