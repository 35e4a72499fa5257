import { html, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import type { Finding } from "../../main/authoring/protocol.js";
import type { Explanation } from "../../main/engine/schematron/explain/explanation.js";
import "../fixes/quick-fixes.js";
import { anchored } from "../state/buffers.js";
import { showDialog } from "../widgets/dialog.js";
import { iconButton, textButton } from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import { Answer } from "./answer.js";
import { type Visit, contextOf, explanationTree } from "./explanation.js";

/** Why the selected finding was made, and what would mend it. */
@customElement("rw-finding-details")
export class FindingDetails extends View {
  @property({ attribute: false }) finding!: Finding;
  @property({ attribute: false }) close!: () => void;
  private readonly answer = new Answer<Explanation>(() => this.requestUpdate());
  private readonly visit: Visit = (place) => this.session.select(anchored(place, this.answer.versions));

  protected override willUpdate(): void {
    const { session, finding } = this;
    this.answer.follow(session, [finding], async (request) => {
      // The findings may be those of another message by now.
      const index = session.findings.all.indexOf(finding);
      return index < 0 ? null : session.host.explain(request, index);
    });
  }

  protected override render(): TemplateResult {
    const { session, finding, visit } = this;
    const { value } = this.answer;
    const lacking =
      value === null || session.findings.obstacle ? "There is no explanation until the rules run again." : "";
    return html`<div class="details-head">
        <strong>Explanation</strong>
        <span class="grow line quiet">${value ? html`on ${contextOf(value, visit)}` : nothing}</span>
        ${iconButton({ label: "Enlarge Explanation", icon: "screen-full", enabled: !!value, run: () => value && this.enlarge(value) })}
        ${iconButton({ label: "Close Explanation", icon: "close", run: this.close })}
      </div>
      <div class="details-body" role="group" aria-label="Explanation" tabindex="0">
        <rw-quick-fixes .session=${session} .finding=${finding}></rw-quick-fixes>
        ${value ? explanationTree(value, visit) : html`<p class="quiet">${lacking}</p>`}
      </div>`;
  }

  private async enlarge(explanation: Explanation): Promise<void> {
    const { id, text } = this.finding;
    const place = await showDialog<Parameters<Visit>[0]>(
      id ? `Explanation of ${id}` : "Explanation",
      (finish) =>
        html`<p>${text}</p>
          <div class="enlarged" role="group" aria-label="Values" tabindex="0">
            <p class="quiet">On ${contextOf(explanation, finish)}</p>
            ${explanationTree(explanation, finish)}
          </div>
          <footer>${textButton({ label: "Close", run: () => finish() })}</footer>`,
    );
    if (place) this.visit(place);
  }
}
