/** Schematron's elements, attributes and ids, where its grammar allows them. */
import { roleOf, tokensOf } from "../../engine/schematron/vocabulary.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { CHOICES, floats, grammarOf, productionOf } from "../grammar-table.js";
import { idKind, REFERENCES } from "../refactor/ids.js";
import { isAbstract, isPattern, subtree } from "../roles.js";
import { enclosing, itemsOf } from "../rule-files.js";
import type { MarkupSite } from "./markup.js";
import type { Suggestion, Suggestions } from "./protocol.js";
import type { RuleSet } from "./rule-set.js";
import { declaredName, Scopes } from "./scopes.js";
import { tokenize } from "./tokens.js";

const SEVERITIES = ["fatal", "error", "warning", "info"];
const VALUES: ReadonlyMap<string, readonly string[]> = new Map([
  ["queryBinding", ["xslt", "xslt2", "xslt3", "xpath2", "xpath3", "xpath31", "xquery3", "xquery31"]],
  ["defaultPhase", ["#ALL"]],
  ["severity", SEVERITIES],
  ["role", SEVERITIES],
  ["flag", SEVERITIES],
]);
/** What a new element starts with, where that is not just what the grammar requires. */
const USUAL: Readonly<Record<string, readonly string[] | undefined>> = {
  rule: ["context"],
  pattern: ["id"],
  let: ["name", "value"],
  param: ["name", "value"],
};
const EMPTY = new Set(["let", "param", "active"]);

/** The roles that can stand between the children before an offset and those after it. */
function rolesAt(parent: XNode, offset: number): string[] {
  const production = productionOf(parent);
  if (!production || !roleOf(parent)) return [];
  const { steps, single } = production;
  const siblings = parent.elements().filter((child) => roleOf(child) && child.from !== offset);
  const stepsOf = (children: XNode[], pick: "findIndex" | "findLastIndex"): number[] =>
    children.map(({ name }) => steps[pick]((step) => step.includes(name.local))).filter((at) => at >= 0);
  const first = Math.max(
    0,
    ...stepsOf(
      siblings.filter(({ from }) => from < offset),
      "findIndex",
    ),
  );
  const last = Math.min(
    steps.length,
    ...stepsOf(
      siblings.filter(({ from }) => from > offset),
      "findLastIndex",
    ),
  );
  const roles = steps.slice(Math.min(first, last), Math.max(first, last) + 1).flat();
  const isTaken = (role: string): boolean => single.includes(role) && siblings.some(({ name }) => name.local === role);
  const isContainer = !production.text && roles.length > 0;
  const floating = isContainer ? ["include", "extends"].filter((role) => floats(parent, role)) : [];
  const takesParameters = !isPattern(parent) || isAbstract(parent) || parent.attribute("is-a") !== undefined;
  return [...new Set([...roles, ...floating])].filter(
    (role) => !isTaken(role) && (role !== "param" || takesParameters),
  );
}

function elements(parent: XNode, { part, span, tag }: MarkupSite, text: string): Suggestion[] {
  const { prefix } = parent.name;
  const opener = part === "content" ? "<" : "";
  // In a tag that is already written, only the name changes.
  const isWritten = !opener && /^[^<>]*>/.test(text.slice(span.to, span.to + 2000));
  return rolesAt(parent, tag?.from ?? span.from).map((role) => {
    const label = prefix ? `${prefix}:${role}` : role;
    const production = grammarOf(parent).get(role);
    const names = USUAL[role] ?? production?.required.map(([name]) => name) ?? [];
    const isEmpty = EMPTY.has(role) || (!production?.text && production?.steps.flat().length === 0);
    const insert = `${opener}${label}${names.map((name) => ` ${name}=""`).join("")}${isEmpty ? "/>" : `></${label}>`}`;
    const cursor = names.length > 0 ? insert.indexOf('"') + 1 : insert.indexOf(">") + 1;
    const whole = { insert, back: insert.length - cursor, continues: names.length > 0 };
    return { label, kind: "element", rank: role === "include" ? 0 : 50, ...(!isWritten && whole) };
  });
}

