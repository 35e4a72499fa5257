import { type Activity, guarded, mindGrowth } from "../guard.js";
import { type Problem, warningAt } from "../problem.js";
import { xmlOnlyWarnings } from "../revise/xml-only.js";
import { XNode } from "../tree/node.js";
import { resolveHref } from "../uri.js";
import { Frame } from "../xpath/compile/code.js";
import { asXPathError } from "../xpath/compile/compile.js";
import type { Presence } from "../xpath/compile/features.js";
import { XPathError } from "../xpath/error.js";
import { type Item, stringValue } from "../xpath/values/item.js";
import { baseOf } from "./assemble.js";
import { placeOf } from "./expression.js";
import type { Finding } from "./finding.js";
import type { Labels } from "./labels.js";
import { type Firings, Matcher, nodeOf, ruleOf } from "./matching.js";
import { choosePhase, nodesWithin } from "./phases.js";
import type { CompiledPattern, CompiledRule, Program } from "./program.js";
import { type Occasion, type Rendering, type Result, errorResult, resultOf } from "./result.js";
import type { Rule, Schema } from "./schema.js";
import { type Clock, type RuleTimes, Stopwatch } from "./stopwatch.js";
import { ValidationRun } from "./validation-run.js";

export interface ValidateOptions {
  /** A phase's id, `#ALL`, `#ANY` or `#DEFAULT`. */
  readonly phase?: string;
  /** Keeps the diagnostics in this language, where there are any. */
  readonly language?: string;
  /** Called now and then, with a number from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
  /** Receives what `fn:trace` and `xsl:message` say. */
  readonly onTrace?: (text: string) => void;
  /** Has each rule timed, which slows the run a little. */
  readonly clock?: Clock;
}

/** A pattern's work on one document. */
export interface Pass {
  readonly root: XNode;
  readonly firings: Firings;
  readonly results: readonly Result[];
  /** By the position of the firing, for the rules that compute theirs. */
  readonly labels?: ReadonlyMap<number, Labels>;
}

export interface Outcome {
  /** No finding is an error or fatal. */
  readonly valid: boolean;
  /** By pattern, then in document order. */
  readonly findings: readonly Finding[];
  /** What casts doubt on the findings, such as a context that could not be evaluated on some node. */
  readonly warnings: readonly Problem[];
  /** The id of the phase that ran, or `#ALL`. */
  readonly phase: string;
  readonly rulesFired: number;
  readonly schema: Schema;
  readonly program: Program;
  /** An explanation goes on with it, and so sees the same time, files and variables. */
  readonly run: ValidationRun;
  /** How many items each rule with `visit-each` has visited. */
  readonly visits: ReadonlyMap<CompiledRule, number>;
  /** Set if there was a clock. */
  readonly times: RuleTimes | undefined;
  readonly patterns: readonly { readonly compiled: CompiledPattern; readonly passes: readonly Pass[] }[];
}

/** Throws a `ProblemError` if the phase is unknown or cannot be chosen, or at the time limit. Any other error becomes a finding. */
export function validate(program: Program, message: XNode, options: ValidateOptions = {}): Outcome {
  const validation = new Validation(program, message, options);
  return guarded(
    () => validation.activity(),
    () => validation.outcome(),
  );
}

const FIRINGS_PER_PROGRESS = 256;

const nameOf = ({ id, context }: Rule): string => `the rule ${id ?? `for "${context.text}"`}`;

class Validation {
  private readonly run: ValidationRun;
  private readonly frame: Frame;
  private readonly rendering: Rendering;
  private readonly findings: Finding[] = [];
  private readonly warnings = new Map<CompiledRule, Problem>();
  private readonly visits = new Map<CompiledRule, number>();
  private readonly stopwatch: Stopwatch | undefined;
  private rulesFired = 0;
  /** Where the run is, for `activity`. The assertion is a position in the rule, or -1. */
  private matcher: Matcher | undefined = undefined;
  private occasion: Occasion | undefined = undefined;
  private assertion = -1;
  /** The features of the document that is being validated. */
  private present!: Presence;
  private progress: (fraction: number) => void = () => undefined;

