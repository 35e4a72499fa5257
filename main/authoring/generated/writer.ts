/** Writes generated parts into the rules, as small edits in each file's own manner, and declares what they need. */
import type { Schema } from "../../engine/schematron/schema.js";
import { ANNOTATIONS, isGenerated } from "../../engine/schematron/vocabulary.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { XS } from "../../engine/xpath/namespaces.js";
import { isXslt } from "../../engine/xslt/syntax.js";
import { positionFor } from "../gestures/add.js";
import { setAttribute } from "../gestures/attributes.js";
import { Edits } from "../gestures/edits.js";
import { atEnd, beside, indentAt, indentOf, indentStep, place, type Position, remove } from "../gestures/layout.js";
import { idOf } from "../gestures/references.js";
import { addChildren, type CompiledFiles, declarationsFor, ownSchema } from "../gestures/rewrite.js";
import { elementMarkup, escapeContent, sharedEnds } from "../gestures/writing.js";
import { Prefixes } from "../prefixes.js";
import type { GestureResult } from "../protocol.js";
import { isPattern } from "../roles.js";
import { included, itemsOf } from "../rule-files.js";
import type { Annotation } from "./annotations.js";
import {
  fingerprintOf,
  isWorded,
  type Markup,
  markup,
  markupOf,
  printOf,
  USUAL_PREFIXES,
  withoutLayout,
} from "./markup.js";
import { type SupportFunction, supportFunction } from "./support.js";
import { Paths, type Places } from "./xpath.js";

/** A pattern's generated part. `paths` wrote its XPath; a part without any runs under every binding. */
export interface Part {
  readonly content: readonly Markup[];
  readonly paths?: Paths;
}

const hasBinding = ({ element }: Schema): boolean =>
  element.attribute("queryBinding")?.trim().toLowerCase() === "xslt3";

/** Whether the binding can become `xslt3` without a change in what the rules that are written by hand mean. */
export const canBind = (schema: Schema): boolean =>
  schema.binding === "xpath" ||
  (schema.variables.length + schema.declarations.length + schema.keys.length === 0 &&
    schema.phases.every(({ variables }) => variables.length === 0) &&
    schema.patterns.every(
      ({ element, rules, variables }) => rules.length + variables.length === 0 || isGenerated({ element }),
    ));

const isSame = (element: XNode, wanted: Markup): boolean => printOf(markupOf(element)) === printOf(wanted);

/** Gathers one gesture. Any method may decline it. */
export class Writer {
  readonly schema: Schema;
  /** The ids of the patterns that this gesture adds. */
  readonly reserved = new Set<string>();
  private holders: Map<string, XNode[]> | undefined;
  private readonly prefixes: Prefixes;
  private readonly used: Paths[] = [];
  /** The `xmlns` attributes that have been added, as prefixes by URI, for each root element. */
  private readonly added = new Map<XNode, Map<string, string>>();
  private readonly patterns: { readonly pattern: Markup; readonly after?: XNode }[] = [];

  constructor(
    readonly rules: CompiledFiles,
    readonly edits = new Edits(),
  ) {
    this.schema = ownSchema(rules);
    this.prefixes = new Prefixes(this.schema);
  }

  paths(vocabulary: Places): Paths {
    return new Paths(vocabulary, this.schema, this.prefixes);
  }

  /** `id`, or `id-2` and so on if an item outside the generated part of `pattern` has it. */
  freeId(id: string, pattern?: XNode): string {
    if (!this.holders) {
      this.holders = new Map();
      for (const item of itemsOf(this.rules)) {
        const own = idOf(item);
        if (own && !this.holders.get(own)?.push(item)) this.holders.set(own, [item]);
      }
    }
    const isOwn = (item: XNode): boolean => pattern !== undefined && item.parent?.parent === pattern;
    let free = id;
    for (let count = 2; this.reserved.has(free) || this.holders.get(free)?.some((item) => !isOwn(item)); count++)
      free = `${id}-${count}`;
    return free;
  }

