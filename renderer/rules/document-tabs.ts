import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { fileIcon } from "../files/folder-tree.js";
import type { Buffer } from "../state/buffers.js";
import { folderOf, isUntitled, nameOf } from "../state/names.js";
import type { Session } from "../state/session.js";
import { showMenu } from "../widgets/menu.js";
import { unsavedMark } from "../widgets/panel.js";
import { icon, iconButton, rove } from "../widgets/parts.js";

function tab({ documents, opening }: Session, document: Buffer): TemplateResult {
  const { file, name } = document;
  const files = documents.filesOf(document);
  const close = (): unknown => opening.close(document);
  const closeOthers = async (): Promise<void> => {
    for (const other of documents.tabs) if (other !== document && !(await opening.close(other))) return;
  };
  const offer = (event: MouseEvent): void => {
    event.preventDefault();
    const items = [
      { label: "Open to the Side", run: () => documents.showBeside(document) },
      { label: "Close", run: close },
      { label: "Close Others", enabled: documents.tabs.length > 1, run: closeOthers },
    ];
    showMenu({ label: name, items }, { x: event.clientX, y: event.clientY });
  };
  const ambiguous = !isUntitled(file) && documents.tabs.some((other) => other !== document && other.name === name);
  const conflict = files.some(({ disk }) => disk !== "same");
  return html`<li
    class=${documents.panes.some((pane) => pane.document === document) ? "shown" : ""}
    @contextmenu=${offer}
    @auxclick=${({ button }: MouseEvent) => button === 1 && close()}
  >
    <button
      type="button"
      title=${isUntitled(file) ? name : file}
      aria-current=${document === documents.active.document}
      @click=${() => documents.choose(document)}
    >
      ${conflict ? icon("warning", "warning") : icon(document.kind === "rules" ? "law" : fileIcon(file))}
      <span class="line">${name}</span>
      ${ambiguous ? html`<span class="line quiet">${nameOf(folderOf(file))}</span>` : nothing}
    </button>
    ${unsavedMark(files.find((each) => each.unsaved) ?? document)}
    ${iconButton({ label: `Close ${name}`, icon: "close", run: close })}
  </li>`;
}

/** They are not ARIA tabs: those are the views, and a tab could not hold its own Close button. */
export const documentTabs = (session: Session): TemplateResult =>
  html`<ul class="documents" aria-label="Open documents" @keydown=${rove}>
    ${repeat(
      session.documents.tabs,
      (document) => document,
      (document) => tab(session, document),
    )}
  </ul>`;
