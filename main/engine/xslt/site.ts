/** The state of compiling one function, template or variable, at one place in it. */
import { joinTexts } from "../guard.js";
import { type Place, ProblemError, errorAt, refuse } from "../problem.js";
import type { Name } from "../tree/names.js";
import { Kind, type XNode } from "../tree/node.js";
import { placeInValue } from "../tree/value-place.js";
import { type Code, type Evaluator, many, sequenceCode } from "../xpath/compile/code.js";
import { compileExpression } from "../xpath/compile/compile.js";
import { text1 } from "../xpath/compile/operands.js";
import { compilePattern } from "../xpath/compile/pattern.js";
import { type Scope, resolveType } from "../xpath/compile/scope.js";
import { XPathError, fail } from "../xpath/error.js";
import { nameKey } from "../xpath/namespaces.js";
import { parseSequenceType } from "../xpath/syntax/parse.js";
import type { SequenceType } from "../xpath/values/sequence-type.js";
import type { XsltHost } from "./host.js";
import { ANY_USE, type Instruction, always } from "./instruction.js";
import type { Pattern } from "./matching.js";
import { Output, Wanted } from "./output.js";
import { inheritedValues, parseName, required, whereIs } from "./syntax.js";
import { type TailCalls, compileFinal, isFinalSelect } from "./tail-calls.js";
import type { Templates } from "./templates.js";
import { splitValueTemplate } from "./value-template.js";

/** What all the sites of a stylesheet share. */
export interface Program {
  readonly host: XsltHost;
  readonly templates: Templates;
  /** Applies `use-when`. */
  readonly isUsed: (element: XNode) => boolean;
  /** Compiles a sequence constructor. */
  readonly body: (nodes: readonly XNode[], site: Site) => Instruction;
}

export type InstructionCompiler = (element: XNode, site: Site) => Instruction;

export const failingCode = (code: string, text: string): Code =>
  sequenceCode(many("item"), ANY_USE, () => fail(code, text));

export class Site {
  constructor(
    readonly program: Program,
    /** Finds the variables in scope. Without it, they are the global ones. */
    private readonly variable?: Scope["variable"],
    private readonly tailCalls?: TailCalls,
    /** The first of a frame's locals is its state. */
    private readonly slots = { count: 1 },
    private readonly locals: ReadonlyMap<string, Code> = new Map(),
  ) {}

  /** Reserves one of the frame's locals. */
  reserve(): number {
    return this.slots.count++;
  }

  /** The site of what sees this variable. */
  binding(key: string, code: Code): Site {
    return new Site(this.program, this.variable, this.tailCalls, this.slots, new Map(this.locals).set(key, code));
  }

  body(nodes: readonly XNode[]): Instruction {
    return this.program.body(nodes, this);
  }

  /** For an element, or for its attribute or text. */
  scopeAt(node: XNode): Scope {
    const element = node.kind === Kind.Element ? node : (node.parent ?? node);
    const scope = this.program.host.scopeAt(element);
    const uri = inheritedValues(element, "xpath-default-namespace").at(0);
    const outer = this.variable ?? scope.variable;
    const version = inheritedValues(element, "version").at(0);
    const xpath1 = version === undefined ? scope.xpath1 : Number(version) < 2;
    return {
      ...scope,
      xpath1,
      shared: xpath1 === scope.xpath1 && uri === undefined ? scope.shared : undefined,
      namespaces: uri === undefined ? scope.namespaces : new Map(scope.namespaces).set("", uri),
      variable: (key) => this.locals.get(key) ?? outer?.(key),
      // A span in one of these expressions would be taken for a span in the expression that called it.
      plain: false,
    };
  }

  /** Reports what is wrong with `node`, and goes on with what `instead` makes of code that raises the error. */
  attempt<T>(node: XNode, compile: () => T, instead: (failing: Code) => T, offset = 0): T {
    try {
      return compile();
    } catch (error) {
      if (!(error instanceof XPathError || error instanceof ProblemError)) throw error;
      const problem =
        error instanceof XPathError
          ? errorAt(placeOf(error, node, offset), error.code, error.message)
          : error.problems[0];
      this.program.host.report(problem);
      return instead(failingCode(problem.code, `${problem.text} See ${whereIs(node)}.`));
    }
  }

  expression(node: XNode, text = node.stringValue, offset = 0): Code {
    const { tailCalls } = this;
    const scope = this.scopeAt(node);
    const compile = (): Code =>
      tailCalls && isFinalSelect(node) ? compileFinal(text, scope, tailCalls) : compileExpression(text, scope);
    return this.attempt(node, compile, (failing) => failing, offset);
  }

  optional(element: XNode, local: string): Code | undefined {
    const attribute = element.attributeNode(local);
    return attribute && this.expression(attribute);
  }

  required(element: XNode, local: string): Code {
    return this.expression(required(element, local));
  }

  /** A faulty pattern matches nothing. */
  pattern(attribute: XNode): Pattern {
    const [text, scope] = [attribute.stringValue, this.scopeAt(attribute)];
    const compile = (): Pattern => {
      const alternatives = compilePattern(text, scope);
      if (alternatives.length > 1 || !/^\s*\.\s*(?:\[[^]*\]\s*)?$/.test(text)) return alternatives;
      return [{ ...alternatives[0], filter: compileExpression(text, scope).first }];
    };
    return this.attempt(attribute, compile, () => []);
  }

  valueTemplate(node: XNode, text = node.stringValue): Evaluator<string> {
    const split = (): Evaluator<string>[] =>
      splitValueTemplate(text).map((part) => {
        if (typeof part === "string") return always(part);
        const code = this.expression(node, text.slice(part.from, part.to), part.from);
        if (this.scopeAt(node).xpath1) return (item, frame) => text1(code.first(item, frame));
        return (item, frame) => {
          const out = new Output(Wanted.Strings);
          out.sequence(code.all(item, frame));
          return out.joined(" ");
        };
      });
    const parts = this.attempt(node, split, (failing) => [(item, frame) => text1(failing.first(item, frame))]);
    return parts.length === 1
      ? parts[0]
      : (item, frame) =>
          joinTexts(
            parts.map((part) => part(item, frame)),
            "",
          );
  }

  /** An attribute that is a value template, and may be left out. */
  setting<T extends string | undefined>(element: XNode, local: string, otherwise: T): Evaluator<string | T> {
    const attribute = element.attributeNode(local);
    return attribute ? this.valueTemplate(attribute) : always(otherwise);
  }

  name(attribute: XNode, text = attribute.stringValue): Name {
    return (
      parseName(text, this.scopeAt(attribute).namespaces) ??
      refuse(attribute.place, "XTSE0280", `"${text}" is not a name, or its prefix is not declared.`)
    );
  }

  /** The same, as a `nameKey`. */
  key(attribute: XNode, text?: string): string {
    const { uri, local } = this.name(attribute, text);
    return nameKey(uri, local);
  }

  /** What `as` declares. */
  type(element: XNode): SequenceType | undefined {
    const as = element.attributeNode("as");
    if (!as) return undefined;
    const compile = (): SequenceType => resolveType(parseSequenceType(as.stringValue), this.scopeAt(as));
    return this.attempt<SequenceType | undefined>(as, compile, () => undefined);
  }
}

function placeOf({ span }: XPathError, node: XNode, offset: number): Place {
  return span && node.kind === Kind.Attribute ? placeInValue(node, offset + span.from, offset + span.to) : node.place;
}
