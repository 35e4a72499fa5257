import "@lit-labs/virtualizer";
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { isKey } from "./keys.js";
import { beneath, type Entry, showMenu } from "./menu.js";
import { type Action, icon } from "./parts.js";
import { Widget } from "./view.js";

/** A row's place in a tree. */
export interface Nesting {
  readonly depth: number;
  /** Absent for a row that cannot be opened. */
  readonly expanded?: boolean;
}

export interface ListModel<R> {
  readonly label: string;
  readonly rows: readonly R[];
  /** The index of the selected row, or -1. */
  readonly selected: number;
  /** The list scrolls to the selected row whenever this is another value. */
  readonly revealed?: unknown;
  draw(row: R): unknown;
  select(row: R): void;
  /** A click, after `select`. */
  click?(row: R): void;
  /** Enter or a double click. */
  activate?(row: R): void;
  /** Makes the list a tree. */
  nesting?(row: R): Nesting;
  toggle?(row: R): void;
  /** What can be done to the selected row, from its menu or by each action's key. */
  actions?(): readonly Entry[];
  /** What dropping `row` on the upper or lower half of `target` would do, if anything. */
  drop?(row: R, target: R, lower: boolean): { readonly side: string; readonly run: () => unknown } | undefined;
}

const PAGE = 10;
let lists = 0;

/** A list or a tree of any length: only the rows in sight exist. It is one tab stop, moved by the arrow keys. */
@customElement("rw-list")
export class List<R> extends Widget {
  @property({ attribute: false }) model!: ListModel<R>;
  private readonly rowId = `list${++lists}`;
  private dragged?: R;

