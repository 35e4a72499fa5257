import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { focused, keyLabel } from "./keys.js";
import { type Action, icon } from "./parts.js";
import { Widget } from "./view.js";

export interface Submenu {
  readonly label: string;
  readonly items: readonly Entry[];
}

export type Entry = Action | Submenu | "separator";

interface Point {
  readonly x: number;
  readonly y: number;
}

interface Hooks {
  /** Left or Right was pressed where it opens and closes no submenu. */
  readonly onSideways?: (step: number) => void;
  readonly onClose?: () => void;
}

/** A menu that floats over the window. */
@customElement("rw-menu")
export class PopupMenu extends Widget {
  menu!: Submenu;
  at!: Point;
  hooks: Hooks = {};
  above?: PopupMenu;
  private below?: PopupMenu;
  private readonly returnTo = focused();

  close(): void {
    if (!this.isConnected) return;
    this.below?.close();
    if (this.matches(":focus-within")) this.returnTo?.focus();
    this.remove();
    this.hooks.onClose?.();
  }

  private get top(): PopupMenu {
    return this.above?.top ?? this;
  }

  private get buttons(): HTMLButtonElement[] {
    return [...this.querySelectorAll<HTMLButtonElement>("button:enabled")];
  }

  protected override firstUpdated(): void {
    const { width, height } = this.getBoundingClientRect();
    this.style.left = `${Math.max(0, Math.min(this.at.x, innerWidth - width - 8))}px`;
    this.style.top = `${Math.max(0, Math.min(this.at.y, innerHeight - height - 8))}px`;
    (this.buttons.at(0) ?? this.querySelector("div"))?.focus();
  }

  protected override render(): TemplateResult {
    const { label, items } = this.menu;
    return html`<div
      role="menu"
      tabindex="-1"
      aria-label=${label}
      @keydown=${(event: KeyboardEvent) => this.pressed(event)}
      @focusout=${({ relatedTarget }: FocusEvent) => this.left(relatedTarget)}
    >
      ${items.map((entry) => (entry === "separator" ? html`<hr />` : this.item(entry)))}
    </div>`;
  }

  private item(entry: Action | Submenu): TemplateResult {
    const action = "run" in entry ? entry : undefined;
    const hover = (event: Event): void => {
      this.below?.close();
      (event.currentTarget as HTMLElement).focus();
      if (!action) this.choose(entry, event);
    };
    const mark = action?.checked ? "check" : action?.icon;
    return html`<button
      type="button"
      tabindex="-1"
      role=${action?.checked === undefined ? "menuitem" : "menuitemcheckbox"}
      aria-checked=${action?.checked ?? nothing}
      aria-haspopup=${action ? nothing : "menu"}
      ?disabled=${"items" in entry ? entry.items.length === 0 : entry.enabled === false}
      @pointerenter=${hover}
      @click=${(event: Event) => this.choose(entry, event)}
    >
      ${icon(mark ?? "blank")}<span class="grow">${entry.label}</span>
      ${action ? html`<kbd aria-hidden="true">${keyLabel(action.key ?? "")}</kbd>` : icon("chevron-right")}
    </button>`;
  }

  private choose(entry: Action | Submenu, event: Event): void {
    if ("run" in entry) {
      this.top.close();
      entry.run();
    } else if (entry.items.length > 0) {
      const { right, top } = (event.currentTarget as HTMLElement).getBoundingClientRect();
      this.below?.close();
      this.below = showMenu(entry, { x: right + 2, y: top - 5 });
      this.below.above = this;
    }
  }

  private left(next: EventTarget | null): void {
    if (!(next instanceof Element && next.closest("rw-menu, [role=menubar]"))) setTimeout(() => this.abandon());
  }

  private abandon(): void {
    if (this.isConnected && !document.activeElement?.closest("rw-menu")) this.top.close();
  }

  private pressed(event: KeyboardEvent): void {
    const { buttons } = this;
    const at = buttons.findIndex((button) => button === event.target);
    const moves: Record<string, number> = { ArrowDown: (at + 1) % buttons.length, ArrowUp: at - 1, Home: 0, End: -1 };
    const { key } = event;
    if (key in moves) buttons.at(moves[key])?.focus();
    else if (key === "Escape" || (key === "ArrowLeft" && this.above)) this.close();
    else if (key === "Tab") this.top.close();
    else if (key === "ArrowRight" && buttons[at]?.ariaHasPopup) buttons[at].click();
    else if (key === "ArrowRight" || key === "ArrowLeft") this.top.hooks.onSideways?.(key === "ArrowLeft" ? -1 : 1);
    else if (/^\w$/.test(key)) {
      const ahead = [...buttons.slice(at + 1), ...buttons];
      ahead.find((button) => button.textContent.trim().toLowerCase().startsWith(key))?.focus();
    } else return;
    event.preventDefault();
  }
}

export function showMenu(menu: Submenu, at: Point, hooks: Hooks = {}): PopupMenu {
  const popup = Object.assign(new PopupMenu(), { menu, at, hooks });
  (document.querySelector("main") ?? document.body).append(popup);
  return popup;
}

/** Where a menu opens for a button. */
export function beneath(target: EventTarget | null | undefined): Point {
  const { left, bottom } = (target instanceof Element ? target : document.body).getBoundingClientRect();
  return { x: left, y: bottom + 2 };
}
