/** Renames a symbol in every file, unless that would change what any name means. */
import { expressionOf } from "../../engine/schematron/expression.js";
import { roleOf } from "../../engine/schematron/vocabulary.js";
import { isNCName, splitQName } from "../../engine/tree/names.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { expressionsIn } from "../assist/expressions.js";
import type { SymbolRef } from "../assist/protocol.js";
import { namespacesAt, type RuleSource } from "../assist/rule-set.js";
import { applyChanges, decline, Edits } from "../gestures/edits.js";
import type { GestureResult } from "../protocol.js";
import { subtree } from "../roles.js";
import { enclosing, itemsOf } from "../rule-files.js";
import { fileOf, textOf } from "../source.js";
import { type Occurrence, Occurrences } from "./occurrences.js";
import { assertDeclared, indexOf, occurrenceAt, orRefusal, symbolOf } from "./symbols.js";

function where(node: XNode, from = node.from): string {
  return `line ${node.tree.source?.place(from).line} of ${fileOf(node).replace(/.*[\\/:]/, "")}`;
}

const isVariable = ({ kind }: Occurrence): boolean => kind === "variable" || kind === "parameter";

function assertValid({ rules }: Occurrences, start: Occurrence, name: string): void {
  const parts = start.kind === "variable" ? splitQName(name) : isNCName(name) && { prefix: "" };
  if (!parts) decline(`"${name}" is not a name. Start with a letter, and use only letters, digits, "-", "." and "_".`);
  if (parts.prefix && !namespacesAt(rules, start.element).has(parts.prefix)) {
    decline(`The prefix "${parts.prefix}" is not declared.`);
  }
  if (start.kind === "prefix" && /^xml(?:ns)?$/.test(name)) decline(`XML keeps the prefix "${name}" for itself.`);
}

function assertFree({ rules, all, scopes }: Occurrences, symbol: readonly Occurrence[], name: string): void {
  const [{ kind }] = symbol;
  if (kind === "prefix") {
    const other = all.find((each) => each.kind === kind && each.name === name);
    if (other) decline(`The prefix "${name}" is already in use, on ${where(other.element, other.from)}.`);
  } else if (kind === "function") {
    const key = symbol[0].keys[0].slice(0, -symbol[0].name.length) + name;
    const other = all.find((each) => each.declares && each.keys.includes(key));
    if (other) decline(`The function on ${where(other.element)} already has the name "${name}".`);
  } else if (isVariable(symbol[0])) {
    const holder = (element: XNode): XNode | undefined =>
      enclosing(rules, element).find((outer) => outer !== element && roleOf(outer) !== "include");
    const isElement = ({ declares, keys }: Occurrence): boolean => declares && !keys[0].startsWith("expression ");
    const own = symbol.filter(isElement).map(({ element }) => element);
    const others = all.filter((each) => isElement(each) && isVariable(each) && each.name === name);
    // Hiding a variable, or being hidden by one, is not portable even where no use would change.
    const sees = (a: XNode, b: XNode): boolean => scopes.visible(a, "value").includes(b);
    const other = others.find(({ element }) =>
      own.some((each) => holder(each) === holder(element) || sees(each, element) || sees(element, each)),
    );
    if (other) decline(`$${name} is already declared, on ${where(other.element)}.`);
  } else {
    const other = itemsOf(rules).find((item) => item.attribute("id")?.trim() === name);
    if (other) decline(`The ${other.name.local} on ${where(other)} already has the id "${name}".`);
  }
}

function assertReachable({ opaque }: Occurrences, symbol: readonly Occurrence[]): void {
  const [{ name, kind }] = symbol;
  const quoted = symbol.find((each) => each.quoted);
  if (quoted)
    decline(
      `A string on ${where(quoted.element, quoted.from)} needs the ${kind} "${name}", and strings are never changed.`,
    );
  const written = kind === "prefix" ? `${name}:` : isVariable(symbol[0]) ? `$${name}` : name;
  const hidden = opaque.find(({ stringValue }) => stringValue.includes(written));
  if (hidden) decline(`An entity on ${where(hidden)} may hold "${written}". Write its text out first.`);
}

/** Every expression of the abstract patterns, as each instance has it. */
function instantiated({ rules, scopes }: Occurrences): { attribute: XNode; text: string }[] {
  return rules.files
    .flatMap(({ root }) => (root ? subtree(root) : []))
    .filter((node) => node.kind === Kind.Attribute && node.stringValue.includes("$"))
    .flatMap((attribute) => {
      const { parent, name, stringValue } = attribute;
      if (!parent || !roleOf(parent) || scopes.parameterOwner(parent)) return [];
      if (expressionsIn(parent, name.local, stringValue).length === 0) return [];
      return scopes
        .usagesOf(parent)
        .flatMap(({ pattern }) =>
          pattern?.parameters ? [{ attribute, text: expressionOf(attribute, pattern.parameters).text }] : [],
        );
    });
}

/** Compares the rules before and after: each use of a variable must mean the declaration that it meant. */
function assertSameMeaning(before: Occurrences, after: Occurrences, start: Occurrence, name: string): void {
  const [old, now] = [before, after].map(({ all }) => all.filter(isVariable));
  const meaning = ({ keys }: Occurrence): string =>
    keys.map((key) => key.replace(`parameter ${name} `, `parameter ${start.name} `)).join();
  const changed = old.find((each, at) => !now[at] || meaning(each) !== meaning(now[at]));
  if (changed) {
    decline(`With that name, $${changed.name} on ${where(changed.element, changed.from)} would mean another variable.`);
  }
  if (start.kind !== "parameter") return;
  const expected = instantiated(after);
  const differing = instantiated(before).find(({ text }, at) => text !== expected[at]?.text);
  if (differing) {
    decline(
      `That would change the expression on ${where(differing.attribute)}. Parameters are put in as text, even inside a string.`,
    );
  }
}

export function rename(source: RuleSource, place: SymbolRef, name: string): GestureResult {
  return orRefusal(() => {
    const index = indexOf(source());
    const start = occurrenceAt(index, place, "declared");
    const symbol = symbolOf(index, start);
    assertDeclared(start, symbol);
    if (name === start.name) return { edits: [] };
    assertValid(index, start, name);
    assertFree(index, symbol, name);
    assertReachable(index, symbol);
    const edits = new Edits();
    for (const each of symbol) edits.replace(each.element, each, name);
    const result = edits.finish();
    if ("edits" in result && isVariable(start)) {
      const texts = new Map(symbol.map(({ element }) => [fileOf(element), textOf(element)]));
      const changed = result.edits.map(
        ({ file, changes }) => [file, applyChanges(texts.get(file) ?? "", changes)] as const,
      );
      assertSameMeaning(index, new Occurrences(source(new Map(changed))), start, name);
    }
    return result;
  });
}
