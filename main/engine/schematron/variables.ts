/** The variables of a schema. All are lazy, because published rule sets have some that would fail but are never used. */
import { errorAt, startOf, warningAt } from "../problem.js";
import { didYouMean } from "../spelling.js";
import { splitQName } from "../tree/names.js";
import {
  type Code,
  type Evaluator,
  Frame,
  Uses,
  constantCode,
  many,
  sequenceCode,
  shapeOf,
} from "../xpath/compile/code.js";
import { asXPathError } from "../xpath/compile/compile.js";
import { resolveType } from "../xpath/compile/scope.js";
import { XPathError, fail } from "../xpath/error.js";
import { nameKey } from "../xpath/namespaces.js";
import { parseSequenceType } from "../xpath/syntax/parse.js";
import { Untyped } from "../xpath/values/atomic.js";
import type { Sequence } from "../xpath/values/item.js";
import { convert } from "../xpath/values/matching.js";
import { XSLT } from "../xslt/host.js";
import { type Environment, type Variables, failing } from "./environment.js";
import type { Pattern, Phase, Variable } from "./schema.js";
import type { ValidationRun } from "./validation-run.js";

export function keyOf({ name, element }: Variable, environment: Environment): string {
  const { prefix, local } = splitQName(name) ?? { prefix: "", local: name };
  return prefix === ""
    ? local
    : nameKey(environment.scopeAt(element, () => undefined).namespaces.get(prefix) ?? "", local);
}

/** The value of a variable, as it is defined or as `given`, converted to the type in its `as`. */
function definitionOf(variable: Variable, visible: Variables, environment: Environment, given?: string): Code {
  const { element, name, value } = variable;
  const scope = environment.scopeAt(element, visible);
  let code: Code;
  if (given !== undefined) code = constantCode([new Untyped(given)], "atomic");
  else if (value) code = environment.compile(value, visible);
  else if (element.name.uri === XSLT) return environment.stylesheet.valueOf(element, scope);
  else code = environment.stylesheet.content(element.children(), scope);
  const as = element.attributeNode("as");
  if (!as) return code;
  try {
    const type = resolveType(parseSequenceType(as.stringValue), scope);
    return sequenceCode(shapeOf(type), code.uses, (item, frame) =>
      convert(code.all(item, frame), type, `The value of $${name}`, "XTTE0570"),
    );
  } catch (thrown) {
    const error = asXPathError(thrown);
    environment.report(errorAt(as.place, error.code, error.message));
    return code;
  }
}

/** Says which variable failed, since the error shows up at the assertion that read it. */
function evaluate(name: string, { all }: Code, ...args: Parameters<Evaluator<Sequence>>): Sequence {
  try {
    return all(...args);
  } catch (error) {
    if (!(error instanceof XPathError) || error.message.startsWith("In $")) throw error;
    throw new XPathError(error.code, `In $${name}: ${error.message}`, undefined, error.qname);
  }
}

/** A variable of a rule. Its value is kept in the run, for as long as the rule fires on one item. */
export function ruleVariable(variable: Variable, slot: number, visible: Variables, environment: Environment): Code {
  const code = definitionOf(variable, visible, environment);
  if (code.constant) return code;
  return sequenceCode(code, Uses.Frame, (_, frame) => {
    const run = frame.run as ValidationRun;
    const known = run.values[slot];
    if (known) return known;
    const inner = new Frame(run, run.item);
    inner.position = run.position;
    inner.size = run.size;
    return (run.values[slot] = evaluate(variable.name, code, run.item, inner));
  });
}

/** The variables of the schema, of a phase or of a pattern. They are worked out from the document node, in any order. */
class Level {
  readonly declared = new Map<string, Variable>();
  private readonly codes = new Map<string, Code | undefined>();

  constructor(
    variables: readonly Variable[],
    private readonly outer: Variables,
    private readonly environment: Environment,
    private readonly given: Readonly<Record<string, string>> = {},
  ) {
    for (const variable of variables) {
      const key = keyOf(variable, environment);
      const first = this.declared.get(key)?.element.place;
      const text = `The variable $${variable.name} is already declared on line ${first?.line}. Rename or remove one.`;
      if (first) environment.report(errorAt(variable.element.place, "duplicate-variable", text));
      else this.declared.set(key, variable);
    }
  }

  readonly visible: Variables = (key) => this.own(key) ?? this.outer(key);

  own(key: string): Code | undefined {
    const variable = this.declared.get(key);
    if (!variable) return undefined;
    if (this.codes.has(key)) return this.codes.get(key) ?? this.circular(variable);
    this.codes.set(key, undefined);
    // In its own value, a variable's name means the one that it shadows.
    const visible: Variables = (other) => (other === key ? this.outer(other) : this.visible(other));
    const given = Object.hasOwn(this.given, variable.name) ? this.given[variable.name] : undefined;
    const code = onceARun(variable.name, definitionOf(variable, visible, this.environment, given));
    this.codes.set(key, code);
    return code;
  }

