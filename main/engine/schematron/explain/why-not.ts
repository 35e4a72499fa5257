/** Why an assertion made no finding. */
import { XNode } from "../../tree/node.js";
import { XPathError } from "../../xpath/error.js";
import { placeOf } from "../expression.js";
import { nodeOf, ruleOf } from "../matching.js";
import type { CompiledAssertion, CompiledPattern, CompiledRule } from "../program.js";
import type { Occasion } from "../result.js";
import type { Outcome, Pass } from "../validate.js";
import { ContextTrace } from "./context-causes.js";
import { Explainer } from "./explainer.js";
import type { Cause, Diagnosis } from "./explanation.js";
import { counted, oneLine, showValue } from "./shown.js";
import { focusOn } from "./site.js";

/** An assertion where it runs. */
interface Use {
  readonly pattern: CompiledPattern;
  readonly rule: CompiledRule;
  readonly compiled: CompiledAssertion;
}

const MOST_USES = 20;

/** `element` is an `assert` or a `report`. Where its test held on several nodes, the one around `near` is explained. */
export function whyNot(outcome: Outcome, element: XNode, near?: XNode): { uses: Diagnosis[]; count: number } {
  const uses = outcome.program.patterns.flatMap((pattern) =>
    pattern.rules.flatMap((rule) =>
      rule.assertions
        .filter(({ assertion }) => assertion.element === element)
        .map((compiled) => ({ pattern, rule, compiled })),
    ),
  );
  if (uses.length === 0) {
    const text = "It never runs: it is in an abstract rule that no rule extends, or in a pattern that nothing uses.";
    const place = (element.parent ?? element).place;
    return { uses: [{ pattern: null, context: "", causes: [{ kind: "unused", text, place }] }], count: 1 };
  }
  const inquiry = new Inquiry(outcome, near);
  const active = new Set(outcome.patterns.map(({ compiled }) => compiled));
  const diagnoses = uses
    .sort((a, b) => Number(active.has(b.pattern)) - Number(active.has(a.pattern)))
    .slice(0, MOST_USES)
    .map((use) => ({
      pattern: use.pattern.pattern.id ?? null,
      context: oneLine(use.rule.rule.context.text),
      causes: inquiry.causes(use),
    }));
  return { uses: diagnoses, count: uses.length };
}

class Inquiry {
  private readonly explainer: Explainer;

  constructor(
    private readonly outcome: Outcome,
    private readonly near: XNode | undefined,
  ) {
    this.explainer = new Explainer(outcome);
  }

  causes(use: Use): Cause[] {
    const { pattern } = use.pattern;
    const ran = this.outcome.patterns.find(({ compiled }) => compiled === use.pattern);
    if (!ran) return [this.outsidePhase(use)];
    const read = ran.passes.filter(({ results }) => results.at(0)?.occasion.firing !== -1);
    if (read.length > 0 || !pattern.documents) return read.flatMap((pass) => this.inPass(use, pass));
    const text = "Its pattern runs on other documents, and none was named or could be read.";
    return [{ kind: "documents", text, place: placeOf(pattern.documents) }];
  }

  private outsidePhase({ pattern }: Use): Cause {
    const { program, run, phase } = this.outcome;
    const { id, element } = pattern.pattern;
    const others = program.phases.filter(({ patterns }) => patterns.includes(pattern)).map((other) => other.phase.id);
    const remedy = others.length > 0 ? `It runs in: ${others.join(", ")}.` : "No phase makes it active.";
    const text = `Its pattern${id ? ` "${id}"` : ""} is outside the phase "${phase}". ${remedy}`;
    return { kind: "phase", text, place: (run.phase?.element ?? element).place };
  }

