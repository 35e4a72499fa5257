/** Which parameters a ruleset needs. */
import type { Compilation } from "../../engine/schematron/compile.js";
import type { Expression } from "../../engine/schematron/expression.js";
import type { Schema } from "../../engine/schematron/schema.js";
import { type Expr, operandsOf } from "../../engine/xpath/syntax/ast.js";
import { expressionsOf, syntaxOf } from "../checks/expressions.js";
import { annotationsOf } from "../generated/annotations.js";
import { attributesOf, bindingOf, type ObjectModel } from "../model/model.js";
import { readSentence } from "../sentences/read.js";
import { bindTable } from "../tables/bind.js";
import { tablesOf } from "../tables/lower/edit.js";
import { meaningOf } from "./reword.js";
import type { Parameter, Vocabulary } from "./vocabulary.js";

const DOWNWARD = new Set(["child", "descendant", "descendant-or-self", "attribute", "self"]);

/** The local names of all that can stand, at any depth, in a node of a class. */
function namesWithin(model: ObjectModel, className: string): Set<string> {
  const names = new Set<string>();
  const classes = new Set([className]);
  for (const name of classes)
    for (const { attribute } of attributesOf(model, name)) {
      names.add(bindingOf(attribute).local);
      classes.add(attribute.type);
    }
  return names;
}

/** Follows paths by their local names. A step inside a parameter names no other, whatever it is called. */
class PathReader {
  readonly used = new Set<Parameter>();
  private readonly within = new Map<Parameter, ReadonlySet<string>>();
  private lastName: string | undefined;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly xpath1: boolean,
  ) {}

  /** Tells whether what the expression gives is in a parameter, given whether its context is. */
  read(expression: Expression | undefined, isInside: boolean): boolean {
    const syntax = expression && syntaxOf(expression.text, this.xpath1);
    return syntax ? this.follow(syntax, isInside) : isInside;
  }

  /** A context may start deep inside: `line` is the order's, if the order has lines. */
  readContext(context: Expression): boolean {
    this.lastName = undefined;
    if (this.read(context, false)) return true;
    const holders = this.vocabulary.parameters.filter((parameter) => this.canHold(parameter, this.lastName));
    for (const holder of holders) this.used.add(holder);
    return holders.length > 0;
  }

  private canHold(parameter: Parameter, name: string | undefined): boolean {
    if (name === undefined || name === "message") return false;
    const names = this.within.get(parameter) ?? namesWithin(this.vocabulary.model, parameter.type);
    this.within.set(parameter, names);
    return names.has(name);
  }

  private follow(expr: Expr, isInside: boolean): boolean {
    if (expr.type === "root") return false;
    if (expr.type === "path" || expr.type === "simple-map")
      return this.follow(expr.right, this.follow(expr.left, isInside));
    if (expr.type !== "step") {
      const inner = operandsOf(expr).map((operand) => this.follow(operand, isInside));
      return inner.length === 0 ? isInside : inner.includes(true);
    }
    const local = expr.test.name?.local;
    const stays = isInside && DOWNWARD.has(expr.axis);
    const named = stays
      ? []
      : this.vocabulary.parameters.filter(({ name, element }) => local && (local === name || local === element?.local));
    for (const parameter of named) this.used.add(parameter);
    for (const predicate of expr.predicates) this.follow(predicate, stays || named.length > 0);
    this.lastName = local;
    return stays || named.length > 0;
  }
}

function usedByXPath(
  schema: Schema,
  vocabulary: Vocabulary,
  isSentence: (pattern: Schema["patterns"][number]) => boolean,
): Set<Parameter> {
  const reader = new PathReader(vocabulary, schema.binding === "xpath1");
  for (const expression of expressionsOf(schema, () => false)) reader.read(expression, false);
  for (const pattern of schema.patterns.filter((each) => !isSentence(each)))
    for (const rule of pattern.rules) {
      const isInside = reader.readContext(rule.context);
      const alone = { ...schema, variables: [], phases: [], patterns: [{ ...pattern, variables: [], rules: [rule] }] };
      for (const expression of expressionsOf(alone)) if (expression !== rule.context) reader.read(expression, isInside);
    }
  return reader.used;
}

/**
 * The parameters that the rules use, in the vocabulary's order. A sentence or a table names its own. For XPath it is a judgement
 * from the names in its paths, which cannot see through wildcards or XSLT functions.
 */
export function signatureOf(compilation: Compilation, vocabulary: Vocabulary): Parameter[] {
  const names = new Set<string>();
  const understood = new Set<unknown>();
  for (const { text, pattern, isReadable, isOutOfStep } of annotationsOf(compilation, "sentence")) {
    const sentence = isReadable && !isOutOfStep ? readSentence(text, vocabulary).sentence : undefined;
    if (!sentence) continue;
    understood.add(pattern);
    // A parameter that is called by its name, and not by its wording, is not among the mentions.
    meaningOf(sentence, (name) => {
      names.add(name);
      return name;
    });
  }
  for (const { annotation, table } of tablesOf(compilation)) {
    const meaning = table && !annotation.isOutOfStep ? bindTable(table, vocabulary).meaning : undefined;
    if (!meaning) continue;
    understood.add(annotation.pattern);
    for (const { fact } of [...meaning.conditions, ...meaning.outputs]) names.add(fact.parameter.name);
  }
  const { schema } = compilation;
  const byPaths = schema && usedByXPath(schema, vocabulary, ({ element }) => understood.has(element));
  return vocabulary.parameters.filter((parameter) => names.has(parameter.name) || byPaths?.has(parameter));
}
