import { html, nothing } from "lit";
import { customElement } from "lit/decorators.js";
import { counted } from "../state/names.js";
import { focusPanel } from "../widgets/panel.js";
import { type Content, icon } from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import { type Tests, testsOf } from "./tests.js";

/** Nothing if there are no tests. */
export function summaryOf({ tally, status, failure, isBlocked }: Tests): Content {
  const { passed, failed, skipped, problems } = tally;
  if (failure !== undefined || isBlocked) return html`${icon("warning", "warning")}Not run`;
  if (passed + failed + skipped + problems === 0) return nothing;
  const figures = Object.entries({ passed, failed, ...(skipped > 0 && { skipped }) });
  const words = figures.map(([name, count]) => `${count.toLocaleString("en")} ${name}`);
  if (problems > 0) words.push(counted(problems, "problem"));
  if (status === "cancelled") words.push("cancelled");
  const verdict = failed + problems > 0 ? icon("error", "error") : icon("pass", "success");
  return html`${status === "idle" ? verdict : icon("history", "quiet")}<span class="line">${words.join(", ")}</span>`;
}

/** The tests' tally in the status bar, which leads to the panel. */
@customElement("rw-test-tally")
export class TestTally extends View {
  protected override subscribe(): (() => void)[] {
    return [testsOf(this.session).changed.listen(() => this.requestUpdate())];
  }

  protected override render(): Content {
    const summary = summaryOf(testsOf(this.session));
    if (summary === nothing) return nothing;
    const show = (): unknown => focusPanel(this.session, "Tests");
    return html`<button type="button" class="count" title="Show the tests" @click=${show}>
      <span class="quiet">Tests</span> ${summary}
    </button>`;
  }
}
