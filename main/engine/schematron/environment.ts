/** The static context of a schema's expressions, and the compiling of each with its problems in their places. */
import type * as Fontoxpath from "fontoxpath";
import { type Activity, guarded } from "../guard.js";
import { type Problem, errorAt, warningAt } from "../problem.js";
import { NAME_CHARS } from "../tree/names.js";
import { Kind, type XNode } from "../tree/node.js";
import { type Code, Uses, many, sequenceCode } from "../xpath/compile/code.js";
import { asXPathError, withinStack, compileExpression } from "../xpath/compile/compile.js";
import { type Alternative, compilePattern, selectedBy } from "../xpath/compile/pattern.js";
import type { Callable, Scope } from "../xpath/compile/scope.js";
import { fail } from "../xpath/error.js";
import { STANDARD_PREFIXES } from "../xpath/namespaces.js";
import { ANYTHING } from "../xpath/values/matching.js";
import { compileXQuery } from "../xquery/compile.js";
import { XSLT } from "../xslt/host.js";
import { Stylesheet } from "../xslt/stylesheet.js";
import { type Assembly, baseOf } from "./assemble.js";
import type { CodeCache } from "./code-cache.js";
import { type Expression, placeOf } from "./expression.js";
import type { Schema } from "./schema.js";
import { roleOf } from "./vocabulary.js";

export interface CompileOptions {
  /** Values for the schema's own `param` and `let` elements, as untyped text. */
  readonly params?: Readonly<Record<string, string>>;
  /** Loads the processor of the XQuery bindings, which is too slow to load for every schema. */
  readonly loadXQuery?: () => typeof Fontoxpath;
  /** Takes no shortcuts. */
  readonly plain?: boolean;
}

export type Variables = NonNullable<Scope["variable"]>;

const EXTENSION =
  /^java:|^xalan:|^clitype:|^http:\/\/(?:xml\.apache\.org\/(?:xalan|xslt)|saxon\.sf\.net|icl\.com\/saxon|exslt\.org|expath\.org)|oxygenxml\.com/;
const LITERALS = /"[^"]*"|'[^']*'|\(:[^]*?:\)/g;

export class Environment {
  readonly stylesheet: Stylesheet;
  /** The variables that XSLT's declarations see. */
  globals: Variables = () => undefined;
  /** The expression that is being compiled. */
  private current: Expression | undefined = undefined;
  private readonly scopes = new Map<XNode, { readonly scope: Scope; readonly undeclared: readonly string[] }>();
  private readonly warned = new Set<string>();

  constructor(
    readonly schema: Schema,
    assembly: Pick<Assembly, "load">,
    readonly cache: CodeCache,
    readonly options: CompileOptions,
    readonly report: (problem: Problem) => void,
  ) {
    const scopeAt = (element: XNode): Scope => this.scopeAt(element, (key) => this.globals(key));
    this.stylesheet = new Stylesheet(schema.declarations, schema.keys, {
      scopeAt,
      load: (href) => assembly.load(href),
      report,
    });
  }

  scopeAt(element: XNode, variable: Variables): Scope {
    return { ...this.settingOf(element).scope, variable };
  }

  /** Throws an `XPathError` for a static error. */
  compileText(text: string, scope: Scope): Code {
    if (this.schema.binding !== "xquery") return compileExpression(text, scope);
    const fontoxpath = this.options.loadXQuery?.() ?? fail("XPST0003", "The XQuery bindings are not available here.");
    return compileXQuery(text, scope, fontoxpath);
  }

  /** A static error is reported, and the code that is given instead raises it. */
  compile(expression: Expression, variables: Variables): Code {
    return this.attempt(
      expression,
      variables,
      (text, scope) => this.compileText(text, scope),
      (code) => code,
    );
  }

  compileContext(expression: Expression, variables: Variables): readonly Alternative[] {
    const compile = (text: string, scope: Scope): readonly Alternative[] =>
      this.schema.binding === "xquery" ? [selectedBy(this.compileText(text, scope))] : compilePattern(text, scope);
    return this.attempt(expression, variables, compile, () => []);
  }

  /** Warns once for each key, at the first mention of `word` in the expression that is being compiled. */
  warnOnce(key: string, code: string, word: string, text: string): void {
    if (!this.current || this.warned.has(key)) return;
    this.warned.add(key);
    const from = Math.max(this.current.text.indexOf(word), 0);
    this.report(warningAt(placeOf(this.current, { from, to: from + word.length }), code, text));
  }

