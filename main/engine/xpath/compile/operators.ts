import { mindGrowth } from "../../guard.js";
import { fail } from "../error.js";
import type { ArithmeticOperator } from "../syntax/ast.js";
import { add, divide, integerDivide, modulo, multiply, negate, plus, subtract } from "../values/arithmetic.js";
import { type Atomic, Double, type Integer } from "../values/atomic.js";
import { stringOf } from "../values/cast.js";
import { DateTime } from "../values/datetime.js";
import { Duration } from "../values/duration.js";
import { EMPTY, type Item, atomize } from "../values/item.js";
import type { SequenceType } from "../values/sequence-type.js";
import { integerOf } from "../values/types.js";
import {
  Code,
  type Evaluator,
  type Sort,
  Uses,
  commonSort,
  constantCode,
  itemCode,
  many,
  one,
  sequenceCode,
  testCode,
  usesOf,
} from "./code.js";
import { both } from "./features.js";
import { atomOf, nativeOf, numeric1, text1 } from "./operands.js";
import type { Scope } from "./scope.js";

const OPERATIONS: Readonly<Record<ArithmeticOperator, (a: Atomic, b: Atomic, timezone: number) => Atomic>> = {
  "+": add,
  "-": subtract,
  "*": multiply,
  div: divide,
  idiv: integerDivide,
  mod: modulo,
};

/** In XPath 1.0 an operand is the number of its first item. Dates, which it does not have, stay as they are. */
function operandOf(code: Code, operator: string, { xpath1 }: Scope): Evaluator<Atomic | undefined> {
  if (!xpath1) return atomOf(code, `Each operand of "${operator}"`);
  return (item, frame) => {
    const first = code.first(item, frame);
    const [value] = first === undefined ? EMPTY : atomize([first]);
    return value instanceof DateTime || value instanceof Duration ? value : new Double(numeric1(value));
  };
}

/** Once it is atomised: an empty array is one item, and has no value. */
const mayBeEmpty = ({ optional, sort }: Code): boolean => optional || sort === "item";

const isNumberLike = ({ sort }: Code): boolean => sort === "integer" || sort === "number" || sort === "node";

export function arithmeticCode(operator: ArithmeticOperator, left: Code, right: Code, scope: Scope): Code {
  const operation = OPERATIONS[operator];
  const [a, b] = [operandOf(left, operator, scope), operandOf(right, operator, scope)];
  const isNumber = isNumberLike(left) && isNumberLike(right);
  const isInteger = left.sort === "integer" && right.sort === "integer" && operator !== "div" && !scope.xpath1;
  const shape = {
    sort: isInteger ? "integer" : isNumber ? "number" : "atomic",
    many: false,
    optional: mayBeEmpty(left) || mayBeEmpty(right),
  } as const;
  // The difference of two dates depends on the run's time zone.
  const uses = usesOf(left, right) | (isNumber || operator !== "-" ? Uses.Nothing : Uses.Run);
  const code = itemCode(shape, uses, (item, frame) => {
    const x = a(item, frame);
    const y = x === undefined ? x : b(item, frame);
    return x === undefined || y === undefined ? undefined : operation(x, y, frame.run.timezone);
  });
  // The sum of two counts is 0 where both are.
  return isInteger && operator === "+" ? code.decided(both(left.falseWithout, right.falseWithout)) : code;
}

export function unaryCode(operator: "+" | "-", operand: Code, scope: Scope): Code {
  const operation = operator === "-" ? negate : plus;
  const atom = operandOf(operand, operator, scope);
  const sort = operand.sort === "integer" && !scope.xpath1 ? "integer" : "number";
  return itemCode({ sort, many: false, optional: mayBeEmpty(operand) }, operand.uses, (item, frame) => {
    const value = atom(item, frame);
    return value === undefined ? value : operation(value);
  });
}

