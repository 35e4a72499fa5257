import { Kind } from "../../tree/node.js";
import { fail } from "../error.js";
import type { Argument, Axis, Expr, NodeTest, Parameter, TypeSyntax, WrittenName } from "./ast.js";
import { Lexer } from "./lexer.js";
import { KIND_TESTS, atKindTest, parseKindTest, parseType } from "./parse-types.js";

/** Throws an `XPathError` with the span of the first fault. */
export function parseExpression(text: string, xpath1 = false): Expr {
  const lexer = new Lexer(text, xpath1);
  if (lexer.token.kind === "end") fail("XPST0003", "The expression is empty.", { from: 0, to: text.length });
  const expr = new Parser(lexer).expression();
  if (lexer.token.from < text.length) lexer.expected("an operator or the end of the expression");
  return expr;
}

export function parseSequenceType(text: string): TypeSyntax {
  const lexer = new Lexer(text, false);
  const type = parseType(lexer);
  if (lexer.token.kind !== "end") lexer.expected("the end of the type");
  return type;
}

type Operator = readonly [type: Expr["type"], precedence: number, chains: boolean];

const group = (operator: Operator, ...texts: string[]): [string, Operator][] => texts.map((text) => [text, operator]);

const OPERATORS = new Map([
  ...group(["logic", 1, true], "or"),
  ...group(["logic", 2, true], "and"),
  ...group(["general", 3, false], "=", "!=", "<", "<=", ">", ">="),
  ...group(["value", 3, false], "eq", "ne", "lt", "le", "gt", "ge"),
  ...group(["node-order", 3, false], "is", "<<", ">>"),
  ...group(["concat", 4, true], "||"),
  ...group(["range", 5, false], "to"),
  ...group(["arithmetic", 6, true], "+", "-"),
  ...group(["arithmetic", 7, true], "*", "div", "idiv", "mod"),
  ...group(["set", 8, true], "|", "union"),
  ...group(["set", 9, true], "intersect", "except"),
]);

const AXES: ReadonlySet<string> = new Set<Axis>([
  ...(["child", "descendant", "descendant-or-self", "attribute", "self", "following", "following-sibling"] as const),
  ...(["namespace", "parent", "ancestor", "ancestor-or-self", "preceding", "preceding-sibling"] as const),
]);

const RESERVED = new Set([
  ...KIND_TESTS.keys(),
  ..."array empty-sequence function if item map switch typeswitch".split(" "),
]);
const STEP_SYMBOLS = new Set(["*", "@", ".", "..", "$", "(", "[", "?"]);
const ANY_NODE: NodeTest = { type: "node" };

class Parser {
  constructor(private readonly lexer: Lexer) {}

  expression(): Expr {
    const items = [this.single()];
    while (this.lexer.accept(",")) items.push(this.single());
    return items.length === 1 ? items[0] : { type: "sequence", items, from: items[0].from, to: this.lexer.end };
  }

  private single(): Expr {
    const { lexer } = this;
    const { kind, text, from } = lexer.token;
    if (kind !== "name") return this.binary(1);
    if ((text === "for" || text === "let" || text === "some" || text === "every") && lexer.is("$", lexer.peek())) {
      lexer.take();
      return this.clauses(text, from);
    }
    if (text !== "if" || !lexer.is("(", lexer.peek())) return this.binary(1);
    lexer.take();
    lexer.take();
    const condition = this.expression();
    lexer.expect(")");
    lexer.expect("then");
    const whenTrue = this.single();
    lexer.expect("else");
    return { type: "if", condition, whenTrue, whenFalse: this.single(), from, to: lexer.end };
  }

  private clauses(type: "for" | "let" | "some" | "every", from: number): Expr {
    const { lexer } = this;
    const name = this.variableName();
    lexer.expect(type === "let" ? ":=" : "in");
    const value = this.single();
    const more = lexer.accept(",");
    if (!more) lexer.expect(type === "for" || type === "let" ? "return" : "satisfies");
    const body = more ? this.clauses(type, lexer.token.from) : this.single();
    return { type, name, value, body, from, to: lexer.end };
  }

  private binary(least: number): Expr {
    const { lexer } = this;
    let left = this.typed();
    for (let last = 0; ;) {
      const { kind, text } = lexer.token;
      const found = kind === "string" ? undefined : OPERATORS.get(text);
      if (!found || found[1] < least) return left;
      const [type, precedence, chains] = found;
      // XPath 1.0 lets comparisons chain, and binds < tighter than =.
      const isOld = lexer.xpath1 && type === "general";
      if (precedence === last && !chains && !isOld) {
        fail("XPST0003", `"${text}" cannot follow another operator of its kind. Use "and", or brackets.`, lexer.token);
      }
      lexer.take();
      let right = this.binary(precedence + 1);
      while (isOld && text.endsWith("=") && !/^[<>]/.test(text) && /^[<>]=?$/.test(lexer.token.text)) {
        const operator = lexer.take().text;
        right = {
          type,
          operator,
          left: right,
          right: this.binary(precedence + 1),
          from: right.from,
          to: lexer.end,
        } as Expr;
      }
      left = { type, operator: text === "|" ? "union" : text, left, right, from: left.from, to: lexer.end } as Expr;
      last = precedence;
    }
  }

