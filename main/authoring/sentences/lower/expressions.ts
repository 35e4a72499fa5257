/**
 * A sentence's expressions as XPath. A missing value is the empty sequence, and a test of one is met neither way round,
 * so a negation is moved inward and is never a bare `not()` around a comparison.
 */
import { type Lets, type Paths, stringLiteral } from "../../generated/xpath.js";
import { bindingOf } from "../../model/model.js";
import type { Expression, Operator, Sentence, Variable } from "../syntax.js";
import { all, any, call, type Code, code, infix, isReference, Level, primary, within } from "./code.js";
import { operate } from "./operators.js";

type Of<K extends Expression["kind"]> = Expression & { readonly kind: K };

/** The variables that stand for an item: of a `for each`, which is a variable of the rule, or of a quantifier. */
export type Items = ReadonlyMap<Variable, { readonly reference: string; readonly isNode: boolean }>;

const COMPARISONS: Partial<Record<Operator, readonly [holds: string, fails: string]>> = {
  equals: ["eq", "ne"],
  less: ["lt", "ge"],
  "at-most": ["le", "gt"],
  more: ["gt", "le"],
  "at-least": ["ge", "lt"],
};

const MOST_WORDS = 12;

const TEXT_TESTS = new Set<Operator>(["contains", "starts-with", "ends-with", "matches"]);
const TESTS = new Set<Operator>(["and", "or", "not", "unmet", "between", "one-of", "present", "empty", ...TEXT_TESTS]);

const isTest = (expression: Expression): boolean =>
  expression.kind === "operation"
    ? TESTS.has(expression.operator) || expression.operator in COMPARISONS
    : expression.kind === "each" || expression.kind === "some";

export function partsOf(expression: Expression): readonly Expression[] {
  if (expression.kind === "list") return expression.items;
  if (expression.kind === "attribute") return [expression.of];
  if (expression.kind === "operation") return expression.operands;
  if (expression.kind === "look-up") return expression.keys.map(({ value }) => value);
  if (expression.kind === "over") return [expression.among, expression.gives];
  return "among" in expression ? [expression.among, expression.condition] : [];
}

/** Whether it names such a variable, itself or through a definition. */
export function uses(expression: Expression, sentence: Sentence, isMeant: (variable: Variable) => boolean): boolean {
  if (expression.kind !== "variable") return partsOf(expression).some((part) => uses(part, sentence, isMeant));
  const definition = sentence.definitions.find(({ variable }) => variable === expression.variable);
  return isMeant(expression.variable) || (definition?.kind === "define" && uses(definition.value, sentence, isMeant));
}

/** What all the expressions of one rule share. */
export interface Setting {
  readonly sentence: Sentence;
  readonly paths: Paths;
  readonly lets: Lets;
  /** A reference to a table's rows. */
  rowsOf(lookUp: Of<"look-up">): string;
}

export class Lowering {
  constructor(
    readonly setting: Setting,
    private readonly items: Items,
    /** The variables of the quantifiers around. What uses one cannot be a variable of the rule. */
    private readonly inner: ReadonlySet<Variable> = new Set(),
  ) {}

  /** The sentence's own words. */
  words({ from, to }: Expression): string {
    return this.setting.sentence.text.slice(from, to).replace(/\s+/g, " ");
  }

  definitionOf(variable: Variable): Expression {
    const found = this.setting.sentence.definitions.find((each) => each.variable === variable);
    if (!found) throw new Error(`"${variable.name}" is used where it has no value.`);
    return found.value;
  }

  /** Whether it stands for nodes of the message. */
  isNodes(expression: Expression): boolean {
    if (expression.kind === "where") return this.isNodes(expression.among);
    if (expression.kind !== "variable") return expression.kind === "parameter" || expression.kind === "attribute";
    return this.items.get(expression.variable)?.isNode ?? this.isNodes(this.definitionOf(expression.variable));
  }

