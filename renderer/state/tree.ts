import type { OutlineAttribute, OutlineNode } from "../../main/authoring/protocol.js";
import type { Anchor, AnchoredSpan, Buffers } from "./buffers.js";
import { oneLine } from "./names.js";

type Node = OutlineNode | (OutlineAttribute & { readonly kind: "attribute" });

/** A node of an outline. It knows its file, its version and its parent, so a gesture can name it at any later time. */
export class Item implements AnchoredSpan {
  readonly from: number;
  readonly to: number;
  /** The local name of a Schematron element; otherwise empty. */
  readonly role: string;
  private knownChildren?: readonly Item[];
  private knownAttributes?: readonly Item[];

  constructor(
    readonly file: string,
    readonly version: number,
    readonly node: Node,
    readonly parent?: Item,
  ) {
    this.from = node.from;
    this.to = node.to;
    this.role = (node.kind === "element" && node.role) || "";
  }

  get name(): string {
    return this.node.name ?? "";
  }

  get isElement(): boolean {
    return this.node.kind === "element";
  }

  /** An element's start tag, or the whole of any other node. */
  get head(): AnchoredSpan {
    const { file, version, from, node } = this;
    return { file, version, from, to: node.kind === "element" ? node.tagEnd : node.to };
  }

  get children(): readonly Item[] {
    const nodes = this.node.kind === "element" ? this.node.children : [];
    return (this.knownChildren ??= nodes.map((node) => new Item(this.file, this.version, node, this)));
  }

  get attributes(): readonly Item[] {
    const nodes = this.node.kind === "element" ? this.node.attributes : [];
    return (this.knownAttributes ??= nodes.map(
      (node) => new Item(this.file, this.version, { ...node, kind: "attribute" }, this),
    ));
  }

  /** The string value. */
  get text(): string {
    if (this.node.kind !== "element") return this.node.value;
    return this.children.map((child) => (child.isElement || child.node.kind === "text" ? child.text : "")).join("");
  }

  /** The text as a reader wants it: on one line, with `{expression}` for each value that is filled in. */
  get sentence(): string {
    const parts = this.children.map((child) => {
      if (child.role === "value-of") return `{${child.attribute("select") ?? ""}}`;
      if (child.role === "name") return `{name(${child.attribute("path") ?? ""})}`;
      return child.isElement || child.node.kind === "text" ? child.text : "";
    });
    return oneLine(parts.join(""));
  }

  get title(): string | undefined {
    return this.children.find((child) => child.role === "title")?.text;
  }

  attribute(name: string): string | undefined {
    return this.node.kind === "element" ? this.node.attributes.find((each) => each.name === name)?.value : undefined;
  }
}

export interface Outline {
  readonly version: number;
  readonly nodes: readonly OutlineNode[];
  readonly items: readonly Item[];
}

export const outlineOf = (file: string, version: number, nodes: readonly OutlineNode[]): Outline => ({
  version,
  nodes,
  items: nodes.map((node) => new Item(file, version, node)),
});

export interface Link {
  readonly at: Anchor;
  readonly target: Anchor;
}

/** The last good outlines of a document and of the files that it includes, joined into one tree. */
export class Tree {
  private readonly targets = new Map<Item, Item>();
  private readonly includers = new Map<Item, Item>();
  /** The root's members by role. A root may have thousands, and many views ask at every keystroke. */
  private readonly topLevel = new Map<string | undefined, readonly Item[]>();

  constructor(
    private readonly buffers: Buffers,
    readonly main = "",
    readonly outlines: ReadonlyMap<string, Outline> = new Map(),
    readonly links: readonly Link[] = [],
  ) {
    for (const link of links) {
      const at = this.startingAt(link.at);
      const target = this.startingAt(link.target);
      if (!at || !target || this.reaches(target, at)) continue;
      this.targets.set(at, target);
      if (!this.includers.has(target)) this.includers.set(target, at);
    }
  }

  get top(): readonly Item[] {
    return this.outlines.get(this.main)?.items ?? [];
  }

  get root(): Item | undefined {
    return this.top.find((item) => item.isElement);
  }

  /** The innermost node around an anchor of any version. */
  around(anchor: Anchor | undefined): Item | undefined {
    const outline = anchor && this.outlines.get(anchor.file);
    return outline && innermost(outline.items, this.buffers.near(anchor, outline.version));
  }

  /** The node that starts at an anchor, unless it has been deleted. */
  startingAt(anchor: Anchor): Item | undefined {
    const outline = this.outlines.get(anchor.file);
    const offset = outline ? this.buffers.exactly(anchor, outline.version) : null;
    let item = outline && innermost(outline.items, offset);
    // In JSON, an element can start where its text does.
    while (item?.parent?.from === offset) item = item.parent;
    return item?.from === offset ? item : undefined;
  }

  /** What an `include` or an `extends` brings in. */
  targetOf(item: Item): Item | undefined {
    return this.targets.get(item);
  }

  /** The element that holds an item's place among its siblings: the `include` that brought it in, or itself. */
  standIn(item: Item): Item {
    const includer = this.includers.get(item);
    return includer?.role === "include" ? this.standIn(includer) : item;
  }

  /** The child elements, with each `include` replaced by what it brings in. */
  members(item: Item | undefined, role?: string): readonly Item[] {
    if (!item) return [];
    const isRoot = !item.parent && item === this.root;
    const known = isRoot && this.topLevel.get(role);
    if (known) return known;
    const children = this.targets.size > 0 ? item.children.map((child) => this.resolved(child)) : item.children;
    const members = children.filter((child) => (role ? child.role === role : child.isElement));
    if (isRoot) this.topLevel.set(role, members);
    return members;
  }

  /** The parent, or for an included element its `include`. */
  above(item: Item): Item | undefined {
    return this.includers.get(item) ?? item.parent;
  }

  /** An item and everything above it, innermost first. */
  lineage(item: Item | undefined): Item[] {
    const line: Item[] = [];
    for (let at = item; at && !line.includes(at); at = this.above(at)) line.push(at);
    return line;
  }

  private resolved(child: Item): Item {
    const target = child.role === "include" && this.targets.get(child);
    return target ? this.resolved(target) : child;
  }

  /** Whether `inner` can be reached from `outer`. Leaving out a link that closes a cycle keeps the tree finite. */
  private reaches(outer: Item, inner: Item): boolean {
    const holds = (item: Item): boolean => item.file === outer.file && item.from >= outer.from && item.to <= outer.to;
    return holds(inner) || [...this.targets].some(([at, target]) => holds(at) && this.reaches(target, inner));
  }
}

/** The first of some siblings that holds an offset. They are in the order of the text, and may be thousands. */
function holderAmong(items: readonly Item[], offset: number): Item | undefined {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (items[middle].to <= offset) low = middle + 1;
    else high = middle;
  }
  return low < items.length && items[low].from <= offset ? items[low] : undefined;
}

function innermost(items: readonly Item[], offset: number | null): Item | undefined {
  if (offset === null) return undefined;
  const item = holderAmong(items, offset);
  if (!item || item.from === offset) return item;
  return innermost(item.attributes, offset) ?? innermost(item.children, offset) ?? item;
}
