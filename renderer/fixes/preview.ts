import { ChangeSet } from "@codemirror/state";
import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import type { Finding } from "../../main/authoring/protocol.js";
import type { FindingRequest, FixPlan, Offer } from "../../preload/features/fixes.js";
import type { Session } from "../state/session.js";
import { showDialog } from "../widgets/dialog.js";
import "../widgets/diff.js";
import { banner, type Content, picker, textButton, valueOf } from "../widgets/parts.js";
import { Widget } from "../widgets/view.js";
import { requestFor } from "./request.js";

interface Choice {
  readonly key: string;
  readonly entries: Readonly<Record<string, string>>;
  /** The message's text that the preview started from. */
  readonly shown: string | undefined;
}

/** Shows what a fix would do, and applies it as one undo step if the user agrees. Of several, the user picks one. */
export async function previewFix(session: Session, finding: Finding, offers: readonly Offer[]): Promise<void> {
  const request = requestFor(session, finding);
  if (!request) return;
  const choice = await showDialog<Choice>(
    offers.length === 1 ? offers[0].title : "Quick fixes",
    (finish) =>
      html`<p>${finding.text}</p>
        <rw-fix-preview .session=${session} .request=${request} .offers=${offers} .finish=${finish}></rw-fix-preview>`,
  );
  if (!choice) return;
  await session.gestures.propose(async () => {
    const plan = await session.host.planFix(request, choice.key, choice.entries);
    if ("refused" in plan) return plan;
    // A file may be reloaded from the disk behind the dialog.
    if (session.buffers.get(request.message)?.doc.toString() !== choice.shown)
      return { refused: "The message has changed since the preview. Choose the fix again." };
    return { ...plan, select: { file: request.message, from: plan.edits[0].changes[0].from } };
  });
}

/** The form for a fix's entries, above the changes that they lead to. */
@customElement("rw-fix-preview")
export class FixPreview extends Widget {
  @property({ attribute: false }) session!: Session;
  @property({ attribute: false }) request!: FindingRequest;
  @property({ attribute: false }) offers!: readonly Offer[];
  @property({ attribute: false }) finish!: (choice?: Choice) => void;
  @state() private chosen = 0;
  @state() private entries: Choice["entries"] = {};
  @state() private refusal?: Extract<FixPlan, { refused: string }>;
  @state() private texts?: { readonly before: string; readonly after: string };
  private planning = Promise.resolve();

  private get offer(): Offer {
    return this.offers[this.chosen];
  }

  protected override firstUpdated(): void {
    this.enter({});
    const first = this.querySelector<HTMLElement>("select, input, .primary");
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
  }

  protected override render(): TemplateResult {
    const { offer, offers, refusal } = this;
    const options = offers.map(({ title }, at) => [String(at), title] as const);
    const choose = (at: string): void => {
      this.chosen = Number(at);
      this.enter({});
    };
    return html`<form @submit=${(event: Event) => this.submit(event)}>
      ${offers.length > 1 ? picker("Fix", options, String(this.chosen), choose) : nothing}
      ${offer.paragraphs.map((text) => html`<p>${text}</p>`)}
      ${keyed(
        offer,
        offer.entries.map((entry, at) => this.field(entry, `fix-entry-${at}`)),
      )}
      <div class="outcome">${this.outcome()}</div>
      <footer>
        ${textButton({ label: "Cancel", run: () => this.finish() })}
        <button class="button primary" aria-disabled=${refusal !== undefined}>Apply</button>
      </footer>
    </form>`;
  }

  private field({ name, title, paragraphs, values }: Offer["entries"][number], id: string): TemplateResult {
    return html`<label>
        ${title}
        <input
          type="text"
          spellcheck="false"
          autocomplete="off"
          value=${values.at(0) ?? ""}
          list=${values.length > 1 ? `${id}-values` : nothing}
          aria-describedby=${paragraphs.length > 0 ? `${id}-help` : nothing}
          aria-invalid=${this.refusal?.entry === name && Object.hasOwn(this.entries, name)}
          @input=${(event: Event) => this.enter({ ...this.entries, [name]: valueOf(event) })}
        />
      </label>
      <datalist id="${id}-values">${values.map((value) => html`<option value=${value}></option>`)}</datalist>
      ${paragraphs.length > 0 ? html`<p class="quiet" id="${id}-help">${paragraphs.join(" ")}</p>` : nothing}`;
  }

  private outcome(): Content {
    const { refusal, texts } = this;
    if (refusal) return banner(refusal.entry === undefined ? "error" : "info", refusal.refused);
    if (!texts) return nothing;
    return html`<rw-diff label="Changes to the message" .before=${texts.before} .after=${texts.after}></rw-diff>`;
  }

  /** One plan is worked out at a time, and only for the latest entries. */
  private enter(entries: Choice["entries"]): void {
    this.entries = entries;
    this.planning = this.planning.then(() => (entries === this.entries ? this.plan() : undefined));
  }

  private async plan(): Promise<void> {
    const { session, request, offer, entries } = this;
    session.buffers.sync();
    const doc = session.buffers.get(request.message)?.doc;
    const plan = await session.host.planFix(request, offer.key, entries);
    this.refusal = "refused" in plan ? plan : undefined;
    if (!doc || "refused" in plan) return;
    const changes = ChangeSet.of(plan.edits[0].changes, doc.length);
    this.texts = { before: doc.toString(), after: changes.apply(doc).toString() };
  }

  private async submit(event: Event): Promise<void> {
    event.preventDefault();
    await this.planning;
    if (!this.refusal) this.finish({ key: this.offer.key, entries: this.entries, shown: this.texts?.before });
  }
}
