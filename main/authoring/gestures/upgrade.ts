/** From Schematron 1.5 or 1.6 to ISO Schematron. Both mean XPath 1.0 by default, so no expression changes. */
import { OLD_SCHEMATRON, ISO_SCHEMATRON, roleOf } from "../../engine/schematron/vocabulary.js";
import { XSLT } from "../../engine/xslt/host.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { childrenWithRole, isAbstract, subtree } from "../roles.js";
import { enclosing, itemsOf, type RuleFiles } from "../rule-files.js";
import { writtenAttribute, writtenAttributes } from "../source.js";
import { positionFor } from "./add.js";
import { renameAttribute, setAttribute } from "./attributes.js";
import { addTitle } from "./content.js";
import { decline, type Edits } from "./edits.js";
import { indentAt, place, remove } from "./layout.js";
import { FreshNames, idOf, referencesTo } from "./references.js";
import { elementMarkup } from "./writing.js";

export function upgrade(edits: Edits, rules: RuleFiles): void {
  const items = itemsOf(rules);
  const old = items.filter((item) => item.name.uri === OLD_SCHEMATRON);
  if (old.length === 0) decline("There is no Schematron 1.5 or 1.6 here to upgrade.");
  for (const { root, file } of rules.files) {
    if (!root) decline(`Mend ${file} first: it cannot be read.`);
    for (const element of subtree(root).filter(({ kind }) => kind === Kind.Element)) {
      for (const { name, value } of writtenAttributes(element)) {
        if (/^xmlns(:|$)/.test(name) && value === OLD_SCHEMATRON) setAttribute(edits, element, name, ISO_SCHEMATRON);
      }
    }
  }
  const names = new FreshNames(items);
  for (const item of old) {
    const role = item.name.local;
    if (role === "schema") for (const name of ["version", "ns"]) setAttribute(edits, item, name, null);
    else if (role === "pattern") upgradePattern(edits, item, items, names);
    else if (role === "ns" && !item.attribute("prefix")) remove(edits, item);
    else if (role === "name") upgradeName(edits, item);
    else if (role === "param") {
      for (const [before, after] of Object.entries({ formal: "name", actual: "value" })) {
        const attribute = writtenAttribute(item, before);
        if (attribute) renameAttribute(edits, item, attribute, after);
      }
    }
  }
  const keys = old.filter((item) => item.name.local === "key");
  if (keys.length > 0) upgradeKeys(edits, rules, keys, items);
}

/** In 1.5 a path leads to the node that is to be named, and ISO processors disagree about that. */
function upgradeName(edits: Edits, name: XNode): void {
  const path = name.attribute("path");
  if (path !== undefined) edits.replace(name, name, elementMarkup(name, "value-of", { select: `name(${path})` }));
}

function upgradePattern(edits: Edits, pattern: XNode, items: readonly XNode[], names: FreshNames): void {
  const name = pattern.attribute("name");
  if (name === undefined) return;
  setAttribute(edits, pattern, "name", null);
  if (name.trim() !== "" && childrenWithRole(pattern, "title").length === 0) addTitle(edits, pattern, name);
  if (items.some((item) => roleOf(item) === "pattern" && idOf(item) === name)) return;
  // ISO refers to a pattern only by its id.
  const referrers = items.flatMap((item) =>
    ["pattern", "is-a"].filter((key) => item.attribute(key) === name).map((key) => ({ item, key })),
  );
  if (referrers.length === 0 && !isAbstract(pattern)) return;
  const id = idOf(pattern) ?? names.after("pattern-0");
  setAttribute(edits, pattern, "id", id);
  for (const { item, key } of referrers) setAttribute(edits, item, key, id);
}

/** A rule's context. An abstract rule has those of the rules that extend it. */
function contextsOf(rules: RuleFiles, inner: XNode, items: readonly XNode[]): string[] {
  const ruleOf = (node: XNode): XNode[] => enclosing(rules, node).filter((outer) => roleOf(outer) === "rule");
  const found = new Set(ruleOf(inner));
  for (const rule of found) {
    for (const { element } of referencesTo(rule, items)) for (const other of ruleOf(element)) found.add(other);
  }
  return [...found].flatMap((rule) => rule.attribute("context") ?? []);
}

function upgradeKeys(edits: Edits, rules: RuleFiles, keys: readonly XNode[], items: readonly XNode[]): void {
  const schema = items.find((item) => roleOf(item) === "schema");
  if (!schema) decline("In ISO Schematron a key stands in <schema>, and these rules have none. Open the main file.");
  const bound = schema.namespaces();
  let prefix = [...bound].find(([candidate, uri]) => candidate !== "" && uri === XSLT)?.[0];
  if (!prefix) {
    for (prefix = "xsl"; bound.has(prefix);) prefix += "t";
    setAttribute(edits, schema, `xmlns:${prefix}`, XSLT);
  }
  const declarations: string[] = [];
  for (const key of keys) {
    if (enclosing(rules, key).some((outer) => roleOf(outer) === "pattern" && isAbstract(outer))) {
      decline("A key in an abstract pattern has no counterpart in ISO Schematron. Move it out first.");
    }
    const match = key.attribute("match") ?? (contextsOf(rules, key, items).join(" | ") || "*[false()]");
    const use = key.attribute("path") ?? key.attribute("use") ?? "";
    declarations.push(elementMarkup(schema, `${prefix}:key`, { name: key.attribute("name") ?? "", match, use }));
    const siblings = key.parent?.elements() ?? [];
    // The rule has to stay, as it keeps later rules from its nodes, and ISO wants an assertion in it.
    if (key.parent?.name.local === "rule" && siblings[0] === key && siblings.every((other) => keys.includes(other))) {
      edits.replace(key, key, elementMarkup(key, "assert", { test: "true()" }, "Nothing is checked here."));
    } else remove(edits, key);
  }
  const position = positionFor(rules, schema, "phase");
  const indent = indentAt(position);
  place(edits, position, declarations.join(indent === undefined ? "" : `\n${indent}`));
}