export function logicCode(operator: "and" | "or", left: Code, right: Code): Code {
  const [a, b] = [left.test, right.test];
  const uses = usesOf(left, right);
  // A missing feature decides the whole only if it decides the left side, which might otherwise raise an error.
  if (operator === "or") {
    return testCode(uses, (item, frame) => a(item, frame) || b(item, frame)).decided(
      both(left.falseWithout, right.falseWithout),
      [...left.trueWithout, ...both(left.falseWithout, right.trueWithout)],
    );
  }
  const code = testCode(uses, (item, frame) => a(item, frame) && b(item, frame));
  code.guard = left.guard ?? left;
  return code.decided(
    [...left.falseWithout, ...both(left.trueWithout, right.falseWithout)],
    both(left.trueWithout, right.trueWithout),
  );
}

export function concatCode(parts: readonly Code[], role: string, { xpath1 }: Scope): Code {
  const texts = parts.map((part): Evaluator<string> => {
    if (part.sort === "string" && !part.many && !part.optional) return part.first as Evaluator<string>;
    if (xpath1) return (item, frame) => text1(part.first(item, frame));
    const atom = atomOf(part, role);
    return (item, frame) => stringOf(atom(item, frame) ?? "");
  });
  return itemCode(one("string"), usesOf(...parts), (item, frame) => {
    let joined = "";
    for (const text of texts) joined += text(item, frame);
    mindGrowth(joined.length >> 3, joined.length);
    return joined;
  });
}

const RANGE_LIMIT = 20_000_000;
const BOUND: SequenceType = { item: { type: "atomic", name: "integer" }, occurrence: "?" };

export function rangeCode(left: Code, right: Code): Code {
  const [low, high] = [left, right].map(
    (code) => nativeOf(code, BOUND, 'Each end of "to"') as Evaluator<Integer | undefined>,
  );
  return sequenceCode(many("integer"), usesOf(left, right), (item, frame) => {
    const [from, to] = [low(item, frame), high(item, frame)];
    if (from === undefined || to === undefined || from > to) return EMPTY;
    const isSmall = typeof from === "number" && typeof to === "number";
    const length = (isSmall ? to - from : Number(BigInt(to) - BigInt(from))) + 1;
    if (length > RANGE_LIMIT) fail("XPDY0130", `The range ${from} to ${to} is over the limit of 20 million items.`);
    mindGrowth(length);
    const items: Integer[] = [];
    for (let at = 0; at < length; at++) items.push(isSmall ? from + at : integerOf(BigInt(from) + BigInt(at)));
    return items;
  });
}

const sortOf = (codes: readonly Code[]): Sort => {
  const sorts = codes.filter(({ constant }) => constant?.length !== 0).map(({ sort }) => sort);
  return sorts.length === 0 ? "item" : sorts.reduce(commonSort);
};

export function commaCode(items: readonly Code[]): Code {
  if (items.every(({ constant }) => constant))
    return constantCode(
      items.flatMap(({ constant }) => constant ?? []),
      sortOf(items),
    );
  return sequenceCode(many(sortOf(items)), usesOf(...items), (item, frame) => {
    const joined: Item[] = [];
    for (const { all } of items) {
      const values = all(item, frame);
      mindGrowth(values.length, joined.length + values.length);
      for (const value of values) joined.push(value);
    }
    return joined;
  });
}

export function ifCode(condition: Code, whenTrue: Code, whenFalse: Code): Code {
  const { test } = condition;
  const choose =
    <T>(yes: Evaluator<T>, no: Evaluator<T>): Evaluator<T> =>
    (item, frame) =>
      test(item, frame) ? yes(item, frame) : no(item, frame);
  return new Code(
    {
      sort: sortOf([whenTrue, whenFalse]),
      many: whenTrue.many || whenFalse.many,
      optional: whenTrue.optional || whenFalse.optional,
    },
    usesOf(condition, whenTrue, whenFalse),
    choose(whenTrue.all, whenFalse.all),
    choose(whenTrue.first, whenFalse.first),
    choose(whenTrue.test, whenFalse.test),
  );
}
