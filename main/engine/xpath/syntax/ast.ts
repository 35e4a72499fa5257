/** The syntax tree of XPath 3.1. Names are as written, so a tree can be shared by any scope; every part has its span. */
import type { Kind } from "../../tree/node.js";
import type { Span } from "../error.js";

/** `local`, `prefix:local` or `Q{uri}local`. In a name test, `*` stands for any local name or any prefix. */
export interface WrittenName extends Span {
  readonly prefix: string;
  readonly local: string;
  readonly uri?: string;
}

export type Axis =
  | "child"
  | "descendant"
  | "descendant-or-self"
  | "attribute"
  | "self"
  | "following"
  | "following-sibling"
  | "namespace"
  | "parent"
  | "ancestor"
  | "ancestor-or-self"
  | "preceding"
  | "preceding-sibling";

/** A name test is the kind test of its axis's principal kind. `node()` has no kind. */
export interface NodeTest {
  readonly type: "node";
  readonly kind?: Kind;
  readonly name?: WrittenName;
  /** The type in `element(name, type)`. */
  readonly annotation?: WrittenName;
  /** The test in `document-node(element(name))`. */
  readonly content?: NodeTest;
  /** For `schema-element` and `schema-attribute`. */
  readonly needsSchema?: boolean;
}

export type Occurrence = "" | "?" | "*" | "+";

/** A sequence type as it is written. */
export interface TypeSyntax {
  /** Absent for `empty-sequence()`. */
  readonly item?: ItemTypeSyntax;
  readonly occurrence: Occurrence;
}

export type ItemTypeSyntax =
  | NodeTest
  | { readonly type: "item" }
  | { readonly type: "atomic"; readonly name: WrittenName }
  | { readonly type: "function"; readonly parameters?: readonly TypeSyntax[]; readonly result?: TypeSyntax }
  | { readonly type: "map"; readonly key?: WrittenName; readonly value?: TypeSyntax }
  | { readonly type: "array"; readonly member?: TypeSyntax };

export type GeneralOperator = "=" | "!=" | "<" | "<=" | ">" | ">=";
export type ValueOperator = "eq" | "ne" | "lt" | "le" | "gt" | "ge";
export type ArithmeticOperator = "+" | "-" | "*" | "div" | "idiv" | "mod";

interface Binary<Type extends string, Operator extends string> {
  readonly type: Type;
  readonly operator: Operator;
  readonly left: Expr;
  readonly right: Expr;
}

export interface Parameter {
  readonly name: WrittenName;
  readonly as?: TypeSyntax;
}

/** `undefined` is the placeholder `?`. */
export type Argument = Expr | undefined;

export type Expr = Span &
  (
    | { readonly type: "string"; readonly value: string }
    | { readonly type: "number"; readonly text: string }
    | { readonly type: "variable"; readonly name: WrittenName }
    | { readonly type: "context" }
    /** A leading `/`. */
    | { readonly type: "root" }
    /** With one item, an expression in brackets. */
    | { readonly type: "sequence"; readonly items: readonly Expr[] }
    | { readonly type: "step"; readonly axis: Axis; readonly test: NodeTest; readonly predicates: readonly Expr[] }
    | { readonly type: "filter"; readonly base: Expr; readonly predicate: Expr }
    /** `a//b` is `a/descendant-or-self::node()/b`. */
    | Binary<"path", "/">
    | Binary<"simple-map", "!">
    | Binary<"logic", "and" | "or">
    | Binary<"general", GeneralOperator>
    | Binary<"value", ValueOperator>
    | Binary<"node-order", "is" | "<<" | ">>">
    | Binary<"concat", "||">
    | Binary<"range", "to">
    | Binary<"arithmetic", ArithmeticOperator>
    | Binary<"set", "union" | "intersect" | "except">
    | { readonly type: "unary"; readonly operator: "+" | "-"; readonly operand: Expr }
    | { readonly type: "if"; readonly condition: Expr; readonly whenTrue: Expr; readonly whenFalse: Expr }
    /** Each binds one variable. Several clauses nest. */
    | {
        readonly type: "for" | "let" | "some" | "every";
        readonly name: WrittenName;
        readonly value: Expr;
        readonly body: Expr;
      }
    | { readonly type: "instance" | "treat"; readonly operand: Expr; readonly as: TypeSyntax }
    | {
        readonly type: "cast" | "castable";
        readonly operand: Expr;
        readonly as: WrittenName;
        readonly optional: boolean;
      }
    /** `a => f(b)` is `f(a, b)`. */
    | { readonly type: "call"; readonly name: WrittenName; readonly args: readonly Argument[] }
    | { readonly type: "dynamic-call"; readonly callee: Expr; readonly args: readonly Argument[] }
    | { readonly type: "function-name"; readonly name: WrittenName; readonly arity: number }
    | {
        readonly type: "function";
        readonly parameters: readonly Parameter[];
        readonly as?: TypeSyntax;
        readonly body: Expr;
      }
    | { readonly type: "map"; readonly entries: readonly (readonly [key: Expr, value: Expr])[] }
    | { readonly type: "square-array"; readonly members: readonly Expr[] }
    | { readonly type: "curly-array"; readonly content: Expr }
    /** Without a key it is `?*`. A unary look-up has the context item as its base. */
    | { readonly type: "lookup"; readonly base: Expr; readonly key?: Expr }
  );

export type ExprOf<Type extends Expr["type"]> = Expr & { readonly type: Type };

/** The sub-expressions, in the order of the text. */
export function operandsOf(expr: Expr): readonly Expr[] {
  switch (expr.type) {
    case "string":
    case "number":
    case "variable":
    case "context":
    case "root":
    case "function-name":
      return [];
    case "sequence":
      return expr.items;
    case "step":
      return expr.predicates;
    case "filter":
      return [expr.base, expr.predicate];
    case "unary":
    case "instance":
    case "treat":
    case "cast":
    case "castable":
      return [expr.operand];
    case "if":
      return [expr.condition, expr.whenTrue, expr.whenFalse];
    case "for":
    case "let":
    case "some":
    case "every":
      return [expr.value, expr.body];
    case "call":
      return expr.args.filter((arg) => arg !== undefined);
    case "dynamic-call":
      return [expr.callee, ...expr.args.filter((arg) => arg !== undefined)];
    case "function":
      return [expr.body];
    case "map":
      return expr.entries.flat();
    case "square-array":
      return expr.members;
    case "curly-array":
      return [expr.content];
    case "lookup":
      return expr.key ? [expr.base, expr.key] : [expr.base];
    default:
      return [expr.left, expr.right];
  }
}
