import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import type { Buffer } from "../state/buffers.js";
import type { Pane } from "../state/documents.js";
import { panel } from "../widgets/panel.js";
import { iconButton } from "../widgets/parts.js";
import { Splitter } from "../widgets/splitter.js";
import { View } from "../widgets/view.js";
import { documentTabs } from "./document-tabs.js";
import "./pane.js";

/** The tabs of the open documents, over one pane or two. */
@customElement("rw-rules")
export class RulesPanel extends View {
  private readonly splitter = new Splitter(this, { name: "the panes", axis: "row", share: 50, least: 30 });
  private inFront?: Buffer;

  protected override render(): TemplateResult {
    const { session } = this;
    const { documents } = session;
    const split = documents.other
      ? { label: "Join the Panes", icon: "layout-centered", run: () => documents.closePane(documents.other) }
      : { label: "Split the View", icon: "split-horizontal", run: () => documents.showBeside() };
    const panes = repeat(
      documents.panes,
      (pane) => pane,
      (pane, index) => html`${index > 0 ? this.splitter.draw() : nothing}${this.pane(pane, index)}`,
    );
    const controls = html`${documentTabs(session)}${iconButton(split)}`;
    return panel(session, "Rules", controls, html`<div class="panes">${panes}</div>`);
  }

  protected override updated(): void {
    const { document } = this.session.documents.active;
    if (document === this.inFront) return;
    this.inFront = document;
    const tab = this.querySelector(".documents li:has([aria-current=true])");
    requestAnimationFrame(() => tab?.scrollIntoView({ block: "nearest", inline: "nearest" }));
  }

  private pane(pane: Pane, index: number): TemplateResult {
    const { session } = this;
    const { documents } = session;
    const { share } = this.splitter;
    const activate = {
      capture: true,
      handleEvent: () => pane !== documents.active && documents.panes.includes(pane) && documents.activate(pane),
    };
    return html`<rw-pane
      class="fill ${pane === documents.active ? "active" : ""}"
      role="group"
      aria-label=${!documents.other ? "Document" : index === 0 ? "Left pane" : "Right pane"}
      .style=${`flex: ${index === 0 ? share : 100 - share} 1 0`}
      .session=${session}
      .pane=${pane}
      @pointerdown=${activate}
      @focusin=${activate}
    ></rw-pane>`;
  }
}
