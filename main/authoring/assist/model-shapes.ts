/** The structure that a model gives to messages: one shape for each attribute, so a recursive type is a cycle. */
import { Kind } from "../../engine/tree/node.js";
import {
  attributesOf,
  type Attribute,
  bindingOf,
  isPrimitive,
  type ObjectModel,
  type XmlName,
} from "../model/model.js";
import { keyOf } from "../model/xsd-names.js";
import type { Vocabulary } from "../vocabulary/vocabulary.js";
import type { Help } from "./protocol.js";
import { along, type Shape } from "./shapes.js";

export type Structure = Pick<Vocabulary, "model" | "parameters">;

export interface ModelShapes {
  /** Only one, in an array that is always the same. */
  readonly documents: readonly Shape[];
  /** The document, and all the elements and attributes that it can hold. */
  readonly reachable: readonly Shape[];
  /** Every element by `keyOf` its name, even those that only other documents of an XSD's family hold. */
  readonly named: ReadonlyMap<string, readonly Shape[]>;
  /** Of those elements. */
  readonly namespaces: ReadonlySet<string>;
  /** Whether there are any such elements of other documents. */
  readonly isFamily: boolean;
}

interface Growing extends Shape {
  readonly parents: Shape[];
  inner: readonly Growing[];
}

/** What the nodes of one type hold, with what those of its subtypes do. */
interface Content {
  readonly inner: readonly Growing[];
  readonly anyElement: boolean;
  readonly anyAttribute: boolean;
}

const NO_NAME: XmlName = { uri: "", local: "" };
const MOST_VALUES = 12;

const simpleName = (type: string): string => type.slice(type.lastIndexOf(".") + 1);

function helpOn(model: ObjectModel, type: string, attribute?: Attribute): { detail: string; help?: Help } {
  const modelClass = model.classes.get(type);
  const { least = 1, most = 1, properties = {} } = attribute ?? {};
  const times = least === 1 && most === 1 ? "" : `, ${least}..${most ?? "n"}`;
  const values = (attribute?.domain ?? modelClass?.domain ?? []).map(({ name }) => name);
  const text = [
    attribute?.documentation ?? modelClass?.documentation,
    typeof properties.businessTerms === "string" && `Also called: ${properties.businessTerms}.`,
    values.length > 0 && `One of: ${values.slice(0, MOST_VALUES).join(", ")}${values.length > MOST_VALUES ? "…" : "."}`,
  ]
    .filter(Boolean)
    .join(" ");
  return { detail: (modelClass?.valueType ?? simpleName(type)) + times, ...(text && { help: { code: [], text } }) };
}

class Builder {
  readonly all: Growing[] = [];
  private readonly pending: (readonly [Growing, string])[] = [];
  private readonly ofAttributes = new Map<Attribute, Growing>();
  private readonly contents = new Map<string, Content>();
  private readonly subtypes = new Map<string, string[]>();

  constructor(private readonly model: ObjectModel) {
    for (const { name, supertypes, properties } of model.classes.values()) {
      for (const base of [...supertypes, properties.restricts]) {
        if (typeof base === "string") this.subtypes.set(base, [...(this.subtypes.get(base) ?? []), name]);
      }
    }
  }

  shape(kind: Kind, name: XmlName, type: string, attribute?: Attribute): Growing {
    const shape = { kind, name, parents: [], inner: [], describe: () => helpOn(this.model, type, attribute) };
    this.all.push(shape);
    if (kind === Kind.Element) this.pending.push([shape, type]);
    return shape;
  }

  /** Gives their content to the shapes that have been made, and to those in them. */
  grow(): void {
    for (const [shape, type] of this.pending) {
      Object.assign(shape, this.contentOf(type));
      for (const { parents } of shape.inner) parents.push(shape);
    }
    this.pending.length = 0;
  }

