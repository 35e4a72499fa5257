import { html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import type { Row, State, Table } from "../../main/authoring/tables/table.js";
import { memo } from "../state/signal.js";
import { isKey } from "../widgets/keys.js";
import { type Content, icon, severityIcon, valueOf } from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import { fill, lineActions, moveLine, tryOut } from "./actions.js";
import { cellAt, holds, locate, rowsOf, withCells } from "./changes.js";
import { copied, pasted } from "./clipboard.js";
import { type Drag, draggedOver, dropEdge } from "./drag.js";
import { editorOf, type Spot, type TableEditor } from "./editor.js";
import { remarksBySpot, sentenceOf, stateMark } from "./marks.js";
import { type Part, rowName, scenarioName, stateIn, STATES } from "./words.js";

/** Only the columns in sight are drawn, and this many on each side. */
const MARGIN = 6;
const KEYS: Readonly<Partial<Record<string, State>>> = { 0: "00", 1: "01", 2: "10", 3: "11", n: "00", y: "01" };
const MOVES: Readonly<Partial<Record<string, readonly [number, number]>>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

/** Every column has one width, so that the place of each is known without drawing it. */
function columnWidth({ scenarios }: Table): number {
  const cells = scenarios.flatMap(({ conditions, outputs }) => [...conditions, ...outputs]);
  return Math.min(170, Math.max(84, 22 + 7.3 * cells.reduce((most, { length }) => Math.max(most, length), 0)));
}

let grids = 0;

/** The cells. The grid itself holds the focus, and names the cell under the cursor. */
@customElement("rw-table-grid")
export class TableGrid extends View {
  @state() private scrolled = 0;
  /** The cell whose text is being typed, with the text that Escape brings back. */
  @state() private typing?: Spot & { readonly before: string; readonly text: string };
  @state() private drag?: Drag;
  private readonly prefixOfIds = `grid${++grids}`;
  private readonly widthOf = memo(columnWidth);
  private readonly remarksOf = memo(remarksBySpot);
  private revealed = "";

  private get editor(): TableEditor {
    return editorOf(this.session);
  }

  private get grid(): HTMLElement | null {
    return this.querySelector("table");
  }

  override focus(): void {
    this.grid?.focus({ preventScroll: true });
  }

  protected override subscribe(): (() => void)[] {
    const stop = new AbortController();
    const { signal } = stop;
    // The browser sends these to the text selection, which need not be where the focus is.
    for (const type of ["copy", "cut", "paste"] as const)
      document.addEventListener(type, (event) => this.exchange(event), { signal });
    document.addEventListener("mouseup", () => this.dropped(), { signal });
    this.addEventListener("scroll", () => (this.scrolled = this.scrollLeft), { signal });
    const resizes = new ResizeObserver(() => {
      const { table, cursor } = this.editor;
      if (table && cursor) this.reveal(table, { row: cursor.row, column: -1 });
    });
    resizes.observe(this);
    return [() => stop.abort(), () => resizes.disconnect()];
  }

  protected override render(): Content {
    const { table, cursor, isLocked } = this.editor;
    if (!table) return nothing;
    const width = this.widthOf(table);
    const count = table.scenarios.length;
    const first = Math.max(0, Math.min(Math.floor(this.scrolled / width), count) - MARGIN);
    const last = Math.min(count, first + Math.ceil(screen.width / width) + 2 * MARGIN);
    const columns = Array.from({ length: last - first }, (_, at) => first + at);
    const line = (row: number, label: TemplateResult): TemplateResult =>
      html`<tr role="row" class=${row === table.conditions.length ? "divide" : ""}>
        ${label}${repeat(
          columns,
          (column) => column,
          (column) => this.cell(table, row, column),
        )}
      </tr>`;
    const isDrawn = cursor && (cursor.column < 0 || columns.includes(cursor.column));
    return html`<table
      role="grid"
      tabindex="0"
      aria-label="Decision table"
      aria-multiselectable="true"
      aria-readonly=${isLocked}
      aria-colcount=${count + 1}
      aria-activedescendant=${isDrawn ? this.idOf(cursor) : nothing}
      .style=${`--column: ${width}px; --count: ${count}; --skipped: ${first}`}
      @keydown=${(event: KeyboardEvent) => this.pressed(event)}
      @focus=${() => this.editor.cursor ?? this.editor.select({ row: 0, column: -1 })}
    >
      <thead role="rowgroup">
        ${line(-1, this.cell(table, -1, -1))}
      </thead>
      <tbody role="rowgroup">
        ${rowsOf(table).map((_, row) => line(row, this.cell(table, row, -1)))}
      </tbody>
    </table>`;
  }

  private idOf({ row, column }: Spot): string {
    return `${this.prefixOfIds}-${row}-${column}`;
  }

  private cell(table: Table, row: number, column: number): TemplateResult {
    const { cursor, area, verdict, remarks } = this.editor;
    const remark = this.remarksOf(table, remarks).get(`${row} ${column}`);
    const isCursor = cursor?.row === row && cursor.column === column;
    const isMatch = !!verdict?.matched.includes(column);
    const [part, index] = locate(table, row);
    const role = row < 0 ? "columnheader" : column < 0 ? "rowheader" : "gridcell";
    const content =
      row < 0
        ? this.columnLabel(column, isMatch)
        : column < 0
          ? this.rowLabel(rowName(table, row), table[part][index], index === 0 ? part : undefined)
          : this.content(table, row, column);
    return html`<td
      role=${role}
      id=${this.idOf({ row, column })}
      class="${isCursor ? "cursor" : ""} ${isMatch ? "match" : ""} ${remark ? `has-${remark.severity}` : ""}"
      data-drop=${(this.drag && dropEdge(this.drag, { row, column })) ?? nothing}
      aria-colindex=${column + 2}
      aria-selected=${isCursor || (!!area && holds(area, row, column))}
      title=${remark?.text ?? (row < 0 ? table.scenarios[column]?.note : undefined) ?? nothing}
      @mousedown=${(event: MouseEvent) => this.clicked(event, { row, column })}
      @mouseenter=${(event: MouseEvent) => this.dragged(event, { row, column })}
    >
      ${content}${remark ? severityIcon(remark.severity) : nothing}
    </td>`;
  }

  private columnLabel(column: number, isMatch: boolean): Content {
    if (column < 0) return html`<span class="quiet">Scenario</span>`;
    const match = html`<span class="matches">${icon("debug-start")}matches</span>`;
    return html`${scenarioName(column)} ${isMatch ? match : nothing}`;
  }

  private rowLabel(name: string, row: Row, starts: Part | undefined): TemplateResult {
    return html`<span class="name">${name}</span>
      <span class="lead">${starts && (starts === "conditions" ? "If" : "Then")}</span>
      <span class="sentence">${sentenceOf(row)}</span>`;
  }

  private content(table: Table, row: number, column: number): Content {
    const { typing } = this;
    if (typing?.row === row && typing.column === column) {
      return html`<input
        type="text"
        class="shares-undo"
        spellcheck="false"
        aria-label="Cell ${scenarioName(column)} ${rowName(table, row)}"
        .value=${live(typing.text)}
        @input=${(event: Event) => this.type(valueOf(event))}
        @blur=${() => this.typing?.row === row && this.typing.column === column && (this.typing = undefined)}
      />`;
    }
    const cell = cellAt(table, row, column);
    const [part, index] = locate(table, row);
    const known = table[part][index].test && stateIn(cell);
    if (known) return stateMark(part, known);
    return cell ? html`<code class="line" title=${cell}>${cell}</code>` : html`<span class="unseen">empty</span>`;
  }

  private put({ row, column }: Spot, make: (cell: string) => string, field?: string): void {
    const change = (table: Table): Table =>
      withCells(table, (r, c) => (r === row && c === column ? make(cellAt(table, r, c)) : undefined));
    this.editor.change(change, field);
  }

  private type(text: string): void {
    const { typing } = this;
    if (!typing) return;
    this.typing = { ...typing, text };
    this.put(typing, () => text, `cell ${typing.row} ${typing.column}`);
  }

  /** What Enter does. `text` replaces that of a cell of values. */
  private activate(spot: Spot, text?: string): void {
    const { table, isLocked } = this.editor;
    if (spot.row < 0) return void (spot.column >= 0 && tryOut(this.session, { scenario: spot.column }));
    if (!table || isLocked) return;
    if (spot.column < 0) return void this.dispatchEvent(new Event("write-row"));
    if (rowsOf(table)[spot.row].test)
      return this.put(spot, (cell) => STATES[(STATES.indexOf(stateIn(cell) ?? "00") + 1) % STATES.length]);
    const before = cellAt(table, spot.row, spot.column);
    this.session.history.endRun();
    this.typing = { ...spot, before, text: before };
    if (text !== undefined) this.type(text);
  }

  /** The first click on a filled cell only selects it, so that it can be copied or given a state from the palette. */
  private clicked(event: MouseEvent, spot: Spot): void {
    const { editor } = this;
    const { cursor, corner, table } = editor;
    if (event.button !== 0 || event.target instanceof HTMLInputElement || !table) return;
    event.preventDefault();
    const isAgain = !corner && cursor?.row === spot.row && cursor.column === spot.column;
    editor.select(spot, event.shiftKey);
    this.focus();
    if (event.shiftKey) return;
    if (spot.row < 0 !== spot.column < 0 && !editor.isLocked) this.drag = { label: spot, step: 0 };
    if (isAgain || spot.row < 0 || (spot.column >= 0 && !cellAt(table, spot.row, spot.column))) this.activate(spot);
  }

  private dragged(event: MouseEvent, spot: Spot): void {
    const { table } = this.editor;
    if (event.buttons !== 1 || !table) this.drag = undefined;
    else if (this.drag) this.drag = draggedOver(table, this.drag, spot);
    else if (document.activeElement === this.grid && spot.row >= 0 && spot.column >= 0) this.editor.select(spot, true);
  }

  private dropped(): void {
    const { drag } = this;
    this.drag = undefined;
    if (!drag?.step) return;
    moveLine(this.editor, drag.label, drag.step);
    this.focus();
  }

  private pressed(event: KeyboardEvent): void {
    if (event.isComposing || !(this.typing ? this.pressedInText(event) : this.pressedInGrid(event))) return;
    event.preventDefault();
    event.stopPropagation();
  }

  private pressedInText({ key, shiftKey }: KeyboardEvent): boolean {
    const { typing } = this;
    const step = shiftKey ? -1 : 1;
    const move = { Enter: [step, 0], Tab: [0, step], Escape: [0, 0], ArrowUp: [-1, 0], ArrowDown: [1, 0] }[key];
    if (!typing || !move) return false;
    if (key === "Escape") this.type(typing.before);
    this.typing = undefined;
    this.editor.select({ row: typing.row + move[0], column: typing.column + move[1] });
    this.focus();
    return true;
  }

  private pressedInGrid(event: KeyboardEvent): boolean {
    const { editor } = this;
    const { cursor, table } = editor;
    const { key } = event;
    if (!cursor || !table) return false;
    const action = lineActions(editor).find((each) => each.key && isKey(event, each.key));
    const move = MOVES[key];
    const state = KEYS[key.toLowerCase()];
    const isCell = cursor.row >= 0 && cursor.column >= 0;
    if (this.drag && key === "Escape") this.drag = undefined;
    else if (action) action.run();
    else if (isKey(event, "Mod-a")) editor.select({ row: -1, column: -1 });
    else if ((event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph")) return false;
    else if (move) editor.select({ row: cursor.row + move[0], column: cursor.column + move[1] }, event.shiftKey);
    else if (key === "Enter" || key === " ") this.activate(cursor);
    else if (key === "Delete" || key === "Backspace") fill(editor, "");
    else if (key.length === 1 && isCell && !rowsOf(table)[cursor.row].test) this.activate(cursor, key);
    else if (state) fill(editor, state);
    else return false;
    return true;
  }

  private exchange(event: ClipboardEvent): void {
    const { editor } = this;
    const { table, area } = editor;
    if (document.activeElement !== this.grid || !table || !area) return;
    event.preventDefault();
    const text = event.type === "paste" && event.clipboardData?.getData("text/plain");
    if (text) editor.change((now) => pasted(now, area, text));
    if (event.type !== "paste") event.clipboardData?.setData("text/plain", copied(table, area));
    if (event.type === "cut") fill(editor, "");
  }

  protected override willUpdate(): void {
    const { typing } = this;
    const { table } = this.editor;
    const isGone = typing && (!table || typing.row >= rowsOf(table).length || typing.column >= table.scenarios.length);
    if (isGone) this.typing = undefined;
    else if (typing && table && this.editor.isSettled) {
      const text = cellAt(table, typing.row, typing.column);
      if (text.trim() !== typing.text.trim()) this.typing = { ...typing, text };
    }
  }

  protected override updated(): void {
    const input = this.querySelector("input");
    if (input && input !== document.activeElement) input.focus();
    const { cursor, table, verdict } = this.editor;
    const [before, now] = [this.revealed.split("|"), [cursor ? this.idOf(cursor) : "", `${verdict?.matched.at(0)}`]];
    this.revealed = now.join("|");
    if (!table) return;
    if (cursor && before[0] !== now[0]) this.reveal(table, cursor);
    else if (verdict?.matched.length && before[1] !== now[1] && !this.matches(":focus-within"))
      this.reveal(table, { row: -1, column: verdict.matched[0] });
  }

  /** Scrolls a spot clear of the sticky headers. */
  private reveal(table: Table, { row, column }: Spot): void {
    const width = this.widthOf(table);
    const corner = this.querySelector("td");
    const line = this.querySelectorAll("tr").item(row + 1);
    if (!corner) return;
    const within = (now: number, least: number, most: number): number => Math.min(most, Math.max(least, now));
    if (column >= 0) {
      const least = corner.offsetWidth + (column + 1) * width - this.clientWidth;
      this.scrolled = this.scrollLeft = within(this.scrollLeft, least, column * width);
    }
    if (row < 0) return;
    const top = line.getBoundingClientRect().top - this.getBoundingClientRect().top + this.scrollTop;
    this.scrollTop = within(this.scrollTop, top + line.offsetHeight - this.clientHeight, top - corner.offsetHeight);
  }
}
