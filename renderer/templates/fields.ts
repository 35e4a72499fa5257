/** How a form draws a field that its document's template customises. */
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { TemplateField } from "../../main/authoring/templates/template.js";
import type { Session } from "../state/session.js";
import { iconButton, valueOf } from "../widgets/parts.js";
import { templateOf } from "./templates.js";

export const customised = (session: Session, key: string): TemplateField | undefined =>
  templateOf(session)?.fields.find((field) => field.key === key);

/** Whether a date input can show it. */
export const isDate = (text: string): boolean =>
  /^(?!0000)\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text);

function isOnScale({ min = 0, max = 100, step = 1 }: TemplateField, text: string): boolean {
  const steps = (Number(text) - min) / step;
  return /^-?\d*\.?\d+$/.test(text) && +text >= min && +text <= max && Math.abs(steps - Math.round(steps)) < 1e-9;
}

/** Nothing if the field is a text box, as it also is while it holds a value that its control could not show. */
export function templateControl(
  field: TemplateField | undefined,
  label: string,
  value: string,
  set: (text: string) => unknown,
): TemplateResult | undefined {
  if (!field) return undefined;
  const { type, hint, options, min = 0, max = 100, step = 1 } = field;
  const title = field.description ?? nothing;
  const change = (event: Event): unknown => set(valueOf(event));
  if (type === "array") {
    const others = [...new Set(["", value])].filter((each) => !options.some((option) => option.value === each));
    const all = [
      ...others.map((each) => ({ value: each, label: each ? `${each} (not among the options)` : (hint ?? "Unset") })),
      ...options,
    ];
    return html`<select dir="auto" aria-label=${label} title=${title} @change=${change}>
      ${all.map((each) => html`<option value=${each.value} .selected=${live(each.value === value)}>${each.label}</option>`)}
    </select>`;
  }
  if (type === "static") {
    return html`<input
      type="text"
      class="static"
      dir="auto"
      readonly
      aria-label=${label}
      title=${title}
      placeholder=${hint ?? ""}
      .value=${value}
    />`;
  }
  if (type === "date" && (value === "" || isDate(value)))
    return html`<input
      type="date"
      max="9999-12-31"
      aria-label=${label}
      title=${title}
      .value=${value}
      @change=${change}
    />`;
  if (type !== "range" || (value !== "" && !isOnScale(field, value))) return undefined;
  return html`<span class="scale">
    <input
      type="range"
      aria-label=${label}
      title=${title}
      min=${min}
      max=${max}
      step=${step}
      .value=${value || String(min)}
      @input=${change}
      @click=${change}
    />
    <bdi>${value || (hint ?? "Unset")}</bdi>
    ${iconButton({ label: `Clear ${label}`, icon: "close", enabled: value !== "", run: () => set("") })}
  </span>`;
}
