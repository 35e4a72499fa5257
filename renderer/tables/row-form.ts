import { html, noChange, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import type { Primitive } from "../../main/authoring/model/model.js";
import type { Comparison, Field, Row } from "../../main/authoring/tables/table.js";
import type { TemplateField } from "../../main/authoring/templates/template.js";
import { customised, templateControl } from "../templates/fields.js";
import { type Content, iconButton, picker, segments, textButton, valueOf } from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import { locate, moved, rowsOf, switchKind, withRow } from "./changes.js";
import { editorOf } from "./editor.js";
import { endingOf, fieldText, leadOf, orderOf } from "./words.js";

const COMPARISONS: readonly Comparison[] = ["=", "!=", "<", "<=", ">", ">="];
const TYPES: readonly Primitive[] = ["text", "decimal", "integer", "boolean", "date", "dateTime", "time", "duration"];
const LABELS = {
  qualifier: "Qualifier",
  attribute: "Attribute",
  subject: "Subject",
  comparison: "Comparison",
  value: "Value",
};
const EXAMPLES: readonly Readonly<Record<Field, string>>[] = [
  { qualifier: "used", attribute: "capacity", subject: "box", comparison: ">=", value: "0.5" },
  { qualifier: "stated", attribute: "age", subject: "customer", comparison: "<", value: "18" },
  { qualifier: "agreed", attribute: "status", subject: "order", comparison: "=", value: "approved" },
];

function withField(row: Row, field: Field, text: string): Row {
  if (field !== "comparison" && field !== "value") return { ...row, [field]: text };
  const { comparison = "=", value = "" } = row.test ?? {};
  if (field === "value") return { ...row, test: { comparison, value: text } };
  return { ...row, test: { comparison: COMPARISONS.find((each) => each === text) ?? comparison, value } };
}

/** A template can word the comparisons and leave some out, but a row always has one, and it is one of these. */
function comparisonsFor(custom: TemplateField | undefined, current: string): [value: string, label: string][] {
  const worded = custom?.options.filter(({ value }) => COMPARISONS.some((each) => each === value)) ?? [];
  if (worded.length === 0) return COMPARISONS.map((each) => [each, each]);
  const all = worded.some(({ value }) => value === current) ? worded : [{ value: current, label: current }, ...worded];
  return all.map(({ value, label }) => [value, label]);
}

let forms = 0;

/** The fields of a row's sentence, each with an example in it and its name beneath. */
@customElement("rw-row-form")
export class RowForm extends View {
  @property({ type: Number }) row = 0;
  @state() private example = 0;
  /** The field whose name was clicked, which can then be moved. */
  @state() private picked?: Field;
  /** Its text box stays one while it has the focus, even if a template's slider or calendar could show what it holds. */
  @state() private typedIn?: Field;
  private readonly prefixOfIds = `row-form${++forms}`;

  override focus(): void {
    this.querySelector<HTMLElement>("[data-field=attribute] :is(input, select)")?.focus();
  }

  private edit(change: (row: Row) => Row, field?: string): void {
    const { row } = this;
    editorOf(this.session).change((table) => withRow(table, row, change), field && `row ${row} ${field}`);
  }

  protected override render(): Content {
    const editor = editorOf(this.session);
    const row = editor.table && rowsOf(editor.table).at(this.row);
    if (!editor.table || !row) return nothing;
    const isOutput = locate(editor.table, this.row)[0] === "outputs";
    const fields = orderOf(row).filter((field) => row.test ?? (field !== "comparison" && field !== "value"));
    const kind = row.test ? "States" : "Values";
    const at = this.row;
    const retype = (name: string): void => this.edit((now) => ({ ...now, type: TYPES.find((type) => type === name) }));
    return html`<div class="fields">
        ${repeat(
          fields,
          (field) => field,
          (_, index) => this.field(row, fields, index),
        )}
        ${iconButton({ label: "Another Example", icon: "refresh", run: () => this.example++ })}
      </div>
      <div class="settings">
        ${segments("Cells hold", ["States", "Values"], kind, (chosen) => {
          if (chosen !== kind) editor.change((table) => switchKind(table, at));
        })}
        ${picker("Type", [["", "Any type"], ...TYPES.map((type) => [type, type] as const)], row.type ?? "", retype)}
        ${this.setting(row, "domain", "Domain", '[0..100] or "a", "b"')}
        ${isOutput ? this.setting(row, "default", "Default", "if nothing matches") : nothing}
      </div>`;
  }

  private setting(row: Row, key: "domain" | "default", label: string, hint: string): TemplateResult {
    return html`<label class="inline">
      ${label}
      <input
        type="text"
        class="shares-undo"
        spellcheck="false"
        placeholder=${hint}
        .value=${this.shown(row[key] ?? "")}
        @input=${(event: Event) => {
          const text = valueOf(event) || undefined;
          this.edit((now) => ({ ...now, [key]: text }), key);
        }}
      />
    </label>`;
  }

  /** While the editor is behind the text, a box keeps what is typed into it. */
  private shown(text: string): unknown {
    return editorOf(this.session).isSettled ? live(text) : noChange;
  }

  private field(row: Row, fields: readonly Field[], at: number): TemplateResult {
    const field = fields[at];
    const custom = customised(this.session, `row.${field}`);
    const label = custom?.label ?? LABELS[field];
    const text = fieldText(row, field);
    const set = (typed: string): void => this.edit((now) => withField(now, field, typed), field);
    const offers = custom?.options.length ? custom.options.map(({ value }) => value) : this.offers(row, field);
    const list = `${this.prefixOfIds}-${field}`;
    const own =
      field === "comparison"
        ? picker(label, comparisonsFor(custom, text), text, set)
        : html`<input
              type="text"
              class="shares-undo"
              dir="auto"
              spellcheck="false"
              aria-label=${label}
              list=${offers.length > 0 ? list : nothing}
              placeholder=${custom?.hint ?? EXAMPLES[this.example % EXAMPLES.length][field]}
              .value=${this.shown(text)}
              @input=${(event: Event) => set(valueOf(event))}
              @focus=${() => (this.typedIn = field)}
              @blur=${() => (this.typedIn = undefined)}
            /><datalist id=${list}>${offers.map((offer) => html`<option value=${offer}></option>`)}</datalist>`;
    const isOwn = this.typedIn === field || (field === "comparison" && custom?.type !== "static");
    const move = (name: string, icon: string, step: number): Content => {
      const run = async (): Promise<void> => {
        this.edit((now) => ({ ...now, order: moved(fields, at, step) }));
        await this.updateComplete;
        // Moving the field takes the focus from it, and at either end this button goes.
        const buttons = [...this.querySelectorAll<HTMLElement>(`[data-field=${field}] .caption button`)];
        (buttons.find(({ textContent }) => textContent?.trim() === name) ?? buttons[0]).focus();
      };
      return this.picked === field && fields[at + step] ? textButton({ label: name, icon, run }, "small") : nothing;
    };
    return html`<div class="slot">
      <span class="quiet">${leadOf(fields, at)}</span>
      <div class="part" data-field=${field} title=${custom?.description ?? nothing}>
        ${isOwn ? own : (templateControl(custom, label, text, set) ?? own)}
        <span class="quiet">${endingOf(fields, at)}</span>
        <div class="caption">
          <button
            type="button"
            title="Move this field"
            aria-expanded=${this.picked === field}
            @click=${() => (this.picked = this.picked === field ? undefined : field)}
          >
            ${label}
          </button>
          ${move("Earlier", "arrow-left", -1)}${move("Later", "arrow-right", 1)}
        </div>
      </div>
    </div>`;
  }

  /** The model's words; without a model, those of the other rows. */
  private offers(row: Row, field: Field): string[] {
    const { words, table } = editorOf(this.session);
    const others = table ? rowsOf(table).filter((other) => other !== row) : [];
    const known =
      words.length > 0 ? words : others.map(({ subject, attribute }) => ({ subject, attributes: [attribute] }));
    const subject = row.subject.trim().replace(/^the\s+/i, "");
    const offers =
      field === "subject"
        ? known.map((each) => each.subject)
        : known.flatMap((each) =>
            field === "attribute" && (!subject || each.subject === subject) ? each.attributes : [],
          );
    return [...new Set(offers.filter(Boolean))];
  }
}
