/** Draws a test with the value of each sub-expression beneath it. */
import { html, nothing, type TemplateResult } from "lit";
import { join } from "lit/directives/join.js";
import type { Place } from "../../main/authoring/protocol.js";
import type { Explanation, Part, ShownItem, Value } from "../../main/engine/schematron/explain/explanation.js";
import { nameOf } from "../state/names.js";
import { type Content, icon, xpath } from "../widgets/parts.js";

/** Shows a node of the message. */
export type Visit = (place: Place) => void;

function item({ text, name, place }: ShownItem, visit: Visit, byName: boolean): TemplateResult {
  const label = (byName || /^(<|""$)/.test(text) ? name : undefined) ?? text;
  if (!place) return html`<code>${label}</code>`;
  const title = `Show ${name} at ${nameOf(place.file)}:${place.line}`;
  return html`<button type="button" class="link" title=${title} @click=${() => visit(place)}>
    <code>${label}</code>
  </button>`;
}

/** Nodes are shown by their text, unless it is their names that matter. */
export function valueList({ items, count }: Value, visit: Visit, byName = false): TemplateResult {
  if (count === 0) return html`<em class="quiet">nothing</em>`;
  const more = (count - items.length).toLocaleString("en");
  return html`${join(
    items.map((each) => item(each, visit, byName)),
    ", ",
  )}${count > items.length ? html`<span class="quiet">, and ${more} more</span>` : nothing}`;
}

function result({ status, value, truth, decisive }: Part, visit: Visit): TemplateResult {
  if (!value)
    return status === "skipped" ? html`<em class="quiet">not evaluated</em>` : html`<em class="error">${status}</em>`;
  const [first] = value.items;
  const isBoolean = value.count === 1 && !first.name && /^(true|false)$/.test(first.text);
  const verdict = isBoolean ? first.text : truth?.toString();
  return html`${decisive ? html`<span class="tag">decides</span> ` : nothing}${isBoolean ? nothing : valueList(value, visit)}
  ${verdict ? html`<code class="truth ${verdict === "true" ? "success" : "error"}">${verdict}</code>` : nothing}`;
}

/** An explanation of more parts than this starts with its side issues folded away. */
const MOST_UNFOLDED = 16;

const sizeOf = ({ parts }: Part): number => parts.reduce((size, inner) => size + sizeOf(inner), 1);

/** How a variable or an argument came by its value. The way to an error is never a side issue. */
const isSideIssue = ({ expression, status }: Part): boolean =>
  status === "evaluated" && /^\$\S+(?: := |$)/.test(expression);

function toggle({ currentTarget }: Event): void {
  const button = currentTarget as HTMLElement;
  button.ariaExpanded = String(button.ariaExpanded !== "true");
}

function part(each: Part, visit: Visit, isLong: boolean): TemplateResult {
  const { expression, status, given, note, error, parts } = each;
  const binding: Content = given
    ? html`<p class="aside">
        With ${xpath(given.name)} as ${item(given.item, visit, false)} (item ${given.position} of ${given.size}):
      </p>`
    : nothing;
  const folder =
    isLong && parts.length > 0 && isSideIssue(each)
      ? html`<button
          type="button"
          class="unfold"
          aria-label="Parts of ${expression}"
          aria-expanded="false"
          @click=${toggle}
        >
          ${icon("chevron-right")}
        </button>`
      : nothing;
  return html`<li>
    ${binding}
    <div class="part ${status === "skipped" ? "skipped" : ""}">
      <span class="written">${folder}${xpath(expression)}</span> <span class="value">${result(each, visit)}</span>
    </div>
    ${error ? html`<p class="aside error">${error.text} (${error.code})</p>` : nothing}
    ${note ? html`<p class="aside">${note}</p>` : nothing}
    ${
      parts.length > 0
        ? html`<ul>
            ${parts.map((inner) => part(inner, visit, isLong))}
          </ul>`
        : nothing
    }
  </li>`;
}

export const contextOf = ({ context }: Explanation, visit: Visit): TemplateResult => item(context, visit, true);

export const explanationTree = ({ parameters, test }: Explanation, visit: Visit): TemplateResult =>
  html`<div class="explanation">
    <ul>
      ${part(test, visit, sizeOf(test) > MOST_UNFOLDED)}
    </ul>
    ${parameters.map(({ name, value }) => html`<p class="aside">The parameter ${xpath(`$${name}`)} is ${value === test.expression ? "the whole test" : xpath(value)}</p>`)}
  </div>`;
