/** A sentence as the rules of one pattern. docs/generated-rules.md says what each construct becomes. */
import { addFix, canHold, type Fix, removeFix, revision, setFix, type Target } from "../../generated/fixes.js";
import { type Markup, markup } from "../../generated/markup.js";
import { Lets, type Paths, stringLiteral } from "../../generated/xpath.js";
import { bindingOf } from "../../model/model.js";
import { unmet } from "../items.js";
import type { Action, Expression, Sentence, SentenceProblem, Variable } from "../syntax.js";
import { all, call, type Code, code, infix, isReference, Level, primary, within } from "./code.js";
import { Lowering, partsOf, type Setting } from "./expressions.js";
import { type Placed, place as placeAction, type Route } from "./loops.js";
import { asText, listed } from "./operators.js";

const capitalised = (text: string): string => text.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());

const valueOf = ({ text }: Code): Markup => markup("value-of", { select: text });

function wording(lowering: Lowering, expression: Expression): Markup["content"] {
  // XSLT processors drop a text that is only white space.
  if (expression.kind === "literal" && expression.value.trim() !== "") return [expression.value];
  if (expression.kind === "operation" && expression.operator === "join")
    return expression.operands.flatMap((operand) => wording(lowering, operand));
  return [valueOf(asText(lowering, expression))];
}

/** When a revision is proposed, what its report says, and its fix. */
type Proposal = readonly [needs: readonly Code[], words: Markup["content"], fix: Fix];

/** One action, in the rule that fires on the nodes of `route`, or else on the root. */
class ActionLowering {
  private readonly lowering: Lowering;

  constructor(
    private readonly setting: Setting,
    private readonly route: Route | undefined,
    loops: readonly Variable[],
  ) {
    // The variables of `for each` come first, so that they give the names.
    const stops = [...(route?.stops ?? [])].sort(([a], [b]) => loops.indexOf(b) - loops.indexOf(a));
    const items = stops.map(([variable, depth]) => {
      const up = Array.from({ length: (route?.steps.length ?? 0) - depth }, () => "..").join("/");
      return [variable, { reference: setting.lets.bind(variable.name, up || "."), isNode: true }] as const;
    });
    this.lowering = new Lowering(setting, new Map(items));
  }

  lower({ action, conditions }: Placed, id: string): Markup[] {
    const { lowering, route } = this;
    const { text } = this.setting.sentence;
    const guards = [...(route?.conditions ?? []), ...conditions].map((each) => lowering.test(each));
    if (action.kind === "require") {
      const demand = lowering.test(action.condition).text;
      const test = guards.length > 0 ? `if (${all(guards).text}) then ${demand} else true()` : demand;
      const own = `${capitalised(text.slice(action.from, action.to).replace(/\s+/g, " "))}.`;
      const words = action.message ? wording(lowering, action.message) : [own];
      return [markup("assert", { id, test, subject: this.subject([action.condition]) }, ...words)];
    }
    if (action.kind === "print") {
      const subject = this.subject([...conditions, action.value]);
      const attributes = { id, test: all(guards).text, subject, role: "info", "rw:kind": "print" };
      return [markup("report", attributes, ...wording(lowering, action.value))];
    }
    const [needs, words, fix] = action.kind === "remove" ? this.removal(action) : this.change(action);
    return revision({ id, test: all([...guards, ...needs]).text, subject: this.subject([action.target]) }, words, fix);
  }

  private change({ kind, target, value }: Extract<Action, { kind: "set" | "add" }>): Proposal {
    const { lowering } = this;
    const { paths } = this.setting;
    const type = target.type.primitive && value.type.primitive && target.type.primitive;
    let given = type === "date" ? lowering.day(value) : lowering.value(value);
    if (type === "dateTime" && value.type.primitive === "date")
      given = value.type.isMany
        ? code(`${within(given, Level.Map)} ! ${paths.type(type)}(.)`, Level.Map)
        : call(paths.type(type), given);
    if (value.kind !== "literal" && !isReference(given))
      given = primary(this.setting.lets.bind(`new ${target.term.label.singular}`, given.text));
    const place = this.target(target);
    const shown = type
      ? value.kind === "literal"
        ? value.value
        : valueOf(value.type.isMany ? listed(given, ", ") : given)
      : lowering.words(value);
    const quoted = type === "text" ? ['"', shown, '"'] : [shown];
    const { predicate, label } = target.term;
    const where = predicate ? `"${label.singular}" of ${lowering.words(target.of)}` : lowering.words(target);
    const words = kind === "set" ? [`Set ${where} to `, ...quoted] : ["Add ", ...quoted, ` to ${where}`];
    const needs = [
      ...(value.kind === "literal" ? [] : [call("exists", given)]),
      ...(this.isInLoop(target) ? [] : [code(canHold(place), place.parameter ? Level.Or : Level.Primary)]),
    ];
    const select = given.text;
    const fix =
      kind === "set"
        ? setFix(paths, place, { select, type })
        : addFix(paths, place, { select, type }, value.type.isMany);
    return [needs, words, fix];
  }

  private removal({ target, value }: Extract<Action, { kind: "remove" }>): Proposal {
    const { lowering } = this;
    const { paths, lets } = this.setting;
    let nodes = paths.typed(lowering.nodes(target).text, undefined);
    if (value) {
      const { primitive } = target.type;
      const same = primitive
        ? infix(primary(paths.typed(".", primitive)), "=", lowering.value(value), Level.Comparison)
        : infix(primary("."), "intersect", lowering.value(value), Level.Unary);
      nodes += `[${same.text}]`;
    }
    const removed = lets.bind("removed", nodes);
    const words = `Remove ${value ? `${lowering.words(value)} from ` : ""}${lowering.words(target)}`;
    return [[call("exists", primary(removed))], [words], removeFix(removed)];
  }

