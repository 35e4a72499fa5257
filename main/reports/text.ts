/** Findings for people, in the manner of a compiler's errors. */
import type { Place } from "../engine/problem.js";
import { Explainer } from "../engine/schematron/explain/explainer.js";
import type { Finding, Severity } from "../engine/schematron/finding.js";
import type { Outcome } from "../engine/schematron/validate.js";
import type { Source } from "../engine/tree/source.js";
import { explanationText } from "./explanation.js";
import { type Style, counted, paint, printable, printableName } from "./style.js";
import { sourcesOf } from "./verdict.js";

const WIDTH = 110;
const LEAD = 30;

/** The line of a place, cut to a width, with carets under the place. */
export function excerpt(source: Source, { line, column, from, to }: Place, style: Style, tone: Severity): string {
  const whole = source.line(line);
  const indent = Math.min(whole.length - whole.trimStart().length, column - 1);
  const start = column - 1 - indent > WIDTH - LEAD ? column - 1 - LEAD : indent;
  const [before, after] = [start > indent ? "…" : "", whole.length > start + WIDTH ? "…" : ""];
  const text = printable(whole.slice(start, start + WIDTH).replaceAll("\t", " "));
  const offset = column - 1 - start;
  const carets = "^".repeat(Math.max(1, Math.min(to - from, text.length - offset)));
  const gutter = (label: string): string => paint(style, "faint", `${label.padStart(6)} |`);
  return `${gutter(String(line))} ${before}${text}${after}\n${gutter("")} ${" ".repeat(offset + before.length)}${paint(style, tone, carets)}\n`;
}

function findingText(finding: Finding, source: Source | undefined, style: Style): string {
  const { kind, id, severity, node, diagnostics, properties } = finding;
  const at = ({ file, line, column }: Place): string => printableName(`${style.shown(file)}:${line}:${column}`);
  const note = (label: string, text: string): string =>
    `${paint(style, "faint", `       = ${label}:`)} ${printable(text)}\n`;
  const text =
    kind === "error"
      ? `Could not be evaluated. ${finding.text}`
      : finding.text || `The ${kind} ${finding.test} has no text.`;
  const tag = id === null || text.includes(`[${id}]`) ? "" : ` [${id}]`;
  return (
    `${paint(style, "strong", `${at(node)}:`)} ${paint(style, severity, `${severity}:`)} ${printable(text + tag)}\n` +
    (source ? excerpt(source, node, style, severity) : "") +
    diagnostics.map((diagnostic) => note("note", diagnostic.text)).join("") +
    properties.map((property) => note(printable(property.id), property.text)).join("") +
    note(kind === "xsd" ? "schema" : "rule", at(finding.source))
  );
}

export function toText(file: string, outcome: Outcome, style: Style, explain = false): string {
  const { valid, findings, rulesFired } = outcome;
  const explainer = explain ? new Explainer(outcome) : undefined;
  const sources = sourcesOf(outcome);
  const inOrder = findings.toSorted((a, b) => a.node.file.localeCompare(b.node.file) || a.node.from - b.node.from);
  const counts = (["fatal", "error", "warning", "info"] as const).flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count === 0
      ? []
      : severity === "fatal" || severity === "info"
        ? `${count} ${severity}`
        : counted(count, severity);
  });
  if (rulesFired === 0) counts.push("but no rule matched anything in it");
  const verdict = valid ? paint(style, "good", "valid") : paint(style, "error", "invalid");
  const body = inOrder.map((finding) => {
    const explanation = explainer?.finding(finding);
    const reasons = explanation ? explanationText(explanation, style) : "";
    return `${findingText(finding, sources.get(finding.node.file), style)}${reasons}\n`;
  });
  return `${body.join("")}${printableName(file)}: ${[verdict, ...counts].join(", ")}\n`;
}
