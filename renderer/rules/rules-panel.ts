import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { cache } from "lit/directives/cache.js";
import type { Buffer } from "../state/buffers.js";
import { counted } from "../state/names.js";
import { RULES_VIEWS } from "../state/session.js";
import "../widgets/editor.js";
import { diskBanner, panel, unsavedMark } from "../widgets/panel.js";
import { banner, type Content, icon, picker, severityIcon, staleBanner, tabPanel, tabs } from "../widgets/parts.js";
import "../widgets/problem-list.js";
import { View } from "../widgets/view.js";
import "./pattern-view.js";
import "./phase-view.js";
import "./tree-view.js";
import { upgrade } from "./upgrade.js";

/** Four views of the rules' text, and the problems in it. */
@customElement("rw-rules")
export class RulesPanel extends View {
  protected override render(): TemplateResult {
    const { session } = this;
    const { rules, rulesView: view, shownRules: buffer } = session;
    const controls = html`${tabs("rules", RULES_VIEWS, view, (name) => (session.rulesView = name))}
      <span class="grow"></span>${buffer ? this.fileName(buffer) : nothing}`;
    if (!buffer) return panel(session, "Rules", controls, tabPanel("rules", view, nothing));
    const views = html`<rw-editor
        label="Text of the rules"
        .session=${session}
        .buffer=${buffer}
        .marks=${rules.problems}
        .active=${view === "XML"}
      ></rw-editor>
      ${cache(this.structuredView())}`;
    const body = html`${rules.files.map((file) => diskBanner(session, file))} ${this.notice()}
    ${tabPanel("rules", view, views)} ${this.problems()}`;
    return panel(session, "Rules", controls, body);
  }

  private notice(): Content {
    const { session } = this;
    const { broken, outdated, tree } = session.rules;
    if (broken && session.rulesView !== "XML") {
      if (tree.root) return staleBanner(session, broken);
      return banner("error", "The text is malformed, so this view has nothing to show yet.", {
        label: "Show",
        run: () => session.showSource(broken),
      });
    }
    if (!outdated) return nothing;
    return banner("info", "These rules are written in the older Schematron 1.5 or 1.6.", {
      label: "Upgrade to ISO",
      run: () => upgrade(session),
    });
  }

  private structuredView(): Content {
    const { session } = this;
    switch (session.rulesView) {
      case "Pattern":
        return html`<rw-pattern-view class="fill" .session=${session}></rw-pattern-view>`;
      case "Phase":
        return html`<rw-phase-view class="fill" .session=${session}></rw-phase-view>`;
      case "Tree":
        return html`<rw-tree-view class="fill" .session=${session}></rw-tree-view>`;
      default:
        return nothing;
    }
  }

  private fileName(shown: Buffer): TemplateResult {
    const { session } = this;
    const { files } = session.rules;
    if (session.rulesView !== "XML" || files.length < 2) {
      const main = session.rules.main ?? shown;
      return html`<span class="line quiet" title=${main.file}>${main.name}</span>
        ${unsavedMark(files.find((file) => file.unsaved) ?? main)}`;
    }
    const choose = (file: string): void => {
      const buffer = session.buffers.get(file);
      if (buffer) session.select(buffer.at(0));
    };
    const options = files.map(({ file, name }) => [file, name] as const);
    return html`${picker("File", options, shown.file, choose)}${unsavedMark(shown)}`;
  }

  private problems(): Content {
    const { session } = this;
    const { problems } = session.rules;
    if (problems.length === 0) return nothing;
    const open = session.preferences.get("problems") !== false;
    const counts = (["error", "warning"] as const).map((severity) => {
      const { length } = problems.filter((problem) => problem.severity === severity);
      return length > 0
        ? html`<span class="count">${severityIcon(severity)}${counted(length, severity)}</span>`
        : nothing;
    });
    return html`<div class="problems" .style=${`--count: ${problems.length}`}>
      <button type="button" aria-expanded=${open} @click=${() => session.preferences.set("problems", !open)}>
        ${icon(open ? "chevron-down" : "chevron-right")}<strong>Problems</strong>${counts}
      </button>
      ${open ? html`<rw-problem-list class="fill" .session=${session} .problems=${problems}></rw-problem-list>` : nothing}
    </div>`;
  }
}
