import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { counted } from "../state/names.js";
import type { Notice } from "../state/notices.js";
import "../testing/tally.js";
import { focusedPanel } from "../widgets/panel.js";
import { banner, type Content, icon, iconButton, severityIcon } from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import "./layout.js";
import "./menu-bar.js";

/** The whole window: the menu bar, the panels, the status bar and the notices. */
@customElement("rw-window")
export class AppWindow extends View {
  protected override render(): TemplateResult {
    const { session } = this;
    const lost =
      "Rulewright has stopped, so nothing can be checked or saved. Start it again to get your unsaved text back, but first copy anything that you have typed since.";
    return html`<header class=${session.startup.native ? "unseen" : "title-bar"}>
        <h1>${icon("law")}Rulewright</h1>
        ${session.startup.native ? nothing : html`<rw-menu-bar .session=${session}></rw-menu-bar>`}
      </header>
      <main class="fill" @focusin=${() => this.requestUpdate()}>
        ${session.connected ? nothing : banner("error", lost)}
        <rw-layout class="fill" .session=${session}></rw-layout>
        <rw-batch .session=${session}></rw-batch>
        <div class="notices" role="log" aria-label="Notices">
          ${session.notices.all.map((each) => this.notice(each))}
        </div>
      </main>
      <footer class="status-bar">
        ${this.verdict()}<rw-test-tally .session=${session}></rw-test-tally
        ><span class="grow"></span>${this.fileFacts()}${this.themeSwitch()}
      </footer>`;
  }

  private notice(notice: Notice): TemplateResult {
    return html`<div class="notice">
      ${severityIcon(notice.tone)}<span class="grow">${notice.text}</span>
      ${iconButton({ label: "Dismiss", icon: "close", run: () => this.session.notices.dismiss(notice) })}
    </div>`;
  }

  private verdict(): Content {
    const { findings, input } = this.session;
    const { report, obstacle } = findings;
    if (obstacle) return html`<span class="count" role="status">${severityIcon("warning")}Not validated</span>`;
    if (!report || !input.message) return nothing;
    return html`<span class="count" role="status">
        ${report.valid ? icon("pass", "success") : severityIcon("error")}${input.message.name} is
        ${report.valid ? "valid" : "invalid"}
      </span>
      <span>${counted(report.findings.length, "finding")}</span>
      <span>${counted(report.rulesFired, "rule")} fired in ${Math.max(1, Math.round(report.milliseconds))} ms</span>`;
  }

  private fileFacts(): Content {
    const { session } = this;
    const { document } = session.documents.active;
    const inFront = document?.kind === "text" ? document : session.shownRules;
    const buffer = focusedPanel() === "Input" ? session.input.message : inFront;
    if (!buffer) return nothing;
    const { length } = session.unsaved;
    const at = session.selected[buffer.kind]?.at;
    const offset = Math.min((at && session.buffers.near(at)) ?? 0, buffer.doc.length);
    const line = buffer.doc.lineAt(offset);
    return html`${length > 0 ? html`<span class="accent">${counted(length, "unsaved file")}</span>` : nothing}
      <span>Line ${line.number}, column ${offset - line.from + 1}</span>
      <span>${buffer.encoding}</span><span>${buffer.lineEnds}</span>`;
  }

  private themeSwitch(): TemplateResult {
    const { preferences } = this.session;
    const run = (): void => {
      const { theme } = preferences.settings;
      const dark = theme === "system" ? matchMedia("(prefers-color-scheme: dark)").matches : theme === "dark";
      preferences.update({ theme: dark ? "light" : "dark" });
    };
    return iconButton({ label: "Switch Theme", icon: "color-mode", run });
  }
}