  /** A shared function as it should be, and the rules' copy of it. */
  support(name: SupportFunction): { readonly wanted: Markup; readonly found?: XNode; readonly isEdited: boolean } {
    const wanted = supportFunction(name, this.ownPrefix, this.prefixes.for({ uri: XS, prefix: "xs" }));
    const found = this.copyOf(name);
    return { wanted, found, isEdited: found !== undefined && !isSame(found, wanted) };
  }

  /** Whether the rules declare all that a part needs. */
  provides({ paths }: Part): boolean {
    if (!paths) return true;
    return (
      hasBinding(this.schema) &&
      [...paths.namespaces.keys()].every((prefix) => prefix === "xml" || this.schema.namespaces.has(prefix)) &&
      [...paths.functions].every((name) => this.copyOf(name))
    );
  }

  /** Replaces a generated part, even one that is out of step: the caller decides. */
  write({ element, pattern, generated }: Annotation, { content, paths }: Part): void {
    if (paths) this.used.push(paths);
    setAttribute(this.edits, element, "fingerprint", fingerprintOf(content));
    this.patchAll(pattern, generated, content);
  }

  /** Makes an annotation equal to `wanted`. Without a part, its rules and their fingerprint stay as they are. */
  restate({ element, pattern, generated }: Annotation, wanted: Markup, part?: Part): void {
    if (part?.paths) this.used.push(part.paths);
    const fingerprint = part ? fingerprintOf(part.content) : element.attribute("fingerprint");
    this.patch(element, { ...wanted, attributes: { ...wanted.attributes, fingerprint } });
    if (part) this.patchAll(pattern, generated, part.content);
  }

  /** A new pattern, which joins every phase. `head` is its title and its annotation, which is given the fingerprint. */
  add(id: string, head: readonly Markup[], { content, paths }: Part, after?: XNode): void {
    if (paths) this.used.push(paths);
    const fingerprint = fingerprintOf(content);
    const signed = head.map((each) =>
      each.name.startsWith("rw:") ? { ...each, attributes: { ...each.attributes, fingerprint } } : each,
    );
    this.patterns.push({ pattern: markup("pattern", { id }, ...signed, ...content), after });
    for (const { element } of this.schema.phases)
      addChildren(this.edits, this.rules, element, "active", [elementMarkup(element, "active", { pattern: id })]);
  }

  /** Makes an element equal to `wanted`. The parts that are equal already, and comments between parts, stay as they are. */
  patch(element: XNode, wanted: Markup): void {
    if (isSame(element, wanted)) return;
    const own = markupOf(element);
    const keys = (each: Markup): string[] =>
      Object.keys(each.attributes).filter((key) => each.attributes[key] !== undefined);
    const bare = (each: Markup): string => printOf({ ...each, attributes: {} });
    const hasSameContent = bare(own) === bare(wanted);
    const isAlike = own.name === wanted.name && keys(own).sort().join() === keys(wanted).sort().join();
    if (!isAlike || (!hasSameContent && (isWorded(own) || isWorded(wanted) || own.content.length === 0)))
      return this.edits.replace(element, element, this.text(wanted, element.parent ?? element, indentOf(element)));
    const indent = indentOf(element);
    for (const [key, value] of Object.entries(wanted.attributes)) {
      if (value === undefined || withoutLayout(value) === withoutLayout(own.attributes[key] ?? "")) continue;
      const gap =
        indent === undefined || isWorded(wanted) ? " " : `\n${indent}${indentStep(element.parent ?? element)}`;
      setAttribute(this.edits, element, this.qualified(key, element), value.replaceAll("\n", gap));
    }
    const children = wanted.content.filter((part) => typeof part !== "string");
    if (!hasSameContent) this.patchAll(element, element.elements(), children);
  }

