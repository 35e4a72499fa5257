import { mindGrowth } from "../guard.js";
import { NameTable } from "./names.js";
import { Kind, XNode } from "./node.js";
import type { Source } from "./source.js";

/** A node's code is its expanded name's id above its kind, so that a name test is one comparison. */
export const enum Code {
  KindBits = 3,
  KindMask = 7,
}

const COLUMNS = 6;
const NONE: readonly number[] = [];
let treeCount = 0;

/**
 * The nodes of one tree, as columns of numbers in document order. An element's attributes follow it directly, and
 * then its descendants. Text is cut from the source when it is asked for.
 */
export class Tree {
  /** Orders the nodes of different trees. */
  readonly id = ++treeCount;
  readonly names = new NameTable();
  size = 0;
  codes!: Int32Array;
  nameIds!: Int32Array;
  /** -1 for the root. */
  parents!: Int32Array;
  /** The index of the first node that is not inside this one. */
  afters!: Int32Array;
  starts!: Int32Array;
  ends!: Int32Array;
  /** The values that differ from their source text by more than line ends. */
  readonly values = new Map<number, string>();
  /** The namespaces that an element declares, by prefix. */
  readonly declarations = new Map<number, Map<string, string>>();
  /** The types that a DTD gives, such as `ID`, by `element attribute`. */
  attributeTypes: ReadonlyMap<string, string> | undefined = undefined;
  /** Set if the document can be fetched by this URI. */
  documentUri: string | undefined = undefined;
  private readonly text: string;
  private readonly hasReturns: boolean;
  private handles: (XNode | undefined)[] = [];
  private byCode: (number[] | undefined)[] | undefined = undefined;
  private readonly byKind = new Map<Kind | undefined, number[]>();
  private readonly childIndexes = new Map<number, Map<number, number[]>>();

  constructor(
    readonly source: Source | undefined,
    readonly baseUri: string | undefined,
  ) {
    this.text = source?.text ?? "";
    this.hasReturns = this.text.includes("\r");
    this.allocate(2 + (this.text.length >> 4));
  }

  /** Appends a node that has nothing inside it yet, and gives its index. */
  add(code: number, nameId: number, parent: number, start: number, end: number): number {
    const index = this.size;
    if ((index & 0xfff) === 0) mindGrowth(index === 0 ? 64 : 0x1000);
    if (index === this.codes.length) this.allocate(index * 2 + 8);
    this.codes[index] = code;
    this.nameIds[index] = nameId;
    this.parents[index] = parent;
    this.afters[index] = this.size = index + 1;
    this.starts[index] = start;
    this.ends[index] = end;
    return index;
  }

  /** Ends the building, and gives the root. */
  seal(): XNode {
    this.handles = Array<XNode | undefined>(this.size);
    return this.node(0);
  }

  /** Always the same object for the same node. */
  node(index: number): XNode {
    return (this.handles[index] ??= new XNode(this, index, this.codes[index] & Code.KindMask));
  }

  kindAt(index: number): Kind {
    return this.codes[index] & Code.KindMask;
  }

  /** The code of nodes of this kind and name, or -1 if the tree does not have the name. */
  codeOf(kind: Kind, uri: string, local: string): number {
    const id = this.names.expandedId(uri, local);
    return id < 0 ? -1 : (id << Code.KindBits) | kind;
  }

  /** The first child, or `afters[index]` if there is none. */
  firstChild(index: number): number {
    const after = this.afters[index];
    let child = index + 1;
    while (child < after && this.kindAt(child) === Kind.Attribute) child++;
    return child;
  }

  /** The indexes of the elements or attributes with this code, in document order. */
  withCode(code: number): readonly number[] {
    return code < 0 ? NONE : ((this.byCode ??= this.indexByCode())[slotOf(code)] ?? NONE);
  }

  /** The same among a node's children. It pays only for a large node, which gets an index of its own. */
  childrenWithCode(index: number, code: number): readonly number[] {
    let lists = this.childIndexes.get(index);
    if (!lists) {
      this.childIndexes.set(index, (lists = new Map()));
      for (let child = index + 1; child < this.afters[index]; child = this.afters[child]) {
        if (this.kindAt(child) !== Kind.Element) continue;
        const list = lists.get(this.codes[child]);
        if (list) list.push(child);
        else lists.set(this.codes[child], [child]);
      }
    }
    return lists.get(code) ?? NONE;
  }

  /** The indexes of the nodes of one kind, or of all nodes. */
  ofKind(kind: Kind | undefined): readonly number[] {
    let list = this.byKind.get(kind);
    if (!list) {
      this.byKind.set(kind, (list = []));
      for (let index = 0; index < this.size; index++)
        if (kind === undefined || this.kindAt(index) === kind) list.push(index);
    }
    return list;
  }

  /** The index of a node's attribute with this code, or -1. */
  attributeWithCode(index: number, code: number): number {
    const { codes } = this;
    for (let at = index + 1, end = this.afters[index]; at < end && this.kindAt(at) === Kind.Attribute; at++) {
      if (codes[at] === code) return at;
    }
    return -1;
  }

  stringValue(index: number): string {
    const kind = this.kindAt(index);
    if (kind !== Kind.Element && kind !== Kind.Document) return this.ownValue(index, kind);
    let value = "";
    for (let inner = index + 1, after = this.afters[index]; inner < after; inner++) {
      if (this.codes[inner] === (Kind.Text as number)) value += this.ownValue(inner, Kind.Text);
    }
    return value;
  }

  ownValue(index: number, kind: Kind): string {
    if (this.values.size > 0) {
      const value = this.values.get(index);
      if (value !== undefined) return value;
    }
    const { text } = this;
    const end = this.ends[index];
    if (kind === Kind.Attribute) return text.slice(text.indexOf(text[end - 1], this.starts[index]) + 1, end - 1);
    const value = text.slice(this.starts[index], end);
    return this.hasReturns && value.includes("\r") ? value.replace(/\r\n?/g, "\n") : value;
  }

  private indexByCode(): (number[] | undefined)[] {
    const lists = Array<number[] | undefined>(this.names.all.length * 2);
    for (let index = 0; index < this.size; index++) {
      const kind = this.kindAt(index);
      if (kind === Kind.Element || kind === Kind.Attribute) (lists[slotOf(this.codes[index])] ??= []).push(index);
    }
    return lists;
  }

  private allocate(capacity: number): void {
    const buffer = new ArrayBuffer(capacity * COLUMNS * 4);
    const column = (position: number, old: Int32Array): Int32Array => {
      const fresh = new Int32Array(buffer, position * capacity * 4, capacity);
      if (this.size > 0) fresh.set(old);
      return fresh;
    };
    this.codes = column(0, this.codes);
    this.nameIds = column(1, this.nameIds);
    this.parents = column(2, this.parents);
    this.afters = column(3, this.afters);
    this.starts = column(4, this.starts);
    this.ends = column(5, this.ends);
  }
}

/** Element and attribute differ in the lowest bit of their kind. */
const slotOf = (code: number): number => ((code >> Code.KindBits) << 1) | (code & 1);
