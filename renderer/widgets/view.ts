import { LitElement } from "lit";
import { property } from "lit/decorators.js";
import type { Session } from "../state/session.js";

/** An element that draws into the page itself, so that one style sheet and ARIA's references reach all of it. */
export class Widget extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}

/** A widget that draws again whenever the session changes. */
export class View extends Widget {
  @property({ attribute: false }) session!: Session;
  private subscriptions: (() => void)[] = [];

  override connectedCallback(): void {
    super.connectedCallback();
    this.subscriptions = [this.session.changed.listen(() => this.requestUpdate()), ...this.subscribe()];
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const stop of this.subscriptions) stop();
  }

  /** Starts to listen to anything else, and gives the ways to stop. */
  protected subscribe(): (() => void)[] {
    return [];
  }
}