function attributes(element: XNode, { span }: MarkupSite, text: string): Suggestion[] {
  const production = roleOf(element) ? productionOf(element) : undefined;
  const hasValue = text[span.to] === "=";
  const required = production?.required.flat() ?? [];
  const isFree = (name: string): boolean => (element.attributeNode(name)?.from ?? span.from) === span.from;
  // The element may have been read without the rest of its tag.
  const later = /^(?:[^<>"']|"[^"]*"|'[^']*')*/.exec(text.slice(span.to, span.to + 20_000))?.[0] ?? "";
  const taken: string[] = later.replace(/"[^"]*"|'[^']*'/g, "").match(/(?<=\s)[\w-]+(?=\s*=)/g) ?? [];
  return (production?.attributes ?? [])
    .filter((name) => isFree(name) && !taken.includes(name))
    .map((label, at) => ({
      label,
      kind: "attribute",
      rank: 50 - at,
      ...(required.includes(label) && { detail: "required" }),
      ...(!hasValue && { insert: `${label}=""`, back: 1, continues: true }),
    }));
}

/** The names after a `$` in an abstract pattern that are not variables, and that the instance does not give yet. */
function missingParameters(rules: RuleSet, param: XNode): string[] {
  const scopes = new Scopes(rules);
  const instance = enclosing(rules, param).find(isPattern);
  const abstract = instance && scopes.abstractOf(instance);
  if (!abstract) return [];
  const nodes = subtree(abstract);
  const used = nodes
    .filter(({ kind }) => kind === Kind.Attribute)
    .flatMap(({ stringValue }) => tokenize(stringValue))
    .flatMap(({ kind, text }) => (kind === "variable" ? [text] : []));
  const lets = itemsOf(rules).filter((item) => roleOf(item) === "let");
  const known = new Set([...lets, ...instance.elements().filter((child) => child !== param)].map(declaredName));
  return [...new Set(used)].filter((name) => !known.has(name));
}

function values(rules: RuleSet, element: XNode, attribute: string, listed: readonly string[]): Suggestion[] {
  const role = roleOf(element);
  if (!role) return [];
  const kind = REFERENCES.get(`${role} ${attribute}`);
  const fits = (item: XNode): boolean => kind !== "pattern" || isAbstract(item) === (attribute === "is-a");
  const items = kind ? itemsOf(rules).filter((item) => idKind(item) === kind && fits(item)) : [];
  const ids = items.map((item) => {
    const title = item.elements().find((child) => roleOf(child) === "title");
    return [item.attribute("id")?.trim() ?? "", title?.stringValue.trim() ?? ""];
  });
  const fixed =
    role === "param" && attribute === "name"
      ? missingParameters(rules, element)
      : (CHOICES.get(`${role} ${attribute}`) ?? VALUES.get(attribute) ?? []);
  return [...new Map([...ids, ...fixed.map((value) => [value, ""])].map(([label, detail]) => [label, detail]))]
    .filter(([label]) => label !== "" && !listed.includes(label))
    .map(([label, detail]) => ({ label, detail, kind: "value", rank: 0 }));
}

/** `element` is the one whose tag the site is in, or else the one that holds it. */
export function completeMarkup(
  rules: RuleSet,
  element: XNode,
  site: MarkupSite,
  text: string,
  offset: number,
): Suggestions {
  const { part, span, open, attribute = "" } = site;
  if (part === "attribute value") {
    const before = text.slice(span.from, offset);
    const from = span.from + before.search(/\S*$/);
    return { from, options: values(rules, element, attribute, tokensOf(text.slice(span.from, from))) };
  }
  if (part === "end-tag name") {
    const label = open.at(-1)?.name ?? "";
    return {
      from: span.from,
      options: [{ label, kind: "element", insert: label + (text[offset] === ">" ? "" : ">"), rank: 0 }],
    };
  }
  return { from: span.from, options: (part === "attribute name" ? attributes : elements)(element, site, text) };
}
