/** Finds where a function's result is just that of calling itself again, so that the call can be a loop. */
import { XNode } from "../tree/node.js";
import type { Code } from "../xpath/compile/code.js";
import { compilerFor, withinStack } from "../xpath/compile/compile.js";
import { ifCode } from "../xpath/compile/operators.js";
import { type Callable, type Scope, resolveName } from "../xpath/compile/scope.js";
import type { Expr } from "../xpath/syntax/ast.js";
import { parseExpression } from "../xpath/syntax/parse.js";
import { childrenBut, isXslt, significant } from "./syntax.js";

export interface TailCalls {
  /** The attributes whose value is the function's whole result. */
  readonly selects: ReadonlySet<XNode>;
  readonly callee: Callable;
  /** Gives nothing, but has the function start again with these arguments. */
  readonly again: (args: readonly Code[], scope: Scope) => Code;
}

export function finalSelects(element: XNode): XNode[] {
  if (isXslt(element, "choose")) return element.elements().flatMap(finalSelects);
  if (isXslt(element, "sequence")) return element.attributes().filter(({ name }) => name.lexical === "select");
  if (!["function", "if", "when", "otherwise"].some((local) => isXslt(element, local))) return [];
  const [only, more] = significant(childrenBut(element, "param", "variable"));
  return only instanceof XNode && !more ? finalSelects(only) : [];
}

export function compileFinal(text: string, scope: Scope, { callee, again }: TailCalls): Code {
  const compiler = compilerFor(text, scope);
  const compile = (expr: Expr): Code => {
    if (expr.type === "sequence" && expr.items.length === 1) return compile(expr.items[0]);
    if (expr.type === "if") {
      return ifCode(compiler.compile(expr.condition), compile(expr.whenTrue), compile(expr.whenFalse));
    }
    if (expr.type === "call" && expr.args.every((arg) => arg !== undefined)) {
      const { uri, local } = resolveName(expr.name, scope);
      const isItself = scope.callable?.(uri, local, expr.args.length) === callee;
      if (isItself)
        return again(
          expr.args.map((arg) => compiler.compile(arg)),
          scope,
        );
    }
    return compiler.compile(expr);
  };
  return withinStack(() => compile(parseExpression(text, scope.xpath1)));
}
