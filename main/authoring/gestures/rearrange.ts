/** Duplicates, moves and deletes. The root element of an included file is represented by its `include`. */
import { roleOf } from "../../engine/schematron/vocabulary.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { resolveHref } from "../../engine/uri.js";
import type { Span, TextChange } from "../protocol.js";
import { lineage, subtree } from "../roles.js";
import { enclosing, included, includer, itemsOf, type RuleFiles } from "../rule-files.js";
import { contentOf, isLayout, isMixed, textOf, writtenAttribute } from "../source.js";
import { assertCanHold, positionFor } from "./add.js";
import { applyChanges, decline, type Edits } from "./edits.js";
import { beside, indentAt, indentOf, place, type Position, remove, withRemarks } from "./layout.js";
import { FreshNames, idOf, referencesTo, removeReferences } from "./references.js";
import { attributeMarkup, escapeValue } from "./writing.js";

const isRoot = (node: XNode): boolean => node.kind === Kind.Element && node.parent?.kind === Kind.Document;

/** A text joins its neighbours, so afterwards there may be no such node to select. */
const selecting = (node: XNode, offset: number): number | undefined => (node.kind === Kind.Text ? undefined : offset);

export function deleteNode(edits: Edits, rules: RuleFiles, node: XNode): void {
  const written = includer(rules, node);
  if (isRoot(written)) decline("A document needs its root element.");
  const deleted = new Set(subtree(written));
  for (const inner of deleted) {
    const target = included(rules, inner);
    const isShared = rules.inclusions.some((other) => other.target === target && !deleted.has(other.at));
    if (target !== inner && !isShared) for (const brought of subtree(target)) deleted.add(brought);
  }
  remove(edits, written);
  removeReferences(edits, rules, deleted);
}

export function duplicate(edits: Edits, rules: RuleFiles, node: XNode): void {
  const sibling = includer(rules, node);
  if (isRoot(sibling)) decline("A document has only one root element.");
  const position = beside(sibling, "after");
  place(edits, position, transplant(node, position, freshIds(rules, node)), selecting(node, 0));
}

/** References within the copy follow the ids within it. */
function freshIds(rules: RuleFiles, node: XNode): TextChange[] {
  const items = subtree(node).filter(roleOf);
  const names = new FreshNames([...itemsOf(rules), ...items]);
  const changes: TextChange[] = [];
  const set = (element: XNode, name: string, value: string): void => {
    const attribute = writtenAttribute(element, name);
    if (attribute) changes.push({ ...attribute.valueSpan, insert: escapeValue(value, textOf(node)[attribute.to - 1]) });
  };
  for (const item of items) {
    const id = idOf(item);
    if (!id) continue;
    const fresh = names.after(id);
    set(item, "id", fresh);
    for (const { element, attribute } of referencesTo(item, items)) set(element, attribute, fresh);
  }
  const key = roleOf(node) === "ns" ? "prefix" : "name";
  const name = ["ns", "let", "param"].includes(roleOf(node) ?? "") && node.attribute(key);
  if (name) set(node, key, names.after(name));
  return changes;
}

export function move(edits: Edits, rules: RuleFiles, item: XNode, target: XNode, side: Position["side"]): void {
  const node = includer(rules, item);
  const content = included(rules, node);
  const role = roleOf(content);
  if (isRoot(node)) decline("The root element cannot be moved.");
  if (side === "inside" && target.kind !== Kind.Element) decline("Only an element can hold other nodes.");
  const position =
    side === "inside" ? positionFor(rules, included(rules, target), role) : beside(includer(rules, target), side);
  const { parent } = position;
  if (position.side !== "inside" && position.sibling === node) return;
  if (enclosing(rules, parent).includes(node)) decline("An item cannot be moved into itself.");
  if (parent.kind === Kind.Document && (node.kind === Kind.Element || node.kind === Kind.Text)) {
    decline("Only comments and instructions can stand beside the root element.");
  }
  if (role && roleOf(parent) && parent !== node.parent) assertCanHold(parent, role);
  let span = withRemarks(node);
  if (position.side !== "inside" && position.sibling.tree === node.tree) {
    const other = withRemarks(position.sibling);
    // A comment and the item that it remarks on are changing places.
    if (other.from < span.to && span.from < other.to) {
      if (node.kind === Kind.Comment && node.from < target.from === (side === "before")) return;
      span = node;
    }
  }
  const markup = transplant(node, position);
  const text = textOf(node);
  const shift = shifter(node, position);
  const above = shift(text.slice(span.from, node.from));
  remove(edits, node, span);
  place(edits, position, above + markup + text.slice(node.to, span.to), selecting(node, above.length));
}

