import { html, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { cache } from "lit/directives/cache.js";
import { keyed } from "lit/directives/keyed.js";
import type { Buffer } from "../state/buffers.js";
import type { Pane } from "../state/documents.js";
import { counted } from "../state/names.js";
import { isMarkdown } from "../state/opening.js";
import type { AnchoredProblem } from "../state/rules.js";
import { sentenceIn, sentencePatternOf } from "../state/sentences.js";
import { shownTable, tableIn } from "../state/tables.js";
import type { RulesView, Session } from "../state/session.js";
import { memo } from "../state/signal.js";
import type { Item, Tree } from "../state/tree.js";
import "../widgets/editor.js";
import { diskBanner, unsavedMark } from "../widgets/panel.js";
import {
  banner,
  type Content,
  icon,
  iconButton,
  picker,
  severityIcon,
  staleBanner,
  tabPanel,
  tabs,
} from "../widgets/parts.js";
import "../widgets/problem-list.js";
import { View } from "../widgets/view.js";
import "./source-view.js";
import { upgrade } from "./upgrade.js";
import { drawView, offeredViews } from "./views.js";

const FEW_PROBLEMS = 8;

const nameTag = ({ file, name }: Buffer, marked: Buffer): TemplateResult =>
  html`<span class="line" title=${file}>${name}</span>${unsavedMark(marked)}`;

/** One document: the views of a rule set and the problems in it, or a text. */
@customElement("rw-pane")
export class PaneView extends View {
  @property({ attribute: false }) pane!: Pane;
  private readonly standIn = memo((pane: Pane) => this.session.seenFrom(pane));
  /** The selected sentence or table shows its own faults, and the list would push it about as it is typed. */
  private readonly listed = memo((problems: readonly AnchoredProblem[], tree: Tree, written: Item | undefined) => {
    const words = written && (sentenceIn(written) ?? tableIn(written));
    const isShown = (problem: AnchoredProblem): boolean =>
      (problem.severity === "error" || (!!written && !!tableIn(written))) &&
      problem.code !== "needs-binding" &&
      tree.lineage(tree.around(problem)).some((item) => item === words);
    return words ? problems.filter((problem) => !isShown(problem)) : problems;
  });

  /** The session as this pane's views must see it. */
  private get own(): Session {
    return this.pane === this.session.documents.rulesPane ? this.session : this.standIn(this.pane);
  }

  protected override render(): TemplateResult {
    const { document } = this.pane;
    return html`${cache(document?.kind === "text" ? this.source(document) : this.ruleSet())}`;
  }

  private bar(content: unknown, name: unknown): TemplateResult {
    const { documents } = this.session;
    const close = { label: "Close Pane", icon: "close", run: () => documents.closePane(this.pane) };
    return html`<div class="pane-bar">
      ${content}
      <div class="pane-name">${name}${documents.other ? iconButton(close) : nothing}</div>
    </div>`;
  }

  private source(buffer: Buffer): TemplateResult {
    const format = html`<span class="format quiet">${isMarkdown(buffer.file) ? "Markdown" : "Text"}</span>`;
    return html`${this.bar(format, nameTag(buffer, buffer))}${diskBanner(this.session, buffer)}
      <rw-source .session=${this.session} .buffer=${buffer}></rw-source>`;
  }

  private ruleSet(): TemplateResult {
    const session = this.own;
    const { rules, shownRules: buffer, documents } = session;
    const { view } = this.pane;
    const id = documents.panes[0] === this.pane ? "rules" : "other-rules";
    const choose = (name: RulesView): void => {
      documents.activate(this.pane);
      this.session.rulesView = name;
    };
    const views =
      buffer &&
      html`<rw-editor
          label="Text of the rules"
          .session=${session}
          .buffer=${buffer}
          .marks=${rules.problems}
          .active=${view === "XML"}
        ></rw-editor>
        ${keyed(rules, html`${cache(drawView(view, session))}`)}`;
    return html`${this.bar(tabs(id, offeredViews(), view, choose), buffer && this.fileName(buffer))}
    ${rules.files.map((file) => diskBanner(session, file))} ${this.notice()} ${tabPanel(id, view, views)}
    ${this.problems()}`;
  }

  private notice(): Content {
    const session = this.own;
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

  private fileName(shown: Buffer): TemplateResult {
    const session = this.own;
    const { files } = session.rules;
    if (session.rulesView !== "XML" || files.length < 2) {
      const main = session.rules.main ?? shown;
      return nameTag(main, files.find((file) => file.unsaved) ?? main);
    }
    const choose = (file: string): void => {
      const buffer = session.buffers.get(file);
      if (buffer) session.select(buffer.at(0));
    };
    const options = files.map(({ file, name }) => [file, name] as const);
    return html`${picker("File", options, shown.file, choose)}${unsavedMark(shown)}`;
  }

  private problems(): Content {
    const session = this.own;
    const { tree } = session.rules;
    const written =
      session.rulesView === "Sentence"
        ? sentencePatternOf(tree, session.item)
        : session.rulesView === "Table"
          ? shownTable(session)
          : undefined;
    const problems = this.listed(session.rules.problems, tree, written);
    if (problems.length === 0) return nothing;
    // Until the user chooses, a published rule set's many warnings do not take the room of its rules.
    const isPressing = problems.length <= FEW_PROBLEMS || problems.some(({ severity }) => severity === "error");
    const open = Boolean(session.preferences.get("problems") ?? isPressing);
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
