import { html, nothing, type TemplateResult } from "lit";
import type { FolderRow } from "../state/folder.js";
import { nameOf } from "../state/names.js";
import type { Session } from "../state/session.js";
import { list } from "../widgets/list.js";
import { unsavedMark } from "../widgets/panel.js";
import { icon } from "../widgets/parts.js";
import { newRuleFile } from "./new-rule.js";

const ICONS: Readonly<Record<string, string>> = { sch: "law", xml: "code", json: "json", md: "markdown" };

export const fileIcon = (file: string): string => ICONS[/\.(\w+)$/.exec(file)?.[1].toLowerCase() ?? ""] ?? "file";

/** The files of the workspace's folder. A click opens one. */
export function folderTree(session: Session): TemplateResult {
  const { folder, opening, buffers } = session;
  const { rows, root, error } = folder;
  if (rows.length === 0) return html`<p class="note quiet">${error ?? "No files yet."}</p>`;
  const selected = rows.findIndex(({ path }) => path === folder.selected);
  const open = ({ path, isFolder }: FolderRow): unknown => (isFolder ? folder.toggle(path) : opening.open([path]));
  const tree = list<FolderRow>({
    label: `Folder ${nameOf(root) || root}`,
    rows,
    selected,
    revealed: folder.selected,
    nesting: (row) => row,
    select: ({ path }) => folder.select(path),
    toggle: ({ path }) => folder.toggle(path),
    click: open,
    actions: () => {
      const row = rows.find(({ path }) => path === folder.selected);
      const beside = (): unknown => row && opening.openBeside(row.path);
      return [
        { label: "Open", key: "Enter", enabled: !!row, run: () => row && open(row) },
        { label: "Open to the Side", key: "Mod-Enter", enabled: row?.isFolder === false, run: beside },
        "separator",
        { label: "New Rule…", run: () => newRuleFile(session) },
      ];
    },
    draw: ({ name, path, isFolder, error: fault }) => {
      const buffer = buffers.get(path);
      return html`${isFolder ? nothing : icon(fileIcon(name), buffer ? "accent" : "quiet")}
        <span class="line grow" title=${fault ?? path}>${name}</span>
        ${fault ? html`<span role="img" aria-label=${fault} title=${fault}>${icon("warning", "warning")}</span>` : nothing}
        ${buffer ? unsavedMark(buffer) : nothing}`;
    },
  });
  return html`<div class="folder-tree" .style=${`--rows: ${rows.length}`}>${tree}</div>`;
}
