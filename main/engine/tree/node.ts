import { type Place, startOf } from "../problem.js";
import { type StoredName, XML_NAMESPACE } from "./names.js";
import type { Tree } from "./tree.js";

export const enum Kind {
  Document,
  Element,
  Attribute,
  Text,
  Comment,
  Instruction,
  Namespace,
}

/** As XPath's kind tests spell them, by `Kind`. */
export const KIND_NAMES = [
  "document-node",
  "element",
  "attribute",
  "text",
  "comment",
  "processing-instruction",
  "namespace-node",
] as const;

/** A node of the XPath data model. Two are the same node only if they are the same object. */
export class XNode {
  constructor(
    readonly tree: Tree,
    readonly index: number,
    readonly kind: Kind,
  ) {}

  /** All its parts are empty for a node without a name. */
  get name(): StoredName {
    return this.tree.names.all[this.tree.nameIds[this.index]];
  }

  get stringValue(): string {
    return this.tree.stringValue(this.index);
  }

  get parent(): XNode | undefined {
    const parent = this.tree.parents[this.index];
    return parent < 0 ? undefined : this.tree.node(parent);
  }

  get root(): XNode {
    return this.tree.node(0);
  }

  /** Orders an element's namespace nodes, which share its index. */
  get rank(): number {
    return 0;
  }

  /** The offsets of the whole node in its source. */
  get from(): number {
    return this.tree.starts[this.index];
  }

  get to(): number {
    return this.tree.ends[this.index];
  }

  children(): XNode[] {
    const { tree, index } = this;
    const children: XNode[] = [];
    if (this.kind === Kind.Namespace) return children;
    for (let child = tree.firstChild(index); child < tree.afters[index]; child = tree.afters[child]) {
      children.push(tree.node(child));
    }
    return children;
  }

  elements(): XNode[] {
    const { tree, index } = this;
    const elements: XNode[] = [];
    if (this.kind === Kind.Namespace) return elements;
    for (let child = tree.firstChild(index); child < tree.afters[index]; child = tree.afters[child]) {
      if (tree.kindAt(child) === Kind.Element) elements.push(tree.node(child));
    }
    return elements;
  }

  attributes(): XNode[] {
    const attributes: XNode[] = [];
    if (this.kind !== Kind.Element) return attributes;
    for (let at = this.index + 1, end = this.tree.firstChild(this.index); at < end; at++) {
      attributes.push(this.tree.node(at));
    }
    return attributes;
  }

  attributeNode(local: string, uri = ""): XNode | undefined {
    if (this.kind !== Kind.Element) return undefined;
    const { tree } = this;
    for (let at = this.index + 1; at < tree.afters[this.index] && tree.kindAt(at) === Kind.Attribute; at++) {
      const name = tree.names.all[tree.nameIds[at]];
      if (name.local === local && name.uri === uri) return tree.node(at);
    }
    return undefined;
  }

  attribute(local: string, uri = ""): string | undefined {
    return this.attributeNode(local, uri)?.stringValue;
  }

  /** The namespaces in scope, by prefix. The default namespace has the prefix "". */
  namespaces(): Map<string, string> {
    const found = new Map([["xml", XML_NAMESPACE]]);
    for (let at = this.index; at >= 0; at = this.tree.parents[at]) {
      for (const [prefix, uri] of this.tree.declarations.get(at) ?? []) if (!found.has(prefix)) found.set(prefix, uri);
    }
    for (const [prefix, uri] of found) if (uri === "") found.delete(prefix);
    return found;
  }

  /** Where the node stands: an element's start tag, or the whole of any other node. */
  get place(): Place {
    const { source } = this.tree;
    if (!source) return startOf("");
    if (this.kind === Kind.Document) return source.place(0);
    return source.place(this.from, this.kind === Kind.Element ? this.tagEnd : this.to);
  }

  /** The end of an element's start tag. In a JSON message, the end of its key. */
  get tagEnd(): number {
    const text = this.tree.source?.text ?? "";
    const opener = text[this.from];
    const head = opener === "<" ? START_TAG : opener === '"' ? JSON_STRING : undefined;
    if (!head) return opener === "{" || opener === "[" ? this.from + 1 : this.to;
    head.lastIndex = this.from;
    return head.test(text) ? head.lastIndex : this.to;
  }
}

const START_TAG = /<[^>"']*(?:(?:"[^"]*"|'[^']*')[^>"']*)*>/y;
const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/y;

class NamespaceNode extends XNode {
  constructor(
    element: XNode,
    private readonly position: number,
    private readonly prefix: string,
    private readonly uri: string,
  ) {
    super(element.tree, element.index, Kind.Namespace);
  }

  override get name(): StoredName {
    return { ...this.tree.names.all[0], local: this.prefix, lexical: this.prefix };
  }

  override get stringValue(): string {
    return this.uri;
  }

  override get parent(): XNode {
    return this.tree.node(this.index);
  }

  override get rank(): number {
    return this.position;
  }
}

const namespaceNodeCache = new WeakMap<XNode, readonly XNode[]>();

export function namespaceNodes(element: XNode): readonly XNode[] {
  if (element.kind !== Kind.Element) return [];
  let nodes = namespaceNodeCache.get(element);
  if (!nodes) {
    nodes = [...element.namespaces()].map(([prefix, uri], at) => new NamespaceNode(element, at + 1, prefix, uri));
    namespaceNodeCache.set(element, nodes);
  }
  return nodes;
}

export const documentOrder = (a: XNode, b: XNode): number =>
  a.tree === b.tree ? a.index - b.index || a.rank - b.rank : a.tree.id - b.tree.id;

/** Sorts into document order and drops duplicates. The array that is passed in stays as it is. */
export function inDocumentOrder(nodes: readonly XNode[]): readonly XNode[] {
  for (let at = 1; at < nodes.length; at++) {
    if (documentOrder(nodes[at - 1], nodes[at]) >= 0) {
      return nodes
        .toSorted(documentOrder)
        .filter((node, position, all) => position === 0 || node !== all[position - 1]);
    }
  }
  return nodes;
}

/** The innermost node of a parsed document whose source text holds this offset. */
export function nodeAt(root: XNode, offset: number): XNode {
  for (let node = root; ;) {
    const inner = [...node.attributes(), ...node.children()].find(({ from, to }) => from <= offset && offset < to);
    if (!inner) return node;
    node = inner;
  }
}
