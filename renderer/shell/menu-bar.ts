import { html, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { beneath, type Entry, type PopupMenu, showMenu, type Submenu } from "../widgets/menu.js";
import { rove } from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import { type CommandMenu, commandMenus } from "./commands.js";

/** A menu without the items that only a platform can carry out, and without the separators that this leaves over. */
function drawable({ label, items }: CommandMenu): Submenu {
  const kept = items.flatMap((item): Entry[] => {
    if (item === "separator" || "id" in item) return [item];
    return "role" in item ? [] : [drawable(item)];
  });
  return { label, items: kept.filter((item, at) => item !== "separator" || (kept[at + 1] ?? item) !== "separator") };
}

/** The menu bar of a host that has none of its own. */
@customElement("rw-menu-bar")
export class MenuBar extends View {
  @state() private opened = -1;
  private popup?: PopupMenu;

  override focus(): void {
    this.open(0);
  }

  private open(index: number): void {
    const menus = commandMenus(this.session);
    const at = (index + menus.length) % menus.length;
    this.popup?.close();
    this.opened = at;
    this.popup = showMenu(drawable(menus[at]), beneath(this.querySelectorAll("button")[at]), {
      onSideways: (step) => this.open(at + step),
      onClose: () => (this.opened = -1),
    });
  }

  protected override render(): TemplateResult {
    const item = ({ label }: CommandMenu, index: number): TemplateResult => {
      const { opened } = this;
      // The focus stays where the user was working, since commands such as Undo and Find depend on it.
      return html`<button
        type="button"
        role="menuitem"
        aria-haspopup="menu"
        aria-expanded=${index === opened}
        tabindex=${index === 0 ? 0 : -1}
        @mousedown=${(event: Event) => event.preventDefault()}
        @click=${() => (index === opened ? this.popup?.close() : this.open(index))}
        @pointerenter=${() => opened >= 0 && index !== opened && this.open(index)}
        @keydown=${({ key }: KeyboardEvent) => key === "ArrowDown" && this.open(index)}
      >
        ${label}
      </button>`;
    };
    return html`<div role="menubar" aria-label="Menus" @keydown=${rove}>${commandMenus(this.session).map(item)}</div>`;
  }
}
