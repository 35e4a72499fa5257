/** Where an action fires. A rule has one context, so the other loops around the action are gone through in XPath. */
import { type Binding, bindingOf } from "../../model/model.js";
import type { Parameter } from "../../vocabulary/vocabulary.js";
import { gathered } from "../items.js";
import { operation } from "../parser.js";
import type { Action, Definition, Expression, Sentence, Variable } from "../syntax.js";
import { BOOLEAN, TEXT } from "../types.js";
import { uses } from "./expressions.js";

/** The way from a parameter down to some nodes of the message. */
export interface Route {
  readonly parameter: Parameter;
  readonly steps: readonly Binding[];
  /** The variables that stand for a node on the way, with the number of steps to that node. */
  readonly stops: ReadonlyMap<Variable, number>;
  readonly conditions: readonly Expression[];
}

const stoppingAt = (route: Route | undefined, variable: Variable): Route | undefined =>
  route && { ...route, stops: new Map(route.stops).set(variable, route.steps.length) };

function routeTo(expression: Expression, sentence: Sentence, known?: Route): Route | undefined {
  if (expression.kind === "parameter")
    return { parameter: expression.parameter, steps: [], stops: new Map(), conditions: [] };
  if (expression.kind === "attribute") {
    const route = routeTo(expression.of, sentence, known);
    return route && { ...route, steps: [...route.steps, bindingOf(expression.term.attribute)] };
  }
  if (expression.kind === "where") {
    const route = stoppingAt(routeTo(expression.among, sentence, known), expression.variable);
    return route && { ...route, conditions: [...route.conditions, expression.condition] };
  }
  if (expression.kind !== "variable") return undefined;
  if (known && known.stops.get(expression.variable) === known.steps.length) return known;
  const definition = sentence.definitions.find(({ variable }) => variable === expression.variable);
  const route = definition && routeTo(definition.value, sentence);
  return definition?.kind === "for-each" ? stoppingAt(route, definition.variable) : route;
}

/** An action, which is done on the nodes of `route`, or else on the root, if the `conditions` are met. */
export interface Placed {
  readonly action: Action;
  readonly conditions: readonly Expression[];
  readonly route: Route | undefined;
  /** The variables of the loops that the route goes through. */
  readonly loops: readonly Variable[];
}

/** `each … must` makes a finding for every item that fails. */
function deepened(placed: Placed, sentence: Sentence): Placed {
  const { action, route, loops } = placed;
  if (action.kind !== "require" || action.condition.kind !== "each") return placed;
  const { variable, among, condition } = action.condition;
  const deeper = stoppingAt(routeTo(among, sentence, route), variable);
  if (!deeper || !loops.every((outer) => deeper.stops.has(outer))) return placed;
  return deepened(
    { ...placed, action: { ...action, condition }, route: deeper, loops: [...loops, variable] },
    sentence,
  );
}

/** The action once, for all the items of `others` that meet the conditions. */
function combined({ action, conditions, route, loops }: Placed, others: readonly Definition[]): Placed {
  const tests = [...(route?.conditions ?? []), ...conditions];
  const last = others[others.length - 1];
  const rangeOf = ({ variable, value: among }: Definition, all: readonly Expression[]): Expression => {
    if (variable !== last.variable || all.length === 0) return among;
    const condition = operation(among, "and", BOOLEAN, ...all);
    return { kind: "where", from: among.from, to: among.to, type: among.type, variable, among, condition };
  };
  const over = (gives: Expression, all = tests): Expression =>
    others.reduceRight((inner, loop) => gathered(inner, loop.variable, rangeOf(loop, all)), gives);
  const recited = (text: Expression, all = tests): Expression => operation(text, "recital", TEXT, over(text, all));
  const placed = { route: route && { ...route, conditions: [] }, loops };
  if (action.kind === "require") {
    const condition = others.reduceRight<Expression>(
      (inner, loop) => ({ ...loop, kind: "each", type: BOOLEAN, among: rangeOf(loop, tests), condition: inner }),
      action.condition,
    );
    const fails = operation(action, "unmet", BOOLEAN, action.condition);
    const message = action.message && recited(action.message, [...tests, fails]);
    return { ...placed, action: { ...action, condition, message }, conditions: [] };
  }
  const { from, to, variable } = last;
  const isAny = operation(
    last,
    "present",
    BOOLEAN,
    over({ kind: "variable", from, to, variable, type: variable.type }),
  );
  if (!action.value) return { ...placed, action, conditions: [isAny] };
  const value =
    action.kind === "print"
      ? recited(action.value)
      : action.kind === "set"
        ? operation(action.value, "only", action.value.type, over(action.value))
        : over(action.value);
  return { ...placed, action: { ...action, value }, conditions: [isAny] };
}

/** The definitions of `sentence` include the action's own loops. Nothing, if its target hangs on two unrelated loops. */
export function place(action: Action, conditions: readonly Expression[], sentence: Sentence): Placed | undefined {
  const all = sentence.definitions.filter(({ kind }) => kind === "for-each");
  const isAimedAt = ({ variable }: Definition): boolean =>
    "target" in action && uses(action.target, sentence, (used) => used === variable);
  let home = all.findLast(isAimedAt);
  let route: Route | undefined;
  for (const loop of all) {
    const own = stoppingAt(routeTo(loop.value, sentence), loop.variable);
    if (own && (!home || own.stops.has(home.variable))) [home, route] = [loop, own];
  }
  const others = all.filter(({ variable }) => !route?.stops.has(variable));
  if (others.some(isAimedAt)) return undefined;
  const loops = all.filter((loop) => !others.includes(loop)).map(({ variable }) => variable);
  const placed = { action, conditions, route, loops };
  return others.length > 0 ? combined(placed, others) : deepened(placed, sentence);
}
