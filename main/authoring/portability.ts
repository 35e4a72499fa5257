/** Under the default binding this engine runs any XPath, but other processors run only XPath 1.0. */
import { type Problem, warningAt } from "../engine/problem.js";
import { type Expression, expressionOf, placeOf } from "../engine/schematron/expression.js";
import { isAssertion, type Pattern, type Schema, type Wording } from "../engine/schematron/schema.js";
import { roleOf } from "../engine/schematron/vocabulary.js";
import { XPathError } from "../engine/xpath/error.js";
import { FN, STANDARD_PREFIXES, XS } from "../engine/xpath/namespaces.js";
import { type Expr, operandsOf } from "../engine/xpath/syntax/ast.js";
import { parseExpression } from "../engine/xpath/syntax/parse.js";
import type { Span } from "./protocol.js";
import { subtree } from "./roles.js";

/** Throws unless the text is XPath 1.0. */
export type StrictParser = (text: string) => unknown;

/** The functions of XPath 1.0 and XSLT 1.0, by the most arguments that they take there. */
const FUNCTIONS: ReadonlyMap<string, number> = new Map(
  (
    [
      [0, "last position true false current"],
      [1, "count id local-name namespace-uri name string string-length normalize-space boolean not lang number sum"],
      [1, "floor ceiling round generate-id unparsed-entity-uri system-property element-available function-available"],
      [2, "starts-with contains substring-before substring-after document key"],
      [3, "substring translate format-number"],
      [Infinity, "concat"],
    ] as const
  ).flatMap(([most, names]) => names.split(" ").map((name) => [name, most] as const)),
);

export const isXPath1Function = (name: string): boolean => FUNCTIONS.has(name);

interface Fault {
  readonly span?: Span;
  readonly cause: string;
}

function laterFunction(expr: Expr): Fault | undefined {
  if (expr.type === "call") {
    const { name, args } = expr;
    const uri = STANDARD_PREFIXES.get(name.prefix);
    const written = name.prefix ? `${name.prefix}:${name.local}` : name.local;
    const most = FUNCTIONS.get(written);
    // Any other prefix names an extension, which a processor may well have.
    if (most === undefined && (name.prefix === "" || uri === FN || uri === XS)) {
      return { span: name, cause: `XPath 1.0 has no ${written}()` };
    }
    if (args.length > (most ?? Infinity))
      return { span: name, cause: `In XPath 1.0, ${written}() takes fewer arguments` };
  }
  return operandsOf(expr).map(laterFunction).find(Boolean);
}

function faultOf(text: string, parseStrictly: StrictParser): Fault | undefined {
  try {
    const fault = laterFunction(parseExpression(text, true));
    if (fault) return fault;
  } catch (error) {
    // The compiler reports what is no XPath at all.
    if (error instanceof XPathError) return undefined;
    throw error;
  }
  try {
    // The parser wrongly refuses the space in `text ()`.
    parseStrictly(text.replace(/\s+\(/g, "("));
    return undefined;
  } catch {
    return { cause: "This syntax is not XPath 1.0" };
  }
}

function expressionsIn({ element }: Wording, { parameters }: Pattern): Expression[] {
  return subtree(element).flatMap((node) => {
    const attribute = roleOf(node) && (node.attributeNode("select") ?? node.attributeNode("path"));
    return attribute ? [expressionOf(attribute, parameters)] : [];
  });
}

function expressionsOf({ variables, phases, patterns }: Schema): Expression[] {
  const inRules = patterns.flatMap((pattern) =>
    pattern.rules.flatMap(({ context, visitEach, body }) => [
      context,
      visitEach,
      ...body.flatMap((item) => {
        if (!isAssertion(item)) return [item.value];
        const wordings = [item, ...item.diagnostics, ...item.properties];
        return [item.test, item.subject, ...wordings.flatMap((wording) => expressionsIn(wording, pattern))];
      }),
    ]),
  );
  return [
    ...[...variables, ...[...phases, ...patterns].flatMap((owner) => owner.variables)].map(({ value }) => value),
    ...phases.flatMap(({ when, from }) => [when, from]),
    ...patterns.map(({ documents }) => documents),
    ...inRules,
  ].filter((expression) => expression !== undefined);
}

/** The verdicts of the latest check, by text, since an edit leaves nearly all of them standing. */
let verdicts = new Map<string, Fault | undefined>();

export function checkPortability(schema: Schema, loadParser: () => StrictParser): Problem[] {
  if (schema.binding !== "xpath1") return [];
  const parser = loadParser();
  const earlier = verdicts;
  verdicts = new Map();
  return expressionsOf(schema).flatMap((expression) => {
    const { text } = expression;
    if (!verdicts.has(text)) verdicts.set(text, earlier.has(text) ? earlier.get(text) : faultOf(text, parser));
    const fault = verdicts.get(text);
    if (!fault) return [];
    const remedy =
      'It runs here, but other processors may refuse it. Rewrite it, or set queryBinding="xslt2" on <schema>.';
    return [warningAt(placeOf(expression, fault.span), "not-xpath1", `${fault.cause}. ${remedy}`)];
  });
}
