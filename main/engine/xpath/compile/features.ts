/**
 * Features are what a tree has or lacks as a whole: a name, a name under another, or a name with some value. Most
 * assertions of a large rule set concern things that a given message does not have, and one look at it decides them.
 */
import { interned } from "../../tree/names.js";
import { Kind } from "../../tree/node.js";
import { Code, type Tree } from "../../tree/tree.js";
import { normalizeSpace } from "../values/cast.js";
import { NameTest } from "./node-test.js";

export type Feature = number;

/** 1 for each feature that a tree has. It may be 1 for one that the tree lacks, but never the other way round. */
export type Presence = Uint8Array;

export const both = (lefts: readonly Feature[], rights: readonly Feature[]): Feature[] =>
  lefts.filter((feature) => rights.includes(feature));

/** The features that concern the nodes of one name. */
interface Entry {
  readonly name: NameTest;
  readonly sameLocal: Entry | undefined;
  /** By the text, with its spaces normalised. */
  values: Map<string, Feature> | undefined;
  /** By the parent's name. */
  parents: Map<Entry, Feature[]> | undefined;
}

export class Features {
  private count = 0;
  private readonly byLocal = new Map<string, Entry>();
  private readonly entries = new Map<NameTest, Entry>();
  private readonly nestings = new Map<string, Feature>();

  name(kind: Kind, uri: string, local: string): NameTest {
    const sameLocal = this.byLocal.get(local);
    for (let other = sameLocal; other; other = other.sameLocal)
      if (other.name.kind === kind && other.name.uri === uri) return other.name;
    const name = new NameTest(kind, interned(uri), local, this, this.count++);
    const entry = { name, sameLocal, values: undefined, parents: undefined };
    this.byLocal.set(local, entry);
    this.entries.set(name, entry);
    return name;
  }

  /** A node of this name has this text, apart from spaces. */
  value(name: NameTest, text: string): Feature {
    const values = (this.entryOf(name).values ??= new Map<string, Feature>());
    const key = normalizeSpace(text);
    const feature = values.get(key) ?? this.count++;
    values.set(key, feature);
    return feature;
  }

  /** A node of this name has a parent of one of those. */
  nesting(parents: readonly NameTest[], name: NameTest): Feature {
    const key = `${parents.map(({ feature }) => feature).join()}/${name.feature}`;
    const known = this.nestings.get(key);
    if (known !== undefined) return known;
    const feature = this.count++;
    const byParent = (this.entryOf(name).parents ??= new Map<Entry, Feature[]>());
    for (const parent of parents) {
      const entry = this.entryOf(parent);
      byParent.set(entry, [...(byParent.get(entry) ?? []), feature]);
    }
    this.nestings.set(key, feature);
    return feature;
  }

  presenceIn(tree: Tree): Presence {
    const present = new Uint8Array(this.count);
    const found: Entry[] = [];
    const elements = Array<Entry | undefined>(tree.names.all.length);
    for (const { uri, local, id, expandedId } of tree.names.all) {
      if (id !== expandedId) continue;
      for (let entry = this.byLocal.get(local); entry; entry = entry.sameLocal) {
        if (entry.name.uri !== uri) continue;
        present[entry.name.feature] = 1;
        if (entry.name.kind === Kind.Element) elements[id] = entry;
        found.push(entry);
      }
    }
    for (const { name, values, parents } of found) {
      if (!values && !parents) continue;
      const indexes = tree.withCode(name.codeIn(tree));
      if (values) markValues(tree, indexes, values, present);
      if (!parents) continue;
      let last: Entry | undefined;
      for (const index of indexes) {
        const parent = elements[tree.codes[tree.parents[index]] >> Code.KindBits];
        if (!parent || parent === last) continue;
        const features = parents.get((last = parent));
        if (features) for (const feature of features) present[feature] = 1;
      }
    }
    return present;
  }

  private entryOf(name: NameTest): Entry {
    return this.entries.get(name) as Entry;
  }
}

/** The text of an element with more nodes inside it than this is not worth joining. */
const MOST_INSIDE = 16;

/**
 * Every value counts as present if an element is large, or has a sibling of its name: `normalize-space(name)` is then an
 * error, which must not be passed over.
 */
function markValues(tree: Tree, indexes: readonly number[], values: Map<string, Feature>, present: Presence): void {
  const { parents, afters } = tree;
  // The parents of earlier nodes that are still open, outermost first.
  const open: number[] = [];
  for (const index of indexes) {
    while (open.length > 0 && afters[open[open.length - 1]] <= index) open.pop();
    if (open.at(-1) === parents[index] || afters[index] - index > MOST_INSIDE) {
      for (const feature of values.values()) present[feature] = 1;
      return;
    }
    open.push(parents[index]);
    const feature = values.get(normalizeSpace(tree.stringValue(index)));
    if (feature !== undefined) present[feature] = 1;
  }
}

/** For each item of a list, the features that it needs, packed so that going through them all is quick. */
export class Gates {
  private readonly ends: Int32Array;
  private readonly features: Int32Array;
  private present: Presence | undefined = undefined;
  private opened: number[] = [];

  constructor(needs: readonly (readonly Feature[])[]) {
    let end = 0;
    this.ends = Int32Array.from(needs, ({ length }) => (end += length));
    this.features = Int32Array.from(needs.flat());
  }

  /** The positions of the items that have all they need. A rule fires many times on a tree, so the answer is kept. */
  open(present: Presence): readonly number[] {
    if (present === this.present) return this.opened;
    const { ends, features } = this;
    const opened: number[] = [];
    for (let item = 0, start = 0; item < ends.length; start = ends[item++]) {
      let at = ends[item] - 1;
      while (at >= start && present[features[at]] === 1) at--;
      if (at < start) opened.push(item);
    }
    this.present = present;
    return (this.opened = opened);
  }
}
