import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { cache } from "lit/directives/cache.js";
import { Answer } from "../explain/answer.js";
import "../revise/revised-view.js";
import type { Obstacle, Report } from "../state/findings.js";
import { INPUT_VIEWS } from "../state/session.js";
import { memo } from "../state/signal.js";
import { shownTable } from "../state/tables.js";
import "../table-form/form-view.js";
import "../widgets/editor.js";
import { findingMarks } from "../widgets/marks.js";
import { diskBanner, focusPanel, panel, unsavedMark } from "../widgets/panel.js";
import { iconButton, picker, tabPanel, tabs } from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import { chooseXsdAction } from "../xsd/choice.js";
import { xsdBar } from "../xsd/status.js";
import "./message-tree.js";
import { newRuleAction } from "./new-rule.js";
import type { Session } from "../state/session.js";

/** Starts an empty message, ready to be typed or pasted into. */
export async function startMessage(session: Session): Promise<void> {
  session.inputView = "XML";
  await session.opening.newMessage();
  await focusPanel(session, "Input");
}

/** The message under test, as text or as a tree. */
@customElement("rw-input")
export class InputPanel extends View {
  private readonly findingsOf = memo((report?: Report) => findingMarks(report, "node"));
  private readonly marksOf = memo((report?: Report, obstacle?: Obstacle) =>
    obstacle?.status === "broken-message" ? obstacle.problems : this.findingsOf(report),
  );

  private readonly actions = new Answer<boolean>(() => this.requestUpdate());
  /** Outlasts the answer, so that the tab stays while another message is opened. */
  private hasActions = false;

  protected override render(): TemplateResult {
    const { session } = this;
    const { buffers, findings, opening } = session;
    const { message } = session.input;
    this.actions.follow(session, [], ({ rules }) => session.host.hasActions(rules));
    this.hasActions = findings.request !== undefined && (this.actions.value ?? this.hasActions);
    const offered = { XML: true, Tree: true, Form: shownTable(session) !== undefined, Revised: this.hasActions };
    const names = INPUT_VIEWS.filter((name) => offered[name]);
    const view = names.includes(session.inputView) ? session.inputView : "XML";
    const views = tabs("input", names, view, (name) => (session.inputView = name));
    if (!message) return panel(session, "Input", views, tabPanel("input", view, nothing));
    const options = buffers.all("message").map(({ file, name }) => [file, name] as const);
    const tree = html`<rw-message-tree
      class="fill"
      .session=${session}
      .marks=${this.findingsOf(findings.report)}
    ></rw-message-tree>`;
    const content = html`<rw-editor
        label="Text of the message"
        placeholder="Type or paste an XML or JSON message"
        .session=${session}
        .buffer=${message}
        .marks=${this.marksOf(findings.report, findings.obstacle)}
        .highlights=${session.highlights}
        .active=${view === "XML"}
      ></rw-editor>
      ${cache(view === "Tree" ? tree : nothing)}
      ${view === "Form" ? html`<rw-table-form class="fill" .session=${session}></rw-table-form>` : nothing}
      ${view === "Revised" ? html`<rw-revised class="fill" .session=${session}></rw-revised>` : nothing}`;
    const body = html`<div class="toolbar">
        ${picker("Message", options, message.file, (file) => opening.open([file], "message"))} ${unsavedMark(message)}
        ${iconButton(newRuleAction(session))} ${iconButton(chooseXsdAction(session))}
        ${iconButton({ label: "Open Message", icon: "folder-opened", run: () => opening.choose("message") })}
        ${iconButton({ label: "New Message", icon: "new-file", run: () => startMessage(session) })}
        ${iconButton({ label: "Close Message", icon: "close", run: () => opening.closeMessage(message) })}
      </div>
      ${xsdBar(session)} ${diskBanner(session, message)}
      <rw-model-offer .session=${session}></rw-model-offer> ${tabPanel("input", view, content)}`;
    return panel(session, "Input", views, body);
  }
}
