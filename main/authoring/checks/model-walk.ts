/** Follows an expression's paths through a model, without a message. */
import { XML_NAMESPACE } from "../../engine/tree/names.js";
import { Kind } from "../../engine/tree/node.js";
import { type Expr, type ExprOf, operandsOf, type WrittenName } from "../../engine/xpath/syntax/ast.js";
import type { ModelShapes } from "../assist/model-shapes.js";
import { SELECTING } from "../assist/reading.js";
import { along, type Shape } from "../assist/shapes.js";
import { XSI } from "../model/samples.js";
import { keyOf } from "../model/xsd-names.js";
import { calledName } from "./expressions.js";

/** The nodes that an expression can give. Where there is no `Reach`, nothing is known of them. */
export interface Reach {
  readonly shapes: readonly Shape[];
  /**
   * It may also give nodes that the model does not place: those of open content, or of a document that it does not
   * describe. A name in them is then a mistake only if its namespace is the model's and has no such name at all.
   */
  readonly isLoose: boolean;
}

export interface Miss {
  readonly name: WrittenName;
  readonly kind: Kind;
  /** What lacks the name, for a child or an attribute. */
  readonly holders: readonly Shape[];
  readonly choices: readonly Shape[];
}

interface Setting {
  readonly focus: Reach | undefined;
  readonly current: Reach | undefined;
  readonly variables: ReadonlyMap<string, Reach | undefined>;
  /** Is told of every named step, by the offset of its name. */
  readonly note: (from: number, miss?: Miss) => void;
}

const ELSEWHERE: Reach = { shapes: [], isLoose: true };

const written = ({ prefix, local }: WrittenName): string => (prefix ? `${prefix}:${local}` : local);

function union(reaches: readonly (Reach | undefined)[]): Reach | undefined {
  const known = reaches.filter((reach) => reach !== undefined);
  if (known.length < reaches.length || known.length === 0) return undefined;
  if (known.length === 1) return known[0];
  return { shapes: [...new Set(known.flatMap(({ shapes }) => shapes))], isLoose: known.some(({ isLoose }) => isLoose) };
}

/** Any message may have these, and a JSON one has `null` and `key`. */
const isAlwaysAllowed = (uri: string, local: string): boolean =>
  uri === XSI || uri === XML_NAMESPACE || (uri === "" && (local === "null" || local === "key"));

const axes = new WeakMap<readonly Shape[], Map<string, readonly Shape[]>>();

/** A step gives the same array each time, so most walks are made once for each model. */
function shapesAlong(axis: string, from: readonly Shape[]): readonly Shape[] {
  const known = axes.get(from) ?? new Map<string, readonly Shape[]>();
  const shapes = known.get(axis) ?? along(axis, from);
  axes.set(from, known.set(axis, shapes));
  return shapes;
}

const indexes = new WeakMap<readonly Shape[], Map<string, Shape[]>>();

function withLocalName(shapes: readonly Shape[], local: string): readonly Shape[] {
  const index = indexes.get(shapes) ?? new Map<string, Shape[]>();
  if (!indexes.has(shapes)) {
    for (const shape of shapes) if (!index.get(shape.name.local)?.push(shape)) index.set(shape.name.local, [shape]);
    indexes.set(shapes, index);
  }
  return index.get(local) ?? [];
}

export class ModelWalk {
  readonly root: Reach;
  /** Where a rule's context starts from. */
  readonly anywhere: Reach;

  constructor(
    private readonly model: ModelShapes,
    private readonly namespaces: ReadonlyMap<string, string>,
  ) {
    this.root = { shapes: model.documents, isLoose: false };
    this.anywhere = { shapes: model.reachable, isLoose: model.reachable.some(({ anyElement }) => anyElement) };
  }

  follow(expr: Expr, setting: Setting): Reach | undefined {
    const { focus, variables } = setting;
    const follow = (operand: Expr): Reach | undefined => this.follow(operand, setting);
    switch (expr.type) {
      case "context":
        return focus;
      case "root":
        return focus && this.root;
      case "variable":
        return variables.get(written(expr.name));
      case "path":
      case "simple-map":
        return this.follow(expr.right, { ...setting, focus: follow(expr.left) });
      case "step":
        return this.filtered(this.step(expr, setting), expr.predicates, setting);
      case "filter":
        return this.filtered(follow(expr.base), [expr.predicate], setting);
      case "sequence":
      case "set":
        return union(operandsOf(expr).map(follow));
      case "if":
        return union(operandsOf(expr).map(follow).slice(1));
      case "for":
      case "let":
      case "some":
      case "every": {
        const inner = new Map(variables).set(written(expr.name), follow(expr.value));
        return this.follow(expr.body, { ...setting, variables: inner });
      }
      case "function": {
        const inner = new Map(variables);
        for (const { name } of expr.parameters) inner.delete(written(name));
        this.follow(expr.body, { ...setting, focus: undefined, variables: inner });
        return undefined;
      }
      default: {
        const [first] = operandsOf(expr).map(follow);
        const name = calledName(expr);
        return name === "current" ? setting.current : SELECTING.test(name) ? first : undefined;
      }
    }
  }