  /** Null nodes too. */
  nodes(expression: Expression): Code {
    const { paths, lets } = this.setting;
    if (expression.kind === "parameter")
      return primary(lets.bind(expression.parameter.name, paths.parameter(expression.parameter)));
    if (expression.kind === "attribute") {
      const owner = within(this.nodes(expression.of), Level.Path);
      return code(paths.path(owner, [bindingOf(expression.term.attribute)]), Level.Path);
    }
    if (expression.kind === "where") return this.named(expression, this.filtered(expression));
    if (expression.kind !== "variable") return this.value(expression);
    const item = this.items.get(expression.variable);
    if (item) return primary(item.reference);
    const nodes = this.nodes(this.definitionOf(expression.variable));
    return expression.type.primitive || this.usesInner(expression)
      ? nodes
      : this.bound(expression.variable.name, nodes);
  }

  /** Its typed values; for objects, their nodes. */
  value(expression: Expression): Code {
    if (expression.kind === "variable" && !this.items.has(expression.variable)) {
      const { variable } = expression;
      const defined = this.computed(this.definitionOf(variable));
      return this.usesInner(expression) ? defined : this.bound(variable.name, defined);
    }
    const value = this.computed(expression);
    const isWorthAName = this.isNodes(expression) || expression.kind === "look-up" || expression.kind === "over";
    return isWorthAName ? this.named(expression, value) : value;
  }

  /** True if the condition is met; with `isMet` false, if it is known not to be. */
  test(expression: Expression, isMet = true): Code {
    if (expression.kind === "each" || expression.kind === "some") {
      const { among, inside, reference } = this.ranging(expression);
      const word = (expression.kind === "each") === isMet ? "every" : "some";
      const condition = inside.test(expression.condition, isMet).text;
      return code(`${word} ${reference} in ${among} satisfies ${condition}`, Level.Clause);
    }
    if (expression.kind !== "operation" || !isTest(expression))
      return infix(this.value(expression), "eq", primary(isMet ? "true()" : "false()"), Level.Comparison);
    const { operator, operands } = expression;
    const [first, second, third] = operands;
    const signed = (test: Code): Code => (isMet ? test : call("not", test));
    if (operator === "not") return this.test(first, !isMet);
    if (operator === "unmet") return isMet ? call("not", this.test(first)) : this.test(first);
    if (operator === "and" || operator === "or")
      return ((operator === "and") === isMet ? all : any)(operands.map((each) => this.test(each, isMet)));
    if (operator === "present") return call(isMet ? "exists" : "empty", this.value(first));
    if (operator === "empty") {
      const isText = first.type.primitive === "text" && !first.type.isMany;
      if (!isText) return call(isMet ? "empty" : "exists", this.value(first));
      return infix(call("string", this.value(first)), isMet ? "eq" : "ne", primary("''"), Level.Comparison);
    }
    if (operator === "between") {
      const sides = [this.compare(first, "at-least", second, isMet), this.compare(first, "at-most", third, isMet)];
      return (isMet ? all : any)(sides);
    }
    if (operator in COMPARISONS) return this.compare(first, operator, second, isMet);
    if (operator === "one-of") {
      const [item, among] = this.alike([first, second]);
      const found = first.type.primitive
        ? infix(item, "=", among, Level.Comparison)
        : call("exists", infix(item, "intersect", among, Level.Unary));
      return isMet ? found : all([...this.guards([first]), signed(found)]);
    }
    // These functions take a missing text for an empty one.
    const failsAnyway = isMet && operator !== "matches" && second.kind === "literal" && second.value !== "";
    const text = signed(call(operator, ...operands.map((each) => this.value(each))));
    return all([...(failsAnyway ? [] : this.guards(operands)), text]);
  }

  /** That each of these has a value. */
  guards(expressions: readonly Expression[]): Code[] {
    return expressions.flatMap((each) => (each.kind === "literal" ? [] : call("exists", this.value(each))));
  }

  /** Their values, made comparable: beside a date, a moment counts as its day. */
  alike(expressions: readonly Expression[]): Code[] {
    const hasDate = expressions.some(({ type }) => type.primitive === "date");
    return expressions.map((each) => (hasDate ? this.day(each) : this.value(each)));
  }

  day(expression: Expression): Code {
    const value = this.value(expression);
    return expression.type.primitive === "dateTime" ? primary(this.setting.paths.typed(value.text, "date")) : value;
  }

