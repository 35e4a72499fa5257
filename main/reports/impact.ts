/** The differences that two versions of the rules make to a message, for people and as JSON Lines. */
import { type Problem, describeProblem } from "../engine/problem.js";
import type { Finding } from "../engine/schematron/finding.js";
import { type Style, counted, jsonLine, paint, printable, printableName } from "./style.js";
import { type ReportedFinding, type Verdict, sentenceOf } from "./verdict.js";

export interface Change {
  readonly change: "appeared" | "disappeared" | "changed";
  /** From the new rules, unless it has disappeared. */
  readonly finding: ReportedFinding;
  /** For `changed`: the old rules' finding, and what is different now. */
  readonly was?: ReportedFinding;
  readonly aspects?: readonly ("severity" | "text" | "id")[];
}

export interface Impact {
  readonly before: Verdict;
  readonly after: Verdict;
  /** What the message has become, if it was the opposite. */
  readonly flip: "valid" | "invalid" | null;
  /** In the order of the message's text. */
  readonly changes: readonly Change[];
}

const MARKS = { appeared: "+", disappeared: "-", changed: "~" } as const;

function described(finding: Finding, style: Style): string {
  const { id, severity } = finding;
  const text = sentenceOf(finding);
  const tag = id === null || text.includes(`[${id}]`) ? "" : ` [${id}]`;
  return `${paint(style, severity, `${severity}:`)} ${printable(text + tag)}`;
}

/** Nothing, if nothing differs. */
export function impactText(file: string, { before, after, flip, changes }: Impact, style: Style): string {
  if (changes.length === 0) return "";
  const verdict = flip
    ? paint(style, flip === "valid" ? "good" : "error", `was ${flip === "valid" ? "invalid" : "valid"}, now ${flip}`)
    : `still ${before.status === "valid" && after.status === "valid" ? "valid" : "invalid"}`;
  const lines = changes.map(({ change, finding, was }) => {
    const { node } = finding;
    const place = printableName(`${style.shown(node.file)}:${node.line}:${node.column}:`);
    const earlier = was ? `    ${paint(style, "faint", "was")} ${described(was, style)}\n` : "";
    return `  ${paint(style, "strong", MARKS[change])} ${place} ${described(finding, style)}\n${earlier}`;
  });
  return `${paint(style, "strong", `${printableName(file)}:`)} ${verdict}\n${lines.join("")}\n`;
}

/** A finding as `validate` prints it. */
function published(finding: ReportedFinding): Finding {
  const { assertion: _assertion, wording: _wording, end: _end, excerpt: _excerpt, ...rest } = finding;
  return rest;
}

export function impactJsonLine(file: string, { before, after, flip, changes }: Impact): string {
  const those = (wanted: Change["change"]): Change[] => changes.filter(({ change }) => change === wanted);
  return jsonLine({
    file,
    before: before.status,
    after: after.status,
    flipped: flip !== null,
    appeared: those("appeared").map(({ finding }) => published(finding)),
    disappeared: those("disappeared").map(({ finding }) => published(finding)),
    changed: those("changed").map(({ finding, was, aspects }) => ({
      aspects,
      before: was && published(was),
      after: published(finding),
    })),
  });
}

export function uncomparedJsonLine(file: string, problems: readonly Problem[]): string {
  const error = problems.map(describeProblem).join("\n");
  return jsonLine({ file, error, flipped: false, appeared: [], disappeared: [], changed: [] });
}

/** The totals of a comparison. It keeps nothing of the messages. */
export class ImpactTotals {
  private readonly findings = { appeared: 0, disappeared: 0, changed: 0 };
  private readonly flips = { valid: 0, invalid: 0 };
  private compared = 0;
  private differing = 0;
  unreadable = 0;

  get differs(): boolean {
    return this.differing > 0;
  }

  add({ flip, changes }: Impact): void {
    this.compared++;
    if (changes.length > 0) this.differing++;
    if (flip) this.flips[flip]++;
    for (const { change } of changes) this.findings[change]++;
  }

  text(): string {
    const { findings, flips, differing, unreadable } = this;
    const messages = counted(this.compared, "message");
    const rest = unreadable > 0 ? ` ${counted(unreadable, "message")} could not be compared.` : "";
    if (!this.differs) return `No differences in ${messages}.${rest}\n`;
    return (
      `Findings: ${findings.appeared} appeared, ${findings.disappeared} disappeared, ${findings.changed} changed.\n` +
      `Differences in ${differing} of ${messages}: ${flips.invalid} now invalid, ${flips.valid} now valid.${rest}\n`
    );
  }
}
