import { virtualize } from "@lit-labs/virtualizer/virtualize.js";
import { html, noChange, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { matcher } from "../state/names.js";
import { memo } from "../state/signal.js";
import type { Item, Tree } from "../state/tree.js";
import { focusPanel } from "../widgets/panel.js";
import { banner, icon, iconButton, type Option, picker, searchBox, textButton } from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import { itemActions } from "./item-actions.js";

interface Column {
  readonly phase: Item;
  readonly id: string;
  readonly active: ReadonlySet<string | undefined>;
}

const labelOf = (pattern: Item): string =>
  pattern.attribute("id") ?? pattern.attribute("name") ?? pattern.title ?? "Pattern without an id";

const STEPS: Readonly<Record<string, readonly [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

function moveFocus(event: KeyboardEvent): void {
  const step = STEPS[event.key];
  const from = (event.target as HTMLElement).dataset.cell?.split(" ").map(Number);
  if (!step || !from) return;
  event.preventDefault();
  const grid = event.currentTarget as HTMLElement;
  grid.querySelector<HTMLElement>(`[data-cell="${from[0] + step[0]} ${from[1] + step[1]}"]`)?.focus();
}

/** Which patterns each phase runs, as a grid of check boxes. */
@customElement("rw-phase-view")
export class PhaseView extends View {
  @state() private filter = "";

  private readonly columnsOf = memo((tree: Tree): Column[] =>
    tree.members(tree.root, "phase").map((phase) => ({
      phase,
      id: phase.attribute("id") ?? "",
      active: new Set(tree.members(phase, "active").map((active) => active.attribute("pattern"))),
    })),
  );

  /** An abstract pattern never runs, so no phase can name it. */
  private readonly patternsOf = memo((tree: Tree, filter: string): Item[] => {
    const matches = matcher(filter);
    return tree
      .members(tree.root)
      .filter((item) => /^(pattern|group)$/.test(item.role) && item.attribute("abstract") !== "true")
      .filter((pattern) => matches(`${labelOf(pattern)} ${pattern.title ?? ""}`));
  });

  protected override render(): TemplateResult {
    const { session } = this;
    const { tree } = session.rules;
    const columns = this.columnsOf(tree);
    const patterns = this.patternsOf(tree, this.filter);
    const selected = tree.lineage(session.item);
    const phaseOf = (item: Item | undefined): Item | undefined =>
      session.rules.tree.lineage(item).find(({ role }) => role === "phase");
    const [duplicate, , , remove] = itemActions(session, phaseOf, () => session.rules.phases);
    const renderItem = (pattern: Item | undefined, index: number): TemplateResult =>
      pattern ? this.row(pattern, index + 1, columns, selected) : html``;
    return html`<div class="toolbar">
        ${searchBox("Filter patterns", this.filter, (text) => (this.filter = text))}
        <label class="inline">Default ${this.defaultPicker(columns)}</label>
        ${textButton({ label: "Add Phase", icon: "add", enabled: tree.root?.role === "schema", run: () => this.add() })}
        ${iconButton({ ...duplicate, label: "Duplicate Phase" })} ${iconButton({ ...remove, label: "Delete Phase" })}
      </div>
      ${columns.length > 0 ? nothing : banner("info", "These rules have no phases, so every pattern runs. A phase names the patterns for one stage of checking.")}
      <div class="phases" .style=${`--phases: ${columns.length}`} @keydown=${moveFocus}>
        <div role="grid" aria-label="Patterns in each phase" aria-rowcount=${patterns.length + 1}>
          <div role="row" class="heading" aria-rowindex="1">
            <span role="columnheader">Pattern</span>
            ${columns.map((column, index) => this.heading(column, index + 1, selected))}
          </div>
          <div role="rowgroup">
            ${virtualize({ items: patterns, renderItem, keyFunction: (_item, index) => index })}
          </div>
        </div>
      </div>`;
  }

  private defaultPicker(columns: readonly Column[]): TemplateResult {
    const { gestures, rules } = this.session;
    const { root } = rules.tree;
    const chosen = root?.attribute("defaultPhase") ?? "";
    const ids = new Set([...columns.map(({ id }) => id), chosen].filter(Boolean));
    const options: Option[] = [["", "All patterns"], ...[...ids].map((id): Option => [id, id])];
    return picker("Default phase", options, chosen, (id) =>
      gestures.perform(() => root && { kind: "set-attribute", element: root, name: "defaultPhase", value: id || null }),
    );
  }

  private async add(): Promise<void> {
    const { gestures, rules } = this.session;
    const parent = rules.tree.root;
    if (parent && (await gestures.perform({ kind: "add", role: "phase", parent })))
      await focusPanel(this.session, "Attributes");
  }

  private heading({ phase, id }: Column, column: number, selected: readonly Item[]): TemplateResult {
    const isDefault = this.session.rules.tree.root?.attribute("defaultPhase") === id;
    return html`<span role="columnheader" aria-selected=${selected.includes(phase)}>
      <button
        type="button"
        data-cell="0 ${column}"
        title=${isDefault ? `${id}, the default phase` : id}
        @click=${() => this.session.select(phase, this)}
      >
        ${isDefault ? icon("star-full", "accent") : nothing}<span>${id || "Phase without an id"}</span>
      </button>
    </span>`;
  }

  private row(pattern: Item, row: number, columns: readonly Column[], selected: readonly Item[]): TemplateResult {
    const { session } = this;
    const id = pattern.attribute("id");
    const label = labelOf(pattern);
    // Until the tree has caught up with a click, the box keeps the state that the click gave it.
    const settled = session.gestures.idle;
    const cell = ({ phase, id: phaseId, active }: Column, index: number): TemplateResult => {
      const change = ({ target }: Event): unknown =>
        session.gestures.perform({ kind: "set-active", phase, pattern, active: (target as HTMLInputElement).checked });
      const checked = id !== undefined && active.has(id);
      return html`<span role="gridcell"
        ><label
          ><input
            type="checkbox"
            tabindex="-1"
            data-cell="${row} ${index + 1}"
            aria-label="${label} in ${phaseId}"
            .checked=${settled ? live(checked) : noChange}
            @change=${change} /></label
      ></span>`;
    };
    return html`<div role="row" aria-rowindex=${row + 1} aria-selected=${selected.includes(pattern)}>
      <span role="rowheader">
        <button type="button" data-cell="${row} 0" title=${label} @click=${() => session.select(pattern, this)}>
          ${icon("layers", "accent")}<span>${label} <span class="quiet">${id ? pattern.title : ""}</span></span>
        </button>
      </span>
      ${columns.map(cell)}
    </div>`;
  }
}
