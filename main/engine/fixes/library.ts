/** The fixes of a rule set. Each is compiled when it is first asked for, so validation pays nothing for them. */
import { type Problem, errorAt } from "../problem.js";
import type { Compilation } from "../schematron/compile.js";
import type { Variables } from "../schematron/environment.js";
import { type Parameters, expressionOf } from "../schematron/expression.js";
import type { CompiledRule, Program } from "../schematron/program.js";
import type { Assertion, Pattern } from "../schematron/schema.js";
import { tokensOf } from "../schematron/vocabulary.js";
import type { XNode } from "../tree/node.js";
import type { Code } from "../xpath/compile/code.js";
import { checkAttributes } from "../xslt/attributes.js";
import type { Program as XsltProgram } from "../xslt/site.js";
import { Catalogue, SQF, idOf, isSqf, sqfChildren } from "./catalogue.js";
import { Constructors, templatesFor } from "./constructor.js";
import { type Fix, FixCompiler, unknownFix } from "./fix.js";

/** A fix as one rule uses it. */
export interface Use {
  readonly element: XNode;
  readonly fix: Fix;
  /** Its group's. */
  readonly condition: Code | undefined;
  readonly problems: readonly Problem[];
  /** It and those that it calls. */
  readonly reached: ReadonlySet<XNode>;
}

export interface References {
  readonly uses: readonly Use[];
  readonly defaultId: string | undefined;
  readonly problems: readonly Problem[];
}

export class Library {
  private static readonly known = new WeakMap<Program, Library>();
  readonly catalogue: Catalogue;
  private readonly xslt: XsltProgram;
  private canRun = false;
  private readonly references = new Map<Assertion, References>();

  private constructor(compilation: Compilation, program: Program) {
    this.catalogue = new Catalogue(compilation, program.schema);
    this.xslt = templatesFor(compilation, program);
  }

  static of(compilation: Compilation, program: Program): Library {
    const library = Library.known.get(program) ?? new Library(compilation, program);
    Library.known.set(program, library);
    return library;
  }

  /** Compiles the rules' templates, which a fix needs in order to run but not to be checked. */
  readyToRun(): this {
    if (!this.canRun) this.xslt.templates.compile(this.xslt);
    this.canRun = true;
    return this;
  }

  /** The fixes that an assertion names, in its order. A group stands for its fixes. */
  referencesOf(assertion: Assertion, rule: CompiledRule, pattern: Pattern): References {
    const references = this.references.get(assertion) ?? this.resolve(assertion, rule, pattern);
    this.references.set(assertion, references);
    return references;
  }

  /** A fix that `isNamed` by an assertion gets no parameters, so it must need none. */
  use(element: XNode, variables: Variables, locals: readonly XNode[], isNamed: boolean, parameters?: Parameters): Use {
    const problems: Problem[] = [];
    const constructors = new Constructors(this.xslt, parameters, (problem) => problems.push(problem));
    const compiler = new FixCompiler(constructors, variables, locals, this.catalogue.globals);
    const fix = compiler.compile(element, isNamed ? new Map() : undefined);
    const condition =
      element.parent && isSqf(element.parent, "group") ? compiler.conditionOf(element.parent) : undefined;
    for (const reached of compiler.compiled) checkAttributes(reached, constructors.program.host);
    return { element, fix, condition, problems, reached: compiler.compiled };
  }

  private resolve({ element }: Assertion, rule: CompiledRule, { parameters }: Pattern): References {
    const problems: Problem[] = [];
    const locals = this.catalogue.localsOf(rule.rule);
    const visible = [...locals, ...this.catalogue.globals];
    const [list, preferred] = ["fix", "default-fix"].map((local) => element.attributeNode(local, SQF));
    const fixes = tokensOf(list && expressionOf(list, parameters).text).flatMap((id) => {
      const found = visible.find((other) => idOf(other) === id);
      if (!found) problems.push(errorAt((list ?? element).place, "unknown-fix", unknownFix(id, visible)));
      return !found ? [] : isSqf(found, "group") ? sqfChildren(found, "fix") : [found];
    });
    const defaultId = preferred && expressionOf(preferred, parameters).text.trim();
    if (preferred && fixes.every((fix) => idOf(fix) !== defaultId)) {
      const text = `The default fix "${defaultId}" is not among this assertion's fixes. Add it to sqf:fix.`;
      problems.push(errorAt(preferred.place, "unknown-fix", text));
    }
    const uses = [...new Set(fixes)].map((fix) => this.use(fix, rule.variables, locals, true, parameters));
    return { uses, defaultId, problems };
  }
}