  constructor(
    private readonly program: Program,
    private readonly message: XNode,
    private readonly options: ValidateOptions,
  ) {
    this.run = new ValidationRun(message, program.lookUps);
    this.run.trace = options.onTrace;
    this.frame = new Frame(this.run);
    this.stopwatch = options.clock && new Stopwatch(options.clock);
    this.rendering = {
      language: options.language,
      fromSubject: Number(program.schema.element.attribute("schematronEdition")) >= 2025,
    };
  }

  activity(): Activity {
    const { matcher, occasion, message, program } = this;
    const where = ({ place }: XNode): string => `at ${place.file}:${place.line}:${place.column},`;
    const matching = matcher?.rule?.rule;
    if (matching)
      return { name: `The context of ${nameOf(matching)}, ${where(message)}`, place: placeOf(matching.context) };
    if (!occasion?.rule) return { name: `The validation, ${where(message)}`, place: program.schema.element.place };
    const { rule, assertions } = occasion.rule;
    const assertion = this.assertion < 0 ? undefined : assertions[this.assertion].assertion;
    const name = assertion
      ? `The ${assertion.kind} ${assertion.id === undefined ? "" : `${assertion.id} `}of`
      : "The visit-each of";
    return { name: `${name} ${nameOf(rule)}, ${where(occasion.node)}`, place: (assertion ?? rule).element.place };
  }

  outcome(): Outcome {
    const { program, message, run, findings } = this;
    const { onProgress } = this.options;
    const chosen = choosePhase(program, this.options.phase, run);
    // A phase's variables may change what has been worked out in choosing it.
    run.memo.clear();
    const phase = (run.phase = chosen?.phase);
    const within = chosen?.from && nodesWithin(chosen, chosen.from, message, run);
    const active = (chosen ?? program).patterns;
    const matcher = this.matcherFor(message);
    const patterns = active.map((compiled, at) => {
      if (onProgress) this.progress = (fraction) => onProgress((at + fraction) / active.length);
      const passes = compiled.documents ? this.subordinatePasses(compiled) : [this.pass(compiled, matcher, within)];
      for (const { results } of passes) for (const { finding } of results) findings.push(finding);
      return { compiled, passes };
    });
    run.trace = undefined;
    return {
      valid: findings.every(({ severity }) => severity === "warning" || severity === "info"),
      findings,
      warnings: [...this.warnings.values(), ...xmlOnlyWarnings(program.schema, message)],
      phase: phase?.id ?? "#ALL",
      rulesFired: this.rulesFired,
      schema: program.schema,
      program,
      run,
      visits: this.visits,
      times: this.stopwatch?.times,
      patterns,
    };
  }

  private matcherFor({ tree }: XNode): Matcher {
    return new Matcher(this.program, tree, this.frame, (rule, error, index) => {
      if (this.warnings.has(rule)) return;
      const { file, line } = tree.node(index).place;
      const text = `This context could not be evaluated at ${file}:${line}, so it did not match there. ${error.message}`;
      this.warnings.set(rule, warningAt(placeOf(rule.rule.context), error.code, text));
    });
  }

  private subordinatePasses(compiled: CompiledPattern): Pass[] {
    const { message, frame } = this;
    const { pattern, documents } = compiled;
    const caught = (work: () => Pass[]): Pass[] => {
      try {
        return work();
      } catch (error) {
        const occasion = { pattern, rule: undefined, node: message, firing: -1 };
        const result = errorResult(asXPathError(error), pattern.element, pattern.documents?.text ?? "", occasion);
        return [{ root: message, firings: [], results: [result] }];
      }
    };
    return caught(() =>
      (documents?.all((frame.current = message), frame) ?? []).flatMap((href) =>
        caught(() => [this.pass(compiled, this.matcherFor(this.subordinate(href, pattern.element)), undefined)]),
      ),
    );
  }

