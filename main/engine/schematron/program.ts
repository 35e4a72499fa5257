/** A schema whose expressions have been compiled. It holds nothing of any message, so it serves many. */
import type { Code, Evaluator } from "../xpath/compile/code.js";
import { Gates } from "../xpath/compile/features.js";
import type { Alternative } from "../xpath/compile/pattern.js";
import type { Environment, Variables } from "./environment.js";
import { type Labels, compileLabels, hasComputedLabels } from "./labels.js";
import { type Contexts, contextsOf } from "./matching.js";
import {
  type Assertion,
  type Pattern,
  type Phase,
  type Rule,
  type Schema,
  type Variable,
  type Wording,
  isAssertion,
} from "./schema.js";
import type { LookUpFiles } from "./validation-run.js";
import { GlobalVariables, keyOf, ruleVariable, warnOfShadowing } from "./variables.js";
import { type Content, compileWording } from "./wording.js";

export interface Program {
  readonly schema: Schema;
  readonly environment: Environment;
  readonly globals: GlobalVariables;
  readonly lookUps: LookUpFiles;
  readonly phases: readonly CompiledPhase[];
  readonly patterns: readonly CompiledPattern[];
}

export interface CompiledPhase {
  readonly phase: Phase;
  readonly when: Code | undefined;
  readonly from: Code | undefined;
  readonly patterns: readonly CompiledPattern[];
}

export interface CompiledPattern {
  readonly pattern: Pattern;
  readonly documents: Code | undefined;
  readonly rules: readonly CompiledRule[];
  readonly contexts: Contexts;
}

export interface CompiledRule {
  readonly rule: Rule;
  readonly context: readonly Alternative[];
  readonly visitEach: Code | undefined;
  readonly labels: Evaluator<Labels>;
  readonly hasComputedLabels: boolean;
  /** All that are in scope at its end. */
  readonly variables: Variables;
  /** Those that an item of its body sees. */
  readonly visibleTo: (item: Variable | Assertion) => Variables;
  readonly variableCount: number;
  readonly assertions: readonly CompiledAssertion[];
  /** What each assertion needs in order to make a finding. */
  readonly gates: Gates;
}

export interface CompiledWording {
  readonly source: Wording;
  readonly content: Evaluator<readonly Content[]>;
}

export interface CompiledAssertion {
  readonly assertion: Assertion;
  readonly test: Code;
  /** The test's value that makes a finding. */
  readonly firesOn: boolean;
  readonly subject: Code | undefined;
  readonly labels: Evaluator<Labels>;
  readonly text: CompiledWording;
  readonly diagnostics: readonly CompiledWording[];
  readonly properties: readonly CompiledWording[];
}

export function compileProgram(environment: Environment, lookUps: LookUpFiles): Program {
  const { schema } = environment;
  const globals = new GlobalVariables(environment);
  environment.globals = globals.outsidePatterns;
  environment.stylesheet.compile();
  const patterns = schema.patterns.map((pattern) => {
    const rules = pattern.rules.map((rule) => compileRule(rule, pattern, globals, environment));
    const documents = pattern.documents && environment.compile(pattern.documents, globals.inPattern(pattern));
    return { pattern, documents, rules, contexts: contextsOf(rules) };
  });
  const phases = schema.phases.map((phase) => ({
    phase,
    when: phase.when && environment.compile(phase.when, globals.inPhase(phase)),
    from: phase.from && environment.compile(phase.from, globals.inPhase(phase)),
    patterns: patterns.filter(({ pattern }) => phase.active.has(pattern.id ?? "")),
  }));
  globals.finish();
  return { schema, environment, globals, lookUps, phases, patterns };
}

function compileRule(rule: Rule, pattern: Pattern, globals: GlobalVariables, environment: Environment): CompiledRule {
  const outer = globals.inPattern(pattern);
  const { parameters } = pattern;
  // What is in scope before each item of the body.
  const scopes = new Map<Variable | Assertion, ReadonlyMap<string, Code>>();
  let locals: ReadonlyMap<string, Code> = new Map();
  let variableCount = 0;
  for (const item of rule.body) {
    scopes.set(item, locals);
    if (isAssertion(item)) continue;
    const [key, before] = [keyOf(item, environment), locals];
    if (before.has(key) || globals.declares(key, pattern)) warnOfShadowing(item, environment);
    locals = new Map(before).set(
      key,
      ruleVariable(item, variableCount++, (name) => before.get(name) ?? outer(name), environment),
    );
  }
  const variables: Variables = (key) => locals.get(key) ?? outer(key);
  // Some processors evaluate a rule's variables first, so an assertion may use one that comes after it.
  const visibleTo: CompiledRule["visibleTo"] = (item) => (key) =>
    scopes.get(item)?.get(key) ?? (isAssertion(item) ? variables : outer)(key);

  const assertions = rule.body.filter(isAssertion).map((assertion): CompiledAssertion => {
    const visible = visibleTo(assertion);
    const wording = (source: Wording): CompiledWording => ({
      source,
      content: compileWording(source.element, visible, parameters, environment),
    });
    return {
      assertion,
      test: environment.compile(assertion.test, visible),
      firesOn: assertion.kind === "report",
      subject: assertion.subject && environment.compile(assertion.subject, visible),
      labels: compileLabels(assertion.element, visible, parameters, environment),
      text: wording(assertion),
      diagnostics: assertion.diagnostics.map(wording),
      properties: assertion.properties.map(wording),
    };
  });
  return {
    rule,
    context: environment.compileContext(rule.context, outer),
    visitEach: rule.visitEach && environment.compile(rule.visitEach, outer),
    labels: compileLabels(rule.element, variables, parameters, environment),
    hasComputedLabels: hasComputedLabels(rule.element),
    variables,
    visibleTo,
    variableCount,
    assertions,
    // What is visited need not be in the message.
    gates: new Gates(
      assertions.map(({ test, firesOn }) => (rule.visitEach ? [] : firesOn ? test.falseWithout : test.trueWithout)),
    ),
  };
}
