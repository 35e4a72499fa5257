/** How the table's rows are drawn. */
import { html, type TemplateResult } from "lit";
import type { BatchFinding } from "../../preload/features/batch.js";
import { withoutId } from "../rules/summaries.js";
import { counted } from "../state/names.js";
import { clipped, icon, severityIcon } from "../widgets/parts.js";
import type { Category } from "./job.js";
import { type Group, type Grouping, type Hit, isGroup, type Row, type Status, statusOf } from "./rows.js";

export const STATUSES: Readonly<Record<Status, Category>> = {
  valid: { label: "valid", symbol: icon("pass", "success") },
  invalid: { label: "invalid", symbol: icon("error", "error") },
  unevaluated: { label: "not fully evaluated", symbol: icon("bug", "warning") },
  unreadable: { label: "unreadable", symbol: icon("circle-slash", "warning") },
  unmatched: { label: "matched no rule", symbol: icon("question", "warning") },
};

/** Each figure in a row says what it counts, so only the eye needs these. */
export function columnHeads([name, text, ...figures]: readonly string[]): TemplateResult {
  return html`<div class="heads" aria-hidden="true">
    <span class="name">${name}</span><span class="grow">${text}</span>
    ${figures.map((each) => html`<span class="figure">${each}</span>`)}
  </div>`;
}

export const figure = (count: number, noun: string): TemplateResult =>
  html`<span class="figure ${count === 0 ? "quiet" : ""}" role="img" aria-label=${counted(count, noun)}
    >${count === 0 ? "–" : count.toLocaleString("en")}</span
  >`;

export const cells = (
  symbol: TemplateResult,
  name: string,
  text: string,
  end: unknown,
  lead?: TemplateResult,
): TemplateResult =>
  html`<span class="name" title=${name}>${symbol}<span class="line">${name}</span></span> ${lead}<span
      class="grow line"
      title=${clipped(text)}
      >${clipped(text)}</span
    >${end}`;

export const nameOf = ({ id, source }: BatchFinding): string => id ?? `Line ${source.line} of the rules`;

export const textOf = ({ kind, id, text }: BatchFinding, wording = ""): string =>
  kind === "error" ? `Could not be evaluated. ${text}` : withoutId(wording || text, id);

export const symbolOf = (finding: BatchFinding): TemplateResult =>
  html`${severityIcon(finding.severity)}<span class="unseen">${finding.severity}</span>`;

export const lineOf = ({ line }: { readonly line: number }): TemplateResult =>
  html`<span class="figure quiet">line ${line}</span>`;

function fileRow({ verdict, hits }: Group): TemplateResult {
  const { label, symbol } = STATUSES[statusOf(verdict)];
  const count = (severities: RegExp): number =>
    hits.filter(({ finding }) => severities.test(finding?.severity ?? "")).length;
  const ids = new Set(hits.flatMap(({ finding }) => finding?.id ?? []));
  const reason = verdict.problems.at(0)?.text ?? [...ids].join(", ");
  const result = label[0].toUpperCase() + label.slice(1) + (reason && ` · ${reason}`);
  const figures = [figure(count(/fatal|error/), "error"), figure(count(/warning/), "warning")];
  return cells(symbol, verdict.name, result, figures);
}

function assertionRow({ finding, hits, messages }: Group): TemplateResult {
  const figures = [figure(messages, "message"), figure(finding ? hits.length : 0, "finding")];
  return finding
    ? cells(symbolOf(finding), nameOf(finding), textOf(finding, finding.wording), figures)
    : cells(STATUSES.unreadable.symbol, "Unreadable", "No rule could be run on these.", figures);
}

function hitRow({ verdict, finding }: Hit, grouping: Grouping): TemplateResult {
  const [problem] = verdict.problems;
  const line = lineOf(finding?.node ?? problem);
  return finding && grouping === "By file"
    ? cells(symbolOf(finding), nameOf(finding), textOf(finding), line)
    : cells(icon("file", "quiet"), verdict.name, finding ? textOf(finding) : problem.text, line);
}

export function drawRow(row: Row, grouping: Grouping): TemplateResult {
  if (!isGroup(row)) return html`<div class="cells inner">${hitRow(row, grouping)}</div>`;
  return html`<div class="cells">${grouping === "By file" ? fileRow(row) : assertionRow(row)}</div>`;
}
