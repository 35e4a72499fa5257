import { html, nothing, type TemplateResult } from "lit";
import type { Buffer } from "../state/buffers.js";
import type { Session } from "../state/session.js";
import { banner, type Content, iconButton } from "./parts.js";

export const PANELS = ["Files", "Rules", "Messages", "Input", "Attributes", "Calculator", "Tests"] as const;

export type PanelName = (typeof PANELS)[number];

/** These take turns in one place, unless the window is at least `ROOMY` pixels high. */
const RIVALS: Partial<Record<PanelName, PanelName>> = { Calculator: "Tests", Tests: "Calculator" };
const ROOMY = 1000;

export const isCollapsed = ({ preferences }: Session, name: PanelName): boolean =>
  (preferences.get(`collapsed.${name}`) ?? name === "Tests") === true;

export function setCollapsed(session: Session, name: PanelName, collapsed: boolean): void {
  if (isCollapsed(session, name) === collapsed) return;
  const rival = RIVALS[name];
  if (rival && !collapsed && innerHeight < ROOMY) setCollapsed(session, rival, true);
  session.preferences.set(`collapsed.${name}`, collapsed);
}

export const panelElement = (name: PanelName): HTMLElement | null =>
  document.querySelector(`section[aria-label="${name}"]`);

/** The panel that holds the focus. */
export const focusedPanel = (): PanelName | undefined =>
  PANELS.find((name) => panelElement(name)?.contains(document.activeElement));

/** Opens a panel and, once it is drawn, focuses the first of its editors, fields or lists. */
export async function focusPanel(session: Session, name: PanelName, wanted = ""): Promise<HTMLElement | undefined> {
  if (isCollapsed(session, name)) setCollapsed(session, name, false);
  await new Promise((resolve) => setTimeout(resolve));
  const selectors = [
    wanted,
    "rw-sentence[aria-current=true] rw-sentence-field",
    "rw-sentence-field, rw-table-grid",
    "rw-editor:not([hidden]), rw-source, rw-field, rw-list",
    ".body :is(button, input):enabled",
  ];
  const scope = panelElement(name)?.querySelector("rw-pane.active") ?? panelElement(name);
  const [target] = selectors.flatMap((selector) => (selector && scope?.querySelector(selector)) || []);
  if (!(target instanceof HTMLElement)) return undefined;
  target.focus();
  return target;
}

/** A panel's header, with its own controls, and its body. */
export function panel(session: Session, name: PanelName, controls: unknown, body: unknown): TemplateResult {
  const collapsed = isCollapsed(session, name);
  return html`<header>
      <h2>${name}</h2>
      <div class="controls">${controls}</div>
      ${iconButton({
        label: `${collapsed ? "Expand" : "Collapse"} ${name}`,
        icon: collapsed ? "screen-full" : "chrome-minimize",
        run: () => setCollapsed(session, name, !collapsed),
      })}
    </header>
    <div class="body">${body}</div>`;
}

/** Says what another program did to a file. */
export function diskBanner(session: Session, buffer: Buffer): Content {
  const save = { label: "Save", run: () => session.saving.save([buffer]) };
  const reload = { label: "Reload", run: () => session.reloading.reload(buffer) };
  const compare = { label: "Compare", run: () => session.reloading.compare(buffer) };
  if (buffer.disk === "deleted") return banner("warning", `${buffer.name} was deleted from the disk.`, save);
  if (buffer.disk === "same") return nothing;
  if (!buffer.unsaved) return banner("warning", `${buffer.name} changed on the disk.`, reload);
  return banner("warning", `${buffer.name} changed on the disk, and has unsaved changes here.`, compare, reload);
}

export const unsavedMark = (buffer: Buffer): Content =>
  buffer.unsaved
    ? html`<span class="unsaved" role="img" aria-label="unsaved" title="Unsaved changes"></span>`
    : nothing;
