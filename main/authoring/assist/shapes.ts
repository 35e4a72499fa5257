/** The structure of a message: one shape for all the elements or attributes that have the same path of names. */
import type { Name } from "../../engine/tree/names.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import type { Tree } from "../../engine/tree/tree.js";

export interface Shape {
  readonly kind: Kind;
  readonly name: Name;
  readonly parent: Shape | undefined;
  /** Its elements and attributes, by their code in the tree. */
  readonly inner: Map<number, Shape>;
  /** The first node that has this shape. */
  readonly sample: XNode;
}

const known = new WeakMap<Tree, readonly Shape[]>();

/** The document's shape comes first. */
export function shapesOf({ tree, root }: XNode): readonly Shape[] {
  const cached = known.get(tree);
  if (cached) return cached;
  const shapeFor = (sample: XNode, parent?: Shape): Shape => {
    return { kind: sample.kind, name: sample.name, parent, inner: new Map(), sample };
  };
  const all = [shapeFor(root)];
  const open = [{ index: 0, shape: all[0] }];
  for (let index = 1; index < tree.size; index++) {
    const kind = tree.kindAt(index);
    if (kind !== Kind.Element && kind !== Kind.Attribute) continue;
    while (open[open.length - 1].index !== tree.parents[index]) open.pop();
    const parent = open[open.length - 1].shape;
    let shape = parent.inner.get(tree.codes[index]);
    if (!shape) {
      all.push((shape = shapeFor(tree.node(index), parent)));
      parent.inner.set(tree.codes[index], shape);
    }
    open.push({ index, shape });
  }
  known.set(tree, all);
  return all;
}

/** For text, a comment or an instruction, the shape of the element that holds it. */
export function shapeOf(node: XNode): Shape {
  const path: number[] = [];
  for (let at = node; at.parent; at = at.parent) path.push(node.tree.codes[at.index]);
  return path.reduceRight((shape, code) => shape.inner.get(code) ?? shape, shapesOf(node)[0]);
}

const inner = (shape: Shape | undefined, kind: Kind): Shape[] =>
  [...(shape?.inner.values() ?? [])].filter((each) => each.kind === kind);

const children = (shape: Shape | undefined): Shape[] => inner(shape, Kind.Element);

const parents = ({ parent }: Shape): Shape[] => (parent ? [parent] : []);

function closure(start: readonly Shape[], next: (shape: Shape) => Shape[]): Shape[] {
  const found = new Set(start);
  for (const shape of found) for (const other of next(shape)) found.add(other);
  return [...found];
}

/** Shapes have no order, so what precedes is also what follows. */
export function along(axis: string, from: readonly Shape[]): Shape[] {
  switch (axis) {
    case "self":
      return [...from];
    case "child":
      return from.flatMap(children);
    case "attribute":
      return from.flatMap((shape) => inner(shape, Kind.Attribute));
    case "parent":
      return [...new Set(from.flatMap(parents))];
    case "descendant":
      return closure(from.flatMap(children), children);
    case "descendant-or-self":
      return closure(from, children);
    case "ancestor":
      return closure(from.flatMap(parents), parents);
    case "ancestor-or-self":
      return closure(from, parents);
    case "following-sibling":
    case "preceding-sibling":
      return along("child", along("parent", from));
    case "following":
    case "preceding":
      return along(
        "descendant",
        closure(from.flatMap(parents), parents).filter(({ parent }) => parent),
      );
    default:
      return [];
  }
}

export function passes({ kind, name }: Shape, test: string, namespaces: ReadonlyMap<string, string>): boolean {
  if (test === "node()") return true;
  if (test === "*" || test === "element()" || test === "attribute()") return kind !== Kind.Document;
  const [, braced, prefix, local] = /^(?:Q\{(.*)\}|(.*):)?(.*)$/s.exec(test) ?? [];
  const uri = braced ?? (prefix === undefined ? "" : namespaces.get(prefix));
  return kind !== Kind.Document && (prefix === "*" || uri === name.uri) && (local === "*" || local === name.local);
}