  private contentOf(type: string): Content {
    const known = this.contents.get(type);
    if (known) return known;
    const family = new Set([type]);
    for (const name of family) for (const subtype of this.subtypes.get(name) ?? []) family.add(subtype);
    const classes = [...family].flatMap((name) => this.model.classes.get(name) ?? []);
    const attributes = classes.flatMap(({ name }) => attributesOf(this.model, name).map(({ attribute }) => attribute));
    const isUndeclared = !isPrimitive(type) && !this.model.classes.has(type);
    const content = {
      inner: [...new Set(attributes)].map((attribute) => this.shapeOf(attribute)),
      anyElement: isUndeclared || classes.some(({ isOpen }) => isOpen),
      anyAttribute: isUndeclared || classes.some(({ properties }) => properties.anyAttribute),
    };
    this.contents.set(type, content);
    return content;
  }

  private shapeOf(attribute: Attribute): Growing {
    const binding = bindingOf(attribute);
    const kind = binding.node === "element" ? Kind.Element : Kind.Attribute;
    const shape = this.ofAttributes.get(attribute) ?? this.shape(kind, binding, attribute.type, attribute);
    this.ofAttributes.set(attribute, shape);
    return shape;
  }
}

function holding(kind: Kind, name: XmlName, inner: readonly Growing[]): Growing {
  const shape = { kind, name, parents: [], inner };
  for (const { parents } of inner) parents.push(shape);
  return shape;
}

function build({ model, parameters }: Structure): ModelShapes {
  const builder = new Builder(model);
  const parts = new Map<string, Growing>();
  for (const { name, type, element } of [...parameters, ...model.topLevel]) {
    // As a child of the root, a parameter may go by its own name.
    for (const each of [...(element ? [element] : []), { uri: "", local: name }]) {
      const key = `${keyOf(each)} ${type}`;
      const isAlias = each !== element && element !== undefined;
      if (!parts.has(key)) parts.set(key, Object.assign(builder.shape(Kind.Element, each, type), { isAlias }));
    }
  }
  const roots = [...parts.values()].filter(({ isAlias }) => !isAlias);
  const message = holding(Kind.Element, { uri: "", local: "message" }, [...parts.values()]);
  const document = holding(Kind.Document, NO_NAME, [...roots, message]);
  builder.grow();
  const reachable = [document, message, ...builder.all];
  const ownCount = builder.all.length;
  const held = new Set(reachable.map(({ name }) => keyOf(name)));
  for (const { type, element } of model.globals ?? []) {
    if (element && !held.has(keyOf(element))) builder.shape(Kind.Element, element, type);
  }
  builder.grow();
  const named = new Map<string, Shape[]>();
  const namespaces = new Set<string>();
  for (const shape of builder.all.filter(({ kind, isAlias }) => kind === Kind.Element && !isAlias)) {
    const key = keyOf(shape.name);
    if (!named.get(key)?.push(shape)) named.set(key, [shape]);
    namespaces.add(shape.name.uri);
  }
  return { documents: [document], reachable, named, namespaces, isFamily: builder.all.length > ownCount };
}

const known = new WeakMap<ObjectModel, { readonly key: string; readonly shapes: ModelShapes }>();

export function shapesOfModel(structure: Structure): ModelShapes {
  const key = JSON.stringify(structure.parameters);
  const cached = known.get(structure.model);
  if (cached?.key === key) return cached.shapes;
  const shapes = build(structure);
  known.set(structure.model, { key, shapes });
  return shapes;
}

/** The model's shapes for a shape of a message. */
export function counterparts({ documents }: ModelShapes, shape: Shape): readonly Shape[] {
  const path: Shape[] = [];
  for (let at = shape; at.parents.length > 0; at = at.parents[0]) path.push(at);
  return path.reduceRight(
    (from, { kind, name }) =>
      along(kind === Kind.Attribute ? "attribute" : "child", from).filter((each) => keyOf(each.name) === keyOf(name)),
    documents,
  );
}