  private typed(): Expr {
    const { lexer } = this;
    let operand = this.unary();
    const { from } = operand;
    while (lexer.accept("=>")) operand = this.arrow(operand);
    if (lexer.token.kind !== "name") return operand;
    for (const type of ["cast", "castable"] as const) {
      if (!this.keywords(type, "as")) continue;
      const as = lexer.name("a type, such as xs:decimal");
      operand = { type, operand, as, optional: lexer.accept("?"), from, to: lexer.end };
    }
    if (this.keywords("treat", "as")) operand = { type: "treat", operand, as: parseType(lexer), from, to: lexer.end };
    if (this.keywords("instance", "of"))
      operand = { type: "instance", operand, as: parseType(lexer), from, to: lexer.end };
    return operand;
  }

  private keywords(first: string, second: string): boolean {
    if (!this.lexer.accept(first)) return false;
    this.lexer.expect(second);
    return true;
  }

  private arrow(first: Expr): Expr {
    const { lexer } = this;
    const { from } = first;
    if (lexer.is("$") || lexer.is("(")) {
      const callee = this.primary();
      return { type: "dynamic-call", callee, args: [first, ...this.arguments()], from, to: lexer.end };
    }
    const name = lexer.name("a function");
    return { type: "call", name, args: [first, ...this.arguments()], from, to: lexer.end };
  }

  private unary(): Expr {
    const { lexer } = this;
    const { from } = lexer.token;
    const operator = lexer.accept("-") ? "-" : lexer.accept("+") ? "+" : undefined;
    if (operator) {
      // In XPath 1.0, -a|b negates the union.
      return { type: "unary", operator, operand: lexer.xpath1 ? this.binary(8) : this.unary(), from, to: lexer.end };
    }
    let left = this.path();
    while (lexer.accept("!"))
      left = { type: "simple-map", operator: "!", left, right: this.path(), from, to: lexer.end };
    return left;
  }

  private path(): Expr {
    const { lexer } = this;
    const { from } = lexer.token;
    const isAbsolute = lexer.is("/") || lexer.is("//");
    let left: Expr = isAbsolute ? { type: "root", from, to: from + 1 } : this.step();
    if (isAbsolute && lexer.is("/")) {
      const { kind, text } = lexer.peek();
      const isAlone = kind === "symbol" ? !STEP_SYMBOLS.has(text) : kind === "end";
      if (isAlone) return lexer.take() && left;
    }
    while (lexer.is("/") || lexer.is("//")) {
      const slash = lexer.take();
      if (slash.text === "//") {
        const { to } = slash;
        const right: Expr = {
          type: "step",
          axis: "descendant-or-self",
          test: ANY_NODE,
          predicates: [],
          from: slash.from,
          to,
        };
        left = { type: "path", operator: "/", left, right, from, to };
      }
      left = { type: "path", operator: "/", left, right: this.step(), from, to: lexer.end };
    }
    return left;
  }

  private step(): Expr {
    const { lexer } = this;
    const { kind, text, from } = lexer.token;
    if (lexer.accept("..")) return this.predicates("parent", ANY_NODE, from);
    if (lexer.accept("@")) return this.axisStep("attribute", from);
    if (lexer.is("*")) return this.axisStep(undefined, from);
    if (kind !== "name") return this.postfix();
    const next = lexer.peek();
    if (lexer.is("::", next)) {
      if (!AXES.has(text))
        fail("XPST0003", `"${text}" is not an axis. The axes are ${[...AXES].join(", ")}.`, lexer.token);
      lexer.take();
      lexer.take();
      return this.axisStep(text as Axis, from);
    }
    const isCall = lexer.is("(", next) && !KIND_TESTS.has(text);
    const isConstructor = lexer.is("{", next) && (text === "map" || text === "array");
    return isCall || isConstructor || lexer.is("#", next) ? this.postfix() : this.axisStep(undefined, from);
  }

  private axisStep(axis: Axis | undefined, from: number): Expr {
    const { lexer } = this;
    if (atKindTest(lexer)) {
      const test = parseKindTest(lexer);
      const implied = test.kind === Kind.Attribute ? "attribute" : test.kind === Kind.Namespace ? "namespace" : "child";
      return this.predicates(axis ?? implied, test, from);
    }
    const kind = axis === "attribute" ? Kind.Attribute : axis === "namespace" ? Kind.Namespace : Kind.Element;
    return this.predicates(axis ?? "child", { type: "node", kind, name: lexer.name("a name", true) }, from);
  }

