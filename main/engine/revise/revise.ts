/** Runs the actions of compiled rules: every rule proposes revisions of the original message, and they are made together. */
import { editsFor } from "../fixes/edits.js";
import { type TextEdit, applyEdits } from "../fixes/text-edit.js";
import { guarded } from "../guard.js";
import { type Problem, ProblemError } from "../problem.js";
import type { Compilation } from "../schematron/compile.js";
import { resultsOf } from "../schematron/explain/explainer.js";
import type { Finding } from "../schematron/finding.js";
import type { Outcome } from "../schematron/validate.js";
import type { XNode } from "../tree/node.js";
import { Layout } from "./layout.js";
import { Merger } from "./merge.js";
import { execute, kindOf, ruleIdOf } from "./proposals.js";
import type { Conflict, PrintedLine, Revision } from "./revision.js";

export interface Revised {
  /** The revised message. It is `null` if there is a conflict or a problem, since nothing is half revised. */
  readonly text: string | null;
  /** Those that lead from the message's text to `text`. */
  readonly edits: readonly TextEdit[];
  /** By pattern, then in document order. Those that agree are all listed, and made once. */
  readonly revisions: readonly Revision[];
  readonly printed: readonly PrintedLine[];
  readonly conflicts: readonly Conflict[];
  /** The actions that could not be worked out, or that the message cannot take. */
  readonly problems: readonly Problem[];
  /** The findings that are neither revisions nor printed lines. */
  readonly findings: readonly Finding[];
  /** The finding that each revision and each line came from. */
  readonly origins: ReadonlyMap<Revision | PrintedLine, Finding>;
}

/** `outcome` is that of these rules on this message. Throws a `ProblemError` only at a limit. */
export const revise = (compilation: Compilation, message: XNode, outcome: Outcome): Revised =>
  guarded(
    () => ({ name: "Revising", place: message.place }),
    () => revised(compilation, message, outcome),
  );

function revised(compilation: Compilation, message: XNode, outcome: Outcome): Revised {
  const results = resultsOf(outcome);
  const { proposals, problems: failures } = execute(compilation, message, outcome, results);
  const problems = [...failures];
  const attempt = <T>(work: () => T, rule?: string | null): T | undefined => {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      const lead = `The revisions${rule ? ` of ${rule}` : ""} cannot be made.`;
      problems.push(...error.problems.map((problem) => ({ ...problem, text: `${lead} ${problem.text}` })));
      return undefined;
    }
  };
  const merger = new Merger(message);
  for (const proposal of proposals) attempt(() => merger.take(proposal), proposal.rule);
  const conflicts = merger.conflicts();
  const edits = conflicts.length + problems.length > 0 ? undefined : attempt(() => editsOf(message, merger));

  const origins = new Map<Revision | PrintedLine, Finding>(merger.revisions);
  const printed: PrintedLine[] = [];
  const findings: Finding[] = [];
  for (const result of results) {
    const { finding } = result;
    const kind = finding.kind === "error" ? undefined : kindOf(result.assertion);
    if (!kind) findings.push(finding);
    if (kind !== "print") continue;
    const line = { text: finding.text, rule: ruleIdOf(result), source: finding.source };
    printed.push(line);
    origins.set(line, finding);
  }
  const text = edits ? applyEdits(message.tree.source?.text ?? "", edits) : null;
  const revisions = [...merger.revisions.keys()];
  return { text, edits: edits ?? [], revisions, printed, conflicts, problems, findings, origins };
}

function editsOf(message: XNode, { changes, broods }: Merger): TextEdit[] {
  if (changes.length + broods.size === 0) return [];
  const layout = new Layout(message);
  const all = [
    ...changes.flatMap((change) => layout.tidied(change)),
    ...[...broods].flatMap(([parent, brood]) => layout.additions(parent, brood)),
  ];
  return editsFor(message, all, { laysOutJson: true });
}
