import type { Host, HostEvent } from "../../preload/api.js";
import { isUntitled } from "../state/names.js";
import { kindOf } from "../state/opening.js";
import { reasonOf } from "../state/saving.js";
import type { Session } from "../state/session.js";
import { memo } from "../state/signal.js";
import { isKey } from "../widgets/keys.js";
import { commandMenus, commandsIn, nativeMenu } from "./commands.js";
import type { Command } from "./feature.js";
import { decode, looksLikeRules } from "./dropped-text.js";

const commands = (session: Session): Command[] => commandsIn(commandMenus(session));

/** While a dialog is open, only its text boxes can be edited. */
const allowed = ({ id }: Command): boolean =>
  !document.querySelector("dialog[open]") || (/^(undo|redo)$/.test(id) && !!document.activeElement?.matches("input"));

export function handleKeys(session: Session): void {
  const pressed = (event: KeyboardEvent): void => {
    if (!(event.ctrlKey || event.metaKey || event.altKey || /^F\d+$/.test(event.key))) return;
    const menuBar = document.querySelector<HTMLElement>("rw-menu-bar");
    const redo = isKey(event, "Mod-y") || isKey(event, "Mod-Shift-z");
    const command = commands(session).find(({ id, key }) => (redo ? id === "redo" : key && isKey(event, key)));
    if (command) {
      if (allowed(command)) command.run();
    } else if (menuBar && isKey(event, "F10") && !document.querySelector("dialog[open]")) menuBar.focus();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener("keydown", pressed, { capture: true });
}

export function handleHostEvents(host: Host, session: Session): void {
  const handle = async (event: HostEvent): Promise<unknown> => {
    switch (event.kind) {
      case "command":
        return commands(session)
          .find((command) => command.id === event.command && allowed(command))
          ?.run();
      case "open":
        return session.opening.open(event.files);
      case "close-requested":
        return !document.querySelector("dialog[open]") && (await session.saving.leave()) && host.closeWindow();
      case "file-changed":
        return session.reloading.diskChanged(event.file, event.deleted);
      case "progress":
        return session.findings.advance(event.fraction);
      case "disconnected":
        session.connected = false;
        return session.changed.emit();
    }
  };
  host.onEvent((event) => void handle(event));
}

export function handleDrops(host: Host, session: Session): void {
  const { opening, notices } = session;
  const open = async (files: readonly File[]): Promise<void> => {
    for (const file of files) {
      const path = host.pathOf(file);
      try {
        if (path) await opening.open([path]);
        else {
          const text = decode(new Uint8Array(await file.arrayBuffer()));
          await opening.openText(file.name, text, kindOf({ file: file.name, text, isRules: looksLikeRules(text) }));
        }
      } catch (error) {
        notices.show("error", `${file.name} could not be read: ${reasonOf(error)}`);
      }
    }
  };
  const dragged = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") void open([...event.dataTransfer.files]);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, dragged);
}

/** Keeps the title, the theme, the native menus and the guard on closing in step with the session. */
export function mirrorState(host: Host, session: Session): void {
  const { native } = session.startup;
  const tell = memo((title: string, file: string | undefined, unsaved: boolean) => {
    document.title = title;
    void host.setWindowState({ title, unsaved, ...(file && !isUntitled(file) && { file }) });
  });
  const sendMenus = memo((menus: string) => void host.setMenus(JSON.parse(menus) as Parameters<Host["setMenus"]>[0]));
  const mirror = (): void => {
    const main = session.documents.active.document;
    const unsaved = session.unsaved.length > 0;
    document.documentElement.dataset.theme = session.preferences.settings.theme;
    tell(`${unsaved ? "● " : ""}${main ? `${main.name} — ` : ""}Rulewright`, main?.file, unsaved);
    if (native) sendMenus(JSON.stringify(commandMenus(session).map(nativeMenu)));
  };
  session.changed.listen(mirror);
  mirror();
}

/** A call that fails where no view expects it still tells the user why. */
export function reportFailures(session: Session): void {
  addEventListener("unhandledrejection", (event) => {
    if (session.connected) session.notices.show("error", reasonOf(event.reason));
    // The host's failures are plain errors, and end here. A TypeError or the like is a fault, and stays on record.
    if (event.reason instanceof Error && event.reason.name === "Error") event.preventDefault();
  });
}
