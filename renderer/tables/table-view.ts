import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import type { HitPolicy, Table } from "../../main/authoring/tables/table.js";
import { tableIn, tablePatternOf } from "../state/tables.js";
import type { Item } from "../state/tree.js";
import { makeTestsAction } from "../table-form/actions.js";
import { beneath, showMenu } from "../widgets/menu.js";
import { type Action, banner, type Content, emptyState, icon, picker, textButton, valueOf } from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import { addTable, exportCsv, fill, importCsv, lineActions } from "./actions.js";
import { addRow, addScenario, cellAt, locate, NEW_TABLE, rowsOf } from "./changes.js";
import { editorOf, type Entry, type TableEditor } from "./editor.js";
import "./grid.js";
import { stateMark } from "./marks.js";
import { analysis, decision } from "./remarks.js";
import "./row-form.js";
import type { RowForm } from "./row-form.js";
import { isBlankRow, type Part, POLICIES, rowName, scenarioName, STATES } from "./words.js";

/** One decision table of the rule set, with its controls and what is known about it. */
@customElement("rw-table-view")
export class TableView extends View {
  private greeted?: Entry;

  private get editor(): TableEditor {
    return editorOf(this.session);
  }

  protected override willUpdate(): void {
    this.editor.follow();
  }

  /** A table with no words yet starts with the cursor in its first row. */
  protected override updated(): void {
    const { entry, table, cursor } = this.editor;
    if (cursor || entry === this.greeted || !table || !rowsOf(table).every(isBlankRow)) return;
    this.greeted = entry;
    this.editor.select({ row: 0, column: -1 });
    if (document.activeElement === document.body || this.matches(":focus-within")) void this.writeRow();
  }

  protected override render(): Content {
    const { session } = this;
    const { entries, entry, table, verdict, cursor } = this.editor;
    const isWriting = !!cursor && cursor.row >= 0 && cursor.column < 0;
    if (!entries) return nothing;
    const create = { label: "New Table", icon: "add", run: () => addTable(session, NEW_TABLE) };
    const fromCsv = { label: "Import CSV…", icon: "file", run: () => importCsv(session) };
    if (!entry) {
      const text =
        "Conditions and outputs are rows, and each scenario is a column. The table shows its own gaps as you type.";
      return emptyState(icon("table"), "Decide with a table", text, create, fromCsv);
    }
    return html`<div class="toolbar">${this.toolbar(entries, entry, [create, fromCsv])}</div>
      ${this.notice(entry)}
      ${
        table
          ? html`<rw-table-grid
                .session=${session}
                @focusin=${() => tablePatternOf(session.rules.tree, session.item) ?? session.select(entry.pattern, this)}
                @write-row=${() => this.writeRow()}
              ></rw-table-grid>
              <div class="beneath">
                ${this.inspector(table)} ${verdict && !isWriting ? decision(table, verdict) : nothing}
                ${analysis(session, table)}
              </div>`
          : nothing
      }`;
  }

  private async writeRow(): Promise<void> {
    await this.updateComplete;
    const form = this.querySelector<RowForm>("rw-row-form");
    await form?.updateComplete;
    form?.focus();
  }

  private focusGrid(): void {
    this.querySelector<HTMLElement>("rw-table-grid")?.focus();
  }

  private toolbar(entries: readonly Entry[], entry: Entry, makers: readonly Action[]): TemplateResult {
    const { session, editor } = this;
    const { table, isLocked } = editor;
    const { pattern } = entry;
    const named = (each: Item): string => each.title?.trim() || (each.attribute("id") ?? "Table");
    const options = entries.map((each, at) => [String(at), named(each.pattern)] as const);
    const items = [
      ...makers,
      { label: "Export CSV…", enabled: !!table, run: () => exportCsv(session) },
      { label: "Delete Table", run: () => session.gestures.perform({ kind: "delete", node: pattern }) },
    ];
    const more = (event?: Event): unknown => showMenu({ label: "Tables", items }, beneath(event?.currentTarget));
    return html`${picker("Shown table", options, String(entries.indexOf(entry)), (at) => session.select(entries[Number(at)].pattern))}
      ${table && !isLocked ? this.adders(table) : nothing}
      <span class="grow"></span>
      ${textButton({ ...makeTestsAction(session, pattern), label: "Make Tests", icon: "beaker" })}
      ${textButton({ label: "More", icon: "ellipsis", run: more })}`;
  }

  private adders(table: Table): TemplateResult[] {
    const { editor } = this;
    const row = (part: Part) => (): void => {
      editor.change((now) => addRow(now, part));
      editor.select({ row: part === "conditions" ? table.conditions.length : Infinity, column: -1 });
      void this.writeRow();
    };
    const scenario = (): void => {
      editor.change((now) => addScenario(now));
      editor.select({ row: 0, column: Infinity });
      this.focusGrid();
    };
    return Object.entries({ Condition: row("conditions"), Output: row("outputs"), Scenario: scenario }).map(
      ([label, run]) =>
        html`<button type="button" class="button" aria-label="Add ${label}" @click=${run}>
          ${icon("add")}${label}
        </button>`,
    );
  }

