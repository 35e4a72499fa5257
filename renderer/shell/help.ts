import { html, type TemplateResult } from "lit";
import { showDialog } from "../widgets/dialog.js";
import { keyLabel } from "../widgets/keys.js";
import { type Action, textButton } from "../widgets/parts.js";

/** Keys that belong to one kind of view, and so are in no menu. */
const LOCAL_KEYS = [
  { label: "Menu bar", key: "F10" },
  { label: "Menu of the selected item", key: "Shift-F10" },
  { label: "Edit the selected item", key: "Enter" },
  { label: "Duplicate it", key: "Mod-d" },
  { label: "Move it up", key: "Alt-ArrowUp" },
  { label: "Move it down", key: "Alt-ArrowDown" },
  { label: "Delete it", key: "Delete" },
  { label: "Next mark in a text", key: "F8" },
];

const inform = (title: string, content: TemplateResult): Promise<unknown> =>
  showDialog(
    title,
    (finish) =>
      html`${content}
        <footer>${textButton({ label: "Close", run: () => finish() }, "primary")}</footer>`,
  );

export function showShortcuts(commands: readonly Action[]): Promise<unknown> {
  const rows = [...commands, ...LOCAL_KEYS].flatMap(({ label, key }) =>
    key
      ? [
          html`<div>
            <dt>${label.replace("…", "")}</dt>
            <dd><kbd>${keyLabel(key)}</kbd></dd>
          </div>`,
        ]
      : [],
  );
  return inform("Keyboard shortcuts", html`<dl class="shortcuts">${rows}</dl>`);
}

export const showAbout = (version: string): Promise<unknown> =>
  inform(`Rulewright ${version}`, html`<p>An editor and a validator for business rules written in Schematron.</p>`);
