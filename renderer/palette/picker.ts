import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { memo } from "../state/signal.js";
import { showDialog } from "../widgets/dialog.js";
import { clipped, icon, valueOf } from "../widgets/parts.js";
import { Widget } from "../widgets/view.js";
import { type Choice, searcher, splitAtWords } from "./search.js";

export interface Pick extends Choice {
  readonly icon?: string;
  /** Stands at the end of the row: a shortcut, or a place. */
  readonly aside: string;
  readonly run: () => unknown;
}

/** Rows are drawn this many at a time, as the user moves down. */
const PAGE = 40;
const STEPS: Readonly<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 };

/** A search box over a list. The focus stays in the box. */
@customElement("rw-picker")
export class Picker extends Widget {
  @property() hint = "";
  @property({ attribute: false }) picks: readonly Pick[] = [];
  @property({ attribute: false }) finish!: (pick?: Pick) => void;
  @state() private query = "";
  @state() private active = 0;
  @state() private drawn = PAGE;
  private readonly searcher = memo(searcher<Pick>);
  private readonly search = memo((picks: readonly Pick[], query: string) => this.searcher(picks)(query));

  protected override updated(changed: Map<string, unknown>): void {
    if (changed.has("picks")) this.querySelector("input")?.focus();
    if (changed.has("active") || changed.has("query"))
      this.querySelector("[aria-selected=true]")?.scrollIntoView({ block: "nearest" });
  }

  protected override render(): TemplateResult {
    const found = this.search(this.picks, this.query);
    const typed = (event: Event): void => {
      this.query = valueOf(event);
      this.active = 0;
      this.drawn = PAGE;
    };
    const scrolled = ({ currentTarget }: Event): void => {
      const { scrollTop, scrollHeight, clientHeight } = currentTarget as HTMLElement;
      if (scrollTop + 2 * clientHeight > scrollHeight && this.drawn < found.length) this.drawn += PAGE;
    };
    const count = found.length === 0 ? "No match" : found.length.toLocaleString("en");
    return html`<label>
        ${icon("search")}
        <input
          role="combobox"
          spellcheck="false"
          autocomplete="off"
          aria-autocomplete="list"
          aria-label=${this.hint}
          aria-controls="picks"
          aria-expanded=${found.length > 0}
          aria-activedescendant=${found.length > 0 ? `pick-${this.active}` : nothing}
          placeholder=${this.hint}
          @input=${typed}
          @keydown=${(event: KeyboardEvent) => this.pressed(event)}
        />
        <span role="status">${count}</span>
      </label>
      <div
        id="picks"
        role="listbox"
        aria-label="Matches"
        ?hidden=${found.length === 0}
        @scroll=${scrolled}
        @mousedown=${(event: Event) => event.preventDefault()}
      >
        ${found.slice(0, this.drawn).map((pick, index) => this.row(pick, index, found.length))}
      </div>`;
  }

  private row(pick: Pick, index: number, count: number): TemplateResult {
    const marked = (text: string): unknown =>
      splitAtWords(clipped(text), this.query).map((part, at) => (at % 2 === 1 ? html`<mark>${part}</mark>` : part));
    return html`<div
      class="row"
      role="option"
      id="pick-${index}"
      aria-selected=${index === this.active}
      aria-posinset=${index + 1}
      aria-setsize=${count}
      @click=${() => this.finish(pick)}
    >
      ${pick.icon ? icon(pick.icon, "quiet") : nothing}
      ${pick.name ? html`<span class="name line">${marked(pick.name)}</span>` : nothing}
      <span class="grow line quiet">${marked(pick.text)}</span> <kbd class="line">${pick.aside}</kbd>
    </div>`;
  }

  private pressed(event: KeyboardEvent): void {
    const found = this.search(this.picks, this.query);
    if (event.isComposing || found.length === 0) return;
    if (event.key === "Enter") this.finish(found[this.active]);
    else if (event.key in STEPS) {
      this.active = Math.max(0, Math.min(this.active + STEPS[event.key], found.length - 1));
      if (this.active >= this.drawn) this.drawn += PAGE;
    } else return;
    event.preventDefault();
  }
}

/** Runs what the user picks, once the focus is back where it was. */
export async function pickAndRun(title: string, hint: string, picks: readonly Pick[]): Promise<void> {
  const picked = showDialog<Pick>(
    title,
    (finish) => html`<rw-picker .hint=${hint} .picks=${picks} .finish=${finish}></rw-picker>`,
  );
  const picker = document.querySelector<Picker>("rw-picker");
  // A click on the backdrop is a click on the dialog itself.
  picker?.parentElement?.addEventListener("click", ({ target }) => target === picker.parentElement && picker.finish());
  await (await picked)?.run();
}
