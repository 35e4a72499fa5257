/** What is kept of a message for a report on many: plain data, with no hold on the message's tree. */
import type { Place, Problem } from "../engine/problem.js";
import type { Finding, Severity } from "../engine/schematron/finding.js";
import type { Outcome } from "../engine/schematron/validate.js";
import { Kind, type XNode } from "../engine/tree/node.js";
import type { Source } from "../engine/tree/source.js";
import { normalizeSpace } from "../engine/xpath/values/cast.js";

export interface ReportedFinding extends Finding {
  /** The assertion's id. One without an id gets a name that lasts for as long as its test and its text do. */
  readonly assertion: string;
  /** The assertion's text as it is written, with `…` for each value that is filled in. */
  readonly wording: string;
  /** Just past the end of `node`. */
  readonly end: Pick<Place, "line" | "column">;
  /** The node's first line, cut to a width. */
  readonly excerpt: readonly [before: string, marked: string, after: string];
}

export interface Verdict {
  readonly file: string;
  /** `unevaluated`: some expression failed, so the findings may be incomplete. */
  readonly status: "valid" | "invalid" | "unevaluated" | "unreadable";
  /** In the order of the text. */
  readonly findings: readonly ReportedFinding[];
  /** Why the message is unreadable; otherwise the contexts that could not be evaluated. */
  readonly problems: readonly Problem[];
  readonly rulesFired: number;
  readonly milliseconds: number;
}

/** One rule set's verdicts on many messages. */
export interface Batch {
  readonly rules: string;
  readonly title: string | undefined;
  readonly phase: string;
  readonly verdicts: readonly Verdict[];
  /** The messages that a cancelled run did not reach. */
  readonly skipped: readonly string[];
  readonly started: Date;
  /** Rulewright's. */
  readonly version: string;
  /** A file's path from the report's base folder, with `/` between the names; or its own path, if it lies elsewhere. */
  readonly shown: (file: string) => string;
}

const MARGIN = 60;
const WIDTH = 160;

function excerptOf(source: Source | undefined, { line, column, from, to }: Place): ReportedFinding["excerpt"] {
  const text = source?.line(line) ?? "";
  const start = column - 1;
  const end = start + Math.min(to - from, WIDTH);
  return [
    start > MARGIN ? text.slice(start - MARGIN, start).replace(/^\s*/, "…") : text.slice(0, start).trimStart(),
    text.slice(start, end),
    text.slice(end, end + MARGIN) + (text.length > end + MARGIN ? "…" : ""),
  ];
}

const written = (node: XNode): string =>
  node.kind === Kind.Text
    ? node.stringValue
    : node.kind === Kind.Element && /^(value-of|name)$/.test(node.name.local)
      ? "…"
      : node.children().map(written).join("");

/** FNV-1a. */
function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

/** The texts that the findings of an outcome can be in, by file. */
export function sourcesOf({ run, patterns }: Outcome): Map<string | undefined, Source | undefined> {
  const roots = [run.message, ...patterns.flatMap(({ passes }) => passes.map(({ root }) => root))];
  return new Map(roots.map((root) => [root?.tree.source?.file, root?.tree.source]));
}

const XSD_WORDING = "A message must be valid against the XSD.";

/** Its strings may be slices that keep the message's whole text alive, so clone a verdict that is to be kept. */
export function verdictOn(file: string, outcome: Outcome, milliseconds: number): Verdict {
  const results = outcome.patterns.flatMap(({ passes }) => passes.flatMap((pass) => pass.results));
  const texts = new Map(results.map(({ finding, text }) => [finding, text]));
  const sources = sourcesOf(outcome);
  const findings = outcome.findings
    .map((finding): ReportedFinding => {
      const text = texts.get(finding);
      const { id, rule, pattern, kind, test, node } = finding;
      const source = sources.get(node.file);
      const wording = text ? normalizeSpace(written(text.element)) : kind === "xsd" ? XSD_WORDING : "";
      const { line, column } = source?.place(node.to) ?? node;
      const assertion = id || `${rule ?? pattern ?? kind}-${digest(`${test} ${wording}`)}`;
      return { ...finding, assertion, wording, end: { line, column }, excerpt: excerptOf(source, node) };
    })
    .sort((a, b) => a.node.file.localeCompare(b.node.file) || a.node.from - b.node.from);
  const status = findings.some(({ kind }) => kind === "error") ? "unevaluated" : outcome.valid ? "valid" : "invalid";
  return { file, status, findings, problems: outcome.warnings, rulesFired: outcome.rulesFired, milliseconds };
}

export const unreadable = (file: string, problems: readonly Problem[]): Verdict => ({
  file,
  status: "unreadable",
  findings: [],
  problems,
  rulesFired: 0,
  milliseconds: 0,
});

export const SEVERITIES: readonly Severity[] = ["fatal", "error", "warning", "info"];

export const isFailure = ({ severity }: Finding): boolean => severity === "fatal" || severity === "error";

/** What a finding says, which is never empty. */
export const sentenceOf = ({ kind, text, test }: Finding): string =>
  kind === "error" ? `Could not be evaluated. ${text}` : text || `The ${kind} ${test} has no text.`;

export const NO_RULE_FIRED = "No rule matched anything in this message. Check the namespaces and the phase.";
