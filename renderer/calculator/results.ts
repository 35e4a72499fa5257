import { html, nothing, type TemplateResult } from "lit";
import type { CalculatorResult, Place, ResultItem } from "../../main/authoring/protocol.js";
import { oneLine } from "../state/names.js";
import { clipped } from "../widgets/parts.js";

type Show = (place: Place) => void;

const more = (hidden: number): unknown =>
  hidden > 0 ? html`<p class="quiet">and ${hidden.toLocaleString("en")} more</p>` : nothing;

function link({ path, place }: ResultItem, show: Show): unknown {
  if (!place) return path ? html`<span class="quiet">${path}</span>` : nothing;
  return html`<button type="button" class="link line" title=${path ?? ""} @click=${() => show(place)}>
    line ${place.line}
  </button>`;
}

function item(result: ResultItem, show: Show): TemplateResult {
  const truth = result.type === "xs:boolean" ? `truth-${result.text}` : "";
  return html`<div class="value">
    <code class="grow ${truth}" title=${result.path ?? ""}>${clipped(oneLine(result.text)) || '""'}</code>
    <span class="quiet">${result.type}</span>${link(result, show)}
  </div>`;
}

/** A context node is named by the last step of its path. */
function contextName({ path = "", place }: ResultItem, show: Show): TemplateResult {
  return html`<button type="button" class="link line" title=${path} @click=${() => place && show(place)}>
    ${path.slice(path.lastIndexOf("/") + 1) || path}
  </button>`;
}

/** The value of an expression for each context node. */
export function results(result: CalculatorResult, show: Show): unknown {
  if (result.status === "cancelled") return html`<p class="quiet">Cancelled.</p>`;
  if (result.status === "error") {
    return html`<p class="error">${result.text} <span class="quiet">${result.code}</span></p>`;
  }
  if (result.results.length === 0)
    return html`<p class="quiet">The rule’s context matches nothing in this message.</p>`;
  const groups = result.results.map(
    ({ context, items, count }) =>
      html`<div class="outcome">
        ${result.contextCount > 1 && context ? contextName(context, show) : nothing}
        <div class="grow">
          ${count === 0 ? html`<p class="quiet">Empty sequence</p>` : items.map((each) => item(each, show))}
          ${more(count - items.length)}
        </div>
      </div>`,
  );
  return [groups, more(result.contextCount - result.results.length)];
}
