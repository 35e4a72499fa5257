import type { XNode } from "../../tree/node.js";
import { type Code, Frame, Uses, many, sequenceCode } from "../../xpath/compile/code.js";
import { asXPathError } from "../../xpath/compile/compile.js";
import { type Scope, resolveName } from "../../xpath/compile/scope.js";
import { XPathError } from "../../xpath/error.js";
import { nameKey } from "../../xpath/namespaces.js";
import type { Expr, ExprOf } from "../../xpath/syntax/ast.js";
import { parseExpression } from "../../xpath/syntax/parse.js";
import type { Item, Sequence } from "../../xpath/values/item.js";
import { inheritedValues, isXslt, parseName } from "../../xslt/syntax.js";
import { UserFunction } from "../../xslt/user-function.js";
import type { Environment, Variables } from "../environment.js";
import { type Expression, expressionOf } from "../expression.js";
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

const boundCode = (key: string, bound?: Bound): Code =>
  sequenceCode(many("item"), Uses.Frame, (_, { locals }) => {
    const value = (bound ?? (locals[0] as Bound)).get(key) ?? [];
    if (value instanceof XPathError) throw value;
    return value;
  });

/** XSLT's attributes can change the version of XPath, and the namespace of names without a prefix. */
function inXslt(scope: Scope, element: XNode): Scope {
  const [uri, version] = ["xpath-default-namespace", "version"].map((name) => inheritedValues(element, name).at(0));
  const namespaces = uri === undefined ? scope.namespaces : new Map(scope.namespaces).set("", uri);
  return { ...scope, namespaces, xpath1: version === undefined ? scope.xpath1 : Number(version) < 2 };
}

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
    const element = attribute.parent ?? attribute;
    // The pieces should not pile up among the rules' own expressions.
    const scope = { ...environment.scopeAt(element, variables), shared: undefined };
    this.scope = isXslt(element) ? inXslt(scope, element) : scope;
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

  /** The `xsl:function` that a call runs, if it runs one. */
  calleeOf({ name, args }: ExprOf<"call">): UserFunction | undefined {
    const callee = attempt(() => this.scope.callable?.(resolveName(name, this.scope).uri, name.local, args.length));
    return callee instanceof UserFunction ? callee : undefined;
  }

  /** For an expression in a function's body, which sees only the global variables and its own. */
  inXslt(attribute: XNode): Site {
    return new Site(expressionOf(attribute), this.environment.globals, this.environment, this.run);
  }

  /** Binds an `xsl:param` or an `xsl:variable`. */
  withVariable(focus: Focus, element: XNode, value: Sequence | XPathError): Focus {
    const { namespaces } = this.environment.scopeAt(element, this.environment.globals);
    const name = parseName(element.attribute("name") ?? "", namespaces);
    return name ? { ...focus, bound: new Map(focus.bound).set(nameKey(name.uri, name.local), value) } : focus;
  }

  /** The value of an `xsl:variable` in a function's body. */
  valueOfVariable(element: XNode, focus: Focus): Sequence | XPathError {
    const { environment } = this;
    const { bound } = focus;
    const scope = environment.scopeAt(element, (key) =>
      bound.has(key) ? boundCode(key, bound) : environment.globals(key),
    );
    return attempt(() => environment.stylesheet.valueOf(element, scope).all(focus.item, this.frame(focus)));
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
