/** `for`, `let`, `some` and `every`. Each variable has slots of its own in the frame. */
import { mindGrowth } from "../../guard.js";
import { type Expr, type ExprOf, type WrittenName, operandsOf } from "../syntax/ast.js";
import type { Item, Sequence } from "../values/item.js";
import { Code, type Evaluator, type Frame, Uses, itemCode, many, one, sequenceCode, testCode } from "./code.js";
import { generalCode } from "./comparison.js";
import type { Compiler } from "./scope.js";

type Binding = ExprOf<"for" | "let" | "some" | "every">;

const LOCAL = Uses.Frame | Uses.Scope;

export function compileBinding(expr: Binding, compiler: Compiler): Code {
  const value = compiler.compile(expr.value);
  if (expr.type === "let") return compileLet(expr, value, compiler);
  const shortcut = expr.type === "some" ? asComparison(expr, value, compiler) : undefined;
  if (shortcut) return shortcut;
  const slot = compiler.reserve(1);
  const variable = itemCode(one(value.sort), LOCAL, (_, frame) => frame.slots[slot] as Item);
  const body = compiler.binding(expr.name, variable).compile(expr.body);
  const uses = value.uses | body.uses | Uses.Scope;
  if (expr.type === "for") {
    return sequenceCode(many(body.sort), uses, (item, frame) => {
      const results: Item[] = [];
      for (const bound of value.all(item, frame)) {
        frame.slots[slot] = bound;
        const items = body.all(item, frame);
        mindGrowth(items.length, results.length + items.length);
        for (const result of items) results.push(result);
      }
      return results;
    });
  }
  const decisive = expr.type === "some";
  return testCode(uses, (item, frame) => {
    for (const bound of value.all(item, frame)) {
      frame.slots[slot] = bound;
      if (body.test(item, frame) === decisive) return decisive;
    }
    return !decisive;
  });
}

/** `some $x in LIST satisfies VALUE = $x` is `VALUE = LIST`, which can be a hash look-up. */
function asComparison({ name, body: written }: Binding, list: Code, compiler: Compiler): Code | undefined {
  let body = written;
  while (body.type === "sequence" && body.items.length === 1) body = body.items[0];
  if (compiler.scope.plain || compiler.scope.xpath1 || body.type !== "general" || body.operator !== "=")
    return undefined;
  const isIt = (side: Expr): boolean =>
    side.type === "variable" &&
    side.name.local === name.local &&
    side.name.prefix === name.prefix &&
    side.name.uri === name.uri;
  const other = isIt(body.right) ? body.left : isIt(body.left) ? body.right : undefined;
  return other && !mentions(other, name) ? generalCode("=", list, compiler.compile(other), compiler.scope) : undefined;
}

const mentions = (expr: Expr, name: WrittenName): boolean =>
  expr.type === "variable"
    ? expr.name.local === name.local
    : operandsOf(expr).some((operand) => mentions(operand, name));

/** A `let` that has not been read yet, with the focus that it will need. */
class Pending {
  constructor(
    readonly item: Item | undefined,
    readonly position: number,
    readonly size: number,
  ) {}
}

function compileLet(expr: Binding, value: Code, compiler: Compiler): Code {
  if (value.constant) return compiler.binding(expr.name, withScope(value)).compile(expr.body);
  const slot = compiler.reserve(1);
  const read = (_: unknown, frame: Frame): Sequence => {
    const held = frame.slots[slot];
    if (!(held instanceof Pending)) return held as Sequence;
    const { position, size } = frame;
    frame.position = held.position;
    frame.size = held.size;
    const items = (frame.slots[slot] = value.all(held.item, frame));
    frame.position = position;
    frame.size = size;
    return items;
  };
  const body = compiler.binding(expr.name, sequenceCode(value, LOCAL, read)).compile(expr.body);
  const within =
    <T>(evaluate: Evaluator<T>): Evaluator<T> =>
    (item, frame) => {
      frame.slots[slot] = new Pending(item, frame.position, frame.size);
      return evaluate(item, frame);
    };
  return new Code(body, value.uses | body.uses | Uses.Scope, within(body.all), within(body.first), within(body.test));
}

/** The same value, marked as having been reached through a variable. */
export function withScope(value: Code): Code {
  const code = new Code(value, value.uses | Uses.Scope, value.all, value.first, value.test);
  code.constant = value.constant;
  return code;
}