  private filtered(focus: Reach | undefined, predicates: readonly Expr[], setting: Setting): Reach | undefined {
    for (const predicate of predicates) this.follow(predicate, { ...setting, focus });
    return focus;
  }

  private step({ axis, test: { kind, name } }: ExprOf<"step">, { focus, note }: Setting): Reach | undefined {
    const isNamed = name !== undefined && (kind === Kind.Element || kind === Kind.Attribute);
    if (isNamed && !focus) note(name.from);
    if (!focus || axis === "namespace") return undefined;
    const isOpen = ({ anyElement, anyAttribute }: Shape): boolean | undefined =>
      axis === "attribute" ? anyAttribute : axis === "child" && anyElement;
    const shapes = shapesAlong(axis, focus.shapes);
    const isLoose = focus.isLoose || this.leaves(axis, focus, shapes);
    if (!isNamed) {
      // A text has no shape, so the way back from one is not known.
      const isExact = kind === Kind.Element || kind === Kind.Attribute || (kind === undefined && axis !== "child");
      return isExact ? { shapes, isLoose: isLoose || focus.shapes.some(isOpen) } : undefined;
    }
    const uri = name.uri ?? (name.prefix === "" ? "" : name.prefix === "*" ? "*" : this.namespaces.get(name.prefix));
    if (uri === undefined) return undefined;
    const namesakes = name.local === "*" ? shapes : withLocalName(shapes, name.local);
    const passes = (shape: Shape): boolean => (uri === "*" || shape.name.uri === uri) && shape.kind === kind;
    const found = namesakes.every(passes) ? namesakes : namesakes.filter(passes);
    const mayBeOpen = (kind === Kind.Attribute || !isLoose) && focus.shapes.some(isOpen);
    const reach = mayBeOpen
      ? { shapes: found, isLoose: true }
      : this.place(kind, uri, name.local, found, isLoose, focus);
    const holders = axis === "child" || axis === "attribute" ? focus.shapes : [];
    const choices = (): Shape[] => shapes.filter((shape) => shape.kind === kind && !shape.isAlias);
    note(name.from, reach ? undefined : { name, kind, holders, choices: choices() });
    return reach;
  }

  /** Whether an axis can lead out of what the model places. */
  private leaves(axis: string, from: Reach, reached: readonly Shape[]): boolean {
    if (axis === "child" || axis === "attribute" || axis === "self") return false;
    if (axis.startsWith("descendant")) return [from.shapes, reached].some((all) => all.some((each) => each.anyElement));
    // In an XSD's family, another document may hold the same element.
    return this.anywhere.isLoose || this.model.isFamily;
  }

  /** What a name gives, or nothing if it is a mistake. */
  private place(
    kind: Kind,
    uri: string,
    local: string,
    found: readonly Shape[],
    isLoose: boolean,
    from: Reach,
  ): Reach | undefined {
    const { named, namespaces, documents } = this.model;
    if (kind === Kind.Attribute || uri === "*" || local === "*") {
      if (found.length > 0) return { shapes: found, isLoose };
      return isLoose || isAlwaysAllowed(uri, local) ? ELSEWHERE : undefined;
    }
    const isAtTop = from.shapes.includes(documents[0]);
    const namesakes = isLoose || (isAtTop && from !== this.root) ? named.get(keyOf({ uri, local })) : undefined;
    if (namesakes) return { shapes: found.length > 0 && !isLoose ? found : namesakes, isLoose: false };
    const lacksPrefix = [...namespaces].some((other) => named.has(keyOf({ uri: other, local })));
    const isMistaken = lacksPrefix && from === this.anywhere && found.every(({ isAlias }) => isAlias);
    if (found.length > 0 && !isMistaken) return { shapes: found, isLoose: false };
    if (uri !== "") return !namespaces.has(uri) && (isLoose || isAtTop) ? ELSEWHERE : undefined;
    return isLoose && !lacksPrefix ? ELSEWHERE : undefined;
  }
}
