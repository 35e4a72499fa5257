import { redo, undo } from "@codemirror/commands";
import type { Menu, MenuItem, Theme } from "../../preload/api.js";
import { FEATURES } from "../features.js";
import { newRuleFile } from "../files/new-rule.js";
import { showManual } from "../help/manual.js";
import { startMessage } from "../input/input-panel.js";
import { SourceView } from "../rules/source-view.js";
import { upgrade } from "../rules/upgrade.js";
import { offeredViews } from "../rules/views.js";
import { folderOf, nameOf } from "../state/names.js";
import { RULES_VIEWS, type Session } from "../state/session.js";
import { Editor } from "../widgets/editor.js";
import { Field } from "../widgets/field.js";
import { focusedPanel, focusPanel, isCollapsed, PANELS, setCollapsed } from "../widgets/panel.js";
import type { Action } from "../widgets/parts.js";
import type { Command, MenuName } from "./feature.js";
import { showAbout, showShortcuts } from "./help.js";

type Role = Extract<MenuItem, { role: string }>;

export interface CommandMenu {
  readonly label: string;
  readonly items: readonly (Command | CommandMenu | Role | "separator")[];
}

const command = (id: string, label: string, run: () => unknown, more: Partial<Action> = {}): Command => ({
  id,
  label,
  run,
  ...more,
});

const roles = (...names: Role["role"][]): Role[] => names.map((role) => ({ role }));

/** Saves the document in front, and the message too if the user is working on it or nothing else needs saving. */
function save({ rules, documents, input, saving }: Session): Promise<boolean> {
  const { document } = documents.active;
  const text = document?.kind === "text" ? [document] : [];
  const files = text.length > 0 && focusedPanel() === "Rules" ? text : [...text, ...rules.files];
  const withMessage = focusedPanel() === "Input" || !files.some((file) => file.unsaved);
  return saving.save([...files, ...(withMessage && input.message ? [input.message] : [])]);
}

function fileMenu(session: Session): CommandMenu {
  const { opening, saving, documents, input, findings, preferences, samples, startup } = session;
  const { document } = documents.active;
  const { message } = input;
  // A browser keeps these keys for itself.
  const reserved = (key: string): string => (startup.native ? `Mod-${key}` : `Mod-Alt-${key}`);
  const recent = preferences.settings.recent.map((file) =>
    command(`recent:${file}`, `${nameOf(file)} — ${nameOf(folderOf(file))}`, () => opening.open([file], "rules")),
  );
  const sampleItems = samples.map((each) =>
    command(`sample:${each.rules}`, each.title, () => opening.openSet(each.rules, each.messages)),
  );
  return {
    label: "File",
    items: [
      command("new", "New Rules", () => opening.newRules(), { key: reserved("n") }),
      command("new-file", "New Rule File…", () => newRuleFile(session)),
      command("open", "Open Rules…", () => opening.choose("rules"), { key: "Mod-o" }),
      command("open-text", "Open Source Text…", () => opening.choose("text")),
      command("open-folder", "Open Folder…", () => session.folder.choose()),
      { label: "Open Recent", items: recent },
      { label: "Open Sample", items: sampleItems },
      command("close", "Close Document", () => document && opening.close(document), { key: reserved("w") }),
      "separator",
      command("new-message", "New Message", () => startMessage(session), { key: reserved("Shift-n") }),
      command("open-message", "Open Message…", () => opening.choose("message"), { key: "Mod-Shift-o" }),
      command("close-message", "Close Message", () => message && opening.closeMessage(message), {
        key: reserved("Shift-w"),
      }),
      "separator",
      command("save", "Save", () => save(session), { key: "Mod-s" }),
      command("save-as", "Save As…", () => document && saving.saveAs(document), { key: "Mod-Shift-s" }),
      command("save-message-as", "Save Message As…", () => message && saving.saveAs(message), {
        enabled: !!input.filled,
      }),
      command("save-all", "Save All", () => saving.save(session.unsaved), { enabled: session.unsaved.length > 0 }),
      "separator",
      command("export-svrl", "Export as SVRL…", () => saving.exportSvrl(), {
        key: "Mod-e",
        enabled: !!findings.request,
      }),
      ...(startup.platform === "mac" ? [] : ["separator" as const, ...roles("quit")]),
    ],
  };
}

