/** The structure of a message: one shape for all the elements or attributes that have the same path of names. */
import { Kind, type XNode } from "../../engine/tree/node.js";
import type { Tree } from "../../engine/tree/tree.js";
import type { XmlName } from "../model/model.js";
import type { Help } from "./protocol.js";

export interface Shape {
  readonly kind: Kind;
  readonly name: XmlName;
  /** A shape of a model can stand in several others. */
  readonly parents: readonly Shape[];
  /** Its elements and attributes. */
  readonly inner: { values(): Iterable<Shape> };
  /** In a message, the first node that has this shape. */
  readonly sample?: XNode;
  /** In a model, its type and documentation. */
  readonly describe?: () => { readonly detail: string; readonly help?: Help };
  readonly anyElement?: boolean;
  readonly anyAttribute?: boolean;
  /** A second name for a parameter, which is accepted but not offered. */
  readonly isAlias?: boolean;
}

interface MessageShape extends Shape {
  /** By their code in the tree. */
  readonly inner: Map<number, MessageShape>;
}

const known = new WeakMap<Tree, readonly MessageShape[]>();

/** The document's shape comes first. */
export function shapesOf({ tree, root }: XNode): readonly MessageShape[] {
  const cached = known.get(tree);
  if (cached) return cached;
  const shapeFor = (sample: XNode, parent?: Shape): MessageShape => {
    return { kind: sample.kind, name: sample.name, parents: parent ? [parent] : [], inner: new Map(), sample };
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

/** The shapes of one type in a model share their content, which is looked at once. */
function inner(from: readonly Shape[], kind: Kind, seen = new Set<Shape["inner"]>()): Shape[] {
  const found = new Set<Shape>();
  for (const shape of from) {
    if (seen.has(shape.inner)) continue;
    seen.add(shape.inner);
    for (const each of shape.inner.values()) if (each.kind === kind) found.add(each);
  }
  return [...found];
}

const parents = (shape: Shape): readonly Shape[] => shape.parents;

function closure(start: readonly Shape[], next: (shape: Shape) => readonly Shape[]): Shape[] {
  const found = new Set(start);
  for (const shape of found) for (const other of next(shape)) found.add(other);
  return [...found];
}

function withDescendants(start: readonly Shape[]): Shape[] {
  const seen = new Set<Shape["inner"]>();
  return closure(start, (shape) => inner([shape], Kind.Element, seen));
}

/** Shapes have no order, so what precedes is also what follows. */
export function along(axis: string, from: readonly Shape[]): Shape[] {
  switch (axis) {
    case "self":
      return [...from];
    case "child":
      return inner(from, Kind.Element);
    case "attribute":
      return inner(from, Kind.Attribute);
    case "parent":
      return [...new Set(from.flatMap(parents))];
    case "descendant":
      return withDescendants(inner(from, Kind.Element));
    case "descendant-or-self":
      return withDescendants(from);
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
        closure(from.flatMap(parents), parents).filter(({ kind }) => kind !== Kind.Document),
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
