import { XNode, documentOrder } from "../../tree/node.js";
import { fail } from "../error.js";
import type { ExprOf, GeneralOperator, ValueOperator } from "../syntax/ast.js";
import { type Atomic, Untyped } from "../values/atomic.js";
import { compareGeneral, compareValues } from "../values/compare.js";
import { type Sequence, atomize, describe, truthOf } from "../values/item.js";
import { isNumeric, primitiveOf } from "../values/types.js";
import {
  type Code,
  type Evaluator,
  type Frame,
  Uses,
  contextCode,
  isAtomicSort,
  itemCode,
  maybe,
  testCode,
  usesOf,
} from "./code.js";
import { viaFinder } from "./finder.js";
import { isStable, remembered } from "./memo.js";
import { atomOf, atomsOf, isUntypedKind, numeric1, singleOf } from "./operands.js";
import { filterCode } from "./paths.js";
import type { NodeCheck } from "./repeated-predicate.js";
import type { Scope } from "./scope.js";

/** Each judges the sign of a comparison, which is NaN if a NaN was involved. */
const HOLDS: Readonly<Record<GeneralOperator, (order: number) => boolean>> = {
  "=": (order) => order === 0,
  "!=": (order) => order !== 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};
const MIRRORED = { "=": "=", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;
const SYMBOLS = { eq: "=", ne: "!=", lt: "<", le: "<=", gt: ">", ge: ">=" } as const;

const isOrdering = (operator: GeneralOperator): boolean => operator !== "=" && operator !== "!=";
const textOf = (value: Atomic): string | undefined =>
  typeof value === "string" ? value : value instanceof Untyped ? value.value : undefined;

/** A date without a time zone takes the run's. */
const usesOfComparing = (left: Code, right: Code): Uses =>
  usesOf(left, right) |
  ([left, right].some(({ sort }) => sort === "atomic" || sort === "item") ? Uses.Run : Uses.Nothing);

type Pair = (a: Atomic, b: Atomic, frame: Frame) => boolean;

function pairOf(operator: GeneralOperator, { namespaces, xpath1 }: Scope): Pair {
  const holds = HOLDS[operator];
  const ordered = isOrdering(operator);
  const wantsEqual = operator === "=";
  return (a, b, frame) => {
    if (typeof a === "number" && typeof b === "number") return holds(a - b);
    const [x, y] = [textOf(a), textOf(b)];
    if (!ordered && x !== undefined && y !== undefined) return (x === y) === wantsEqual;
    if (xpath1 && ((x !== undefined && y !== undefined) || isNumeric(primitiveOf(a)) || isNumeric(primitiveOf(b)))) {
      const [m, n] = [numeric1(a), numeric1(b)];
      return holds(m === n ? 0 : m - n);
    }
    return holds(compareGeneral(a, b, ordered, frame.run.timezone, namespaces));
  };
}

export function generalCode(operator: GeneralOperator, left: Code, right: Code, scope: Scope): Code {
  const uses = usesOfComparing(left, right);
  const pair = pairOf(operator, scope);
  const mayBeBoolean = ({ sort }: Code): boolean => sort === "boolean" || sort === "atomic" || sort === "item";
  if (scope.xpath1 && (mayBeBoolean(left) || mayBeBoolean(right))) {
    return testCode(uses, (item, frame) => compare1(left.all(item, frame), right.all(item, frame), pair, frame));
  }
  if (!scope.plain) {
    if (left.constant && !right.constant) return generalCode(MIRRORED[operator], right, left, scope);
    if (left.mapping && (right.uses & (Uses.Focus | Uses.Effect)) === 0) {
      const { base, step } = left.mapping;
      const { test, falseWithout } = filterCode(base, generalCode(operator, step, right, scope));
      return testCode(uses, test).decided(falseWithout);
    }
    const shortcut =
      right.constant?.length === 1 &&
      isAtomicSort(right.sort) &&
      againstConstant(operator, left, right.constant[0] as Atomic, pair);
    if (shortcut) return withFeatures(testCode(uses, shortcut), operator, left, right.constant?.[0]);
    if (!left.many && !right.many && left.sort !== "item" && right.sort !== "item") {
      const [a, b] = [atomOf(left, ""), atomOf(right, "")];
      return testCode(uses, (item, frame) => {
        const x = a(item, frame);
        const y = x === undefined ? x : b(item, frame);
        return x !== undefined && y !== undefined && pair(x, y, frame);
      });
    }
  }
  const [lefts, rights] = [left, right].map((side) =>
    isStable(side.uses) && side.many && !scope.plain ? remembered(side.uses, atomsOf(side)) : atomsOf(side),
  );
  const canLookUp = operator === "=" && !scope.plain;
  return testCode(uses, (item, frame) => {
    const xs = lefts(item, frame);
    if (xs.length === 0) return false;
    const ys = rights(item, frame);
    return (canLookUp ? (lookUp(xs, ys) ?? lookUp(ys, xs)) : undefined) ?? anyPair(xs, ys, pair, frame);
  });
}

/** Notes which missing features decide a comparison of a path, of its text or of a count with a constant. */
function withFeatures(code: Code, operator: GeneralOperator, left: Code, constant: unknown): Code {
  if (left.sort === "integer" && typeof constant === "number") {
    return HOLDS[operator](0 - constant) ? code.decided([], left.falseWithout) : code.decided(left.falseWithout);
  }
  const text = operator === "=" && typeof constant === "string" ? constant : undefined;
  // No node at all has the normalised text "".
  const nodes = (text ? left.normalised : undefined) ?? left;
  if (nodes === contextCode) code.ownText = text;
  const { route, falseWithout } = nodes;
  if (!route || !nodes.staysInTree) return code;
  // Of several nodes, normalize-space() is an error, and a value's feature allows only for those that are siblings.
  if (nodes !== left && (route.steps.length > 1 || !route.finder)) return code;
  const name = route.steps.at(-1)?.matcher.name;
  return code.decided(
    name?.features && text !== undefined ? [...falseWithout, name.features.value(name, text)] : falseWithout,
  );
}

function anyPair(xs: readonly Atomic[], ys: readonly Atomic[], pair: Pair, frame: Frame): boolean {
  for (const x of xs) for (const y of ys) if (pair(x, y, frame)) return true;
  return false;
}

/** In XPath 1.0, whatever is compared with a boolean becomes one. */
function compare1(xs: Sequence, ys: Sequence, pair: Pair, frame: Frame): boolean {
  const hasBoolean = [xs, ys].some((items) => items.length === 1 && typeof items[0] === "boolean");
  return hasBoolean
    ? pair(Number(truthOf(xs)), Number(truthOf(ys)), frame)
    : anyPair(atomize(xs), atomize(ys), pair, frame);
}

function againstConstant(
  operator: GeneralOperator,
  left: Code,
  constant: Atomic,
  pair: Pair,
): Evaluator<boolean> | undefined {
  const isTextTest = typeof constant === "string" && !isOrdering(operator);
  const wantsEqual = operator === "=";
  const { first, route } = left;
  if (route && !route.steps.every(({ axis }) => axis.endsWith("self"))) {
    const holds: NodeCheck = isTextTest
      ? (tree, index) => (tree.stringValue(index) === constant) === wantsEqual
      : (tree, index, frame) => {
          const text = tree.stringValue(index);
          return pair(isUntypedKind(tree.kindAt(index)) ? new Untyped(text) : text, constant, frame);
        };
    const walk = route.walker(holds);
    return viaFinder(route.finder, false, holds, (item, frame) => walk(item, frame, undefined));
  }
  if (left.many || left.optional) return undefined;
  if (left.sort === "string" && isTextTest) return (item, frame) => (first(item, frame) === constant) === wantsEqual;
  return isAtomicSort(left.sort) ? (item, frame) => pair(first(item, frame) as Atomic, constant, frame) : undefined;
}

const LONG_LIST = 12;
const codeLists = new WeakMap<readonly Atomic[], ReadonlySet<string | undefined> | undefined>();

/** Answers `values = list` from a hash set, if the list is long, has been met before, and everything is text. */
function lookUp(values: readonly Atomic[], list: readonly Atomic[]): boolean | undefined {
  if (list.length < LONG_LIST || values.length > list.length) return undefined;
  if (!codeLists.has(list)) return void codeLists.set(list, undefined);
  let texts = codeLists.get(list);
  if (!texts) codeLists.set(list, (texts = new Set(list.map(textOf))));
  if (texts.has(undefined)) return undefined;
  for (const value of values) {
    const text = textOf(value);
    if (text === undefined) return undefined;
    if (texts.has(text)) return true;
  }
  return false;
}

export function valueCode(operator: ValueOperator, left: Code, right: Code): Code {
  const holds = HOLDS[SYMBOLS[operator]];
  const ordered = isOrdering(SYMBOLS[operator]);
  const [a, b] = [atomOf(left, `The left side of "${operator}"`), atomOf(right, `The right side of "${operator}"`)];
  return itemCode(maybe("boolean"), usesOfComparing(left, right), (item, frame) => {
    const x = a(item, frame);
    const y = x === undefined ? x : b(item, frame);
    return x === undefined || y === undefined ? undefined : holds(compareValues(x, y, ordered, frame.run.timezone));
  });
}

export function nodeOrderCode(operator: ExprOf<"node-order">["operator"], left: Code, right: Code): Code {
  const holds = HOLDS[operator === "is" ? "=" : operator === "<<" ? "<" : ">"];
  const [a, b] = [left, right].map((code) => singleOf(code, `Each side of "${operator}"`));
  return itemCode(maybe("boolean"), usesOf(left, right), (item, frame) => {
    const [x, y] = [a(item, frame), b(item, frame)];
    if (x === undefined || y === undefined) return undefined;
    if (x instanceof XNode && y instanceof XNode) return holds(documentOrder(x, y));
    return fail("XPTY0004", `"${operator}" compares nodes, not ${describe([x instanceof XNode ? y : x])}.`);
  });
}
