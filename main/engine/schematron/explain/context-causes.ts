/** Follows a rule's context step by step, to see where it loses the nodes of a message. */
import type { XNode } from "../../tree/node.js";
import { Frame } from "../../xpath/compile/code.js";
import { compilePattern } from "../../xpath/compile/pattern.js";
import { XPathError } from "../../xpath/error.js";
import type { Expr } from "../../xpath/syntax/ast.js";
import { placeOf } from "../expression.js";
import { Matcher, contextsOf } from "../matching.js";
import type { CompiledRule } from "../program.js";
import type { Pattern } from "../schema.js";
import type { Outcome } from "../validate.js";
import { type Explainer, parametersIn } from "./explainer.js";
import type { Cause } from "./explanation.js";
import { isLiteral } from "./parts.js";
import { counted, oneLine, showItem, showValue } from "./shown.js";
import { type Site, attempt, focusOn } from "./site.js";
import { type Stage, nearMiss, stagesOf, unbracketed } from "./stages.js";

function membersOf(bracketed: Expr): Expr[] {
  const expr = unbracketed(bracketed);
  return expr.type === "set" && expr.operator === "union"
    ? [...membersOf(expr.left), ...membersOf(expr.right)]
    : [expr];
}

/** One rule's context on one document, with no other rule in its way. */
export class ContextTrace {
  readonly matched: readonly XNode[];
  private readonly site: Site;
  private failure: Cause | undefined = undefined;

  constructor(
    private readonly outcome: Outcome,
    private readonly explainer: Explainer,
    private readonly pattern: Pattern,
    private readonly rule: CompiledRule,
    private readonly root: XNode,
  ) {
    this.site = explainer.site(rule.rule.context, { pattern, rule });
    this.matched = this.matching(rule, (error, node) => {
      const text = `The context could not be evaluated on a node, so it did not match there. ${error.message}`;
      this.failure ??= { kind: "context-error", text, place: placeOf(rule.rule.context), nodes: showValue([node]) };
    });
  }

  causes(): Cause[] {
    const { syntax, expression } = this.site;
    const causes = (syntax ? membersOf(syntax) : []).flatMap((member) => this.follow(member) ?? []);
    if (this.failure) causes.unshift(this.failure);
    if (causes.length > 0 || this.matched.length > 0) return causes;
    return [{ kind: "step", text: "The context matches nothing in this message.", place: placeOf(expression) }];
  }

  private matching(rule: CompiledRule, onError?: (error: XPathError, node: XNode) => void): XNode[] {
    const { tree } = this.root;
    const { program, run } = this.outcome;
    return new Matcher(program, tree, new Frame(run), (_, error, index) => onError?.(error, tree.node(index)))
      .firings(contextsOf([rule]), false)
      .map((index) => tree.node(index));
  }

  private follow(member: Expr): Cause | undefined {
    const { site, root } = this;
    const stages = stagesOf(member, site.expression.text);
    let [before, nodes]: [string, readonly XNode[]] = ["", [root]];
    for (const stage of stages) {
      const text = site.textOf({ from: member.from, to: stage.to });
      const context = attempt(() => compilePattern(text, site.scope));
      if (context instanceof XPathError) return undefined;
      const next = this.matching({ ...this.rule, context });
      if (stage.isPredicate && (next.length === 0 || stage === stages.at(-1))) {
        const kept = new Set([...next, ...this.matched]);
        const lost = nodes.filter((node) => !kept.has(node));
        return lost.length > 0 ? this.filtered(stage, before, nodes.length, lost) : undefined;
      }
      if (next.length === 0) return this.stopped(before ? stage : { ...stage, isDeep: true }, before, nodes);
      [before, nodes] = [oneLine(text), next];
    }
    return undefined;
  }

  private filtered(stage: Stage, before: string, count: number, lost: readonly XNode[]): Cause {
    const { site, pattern, rule } = this;
    const condition = oneLine(site.textOf(stage));
    const text =
      lost.length === count
        ? `The context stops matching at ${condition}: ${before} matches ${counted(count, "node")}, and the condition keeps none.`
        : `The condition ${condition} leaves out ${lost.length} of the ${count} nodes that ${before} matches.`;
    const cause: Cause = { kind: "step", text, place: placeOf(site.expression, stage), nodes: showValue(lost) };
    // A position means nothing for a node by itself.
    if (isLiteral(stage.expr) || /\b(?:position|last)\s*\(/.test(condition)) return cause;
    const [node] = lost;
    const test = this.explainer.dissection(site, { pattern, rule, node, firing: -1 }).part(stage.expr, focusOn(node));
    return { ...cause, explanation: { context: showItem(node), parameters: parametersIn(site.expression), test } };
  }

  private stopped(stage: Stage, before: string, origins: readonly XNode[]): Cause | undefined {
    const { site } = this;
    const step = oneLine(site.textOf(stage));
    const place = placeOf(site.expression, stage);
    const miss = nearMiss(stage, origins, site.scope);
    if (miss?.namesakes.length) {
      const text = `The name ${step} is in another namespace. ${miss.text}`;
      return { kind: "namespace", text, place, nodes: showValue(miss.namesakes) };
    }
    if (this.matched.length > 0) return undefined;
    let reason = `${before} matches ${counted(origins.length, "node")}, but the step finds nothing from there.`;
    if (before === "" || (before === "/" && stage.isDeep)) reason = "the message has no such node.";
    else if (before === "/") reason = `the root element is ${this.root.elements().at(0)?.name.lexical}.`;
    const text = `The context stops matching at ${step}: ${reason} ${miss?.text ?? ""}`.trim();
    return { kind: "step", text, place, ...(before.length > 0 && before !== "/" && { nodes: showValue(origins) }) };
  }
}
