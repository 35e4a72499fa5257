import { html, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import type { AnchoredProblem } from "../state/rules.js";
import { list } from "./list.js";
import { placeOf, severityIcon } from "./parts.js";
import { View } from "./view.js";

/** Problems with their places. Choosing one shows it in the text. */
@customElement("rw-problem-list")
export class ProblemList extends View {
  @property({ attribute: false }) problems: readonly AnchoredProblem[] = [];
  @state() private chosen = -1;

  protected override render(): TemplateResult {
    return list<AnchoredProblem>({
      label: "Problems",
      rows: this.problems,
      selected: this.chosen,
      revealed: this.chosen,
      select: (problem) => {
        this.chosen = this.problems.indexOf(problem);
        this.session.showSource(problem);
      },
      draw: (problem) =>
        html`<div class="entry">
          ${severityIcon(problem.severity)}
          <p class="grow">${problem.text} <span class="quiet">${placeOf(problem)} · ${problem.code}</span></p>
        </div>`,
    });
  }
}