  /** The standard resolves the name against the message, and XSLT processors against the rules. Both are tried. */
  private subordinate(href: Item, element: XNode): XNode {
    const open = (base: XNode): XNode => this.run.resources.document(resolveHref(stringValue(href), baseOf(base)));
    try {
      return open(href instanceof XNode ? href : this.message);
    } catch (error) {
      try {
        return open(element);
      } catch (second) {
        throw second instanceof XPathError ? error : second;
      }
    }
  }

  private pass({ pattern, rules, contexts }: CompiledPattern, matcher: Matcher, within: Uint8Array | undefined): Pass {
    const { tree } = matcher;
    this.present = matcher.present;
    this.matcher = matcher;
    const { stopwatch } = this;
    stopwatch?.restart();
    const all = matcher.firings(contexts, pattern.isGroup, stopwatch);
    const firings = within ? all.filter((firing) => within[nodeOf(firing, rules)] === 1) : all;
    const results: Result[] = [];
    let labels: Map<number, Labels> | undefined;
    for (let firing = 0; firing < firings.length; firing++) {
      if (firing % FIRINGS_PER_PROGRESS === 0) {
        // Findings fill the memory too.
        mindGrowth(results.length > 0 ? FIRINGS_PER_PROGRESS * 16 : 0);
        this.progress(firing / firings.length);
      }
      const rule = ruleOf(firings[firing], rules);
      const node = tree.node(nodeOf(firings[firing], rules));
      const occasion = (this.occasion = { pattern, rule, node, firing });
      this.assertion = -1;
      if (rule.visitEach) this.visitEach(rule, occasion, results);
      else this.fire(rule, occasion, node, 1, 1, results);
      if (rule.hasComputedLabels) (labels ??= new Map()).set(firing, this.labelsOf(rule, node));
      stopwatch?.lap(rule, "testing");
    }
    this.occasion = undefined;
    this.rulesFired += firings.length;
    return { root: tree.node(0), firings, results, labels };
  }

  /** None if they cannot be evaluated. A finding that needs them reports why. */
  private labelsOf(rule: CompiledRule, node: XNode): Labels {
    this.focusOn(rule, node, 1, 1);
    try {
      return rule.labels(node, new Frame(this.run, node));
    } catch (error) {
      asXPathError(error);
      return {};
    }
  }

  private focusOn({ variableCount }: CompiledRule, item: Item, position: number, size: number): void {
    const { run } = this;
    run.item = item;
    run.position = position;
    run.size = size;
    if (variableCount > 0) run.values = Array<undefined>(variableCount);
  }

  private visitEach(rule: CompiledRule, occasion: Occasion, results: Result[]): void {
    try {
      const items = rule.visitEach?.all(occasion.node, new Frame(this.run, occasion.node)) ?? [];
      const size = items.length;
      this.visits.set(rule, (this.visits.get(rule) ?? 0) + size);
      items.forEach((item, at) => {
        const position = at + 1;
        this.fire(rule, { ...occasion, visit: { item, position, size } }, item, position, size, results);
      });
    } catch (error) {
      results.push(errorResult(asXPathError(error), rule.rule.element, rule.rule.visitEach?.text ?? "", occasion));
    }
  }

  private fire(
    rule: CompiledRule,
    occasion: Occasion,
    item: Item,
    position: number,
    size: number,
    results: Result[],
  ): void {
    const { frame, present } = this;
    this.focusOn(rule, item, position, size);
    const { assertions, gates } = rule;
    for (const at of gates.open(present)) {
      const compiled = assertions[(this.assertion = at)];
      frame.current = item;
      frame.position = position;
      frame.size = size;
      try {
        if (compiled.test.test(item, frame) === compiled.firesOn)
          results.push(resultOf(compiled, occasion, item, frame, this.rendering));
      } catch (error) {
        const { element, test } = compiled.assertion;
        results.push(errorResult(asXPathError(error), element, test.text, occasion, compiled));
      }
    }
  }
}
