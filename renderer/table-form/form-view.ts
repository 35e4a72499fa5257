import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import type { FormDecision, FormFact, TableForm } from "../../main/authoring/tables/form.js";
import { isDate } from "../templates/fields.js";
import "../widgets/field.js";
import { banner, type Content, icon, iconButton, type Option, picker, valueOf } from "../widgets/parts.js";
import { View } from "../widgets/view.js";

const SIGNS = {
  decided: ["pass-filled", "success"],
  default: ["pass", "info"],
  "no-match": ["circle-slash", "warning"],
  undetermined: ["question", "warning"],
  unfinished: ["error", "error"],
} as const;

const YES_NO = new Map([
  ["true", "Yes"],
  ["false", "No"],
]);

function decisionOf({ title, status, summary, reason, outputs }: FormDecision): TemplateResult {
  const [symbol, tone] = SIGNS[status];
  return html`<div class="decision">
    <p class="verdict">${icon(symbol, tone)}<strong>${summary}</strong><bdi class="quiet">${title}</bdi></p>
    ${reason ? html`<p class="quiet">${reason}</p>` : nothing}
    ${outputs.map(
      ({ row, sentence, answer }) =>
        html`<p class="outcome">
          <span class="quiet">${row}</span> <span dir="auto">${sentence}</span> <strong dir="auto">${answer}</strong>
        </p>`,
    )}
  </div>`;
}

/** The message as answers to the tables' questions. Each keystroke goes to its text. */
@customElement("rw-table-form")
export class FormView extends View {
  private form?: TableForm;
  private asked = "";
  private subject = "";
  /** The answers as they were typed, blank ones too. They stand until the text is changed elsewhere. */
  private readonly drafts = new Map<string, readonly string[]>();
  private readonly refusals = new Map<string, string>();

  protected override willUpdate(): void {
    const { rules, input, outsideEdits } = this.session;
    const subject = `${input.message?.file} ${outsideEdits}`;
    if (subject !== this.subject) {
      this.drafts.clear();
      this.refusals.clear();
    }
    this.subject = subject;
    const asked = [...rules.files, input.message].map((buffer) => buffer?.version).join();
    if (asked !== this.asked && input.message && !rules.broken) void this.fetch(asked, input.message.file);
  }

  private async fetch(asked: string, message: string): Promise<void> {
    const { host, buffers, rules } = this.session;
    this.asked = asked;
    buffers.sync();
    const form = await host.tableForm(rules.tree.main, message);
    if (asked !== this.asked) return;
    this.form = form ?? this.form;
    this.requestUpdate();
  }

  protected override render(): Content {
    const { session, form } = this;
    const { broken } = session.input;
    if (broken) {
      const show = { label: "Show", run: () => session.showSource(broken) };
      return banner("warning", `Mend line ${broken.line} of the message to use the form. ${broken.text}`, show);
    }
    if (!form) return nothing;
    return html`<div class="answers">
        ${repeat(
          form.facts,
          ({ key, question, hint }) => key + question + hint,
          (fact) => this.question(fact),
        )}
      </div>
      <div class="decisions" role="status" aria-label="Decision" tabindex="0">${form.decisions.map(decisionOf)}</div>`;
  }

  private question(fact: FormFact): TemplateResult {
    const { key, question, canRepeat, isNeeded } = fact;
    const known = this.drafts.get(key) ?? fact.values;
    const values = known.length > 0 ? known : [""];
    const fault = this.refusals.get(key) ?? fact.fault;
    const another = { label: `Add a value: ${question}`, icon: "add", run: () => this.addValue(fact, values) };
    const line = (value: string, at: number): TemplateResult =>
      html`<div class="answer">
        ${this.control(fact, at === 0 ? question : `${question} (${at + 1})`, value, (text) => {
          const now = this.drafts.get(key) ?? values;
          void this.answer(fact, now.toSpliced(at, 1, text));
        })}
        ${iconButton({
          label: `Clear${values.length > 1 ? ` value ${at + 1}` : ""}: ${question}`,
          icon: "close",
          enabled: known.length > 0,
          run: () => {
            this.session.history.endRun();
            void this.answer(fact, values.toSpliced(at, 1));
          },
        })}
        ${canRepeat && at === values.length - 1 ? iconButton(another) : html`<span></span>`}
      </div>`;
    return html`<div class="field ${fault ? "has-error" : ""}" data-key=${key}>
      <span class="label" dir="auto" aria-hidden="true">
        ${question} ${isNeeded ? html`<span class="warning">needed</span>` : nothing}
      </span>
      ${values.map(line)} ${fault ? html`<p class="help" role="alert">${fault}</p>` : nothing}
    </div>`;
  }

  private control(fact: FormFact, label: string, value: string, set: (text: string) => void): TemplateResult {
    const { type, choices, hint, suggestions } = fact;
    if (choices) {
      const wordsFor = (each: string): string => (type === "boolean" ? YES_NO.get(each) : undefined) ?? each;
      const options = [...new Set(["", ...choices, value])].map((each): Option => [each, wordsFor(each) || "Missing"]);
      return picker(label, options, value, (text) => {
        this.session.history.endRun();
        set(text);
      });
    }
    if (type === "date" && (value === "" || isDate(value))) {
      const change = (event: Event): void => set(valueOf(event));
      return html`<input type="date" max="9999-12-31" aria-label=${label} .value=${value} @change=${change} />`;
    }
    return html`<rw-field
      label=${label}
      description=${hint}
      placeholder=${hint}
      .value=${value}
      .epoch=${this.session.outsideEdits}
      .suggestions=${suggestions}
      .onEdit=${set}
    ></rw-field>`;
  }

  private async addValue({ key }: FormFact, values: readonly string[]): Promise<void> {
    this.drafts.set(key, [...values, ""]);
    this.requestUpdate();
    await this.updateComplete;
    const field = [...this.querySelectorAll<HTMLElement>(".field")].find(({ dataset }) => dataset.key === key);
    const control = [...(field?.querySelectorAll<HTMLElement>(".answer > :first-child") ?? [])].at(-1);
    requestAnimationFrame(() => control?.focus());
  }

  private async answer({ key }: FormFact, values: readonly string[]): Promise<void> {
    const { host, gestures, rules, input } = this.session;
    const { message } = input;
    if (!message) return;
    this.drafts.set(key, values);
    this.requestUpdate();
    const given = values.filter((value) => value.trim() !== "");
    const plan = (): ReturnType<typeof host.planFact> => host.planFact(rules.tree.main, message.file, key, given);
    const refusal = await gestures.type(`fact ${message.file} ${key}`, plan);
    if (refusal) this.refusals.set(key, refusal);
    else this.refusals.delete(key);
    this.requestUpdate();
  }
}