  private inPass(use: Use, pass: Pass): Cause[] {
    const { pattern, rules } = use.pattern;
    const trace = new ContextTrace(this.outcome, this.explainer, pattern, use.rule, pass.root);
    const takers = new Map<number, CompiledRule>();
    for (const firing of pass.firings) {
      const rule = ruleOf(firing, rules);
      if (!pattern.isGroup || rule === use.rule) takers.set(nodeOf(firing, rules), rule);
    }
    const shares = new Map<CompiledRule | undefined, XNode[]>();
    for (const node of trace.matched) {
      const taker = takers.get(node.index);
      const share = shares.get(taker);
      if (share) share.push(node);
      else shares.set(taker, [node]);
    }
    const lost = [...shares].flatMap(([taker, nodes]) => (taker === use.rule ? [] : this.lost(use, taker, nodes)));
    return [...lost, ...this.tested(use, pass, shares.get(use.rule) ?? []), ...trace.causes()];
  }

  private lost(use: Use, taker: CompiledRule | undefined, nodes: readonly XNode[]): Cause {
    const { phase } = this.outcome.run;
    const matches = `${counted(nodes.length, "node")} that the context matches`;
    if (!taker) {
      const text = `The phase "${phase?.id}" covers only a part of the message, which leaves out ${matches}.`;
      const place = phase?.from ? placeOf(phase.from) : use.rule.rule.element.place;
      return { kind: "phase", text, place, nodes: showValue(nodes) };
    }
    const { context, element } = taker.rule;
    const text =
      `An earlier rule, ${oneLine(context.text)}, took ${matches}. In a pattern, only the first rule that matches a ` +
      "node fires. If both should, move one to another pattern.";
    return { kind: "taken", text, place: element.place, nodes: showValue(nodes) };
  }

  private occasions({ pattern: { pattern }, rule }: Use, node: XNode): Occasion[] {
    const occasion = { pattern, rule, node, firing: -1 };
    const { visitEach } = rule.rule;
    if (!visitEach) return [occasion];
    const items = this.explainer.site(visitEach, occasion).all(visitEach.text, focusOn(node));
    if (items instanceof XPathError) return [];
    return items.map((item, at) => ({ ...occasion, visit: { item, position: at + 1, size: items.length } }));
  }

  private tested(use: Use, { results }: Pass, nodes: readonly XNode[]): Cause[] {
    const { compiled, rule } = use;
    const place = placeOf(compiled.assertion.test);
    const keyOf = ({ node, visit }: Occasion): string => `${node.index} ${visit?.position}`;
    const shown = (some: readonly Occasion[]): Cause["nodes"] =>
      showValue(some.map(({ node, visit }) => visit?.item ?? node));
    const fired = results.filter(({ assertion }) => assertion === compiled).map(({ occasion }) => occasion);
    const firedKeys = new Set(fired.map(keyOf));
    const all = nodes.flatMap((node) => this.occasions(use, node));
    const held = all.filter((occasion) => !firedKeys.has(keyOf(occasion)));
    const causes: Cause[] = [];
    if (nodes.length > 0 && all.length === 0 && rule.rule.visitEach) {
      const text = `The context matches ${counted(nodes.length, "node")}, but visit-each leads to nothing from there.`;
      causes.push({ kind: "not-visited", text, place: placeOf(rule.rule.visitEach), nodes: showValue(nodes) });
    }
    const explained = (some: readonly Occasion[]): Cause["explanation"] =>
      this.explainer.assertion(
        compiled,
        some.findLast(({ node, visit }) => this.isAround(visit?.item ?? node)) ?? some[0],
      );
    if (fired.length > 0)
      causes.push({
        kind: "fired",
        text: `It did fire, on ${counted(fired.length, "node")}.`,
        place,
        nodes: shown(fired),
        explanation: explained(fired),
      });
    if (held.length > 0) {
      const where = counted(held.length, fired.length > 0 ? "other node" : "node");
      const text = compiled.firesOn
        ? `The test was false on ${where}, and a report fires only when its test is true.`
        : `The test held on ${where}, and an assert fires only when its test is false.`;
      causes.push({
        kind: "held",
        text,
        place,
        nodes: shown(held),
        explanation: explained(held),
      });
    }
    return causes;
  }

  private isAround(item: unknown): boolean {
    const { near } = this;
    if (!(item instanceof XNode) || near?.tree !== item.tree) return false;
    return near.index >= item.index && near.index < item.tree.afters[item.index];
  }
}
