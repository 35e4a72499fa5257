import { Kind } from "../../tree/node.js";
import { Code, type Tree } from "../../tree/tree.js";
import { matchesNode } from "../values/matching.js";
import type { NodeType } from "../values/sequence-type.js";
import type { Feature, Features } from "./features.js";

export type Accepts = (tree: Tree, index: number) => boolean;

/** An element's or an attribute's name, which remembers its code in the tree that it last met. */
export class NameTest {
  private treeId = 0;
  private code = -1;

  constructor(
    readonly kind: Kind,
    readonly uri: string,
    readonly local: string,
    /** Those of the rule set, if the name belongs to one. */
    readonly features?: Features,
    readonly feature: Feature = -1,
  ) {}

  /** -1 if the tree does not have the name. */
  codeIn(tree: Tree): number {
    if (this.treeId !== tree.id) {
      this.treeId = tree.id;
      this.code = tree.codeOf(this.kind, this.uri, this.local);
    }
    return this.code;
  }
}

/** A node test, for nodes by their index. */
export interface Matcher {
  /** It accepts a node of any of these types. */
  readonly types: readonly NodeType[];
  /** Set if it accepts exactly the nodes of one name. */
  readonly name: NameTest | undefined;
  /** Set if it accepts exactly the nodes of these names. */
  readonly names: readonly NameTest[] | undefined;
  readonly accepts: Accepts;
}

export function matcherOf(type: NodeType, features: Features | undefined): Matcher {
  const { kind, uri, local } = type;
  const types = [type];
  const isSimple = !type.never && !type.content;
  if (isSimple && uri !== undefined && local !== undefined && (kind === Kind.Element || kind === Kind.Attribute)) {
    const name = features?.name(kind, uri, local) ?? new NameTest(kind, uri, local);
    return { types, name, names: [name], accepts: (tree, index) => tree.codes[index] === name.codeIn(tree) };
  }
  let accepts: Accepts = (tree, index) => matchesNode(tree.node(index), type);
  if (isSimple && uri === undefined && local === undefined) {
    accepts =
      kind === undefined ? () => true : (tree, index) => (tree.codes[index] & Code.KindMask) === (kind as number);
  }
  return { types, name: undefined, names: undefined, accepts };
}

export function eitherOf(a: Matcher, b: Matcher): Matcher {
  const [first, second] = [a.accepts, b.accepts];
  return {
    types: [...a.types, ...b.types],
    name: undefined,
    names: a.names && b.names && [...a.names, ...b.names],
    accepts: (tree, index) => first(tree, index) || second(tree, index),
  };
}

export const acceptsAll = ({ types }: Matcher): boolean => types.length === 1 && types[0].kind === undefined;

/** Whether a tree has all these names, without which a path leads nowhere. */
export function hasNames(names: readonly NameTest[], tree: Tree): boolean {
  // The deepest name is the likeliest to be missing.
  for (let at = names.length - 1; at >= 0; at--) if (names[at].codeIn(tree) < 0) return false;
  return true;
}
