/** How states, sentences and remarks are drawn. */
import { html, type TemplateResult } from "lit";
import type { Row, State, Table } from "../../main/authoring/tables/table.js";
import type { TableRemark } from "../../preload/features/tables.js";
import { endingOf, fieldText, isBlankRow, leadOf, orderOf, type Part, STATE_WORDS } from "./words.js";

export const stateMark = (part: Part, state: State): TemplateResult =>
  html`<span class="state s${state}"><i aria-hidden="true" data-code=${state}></i>${STATE_WORDS[part][state]}</span>`;

export function sentenceOf(row: Row): TemplateResult {
  if (isBlankRow(row)) return html`<span class="quiet">Say what this row is about</span>`;
  const fields = orderOf(row).filter((field) => fieldText(row, field).trim());
  const words = fields.map((field, at) => {
    const text = fieldText(row, field).trim();
    const lead = leadOf(fields, at);
    if (text === "=" && field === "comparison") return `${lead} `;
    const bare = field === "subject" ? text.replace(/^the\s+/i, "") : text;
    return html`${lead && `${lead} `}<bdi class="word" data-field=${field}>${bare}</bdi
      >${endingOf(fields, at)}${field === "comparison" ? "\u00a0" : " "}`;
  });
  return html`${words}`;
}

/** The spots that a remark is about, each as a row and a column. */
export function spotsOf(table: Table, { part, row, scenario, scenarios = [] }: TableRemark): [number, number][] {
  const line = row === undefined ? -1 : part === "outputs" ? table.conditions.length + row : row;
  const columns = [...new Set([...(scenario === undefined ? [] : [scenario]), ...scenarios])];
  if (columns.length === 0) return line < 0 ? [] : [[line, -1]];
  return columns.map((column) => [line, column]);
}

/** The first remark on each spot, by `ROW COLUMN`. */
export const remarksBySpot = (table: Table, remarks: readonly TableRemark[] | undefined): Map<string, TableRemark> =>
  new Map(remarks?.toReversed().flatMap((remark) => spotsOf(table, remark).map((spot) => [spot.join(" "), remark])));
