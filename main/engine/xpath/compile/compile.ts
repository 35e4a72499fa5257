/** Compiles a syntax tree to closures. */
import { exhaustionText } from "../../guard.js";
import { XPathError, fail } from "../error.js";
import type { Expr, ExprOf, WrittenName } from "../syntax/ast.js";
import { parseExpression } from "../syntax/parse.js";
import { Double } from "../values/atomic.js";
import { caster } from "../values/cast.js";
import { compileBinding, withScope } from "./bindings.js";
import { compileCast, compileTypeTest } from "./casts.js";
import { Code, type Evaluator, Uses, constantCode, contextCode } from "./code.js";
import { generalCode, nodeOrderCode, valueCode } from "./comparison.js";
import { compileArray, compileLookup, compileMap } from "./containers.js";
import { compileInlineFunction, dynamicCallCode, namedFunction } from "./function-items.js";
import { requireFunction } from "./lookup.js";
import { isStable, rememberedCode } from "./memo.js";
import { arithmeticCode, commaCode, concatCode, ifCode, logicCode, rangeCode, unaryCode } from "./operators.js";
import { compilePath, compileStep, filterCode, setCode, simpleMapCode } from "./paths.js";
import { isShareable, noteUse } from "./repeated-predicate.js";
import { rootCode } from "./route.js";
import { type Compiler, type Scope, variableKey, written } from "./scope.js";

/** Throws an `XPathError`, with its span, for a static error. */
export function compileExpression(text: string, scope: Scope): Code {
  const known = sharedCodes(scope)?.get(text);
  if (known) return known;
  const code = withinStack(() => compilerFor(text, scope).compile(parseExpression(text, scope.xpath1)));
  if ((code.uses & Uses.Scope) === 0) sharedCodes(scope)?.set(text, code);
  return code;
}

/** For a caller that has parsed `text` itself, and compiles parts of it. */
export const compilerFor = (text: string, scope: Scope): Compiler =>
  new ScopedCompiler(text, scope, { count: 0 }, new Map());

/** Turns JavaScript's own limits, such as the depth of its stack, into XPath's error for a limit. */
export function withinStack<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw asXPathError(error);
  }
}

/** Rethrows what is not an error of the expression. */
export function asXPathError(error: unknown): XPathError {
  if (error instanceof XPathError) return error;
  if (!(error instanceof RangeError)) throw error;
  return new XPathError("XPDY0130", exhaustionText(error));
}

const sharedCodes = ({ shared, plain }: Scope): Map<string, Code> | undefined => (plain ? undefined : shared?.codes);

/** These cost little beyond their operands, which are remembered themselves. */
const CHEAP_TYPES = new Set<Expr["type"]>(["root", "variable", "logic", "if", "value"]);
const CHEAP_CALLS = new Set(["not", "exists", "empty", "boolean", "count"]);

class ScopedCompiler implements Compiler {
  constructor(
    private readonly text: string,
    readonly scope: Scope,
    private readonly slots: { count: number },
    private readonly variables: ReadonlyMap<string, Code>,
  ) {}

  reserve(count: number): number {
    return (this.slots.count += count) - count;
  }

  binding(name: WrittenName, code: Code): Compiler {
    const variables = new Map(this.variables).set(variableKey(name, this.scope), code);
    return new ScopedCompiler(this.text, this.scope, this.slots, variables);
  }

  compile(expr: Expr): Code {
    if (expr.type === "sequence" && expr.items.length === 1) return this.compile(expr.items[0]);
    if (this.scope.plain) return located(this.translate(expr), expr);
    // Rule sets repeat their absolute paths. One code for each lets a message evaluate it once.
    const source =
      expr.type === "path" && this.text[expr.from] === "/" ? this.text.slice(expr.from, expr.to) : undefined;
    const known = source === undefined ? undefined : sharedCodes(this.scope)?.get(source);
    if (known && isStable(known.uses)) return known;
    let code = this.translate(expr);
    if (!isStable(code.uses) || code.constant) return code;
    const isCheap = CHEAP_TYPES.has(expr.type) || (expr.type === "call" && CHEAP_CALLS.has(expr.name.local));
    if (!code.route && !isCheap) code = rememberedCode(code);
    if (source !== undefined && (code.uses & Uses.Scope) === 0) sharedCodes(this.scope)?.set(source, code);
    return code;
  }

