/** What a change to the rules does to a message's findings. */
import type { Place } from "../engine/problem.js";
import { phaseName } from "../engine/schematron/phases.js";
import type { Program } from "../engine/schematron/program.js";
import { type ValidateOptions, validate } from "../engine/schematron/validate.js";
import type { XNode } from "../engine/tree/node.js";
import { normalizeSpace } from "../engine/xpath/values/cast.js";
import type { Change, Impact } from "../reports/impact.js";
import { type ReportedFinding, verdictOn } from "../reports/verdict.js";

/** A finding, with what is known of the assertion that made it. */
interface Candidate {
  readonly finding: ReportedFinding;
  /** The assertion's id, or else its test and its text. Lines and positions play no part, since edits move them. */
  readonly identity: string;
  /** Whether the other rules lack this assertion, so that it may stand there in another form. */
  readonly edited: boolean;
}

/** One way of recognising a finding in the other run. Findings with the same key, on the same node, are a pair. */
interface Likeness {
  readonly key: (candidate: Candidate) => string | false;
  readonly allows?: (before: ReportedFinding, after: ReportedFinding) => boolean;
}

const lacksId: Likeness["allows"] = (before, after) => before.id === null || after.id === null;

/** The surest first. An assertion may fire twice on a node, so equal findings are paired before those that differ. */
const LIKENESSES: readonly Likeness[] = [
  { key: ({ identity, finding }) => `${identity}\0${finding.text}\0${finding.severity}` },
  { key: ({ identity, finding }) => `${identity}\0${finding.text}` },
  { key: ({ identity }) => identity },
  { key: ({ edited, finding }) => edited && `${normalizeSpace(finding.test)}\0${finding.text}` },
  { key: ({ edited, finding }) => edited && `${finding.kind}\0${normalizeSpace(finding.test)}` },
  { key: ({ edited, finding }) => edited && finding.text, allows: lacksId },
  { key: ({ edited, finding }) => edited && finding.wording, allows: lacksId },
];

const ASPECTS = ["severity", "text", "id"] as const;

/** An abstract pattern gives one element a test for each of its uses. */
const siteOf = ({ file, from }: Place, test: string): string => `${file}\0${from}\0${test}`;

/** The assertions of one version of the rules. */
class Inventory {
  private readonly identities = new Map<string, string>();
  private readonly counts = new Map<string, number>();

  constructor(readonly program: Program) {
    const assertions = program.patterns.flatMap(({ rules }) => rules.flatMap((rule) => rule.assertions));
    for (const { assertion } of assertions) {
      const { id, test, element } = assertion;
      const identity = id || `${normalizeSpace(test.text)}\0${normalizeSpace(element.stringValue)}`;
      this.identities.set(siteOf(element.place, test.text), identity);
      this.counts.set(identity, this.count(identity) + 1);
    }
  }

  candidate(finding: ReportedFinding, other: Inventory): Candidate {
    // What is not listed is an error in an expression of a rule or a pattern.
    const identity = this.identities.get(siteOf(finding.source, finding.test)) ?? normalizeSpace(finding.test);
    return { finding, identity, edited: other.count(identity) < Math.max(1, this.count(identity)) };
  }

  private count(identity: string): number {
    return this.counts.get(identity) ?? 0;
  }
}

function changesBetween(before: readonly Candidate[], after: readonly Candidate[]): Change[] {
  const [gone, fresh] = [new Set(before), new Set(after)];
  const changes: Change[] = [];
  for (const { key, allows } of LIKENESSES) {
    const keyOf = (candidate: Candidate): string | undefined => {
      const { kind, node, location } = candidate.finding;
      const own = key(candidate);
      return own ? `${kind === "error"}\0${node.file}\0${location}\0${own}` : undefined;
    };
    const waiting = new Map<string | undefined, Set<Candidate>>();
    for (const candidate of gone) {
      const name = keyOf(candidate);
      if (name !== undefined) waiting.set(name, (waiting.get(name) ?? new Set<Candidate>()).add(candidate));
    }
    for (const candidate of fresh) {
      const { finding } = candidate;
      const alike = waiting.get(keyOf(candidate));
      for (const partner of alike ?? []) {
        if (allows?.(partner.finding, finding) === false) continue;
        alike?.delete(partner);
        gone.delete(partner);
        fresh.delete(candidate);
        const aspects = ASPECTS.filter((aspect) => partner.finding[aspect] !== finding[aspect]);
        if (aspects.length > 0) changes.push({ change: "changed", finding, was: partner.finding, aspects });
        break;
      }
    }
  }
  for (const { finding } of gone) changes.push({ change: "disappeared", finding });
  for (const { finding } of fresh) changes.push({ change: "appeared", finding });
  return changes.sort(
    ({ finding: { node: a } }, { finding: { node: b } }) => a.file.localeCompare(b.file) || a.from - b.from,
  );
}

/** Two versions of a rule set, ready for any number of messages. */
export class Comparison {
  private readonly before: Inventory;
  private readonly after: Inventory;

  /** Without a phase, each version runs its own default. Throws a `ProblemError` if either lacks the phase. */
  constructor(
    before: Program,
    after: Program,
    private readonly phase?: string,
  ) {
    for (const program of [before, after]) phaseName(program, phase);
    this.before = new Inventory(before);
    this.after = new Inventory(after);
  }

  /** Runs both versions on the one tree. Throws a `ProblemError` if a phase cannot be chosen. */
  of(file: string, message: XNode, onProgress?: ValidateOptions["onProgress"]): Impact {
    const [before, after] = [this.before, this.after].map((own, at) => {
      const outcome = validate(own.program, message, {
        phase: this.phase,
        onProgress: onProgress && ((fraction) => onProgress((at + fraction) / 2)),
      });
      const other = own === this.before ? this.after : this.before;
      const verdict = verdictOn(file, outcome, 0);
      return { verdict, valid: outcome.valid, candidates: verdict.findings.map((each) => own.candidate(each, other)) };
    });
    return {
      before: before.verdict,
      after: after.verdict,
      flip: before.valid === after.valid ? null : after.valid ? "valid" : "invalid",
      changes: changesBetween(before.candidates, after.candidates),
    };
  }
}