  private notice({ pattern, state, table }: Entry): Content {
    const { session, editor } = this;
    if (editor.refusal) return banner("error", `This table is not stored. ${editor.refusal}`);
    if (!table)
      return banner("error", "This table cannot be read.", {
        label: "Show in XML",
        run: () => session.showSource(pattern),
      });
    const again = { label: "Regenerate", run: () => editor.regenerate() };
    if (state === "stale")
      return banner("warning", "The table or the model has changed since the XPath was made.", again);
    if (state === "in-step") return nothing;
    const drop = async (): Promise<void> => {
      const node = tableIn(pattern);
      if (node && (await session.gestures.perform({ kind: "delete", node }))) session.reveal(pattern);
    };
    const text = "The table and its XPath are out of step: the XPath was edited by hand, and is what runs.";
    return banner("warning", text, again, { label: "Keep XPath, Drop Table", run: drop });
  }

  /** The controls for the selection. They stand beneath the grid, so that it stays still as they come and go. */
  private inspector(table: Table): Content {
    const { editor, session } = this;
    if (editor.isLocked) return nothing;
    const { row, column } = editor.cursor ?? { row: -1, column: -1 };
    const isRow = row >= 0 && column < 0;
    const place = [column < 0 ? "Row" : row < 0 ? "Scenario" : "", column < 0 ? "" : scenarioName(column)];
    const name = [...place, row < 0 ? "" : rowName(table, row)].join(" ");
    const button = (action: Action): TemplateResult =>
      textButton({ ...action, run: () => [action.run(), this.focusGrid()] }, "small");
    const leave = ({ key, target }: KeyboardEvent): unknown =>
      key === "Escape" && target instanceof HTMLInputElement && this.focusGrid();
    return html`<div class="inspector" role="group" aria-label="Selection" @keydown=${leave}>
      <div class="controls">
        ${row < 0 && column < 0 ? nothing : html`<strong>${name}</strong>`} ${lineActions(editor).map(button)}
        ${column < 0 ? nothing : row < 0 ? this.note(table, column) : this.palette(table, row, column)}
        ${row < 0 === column < 0 ? this.policy(table, row < 0) : nothing}
      </div>
      ${isRow ? html`<rw-row-form .session=${session} .row=${row}></rw-row-form>` : nothing}
    </div>`;
  }

  private policy({ hitPolicy }: Table, explains: boolean): TemplateResult {
    const policies = Object.keys(POLICIES) as HitPolicy[];
    const items = policies.map((policy) => ({
      label: POLICIES[policy].join(": "),
      checked: policy === hitPolicy,
      run: () => this.editor.change((now) => ({ ...now, hitPolicy: policy })),
    }));
    const [label, explanation] = POLICIES[hitPolicy];
    const choose = (event: Event): unknown => showMenu({ label: "Hit policy", items }, beneath(event.currentTarget));
    return html`<span class="grow quiet">${explains ? explanation : nothing}</span>
      <button type="button" class="button small" aria-haspopup="menu" title=${explanation} @click=${choose}>
        Hit policy: ${label}${icon("chevron-down")}
      </button>`;
  }

  private note(table: Table, column: number): TemplateResult {
    const set = (event: Event): void => {
      const note = valueOf(event) || undefined;
      const change = (now: Table): Table => ({
        ...now,
        scenarios: now.scenarios.with(column, { ...now.scenarios[column], note }),
      });
      this.editor.change(change, `note ${column}`);
    };
    const text = live(table.scenarios[column].note ?? "");
    return html`<input
      type="text"
      class="shares-undo"
      aria-label="Note"
      placeholder="Note"
      .value=${text}
      @input=${set}
    />`;
  }

  private palette(table: Table, row: number, column: number): TemplateResult {
    const [part, index] = locate(table, row);
    if (!table[part][index].test) {
      const kinds = part === "outputs" ? ["4.95", '"gold"'] : ["< 18", "[100..500)", '"gold", "silver"', "null", "-"];
      return html`<span class="quiet">Type, for example</span>${kinds.map((kind) => html`<code>${kind}</code>`)}`;
    }
    return html`<div class="states" role="group" aria-label="States">
      ${STATES.map(
        (state, key) =>
          html`<button
            type="button"
            title="Key ${key}"
            aria-pressed=${cellAt(table, row, column) === state}
            @click=${() => [fill(this.editor, state), this.focusGrid()]}
          >
            ${stateMark(part, state)}
          </button>`,
      )}
    </div>`;
  }
}
