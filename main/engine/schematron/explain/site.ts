import { type Code, Frame, Uses, many, sequenceCode } from "../../xpath/compile/code.js";
import { asXPathError } from "../../xpath/compile/compile.js";
import type { Scope } from "../../xpath/compile/scope.js";
import { XPathError } from "../../xpath/error.js";
import type { Expr } from "../../xpath/syntax/ast.js";
import { parseExpression } from "../../xpath/syntax/parse.js";
import type { Item, Sequence } from "../../xpath/values/item.js";
import type { Environment, Variables } from "../environment.js";
import type { Expression } from "../expression.js";
import type { ValidationRun } from "../validation-run.js";

/** The expression's own variables. One that failed raises its error only if it is read. */
type Bound = ReadonlyMap<string, Sequence | XPathError>;

export interface Focus {
  readonly item: Item | undefined;
  readonly position: number;
  readonly size: number;
  readonly current: Item | undefined;
  readonly bound: Bound;
}

export const focusOn = (item: Item | undefined, position = 1, size = 1): Focus => ({
  item,
  position,
  size,
  current: item,
  bound: new Map(),
});

export function attempt<T>(work: () => T): T | XPathError {
  try {
    return work();
  } catch (error) {
    return asXPathError(error);
  }
}

const boundCode = (key: string): Code =>
  sequenceCode(many("item"), Uses.Frame, (_, { locals }) => {
    const value = (locals[0] as Bound).get(key) ?? [];
    if (value instanceof XPathError) throw value;
    return value;
  });

/** An expression of the rules, any piece of which can be evaluated by itself, by the compiler that runs the whole. */
export class Site {
  readonly scope: Scope;
  /** Absent for what only XQuery can say. */
  readonly syntax: Expr | undefined;
  private readonly codes = new Map<string, Code>();

  constructor(
    readonly expression: Expression,
    variables: Variables,
    private readonly environment: Environment,
    private readonly run: ValidationRun,
  ) {
    const { attribute, text } = expression;
    // The pieces should not pile up among the rules' own expressions.
    this.scope = { ...environment.scopeAt(attribute.parent ?? attribute, variables), shared: undefined };
    const syntax = attempt(() => parseExpression(text, this.scope.xpath1));
    this.syntax = syntax instanceof XPathError ? undefined : syntax;
  }

  textOf({ from, to, type }: Pick<Expr, "from" | "to"> & Partial<Pick<Expr, "type">>): string {
    const text = this.expression.text.slice(from, to);
    // A second clause shares the keyword of the first.
    return text.startsWith("$") && /^(?:for|let|some|every)$/.test(type ?? "") ? `${type} ${text}` : text;
  }

  all(text: string, focus: Focus): Sequence | XPathError {
    return attempt(() => this.code(text, focus).all(focus.item, this.frame(focus)));
  }

  test(text: string, focus: Focus): boolean | XPathError {
    return attempt(() => this.code(text, focus).test(focus.item, this.frame(focus)));
  }

  private code(text: string, { bound }: Focus): Code {
    const name = `${[...bound.keys()].join(" ")}\n${text}`;
    const variable: Variables = (key) => (bound.has(key) ? boundCode(key) : this.scope.variable?.(key));
    const code = this.codes.get(name) ?? this.environment.compileText(text, { ...this.scope, variable });
    this.codes.set(name, code);
    return code;
  }

  private frame({ current, bound, position, size }: Focus): Frame {
    const frame = new Frame(this.run, current, [bound]);
    frame.position = position;
    frame.size = size;
    return frame;
  }
}
