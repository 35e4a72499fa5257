/** Takes an expression apart on one node, following only what its evaluation follows. */
import { variableKey, written } from "../../xpath/compile/scope.js";
import { XPathError } from "../../xpath/error.js";
import { type Expr, type ExprOf, operandsOf } from "../../xpath/syntax/ast.js";
import type { Item, Sequence } from "../../xpath/values/item.js";
import type { UserFunction } from "../../xslt/user-function.js";
import type { Part } from "./explanation.js";
import { FunctionBody, asArgument } from "./function-body.js";
import { counted, decimalsIn, noiseIn, oneLine, showItem, showValue } from "./shown.js";
import type { Focus, Site } from "./site.js";
import { type Stage, nearMiss, stagesOf, unbracketed } from "./stages.js";

/** Explains the definition of a variable of the rules, if there is more to say than its value. */
export type Definitions = (key: string, value: Sequence | XPathError) => Part | undefined;

type Inside = Pick<Part, "parts" | "note">;

const MOST_DEPTH = 24;
const MOST_OPERANDS = 24;
const MOST_NESTED_CALLS = 3;
const WHOLE_NUMBERS = new Set(["round", "floor", "ceiling"]);
const NOTHING: Inside = { parts: [] };

/** Its value is there for all to read. */
export function isLiteral(expr: Expr): boolean {
  if (expr.type === "call") return expr.args.length === 0 && /^(?:true|false)$/.test(expr.name.local);
  if (expr.type === "sequence" || expr.type === "unary" || expr.type === "range")
    return operandsOf(expr).every(isLiteral);
  return expr.type === "string" || expr.type === "number";
}

const hasFailed = ({ status }: Part): boolean => status === "error" || status === "failed";

const decimalsOf = (parts: readonly Part[]): number =>
  Math.max(0, ...parts.map(({ value, parts: inner }) => Math.max(decimalsIn(value?.items ?? []), decimalsOf(inner))));

export class Dissection {
  private depth = 0;

  constructor(
    private readonly site: Site,
    private readonly definitions: Definitions,
    /** The functions whose bodies the expression is in, outermost first. */
    private readonly callers: readonly UserFunction[] = [],
  ) {}

  whole(focus: Focus, isCondition: boolean): Part {
    const { syntax, expression } = this.site;
    return syntax
      ? this.part(syntax, focus, isCondition)
      : this.evaluate(expression.text, undefined, focus, isCondition);
  }

  part(bracketed: Expr, focus: Focus, isCondition = false): Part {
    const expr = unbracketed(bracketed);
    return this.evaluate(this.site.textOf(expr), expr, focus, isCondition);
  }

  private evaluate(text: string, expr: Expr | undefined, focus: Focus, isCondition: boolean): Part {
    const expression = oneLine(text);
    let value = this.site.all(text, focus);
    const truth = isCondition ? this.site.test(text, focus) : undefined;
    // A condition may be settled before the item that would raise an error is reached.
    if (truth instanceof XPathError) value = truth;
    else if (truth !== undefined && value instanceof XPathError) value = [truth];
    this.depth++;
    const { parts, note } = expr && this.depth <= MOST_DEPTH ? this.inside(expr, focus, value) : NOTHING;
    this.depth--;
    if (value instanceof XPathError) {
      return parts.some(hasFailed)
        ? { expression, status: "failed", parts }
        : { expression, status: "error", error: { code: value.code, text: value.message }, parts };
    }
    const isWhole = expr?.type === "call" && expr.args.length === 1 && WHOLE_NUMBERS.has(expr.name.local);
    const shown = showValue(value, isWhole ? 0 : decimalsOf(parts));
    const remark = note ?? (expr?.type === "variable" && parts.length > 0 ? undefined : noiseIn(value, shown));
    return {
      expression,
      status: "evaluated",
      value: shown,
      ...(typeof truth === "boolean" && { truth }),
      ...(remark && { note: remark }),
      parts,
    };
  }

