/** Our trees as fontoxpath sees them, and the nodes that it constructs. */
import type { IDocumentWriter, IDomFacade, INodesFactory } from "fontoxpath";
import { TreeBuilder } from "../tree/builder.js";
import { type Name, lexicalName, splitQName } from "../tree/names.js";
import { Kind, type XNode } from "../tree/node.js";
import { fail } from "../xpath/error.js";

/** The DOM's numbers, by `Kind`. */
const NODE_TYPES = [9, 1, 2, 3, 8, 7];
const NO_NAME: Name = { uri: "", local: "", prefix: "" };
const XMLNS = "http://www.w3.org/2000/xmlns/";

export class DomNode {
  readonly nodeType: number;
  readonly localName: string;
  readonly namespaceURI: string | null;
  readonly prefix: string | null;
  readonly nodeName: string;
  readonly name: string;
  readonly target: string;
  /** The node that this stands for. One that is being constructed has none yet, and keeps its own parts. */
  source: XNode | undefined = undefined;
  readonly parts: DomNode[] = [];
  parent: DomNode | null = null;

  constructor(
    readonly kind: Kind,
    readonly qname = NO_NAME,
    public value = "",
  ) {
    this.nodeType = NODE_TYPES[kind];
    this.localName = qname.local;
    this.namespaceURI = qname.uri || null;
    this.prefix = qname.prefix || null;
    this.nodeName = this.name = this.target = lexicalName(qname);
  }

  get data(): string {
    return this.source?.stringValue ?? this.value;
  }

  /** fontoxpath calls this on what it has constructed. Adjacent text is joined later, by `fromDom`. */
  normalize(): void {}
}

const wrappers = new WeakMap<XNode, DomNode>();

export function toDom(node: XNode): DomNode {
  if (node.kind === Kind.Namespace) fail("XPTY0004", "A namespace node cannot be passed to XQuery.");
  let wrapper = wrappers.get(node);
  if (!wrapper) {
    wrapper = new DomNode(node.kind, node.name, node.kind === Kind.Attribute ? node.stringValue : "");
    wrapper.source = node;
    wrappers.set(node, wrapper);
  }
  return wrapper;
}

/** A constructed node becomes one of ours together with its whole tree. */
export function fromDom(node: DomNode): XNode {
  if (node.source) return node.source;
  let root = node;
  while (root.parent) root = root.parent;
  const builder = new TreeBuilder();
  const indexes = new Map<DomNode, number>();
  const add = (part: DomNode): void => {
    const { kind, qname, value } = part;
    const index = builder.tree.size;
    if (part.source) builder.copy(part.source);
    else if (qname.uri === XMLNS) builder.namespace(qname.prefix === "" ? "" : qname.local, value);
    else if (kind === Kind.Attribute) builder.attribute(qname, value);
    else if (kind === Kind.Text) builder.text(value);
    else if (kind === Kind.Comment) builder.comment(value);
    else if (kind === Kind.Instruction) builder.instruction(qname.local, value);
    else {
      if (kind === Kind.Element) builder.startElement(qname);
      else builder.startDocument();
      for (const inner of [...attributesOf(part), ...childrenOf(part)]) add(inner);
      builder.end();
    }
    if (!part.source) indexes.set(part, Math.min(index, builder.tree.size - 1));
  };
  add(root);
  const { tree } = builder.finish();
  for (const [part, index] of indexes) part.source = tree.node(index);
  return tree.node(indexes.get(node) ?? 0);
}

const attributesOf = ({ source, parts }: DomNode): DomNode[] =>
  source ? source.attributes().map(toDom) : parts.filter(({ kind }) => kind === Kind.Attribute);

const childrenOf = ({ source, parts }: DomNode): DomNode[] =>
  source ? source.children().map(toDom) : parts.filter(({ kind }) => kind !== Kind.Attribute);

/** The child of `parent` that is, or holds, the node at an index. */
function childAround({ tree, index: parent }: XNode, index: number): DomNode | null {
  if (index <= parent || index >= tree.afters[parent]) return null;
  let at = index;
  while (tree.parents[at] !== parent) at = tree.parents[at];
  return tree.kindAt(at) === Kind.Attribute ? null : toDom(tree.node(at));
}

function sibling(node: DomNode, step: 1 | -1): DomNode | null {
  const { source, parent } = node;
  if (node.kind === Kind.Attribute) return null;
  if (source?.parent) return childAround(source.parent, step > 0 ? source.tree.afters[source.index] : source.index - 1);
  const siblings = parent ? childrenOf(parent) : [];
  return siblings[siblings.indexOf(node) + step] ?? null;
}

function endChild(node: DomNode, end: 0 | -1): DomNode | null {
  if (!node.source) return childrenOf(node).at(end) ?? null;
  const { tree, index } = node.source;
  return childAround(node.source, end === 0 ? tree.firstChild(index) : tree.afters[index] - 1);
}

export const FACADE: IDomFacade = {
  getAllAttributes: attributesOf,
  getAttribute: (node: DomNode, name) => attributesOf(node).find((attribute) => attribute.name === name)?.value ?? null,
  getChildNodes: childrenOf,
  getData: (node: DomNode) => node.data,
  getFirstChild: (node: DomNode) => endChild(node, 0),
  getLastChild: (node: DomNode) => endChild(node, -1),
  getNextSibling: (node: DomNode) => sibling(node, 1),
  getPreviousSibling: (node: DomNode) => sibling(node, -1),
  getParentNode: ({ source, parent }: DomNode) => (source?.parent ? toDom(source.parent) : parent),
};

const nameOf = (uri: string | null, lexical: string): Name => ({ ...NO_NAME, ...splitQName(lexical), uri: uri ?? "" });
const createTextNode = (text: string): DomNode => new DomNode(Kind.Text, NO_NAME, text);

export const FACTORY: INodesFactory = {
  createAttributeNS: (uri, name) => new DomNode(Kind.Attribute, nameOf(uri, name)),
  createElementNS: (uri, name) => new DomNode(Kind.Element, nameOf(uri, name)),
  createComment: (text) => new DomNode(Kind.Comment, NO_NAME, text),
  createProcessingInstruction: (target, text) => new DomNode(Kind.Instruction, nameOf("", target), text),
  createTextNode,
  createCDATASection: createTextNode,
  createDocument: () => new DomNode(Kind.Document) as unknown as ReturnType<INodesFactory["createDocument"]>,
};

function insertBefore(parent: DomNode, node: DomNode, next: DomNode | null): void {
  parent.parts.splice(next ? parent.parts.indexOf(next) : parent.parts.length, 0, node);
  if (!node.source) node.parent = parent;
}

const refuseUpdate = (): never => fail("XUST0001", "An expression cannot change a node.");

export const WRITER: IDocumentWriter = {
  insertBefore,
  setAttributeNS: (element: DomNode, uri, name, value) =>
    insertBefore(element, new DomNode(Kind.Attribute, nameOf(uri, name), value), null),
  removeAttributeNS: refuseUpdate,
  removeChild: refuseUpdate,
  setData: refuseUpdate,
};