  private attempt<T>(
    expression: Expression,
    variables: Variables,
    compile: (text: string, scope: Scope) => T,
    otherwise: (code: Code) => T,
  ): T {
    const outer = this.current;
    this.current = expression;
    const element = expression.attribute.parent ?? expression.attribute;
    try {
      this.checkPrefixes(expression.text, element);
      // Constant parts are evaluated now, and may run away.
      const activity = (): Activity => ({ name: "This expression", place: placeOf(expression) });
      return guarded(activity, () => withinStack(() => compile(expression.text, this.scopeAt(element, variables))));
    } catch (thrown) {
      const error = asXPathError(thrown);
      this.report(errorAt(placeOf(expression, error.span), error.code, error.message));
      return otherwise(failing(error.code, error.message));
    } finally {
      this.current = outer;
    }
  }

  private checkPrefixes(text: string, element: XNode): void {
    const { scope, undeclared } = this.settingOf(element);
    for (const prefix of undeclared) {
      if (!text.includes(`${prefix}:`) || this.warned.has(`${prefix}:`)) continue;
      const use = new RegExp(`(?<![${NAME_CHARS}])${prefix.replaceAll(".", "\\.")}:(?![:=])`, "u");
      if (!use.test(text.replace(LITERALS, ""))) continue;
      const remedy = `Add <ns prefix="${prefix}" uri="${scope.namespaces.get(prefix)}"/>.`;
      this.warnOnce(
        `${prefix}:`,
        "undeclared-prefix",
        `${prefix}:`,
        `The prefix "${prefix}" has no <ns>. That runs here, but not on every processor. ${remedy}`,
      );
    }
  }

  /** Elements with the same namespaces and base share a setting, and so their compiled expressions. */
  private settingOf(start: XNode): { readonly scope: Scope; readonly undeclared: readonly string[] } {
    const isXslt = (node: XNode): boolean => node.name.uri === XSLT;
    let element = start;
    for (let parent = element.parent; parent?.parent; element = parent, parent = element.parent) {
      if (element.tree.declarations.has(element.index) || isXslt(element) !== isXslt(parent)) break;
      if (
        element.tree.names.expandedId(STANDARD_PREFIXES.get("xml") ?? "", "base") >= 0 &&
        baseOf(element) !== baseOf(parent)
      )
        break;
    }
    let setting = this.scopes.get(element);
    if (!setting) this.scopes.set(element, (setting = this.createSetting(element, roleOf(element) === undefined)));
    return setting;
  }

  private createSetting(element: XNode, isForeign: boolean): { scope: Scope; undeclared: string[] } {
    const { schema } = this;
    // An item that is included from another schema brings that schema's prefixes.
    const { tree } = element;
    const brought = tree
      .withCode(tree.codeOf(Kind.Element, schema.element.name.uri, "ns"))
      .map((index) => tree.node(index));
    const declared = new Map([
      ...schema.namespaces,
      ...brought.map((ns) => [ns.attribute("prefix")?.trim() ?? "", ns.attribute("uri") ?? ""] as const),
    ]);
    const inScope = [...schema.element.namespaces(), ...element.namespaces()];
    const namespaces = new Map([
      ...STANDARD_PREFIXES,
      ...inScope,
      ...declared,
      ...(isForeign ? element.namespaces() : []),
    ]);
    namespaces.delete("");
    const statics = {
      namespaces,
      baseUri: baseOf(element),
      xpath1: schema.binding === "xpath1",
      decimalFormats: this.stylesheet.decimalFormats,
    };
    const scope: Scope = {
      ...statics,
      shared: this.cache.sharedBy(statics),
      plain: this.options.plain,
      callable: (uri, local, arity) => this.stylesheet.callable(uri, local, arity) ?? this.extension(uri, local, arity),
    };
    const isPredeclared = (prefix: string): boolean =>
      prefix === "xml" || (schema.binding === "xquery" && STANDARD_PREFIXES.has(prefix));
    return {
      scope,
      undeclared: [...namespaces.keys()].filter((prefix) => !declared.has(prefix) && !isPredeclared(prefix)),
    };
  }

  /** Another processor's function. Only the expressions that reach it fail. */
  private extension(uri: string, local: string, arity: number): Callable | undefined {
    if (!EXTENSION.test(uri)) return undefined;
    const text = `${local}() is an extension function of ${uri}, which cannot be run here.`;
    return {
      signature: { parameters: Array.from({ length: arity }, () => ANYTHING), result: ANYTHING },
      compile: () => {
        this.warnOnce(
          `${uri} ${local}`,
          "extension-function",
          local,
          `${text} The expressions that need it will fail.`,
        );
        return failing("XTDE1425", text);
      },
    };
  }
}

export const failing = (code: string, text: string): Code =>
  sequenceCode(many("item"), Uses.Effect | Uses.Scope, () => fail(code, text));
