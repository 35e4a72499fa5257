import type { Name, StoredName } from "./names.js";
import { Kind, type XNode } from "./node.js";
import type { Source } from "./source.js";
import { Code, Tree } from "./tree.js";

/**
 * Builds one tree in document order. The first node, of any kind, is its root. An element's namespaces and attributes
 * come before its children. `from` and `to` are offsets in the source, if there is one.
 */
export class TreeBuilder {
  readonly tree: Tree;
  /** The index of the element or document that is being filled. */
  open = -1;

  constructor(baseUri?: string, source?: Source) {
    this.tree = new Tree(source, baseUri);
  }

  startDocument(): void {
    this.open = this.tree.add(Kind.Document, 0, -1, 0, 0);
  }

  /** Declares the name's namespace too, unless that is in scope. */
  startElement(name: Name, from = 0): void {
    this.startStored(this.store(name), from);
    if (this.lookUp(name.prefix) !== name.uri && name.prefix !== "xml") this.namespace(name.prefix, name.uri);
  }

  /** For a parser, which reports the declarations itself. */
  startStored(name: StoredName, from: number): void {
    this.open = this.addNamed(Kind.Element, name, from, from);
  }

  /** Ends the open element or document. */
  end(to = 0): void {
    const { tree, open } = this;
    tree.afters[open] = tree.size;
    tree.ends[open] = to;
    this.open = tree.parents[open];
  }

  namespace(prefix: string, uri: string): void {
    const declared = this.tree.declarations.get(this.open);
    if (declared) declared.set(prefix, uri);
    else this.tree.declarations.set(this.open, new Map([[prefix, uri]]));
  }

  /** Replaces an attribute of the same name, and chooses another prefix if the name's own cannot be used. */
  attribute(name: Name, value: string, from = 0, to = from): void {
    const { tree, open } = this;
    const stored = this.store(open >= 0 && name.uri !== "" ? { ...name, prefix: this.prefixFor(name) } : name);
    const same = tree.codes
      .subarray(open + 1, tree.size)
      .indexOf((stored.expandedId << Code.KindBits) | Kind.Attribute);
    tree.values.set(same >= 0 ? open + 1 + same : this.addNamed(Kind.Attribute, stored, from, to), value);
  }

  /** Whether an attribute can still be added to the open element. */
  get inStartTag(): boolean {
    const { tree, open } = this;
    const last = tree.size - 1;
    if (open < 0 || tree.kindAt(open) !== Kind.Element) return false;
    return last === open || (tree.kindAt(last) === Kind.Attribute && tree.parents[last] === open);
  }

  /** Joins adjacent text. `verbatim` says that the source's span is the value, apart from line ends. */
  text(value: string, from = 0, to = from, verbatim = false): void {
    const { tree, open } = this;
    if (value === "" && open >= 0) return;
    const last = tree.size - 1;
    if (last > 0 && tree.kindAt(last) === Kind.Text && tree.parents[last] === open) {
      tree.values.set(last, tree.ownValue(last, Kind.Text) + value);
      tree.ends[last] = to;
    } else {
      const index = tree.add(Kind.Text, 0, open, from, to);
      if (!verbatim) tree.values.set(index, value);
    }
  }

  comment(value: string, from = 0, to = from): void {
    this.tree.values.set(this.tree.add(Kind.Comment, 0, this.open, from, to), value);
  }

  instruction(target: string, value: string, from = 0, to = from): void {
    this.tree.values.set(this.addNamed(Kind.Instruction, this.tree.names.add("", target, ""), from, to), value);
  }

  /** A deep copy. A document inside another node gives its children. */
  copy(node: XNode, withNamespaces = true): void {
    const { kind } = node;
    if (kind === Kind.Attribute) return this.attribute(node.name, node.stringValue);
    if (kind === Kind.Text) return this.text(node.stringValue);
    if (kind === Kind.Comment) return this.comment(node.stringValue);
    if (kind === Kind.Instruction) return this.instruction(node.name.local, node.stringValue);
    if (kind === Kind.Namespace) return this.namespace(node.name.local, node.stringValue);
    const opens = kind === Kind.Element || this.open < 0;
    if (kind === Kind.Element) this.startElement(node.name);
    else if (opens) this.startDocument();
    for (const [prefix, uri] of withNamespaces ? node.namespaces() : []) {
      if (prefix !== "xml" && this.lookUp(prefix) !== uri) this.namespace(prefix, uri);
    }
    for (const inner of [...node.attributes(), ...node.children()]) this.copy(inner, withNamespaces);
    if (opens) this.end();
  }

  finish(): XNode {
    return this.tree.seal();
  }

  addNamed(kind: Kind, name: StoredName, from: number, to: number): number {
    return this.tree.add((name.expandedId << Code.KindBits) | kind, name.id, this.open, from, to);
  }

  private store({ uri, local, prefix }: Name): StoredName {
    return this.tree.names.add(uri, local, prefix);
  }

  private lookUp(prefix: string): string {
    const { declarations, parents } = this.tree;
    for (let at = declarations.size > 0 ? this.open : -1; at >= 0; at = parents[at]) {
      const uri = declarations.get(at)?.get(prefix);
      if (uri !== undefined) return uri;
    }
    return "";
  }

  private prefixFor({ prefix: wanted, uri }: Name): string {
    if (wanted === "xml") return wanted;
    for (let count = 0; ; count++) {
      const prefix = count === 0 && wanted !== "" ? wanted : `ns${count}`;
      const bound = this.lookUp(prefix);
      if (bound === "") this.namespace(prefix, uri);
      if (bound === "" || bound === uri) return prefix;
    }
  }
}