  private circular({ element, name }: Variable): Code {
    const text = `The variable $${name} depends on itself.`;
    this.environment.report(errorAt(element.place, "XTDE0640", text));
    return failing("XTDE0640", text);
  }
}

function onceARun(name: string, code: Code): Code {
  if (code.constant) return code;
  return sequenceCode(code, Uses.Run, (_, frame) => {
    const run = frame.run as ValidationRun;
    let value = run.memo.get(code) as Sequence | undefined;
    if (!value) run.memo.set(code, (value = evaluate(name, code, run.message, new Frame(run, run.message))));
    return value;
  });
}

/** All the variables outside rules. A name is sought in the pattern, the active phase, the schema, and other patterns. */
export class GlobalVariables {
  private readonly schema: Level;
  private readonly phases = new Map<Phase, Level>();
  private readonly patterns = new Map<Pattern, Level>();

  constructor(private readonly environment: Environment) {
    const { schema, stylesheet, options } = environment;
    const fromXslt = stylesheet.globals.map((element) => ({
      element,
      name: element.attribute("name")?.trim() ?? "",
      value: undefined,
    }));
    const own = new Set(schema.variables.map((variable) => keyOf(variable, environment)));
    const isHidden = (variable: Variable): boolean =>
      stylesheet.imported.has(variable.element) && own.has(keyOf(variable, environment));
    const variables = [...schema.variables, ...fromXslt.filter((variable) => !isHidden(variable))];
    this.schema = new Level(variables, (key) => this.ofPhase(key) ?? this.borrowed(key), environment, options.params);
    for (const phase of schema.phases) this.phases.set(phase, new Level(phase.variables, this.ofSchema, environment));
    for (const pattern of schema.patterns)
      this.patterns.set(pattern, new Level(pattern.variables, this.outsidePatterns, environment));
    const names = variables.map(({ name }) => name);
    for (const name of Object.keys(options.params ?? {}).filter((given) => !names.includes(given))) {
      const text = `The rules have no parameter or top-level variable "${name}".${didYouMean(name, names)}`;
      environment.report(errorAt(startOf(schema.element.place.file), "unknown-parameter", text));
    }
  }

  private readonly ofSchema: Variables = (key) => this.schema.own(key) ?? this.borrowed(key);

  readonly outsidePatterns: Variables = (key) => this.ofPhase(key, () => this.schema.own(key)) ?? this.ofSchema(key);

  inPhase(phase: Phase): Variables {
    return this.phases.get(phase)?.visible ?? this.outsidePatterns;
  }

  inPattern(pattern: Pattern): Variables {
    return this.patterns.get(pattern)?.visible ?? this.outsidePatterns;
  }

  /** Compiles those that nothing has used, for their problems. */
  finish(): void {
    for (const level of [this.schema, ...this.phases.values(), ...this.patterns.values()]) {
      for (const [key, variable] of level.declared) {
        level.own(key);
        if (level !== this.schema && this.schema.declared.has(key)) warnOfShadowing(variable, this.environment);
      }
    }
  }

  declares(key: string, pattern: Pattern): boolean {
    return this.schema.declared.has(key) || (this.patterns.get(pattern)?.declared.has(key) ?? false);
  }

  /** Which phase is active is known only when a message is validated. */
  private ofPhase(key: string, outer?: () => Code | undefined): Code | undefined {
    const choices = new Map<Phase | undefined, Code | undefined>();
    for (const [phase, level] of this.phases) if (level.declared.has(key)) choices.set(phase, level.own(key));
    if (choices.size === 0) return undefined;
    // With every pattern active, a variable that only one phase declares is still not in doubt.
    const otherwise = outer?.() ?? (choices.size === 1 ? [...choices.values()][0] : undefined);
    return sequenceCode(many("item"), Uses.Run, (item, frame) => {
      const code = choices.get((frame.run as ValidationRun).phase) ?? otherwise;
      return code
        ? code.all(item, frame)
        : fail("XPST0008", `The variable $${key} is declared only by phases that are not active.`);
    });
  }

  private borrowed(key: string): Code | undefined {
    const level = [...this.patterns.values()].find(({ declared }) => declared.has(key));
    const name = `$${level?.declared.get(key)?.name}`;
    const text = `${name} belongs to another pattern. That runs here, but not on every processor. Move its <let> up to the schema.`;
    if (level) this.environment.warnOnce(name, "foreign-variable", name, text);
    return level?.own(key);
  }
}

export function warnOfShadowing({ element, name }: Variable, { report }: Environment): void {
  const text = `$${name} hides another variable of that name. That runs here, but not on every processor. Rename one.`;
  report(warningAt(element.place, "shadowed-variable", text));
}
