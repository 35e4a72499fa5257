/** What an expression compiles to: closures, one for each way in which its value can be wanted. */
import { XNode } from "../../tree/node.js";
import type { Run } from "../context.js";
import { fail } from "../error.js";
import { EMPTY, type Item, type Sequence, describe, truthOf, truthOfItem } from "../values/item.js";
import type { SequenceType } from "../values/sequence-type.js";
import { derivesFrom } from "../values/types.js";
import type { Feature } from "./features.js";
import type { Route } from "./route.js";

/** The dynamic context, apart from the context item. One expression at a time evaluates in a frame. */
export class Frame {
  position = 1;
  size = 1;
  /** The expression's own variables. */
  slots: unknown[] = [];

  constructor(
    readonly run: Run,
    /** What `current()` gives. */
    public current?: Item,
    /** The variables of the rule, function or template around the expression. */
    public locals: unknown[] = [],
  ) {}

  /** For an evaluation that starts while another is under way here. */
  fork(): Frame {
    const frame = new Frame(this.run, this.current, this.locals);
    frame.position = this.position;
    frame.size = this.size;
    return frame;
  }
}

export type Evaluator<T> = (item: Item | undefined, frame: Frame) => T;

/** What a value depends on. With none of these it is a constant. */
export const enum Uses {
  Nothing = 0,
  Item = 1,
  /** Only the name of the context node. */
  Name = 2,
  /** Only the root of the context node. */
  Root = 4,
  Position = 8,
  Size = 16,
  /** Something that holds for a whole run: a global variable, the time, a file. */
  Run = 32,
  /** Something in the frame: a local variable or `current()`. */
  Frame = 64,
  /** It builds nodes or has an effect. */
  Effect = 128,
  /** It names a variable, so the same text may mean something else in another scope. */
  Scope = 256,
  Place = Position | Size,
  Focus = Item | Name | Root | Place,
}

/** What is known of each item. `string`, `boolean` and `integer` promise JavaScript's own values; `number` any numeric. */
export type Sort = "node" | "string" | "boolean" | "integer" | "number" | "atomic" | "item";

export interface Shape {
  readonly sort: Sort;
  readonly many: boolean;
  readonly optional: boolean;
}

export const one = (sort: Sort): Shape => ({ sort, many: false, optional: false });
export const maybe = (sort: Sort): Shape => ({ sort, many: false, optional: true });
export const many = (sort: Sort): Shape => ({ sort, many: true, optional: true });

export const isAtomicSort = (sort: Sort): boolean => sort !== "node" && sort !== "item";

export function commonSort(a: Sort, b: Sort): Sort {
  if (a === b) return a;
  return isAtomicSort(a) && isAtomicSort(b) ? "atomic" : "item";
}

/** The shape of a value that has been checked against a type. It may be of a derived type. */
export function shapeOf({ item, occurrence }: SequenceType): Shape {
  let sort: Sort = item?.type === "node" ? "node" : "item";
  if (item?.type === "atomic") sort = item.name === "boolean" ? "boolean" : "atomic";
  if (item?.type === "atomic" && derivesFrom(item.name, "numeric")) sort = "number";
  return {
    sort,
    many: occurrence === "*" || occurrence === "+",
    optional: !item || occurrence === "?" || occurrence === "*",
  };
}

export class Code implements Shape {
  readonly sort: Sort;
  readonly many: boolean;
  readonly optional: boolean;
  /** The value, if it is known while compiling. */
  constant: Sequence | undefined = undefined;
  /** Set if this is a series of axis steps, to which more can be added. */
  route: Route | undefined = undefined;
  /** Set if this is `base/step`, where the step gives atomic values and does not use its position. */
  mapping: { readonly base: Code; readonly step: Code } | undefined = undefined;
  /** If the context node's tree lacks any of these, the effective boolean value is false, or is true. */
  falseWithout: readonly Feature[] = EMPTY;
  trueWithout: readonly Feature[] = EMPTY;
  /** Whether it gives only nodes of the context node's tree. */
  staysInTree = false;
  /** Set if this is `normalize-space()` of that. */
  normalised: Code | undefined = undefined;
  /** Set if this is true only where the context node has this text, apart from spaces. */
  ownText: string | undefined = undefined;
  /** Set if this is an `and`: its left side, which is evaluated first. */
  guard: Code | undefined = undefined;

  constructor(
    shape: Shape,
    readonly uses: Uses,
    readonly all: Evaluator<Sequence>,
    readonly first: Evaluator<Item | undefined>,
    /** The effective boolean value. */
    readonly test: Evaluator<boolean>,
  ) {
    this.sort = shape.sort;
    this.many = shape.many;
    this.optional = shape.optional;
  }

  decided(falseWithout: readonly Feature[], trueWithout: readonly Feature[] = EMPTY): this {
    this.falseWithout = falseWithout;
    this.trueWithout = trueWithout;
    return this;
  }
}

export function sequenceCode(shape: Shape, uses: Uses, all: Evaluator<Sequence>, test?: Evaluator<boolean>): Code {
  return new Code(
    shape,
    uses,
    all,
    (item, frame) => all(item, frame)[0],
    test ?? ((item, frame) => truthOf(all(item, frame))),
  );
}

/** For a value of at most one item. */
export function itemCode(
  shape: Shape,
  uses: Uses,
  first: Evaluator<Item | undefined>,
  ownTest?: Evaluator<boolean>,
): Code {
  const all: Evaluator<Sequence> = (item, frame) => {
    const value = first(item, frame);
    return value === undefined ? EMPTY : [value];
  };
  const isBoolean = shape.sort === "boolean" && !shape.optional;
  const test = isBoolean ? (first as Evaluator<boolean>) : ownTest;
  return new Code(shape, uses, all, first, test ?? ((item, frame) => truthOfItem(first(item, frame))));
}

export const testCode = (uses: Uses, test: Evaluator<boolean>): Code => itemCode(one("boolean"), uses, test);

export function constantCode(value: Sequence, sort: Sort): Code {
  const shape = { sort, many: value.length > 1, optional: value.length === 0 };
  const [first] = value;
  const code = new Code(
    shape,
    Uses.Nothing,
    () => value,
    () => first,
    () => truthOf(value),
  );
  code.constant = value;
  return code;
}

export const usesOf = (...codes: readonly Code[]): Uses =>
  codes.reduce<Uses>((uses, code) => uses | code.uses, Uses.Nothing);

/** What `inner` still depends on when it is evaluated with a focus of its own. */
export const beyondFocus = (inner: Code): Uses => inner.uses & ~Uses.Focus;

export const noContext = (): never =>
  fail("XPDY0002", "There is no context item here. Give the expression a node to start from.");

export const contextCode = itemCode(one("item"), Uses.Item, (item) => item ?? noContext());
contextCode.staysInTree = true;

export function contextNode(item: Item | undefined): XNode {
  if (item instanceof XNode) return item;
  return item === undefined
    ? noContext()
    : fail("XPTY0020", `A path starts from a node, not from ${describe([item])}.`);
}
