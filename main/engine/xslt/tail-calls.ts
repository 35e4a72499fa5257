/** Finds the calls that are the last thing a function or a template does, so that they can be a loop. */
import type { XNode } from "../tree/node.js";
import type { Code } from "../xpath/compile/code.js";
import { compilerFor, withinStack } from "../xpath/compile/compile.js";
import { type Callable, type Scope, resolveName } from "../xpath/compile/scope.js";
import type { Expr } from "../xpath/syntax/ast.js";
import { parseExpression } from "../xpath/syntax/parse.js";
import { isXslt, significant } from "./syntax.js";

export interface TailCalls {
  readonly callee: Callable;
  /** Gives nothing, but has the function start again with these arguments. */
  readonly again: Callable;
}

/** The outermost element that does nothing more once this instruction has run, other than a choice. */
export function endedBy(instruction: XNode): XNode | undefined {
  const { parent } = instruction;
  if (!parent || significant(parent.children()).at(-1) !== instruction) return undefined;
  if (isXslt(parent, "if")) return endedBy(parent);
  return isXslt(parent, "when") || isXslt(parent, "otherwise") ? parent.parent && endedBy(parent.parent) : parent;
}

/** Whether the attribute's value ends the result of a function. */
export function isFinalSelect({ name, parent }: XNode): boolean {
  const owner = name.lexical === "select" && parent && isXslt(parent, "sequence") && endedBy(parent);
  return !!owner && isXslt(owner, "function");
}

/** Stands for the function in a tail call. Nobody can write this URI. */
const AGAIN = "{again}";

export function compileFinal(text: string, scope: Scope, { callee, again }: TailCalls): Code {
  const marked = (expr: Expr): Expr => {
    if (expr.type === "if") return { ...expr, whenTrue: marked(expr.whenTrue), whenFalse: marked(expr.whenFalse) };
    if (expr.type === "let") return { ...expr, body: marked(expr.body) };
    if (expr.type === "sequence") {
      return { ...expr, items: expr.items.map((item, at, { length }) => (at === length - 1 ? marked(item) : item)) };
    }
    if (expr.type !== "call" || expr.args.includes(undefined)) return expr;
    const { uri, local } = resolveName(expr.name, scope);
    const isItself = scope.callable?.(uri, local, expr.args.length) === callee;
    return isItself ? { ...expr, name: { ...expr.name, uri: AGAIN } } : expr;
  };
  const callable: Scope["callable"] = (uri, local, arity) =>
    uri === AGAIN ? again : scope.callable?.(uri, local, arity);
  return withinStack(() =>
    compilerFor(text, { ...scope, callable }).compile(marked(parseExpression(text, scope.xpath1))),
  );
}