  private compare(left: Expression, operator: Operator, right: Expression, isMet: boolean): Code {
    const [a, b] = this.alike([left, right]);
    if (left.type.primitive) return infix(a, COMPARISONS[operator]?.[isMet ? 0 : 1] ?? "eq", b, Level.Comparison);
    const same = infix(a, "is", b, Level.Comparison);
    return isMet ? same : all([...this.guards([left, right]), call("not", same)]);
  }

  private computed(expression: Expression): Code {
    const { paths } = this.setting;
    const { primitive } = expression.type;
    if (this.isNodes(expression)) return primary(paths.typed(this.nodes(expression).text, primitive));
    if (isTest(expression)) {
      const [met, unmet] = [true, false].map((isMet) => this.test(expression, isMet).text);
      return code(`if (${met}) then true() else if (${unmet}) then false() else ()`, Level.Clause);
    }
    switch (expression.kind) {
      case "literal": {
        const text = paths.literal(expression.value, primitive ?? "text");
        return code(text, text.startsWith("-") ? Level.Unary : Level.Primary);
      }
      case "list":
        return primary(`(${expression.items.map((item) => this.value(item).text).join(", ")})`);
      case "where":
        return this.filtered(expression);
      case "over": {
        const { among, inside, reference } = this.ranging(expression);
        return code(`for ${reference} in ${among} return ${inside.value(expression.gives).text}`, Level.Clause);
      }
      case "look-up":
        return this.lookedUp(expression);
      case "operation":
        return operate(this, expression);
      default:
        return expression.kind === "variable" && !this.items.has(expression.variable)
          ? this.value(expression)
          : this.nodes(expression);
    }
  }

  private ranging({ variable, among }: Pick<Of<"where">, "variable" | "among">): {
    reference: string;
    among: string;
    inside: Lowering;
  } {
    const isNode = this.isNodes(among);
    const reference = this.setting.lets.fresh(variable.name);
    const items = new Map(this.items).set(variable, { reference, isNode });
    return {
      reference,
      among: isNode ? this.setting.paths.typed(this.nodes(among).text, undefined) : this.value(among).text,
      inside: new Lowering(this.setting, items, new Set(this.inner).add(variable)),
    };
  }

  private filtered(expression: Pick<Of<"where">, "variable" | "among" | "condition">): Code {
    const { among, inside, reference } = this.ranging(expression);
    const condition = inside.test(expression.condition).text;
    return code(`for ${reference} in ${among} return ${reference}[${condition}]`, Level.Clause);
  }

  private lookedUp(lookUp: Of<"look-up">): Code {
    const { paths } = this.setting;
    const cell = (row: string, column: string, { type }: Expression): Code => {
      const text = `${row}(${stringLiteral(column)})`;
      return primary((type.primitive ?? "text") === "text" ? text : paths.typed(text, type.primitive));
    };
    const keys = lookUp.keys.map(({ column, value }) =>
      infix(cell(".", column, value), "eq", this.value(value), Level.Comparison),
    );
    const row = `${this.setting.rowsOf(lookUp)}${keys.map(({ text }) => `[${text}]`).join("")}[1]`;
    return code(`${row} ! ${cell(".", lookUp.column, lookUp).text}`, Level.Map);
  }

  private usesInner(expression: Expression): boolean {
    return uses(expression, this.setting.sentence, (variable) => this.inner.has(variable));
  }

  /** As a variable of the rule, with the name of its words. */
  named(expression: Expression, value: Code): Code {
    if (this.usesInner(expression)) return value;
    const [words] = this.nameOf(expression)
      .replace(/\bthe /gi, "")
      .split(/ where /i);
    return this.bound(words.split(" ").slice(0, MOST_WORDS).join(" "), value);
  }

  /** An attribute's own words may be a whole statement, or name `each` item, so it goes by its label. */
  private nameOf(expression: Expression): string {
    if (expression.kind === "variable") return expression.variable.name;
    if (expression.kind === "where") return `chosen ${this.nameOf(expression.among)}`;
    if (expression.kind !== "attribute") return this.words(expression);
    const { label } = expression.term;
    return `${expression.type.isMany ? label.plural : label.singular} of ${this.nameOf(expression.of)}`;
  }

  private bound(words: string, value: Code): Code {
    return isReference(value) ? value : primary(this.setting.lets.bind(words, value.text));
  }
}
