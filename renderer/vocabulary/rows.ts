/** The vocabulary as the rows of one tree: what needs attention, the parameters, and the classes. */
import { html, nothing, type TemplateResult } from "lit";
import type { GivenLabel } from "../../main/authoring/vocabulary/generate.js";
import type { BrokenRule, Entry, Overview } from "../../main/authoring/vocabulary/protocol.js";
import type { Parameter } from "../../main/authoring/vocabulary/vocabulary.js";
import { matcher } from "../state/names.js";
import type { Nesting } from "../widgets/list.js";
import { icon, severityIcon } from "../widgets/parts.js";

export type Subject =
  | { readonly heading: string; readonly count: number }
  | { readonly parameter: Parameter; readonly isUsed: boolean }
  | { readonly entry: Entry }
  | { readonly broken: BrokenRule }
  | { readonly lost: GivenLabel };

export type Row = Nesting & { readonly id: string } & Subject;

export const classRowId = (key: string): string => `Classes/${key}`;
export const parameterRowId = (name: string): string => `Parameters/${name}`;
export const lastName = (name: string): string => name.slice(name.lastIndexOf(".") + 1);

/** A short list of classes starts open. */
const FEW = 6;

/** `toggled` holds the ids of the rows that are not as they started. A search opens what holds a match. */
export function rowsOf(
  overview: Overview,
  entries: readonly Entry[],
  query: string,
  toggled: ReadonlySet<string>,
): Row[] {
  const matches = matcher(query);
  const isSearch = query.trim() !== "";

  function entryRows(entry: Entry, parent: string, depth: number, isWanted: boolean): Row[] {
    const id = `${parent}/${entry.key}`;
    const { members = [], kind, label, name, reads } = entry;
    const isMatch =
      isWanted ||
      matches(kind === "class" ? `${label} ${lastName(name)}` : `${label} ${name}`) ||
      (query.trim().includes(" ") && matches(reads));
    const inner = (all: boolean): Row[] => members.flatMap((member) => entryRows(member, id, depth + 1, all));
    const found = isSearch && !isWanted ? inner(false) : [];
    if (!isMatch && found.length === 0) return [];
    const startsOpen = isSearch ? found.length > 0 : kind === "class" && entries.length <= FEW;
    const expanded = members.length === 0 ? undefined : startsOpen !== toggled.has(id);
    return [{ id, depth, expanded, entry }, ...(expanded ? (found.length > 0 ? found : inner(true)) : [])];
  }

  function group(heading: string, rows: readonly Row[], startsOpen = true): Row[] {
    const expanded = startsOpen !== toggled.has(heading);
    const count = rows.filter(({ depth }) => depth === 1).length;
    return count === 0 ? [] : [{ id: heading, depth: 0, expanded, heading, count }, ...(expanded ? rows : [])];
  }

  const { brokenRules, lostLabels, parameters, signature } = overview;
  const attention: Row[] = [
    ...brokenRules.map((broken, at) => ({ id: `broken/${at}`, depth: 1, broken })),
    ...lostLabels.map((lost) => ({ id: `lost/${lost.of}/${lost.locale}`, depth: 1, lost })),
  ];
  const parameterRows = parameters
    .filter(({ name, wording }) => matches(`${name} ${wording}`))
    .map((parameter) => ({
      id: parameterRowId(parameter.name),
      depth: 1,
      parameter,
      isUsed: signature.includes(parameter.name),
    }));
  return [
    ...group("Needs attention", isSearch ? [] : attention),
    ...group("Parameters", parameterRows, isSearch || parameters.length <= 2 * FEW),
    ...group(
      "Classes",
      entries.flatMap((entry) => entryRows(entry, "Classes", 1, !isSearch)),
    ),
  ];
}

const ICONS = { class: "symbol-class", attribute: "symbol-field", value: "symbol-enum-member" } as const;

const words = (main: string, aside: string): TemplateResult =>
  html`<span class="line grow">${main} <span class="quiet aside">${aside}</span></span>`;

export function drawRow(row: Row): TemplateResult {
  if ("heading" in row)
    return html`<strong>${row.heading}</strong><span class="quiet">${row.count.toLocaleString("en")}</span>`;
  if ("broken" in row) return html`${severityIcon("error")}${words(row.broken.name, row.broken.reason)}`;
  if ("lost" in row) return html`${severityIcon("warning")}${words(row.lost.text, "has lost its element")}`;
  if ("parameter" in row) {
    const { wording, type } = row.parameter;
    return html`${icon("symbol-parameter", "xp-variable")}${words(wording, lastName(type))}
    ${row.isUsed ? html`<span class="tag">used</span>` : nothing}`;
  }
  const { kind, label, plural, name, type, cardinality, access } = row.entry;
  return html`${icon(ICONS[kind], kind === "class" ? "xp-attribute" : "quiet")}
  ${words(kind === "attribute" ? (plural ?? label) : label, type ?? (kind === "value" && name !== label ? name : ""))}
  ${access ? html`<span class="tag">${access}</span>` : nothing}
  ${cardinality ? html`<code class="quiet cardinality">${cardinality}</code>` : nothing}`;
}