  predicate(expr: Expr): Code {
    const codes = sharedCodes(this.scope);
    const source = this.text.slice(expr.from, expr.to);
    const code = codes?.get(source) ?? this.compile(expr);
    if (codes && isShareable(code)) {
      codes.set(source, code);
      noteUse(code);
    }
    return code;
  }

  private translate(expr: Expr): Code {
    const { scope } = this;
    switch (expr.type) {
      case "string":
        return constantCode([expr.value], "string");
      case "number":
        if (/[eE]/.test(expr.text)) return constantCode([new Double(Number(expr.text))], "number");
        if (expr.text.includes(".")) return constantCode([caster("decimal")(expr.text)], "number");
        return constantCode([caster("integer")(expr.text)], "integer");
      case "variable":
        return this.variable(expr);
      case "context":
        return contextCode;
      case "root":
        return rootCode;
      case "sequence":
        return commaCode(expr.items.map((item) => this.compile(item)));
      case "step":
        return compileStep(expr, this);
      case "path":
        return compilePath(expr, this);
      case "filter":
        return filterCode(this.compile(expr.base), this.compile(expr.predicate));
      case "unary":
        return unaryCode(expr.operator, this.compile(expr.operand), scope);
      case "if":
        return ifCode(this.compile(expr.condition), this.compile(expr.whenTrue), this.compile(expr.whenFalse));
      case "for":
      case "let":
      case "some":
      case "every":
        return compileBinding(expr, this);
      case "instance":
      case "treat":
        return compileTypeTest(expr, this);
      case "cast":
      case "castable":
        return compileCast(expr, this);
      case "call":
        return this.call(expr);
      case "dynamic-call":
        return dynamicCallCode(
          this.compile(expr.callee),
          expr.args.map((arg) => arg && this.compile(arg)),
        );
      case "function-name": {
        const { name, callable } = requireFunction(expr.name, expr.arity, scope);
        return namedFunction(name, callable, scope);
      }
      case "function":
        return compileInlineFunction(expr, this);
      case "map":
        return compileMap(expr, this);
      case "square-array":
      case "curly-array":
        return compileArray(expr, this);
      case "lookup":
        return compileLookup(expr, this);
      default:
        return this.binary(expr, this.compile(expr.left), this.compile(expr.right));
    }
  }

  private binary(expr: Exclude<Extract<Expr, { left: Expr }>, { type: "path" }>, left: Code, right: Code): Code {
    switch (expr.type) {
      case "simple-map":
        return simpleMapCode(left, right);
      case "logic":
        return logicCode(expr.operator, left, right);
      case "general":
        return generalCode(expr.operator, left, right, this.scope);
      case "value":
        return valueCode(expr.operator, left, right);
      case "node-order":
        return nodeOrderCode(expr.operator, left, right);
      case "concat":
        return concatCode([left, right], 'Each side of "||"', this.scope);
      case "range":
        return rangeCode(left, right);
      case "arithmetic":
        return arithmeticCode(expr.operator, left, right, this.scope);
      case "set":
        return setCode(expr.operator, left, right);
    }
  }

  private variable(expr: ExprOf<"variable">): Code {
    const key = variableKey(expr.name, this.scope);
    const code = this.variables.get(key) ?? this.scope.variable?.(key);
    const name = written(expr.name);
    return code
      ? withScope(code)
      : fail("XPST0008", `There is no variable $${name}. Declare it with <let name="${name}" value="…"/>.`, expr);
  }

  private call(expr: ExprOf<"call">): Code {
    const { name, callable } = requireFunction(expr.name, expr.args.length, this.scope);
    const args = expr.args.map((arg) => arg && this.compile(arg));
    if (args.every((arg) => arg !== undefined)) return callable.compile(args, this.scope);
    return dynamicCallCode(namedFunction(name, callable, this.scope), args);
  }
}

/** Gives the errors that have no span yet this expression's, and hides what would allow a shortcut. */
function located(code: Code, { from, to }: Expr): Code {
  const guard =
    <T>(evaluate: Evaluator<T>): Evaluator<T> =>
    (item, frame) => {
      try {
        return evaluate(item, frame);
      } catch (error) {
        if (error instanceof XPathError) error.span ??= { from, to };
        throw error;
      }
    };
  return new Code(code, code.uses, guard(code.all), guard(code.first), guard(code.test));
}
