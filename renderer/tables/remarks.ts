/** What stands beneath the grid: the decision for the current message, and what the analysis finds. */
import { html, nothing, type TemplateResult } from "lit";
import type { Table } from "../../main/authoring/tables/table.js";
import type { TableRemark, TableVerdict } from "../../preload/features/tables.js";
import type { Session } from "../state/session.js";
import { type Content, icon, severityIcon, textButton } from "../widgets/parts.js";
import { tryOut } from "./actions.js";
import { addScenario, rowsOf } from "./changes.js";
import { editorOf } from "./editor.js";
import { spotsOf, stateMark } from "./marks.js";
import { isBlankRow, rowName, scenarioName, stateIn } from "./words.js";

const MOST_REMARKS = 50;

export function decision(table: Table, { matched, undetermined, outputs }: TableVerdict): TemplateResult {
  const names = matched.map(scenarioName).join(", ");
  const output = ({ row, cells }: TableVerdict["outputs"][number]): Content => {
    const known = table.outputs.at(row);
    if (!known) return nothing;
    const { attribute, subject, test } = known;
    const words = [attribute || subject, test?.comparison, test?.value].join(" ");
    const marks = cells.map((cell) => {
      const state = known.test && stateIn(cell);
      return state ? stateMark("outputs", state) : html`<code>${cell}</code>`;
    });
    return html`<span class="output"><span>${words}</span>${marks}</span>`;
  };
  return html`<div class="decision" role="status" aria-label="Decision">
    ${
      undetermined
        ? html`${icon("question", "warning")}<span class="grow"><strong>Undetermined.</strong> ${undetermined}</span>`
        : html`${icon("debug-start", "accent")}<strong>The message matches ${names || "no scenario"}.</strong>
            ${outputs.map(output)}`
    }
  </div>`;
}

function remarkLine(session: Session, table: Table, remark: TableRemark): TemplateResult {
  const editor = editorOf(session);
  const { message, add, text, severity } = remark;
  const [row, column] = spotsOf(table, remark).at(0) ?? [-1, -1];
  const place =
    row < 0 ? "" : column < 0 ? `Row ${rowName(table, row)}` : `${scenarioName(column)} ${rowName(table, row)}`;
  const show = (): void => {
    if (row >= 0 || column >= 0) editor.select({ row, column });
    if (message !== undefined) void tryOut(session, { message });
  };
  const close = (): void => {
    // The scenario was made for the table as it was reviewed, and a second click must not add it twice.
    if (editor.reviewed !== editor.table) return;
    editor.change((now) => addScenario(now, add));
    editor.select({ row: table.conditions.length, column: table.scenarios.length });
    document.querySelector<HTMLElement>("rw-pane.active rw-table-grid")?.focus();
  };
  const enabled = editor.reviewed === editor.table;
  return html`<li>
    <button type="button" class="remark" @click=${show}>
      ${severityIcon(severity)}<span
        >${place && severity === "error" ? html`<strong>${place}</strong> ` : nothing}${text}
        ${message === undefined ? nothing : html`<span class="link">Try an example</span>`}</span
      >
    </button>
    ${add && !editor.isLocked ? textButton({ label: "Add this scenario", icon: "add", enabled, run: close }, "small") : nothing}
  </li>`;
}

export function analysis(session: Session, table: Table): Content {
  const { remarks } = editorOf(session);
  if (!remarks) return html`<div class="analysis"></div>`;
  const note = (symbol: TemplateResult, text: string): TemplateResult =>
    html`<li class="remark quiet">${symbol}<span>${text}</span></li>`;
  const isBegun = !rowsOf(table).every(isBlankRow);
  const more = remarks.length - MOST_REMARKS;
  return html`<ul class="analysis" aria-label="Analysis">
    ${isBegun ? nothing : note(icon("lightbulb"), "Write a condition and an output. The table runs once both have words.")}
    ${remarks.length === 0 ? note(icon("pass", "success"), "No gaps and no conflicts.") : nothing}
    ${isBegun ? remarks.slice(0, MOST_REMARKS).map((remark) => remarkLine(session, table, remark)) : nothing}
    ${more > 0 ? note(icon("ellipsis"), `and ${more} more`) : nothing}
  </ul>`;
}