  finish(): GestureResult {
    const { edits, rules, schema, used } = this;
    const root = schema.element;
    if (used.length > 0 && !hasBinding(schema)) setAttribute(edits, root, "queryBinding", "xslt3");
    const namespaces = new Map(used.flatMap((paths) => [...paths.namespaces]));
    addChildren(edits, rules, root, "ns", declarationsFor(schema, namespaces));
    const functions = [...new Set(used.flatMap((paths) => [...paths.functions]))]
      .map((name) => this.support(name))
      .flatMap(({ wanted, found }) => (found ? [] : wanted));
    // XSLT declarations stand before the patterns.
    const first = root.elements().find((child) => isPattern(included(rules, child)));
    const end = positionFor(rules, root, "pattern");
    for (const each of functions) this.put(first ? beside(first, "before") : end, each);
    for (const [at, { pattern, after }] of this.patterns.entries())
      this.put(after?.parent?.kind === Kind.Element ? beside(after, "after") : end, pattern, at === 0 ? 0 : undefined);
    return edits.finish();
  }

  private get ownPrefix(): string {
    return this.prefixes.for({ uri: ANNOTATIONS, prefix: "rw" });
  }

  private copyOf(name: SupportFunction): XNode | undefined {
    const written = `${this.ownPrefix}:${name}`;
    return this.schema.declarations.find(
      (each) => isXslt(each, "function") && each.attribute("name")?.trim() === written,
    );
  }

  private patchAll(parent: XNode, olds: readonly XNode[], wanted: readonly Markup[]): void {
    const [head, tail] = sharedEnds(olds.map(markupOf).map(printOf), wanted.map(printOf));
    const [going, coming] = [olds.slice(head, olds.length - tail), wanted.slice(head, wanted.length - tail)];
    for (const [at, old] of going.entries()) {
      if (at < coming.length) this.patch(old, coming[at]);
      else remove(this.edits, old);
    }
    const [next, last] = [olds.at(olds.length - tail), olds.at(-1)];
    const position = next ? beside(next, "before") : last ? beside(last, "after") : atEnd(parent);
    for (const each of coming.slice(going.length)) this.put(position, each);
  }

  private put(position: Position, element: Markup, select?: number): void {
    place(this.edits, position, this.text(element, position.parent, indentAt(position)), select);
  }

  /** Without an indentation, it is all on one line. */
  private text(element: Markup, parent: XNode, indent: string | undefined): string {
    const inner = indent === undefined || isWorded(element) ? undefined : indent + indentStep(parent);
    const attributes = Object.entries(element.attributes).flatMap(([name, value]) =>
      value === undefined
        ? []
        : [[this.qualified(name, parent), value.replaceAll("\n", inner === undefined ? " " : `\n${inner}`)] as const],
    );
    const parts = element.content.map((part) =>
      typeof part === "string" ? escapeContent(part) : this.text(part, parent, inner),
    );
    const content =
      inner === undefined || parts.length === 0 ? parts.join("") : `\n${inner}${parts.join(`\n${inner}`)}\n${indent}`;
    const near = this.schematronAround(parent);
    return elementMarkup(near, this.qualified(element.name, parent), Object.fromEntries(attributes), content);
  }

  /** The element whose prefix Schematron's elements take. */
  private schematronAround(node: XNode): XNode {
    return node.name.uri === this.schema.element.name.uri || !node.parent ? node : this.schematronAround(node.parent);
  }

  /** A name with the file's own prefix, which is declared on the root if there is none. */
  private qualified(name: string, near: XNode): string {
    const [usual, local] = name.split(":");
    const uri = USUAL_PREFIXES.get(usual);
    if (!uri || !local) return name;
    const bound = near.namespaces();
    const [top] = near.root.elements();
    const added = this.added.get(top) ?? new Map<string, string>();
    let prefix = [...bound].find(([each, known]) => each !== "" && known === uri)?.[0] ?? added.get(uri);
    if (!prefix) {
      prefix = usual;
      for (let count = 2; bound.has(prefix); count++) prefix = usual + count;
      setAttribute(this.edits, top, `xmlns:${prefix}`, uri);
      this.added.set(top, added.set(uri, prefix));
    }
    return `${prefix}:${local}`;
  }
}
