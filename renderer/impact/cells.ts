/** How the rows of a comparison are drawn. */
import { html, nothing, type TemplateResult } from "lit";
import type { ImpactFinding, ImpactVerdict } from "../../preload/features/impact.js";
import { cells, drawRow, figure, lineOf, nameOf, STATUSES, symbolOf, textOf } from "../batch/cells.js";
import type { Category } from "../batch/job.js";
import { type Group, type Grouping, isGroup, type Row } from "../batch/rows.js";
import { icon } from "../widgets/parts.js";
import { type Effect, effectOf } from "./rows.js";

export const EFFECTS: Readonly<Record<Effect, Category>> = {
  invalid: { label: "now invalid", symbol: STATUSES.invalid.symbol },
  valid: { label: "now valid", symbol: STATUSES.valid.symbol },
  different: { label: "with other findings", symbol: icon("diff", "info") },
  unreadable: STATUSES.unreadable,
  same: { label: "unchanged", symbol: icon("dash", "quiet") },
};

const CHANGES = { appeared: "Appeared", disappeared: "Disappeared", changed: "Changed" } as const;

const badge = ({ change }: ImpactFinding): TemplateResult =>
  html`<span class="change ${change}">${CHANGES[change]}</span>`;

/** The finding's text, after what it used to be. */
function storyOf(finding: ImpactFinding): string {
  const { was, aspects = [] } = finding;
  if (!was) return textOf(finding);
  const labels = aspects.flatMap((aspect) =>
    aspect === "text" ? [] : `${was[aspect] ?? "no id"} → ${finding[aspect] ?? "no id"}`,
  );
  const earlier = aspects.includes("text") ? [`Was: ${textOf({ ...finding, ...was })}`] : [];
  return [...labels, textOf(finding), ...earlier].join(" · ");
}

function fileRow({ verdict, hits }: Group<ImpactVerdict>): TemplateResult {
  const { flip, status, problems } = verdict;
  const now = STATUSES[status].label;
  const result =
    status === "unreadable"
      ? `Unreadable · ${problems.at(0)?.text ?? ""}`
      : flip
        ? `Was ${flip === "valid" ? "invalid" : "valid"}, now ${now}`
        : `Still ${status === "valid" ? "valid" : "invalid"}`;
  const ids = [...new Set(hits.flatMap(({ finding }) => finding?.id ?? []))].join(", ");
  const figures = Object.keys(CHANGES).map((change) =>
    figure(hits.filter(({ finding }) => finding?.change === change).length, `${change} finding`),
  );
  return cells(EFFECTS[effectOf(verdict)].symbol, verdict.name, result + (ids && ` · ${ids}`), figures);
}

export function drawChange(row: Row<ImpactVerdict>, grouping: Grouping): TemplateResult {
  const { verdict, finding } = row;
  if (isGroup(row) && grouping === "By file") return html`<div class="cells">${fileRow(row)}</div>`;
  if (!finding) return drawRow(row, grouping);
  if (isGroup(row)) {
    const figures = [figure(row.messages, "message"), figure(row.hits.length, "finding")];
    const text = textOf(finding, finding.wording);
    return html`<div class="cells">${cells(symbolOf(finding), nameOf(finding), text, figures, badge(finding))}</div>`;
  }
  const flip = verdict.flip ? html`<span class="quiet">now ${verdict.flip}</span>` : nothing;
  const content =
    grouping === "By file"
      ? cells(symbolOf(finding), nameOf(finding), storyOf(finding), lineOf(finding.node), badge(finding))
      : cells(icon("file", "quiet"), verdict.name, storyOf(finding), [flip, lineOf(finding.node)]);
  return html`<div class="cells inner">${content}</div>`;
}
