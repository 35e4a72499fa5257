import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { repeat } from "lit/directives/repeat.js";
import type { ItemDetails } from "../../main/authoring/protocol.js";
import "../explain/activity.js";
import { ROLES } from "../rules/roles.js";
import { anchored, type Versions } from "../state/buffers.js";
import type { AnchoredGesture } from "../state/gestures.js";
import { nameOf } from "../state/names.js";
import type { Item, Tree } from "../state/tree.js";
import { templateBanners, templatePicker } from "../templates/choice.js";
import { templateControl } from "../templates/fields.js";
import { foreignAttribute, planForeign } from "../templates/foreign.js";
import { templateOf } from "../templates/templates.js";
import "../widgets/field.js";
import type { Field } from "../widgets/field.js";
import { panel } from "../widgets/panel.js";
import { emptyState, icon, lineIn, type Option, picker, staleBanner } from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import { type FieldSpec, fieldsOf, formOwner } from "./forms.js";
import { idRefusal } from "./ids.js";
import { provenance } from "./provenance.js";
import { problemsIn } from "./underlines.js";

/** A field, and the element that it edits: the form's own, or a `param` that fills it in. */
interface Binding {
  readonly key: string;
  readonly spec: FieldSpec;
  readonly element: Item;
}

const LANGUAGES = { xpath: "xpath", message: "sentence", plain: "plain", title: "plain", choice: "plain" } as const;

function gestureFor({ spec, element }: Binding, text: string): AnchoredGesture {
  if (spec.type === "title") return { kind: "set-title", element, text };
  if (spec.type === "message") return { kind: "set-message", element, text };
  return { kind: "set-attribute", element, name: spec.name, value: text || spec.required ? text : null };
}

const mentions = (expression: string, parameter: string): boolean =>
  [...expression.matchAll(/\$([\p{L}\p{N}_.:-]+)/gu)].some(([, name]) => name === parameter.trim());

/** A form for the selected item. Each keystroke goes to the text. */
@customElement("rw-attributes")
export class AttributesPanel extends View {
  private item?: Item;
  /** Changes when another element is selected, but not when the same one is edited. */
  private subject = 0;
  private asked?: { readonly tree: Tree; readonly item: Item };
  private details?: ItemDetails & { readonly versions: Versions; readonly tree: Tree };
  /** Why a field's text has not reached the file. The field keeps that text. */
  private readonly refusals = new Map<string, string>();
  private epoch = 0;

  protected override willUpdate(): void {
    const { rules, outsideEdits } = this.session;
    const { tree } = rules;
    const item = formOwner(tree.lineage(this.session.item)) ?? tree.root;
    const same = this.item !== undefined && tree.startingAt(this.item) === item;
    if (!same || outsideEdits !== this.epoch) this.refusals.clear();
    if (!same) {
      this.subject++;
      this.details = undefined;
    }
    this.item = item;
    this.epoch = outsideEdits;
    const known = this.asked?.tree === tree && this.asked.item === item;
    if (item && !known && rules.current && !rules.broken) void this.fetchDetails(tree, item);
  }

  private async fetchDetails(tree: Tree, item: Item): Promise<void> {
    const asked = (this.asked = { tree, item });
    const versions = this.session.buffers.sync();
    const details = await this.session.host.details(tree.main, { file: item.file, from: item.from });
    if (asked !== this.asked || item !== this.item) return;
    this.details = { ...details, versions, tree };
    this.requestUpdate();
  }

  protected override render(): TemplateResult {
    const { session, item } = this;
    if (!item) {
      const body = emptyState(icon("list-selection"), "Nothing is selected", "Select an item of the rules to edit it.");
      return panel(session, "Attributes", nothing, body);
    }
    const { label, icon: symbol } = ROLES[item.role] ?? { label: item.name, icon: "code" };
    const line = item.node.kind === "element" ? item.node.line : 1;
    const form = html`<div class="form">
      <div class="subject role-${item.role}">
        ${icon(symbol, "role")}<strong>${label}</strong>
        <span class="line">${item.attribute("id") ?? item.attribute("name")}</span>
        <button
          type="button"
          class="link line"
          title="Show ${nameOf(item.file)}:${line} in the XML view"
          @click=${() => session.showSource(item)}
        >
          ${lineIn(session, item.file, line)}
        </button>
      </div>
      <rw-activity .session=${session} .item=${item}></rw-activity>
      ${provenance(session, item)}
      ${repeat(
        this.bindings(item),
        // An editor takes its label and its hint once, so new ones need a new editor.
        ({ key, spec }) => JSON.stringify([key, spec.label, spec.help, spec.custom?.hint]),
        (binding) => this.field(binding, binding.element !== item),
      )}
      ${item.role === "schema" ? templatePicker(session) : nothing}
    </div>`;
    return panel(session, "Attributes", nothing, [
      staleBanner(session, session.rules.broken),
      templateBanners(session),
      keyed(this.subject, form),
    ]);
  }

