/** Warns of a step in a path that the attached model does not have. Where a node's type is unknown it says nothing. */
import { warningAt } from "../../engine/problem.js";
import type { Compilation } from "../../engine/schematron/compile.js";
import { type Expression, placeOf } from "../../engine/schematron/expression.js";
import { isAssertion, type Pattern, type Schema, type Variable } from "../../engine/schematron/schema.js";
import { isGenerated } from "../../engine/schematron/vocabulary.js";
import { nearest } from "../../engine/spelling.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { shapesOfModel, type Structure } from "../assist/model-shapes.js";
import type { Shape } from "../assist/shapes.js";
import { Prefixes } from "../prefixes.js";
import type { Mend, Problem } from "../protocol.js";
import { textOf } from "../source.js";
import { expressionsIn, syntaxOf, unlessFaulty } from "./expressions.js";
import { type Miss, ModelWalk, type Reach } from "./model-walk.js";
import { withMends } from "./places.js";

type Variables = Map<string, Reach | undefined>;

interface Found {
  readonly expression: Expression;
  readonly miss: Miss;
}

class Checker {
  /** By where each step is written. A step of an abstract pattern or rule is sound (`null`) if any use of it is. */
  private readonly steps = new Map<XNode, Map<number, Found | null>>();

  constructor(
    private readonly schema: Schema,
    private readonly walk: ModelWalk,
  ) {}

  misses(): Found[] {
    const { variables, phases, patterns } = this.schema;
    const globals = this.declare(variables, this.walk.root, new Map());
    for (const phase of phases) this.declare(phase.variables, this.walk.root, new Map(globals));
    for (const { name } of phases.flatMap((phase) => phase.variables)) globals.delete(name);
    // A generated pattern's source is checked against the model instead, in its own words.
    for (const pattern of patterns) if (!pattern.documents && !isGenerated(pattern)) this.pattern(pattern, globals);
    return [...this.steps.values()].flatMap((steps) => [...steps.values()].flatMap((found) => found ?? []));
  }

  private pattern(pattern: Pattern, globals: Variables): void {
    const outer = this.declare(pattern.variables, this.walk.root, new Map(globals));
    for (const { context, visitEach, body } of pattern.rules) {
      const matched = this.follow(context, this.walk.anywhere, outer);
      const focus = visitEach ? this.follow(visitEach, matched, outer) : matched;
      const variables = new Map(outer);
      for (const item of body) {
        if (!isAssertion(item)) this.declare([item], focus, variables);
        else {
          const inWords = [item, ...item.diagnostics, ...item.properties].flatMap((each) =>
            expressionsIn(each, pattern),
          );
          for (const expression of [item.test, item.subject, ...inWords]) this.follow(expression, focus, variables);
        }
      }
    }
  }

  private declare(declared: readonly Variable[], focus: Reach | undefined, variables: Variables): Variables {
    for (const { name, value } of declared) variables.set(name, this.follow(value, focus, variables));
    return variables;
  }

  private follow(
    expression: Expression | undefined,
    focus: Reach | undefined,
    variables: Variables,
  ): Reach | undefined {
    const expr = expression && syntaxOf(expression.text, this.schema.binding === "xpath1");
    if (!expr) return undefined;
    const note = (from: number, miss?: Miss): void => {
      const { attribute, start, offset } =
        expression.pieces.findLast((each) => each.start <= from) ?? expression.pieces[0];
      const steps = this.steps.get(attribute) ?? new Map<number, Found | null>();
      this.steps.set(attribute, steps);
      const at = offset + from - start;
      if (!miss || !steps.has(at)) steps.set(at, miss ? { expression, miss } : null);
    };
    return unlessFaulty(() => this.walk.follow(expr, { focus, current: focus, variables, note }));
  }
}

function describe({ expression, miss }: Found, schema: Schema): Problem {
  const { name, kind, holders, choices } = miss;
  const prefixes = new Prefixes(schema);
  const spell = ({ name: { uri, local } }: Shape): string =>
    uri === "" ? local : `${prefixes.for({ uri, prefix: "" })}:${local}`;
  const sigil = kind === Kind.Attribute ? "@" : "";
  const written = expression.text.slice(name.from, name.to);
  const owners = [...new Set(holders.filter((holder) => holder.kind !== Kind.Document).map(({ name }) => name.local))];
  const where = owners.length > 0 && owners.length <= 2 ? ` in ${owners.join(" or ")}` : "";
  const local = nearest(name.local, new Set(choices.map((choice) => choice.name.local)));
  const meant = choices.find((choice) => choice.name.local === local);
  const advice = meant ? `Did you mean ${sigil}${spell(meant)}?` : "Correct the path, or add the name to the model.";
  const place = placeOf(expression, name);
  const text = `The model has no ${sigil}${written}${where}, so this path finds nothing. ${advice}`;
  const problem = warningAt(place, "unknown-path", text);
  // Part of a name may come from a parameter or an entity.
  const isPlain = expression.pieces.some(({ attribute }) => textOf(attribute).slice(place.from, place.to) === written);
  if (!meant || !isPlain) return problem;
  const insert = spell(meant);
  const edits = [{ file: place.file, changes: [{ from: place.from, to: place.to, insert }] }];
  const used = meant.name.uri === "" ? {} : { [insert.split(":")[0]]: meant.name.uri };
  const mend: Mend = { label: `Change to ${sigil}${insert}`, gesture: { kind: "rewrite", edits, prefixes: used } };
  return withMends(problem, [mend]);
}

export function checkModelPaths({ schema }: Compilation, vocabulary: Structure): Problem[] {
  if (!schema) return [];
  const walk = new ModelWalk(shapesOfModel(vocabulary), schema.namespaces);
  return new Checker(schema, walk).misses().map((found) => describe(found, schema));
}
