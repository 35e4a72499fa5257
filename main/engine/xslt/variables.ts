/** Variables and parameters: their values, their declared types, and how a frame holds them. */
import { refuse } from "../problem.js";
import { XNode } from "../tree/node.js";
import { withScope } from "../xpath/compile/bindings.js";
import {
  Code,
  type Evaluator,
  Frame,
  type Shape,
  Uses,
  constantCode,
  itemCode,
  many,
  one,
  sequenceCode,
  shapeOf,
} from "../xpath/compile/code.js";
import { fail } from "../xpath/error.js";
import { EMPTY, type Item, type Sequence } from "../xpath/values/item.js";
import { convert } from "../xpath/values/matching.js";
import type { SequenceType } from "../xpath/values/sequence-type.js";
import { ANY_USE, type Instruction, NO_PARAMETERS, type Parameters, stateOf, toCode } from "./instruction.js";
import { Output, Wanted } from "./output.js";
import type { Site } from "./site.js";
import { childrenNamed, flag, required, significant } from "./syntax.js";

/** Applies the function conversion rules. The result is of many items exactly if the type allows that. */
export function converted(code: Code, type: SequenceType, role: string, errorCode: string): Code {
  const { all, first, uses } = code;
  const shape = shapeOf(type);
  const slowly = (items: Sequence): Sequence => convert(items, type, role, errorCode);
  if (shape.many) {
    const isAnything = type.item?.type === "item" && shape.optional;
    return sequenceCode(shape, uses, isAnything ? all : (item, frame) => slowly(all(item, frame)));
  }
  const name = type.item?.type === "atomic" ? type.item.name : "";
  const native = name === "integer" ? "number" : name === "string" || name === "boolean" ? name : "";
  const single = (value: Item | undefined): Item | undefined => {
    if (typeof value === native) return value;
    if (name === "string" && value instanceof XNode) return value.stringValue;
    return slowly(value === undefined ? EMPTY : [value])[0];
  };
  if (!code.many) return itemCode(shape, uses, (item, frame) => single(first(item, frame)));
  return itemCode(shape, uses, (item, frame) => {
    const items = all(item, frame);
    return items.length > 1 ? slowly(items)[0] : single(items[0]);
  });
}

/** The result of a sequence constructor, before it is converted to a type. */
export const resultFor = (body: Instruction, type: SequenceType): Code =>
  toCode(body, type.item?.type === "atomic" ? Wanted.Atoms : Wanted.Items);

export const typedResult = (body: Instruction, type: SequenceType, role: string, errorCode: string): Code =>
  converted(resultFor(body, type), type, role, errorCode);

function documentCode({ write }: Instruction, baseUri: string | undefined): Code {
  return itemCode(one("node"), ANY_USE, (item, frame) => {
    const out = new Output(Wanted.Items);
    out.parent(undefined, baseUri, () => write(item, frame, out));
    return out.items[0];
  });
}

const roleOf = (element: XNode): string => `The value of $${element.attribute("name")}`;

/** The value of an `xsl:variable` or `xsl:with-param`, or the default of an `xsl:param`. */
export function boundValue(element: XNode, site: Site, type = site.type(element)): Code {
  const select = site.optional(element, "select");
  const nodes = element.children();
  const hasContent = significant(nodes).length > 0;
  if (select && hasContent) {
    refuse(element.place, "XTSE0620", `<${element.name.lexical}> has both "select" and content. Keep one of them.`);
  }
  if (type) {
    if (select) return converted(select, type, roleOf(element), "XTTE0570");
    return typedResult(site.body(nodes), type, roleOf(element), "XTTE0570");
  }
  return select ?? (hasContent ? documentCode(site.body(nodes), site.scopeAt(element).baseUri) : EMPTY_STRING);
}

const EMPTY_STRING = constantCode([""], "string");

/** The value of a template's parameter: what was passed, or else its default. */
export function parameterValue(element: XNode, site: Site): Code {
  const key = site.key(required(element, "name"));
  const type = site.type(element);
  const source = flag(element, "tunnel") ? "tunnel" : "parameters";
  const { all } = boundValue(element, site, type);
  const isRequired = flag(element, "required");
  const role = roleOf(element);
  return sequenceCode(type ? shapeOf(type) : many("item"), ANY_USE, (item, frame) => {
    const passed = stateOf(frame)[source].get(key);
    if (passed) return type ? convert(passed, type, role, "XTTE0590") : passed;
    return isRequired ? fail("XTDE0700", `${role} is required. Pass it with xsl:with-param.`) : all(item, frame);
  });
}

/** What the `xsl:with-param` children pass, either through the tunnel or not. */
export function passedParameters(element: XNode, site: Site, tunnel: boolean): Evaluator<Parameters> {
  const passed = childrenNamed(element, "with-param")
    .filter((child) => flag(child, "tunnel") === tunnel)
    .map((child) => ({ key: site.key(required(child, "name")), all: boundValue(child, site).all }));
  return (item, frame) => {
    const inherited = tunnel ? stateOf(frame).tunnel : NO_PARAMETERS;
    if (passed.length === 0) return inherited;
    const values = new Map(inherited);
    for (const { key, all } of passed) values.set(key, all(item, frame));
    return values;
  };
}

/** A local holds a sequence, or just the item if there cannot be many. */
export const heldValue = (code: Code): Evaluator<unknown> => (code.many ? code.all : code.first);

export const heldCode = (shape: Shape, uses: Uses, read: Evaluator<unknown>): Code =>
  shape.many
    ? sequenceCode(shape, uses, read as Evaluator<Sequence>)
    : itemCode(shape, uses, read as Evaluator<Item | undefined>);

const LOCAL = Uses.Frame | Uses.Scope;

export const localCode = (shape: Shape, slot: number): Code => heldCode(shape, LOCAL, (_, { locals }) => locals[slot]);

/** A variable that has not been read yet, with the context that it will need. */
class Pending {
  constructor(
    readonly item: Item | undefined,
    readonly position: number,
    readonly size: number,
    readonly state: unknown,
  ) {}
}

/** Binds a variable, lazily, for what `compileRest` compiles. */
export function bind(key: string, value: Code, site: Site, compileRest: (site: Site) => Instruction): Instruction {
  if (value.constant) return compileRest(site.binding(key, withScope(value)));
  const slot = site.reserve();
  const evaluate = heldValue(value);
  const read = (_: unknown, { run, locals }: Frame): unknown => {
    const held = locals[slot];
    if (!(held instanceof Pending)) return held;
    const frame = new Frame(run, held.item, locals);
    frame.position = held.position;
    frame.size = held.size;
    const state = locals[0];
    locals[0] = held.state;
    try {
      return (locals[slot] = evaluate(held.item, frame));
    } finally {
      locals[0] = state;
    }
  };
  const { write, code } = compileRest(site.binding(key, heldCode(value, LOCAL, read)));
  const within =
    <T>(rest: Evaluator<T>): Evaluator<T> =>
    (item, frame) => {
      frame.locals[slot] = new Pending(item, frame.position, frame.size, frame.locals[0]);
      return rest(item, frame);
    };
  return {
    code: code && new Code(code, ANY_USE, within(code.all), within(code.first), within(code.test)),
    write(item, frame, out) {
      frame.locals[slot] = new Pending(item, frame.position, frame.size, frame.locals[0]);
      write(item, frame, out);
    },
  };
}
