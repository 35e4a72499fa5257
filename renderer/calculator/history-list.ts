import { html, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { oneLine } from "../state/names.js";
import { list } from "../widgets/list.js";
import type { Entry } from "../widgets/menu.js";
import { icon, xpath } from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import { Memory } from "./memory.js";

/** The favourite expressions, then the recent ones. Choosing one puts it back into the calculator. */
@customElement("rw-history-list")
export class HistoryList extends View {
  @property({ attribute: false }) recall!: (expression: string) => void;
  @state() private chosen = "";

  protected override render(): TemplateResult {
    const memory = new Memory(this.session.preferences);
    const { favourites, recent } = memory.lists;
    const rows = [...new Set([...favourites, ...recent])];
    if (rows.length === 0)
      return html`<p class="quiet">Press Enter to keep an expression here, or the star to make it a favourite.</p>`;
    return list<string>({
      label: "History and favourites",
      rows,
      selected: rows.indexOf(this.chosen),
      revealed: this.chosen,
      select: (expression) => (this.chosen = expression),
      click: this.recall,
      activate: this.recall,
      actions: () => this.actions(memory, rows.includes(this.chosen)),
      draw: (expression) =>
        html`${
            favourites.includes(expression)
              ? html`<span class="codicon codicon-star-full" role="img" aria-label="Favourite"></span>`
              : icon("history", "quiet")
          } <span class="line grow" title=${expression}>${xpath(oneLine(expression))}</span>`,
    });
  }

  private actions(memory: Memory, enabled: boolean): Entry[] {
    const { chosen } = this;
    return [
      { label: "Favourite", enabled, checked: memory.isFavourite(chosen), run: () => memory.toggleFavourite(chosen) },
      { label: "Remove", enabled, key: "Delete", run: () => memory.forget(chosen) },
      "separator",
      { label: "Clear History", run: () => memory.clearHistory() },
    ];
  }
}
