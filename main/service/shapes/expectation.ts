/** What the paths of some rules say about the messages that they are written for. */
import { calledName, expressionsOf, unlessFaulty } from "../../authoring/checks/expressions.js";
import type { Expression } from "../../engine/schematron/expression.js";
import { type Schema, isAssertion } from "../../engine/schematron/schema.js";
import { isGenerated } from "../../engine/schematron/vocabulary.js";
import { Kind } from "../../engine/tree/node.js";
import { type Expr, operandsOf } from "../../engine/xpath/syntax/ast.js";
import { parseExpression } from "../../engine/xpath/syntax/parse.js";

/** Either part may be `*`. */
export interface ElementName {
  readonly uri: string;
  readonly local: string;
}

export interface Expectation {
  /** The roots that contexts start from, as `/invoice/line` does. */
  readonly roots: readonly ElementName[];
  /** The elements that the other contexts name, any of which may be a root too. */
  readonly floating: readonly ElementName[];
  /** The names that contexts look for under `/message`. */
  readonly parameters: ReadonlySet<string>;
  /** Some rule is for the document or its root, whatever that is called. */
  readonly takesAnyRoot: boolean;
  /** All the rules are sentences or tables, which say what their parameters are. */
  readonly hasParameters: boolean;
  /** The elements that the rules name anywhere, but for those of look-up files. Large rules take long to say. */
  readonly elements: () => readonly ElementName[];
}

const UNKNOWN: Expectation = {
  roots: [],
  floating: [],
  parameters: new Set(),
  takesAnyRoot: true,
  hasParameters: false,
  elements: () => [],
};

/** The steps of each alternative of a context. */
function routesOf(expr: Expr): Expr[][] {
  if (expr.type === "set" && expr.operator === "union") return [expr.left, expr.right].flatMap(routesOf);
  if (expr.type === "sequence") return expr.items.flatMap(routesOf);
  if (expr.type === "filter") return routesOf(expr.base);
  if (expr.type !== "path") return [[expr]];
  // Only the first three steps matter.
  return routesOf(expr.left).flatMap((route) =>
    route.length > 2 ? [route] : routesOf(expr.right).map((rest) => [...route, ...rest]),
  );
}

function headOf(expr: Expr): Expr {
  if (expr.type === "path" || expr.type === "simple-map") return headOf(expr.left);
  if (expr.type === "filter") return headOf(expr.base);
  return expr.type === "sequence" && expr.items.length === 1 ? headOf(expr.items[0]) : expr;
}

/** Those of a step, in a list of one or none. */
function nameOf(step: Expr | undefined, { attribute }: Expression, { namespaces }: Schema): ElementName[] {
  if (step?.type !== "step" || step.test.kind !== Kind.Element || !step.test.name) return [];
  const { prefix, local, uri: written } = step.test.name;
  const uri = written ?? (prefix && (namespaces.get(prefix) ?? attribute.namespaces().get(prefix) ?? "*"));
  return local === "*" && (uri === "*" || (uri === "" && written === undefined)) ? [] : [{ uri, local }];
}

const syntaxOf = ({ text }: Expression, { binding }: Schema): Expr => parseExpression(text, binding === "xpath1");

/** `lookUps` are the variables that hold other documents than the message. */
function isLookUp(expr: Expr, lookUps: ReadonlySet<string>): boolean {
  const head = headOf(expr);
  return head.type === "variable" ? lookUps.has(head.name.local) : /^doc(?:ument)?$/.test(calledName(head));
}

function lookUpsIn(schema: Schema): Set<string> {
  const { phases, patterns } = schema;
  const found = new Set<string>();
  const globals = [schema, ...phases, ...patterns].flatMap(({ variables }) => variables);
  for (const item of [...globals, ...patterns.flatMap(({ rules }) => rules.flatMap(({ body }) => body))])
    if (!isAssertion(item) && (!item.value || isLookUp(syntaxOf(item.value, schema), found))) found.add(item.name);
  return found;
}

function namesIn(expressions: readonly Expression[], schema: Schema, lookUps: ReadonlySet<string>): ElementName[] {
  const names = new Map<string, ElementName>();
  for (const expression of new Map(expressions.map((one) => [one.text, one])).values()) {
    const left = [syntaxOf(expression, schema)];
    for (let expr; (expr = left.pop());) {
      if (isLookUp(expr, lookUps)) continue;
      for (const name of nameOf(expr, expression, schema)) names.set(`${name.local} ${name.uri}`, name);
      for (const operand of operandsOf(expr).toReversed()) left.push(operand);
    }
  }
  return [...names.values()];
}

/** Generated rules name the wrapper, and a parameter without its namespace too, whether or not they can then read it. */
const withoutAliases = (names: readonly ElementName[]): ElementName[] =>
  names.filter(
    ({ uri, local }) => uri !== "" || (local !== "message" && !names.some((one) => one.local === local && one.uri)),
  );

function read(schema: Schema): Expectation {
  const { patterns } = schema;
  if (patterns.some(({ documents }) => documents)) return UNKNOWN;
  const generated = patterns.map(isGenerated);
  const kept = (names: readonly ElementName[]): readonly ElementName[] =>
    generated.includes(true) ? withoutAliases(names) : names;
  const lookUps = lookUpsIn(schema);
  const roots: ElementName[] = [];
  const floating: Expression[] = [];
  const parameters = new Set<string>();
  let takesAnyRoot = generated.includes(true);
  for (const { context } of patterns.flatMap(({ rules }) => rules)) {
    for (const [start, step, next] of routesOf(syntaxOf(context, schema))) {
      const isAnchored = start.type === "root" && (step?.type !== "step" || step.axis === "child");
      const names = isAnchored ? nameOf(step, context, schema) : [];
      roots.push(...names);
      if (names[0]?.local === "message" && names[0].uri === "")
        for (const { uri, local } of nameOf(next, context, schema))
          if (uri === "" && local !== "*") parameters.add(local);
      if (names.length === 0) floating.push(context);
      takesAnyRoot ||= isAnchored && names.length === 0 && !next;
    }
  }
  let elements: readonly ElementName[] | undefined;
  return {
    roots: kept([...new Map(roots.map((name) => [`${name.local} ${name.uri}`, name])).values()]),
    floating: kept(namesIn(floating, schema, lookUps)),
    parameters,
    takesAnyRoot,
    hasParameters: generated.every(Boolean),
    elements: () => (elements ??= unlessFaulty(() => kept(namesIn(expressionsOf(schema), schema, lookUps))) ?? []),
  };
}

const known = new WeakMap<Schema, Expectation>();

export function expectationOf(schema: Schema): Expectation {
  // XQuery has no syntax tree here.
  const expectation = known.get(schema) ?? unlessFaulty(() => read(schema)) ?? UNKNOWN;
  known.set(schema, expectation);
  return expectation;
}

const areNamespaced = (names: readonly ElementName[]): boolean =>
  names.length > 0 && names.every(({ uri }) => uri !== "" && uri !== "*");

/** JSON has no namespaces, so such rules would find nothing in it. */
export function expectsNamespaces(schema: Schema): boolean {
  const { roots, floating, takesAnyRoot, elements } = expectationOf(schema);
  return areNamespaced(takesAnyRoot ? elements() : roots.length > 0 ? roots : floating);
}
