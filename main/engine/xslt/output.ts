/** Where instructions write: a sequence, and the tree that is being built as its last item. */
import { joinTexts, mindGrowth, mindList } from "../guard.js";
import { TreeBuilder } from "../tree/builder.js";
import type { Name } from "../tree/names.js";
import { Kind, XNode, namespaceNodes } from "../tree/node.js";
import { fail } from "../xpath/error.js";
import { Untyped } from "../xpath/values/atomic.js";
import { type Item, type Sequence, XArray, XFunction, atomize, stringValue } from "../xpath/values/item.js";

/** What the reader of the sequence needs. Text that will only be atomized never becomes a node. */
export const enum Wanted {
  Items,
  Atoms,
  /** The parts of a string, of which adjacent text is one. */
  Strings,
}

export class Output {
  readonly items: Item[] = [];
  private builder: TreeBuilder | undefined = undefined;
  private afterAtom = false;
  private afterText = false;

  constructor(private readonly wanted: Wanted) {}

  sequence(items: Sequence): void {
    for (const item of items) this.item(item);
  }

  item(item: Item): void {
    mindGrowth(1);
    if (!this.builder) {
      if (this.wanted === Wanted.Strings && item instanceof XNode && item.kind === Kind.Text) {
        this.text(item.stringValue);
      } else this.push(item);
    } else if (item instanceof XNode) this.copy(item);
    else if (item instanceof XArray) for (const member of item.members) this.sequence(member);
    else if (item instanceof XFunction) fail("XTDE0450", "A map or a function cannot be the content of a node.");
    else {
      this.builder.text(this.afterAtom ? ` ${stringValue(item)}` : stringValue(item));
      this.afterAtom = true;
    }
  }

  text(value: string): void {
    mindGrowth(1 + (value.length >> 3));
    if (this.builder || this.wanted === Wanted.Items) this.leaf((builder) => builder.text(value));
    else if (this.wanted === Wanted.Atoms) this.push(new Untyped(value));
    else if (value !== "") {
      this.push(this.afterText ? `${this.items.pop() as string}${value}` : value);
      this.afterText = true;
    }
  }

  /** The value of a node without children, from what was wanted as strings. */
  joined(separator: string): string {
    const { items } = this;
    if (items.length === 1 && !(items[0] instanceof XFunction)) return stringValue(items[0]);
    return joinTexts(atomize(items).map(stringValue), separator);
  }

  /** An element, or without a name a document, whose content `fill` writes here. */
  parent(name: Name | undefined, baseUri: string | undefined, fill: () => void): void {
    const outer = this.builder;
    const builder = (this.builder ??= new TreeBuilder(baseUri));
    if (name) builder.startElement(name);
    else if (!outer) builder.startDocument();
    this.afterAtom = false;
    fill();
    this.afterAtom = false;
    if (name || !outer) builder.end();
    this.builder = outer;
    if (!outer) this.push(builder.finish());
  }

  /** The same, with the name of an element or a document that exists. */
  shallowCopy(node: XNode, withNamespaces: boolean, fill: () => void): void {
    const isElement = node.kind === Kind.Element;
    this.parent(isElement ? node.name : undefined, node.tree.baseUri, () => {
      for (const [prefix, uri] of isElement && withNamespaces ? node.namespaces() : []) {
        if (prefix !== "xml") this.namespace(prefix, uri);
      }
      fill();
    });
  }

  attribute(name: Name, value: string): void {
    this.requireStartTag(`The attribute ${name.local}`);
    this.leaf((builder) => builder.attribute(name, value));
  }

  namespace(prefix: string, uri: string): void {
    if (this.builder) {
      this.requireStartTag(`The namespace ${uri}`);
      const { tree, open } = this.builder;
      if (prefix === "" && tree.names.all[tree.nameIds[open]].uri === "") {
        fail("XTDE0440", `An element in no namespace cannot have the default namespace ${uri}.`);
      }
      const other = tree.declarations.get(open)?.get(prefix) ?? uri;
      if (other !== uri) fail("XTDE0430", `The prefix "${prefix}" cannot stand for both ${other} and ${uri}.`);
      return this.builder.namespace(prefix, uri);
    }
    // A tree keeps namespaces only as the declarations of an element.
    const holder = new TreeBuilder();
    holder.startElement({ uri, local: "namespace", prefix });
    holder.end();
    this.sequence(namespaceNodes(holder.finish()).filter(({ name }) => name.local === prefix));
  }

  /** Adds a node that is complete once `add` returns. */
  leaf(add: (builder: TreeBuilder) => void, baseUri?: string): void {
    const builder = this.builder ?? new TreeBuilder(baseUri);
    add(builder);
    this.afterAtom = false;
    if (!this.builder) this.push(builder.finish());
  }

  copy(node: XNode, withNamespaces = true): void {
    if (node.kind === Kind.Attribute) this.attribute(node.name, node.stringValue);
    else if (node.kind === Kind.Namespace) this.namespace(node.name.local, node.stringValue);
    else if (node.kind === Kind.Text) this.text(node.stringValue);
    else this.leaf((builder) => builder.copy(node, withNamespaces), node.tree.baseUri);
  }

  private push(item: Item): void {
    mindList(1, this.items.push(item));
    this.afterText = false;
  }

  private requireStartTag(subject: string): void {
    const { builder } = this;
    if (!builder || builder.inStartTag) return;
    if (builder.tree.kindAt(builder.open) === Kind.Document) {
      fail("XTDE0420", `${subject} needs an element to stand on. To keep it by itself, declare a type with "as".`);
    }
    fail("XTDE0410", `${subject} comes after the element's children. Move it before them.`);
  }
}
