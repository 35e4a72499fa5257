/** Evaluates an expression as if it stood at some place in the rules. This is the calculator's engine. */
import type { XNode } from "../tree/node.js";
import { Frame } from "../xpath/compile/code.js";
import { asXPathError, compileExpression } from "../xpath/compile/compile.js";
import type { Scope } from "../xpath/compile/scope.js";
import type { XPathError } from "../xpath/error.js";
import { STANDARD_PREFIXES } from "../xpath/namespaces.js";
import type { Sequence } from "../xpath/values/item.js";
import { Files, type Reader } from "../files.js";
import { Matcher, contextsOf, nodeOf } from "./matching.js";
import type { CompiledPattern, CompiledRule, Program } from "./program.js";
import { LookUpFiles, ValidationRun } from "./validation-run.js";

export interface OpenScope {
  readonly namespaces: ReadonlyMap<string, string>;
  /** The message's nodes that the rule's context matches, whether or not an earlier rule takes them. */
  contexts(): XNode[];
  /** Throws an `XPathError`, whose span lies in the expression. */
  evaluate(expression: string, node: XNode | undefined): Sequence;
}

/** For an expression that has no rules around it. */
export interface Surroundings {
  readonly read?: Reader;
  readonly baseUri?: string;
}

const refuseFiles: Reader = () => {
  throw new Error("open some rules first");
};

/** `element` is any node of the rules. Without rules, the prefixes are those of the message's root element. */
export function openScope(
  program: Program | undefined,
  element: XNode | undefined,
  message: XNode | undefined,
  surroundings: Surroundings = {},
): OpenScope {
  const [pattern, rule] = program && element ? locate(program, element) : [];
  const run = new ValidationRun(
    message,
    program?.lookUps ?? new LookUpFiles(new Files(surroundings.read ?? refuseFiles), ""),
  );
  run.phase = program?.schema.phases.find(({ id }) => id === program.schema.defaultPhase);
  const scope: Scope = program
    ? program.environment.scopeAt(
        rule?.rule.element ?? program.schema.element,
        rule?.variables ?? (pattern ? program.globals.inPattern(pattern.pattern) : program.globals.outsidePatterns),
      )
    : {
        namespaces: new Map([...STANDARD_PREFIXES, ...(message?.elements()[0]?.namespaces() ?? [])]),
        baseUri: surroundings.baseUri,
        xpath1: false,
      };

  const attempt = (expression: string, node: XNode | undefined, plain: boolean): Sequence => {
    // What is typed here should not pile up among the rules' own expressions.
    const own = { ...scope, shared: undefined, plain };
    const code = program ? program.environment.compileText(expression, own) : compileExpression(expression, own);
    run.item = node;
    run.values = [];
    return code.all(node, new Frame(run, node));
  };
  return {
    namespaces: scope.namespaces,
    contexts() {
      if (!program || !rule || !message) return [];
      const { tree } = message;
      return new Matcher(program, tree, new Frame(run), () => undefined)
        .firings(contextsOf([rule]), false)
        .map((firing) => tree.node(nodeOf(firing, [rule])));
    },
    evaluate(expression, node) {
      let error: XPathError;
      try {
        return attempt(expression, node, false);
      } catch (thrown) {
        error = asXPathError(thrown);
      }
      try {
        if (!error.span) attempt(expression, node, true);
      } catch (thrown) {
        error = asXPathError(thrown);
      }
      throw error;
    },
  };
}

/** The first rule that the node is part of. An abstract item belongs to its first use, and a `param` to the rule that reads it. */
function locate({ patterns }: Program, node: XNode): [CompiledPattern?, CompiledRule?] {
  for (let element: XNode | undefined = node; element; element = element.parent) {
    const isIt = (other: XNode | undefined): boolean => other === element;
    for (const pattern of patterns) {
      const rule = pattern.rules.find(({ rule: { element: own, context, body } }) => {
        const expressions = [context, ...body.map((item) => ("test" in item ? item.test : item.value))];
        return (
          isIt(own) ||
          expressions.some((expression) => expression?.pieces.some(({ attribute }) => isIt(attribute.parent))) ||
          body.some((item) => isIt(item.element) || isIt(item.element.parent))
        );
      });
      if (rule || isIt(pattern.pattern.element)) return [pattern, rule];
    }
  }
  return [];
}
