import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import type { SentenceProblem } from "../../main/authoring/sentences/syntax.js";
import type { MarkedText, StoredSentence } from "../../preload/features/sentences.js";
import type { Session } from "../state/session.js";
import type { Item } from "../state/tree.js";
import { customised, templateControl } from "../templates/fields.js";
import { banner, type Content, icon, severityIcon, textButton } from "../widgets/parts.js";
import { Widget } from "../widgets/view.js";
import { dropSentence, regenerate, typeSentence } from "./actions.js";
import { type Effect, generatedXPath, outcomeOf } from "./outcome.js";
import "./sentence-field.js";
import type { SentenceField } from "./sentence-field.js";

export interface Entry {
  /** Stays the same while the sentence is edited. */
  readonly key: number;
  readonly pattern: Item;
  readonly stored: StoredSentence;
}

export interface CardModel extends Entry {
  readonly effects: readonly Effect[];
  readonly hasVocabulary: boolean;
  /** Whether `stored` has caught up with every edit. */
  readonly settled: boolean;
}

const MOST_MENDS = 4;

/** One sentence: its heading, its editor, and beneath them what is wrong with it or what it does. */
@customElement("rw-sentence")
export class SentenceCard extends Widget {
  @property({ attribute: false }) session!: Session;
  @property({ attribute: false }) model!: CardModel;
  /** Editors are made only for the sentences that have come near the screen. */
  @property({ type: Boolean }) awake = false;
  @state() private showsXPath = false;
  /** The reading of what is being typed, which comes sooner than that of what is stored. */
  @state() private typed?: MarkedText;
  /** Why the text has not reached the file. The editor keeps it. */
  @state() private refusal?: string;
  @state() private isWriting = false;
  private epoch = 0;

  private get field(): SentenceField | null {
    return this.querySelector("rw-sentence-field");
  }

  /** As it stands in the editor, which may be ahead of what is stored. */
  get text(): string {
    return this.field?.view.state.doc.toString() ?? this.model.stored.text;
  }

  async write(): Promise<void> {
    this.awake = true;
    await this.updateComplete;
    await this.field?.updateComplete;
    this.field?.focus();
  }

  protected override willUpdate(): void {
    const { settled, stored } = this.model;
    const isOverruled = this.epoch !== this.session.outsideEdits;
    this.epoch = this.session.outsideEdits;
    if (isOverruled && !this.isWriting) this.refusal = undefined;
    if (settled && !this.refusal && (!this.isWriting || this.typed?.text === stored.text)) this.typed = undefined;
  }

  protected override render(): TemplateResult {
    const { session, model } = this;
    const { pattern, stored, settled } = model;
    const id = pattern.attribute("id") ?? "";
    if (!this.awake) {
      return html`<div class="heading"><span class="id">${id}</span><strong>${pattern.title}</strong></div>
        <p class="words">${stored.text}</p>`;
    }
    const marked = this.typed ?? stored;
    const faults = marked.problems.filter((problem) => !this.isUnfinished(marked, problem));
    return html`<div class="heading">
        ${this.idField(id)} ${this.titleField(id)}
        ${stored.isRunning ? nothing : html`<span class="tag">Not running</span>`}
        <button
          type="button"
          class="link"
          aria-expanded=${this.showsXPath}
          @click=${() => (this.showsXPath = !this.showsXPath)}
        >
          XPath${icon(this.showsXPath ? "chevron-up" : "chevron-down")}
        </button>
      </div>
      <rw-sentence-field
        class="words"
        language="sentence"
        label="Sentence ${id}"
        placeholder="Start with “if”, or say what must be so"
        .value=${stored.text}
        .readOnly=${stored.state === "out-of-step" || !model.hasVocabulary}
        .settled=${settled && !this.refusal}
        .epoch=${this.epoch}
        .marked=${marked}
        .diagnostics=${faults.map(({ from, to, text }) => ({ from, to, message: text, severity: "error" as const }))}
        .continuations=${(text: string, offset: number) =>
          session.host.continueSentence(session.rules.tree.main, text, offset)}
        .onEdit=${(text: string) => void this.edit(text)}
        @focusin=${() => (this.isWriting = true)}
        @focusout=${() => (this.isWriting = false)}
      ></rw-sentence-field>
      ${this.notice()}
      <div class="remarks" aria-live=${this.isWriting ? "polite" : "off"}>${this.remarks(marked)}</div>
      ${this.showsXPath ? generatedXPath(session, pattern) : nothing}`;
  }