  /** A definition that only names a place is seen through, so that what is absent on the way can be added. */
  private resolved(expression: Expression): Expression {
    const definition = this.setting.sentence.definitions.find(
      ({ kind, variable }) => kind === "define" && expression.kind === "variable" && variable === expression.variable,
    );
    return definition ? this.resolved(definition.value) : expression;
  }

  private target(written: Expression): Target {
    const place = this.resolved(written);
    if (place.kind !== "attribute") {
      const from = within(this.lowering.nodes(place), Level.Primary);
      return { from, parameter: place.kind === "parameter" ? place.parameter : undefined, steps: [] };
    }
    // Items of a collection are never made up.
    const owner = place.of.type.isMany
      ? { from: `(${this.lowering.nodes(place.of).text})`, steps: [] }
      : this.target(place.of);
    const step = {
      binding: bindingOf(place.term.attribute),
      className: place.of.type.className ?? place.term.owner.name,
    };
    return { ...owner, steps: [...owner.steps, step] };
  }

  /** A place and its owners, the innermost first, as far as each is one node. */
  private lineOf(written: Expression): Expression[] {
    const place = this.resolved(written);
    const isItem = place.kind === "variable" && this.route?.stops.has(place.variable);
    if (place.kind === "parameter" || isItem) return [place];
    if (place.kind === "where") return this.lineOf(place.among);
    if (place.kind !== "attribute") return [];
    const owners = this.lineOf(place.of);
    return place.type.isMany || owners.length === 0 ? owners : [place, ...owners];
  }

  private isInLoop(place: Expression): boolean {
    const top = this.lineOf(place).at(-1);
    return top?.kind === "variable" && this.route?.stops.get(top.variable) === this.route?.steps.length;
  }

  /** The first place that is mentioned, or its nearest owner that the message has. In a loop, it is of the item. */
  private subject(expressions: readonly Expression[]): string | undefined {
    const placesIn = (written: Expression): Expression[] => {
      const expression = this.resolved(written);
      return this.lineOf(expression).length > 0 ? [expression] : partsOf(expression).flatMap(placesIn);
    };
    const place = expressions.flatMap(placesIn).find((each) => !this.route || this.isInLoop(each));
    const line = place ? this.lineOf(place).filter(({ kind }) => kind !== "variable") : [];
    if (line.length === 0) return undefined;
    return `(${line.map((each) => this.lowering.nodes(each).text).join(", ")}, .)[1]`;
  }
}

const STRAY_LOOP =
  "What this changes depends on the items of two lists at once, or of a list that is not in the message. " +
  'Go through the parts to change with a "for each" of their own.';

/** The rules for a sentence in the pattern `id`, or why Schematron cannot say it. */
export function lowerSentence(
  sentence: Sentence,
  id: string,
  paths: Paths,
): { readonly content: readonly Markup[]; readonly problems: readonly SentenceProblem[] } {
  // Some processors make a pattern's variables global, so their names have its id.
  const tables = new Lets(paths.globals);
  const rowsOf: Setting["rowsOf"] = ({ href, table }) => {
    const text = `unparsed-text(${stringLiteral(href.replace(/[^\w./%-]+/gu, encodeURIComponent))})`;
    const rows =
      table.format === "csv"
        ? paths.call("csv-rows", text, stringLiteral(table.delimiter ?? ","))
        : paths.call("json-rows", text);
    return tables.bind(`${href} for ${id}`, rows);
  };

  // Only one rule of a pattern fires on a node, so actions that have the same context share a rule.
  const rules = new Map<string, { readonly lets: Lets; readonly body: Markup[] }>();
  const actions = [...sentence.actions, ...sentence.otherwise];
  const problems: SentenceProblem[] = [];
  for (const [at, action] of actions.entries()) {
    const { condition, definitions } = sentence;
    const met = condition && (at < sentence.actions.length ? condition : unmet(condition));
    const own = { ...sentence, definitions: [...definitions, ...(action.loops ?? [])] };
    const placed = placeAction(action, [...(met ? [met] : []), ...(action.guards ?? [])], own);
    if (!placed) {
      problems.push({ from: action.from, to: action.to, code: "stray-loop", text: STRAY_LOOP, suggestions: [] });
      continue;
    }
    const { steps = [], parameter } = placed.route ?? {};
    const context = parameter
      ? paths
          .placesOf(parameter)
          .map((place) => `${paths.path(place, steps)}[${paths.typed(".", undefined)}]`)
          .join(" | ")
      : "/*";
    const rule = rules.get(context) ?? { lets: new Lets(paths.globals), body: [] };
    rules.set(context, rule);
    const lowering = new ActionLowering({ sentence: own, paths, lets: rule.lets, rowsOf }, placed.route, placed.loops);
    rule.body.push(...lowering.lower(placed, `${id}.${at + 1}`));
  }
  if (problems.length > 0) return { content: [], problems };
  const content = [...rules].map(([context, { lets, body }]) =>
    markup("rule", { context }, ...lets.declarations(body), ...body),
  );
  return { content: [...tables.declarations(content), ...content], problems: [] };
}