  private bindings(item: Item): Binding[] {
    const { details } = this;
    const { tree } = this.session.rules;
    return fieldsOf(item, templateOf(this.session)).flatMap((spec) => {
      const used = (details?.parameters ?? []).filter(({ name }) => mentions(item.attribute(spec.name) ?? "", name));
      const parameters = used.flatMap(({ name, instance, element: at }): Binding[] => {
        const element = tree.startingAt(anchored(at, details?.versions ?? {}));
        const label = `$${name.trim()} in ${instance}`;
        const help = `What runs in its place, from ${nameOf(at.file)}.`;
        const value: FieldSpec = { name: "value", label, help, type: "xpath", required: true };
        return element ? [{ key: `${spec.name} ${label}`, element, spec: value }] : [];
      });
      return [{ key: spec.name, spec, element: item }, ...parameters];
    });
  }

  private textOf({ spec, element }: Binding): string {
    if (spec.foreign) return foreignAttribute(element, spec.foreign)?.text ?? "";
    if (spec.type === "title") return element.title ?? "";
    if (spec.type === "message") return this.details?.messageText ?? element.sentence;
    return element.attribute(spec.name) ?? "";
  }

  private field(binding: Binding, isParameter: boolean): TemplateResult {
    const { session } = this;
    const { rules, gestures } = session;
    const { key, spec, element } = binding;
    const value = this.textOf(binding);
    const { custom } = spec;
    const values = custom?.options.length ? custom.options.map((each) => each.value) : (spec.values?.(rules) ?? []);
    const problems = problemsIn(session, element, spec.name);
    const refusal = this.refusals.get(key);
    const complaint = refusal ?? problems.at(0)?.message;
    const tone = complaint ? (refusal ? "error" : problems[0].severity) : "";
    const detailed = spec.type !== "message" || this.details?.tree === rules.tree;
    const focus = ({ currentTarget }: Event): void => {
      if (spec.type === "xpath") session.insertTarget = currentTarget as Field;
    };
    const options = [...new Set([...(spec.required ? [] : [""]), ...values, value])];
    const usual =
      spec.type === "choice" && custom?.type !== "string"
        ? picker(
            spec.label,
            options.map((each): Option => [each, each || "Unset"]),
            value,
            (text) => gestures.perform(gestureFor(binding, text)),
          )
        : html`<rw-field
            class=${spec.type}
            label=${spec.label}
            description=${spec.help}
            placeholder=${custom?.hint ?? ""}
            language=${LANGUAGES[spec.type]}
            .value=${value}
            .settled=${gestures.idle && rules.current && detailed && !refusal}
            .epoch=${this.epoch}
            .subject=${{ element, attribute: spec.name }}
            .diagnostics=${problems}
            .suggestions=${values}
            .onEdit=${(text: string) => void this.edit(binding, text)}
            @focusin=${focus}
          ></rw-field>`;
    const control = templateControl(custom, spec.label, value, (text) => this.edit(binding, text)) ?? usual;
    const language = (custom && templateOf(session)?.language) ?? nothing;
    const focusControl = ({ target }: Event): void => ((target as Element).nextElementSibling as HTMLElement).focus();
    return html`<div class="field ${isParameter ? "parameter" : ""} ${tone ? `has-${tone}` : ""}">
      <span class="label" dir="auto" lang=${language} aria-hidden="true" @click=${focusControl}>${spec.label}</span
      >${control}
      <p class="help" dir="auto" lang=${complaint ? nothing : language} aria-live="polite">${complaint ?? spec.help}</p>
    </div>`;
  }

  private async edit(binding: Binding, text: string): Promise<void> {
    const { subject } = this;
    const { gestures, rules } = this.session;
    const premature = binding.key === "id" ? idRefusal(rules.tree, binding.element, text) : undefined;
    if (premature) await gestures.finished();
    const { foreign } = binding.spec;
    const gesture = foreign ? planForeign(this.session, binding.element, foreign, text) : gestureFor(binding, text);
    const refusal = premature ?? (await gestures.type(`${subject} ${binding.key}`, gesture));
    if (subject !== this.subject) return;
    if (refusal) this.refusals.set(binding.key, refusal);
    else this.refusals.delete(binding.key);
    this.requestUpdate();
  }
}
