/** Explains the findings of an outcome by evaluating their tests again, piece by piece. */
import { XPathError } from "../../xpath/error.js";
import type { Sequence } from "../../xpath/values/item.js";
import type { Expression } from "../expression.js";
import type { Finding } from "../finding.js";
import type { CompiledAssertion, CompiledRule } from "../program.js";
import type { Occasion, Result } from "../result.js";
import { type Assertion, type Pattern, type Variable, isAssertion } from "../schema.js";
import type { Outcome } from "../validate.js";
import { keyOf } from "../variables.js";
import type { Explanation } from "./explanation.js";
import { type Definitions, Dissection, isLiteral } from "./parts.js";
import { oneLine, showItem, showValue } from "./shown.js";
import { type Focus, Site, focusOn } from "./site.js";

export const resultsOf = ({ patterns }: Outcome): Result[] =>
  patterns.flatMap(({ passes }) => passes.flatMap(({ results }) => results));

export function parametersIn({ attribute, pieces }: Expression): Explanation["parameters"] {
  return [...new Set(pieces.map((piece) => piece.attribute))]
    .filter((value) => value !== attribute)
    .map(({ parent, stringValue }) => ({
      name: (parent?.attribute("name") ?? parent?.attribute("formal") ?? "").trim(),
      value: oneLine(stringValue),
    }));
}

export class Explainer {
  private readonly sites = new Map<CompiledRule | Pattern, Map<Expression, Site>>();
  private results: ReadonlyMap<Finding, Result> | undefined = undefined;

  constructor(private readonly outcome: Outcome) {}

  /** For a finding of this outcome. */
  finding(finding: Finding): Explanation | undefined {
    this.results ??= new Map(resultsOf(this.outcome).map((result) => [result.finding, result]));
    const result = this.results.get(finding);
    if (!result) return undefined;
    const { occasion, assertion } = result;
    if (!assertion) {
      const expression = occasion.rule ? occasion.rule.rule.visitEach : occasion.pattern.documents;
      return expression && this.explain(expression, occasion, undefined);
    }
    const explanation = this.assertion(assertion, occasion);
    if (finding.kind !== "error" || explanation.test.status !== "evaluated") return explanation;
    const note = "The error is not in the test, but in the assertion's text, subject, diagnostics or properties.";
    return { ...explanation, test: { ...explanation.test, note } };
  }

  assertion({ assertion }: CompiledAssertion, occasion: Occasion): Explanation {
    return this.explain(assertion.test, occasion, assertion);
  }

  /** `owner` is an item of the rule's body. Without one, the expression sees only what its pattern sees. */
  site(
    expression: Expression,
    { pattern, rule }: Pick<Occasion, "pattern" | "rule">,
    owner?: Variable | Assertion,
  ): Site {
    const { program, run } = this.outcome;
    const key = (owner && rule) ?? pattern;
    const sites = this.sites.get(key) ?? new Map<Expression, Site>();
    const variables = rule && owner ? rule.visibleTo(owner) : program.globals.inPattern(pattern);
    const site = sites.get(expression) ?? new Site(expression, variables, program.environment, run);
    this.sites.set(key, sites.set(expression, site));
    return site;
  }

  /** For an expression outside the body of a rule. */
  dissection(site: Site, occasion: Occasion): Dissection {
    return new Dissection(site, this.definitions(occasion, undefined, focusOn(occasion.node), new Set()));
  }

  private explain(expression: Expression, occasion: Occasion, owner: Assertion | undefined): Explanation {
    const { item, position, size } = occasion.visit ?? { item: occasion.node, position: 1, size: 1 };
    Object.assign(this.outcome.run, { item, position, size, values: [] });
    const focus = focusOn(item, position, size);
    const definitions = this.definitions(occasion, owner, focus, new Set());
    const test = new Dissection(this.site(expression, occasion, owner), definitions).whole(focus, owner !== undefined);
    return { context: showItem(item), parameters: parametersIn(expression), test };
  }

  /** Each variable is taken apart only where it first occurs. */
  private definitions(
    occasion: Occasion,
    owner: Variable | Assertion | undefined,
    focus: Focus,
    seen: Set<Variable>,
  ): Definitions {
    const { program, run } = this.outcome;
    const body = (owner && occasion.rule?.rule.body) ?? [];
    const before = owner ? body.slice(0, body.indexOf(owner)) : [];
    const locals = [...(owner && isAssertion(owner) ? body : []), ...before].filter(
      (item): item is Variable => !isAssertion(item),
    );
    const globals = [...program.schema.variables, ...(run.phase?.variables ?? []), ...occasion.pattern.variables];
    return (key, value) => {
      const isIt = (variable: Variable): boolean => keyOf(variable, program.environment) === key;
      const local = locals.findLast(isIt);
      const variable = local ?? globals.findLast(isIt);
      if (!variable?.value || seen.has(variable)) return undefined;
      seen.add(variable);
      const site = this.site(variable.value, occasion, local);
      if (site.syntax && isLiteral(site.syntax)) return undefined;
      const from = local ? focus : focusOn(run.message);
      // A parameter or a phase may have put another value in the place of the one that is written.
      if (!local && !agree(site.all(variable.value.text, from), value)) return undefined;
      return new Dissection(site, this.definitions(occasion, local, from, seen)).whole(from, false);
    };
  }
}

function agree(a: Sequence | XPathError, b: Sequence | XPathError): boolean {
  if (a instanceof XPathError || b instanceof XPathError) return a instanceof XPathError && b instanceof XPathError;
  return JSON.stringify(showValue(a)) === JSON.stringify(showValue(b));
}

/** The findings of an outcome, each with its explanation. */
export function explained(outcome: Outcome): (Finding & { readonly explanation?: Explanation })[] {
  const explainer = new Explainer(outcome);
  return outcome.findings.map((finding) => ({ ...finding, explanation: explainer.finding(finding) }));
}
