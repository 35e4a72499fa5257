import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import type { Cause, Diagnosis } from "../../main/engine/schematron/explain/explanation.js";
import type { WhyNot } from "../../preload/features/explain.js";
import { anchored } from "../state/buffers.js";
import { counted } from "../state/names.js";
import type { Session } from "../state/session.js";
import type { Item } from "../state/tree.js";
import { focusPanel, panelElement } from "../widgets/panel.js";
import { type Action, type Content, icon, lineIn, severityIcon, xpath } from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import { Answer } from "./answer.js";
import { Counts, isAssertion } from "./counts.js";
import { type Visit, contextOf, explanationTree, valueList } from "./explanation.js";

/** The selected assertion or, for a rule, its first, since the rule's causes are those of all its assertions. */
function assertionFor({ rules }: Session, item: Item | undefined): Item | undefined {
  return (
    rules.tree.lineage(item).find(isAssertion) ??
    (item?.role === "rule" ? rules.tree.members(item).find(isAssertion) : undefined)
  );
}

export function whyNotAction(session: Session): Action {
  const assertion = assertionFor(session, session.item);
  const run = async (): Promise<void> => {
    if (assertion && session.item?.role === "rule") session.select(assertion);
    await focusPanel(session, "Attributes", "rw-activity button");
    panelElement("Attributes")?.querySelector<Activity>("rw-activity")?.open();
  };
  return { label: "Why Did This Not Fire?", icon: "question", enabled: !!assertion && !!session.findings.report, run };
}

/** What a pattern, a rule or an assertion did in the current message, and on request why it did no more. */
@customElement("rw-activity")
export class Activity extends View {
  @property({ attribute: false }) item!: Item;
  @state() private isOpen = false;
  private readonly answer = new Answer<WhyNot>(() => this.requestUpdate());
  private readonly visit: Visit = (place) => this.session.select(anchored(place, this.answer.versions));
  /** The message's selection when the question was put. Following the answer's links does not change the answer. */
  private near?: Session["selected"]["message"];

  open(): void {
    this.isOpen = true;
    this.near = this.session.selected.message;
  }

  protected override willUpdate(): void {
    const { session, item, near } = this;
    if (!this.isOpen) return this.answer.forget();
    const { buffers, host } = session;
    const from = buffers.exactly(item);
    if (from === null) return;
    const node = near && near.at.file === session.input.message?.file ? buffers.near(near.at) : null;
    this.answer.follow(session, [from, near], (request) => host.whyNot(request, { file: item.file, from }, node));
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has("isOpen") && this.isOpen) this.scrollIntoView({ block: "nearest" });
  }

  protected override render(): Content {
    const { session, item, isOpen } = this;
    const counts = new Counts(session);
    const sentence = counts.sentence(item);
    if (!sentence) return nothing;
    const toggle = (): unknown => (isOpen ? (this.isOpen = false) : this.open());
    const isSilent = counts.isUnmatched(item);
    let question: Content = nothing;
    if (isAssertion(item))
      question = html`<button type="button" class="link" aria-expanded=${isOpen} @click=${toggle}>
        ${counts.hasFired(item) ? "Why did this fire?" : "Why did this not fire?"}
      </button>`;
    else if (isSilent && assertionFor(session, item))
      question = html`<button type="button" class="link" @click=${whyNotAction(session).run}>Why?</button>`;
    return html`<div class="activity">
      <div class="summary"><span class=${isSilent ? "warning" : "quiet"}>${sentence}</span>${question}</div>
      <div role="status" aria-label="Causes">${isOpen ? this.causes() : nothing}</div>
    </div>`;
  }

  private causes(): Content {
    const { value } = this.answer;
    if (!value) {
      const isHopeless = value === null || this.session.findings.obstacle;
      return isHopeless ? html`<p class="aside">There is no answer until the rules run again.</p>` : nothing;
    }
    const { uses, count } = value;
    return html`${uses.map((use) => this.use(use, count > 1))}
    ${count > uses.length ? html`<p class="aside">Not shown: ${counted(count - uses.length, "other use")}.</p>` : nothing}`;
  }

  private use({ pattern, context, causes }: Diagnosis, isOneOfMany: boolean): TemplateResult {
    const heading = html`<p class="use">As used ${pattern ? `in ${pattern}, ` : ""}on ${xpath(context)}</p>`;
    return html`${isOneOfMany ? heading : nothing}${causes.map((cause) => this.cause(cause))}`;
  }

  private cause({ kind, text, place, nodes, explanation }: Cause): TemplateResult {
    const { session, visit, answer } = this;
    const symbol = kind === "held" ? icon("pass", "success") : severityIcon(kind === "fired" ? "info" : "warning");
    const show = (): void => session.showSource(anchored(place, answer.versions));
    return html`<div class="cause">
      ${symbol}
      <div class="grow">
        <p>
          ${text}
          <button type="button" class="link" title="Show in the XML view" @click=${show}>
            ${lineIn(session, place.file, place.line)}
          </button>
        </p>
        ${nodes ? html`<p class="aside">${nodes.count === 1 ? "Node" : "Nodes"}: ${valueList(nodes, visit, true)}</p>` : nothing}
        ${explanation && nodes?.count !== 1 ? html`<p class="aside">On ${contextOf(explanation, visit)}:</p>` : nothing}
        ${explanation ? explanationTree(explanation, visit) : nothing}
      </div>
    </div>`;
  }
}
