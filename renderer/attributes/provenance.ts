import { html, nothing } from "lit";
import { sentencePatternOf } from "../state/sentences.js";
import type { Session } from "../state/session.js";
import { tablePatternOf } from "../state/tables.js";
import type { Item } from "../state/tree.js";
import { focusPanel } from "../widgets/panel.js";
import type { Content } from "../widgets/parts.js";

/** Says that an item is generated from a sentence or a table, and leads there. */
export function provenance(session: Session, item: Item): Content {
  const table = tablePatternOf(session.rules.tree, item);
  const pattern = table ?? sentencePatternOf(session.rules.tree, item);
  const view = table ? "Table" : "Sentence";
  const noun = view.toLowerCase();
  if (!pattern || (item === pattern && session.rulesView === view)) return nothing;
  const show = (): Promise<unknown> => {
    session.rulesView = view;
    session.select(pattern);
    return focusPanel(session, "Rules");
  };
  const words =
    item === pattern
      ? `This pattern’s rules come from a ${noun}.`
      : `This comes from a ${noun}. Editing it here puts the two out of step.`;
  return html`<div class="provenance">
    <p>${words}</p>
    <button type="button" class="link" @click=${show}>Edit the ${noun}</button>
  </div>`;
}
