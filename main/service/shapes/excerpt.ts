import { TreeBuilder } from "../../engine/tree/builder.js";
import type { StoredName } from "../../engine/tree/names.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { Source } from "../../engine/tree/source.js";

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** What a request gives the rules. */
export interface Received {
  readonly message: XNode;
  readonly decisionId?: string;
  /** Where an offset of the message is in the caller's body. */
  readonly positionOf: (offset: number) => Position;
}

interface Part {
  readonly text: string;
  /** Its offsets in the excerpt, and in the body. */
  readonly start: number;
  readonly origin: number;
  readonly isCopy: boolean;
}

/** A message that is put together from parts of a body, in their order, and knows where each came from. */
export class Excerpt {
  /** The namespaces whose declarations are inserted, by the element's index in the body's tree. */
  readonly inherited = new Map<number, ReadonlyMap<string, string>>();
  /** The name of a root element whose tags are inserted. */
  wrapper: string | undefined = undefined;
  private readonly parts: Part[] = [];
  private length = 0;

  constructor(readonly body: Source) {}

  /** Added up rather than joined, so that nothing is copied until it is read. */
  get text(): string {
    return this.parts.reduce((all, { text }) => all + text, "");
  }

  copy(from: number, to: number): void {
    this.append(this.body.text.slice(from, to), from, true);
  }

  /** Adds text that the body does not have. It counts as standing at `origin`. */
  insert(text: string, origin: number): void {
    this.append(text, origin, false);
  }

  readonly positionOf = (offset: number): Position => {
    const { parts } = this;
    let low = 0;
    for (let high = parts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (parts[middle].start <= offset) low = middle;
      else high = middle - 1;
    }
    const { start, origin, isCopy } = parts[low];
    return this.body.place(isCopy ? origin + offset - start : origin);
  };

  /**
   * The tree that parsing `text` would give, for a small part of the cost: the nodes of the body's own tree that start
   * in what was copied. No text may be copied in part, and no name may have changed its namespace.
   */
  treeFrom({ tree: whole }: XNode): XNode {
    const builder = new TreeBuilder(undefined, new Source(this.body.file, this.text));
    const { tree } = builder;
    const copies = this.parts.filter(({ isCopy }) => isCopy);
    let at = 0;
    /** The first copy that does not end before this offset. The offsets that are asked for never decrease. */
    const copyAt = (offset: number): Part | undefined => {
      while (at < copies.length && copies[at].origin + copies[at].text.length <= offset) at++;
      return copies.at(at);
    };
    const open: number[] = [];
    const closeBefore = (index: number): void => {
      while (open.length > 0 && whole.afters[open[open.length - 1]] <= index) {
        const end = whole.ends[open.pop() ?? 0];
        const { start = 0, origin = 0 } = copyAt(end - 1) ?? {};
        builder.end(end + start - origin);
      }
    };
    const names = Array<StoredName | undefined>(whole.names.all.length);
    const nameAt = (index: number): StoredName => {
      const { id, uri, local, prefix } = whole.names.all[whole.nameIds[index]];
      return (names[id] ??= tree.names.add(uri, local, prefix));
    };

    builder.startDocument();
    if (this.wrapper) builder.startElement({ uri: "", local: this.wrapper, prefix: "" });
    for (let index = 1; index < whole.size; index++) {
      closeBefore(index);
      const origin = whole.starts[index];
      const copy = copyAt(origin);
      if (!copy || origin < copy.origin) continue;
      const kind = whole.kindAt(index);
      const from = origin + copy.start - copy.origin;
      const to = from + whole.ends[index] - origin;
      const value = whole.values.get(index);
      if (kind === Kind.Element) {
        builder.startStored(nameAt(index), from);
        open.push(index);
        for (const [prefix, uri] of this.inherited.get(index) ?? NONE) builder.namespace(prefix, uri);
        for (const [prefix, uri] of whole.declarations.get(index) ?? NONE) builder.namespace(prefix, uri);
      } else if (kind === Kind.Text && origin === copy.origin) {
        // It joins any text before the cut.
        builder.text(whole.ownValue(index, kind), from, to, value === undefined);
      } else {
        const added = builder.addNamed(kind, nameAt(index), from, to);
        if (value !== undefined) tree.values.set(added, value);
      }
    }
    closeBefore(whole.size);
    while (builder.open >= 0) builder.end(this.length);
    return builder.finish();
  }

  private append(text: string, origin: number, isCopy: boolean): void {
    this.parts.push({ text, start: this.length, origin, isCopy });
    this.length += text.length;
  }
}

const NONE: ReadonlyMap<string, string> = new Map();
