/** The expressions of a schema, and what is remembered about their texts from one check to the next. */
import { type Expression, expressionOf } from "../../engine/schematron/expression.js";
import { isAssertion, type Pattern, type Schema, type Wording } from "../../engine/schematron/schema.js";
import { roleOf } from "../../engine/schematron/vocabulary.js";
import { XPathError } from "../../engine/xpath/error.js";
import type { Expr } from "../../engine/xpath/syntax/ast.js";
import { parseExpression } from "../../engine/xpath/syntax/parse.js";
import { subtree } from "../roles.js";

/** Several times the number of expressions in the largest published rule sets. */
const CAPACITY = 50_000;

/** Works something out once for each text, since an edit leaves nearly all of them standing. */
export function byText<T, Rest extends unknown[] = []>(
  make: (text: string, xpath1: boolean, ...rest: Rest) => T,
): (text: string, xpath1: boolean, ...rest: Rest) => T {
  const caches = [new Map<string, { value: T }>(), new Map<string, { value: T }>()];
  return (text, xpath1, ...rest) => {
    const cache = caches[Number(xpath1)];
    let entry = cache.get(text);
    if (!entry) {
      if (cache.size >= CAPACITY) cache.clear();
      // A slice would keep the whole of one version of its file alive.
      const copy = JSON.parse(JSON.stringify(text)) as string;
      cache.set(copy, (entry = { value: make(copy, xpath1, ...rest) }));
    }
    return entry.value;
  };
}

/** Gives nothing for what the compiler reports: bad syntax, or nesting too deep for the stack. */
export function unlessFaulty<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof XPathError || error instanceof RangeError) return undefined;
    throw error;
  }
}

export const syntaxOf = byText((text, xpath1): Expr | undefined => unlessFaulty(() => parseExpression(text, xpath1)));

export const unbracketed = (expr: Expr): Expr =>
  expr.type === "sequence" && expr.items.length === 1 ? unbracketed(expr.items[0]) : expr;

/** The name of the standard function that is called, or "". */
export const calledName = (expr: Expr): string =>
  expr.type === "call" && expr.name.uri === undefined && ["", "fn"].includes(expr.name.prefix) ? expr.name.local : "";

export function expressionsIn({ element }: Wording, { parameters }: Pattern): Expression[] {
  if (element.elements().length === 0) return [];
  return subtree(element).flatMap((node) => {
    const attribute = roleOf(node) && (node.attributeNode("select") ?? node.attributeNode("path"));
    return attribute ? [expressionOf(attribute, parameters)] : [];
  });
}

const ofPatterns = new WeakMap<Pattern, (Expression | undefined)[]>();

function expressionsOfRules(pattern: Pattern): (Expression | undefined)[] {
  const found: (Expression | undefined)[] = [];
  ofPatterns.set(pattern, found);
  for (const { context, visitEach, body } of pattern.rules) {
    found.push(context, visitEach);
    for (const item of body) {
      if (!isAssertion(item)) found.push(item.value);
      else {
        found.push(item.test, item.subject);
        for (const wording of [item, ...item.diagnostics, ...item.properties])
          found.push(...expressionsIn(wording, pattern));
      }
    }
  }
  return found;
}

/** Those outside rules, and those of the rules of the patterns that `wanted` accepts. */
export function expressionsOf(
  { variables, phases, patterns }: Schema,
  wanted: (pattern: Pattern) => boolean = () => true,
): Expression[] {
  return [
    ...[...variables, ...[...phases, ...patterns].flatMap((owner) => owner.variables)].map(({ value }) => value),
    ...phases.flatMap(({ when, from }) => [when, from]),
    ...patterns.map(({ documents }) => documents),
    ...patterns.filter(wanted).flatMap((pattern) => ofPatterns.get(pattern) ?? expressionsOfRules(pattern)),
  ].filter((expression) => expression !== undefined);
}