/** Changes the indentation of a node's lines to that of a position. */
function shifter(node: XNode, position: Position): (text: string) => string {
  const [old, wanted] = [indentOf(node), indentAt(position)];
  if (old === undefined || wanted === undefined) return (text) => text;
  return (text) => text.replace(new RegExp(`\\n${old}(?!\\n)`, "g"), `\n${wanted}`);
}

/** A node's markup, changed so that it means the same at another position and is indented for it. */
function transplant(node: XNode, position: Position, changes: TextChange[] = []): string {
  const text = textOf(node);
  const shift = shifter(node, position);
  for (const element of subtree(node).filter(({ kind }) => kind === Kind.Element)) {
    const href = roleOf(element) ? element.attribute("href") : undefined;
    const resolved = (at: XNode): string => resolveHref(href ?? "", at.tree.baseUri ?? "");
    if (href !== undefined && resolved(element) !== resolved(position.parent)) {
      decline(`From that file, "${href}" would name another file. Move it in the XML view, and change the href.`);
    }
    if (!roleOf(element) && (isMixed(element) || element.elements().length === 0)) continue;
    for (const { from, to } of element.children().filter(isLayout)) {
      changes.push({ from, to, insert: shift(text.slice(from, to)) });
    }
  }
  changes.push(...rebind(node, position.parent));
  const relative = changes.map(({ from, to, insert }) => ({ from: from - node.from, to: to - node.from, insert }));
  return applyChanges(
    text.slice(node.from, node.to),
    relative.sort((a, b) => a.from - b.from),
  );
}

/** Keeps each name in its namespace under a new parent: by that parent's prefix if possible, else by a declaration. */
function rebind(node: XNode, parent: XNode): TextChange[] {
  const there = parent.namespaces();
  const nodes = subtree(node);
  const declares = (inner: XNode, prefix: string): boolean =>
    inner.tree.declarations.get(inner.index)?.has(prefix) ?? false;
  const strangers = nodes.filter((inner) => {
    const { prefix, uri } = inner.name;
    const isNamed = inner.kind === Kind.Element || (inner.kind === Kind.Attribute && prefix !== "");
    if (!isNamed || (there.get(prefix) ?? "") === uri) return false;
    return !lineage(inner).some((outer) => outer.index >= node.index && declares(outer, prefix));
  });
  const changes: TextChange[] = [];
  const declarations = new Map<string, string>();
  const own = parent.name.prefix;
  const isFree = !nodes.some(
    (inner) => declares(inner, own) || (inner.name.prefix === own && !roleOf(inner) && strangers.includes(inner)),
  );
  for (const stranger of strangers) {
    const { prefix, uri, local } = stranger.name;
    if (!isFree || !roleOf(stranger) || uri !== parent.name.uri) declarations.set(prefix, uri);
    else changes.push(...tagNames(stranger).map((span) => ({ ...span, insert: own ? `${own}:${local}` : local })));
  }
  const end = node.from + 1 + node.name.lexical.length;
  for (const [prefix, uri] of declarations) {
    changes.push({
      from: end,
      to: end,
      insert: ` ${attributeMarkup(node, prefix ? `xmlns:${prefix}` : "xmlns", uri)}`,
    });
  }
  return changes;
}

/** Where an element's name stands in its start tag and in its end tag. */
export function tagNames(element: XNode): Span[] {
  const content = contentOf(element);
  const starts = content ? [element.from + 1, content.to + 2] : [element.from + 1];
  return starts.map((from) => ({ from, to: from + element.name.lexical.length }));
}
