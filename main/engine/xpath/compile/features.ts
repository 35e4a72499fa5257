/**
 * Features are what a tree has or lacks as a whole: a name, or an attribute with some value. Most assertions of a large
 * rule set concern names that a given message does not have, and one look at its features decides them.
 */
import { Kind } from "../../tree/node.js";
import type { Tree } from "../../tree/tree.js";
import { NameTest } from "./node-test.js";

export type Feature = number;

/** 1 for each feature that a tree has. */
export type Presence = Uint8Array;

export class Features {
  private count = 0;
  private readonly byLocal = new Map<string, NameTest[]>();
  private readonly values = new Map<NameTest, Map<string, Feature>>();

  name(kind: Kind, uri: string, local: string): NameTest {
    const sameLocal = this.byLocal.get(local) ?? [];
    let name = sameLocal.find((other) => other.kind === kind && other.uri === uri);
    if (!name) this.byLocal.set(local, [...sameLocal, (name = new NameTest(kind, uri, local, this.count++))]);
    return name;
  }

  attributeValue(name: NameTest, value: string): Feature {
    const values = this.values.get(name) ?? new Map<string, Feature>();
    this.values.set(name, values);
    if (!values.has(value)) values.set(value, this.count++);
    return values.get(value) ?? 0;
  }

  presenceIn(tree: Tree): Presence {
    const present = new Uint8Array(this.count);
    for (const { uri, local } of tree.names.all) {
      for (const name of this.byLocal.get(local) ?? []) if (name.uri === uri) present[name.feature] = 1;
    }
    for (const [name, values] of this.values) {
      if (present[name.feature] === 0) continue;
      for (const index of tree.withCode(name.codeIn(tree))) {
        const feature = values.get(tree.ownValue(index, Kind.Attribute));
        if (feature !== undefined) present[feature] = 1;
      }
    }
    return present;
  }
}

/** For each item of a list, the features that it needs, packed so that going through them all is quick. */
export class Gates {
  private readonly ends: Int32Array;
  private readonly features: Int32Array;

  constructor(needs: readonly (readonly Feature[])[]) {
    let end = 0;
    this.ends = Int32Array.from(needs, ({ length }) => (end += length));
    this.features = Int32Array.from(needs.flat());
  }

  /** The first item from `from` on that has all it needs, or else the length of the list. */
  nextOpen(from: number, present: Presence): number {
    const { ends, features } = this;
    let item = from;
    for (let start = from === 0 ? 0 : ends[from - 1]; item < ends.length; start = ends[item++]) {
      let at = ends[item] - 1;
      while (at >= start && present[features[at]] === 1) at--;
      if (at < start) break;
    }
    return item;
  }
}
