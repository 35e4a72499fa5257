import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import type { Condition, GestureResult, NodeRef } from "../../main/authoring/protocol.js";
import { oneLine } from "../state/names.js";
import type { Session } from "../state/session.js";
import type { Item } from "../state/tree.js";
import { type Option, picker, segments, textButton, valueOf, xpath } from "../widgets/parts.js";
import { Widget } from "../widgets/view.js";
import { stepOf, type Sum, sumsFor, valuesLike } from "./likes.js";

export type Form = Condition["form"];

export const FORMS: readonly (readonly [Form, string])[] = [
  ["required", "Is required"],
  ["one-of", "Is one of"],
  ["range", "Is in a range"],
  ["matches", "Matches"],
  ["sum", "Equals a sum"],
];

const MOST_VALUES = 20;

type Typed = "values" | "least" | "most" | "pattern";

/** Asks what a node of the message must satisfy. A refusal shows in the form, so that nothing typed is lost. */
@customElement("rw-rule-form")
export class RuleForm extends Widget {
  @property({ attribute: false }) session!: Session;
  @property({ attribute: false }) item!: Item;
  @property({ attribute: false }) finish!: () => void;
  @property({ attribute: false }) form!: Form;
  @state() private typed: Record<Typed, string> = { values: "", least: "", most: "", pattern: "" };
  @state() private phase = "";
  @state() private sum = "0";
  @state() private refusal = "";
  private knownSums?: readonly Sum[];
  private busy = false;

  private get sums(): readonly Sum[] {
    return (this.knownSums ??= sumsFor(this.item));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    const isLeaf = !this.item.children.some((child) => child.isElement);
    if (isLeaf) this.typed = { ...this.typed, values: valuesLike(this.item).slice(0, MOST_VALUES).join("\n") };
  }

  protected override firstUpdated(): void {
    (this.querySelector<HTMLElement>("input, textarea") ?? this.querySelector<HTMLElement>(".primary"))?.focus();
  }

  private get condition(): Condition {
    const { form } = this;
    const { values, least, most, pattern } = this.typed;
    if (form === "one-of") return { form, values: values.split("\n") };
    if (form === "range") return { form, least, most };
    return form === "matches" ? { form, pattern } : { form };
  }

  private async plan(): Promise<GestureResult> {
    const { host, rules, buffers } = this.session;
    const locate = (item: Item | undefined): NodeRef | undefined => {
      const from = item ? buffers.exactly(item) : null;
      return item && from !== null ? { file: item.file, from } : undefined;
    };
    const node = locate(this.item);
    if (!node || !rules.main) return { refused: "That node is no longer in the message." };
    const addend = this.form === "sum" ? locate(this.sums[Number(this.sum)]?.addend) : undefined;
    const choices = { ...(addend && { addend }), ...(this.phase && { phase: this.phase }) };
    return host.edit(rules.main.file, { kind: "new-rule", node, condition: this.condition, ...choices });
  }

  private async submit(event: Event): Promise<void> {
    event.preventDefault();
    if (this.busy) return;
    this.busy = true;
    this.session.buffers.sync();
    const trial = await this.plan().finally(() => (this.busy = false));
    if ("refused" in trial) this.refusal = trial.refused;
    else if (this.isConnected) {
      this.finish();
      await this.session.gestures.propose(() => this.plan());
    }
  }

  protected override render(): TemplateResult {
    const { item, session } = this;
    const path = session.input.tree.lineage(item).map(stepOf).reverse().join("/");
    const value = item.children.some((child) => child.isElement) ? "" : oneLine(item.text).trim();
    const labels = FORMS.map(([, label]) => label);
    const choose = (label: string): void => {
      [this.form] = FORMS[labels.indexOf(label)];
      this.refusal = "";
    };
    const ids = session.rules.phases.flatMap((phase) => phase.attribute("id")?.trim() ?? []);
    const phases: Option[] = [["", "Every phase"], ...ids.map((id): Option => [id, id])];
    return html`<form @submit=${(event: Event) => void this.submit(event)}>
      <p class="subject">
        ${xpath(`/${path}`)} ${value ? html`<span class="quiet line">Here it is ${value}</span>` : nothing}
      </p>
      ${segments("Condition", labels, labels[FORMS.findIndex(([form]) => form === this.form)], choose)} ${this.fields()}
      ${ids.length > 0 ? html`<label>Active in${picker("Active in", phases, this.phase, (id) => (this.phase = id))}</label>` : nothing}
      ${this.refusal ? html`<p class="error" role="alert">${this.refusal}</p>` : nothing}
      <footer>
        ${textButton({ label: "Cancel", run: () => this.finish() })}
        <button class="button primary">Add Rule</button>
      </footer>
    </form>`;
  }

  private fields(): TemplateResult {
    const { typed } = this;
    const edit =
      (name: Typed) =>
      (event: Event): void => {
        this.typed = { ...this.typed, [name]: valueOf(event) };
        this.refusal = "";
      };
    const line = (label: string, name: Typed): TemplateResult =>
      html`<label>${label}<input type="text" spellcheck="false" .value=${typed[name]} @input=${edit(name)} /></label>`;
    const hint = (text: string): TemplateResult => html`<p class="quiet hint">${text}</p>`;
    switch (this.form) {
      case "required":
        return hint("A message without it gets a finding. If it has a value here, an empty one counts as missing.");
      case "one-of":
        return html`<label
          >Values, one on each line<textarea
            rows="5"
            spellcheck="false"
            .value=${typed.values}
            @input=${edit("values")}
          ></textarea>
        </label>`;
      case "range":
        return html`${line("Lowest", "least")}${line("Highest", "most")}
        ${hint("Numbers, or dates such as 2030-12-31. Both ends count, and either may be left empty.")}`;
      case "matches":
        return html`${line("Regular expression", "pattern")}
        ${hint("The whole value must match, as with [A-Z]{3}. Other processors need XPath 2.0 for this.")}`;
      case "sum":
        return this.sums.length > 0 ? this.sumPicker() : hint("This message has no other numbers to add up.");
    }
  }

  private sumPicker(): TemplateResult {
    const options = this.sums.map(({ path, count, total }, at): Option => [
      String(at),
      `${path} = ${total}${count > 1 ? ` (${count} values)` : ""}`,
    ]);
    return html`<label>Sum of${picker("Sum of", options, this.sum, (at) => (this.sum = at))}</label>`;
  }
}

export const ruleForm = (session: Session, item: Item, form: Form, finish: () => void): TemplateResult =>
  html`<rw-rule-form .session=${session} .item=${item} .form=${form} .finish=${finish}></rw-rule-form>`;