/** A filter box and the calculator hold text that belongs to no file, and undo it by themselves. */
function travel(session: Session, direction: "undo" | "redo"): unknown {
  const active = document.activeElement;
  if (active instanceof Field && active.scratch) return (direction === "undo" ? undo : redo)(active.view);
  if (active?.matches("textarea, input:is([type=text], [type=search]):not(.shares-undo)"))
    return document.execCommand(direction);
  return session.travel(direction, focusedPanel() !== "Attributes");
}

async function find(session: Session): Promise<void> {
  const here = focusedPanel();
  const panel = here === "Input" || here === "Messages" ? here : "Rules";
  if (panel === "Input") session.inputView = "XML";
  const inRules = panel === "Rules" && session.documents.active.document?.kind === "rules";
  if (inRules && session.rulesView === "Tree") session.rulesView = "XML";
  const target = await focusPanel(session, panel, "input[type=search]");
  if (target instanceof Editor || target instanceof SourceView) target.find();
}

function editMenu(session: Session): CommandMenu {
  const { history, startup, rules } = session;
  const redoKey = startup.platform === "windows" ? "Mod-y" : "Mod-Shift-z";
  return {
    label: "Edit",
    items: [
      // A native menu's Undo also serves the text boxes, so there it is always enabled.
      command("undo", "Undo", () => travel(session, "undo"), {
        key: "Mod-z",
        enabled: startup.native || history.canUndo,
      }),
      command("redo", "Redo", () => travel(session, "redo"), {
        key: redoKey,
        enabled: startup.native || history.canRedo,
      }),
      "separator",
      ...roles("cut", "copy", "paste", "selectAll"),
      "separator",
      command("find", "Find", () => find(session), { key: "Mod-f" }),
      "separator",
      command("upgrade", "Upgrade to ISO Schematron", () => upgrade(session), { enabled: rules.outdated }),
    ],
  };
}

function nextPanel(session: Session, step: number): Promise<unknown> {
  const open = PANELS.filter((name) => !isCollapsed(session, name));
  const at = open.findIndex((name) => name === focusedPanel());
  return focusPanel(session, open.at((at + step) % open.length) ?? "Rules");
}

const THEMES: readonly (readonly [Theme, string])[] = [
  ["system", "Follow the System"],
  ["light", "Light"],
  ["dark", "Dark"],
];

function paneCommands(session: Session): Command[] {
  const { documents } = session;
  const { other, tabs } = documents;
  const focusing = (act: () => void) => (): Promise<unknown> => {
    act();
    return focusPanel(session, "Rules");
  };
  const split = focusing(() => (other ? documents.closePane(other) : documents.showBeside()));
  const cross = focusing(() => other && documents.activate(other));
  const [next, previous] = [1, -1].map((by) => focusing(() => documents.step(by)));
  return [
    command("split", "Split View", split, { key: "Mod-\\", checked: !!other }),
    command("other-pane", "Other Pane", cross, { key: "Mod-F6", enabled: !!other }),
    command("next-document", "Next Document", next, { key: "Alt-PageDown", enabled: tabs.length > 1 }),
    command("previous-document", "Previous Document", previous, { key: "Alt-PageUp", enabled: tabs.length > 1 }),
  ];
}

/** A key that ends in `.memory` holds the user's own work, such as the calculator's favourites. */
function resetLayout({ preferences, documents }: Session): void {
  const kept = Object.entries(preferences.settings.layout).filter(([key]) => key.endsWith(".memory"));
  documents.closePane(documents.other);
  preferences.update({ layout: Object.fromEntries(kept) });
}

