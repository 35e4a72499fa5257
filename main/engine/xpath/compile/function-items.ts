/** Functions as values: inline ones, references by name, partial applications and dynamic calls. */
import type { Name } from "../../tree/names.js";
import type { Run } from "../context.js";
import { fail } from "../error.js";
import type { ExprOf } from "../syntax/ast.js";
import { QName } from "../values/atomic.js";
import { type Item, type Sequence, type Signature, XFunction, describe } from "../values/item.js";
import { ANYTHING, convert } from "../values/matching.js";
import { type Code, Frame, Uses, beyondFocus, itemCode, many, one, sequenceCode, shapeOf, usesOf } from "./code.js";
import { type Callable, type Compiler, type Scope, resolveType, variableKey, written } from "./scope.js";

class Closure extends XFunction {
  readonly arity: number;

  constructor(
    private readonly declared: Signature,
    readonly call: (args: readonly Sequence[], run: Run) => Sequence,
    private readonly qname?: QName,
  ) {
    super();
    this.arity = declared.parameters.length;
  }

  override get name(): QName | undefined {
    return this.qname;
  }

  override get signature(): Signature {
    return this.declared;
  }
}

const slotReader = (slot: number, shape = many("item")): Code =>
  sequenceCode(shape, Uses.Frame | Uses.Scope, (_, frame) => frame.slots[slot] as Sequence);

/** The function keeps the focus of the place where it was named. */
export function namedFunction({ uri, local, prefix }: Name, callable: Callable, scope: Scope): Code {
  const { signature } = callable;
  const body = callable.compile(
    signature.parameters.map((_, at) => slotReader(at)),
    scope,
  );
  return itemCode(one("item"), body.uses | Uses.Effect, (item, frame) => {
    const saved = frame.fork();
    const call = (args: readonly Sequence[]): Sequence => {
      const inner = saved.fork();
      inner.slots = [...args];
      return body.all(item, inner);
    };
    return new Closure(signature, call, new QName(uri, local, prefix));
  });
}

export function compileInlineFunction(expr: ExprOf<"function">, compiler: Compiler): Code {
  const { scope } = compiler;
  const parameters = expr.parameters.map(({ as }) => (as ? resolveType(as, scope) : ANYTHING));
  const signature = { parameters, result: expr.as ? resolveType(expr.as, scope) : ANYTHING };
  const firstSlot = compiler.reserve(parameters.length);
  const keys = new Set<string>();
  let inner = compiler;
  expr.parameters.forEach(({ name }, at) => {
    if (keys.size === keys.add(variableKey(name, scope)).size)
      fail("XQST0039", `The parameter $${written(name)} is repeated.`, name);
    inner = inner.binding(name, slotReader(firstSlot + at, shapeOf(parameters[at])));
  });
  const body = inner.compile(expr.body);
  const roles = expr.parameters.map(({ name }) => `The parameter $${written(name)}`);
  return itemCode(one("item"), beyondFocus(body) | Uses.Effect | Uses.Scope, (_, { slots, current, locals }) => {
    const [savedSlots, savedLocals] = [[...slots], [...locals]];
    return new Closure(signature, (args, run) => {
      const frame = new Frame(run, current, savedLocals);
      frame.slots = [...savedSlots];
      args.forEach((arg, at) => (frame.slots[firstSlot + at] = convert(arg, parameters[at], roles[at])));
      return convert(body.all(undefined, frame), signature.result, "The function's result");
    });
  });
}

function asFunction(items: Sequence, arity: number): XFunction {
  const target: Item | undefined = items[0];
  if (items.length !== 1 || !(target instanceof XFunction))
    fail("XPTY0004", `Only a function can be called, not ${describe(items)}.`);
  return target.arity === arity
    ? target
    : fail("XPTY0004", `This function takes ${target.arity} arguments, not ${arity}.`);
}

/** An argument that is `undefined` is a placeholder. */
export function dynamicCallCode(callee: Code, args: readonly (Code | undefined)[]): Code {
  const given = args.filter((arg) => arg !== undefined);
  const uses = usesOf(callee, ...given) | Uses.Effect;
  if (given.length === args.length) {
    return sequenceCode(many("item"), uses, (item, frame) =>
      asFunction(callee.all(item, frame), args.length).call(
        given.map(({ all }) => all(item, frame)),
        frame.run,
      ),
    );
  }
  return itemCode(one("item"), uses, (item, frame) => {
    const target = asFunction(callee.all(item, frame), args.length);
    const { parameters, result } = target.signature ?? { parameters: [ANYTHING], result: ANYTHING };
    const fixed = args.map(
      (arg, at) => arg && convert(arg.all(item, frame), parameters[at], "An argument of the function"),
    );
    return new Closure({ parameters: parameters.filter((_, at) => !fixed[at]), result }, (rest, run) => {
      let next = 0;
      return target.call(
        fixed.map((value) => value ?? rest[next++]),
        run,
      );
    });
  });
}
