/** The selected row in full, with the fields that edit it. */
import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import type { GivenLabel } from "../../main/authoring/vocabulary/generate.js";
import type { Entry, Overview, VocabularyChange } from "../../main/authoring/vocabulary/protocol.js";
import type { Parameter } from "../../main/authoring/vocabulary/vocabulary.js";
import { anchored } from "../state/buffers.js";
import type { Session } from "../state/session.js";
import { picker, textButton } from "../widgets/parts.js";
import { Widget } from "../widgets/view.js";
import { applyChange, CLASS_LIST, localeName } from "./changes.js";
import { classRowId, lastName, parameterRowId, type Row } from "./rows.js";

const fact = (name: string, value: unknown): unknown =>
  value
    ? html`<dt>${name}</dt>
        <dd>${value}</dd>`
    : nothing;

@customElement("rw-vocabulary-details")
export class VocabularyDetails extends Widget {
  @property({ attribute: false }) session!: Session;
  @property({ attribute: false }) overview!: Overview;
  @property({ attribute: false }) row!: Row;
  /** Selects another row. */
  @property({ attribute: false }) go!: (id: string) => void;
  @state() private refusal = "";
  /** The other locale whose label shows. It stays from row to row, for someone who is translating. */
  @state() private other = "";
  private shown = "";

  protected override willUpdate(): void {
    if (this.shown !== this.row.id) this.refusal = "";
    this.shown = this.row.id;
  }

  protected override render(): unknown {
    return keyed(this.row.id, this.content(this.row));
  }

  private content(row: Row): unknown {
    const { session } = this;
    if ("entry" in row) return this.entry(row.entry);
    if ("parameter" in row) return this.parameter(row.parameter, row.isUsed);
    if ("broken" in row) {
      const show = (): void => {
        session.select(anchored(row.broken.at, session.buffers.sync()));
        session.rulesView = "Sentence";
      };
      return html`<p class="reads">${row.broken.name}</p>
        <p>${row.broken.reason}</p>
        <p>${textButton({ label: "Show the Rule", run: show })}</p>`;
    }
    if ("lost" in row) {
      const remove = (): unknown => this.change({ kind: "label", label: { ...row.lost, text: "" } });
      return html`<p class="reads">${row.lost.text}</p>
        <p>The model has no <code>${row.lost.of}</code>. Its label is kept, in case it comes back.</p>
        <p>${textButton({ label: "Remove Label", run: remove })}</p>
        ${this.reason()}`;
    }
    return html`<p class="quiet">Select a word to see how it reads in a sentence, and to change it.</p>`;
  }

  private entry(entry: Entry): TemplateResult {
    const { key, kind, name, reads, label, plural, type, typeKey, cardinality, access, documentation } = entry;
    const { locale, locales, labels } = this.overview;
    const given = (one: string): GivenLabel | undefined =>
      labels.findLast((each) => each.of === key && each.locale === one);
    const set = (one: string, text: string, many?: string): unknown =>
      this.change({ kind: "label", label: { of: key, locale: one, text, plural: many } });
    const added = this.other && this.other !== locale ? [this.other] : [];
    const others = locales.filter((one) => one !== locale && (given(one) || added.includes(one)));
    const more = locales.filter((one) => one !== locale && !others.includes(one));
    const typeLink =
      typeKey && html`<button type="button" class="link" @click=${() => this.go(classRowId(typeKey))}>${type}</button>`;
    return html`<p class="reads">${reads}</p>
      <div class="fields">
        ${this.field("Label", label, (text) => set(locale, text))}
        ${plural === undefined ? nothing : this.field("Plural", plural, (many) => set(locale, label, many))}
        ${others.map((one) => this.field(localeName(one), given(one)?.text ?? "", (text) => set(one, text)))}
      </div>
      ${this.reason()}
      <p class="buttons">
        ${picker("Label in another locale", [["", "Translate…"], ...more.map((one) => [one, localeName(one)] as const)], "", (one) => (this.other = one))}
        ${given(locale) ? textButton({ label: "Reset Label", run: () => set(locale, "") }) : nothing}
      </p>
      <dl>
        ${fact(kind === "value" ? "Value" : "Name", html`<code title=${name}>${kind === "class" ? lastName(name) : name}</code>`)}
        ${fact("Type", typeLink ?? type)} ${fact("How many", cardinality)} ${fact("Access", access)}
      </dl>
      ${documentation ? html`<p class="quiet">${documentation}</p>` : nothing}`;
  }

  private parameter({ name, type, wording }: Parameter, isUsed: boolean): TemplateResult {
    const set = async (changes: Partial<Parameter>): Promise<void> => {
      const parameter = { name, type, wording, ...changes };
      if (await this.change({ kind: "parameter", parameter, replaces: name })) this.go(parameterRowId(parameter.name));
    };
    return html`<p class="reads">${wording}</p>
      <div class="fields">
        ${this.field("Wording", wording, (text) => set({ wording: text }))}
        ${this.field("Name", name, (text) => set({ name: text }))}
        ${this.field("Type", type, (text) => set({ type: text }), CLASS_LIST)}
      </div>
      ${this.reason()}
      <p class="quiet">
        ${isUsed ? "The rules use it, so it is in the signature." : "No rule uses it, so it is not in the signature."}
      </p>
      <p>${textButton({ label: "Remove Parameter", run: () => this.change({ kind: "remove-parameter", name }) })}</p>`;
  }

  /** Enter, or leaving it, makes the change. Escape takes back what was typed, and returns to the list. */
  private field(label: string, value: string, commit: (text: string) => unknown, list?: string): TemplateResult {
    const changed = (event: Event): void => {
      const input = event.target as HTMLInputElement;
      const text = input.value.trim();
      // An emptied field asks for the default, which may be what it held.
      if (text === "") input.value = value;
      commit(text);
    };
    const pressed = (event: KeyboardEvent): void => {
      if (event.key !== "Escape") return;
      (event.target as HTMLInputElement).value = value;
      this.refusal = "";
      this.closest("rw-vocabulary-view")?.querySelector<HTMLElement>("rw-list")?.focus();
    };
    return html`<label
      ><span class="line">${label}</span
      ><input
        type="text"
        spellcheck="false"
        list=${list ?? nothing}
        .value=${value}
        @change=${changed}
        @keydown=${pressed}
    /></label>`;
  }

  private reason(): TemplateResult {
    return html`<p class="refusal error" role="alert">${this.refusal}</p>`;
  }

  private async change(change: VocabularyChange): Promise<boolean> {
    const { id } = this.row;
    const refusal = await applyChange(this.session, change);
    if (this.row.id === id) this.refusal = refusal ?? "";
    else if (refusal) this.session.notices.show("error", refusal);
    return refusal === undefined;
  }
}