  private inside(expr: Expr, focus: Focus, value: Sequence | XPathError): Inside {
    switch (expr.type) {
      case "logic":
        return this.logic(expr, focus);
      case "if":
        return this.choice(expr, focus);
      case "let":
        return this.declaration(expr, focus);
      case "for":
      case "some":
      case "every":
        return this.loop(expr, focus);
      case "variable": {
        const key = variableKey(expr.name, this.site.scope);
        const definition = focus.bound.has(key) ? undefined : this.definitions(key, value);
        return { parts: definition ? [definition] : [] };
      }
      case "simple-map":
        return this.mapping(
          this.part(expr.left, focus),
          this.site.all(this.site.textOf(expr.left), focus),
          expr.right,
          focus,
        );
      case "path":
      case "step":
      case "filter":
        return this.path(expr, focus, value);
      case "function":
        return NOTHING;
      case "call":
        return this.call(expr, focus, value);
      default:
        return this.operands(expr, focus);
    }
  }

  private operands(expr: Expr, focus: Focus, areConditions = false): Inside {
    const operands = operandsOf(expr).filter((operand) => operand.to > operand.from && !isLiteral(operand));
    return { parts: operands.slice(0, MOST_OPERANDS).map((operand) => this.part(operand, focus, areConditions)) };
  }

  /** A function of the rules is followed into its body, but not into its own recursion. */
  private call(expr: ExprOf<"call">, focus: Focus, value: Sequence | XPathError): Inside {
    const { site, callers } = this;
    const args = operandsOf(expr);
    const callee = args.length === expr.args.length ? site.calleeOf(expr) : undefined;
    if (!callee) return this.operands(expr, focus, expr.name.local === "not" && expr.name.prefix === "");
    const parts = args.map((arg, at) => asArgument(callee, at, this.part(arg, focus)));
    if (callers.includes(callee) || callers.length >= MOST_NESTED_CALLS) return { parts };
    const body = new FunctionBody(callee, site, value instanceof XPathError, (inner, ...rest) =>
      new Dissection(inner, () => undefined, [...callers, callee]).whole(...rest),
    );
    body.enter(args.map((arg) => site.all(site.textOf(arg), focus)));
    return { parts: [...parts, ...body.parts], note: body.note };
  }

  private skipped(text: string): Part {
    return { expression: oneLine(text), status: "skipped", parts: [] };
  }

  private logic(expr: ExprOf<"logic">, focus: Focus): Inside {
    const { site } = this;
    const operands: Expr[] = [];
    let rest: Expr = expr;
    for (; rest.type === "logic" && rest.operator === expr.operator; rest = rest.left) operands.unshift(rest.right);
    operands.unshift(rest);
    const settling = expr.operator === "or";
    const last = operands.findIndex((operand) => site.test(site.textOf(operand), focus) !== !settling);
    const end = last < 0 ? operands.length : last + 1;
    const start = Math.max(0, end - MOST_OPERANDS);
    const parts = operands.slice(start, end).map((operand) => {
      const part = this.part(operand, focus, true);
      return part.truth === settling ? { ...part, decisive: true } : part;
    });
    if (end < operands.length) parts.push(this.skipped(site.textOf({ from: operands[end].from, to: expr.to })));
    return {
      parts,
      note: start > 0 ? `Not shown: ${counted(start, "earlier condition")}, all ${!settling}.` : undefined,
    };
  }

  private choice({ condition, whenTrue, whenFalse }: ExprOf<"if">, focus: Focus): Inside {
    const asked = this.part(condition, focus, true);
    const branch = (expr: Expr, when: boolean): Part =>
      asked.truth === when ? this.part(expr, focus) : this.skipped(this.site.textOf(expr));
    return { parts: [asked, branch(whenTrue, true), branch(whenFalse, false)] };
  }

  private bind({ name }: ExprOf<"for" | "let" | "some" | "every">, focus: Focus, value: Sequence | XPathError): Focus {
    return { ...focus, bound: new Map(focus.bound).set(variableKey(name, this.site.scope), value) };
  }

  private declaration(expr: ExprOf<"for" | "let" | "some" | "every">, focus: Focus): Inside {
    const definition = this.part(expr.value, focus);
    const inner = this.bind(expr, focus, this.site.all(this.site.textOf(expr.value), focus));
    const expression = `$${written(expr.name)} := ${definition.expression}`;
    return { parts: [{ ...definition, expression }, this.part(expr.body, inner)] };
  }

