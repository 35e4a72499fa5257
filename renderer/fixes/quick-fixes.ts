import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import type { Finding } from "../../main/authoring/protocol.js";
import type { Offer } from "../../preload/features/fixes.js";
import { type Content, icon } from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import { previewFix } from "./preview.js";
import { requestFor } from "./request.js";

/** The quick fixes of a finding. It shows nothing if there are none. */
@customElement("rw-quick-fixes")
export class QuickFixes extends View {
  @property({ attribute: false }) finding?: Finding;
  @state() private offers: readonly Offer[] = [];
  private asked?: Finding;

  protected override willUpdate(): void {
    if (this.finding !== this.asked) void this.ask();
  }

  protected override render(): Content {
    if (this.offers.length === 0) return nothing;
    return html`<div role="group" aria-label="Quick fixes">${this.offers.map((offer) => this.draw(offer))}</div>`;
  }

  private draw(offer: Offer): TemplateResult {
    const { session, finding } = this;
    const run = (): unknown => finding && previewFix(session, finding, [offer]);
    return html`<button type="button" title=${offer.fault ?? offer.paragraphs.join("\n")} @click=${run}>
      ${offer.fault ? icon("warning", "warning") : icon(offer.isDefault ? "lightbulb-autofix" : "lightbulb")}
      <span>${offer.title}</span>
    </button>`;
  }

  private async ask(): Promise<void> {
    const { finding, session, asked } = this;
    this.asked = finding;
    // Each run makes new findings. The offers of the same one stay meanwhile, so that they do not flicker.
    if (finding?.location !== asked?.location || finding?.test !== asked?.test) this.offers = [];
    const request = finding && requestFor(session, finding);
    const offers = request ? await session.host.quickFixes(request) : [];
    if (this.asked === finding) this.offers = offers;
  }
}
