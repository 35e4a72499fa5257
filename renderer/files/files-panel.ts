import { html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import type { Buffer } from "../state/buffers.js";
import { isJson } from "../state/input.js";
import { nameOf } from "../state/names.js";
import { badge } from "../widgets/marks.js";
import { panel, unsavedMark } from "../widgets/panel.js";
import { type Action, type Content, icon, iconButton, textButton } from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import { folderTree } from "./folder-tree.js";
import { newRuleFile } from "./new-rule.js";

const MOST_RECENT = 5;

const group = (title: string, entries: readonly TemplateResult[]): Content =>
  entries.length === 0
    ? nothing
    : html`<div class="group">
          <h3 class="grow">${title}</h3>
        </div>
        <ul aria-label=${title}>
          ${entries}
        </ul>`;

const entry = (
  { label, icon: name = "file", run }: Action,
  title: string,
  current = false,
  after: unknown = nothing,
): TemplateResult =>
  html`<li class=${current ? "current" : ""}>
    <button type="button" class="grow" title=${title} aria-current=${current} @click=${run}>
      ${icon(name)}<span class="line">${label}</span>
    </button>
    ${after}
  </li>`;

/** The workspace's folder, what is open, and what can be opened with one click. */
@customElement("rw-files")
export class FilesPanel extends View {
  protected override render(): TemplateResult {
    const { session } = this;
    const { rules, buffers, opening, preferences, samples, folder, documents } = session;
    const recent = preferences.settings.recent.filter(
      (file) => !documents.tabs.some((tab) => tab.file === file) && !samples.some((sample) => sample.rules === file),
    );
    const body = html`<div class="files">
      <div class="group">
        <h3 class="line grow" title=${folder.root}>${nameOf(folder.root) || folder.root}</h3>
        ${iconButton({ label: "Open Folder", icon: "folder-opened", run: () => folder.choose() })}
      </div>
      ${folderTree(session)}
      ${textButton({ label: "New Rule", icon: "add", run: () => newRuleFile(session) }, "new-rule")}
      ${group(
        "Rule set",
        rules.files.map((buffer) => this.ruleFile(buffer)),
      )}
      ${group(
        "Test messages",
        buffers.all("message").map((buffer) => this.message(buffer)),
      )}
      ${group(
        "Recent",
        recent
          .slice(0, MOST_RECENT)
          .map((file) =>
            entry({ label: nameOf(file), icon: "history", run: () => opening.open([file], "rules") }, file),
          ),
      )}
      ${group(
        "Samples",
        samples.map(({ title, rules: file, messages }) =>
          entry({ label: title.split(":")[0], icon: "beaker", run: () => opening.openSet(file, messages) }, title),
        ),
      )}
    </div>`;
    return panel(session, "Files", nothing, body);
  }

  private ruleFile(buffer: Buffer): TemplateResult {
    const { session } = this;
    const { main, problems } = session.rules;
    const run = (): void => session.opening.showIncluded(buffer);
    const marks = html`${badge(
      problems.filter(({ file }) => file === buffer.file),
      "problem",
    )}${unsavedMark(buffer)}`;
    const action = { label: buffer.name, icon: buffer === main ? "law" : "file-symlink-file", run };
    return entry(action, buffer.file, buffer === session.shownRules, marks);
  }

  private message(buffer: Buffer): TemplateResult {
    const { input, opening } = this.session;
    const close = iconButton({ label: `Close ${buffer.name}`, icon: "close", run: () => opening.closeMessage(buffer) });
    const action = {
      label: buffer.name,
      icon: isJson(buffer.doc) ? "json" : "code",
      run: () => this.session.showMessage(buffer),
    };
    return entry(action, buffer.file, buffer === input.message, html`${unsavedMark(buffer)}${close}`);
  }
}