  /** Shows the item that decided or failed, or else the first. */
  private loop(expr: ExprOf<"for" | "let" | "some" | "every">, focus: Focus): Inside {
    const { site } = this;
    const list = this.part(expr.value, focus);
    const items = site.all(site.textOf(expr.value), focus);
    if (items instanceof XPathError) return { parts: [list] };
    const [body, isCondition, settling] = [site.textOf(expr.body), expr.type !== "for", expr.type === "some"];
    if (items.length === 0) {
      const note = isCondition ? `With no items, "${expr.type}" is ${!settling}.` : undefined;
      return { parts: [list, this.skipped(body)], note };
    }
    const on = (item: Item): Focus => this.bind(expr, focus, [item]);
    const found = items.findIndex((item) =>
      isCondition ? site.test(body, on(item)) !== !settling : site.all(body, on(item)) instanceof XPathError,
    );
    const at = Math.max(found, 0);
    const part = given(this.part(expr.body, on(items[at]), isCondition), `$${written(expr.name)}`, items, at);
    return {
      parts: [list, part.truth === settling ? { ...part, decisive: true } : part],
      note: isCondition && found < 0 ? `${settling ? "No" : "Every"} item satisfies it.` : undefined,
    };
  }

  /** Shows `body` on the item on which it fails, or else on the first. */
  private mapping(base: Part, items: Sequence | XPathError, body: Expr, focus: Focus, isPredicate = false): Inside {
    if (items instanceof XPathError || items.length === 0 || isLiteral(body)) return { parts: [base] };
    const { site } = this;
    const text = site.textOf(body);
    const on = (at: number): Focus => ({ ...focus, item: items[at], position: at + 1, size: items.length });
    const failing = items.findIndex((_, at) => site.all(text, on(at)) instanceof XPathError);
    const at = Math.max(failing, 0);
    const isCondition = isPredicate && ["path", "step"].includes(body.type);
    return { parts: [base, given(this.part(body, on(at), isCondition), ".", items, at)] };
  }

  /** A path that selects nodes speaks for itself. Any other is followed to the stage that empties it, fails or computes. */
  private path(expr: Expr, focus: Focus, value: Sequence | XPathError): Inside {
    const { site } = this;
    const stages = stagesOf(expr, site.expression.text);
    const upTo = ({ to }: Stage): string => site.textOf({ from: expr.from, to });
    const isDead = (result: Sequence | XPathError): boolean => result instanceof XPathError || result.length === 0;
    const at = isDead(value) ? stages.findIndex((stage) => isDead(site.all(upTo(stage), focus))) : stages.length - 1;
    const stage = stages.at(at);
    if (!stage || (!isDead(value) && (stage.isPredicate || stage.expr.type === "step"))) return NOTHING;
    if (at === 0 && stage.expr.type !== "step") return { parts: [this.part(stage.expr, focus)] };
    const before = at > 0 ? upTo(stages[at - 1]) : ".";
    const origins = site.all(before, focus);
    const base = this.evaluate(before, undefined, focus, false);
    if (stage.isPredicate || stage.expr.type !== "step") {
      const note = stage.isPredicate ? `Nothing passes ${oneLine(site.textOf(stage))}.` : undefined;
      // After "//", or along a reverse axis, the items before the stage are not quite those that it sees.
      const isFaithful = stage.isPredicate ? !/\b(?:position|last)\s*\(/.test(site.textOf(stage)) : !stage.isDeep;
      return {
        ...(isFaithful ? this.mapping(base, origins, stage.expr, focus, stage.isPredicate) : { parts: [base] }),
        note,
      };
    }
    const miss = origins instanceof XPathError ? undefined : nearMiss(stage, origins, site.scope)?.text;
    const stop = stages.length > 1 ? `The path finds nothing at ${oneLine(site.textOf(stage))}.` : undefined;
    return { parts: [], note: [stop, miss].filter(Boolean).join(" ") || undefined };
  }
}

export const given = (part: Part, name: string, items: Sequence, at: number): Part => ({
  ...part,
  given: { name, item: showItem(items[at]), position: at + 1, size: items.length },
});
