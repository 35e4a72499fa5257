import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import type { GestureResult, Mend } from "../../main/authoring/protocol.js";
import type { AnchoredProblem } from "../state/rules.js";
import type { Session } from "../state/session.js";
import { memo } from "../state/signal.js";
import { keyLabel } from "./keys.js";
import { list } from "./list.js";
import { beneath, showMenu } from "./menu.js";
import { type Action, icon, placeOf, severityIcon } from "./parts.js";
import { View } from "./view.js";

const MEND_KEY = "Mod-.";

/** The list may be behind the text, so the mend is taken from the problem as it stands now. */
async function planMend(
  { host, rules, buffers }: Session,
  problem: AnchoredProblem,
  { label }: Mend,
): Promise<GestureResult> {
  const gone = { refused: "The text has changed, and that mend no longer applies." };
  if (!rules.main) return gone;
  const { file } = rules.main;
  const from = buffers.exactly(problem);
  const messages = buffers.all("message").map((message) => message.file);
  const mend = (await host.check(file, messages))
    .filter((each) => each.file === problem.file && each.from === from && each.code === problem.code)
    .flatMap(({ mends = [] }) => mends)
    .find((each) => each.label === label);
  return mend ? host.edit(file, mend.gesture) : gone;
}

/** Problems with their places and their mends. Choosing one shows it in the text. */
@customElement("rw-problem-list")
export class ProblemList extends View {
  @property({ attribute: false }) problems: readonly AnchoredProblem[] = [];
  @state() private chosen = -1;
  /** Errors come first, where many warnings cannot hide them. */
  private readonly rowsOf = memo((problems: readonly AnchoredProblem[]) =>
    ["error", "warning"].flatMap((severity) => problems.filter((problem) => problem.severity === severity)),
  );

  protected override render(): TemplateResult {
    const rows = this.rowsOf(this.problems);
    return list<AnchoredProblem>({
      label: "Problems",
      rows,
      selected: this.chosen,
      revealed: this.chosen,
      select: (problem) => {
        this.chosen = rows.indexOf(problem);
        this.session.showSource(problem);
      },
      actions: () => this.mendsOf(rows[this.chosen]),
      draw: (problem) =>
        html`<div class="entry">
          ${severityIcon(problem.severity)}
          <p class="grow">
            ${problem.text} <span class="quiet">${placeOf(problem)} · <span class="code">${problem.code}</span></span>
          </p>
          ${this.offer(problem)}
        </div>`,
    });
  }

  private mendsOf(problem: AnchoredProblem | undefined): Action[] {
    const { session } = this;
    if (!problem?.mends) return [{ label: "No mend to offer", enabled: false, run: () => undefined }];
    return problem.mends.map((mend, at) => ({
      label: mend.label,
      key: at === 0 ? MEND_KEY : undefined,
      run: () => session.gestures.propose(() => planMend(session, problem, mend)),
    }));
  }

  /** An option cannot hold real buttons. The keyboard reaches the mends through the row's menu and its key. */
  private offer(problem: AnchoredProblem): unknown {
    if (!problem.mends) return nothing;
    const items = this.mendsOf(problem);
    const clicked =
      (run: (event: Event) => unknown) =>
      (event: Event): void => {
        event.stopPropagation();
        // The second click of a double click would land on the next problem's mend.
        if ((event as MouseEvent).detail < 2) run(event);
      };
    const more = clicked(({ currentTarget }) => showMenu({ label: "Mends", items }, beneath(currentTarget)));
    return html`<span class="mends">
      <span class="mend" title="${items[0].label} (${keyLabel(MEND_KEY)})" @click=${clicked(items[0].run)}>
        ${icon("lightbulb")}<span class="line">${items[0].label}</span>
      </span>
      ${items.length > 1 ? html`<span class="mend" title="Other mends" @click=${more}>${icon("chevron-down")}</span>` : nothing}
    </span>`;
  }
}
