import { html, nothing } from "lit";
import { sentencePatternOf } from "../state/sentences.js";
import type { Session } from "../state/session.js";
import type { Item } from "../state/tree.js";
import { focusPanel } from "../widgets/panel.js";
import type { Content } from "../widgets/parts.js";

/** Says that an item is generated from a sentence, and leads there. */
export function provenance(session: Session, item: Item): Content {
  const pattern = sentencePatternOf(session.rules.tree, item);
  if (!pattern || (item === pattern && session.rulesView === "Sentence")) return nothing;
  const show = (): Promise<unknown> => {
    session.rulesView = "Sentence";
    session.select(pattern);
    return focusPanel(session, "Rules");
  };
  const words =
    item === pattern
      ? "This pattern’s rules come from a sentence."
      : "This comes from a sentence. Editing it here puts the two out of step.";
  return html`<div class="provenance">
    <p>${words}</p>
    <button type="button" class="link" @click=${show}>Edit the sentence</button>
  </div>`;
}