  private predicates(axis: Axis, test: NodeTest, from: number): Expr {
    const predicates: Expr[] = [];
    while (this.lexer.is("[")) predicates.push(this.predicate());
    return { type: "step", axis, test, predicates, from, to: this.lexer.end };
  }

  private predicate(): Expr {
    this.lexer.take();
    const predicate = this.expression();
    this.lexer.expect("]");
    return predicate;
  }

  private postfix(): Expr {
    const { lexer } = this;
    for (let base = this.primary(); ;) {
      const { from } = base;
      if (lexer.is("[")) base = { type: "filter", base, predicate: this.predicate(), from, to: lexer.end };
      else if (lexer.is("("))
        base = { type: "dynamic-call", callee: base, args: this.arguments(), from, to: lexer.end };
      else if (lexer.accept("?")) base = this.lookup(base);
      else return base;
    }
  }

  private lookup(base: Expr): Expr {
    const { lexer } = this;
    const { kind, text, from } = lexer.token;
    let key: Expr | undefined;
    if (lexer.is("(") || (kind === "number" && /^\d+$/.test(text))) key = this.primary();
    else if (lexer.is("*") || (kind === "name" && text.startsWith("*"))) lexer.take(1);
    else if (kind === "name" && !text.startsWith("Q{")) {
      const [value] = text.split(":");
      lexer.take(value.length);
      key = { type: "string", value, from, to: lexer.end };
    } else lexer.expected('a key, a position or "*"');
    return { type: "lookup", base, key, from: base.from, to: lexer.end };
  }

  private primary(): Expr {
    const { lexer } = this;
    const { kind, text, from, to } = lexer.token;
    if (kind === "name") return this.named();
    if (kind === "string") return lexer.take() && { type: "string", value: text, from, to };
    if (kind === "number") return lexer.take() && { type: "number", text, from, to };
    if (lexer.is("$")) return { type: "variable", name: this.variableName(), from, to: lexer.end };
    if (lexer.accept(".")) return { type: "context", from, to };
    if (lexer.accept("?")) return this.lookup({ type: "context", from, to: from });
    if (lexer.accept("("))
      return { type: "sequence", items: lexer.list(")", () => this.single()), from, to: lexer.end };
    if (!lexer.accept("[")) lexer.expected("a value, a path or a function");
    return { type: "square-array", members: lexer.list("]", () => this.single()), from, to: lexer.end };
  }

  private named(): Expr {
    const { lexer } = this;
    const { text, from } = lexer.token;
    const name = lexer.name("a function");
    if (text === "array" && lexer.is("{"))
      return { type: "curly-array", content: this.enclosed(), from, to: lexer.end };
    if (text === "map" && lexer.accept("{")) {
      return { type: "map", entries: lexer.list("}", () => this.entry()), from, to: lexer.end };
    }
    if (text === "function" && lexer.accept("(")) {
      const parameters = lexer.list(")", (): Parameter => ({ name: this.variableName(), as: this.declaredType() }));
      return { type: "function", parameters, as: this.declaredType(), body: this.enclosed(), from, to: lexer.end };
    }
    if (text === "if") fail("XPST0003", 'Put this "if" in brackets: (if (…) then … else …).', name);
    if (RESERVED.has(text)) fail("XPST0003", `"${text}" cannot be the name of a function.`, name);
    if (!lexer.accept("#")) return { type: "call", name, args: this.arguments(), from, to: lexer.end };
    if (lexer.token.kind !== "number" || !/^\d+$/.test(lexer.token.text)) lexer.expected("the number of arguments");
    return { type: "function-name", name, arity: Number(lexer.take().text), from, to: lexer.end };
  }

  private entry(): [Expr, Expr] {
    const key = this.single();
    this.lexer.expect(":");
    return [key, this.single()];
  }

  private declaredType(): TypeSyntax | undefined {
    return this.lexer.accept("as") ? parseType(this.lexer) : undefined;
  }

  private enclosed(): Expr {
    const { lexer } = this;
    const { from } = lexer.token;
    lexer.expect("{");
    return { type: "sequence", items: lexer.list("}", () => this.single()), from, to: lexer.end };
  }

  private arguments(): Argument[] {
    const { lexer } = this;
    lexer.expect("(");
    return lexer.list(")", () => {
      const isPlaceholder = lexer.is("?") && (lexer.is(",", lexer.peek()) || lexer.is(")", lexer.peek()));
      return isPlaceholder ? void lexer.take() : this.single();
    });
  }

  private variableName(): WrittenName {
    this.lexer.expect("$");
    return this.lexer.name("the name of a variable");
  }
}
