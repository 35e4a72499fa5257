/** Under the default binding this engine runs any XPath, but other processors run only XPath 1.0. */
import { warningAt } from "../engine/problem.js";
import { placeOf } from "../engine/schematron/expression.js";
import type { Schema } from "../engine/schematron/schema.js";
import { FN, STANDARD_PREFIXES, XS } from "../engine/xpath/namespaces.js";
import { type Expr, operandsOf } from "../engine/xpath/syntax/ast.js";
import { byText, expressionsOf, syntaxOf, unlessFaulty } from "./checks/expressions.js";
import { bindingMends } from "./checks/mends.js";
import { withMends } from "./checks/places.js";
import type { Problem, Span } from "./protocol.js";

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

const faultOf = byText((text, xpath1, loadParser: () => StrictParser): Fault | undefined => {
  const expr = syntaxOf(text, xpath1);
  // The compiler reports what is no XPath at all.
  if (!expr) return undefined;
  const fault = unlessFaulty(() => laterFunction(expr));
  if (fault) return fault;
  const parseStrictly = loadParser();
  try {
    // The parser wrongly refuses the space in `text ()`.
    parseStrictly(text.replace(/\s+\(/g, "("));
    return undefined;
  } catch {
    return { cause: "This syntax is not XPath 1.0" };
  }
});

export function checkPortability(schema: Schema, loadParser: () => StrictParser): Problem[] {
  if (schema.binding !== "xpath1") return [];
  return expressionsOf(schema).flatMap((expression) => {
    const fault = faultOf(expression.text, true, loadParser);
    if (!fault) return [];
    const remedy =
      'It runs here, but other processors may refuse it. Rewrite it, or set queryBinding="xslt2" on <schema>.';
    const problem = warningAt(placeOf(expression, fault.span), "not-xpath1", `${fault.cause}. ${remedy}`);
    return withMends(problem, bindingMends(schema));
  });
}
