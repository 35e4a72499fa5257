/** Evaluates an expression as the rules would, and describes its result in plain values. */
import { roleOf } from "../engine/schematron/vocabulary.js";
import type { Program } from "../engine/schematron/program.js";
import { type OpenScope, openScope } from "../engine/schematron/scope.js";
import { KIND_NAMES, Kind, XNode } from "../engine/tree/node.js";
import { XPathError } from "../engine/xpath/error.js";
import { stringOf } from "../engine/xpath/values/cast.js";
import { type Item, isAtomic, type Sequence, XArray } from "../engine/xpath/values/item.js";
import { XMap } from "../engine/xpath/values/map.js";
import { typeOf } from "../engine/xpath/values/types.js";
import { absolutePath, relativePath } from "./paths.js";
import type { CalculatorResult, ResultItem } from "./protocol.js";
import { lineage } from "./roles.js";

export interface Setting {
  readonly program?: Program;
  /** An element of the rules. Its rule gives more variables and, unless there is a `node`, the context nodes. */
  readonly item?: XNode;
  readonly message?: XNode;
  readonly node?: XNode;
}

/** How much of a result is described: context nodes, items for each, and characters for each item. */
export interface Limits {
  readonly contexts: number;
  readonly items: number;
  readonly characters: number;
}

const FOR_A_PANEL: Limits = { contexts: 50, items: 100, characters: 500 };

export function calculate(expression: string, setting: Setting, limits = FOR_A_PANEL): CalculatorResult {
  const { program, item, message, node } = setting;
  try {
    const scope = openScope(program, item, message);
    const describe = (value: Item): ResultItem => describeItem(value, scope, message, limits.characters);
    const matched = node ? [node] : scope.contexts();
    const contexts = matched.length === 0 && message && !isInRule(item) ? [message] : matched;
    if (message && contexts.length === 0) assertCompiles(expression, scope);
    const results = (message ? contexts.slice(0, limits.contexts) : [undefined]).map((context) => {
      const items = scope.evaluate(expression, context);
      const described = { items: items.slice(0, limits.items).map(describe), count: items.length };
      return context ? { context: describe(context), ...described } : described;
    });
    return { status: "done", results, contextCount: contexts.length };
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    const { code, message: text, span } = error;
    return { status: "error", code, text, ...(span && { span: { from: span.from, to: span.to } }) };
  }
}

const isInRule = (item: XNode | undefined): boolean =>
  item !== undefined && lineage(item).some((outer) => roleOf(outer) === "rule");

/** With no node to evaluate it on, only an expression's static errors count. */
function assertCompiles(expression: string, scope: OpenScope): void {
  try {
    scope.evaluate(expression, undefined);
  } catch (error) {
    if (!(error instanceof XPathError) || /^X[PQ]ST/.test(error.code)) throw error;
  }
}

/** The path to `node`: from the nearest node that the item's rule matches, or else absolute. */
export function pathTo({ program, item, message, node }: Setting): string {
  if (!node) return "/";
  const scope = openScope(program, item, message);
  try {
    return relativePath(node, item ? scope.contexts() : [], scope.namespaces);
  } catch (error) {
    if (error instanceof XPathError) return absolutePath(node, scope.namespaces);
    throw error;
  }
}

function describeItem(item: Item, scope: OpenScope, message: XNode | undefined, characters: number): ResultItem {
  const whole = item instanceof XNode ? nodeText(item) : isAtomic(item) ? stringOf(item) : literal(item, characters);
  const text = whole.length > characters ? `${whole.slice(0, characters)}…` : whole;
  if (!(item instanceof XNode)) return { type: typeName(item), text };
  const path = absolutePath(item, scope.namespaces);
  return { type: typeName(item), text, path, ...(item.tree === message?.tree && { place: item.place }) };
}

/** The layout between an element's children says nothing. */
function nodeText(node: XNode): string {
  return node.kind <= Kind.Element && node.elements().length > 0
    ? node.stringValue.replace(/\s+/g, " ").trim()
    : node.stringValue;
}

function typeName(item: Item): string {
  if (item instanceof XNode) return `${KIND_NAMES[item.kind]}()`;
  if (isAtomic(item)) return `xs:${typeOf(item)}`;
  return item instanceof XArray ? "array(*)" : item instanceof XMap ? "map(*)" : "function(*)";
}

/** An item as XPath would write it. Of a long list, only the first `most` parts are written. */
function literal(item: Item, most: number): string {
  const list = <T>(parts: readonly T[], write: (part: T) => string): string =>
    parts.slice(0, most).map(write).join(", ");
  const sequence = (items: Sequence): string =>
    items.length === 1 ? literal(items[0], most) : `(${list(items, (inner) => literal(inner, most))})`;
  if (typeof item === "string") return `"${item.replaceAll('"', '""')}"`;
  if (item instanceof XNode) return `${KIND_NAMES[item.kind]}(${item.name.lexical})`;
  if (isAtomic(item)) return stringOf(item);
  if (item instanceof XArray) return `[${list(item.members, sequence)}]`;
  if (item instanceof XMap) {
    return `map {${list([...item.entries()], ([key, value]) => `${literal(key, most)}: ${sequence(value)}`)}}`;
  }
  return `${item.name ? stringOf(item.name) : "function"}#${item.arity}`;
}