  override focus(): void {
    this.querySelector("lit-virtualizer")?.focus();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.hasUpdated) void this.reveal();
  }

  protected override updated(changed: PropertyValues<this>): void {
    const before = changed.get("model");
    if (!before || before.revealed !== this.model.revealed) void this.reveal();
  }

  protected override render(): TemplateResult {
    const { label, rows } = this.model;
    return html`<lit-virtualizer
      scroller
      tabindex="0"
      role=${this.model.nesting ? "tree" : "listbox"}
      aria-label=${label}
      .items=${rows}
      .renderItem=${(row: R | undefined, index: number) => (row === undefined ? nothing : this.row(row, index))}
      .keyFunction=${byIndex}
      @keydown=${(event: KeyboardEvent) => this.pressed(event)}
      @rangeChanged=${() => void this.pointAtSelected()}
    ></lit-virtualizer>`;
  }

  private row(row: R, index: number): TemplateResult {
    const { model } = this;
    const nesting = model.nesting?.(row);
    const click = (): void => {
      model.select(row);
      model.click?.(row);
    };
    const toggle = (event: Event): void => {
      event.stopPropagation();
      if (event.type === "click") model.toggle?.(row);
    };
    const twisty = nesting?.expanded === undefined ? "blank" : nesting.expanded ? "chevron-down" : "chevron-right";
    return html`<div
      class="row"
      id="${this.rowId}-${index}"
      role=${nesting ? "treeitem" : "option"}
      aria-selected=${index === model.selected}
      aria-level=${nesting ? nesting.depth + 1 : nothing}
      aria-expanded=${nesting?.expanded ?? nothing}
      aria-posinset=${nesting ? nothing : index + 1}
      aria-setsize=${nesting ? nothing : model.rows.length}
      draggable=${model.drop !== undefined}
      @click=${click}
      @dblclick=${() => model.activate?.(row)}
      @contextmenu=${(event: MouseEvent) => this.offerActions(row, event)}
      @dragstart=${() => (this.dragged = row)}
      @dragend=${() => (this.dragged = undefined)}
      @dragover=${(event: DragEvent) => this.dragOnto(row, event)}
      @dragleave=${(event: DragEvent) => this.dragOnto(row, event)}
      @drop=${(event: DragEvent) => this.dragOnto(row, event)}
    >
      ${
        nesting
          ? html`<span class="twisty" .style=${`--depth: ${nesting.depth}`} @click=${toggle} @dblclick=${toggle}
              >${icon(twisty)}</span
            >`
          : nothing
      }
      ${model.draw(row)}
    </div>`;
  }

  private async reveal(): Promise<void> {
    const scroller = this.querySelector("lit-virtualizer");
    await scroller?.updateComplete;
    // The virtualizer can place a row only once it has laid out the list that holds it.
    if (!this.selectedRow) await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    const { selected } = this.model;
    const row = this.selectedRow?.getBoundingClientRect();
    const frame = this.getBoundingClientRect();
    const inSight = row && row.top >= frame.top && row.bottom <= frame.bottom;
    const isNear = row && row.bottom > frame.top - frame.height && row.top < frame.bottom + frame.height;
    // The virtualizer keeps returning to the last row that it jumped to, until it hears of a scroll.
    if (row && !inSight) scroller?.dispatchEvent(new Event("scroll"));
    // Under the user's own pointer or keys the list moves as little as it can.
    if (isNear && this.matches(":focus-within")) this.selectedRow?.scrollIntoView({ block: "nearest" });
    else if (!inSight && selected >= 0 && frame.height > 0)
      scroller?.element(selected)?.scrollIntoView({ block: "center" });
    await this.pointAtSelected();
  }

  private get selectedRow(): Element | null {
    return this.querySelector(`#${this.rowId}-${this.model.selected}`);
  }

  /** Tells assistive technology which row is selected, provided that the row exists. */
  private async pointAtSelected(): Promise<void> {
    await new Promise(requestAnimationFrame);
    const scroller = this.querySelector("lit-virtualizer");
    if (this.selectedRow) scroller?.setAttribute("aria-activedescendant", this.selectedRow.id);
    else scroller?.removeAttribute("aria-activedescendant");
  }

  private offerActions(row: R, event: MouseEvent): void {
    if (!this.model.actions) return;
    event.preventDefault();
    this.model.select(row);
    showMenu({ label: "Actions", items: this.model.actions() }, { x: event.clientX, y: event.clientY });
  }

  private dragOnto(target: R, event: DragEvent): void {
    const element = event.currentTarget as HTMLElement;
    const { top, height } = element.getBoundingClientRect();
    const drop = this.dragged && this.model.drop?.(this.dragged, target, event.clientY > top + height / 2);
    element.dataset.drop = drop && event.type === "dragover" ? drop.side : "";
    if (!drop) return;
    event.preventDefault();
    if (event.type === "drop") drop.run();
  }

  private pressed(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget) return;
    const { model } = this;
    const entries = model.actions?.() ?? [];
    const action = entries.find(
      (entry): entry is Action => entry !== "separator" && "run" in entry && !!entry.key && isKey(event, entry.key),
    );
    if (action) {
      if (action.enabled !== false) action.run();
    } else if (entries.length > 0 && (event.key === "ContextMenu" || isKey(event, "Shift-F10"))) {
      showMenu({ label: "Actions", items: entries }, beneath(this.selectedRow ?? this));
    } else if (event.altKey || event.ctrlKey || event.metaKey || !this.navigate(event.key)) return;
    event.preventDefault();
  }

  private navigate(key: string): boolean {
    const { model } = this;
    const { rows, selected } = model;
    const row: R | undefined = rows[selected];
    const nesting = row === undefined ? undefined : model.nesting?.(row);
    const moves: Record<string, number> = {
      ArrowDown: selected + 1,
      ArrowUp: selected - 1,
      PageDown: selected + PAGE,
      PageUp: selected - PAGE,
      Home: 0,
      End: rows.length - 1,
    };
    if (nesting) {
      const isParent = (other: R, at: number): boolean =>
        at < selected && (model.nesting?.(other).depth ?? 0) < nesting.depth;
      if (key === "ArrowLeft" && !nesting.expanded && nesting.depth > 0) moves[key] = rows.findLastIndex(isParent);
      if (nesting.expanded) moves.ArrowRight = selected + 1;
    }
    if (key in moves && rows.length > 0) model.select(rows[Math.max(0, Math.min(moves[key], rows.length - 1))]);
    else if (row === undefined) return false;
    else if (key === "Enter") model.activate?.(row);
    else if (key === " ") model.click?.(row);
    else if (nesting?.expanded !== undefined && /^Arrow(Left|Right)$/.test(key)) model.toggle?.(row);
    else return false;
    return true;
  }
}

const byIndex = (_row: unknown, index: number): number => index;

export const list = <R>(model: ListModel<R>, style = ""): TemplateResult =>
  html`<rw-list class=${style} .model=${model}></rw-list>`;