  /** It is typed in the Attributes form, and can be chosen here if the template has a control for it. */
  private idField(id: string): TemplateResult {
    const { session, model } = this;
    const custom = customised(session, "pattern.id");
    const rename = (value: string): unknown =>
      session.gestures.perform({ kind: "set-attribute", element: model.pattern, name: "id", value: value || null });
    const about = [custom?.label, custom?.description].filter(Boolean).join(": ");
    return (
      templateControl(custom, custom?.label ?? "Id", id, rename) ??
      html`<span class="id" title=${about || nothing}>${id}</span>`
    );
  }

  private titleField(id: string): unknown {
    const { session } = this;
    const { pattern, key, settled } = this.model;
    const custom = customised(session, "pattern.title");
    const label = custom?.label ? `${custom.label}, ${id}` : `Title of ${id}`;
    const hint = custom?.hint ?? custom?.label ?? "Add a title";
    const retitle = (text: string): void =>
      void session.gestures.type(`title ${key}`, { kind: "set-title", element: this.model.pattern, text });
    const control = templateControl(custom, label, pattern.title ?? "", retitle);
    if (control) return html`<span class="grow">${control}</span>`;
    return keyed(
      JSON.stringify(custom),
      html`<rw-field
        class="grow title ${pattern.title ? "" : "untitled"}"
        label=${label}
        title=${custom?.description ?? nothing}
        placeholder=${hint}
        .value=${pattern.title ?? ""}
        .suggestions=${custom?.options.map(({ value }) => value) ?? []}
        .settled=${settled}
        .epoch=${this.epoch}
        .onEdit=${retitle}
        .onEnter=${() => void this.write()}
      ></rw-field>`,
    );
  }

  /** What is said beneath a sentence stays in sight as it is typed, if there is room. */
  protected override updated(changed: PropertyValues): void {
    const fits = (): boolean => this.offsetHeight < (this.parentElement?.clientHeight ?? 0);
    if (changed.has("typed") && this.isWriting && fits()) this.scrollIntoView({ block: "nearest" });
  }

  /** That a sentence stops short is no fault while it is being written. */
  private isUnfinished({ text }: MarkedText, { from }: SentenceProblem): boolean {
    return text.trim() === "" || (this.isWriting && from >= text.trimEnd().length);
  }

  private notice(): Content {
    const { session } = this;
    const { pattern, stored, hasVocabulary } = this.model;
    if (this.refusal) return banner("error", `This text is not stored. ${this.refusal}`);
    const again = { label: "Regenerate", enabled: hasVocabulary, run: () => regenerate(session, pattern) };
    if (stored.state === "out-of-step") {
      return banner(
        "warning",
        "The sentence and its XPath are out of step: the XPath was edited by hand, and is what runs.",
        again,
        { label: "Keep XPath, Drop Sentence", run: () => dropSentence(session, pattern) },
      );
    }
    if (stored.state !== "stale") return nothing;
    if (stored.problems.length > 0) return banner("warning", "What runs is the XPath of an earlier wording or model.");
    return banner("warning", "The sentence or the model has changed since the XPath was made.", again);
  }

  private remarks(marked: MarkedText): unknown {
    const { pattern, effects, stored } = this.model;
    if (marked.text.trim() === "") return nothing;
    const problems = marked.problems.map((problem) => this.problem(marked, problem));
    return [problems, stored.isRunning ? outcomeOf(this.session, pattern, effects) : nothing];
  }

  private problem(marked: MarkedText, problem: SentenceProblem): TemplateResult {
    if (this.isUnfinished(marked, problem)) {
      return html`<p class="fault quiet">${icon("ellipsis")}<span>${problem.text}</span></p>`;
    }
    const mend = (words: string): void => {
      const { field } = this;
      if (field?.view.state.doc.toString() !== marked.text) return;
      field.focus();
      this.session.history.endRun();
      field.replace(problem, words);
    };
    const suggestions = this.model.stored.state === "out-of-step" ? [] : problem.suggestions.slice(0, MOST_MENDS);
    const mends = suggestions.map((words) =>
      textButton({ label: words.trim() ? `Use “${words.trim()}”` : "Remove", run: () => mend(words) }, "small"),
    );
    return html`<p class="fault">${severityIcon("error")}<span>${problem.text}</span></p>
      ${mends.length > 0 ? html`<div class="rewordings">${mends}</div>` : nothing}`;
  }

  private async edit(text: string): Promise<void> {
    const { session } = this;
    const { key, pattern } = this.model;
    const stored = typeSentence(session, `sentence ${key}`, pattern, text);
    const marked = await session.host.markSentence(session.rules.tree.main, text);
    if (marked && marked.text === this.text) this.typed = marked;
    this.refusal = await stored;
  }
}
