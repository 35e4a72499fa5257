/** The execute stage: what each rule proposes, having seen only the original message. */
import type { Change } from "../fixes/changes.js";
import { Fixer, type QuickFix } from "../fixes/fixes.js";
import { type Problem, ProblemError, errorAt, refuse } from "../problem.js";
import type { Compilation } from "../schematron/compile.js";
import type { Finding } from "../schematron/finding.js";
import type { CompiledAssertion, Program } from "../schematron/program.js";
import type { Result } from "../schematron/result.js";
import type { Outcome } from "../schematron/validate.js";
import { ANNOTATIONS, isGenerated, tokensOf } from "../schematron/vocabulary.js";
import type { XNode } from "../tree/node.js";
import { withHints } from "./hints.js";
import type { Action } from "./revision.js";

const ACTIONS: readonly Action[] = ["set", "add", "remove"];

/** One fix of one finding. */
export interface Proposal {
  readonly action: Action;
  readonly rule: string | null;
  readonly finding: Finding;
  readonly changes: readonly Change[];
  /** The name of the element that an `add` adds to a collection. The new elements around it are its ancestors. */
  readonly item: string | undefined;
  /** Lists of the names of siblings, in the order that the model wants. */
  readonly orders: readonly (readonly string[])[];
}

const annotation = (element: XNode, local: string): string | undefined => element.attribute(local, ANNOTATIONS)?.trim();

export function kindOf(compiled: CompiledAssertion | undefined): "print" | "revision" | undefined {
  const kind = compiled && annotation(compiled.assertion.element, "kind");
  return kind === "print" || kind === "revision" ? kind : undefined;
}

export const hasActions = ({ patterns }: Program): boolean =>
  patterns.some(({ rules }) => rules.some(({ assertions }) => assertions.some(kindOf)));

/** A generated rule goes by the id of its pattern, which is the one that its author sees. */
export function ruleIdOf({ finding: { id, rule, pattern }, occasion }: Result): string | null {
  return (isGenerated(occasion.pattern) ? pattern : null) ?? id ?? rule ?? pattern;
}

function proposalOf(fix: QuickFix, finding: Finding, rule: string | null, message: XNode): Proposal[] {
  const { element, offer } = fix;
  const written = annotation(element, "action");
  // The report may offer ordinary quick fixes too.
  if (written === undefined) return [];
  const wrong = (text: string): never => refuse(element.place, "invalid-action", text);
  const action = ACTIONS.find((one) => one === written) ?? wrong(`An action is set, add or remove, not "${written}".`);
  if (offer.entries.length > 0) wrong("An action cannot ask the user. Remove its user entry, or its rw:action.");
  const changes = withHints(element, fix.changes());
  if (changes.some(({ anchor }) => anchor.tree !== message.tree))
    wrong("This action changes a node that is not in the message.");
  const orders = annotation(element, "order")?.split("/").map(tokensOf) ?? [];
  return [{ action, rule, finding, changes, item: annotation(element, "item"), orders }];
}

export interface Execution {
  readonly proposals: readonly Proposal[];
  /** One for each action that could not be worked out. */
  readonly problems: readonly Problem[];
}

export function execute(
  compilation: Compilation,
  message: XNode,
  outcome: Outcome,
  results: readonly Result[],
): Execution {
  const problems = new Map<string, Problem>();
  const proposals = results.flatMap((result) => {
    const { finding, assertion, occasion } = result;
    const isRevision = (one: CompiledAssertion): boolean => kindOf(one) === "revision";
    if (!(assertion ? isRevision(assertion) : occasion.rule?.assertions.some(isRevision))) return [];
    try {
      if (finding.kind === "error") {
        const text = `This could not be evaluated on line ${finding.line} of the message. ${finding.text}`;
        throw new ProblemError([errorAt(finding.source, finding.code ?? "", text)]);
      }
      const fixer = Fixer.of(compilation, message, outcome);
      const mistakes = fixer.problemsOf(finding);
      if (mistakes.length > 0) throw new ProblemError(mistakes);
      const fixes = fixer.fixesOf(finding);
      const own = fixes.flatMap((fix) => proposalOf(fix, finding, ruleIdOf(result), message));
      if (own.length === 0 && fixes.length > 0)
        refuse(finding.source, "invalid-action", 'No fix of this revision is an action. Give one rw:action="set".');
      return own;
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      for (const problem of error.problems) {
        const key = `${problem.file} ${problem.from}`;
        if (!problems.has(key)) problems.set(key, problem);
      }
      return [];
    }
  });
  return { proposals, problems: [...problems.values()] };
}
