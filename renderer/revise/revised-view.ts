import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import type { NodeRef } from "../../main/authoring/protocol.js";
import type { Conflict, RevisedMessage, Revision, Some } from "../../preload/features/revise.js";
import { Answer } from "../explain/answer.js";
import { anchored } from "../state/buffers.js";
import { counted } from "../state/names.js";
import "../widgets/diff.js";
import { banner, clipped, type Content, emptyState, icon, textButton } from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import { applyRevisions, saveRevised } from "./actions.js";

const ICONS = { set: "edit", add: "add", remove: "trash" } as const;

/** From the root element. */
const pathOf = (location: string): string => location.replace(/Q\{[^}]*\}|\[1\]/g, "").replace(/^\/[^/]+\//, "");

const shown = (value: string): string => clipped(value) || '""';

function deedOf({ action, location, old, new: value }: Revision): TemplateResult {
  return html`<span class="deed">
    <span class="quiet">${action}</span> <code>${pathOf(location)}</code>
    ${old === null ? nothing : html`<del>${shown(old)}</del>`} ${old !== null && value !== null ? "→" : nothing}
    ${value === null ? nothing : html`<ins>${shown(value)}</ins>`}
  </span>`;
}

function summaryOf({ after, revisions, conflicts }: RevisedMessage): string {
  if (conflicts.count > 0) return `${counted(conflicts.count, "conflict")}, so nothing is revised`;
  return after === null ? "Nothing can be revised" : counted(revisions.count, "revision");
}

/** The message before and after the rules' actions, as they are edited. */
@customElement("rw-revised")
export class RevisedView extends View {
  private readonly answer = new Answer<RevisedMessage>(() => this.requestUpdate());

  protected override render(): Content {
    const { session, answer } = this;
    answer.follow(session, [], (request) => session.host.revised(request));
    const { value } = answer;
    const isStale = session.findings.obstacle !== undefined;
    if (!value)
      return isStale ? emptyState(icon("warning"), "The rules cannot run", "The Messages panel says why.") : nothing;
    const { before, after, revisions, printed, conflicts, problems } = value;
    const differs = after !== null && after !== before;
    const enabled = differs && !isStale;
    const lists = [
      this.list("Conflicts", conflicts, (conflict) => this.conflict(conflict)),
      this.list("Problems", problems, (problem) =>
        this.row("error", html`<span>${problem.text}</span>`, "Show", problem),
      ),
      this.list("Printed lines", printed, ({ text, rule, source }) =>
        this.row("output", html`<span>${clipped(text)}</span>`, rule, source),
      ),
      this.list("Revisions", revisions, (revision) => this.revision(revision)),
    ].filter((list) => list !== nothing);
    if (lists.length === 0 && !isStale)
      return emptyState(icon("check"), "No revisions", "No action applies to this message.");
    return html`${isStale ? banner("warning", "The rules cannot run now. This is their last result.") : nothing}
      <div class="summary">
        <span class="grow ${after === null ? "error" : "quiet"}" role="status">${summaryOf(value)}</span>
        ${textButton({ label: "Save As…", enabled, run: () => after !== null && saveRevised(session, after) }, "small")}
        ${textButton({ label: "Apply", enabled, run: () => applyRevisions(session) }, "small primary")}
      </div>
      <div class="result">
        ${differs ? html`<rw-diff label="Revised message" .before=${before} .after=${after}></rw-diff>` : nothing}
        ${lists}
      </div>`;
  }

  private list<T>(label: string, { first, count }: Some<T>, item: (one: T) => TemplateResult): Content {
    if (count === 0) return nothing;
    return html`<h3>${label}</h3>
      <ul aria-label=${label}>
        ${first.map((one) => html`<li>${item(one)}</li>`)}
        ${count > first.length ? html`<li class="more quiet">and ${(count - first.length).toLocaleString("en")} more</li>` : nothing}
      </ul>`;
  }

  private conflict({ revisions }: Conflict): TemplateResult {
    return html`<div class="conflict">${revisions.map((revision) => this.revision(revision))}</div>`;
  }

  private revision(revision: Revision): TemplateResult {
    return this.row(ICONS[revision.action], deedOf(revision), revision.rule, revision.source);
  }

  private row(symbol: string, content: TemplateResult, rule: string | null, place: NodeRef): TemplateResult {
    const show = (): void => {
      if (this.session.rulesView === "Phase") this.session.rulesView = "Pattern";
      this.session.select(anchored(place, this.answer.versions));
    };
    return html`<div class="step">
      ${icon(symbol, symbol === "error" ? "error" : "quiet")}${content}
      <button type="button" class="link" @click=${show}>${rule ?? "Show rule"}</button>
    </div>`;
  }
}