function viewMenu(session: Session): CommandMenu {
  const { preferences } = session;
  const wraps = preferences.get("wrap") === true;
  const views = offeredViews().map((view) => {
    const show = (): Promise<unknown> => {
      session.rulesView = view;
      session.documents.activate(session.documents.rulesPane);
      return focusPanel(session, "Rules");
    };
    return command(`view:${view}`, `${view} View`, show, {
      key: `Mod-${RULES_VIEWS.indexOf(view) + 1}`,
      checked: session.rulesView === view,
    });
  });
  const panels = PANELS.map((name) => {
    const checked = !isCollapsed(session, name);
    return command(`panel:${name}`, name, () => setCollapsed(session, name, checked), { checked });
  });
  const themes = THEMES.map(([theme, label]) =>
    command(`theme:${theme}`, label, () => preferences.update({ theme }), {
      checked: preferences.settings.theme === theme,
    }),
  );
  return {
    label: "View",
    items: [
      ...views,
      "separator",
      ...paneCommands(session),
      "separator",
      { label: "Panels", items: panels },
      command("next-panel", "Next Panel", () => nextPanel(session, 1), { key: "F6" }),
      command("previous-panel", "Previous Panel", () => nextPanel(session, -1), { key: "Shift-F6" }),
      command("reset-layout", "Reset Layout", () => resetLayout(session)),
      "separator",
      command("wrap", "Wrap Long Lines", () => preferences.set("wrap", !wraps), { checked: wraps }),
      { label: "Theme", items: themes },
      "separator",
      ...roles("zoomIn", "zoomOut", "resetZoom"),
    ],
  };
}

/** Every command, as it stands now. The window's menu bar, a native one and the keyboard all read this. */
export function commandMenus(session: Session): CommandMenu[] {
  const { findings } = session;
  const run = [
    command("validate", "Validate Now", () => session.refresh(true), { key: "F9" }),
    command("cancel", "Cancel Validation", () => findings.cancel(), { enabled: findings.progress !== undefined }),
  ];
  const help = [
    command("manual", "Manual", () => showManual(session.startup.native), { key: "F1" }),
    command("tutorial", "Tutorial", () => showManual(session.startup.native, "docs/tutorial.md")),
    command("shortcuts", "Keyboard Shortcuts", () => showShortcuts(commandsIn(commandMenus(session))), {
      key: "Shift-F1",
    }),
    command("about", "About Rulewright", () => showAbout(session.startup.version)),
  ];
  const offered = FEATURES.map((feature) => feature.commands?.(session) ?? {});
  const menus = [
    fileMenu(session),
    editMenu(session),
    viewMenu(session),
    { label: "Go", items: [] },
    { label: "Run", items: run },
  ];
  const extended = menus.map((menu) =>
    withSections(
      menu,
      offered.map((sections) => sections[menu.label as MenuName] ?? []),
    ),
  );
  return [...extended.filter(({ items }) => items.length > 0), { label: "Help", items: help }];
}

/** Quit stays last. */
function withSections({ label, items }: CommandMenu, sections: readonly (readonly Command[])[]): CommandMenu {
  const last = items.at(-1);
  const end = typeof last === "object" && "role" in last && last.role === "quit" ? items.length - 2 : items.length;
  const added = sections.flatMap((section) => (section.length > 0 ? ["separator" as const, ...section] : []));
  return { label, items: items.toSpliced(end, 0, ...added.slice(end === 0 ? 1 : 0)) };
}

export const commandsIn = (items: CommandMenu["items"]): Command[] =>
  items.flatMap((item) =>
    item === "separator" || "role" in item ? [] : "id" in item ? [item] : commandsIn(item.items),
  );

export function nativeMenu({ label, items }: CommandMenu): Menu {
  return {
    label,
    items: items.map((item): MenuItem => {
      if (item === "separator" || "role" in item) return item;
      if (!("id" in item)) return nativeMenu(item);
      return { command: item.id, label: item.label, key: item.key, enabled: item.enabled, checked: item.checked };
    }),
  };
}
