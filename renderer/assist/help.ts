import type { Extension } from "@codemirror/state";
import { hoverTooltip, type Tooltip } from "@codemirror/view";
import { html, nothing, render } from "lit";
import { until } from "lit/directives/until.js";
import type { Help, VariableRef } from "../../main/authoring/assist/protocol.js";
import type { CalculatorResult } from "../../main/authoring/protocol.js";
import { counted } from "../state/names.js";
import type { Session } from "../state/session.js";
import { xpath } from "../widgets/parts.js";
import type { Asker } from "./requests.js";

export function helpCard({ code, text, example }: Help, more: unknown = nothing): HTMLElement {
  const card = document.createElement("div");
  card.className = "cm-help";
  render(
    html`${code.map((line) => html`<div class="cm-help-code">${line}</div>`)} ${text ? html`<p>${text}</p>` : nothing}
    ${example ? html`<p class="cm-help-code">${xpath(example)}</p>` : nothing} ${more}`,
    card,
  );
  return card;
}

function describeValue(result: CalculatorResult, hasMessage: boolean): unknown {
  if (result.status === "cancelled") return html`<p>Its value takes too long to work out.</p>`;
  if (result.status === "error") return html`<p>${hasMessage ? result.text : "Open a message to see its value."}</p>`;
  const { results, contextCount } = result;
  if (results.length === 0) return html`<p>Its rule matches nothing in this message.</p>`;
  const rows = results.map(({ context, items, count }) => {
    const shown = items.map(({ text, path }) => text || (path ?? '""')).join(", ");
    const value = count === 0 ? "()" : count > items.length ? `${shown}, … (${counted(count, "item")})` : shown;
    return html`<div class="cm-help-value">
      <b>${value}</b><span>${context?.path === "/" ? "" : context?.path}</span>
    </div>`;
  });
  const rest = contextCount - results.length;
  return html`<div class="cm-help-values">
    ${rows}${rest > 0 ? html`<p>and on ${counted(rest, "more node")}</p>` : nothing}
  </div>`;
}

async function valueOf({ host, rules, input }: Session, variable: VariableRef): Promise<unknown> {
  const message = input.filled?.file ?? null;
  return rules.main
    ? describeValue(await host.variableValue(rules.main.file, message, variable), message !== null)
    : nothing;
}

/** A function's help, or a variable's definition, which its value joins once that has been worked out. */
export const hoverHelp = (session: Session, ask: Asker): Extension =>
  hoverTooltip(
    async (_view, offset, side): Promise<Tooltip | null> => {
      const asked = ask(side < 0 ? Math.max(0, offset - 1) : offset);
      const hover = asked && (await session.host.hover(asked.request));
      if (!hover) return null;
      const { from, to, variable } = hover;
      const value = variable ? until(valueOf(session, variable), html`<p>Working out its value…</p>`) : nothing;
      return { pos: from + asked.shift, end: to + asked.shift, create: () => ({ dom: helpCard(hover, value) }) };
    },
    { hideOnChange: true },
  );
