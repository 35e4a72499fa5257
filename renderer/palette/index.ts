import { type CommandMenu, commandMenus } from "../shell/commands.js";
import type { Feature } from "../shell/feature.js";
import { withoutId } from "../rules/summaries.js";
import { nameOf, oneLine } from "../state/names.js";
import type { Session } from "../state/session.js";
import type { Item } from "../state/tree.js";
import { keyLabel } from "../widgets/keys.js";
import { focusPanel } from "../widgets/panel.js";
import { type Pick, pickAndRun } from "./picker.js";

const MOST_RECENT = 5;

/** The ids of the commands that were picked last, the latest first. */
let recent: readonly string[] = [];

function commandPicks(session: Session): Pick[] {
  const within = ({ items }: CommandMenu, path: readonly string[]): (Pick & { id: string })[] =>
    items.flatMap((item) => {
      if (item === "separator" || "role" in item) return [];
      if (!("id" in item)) return within(item, [...path, item.label]);
      const { id, label, key, enabled, checked } = item;
      if (enabled === false || id === "palette") return [];
      const run = (): unknown => {
        recent = [id, ...recent.filter((other) => other !== id)].slice(0, MOST_RECENT);
        return item.run();
      };
      const name = [...path.slice(1), label].join(": ");
      return { id, name, text: path[0], icon: checked ? "check" : "blank", aside: key ? keyLabel(key) : "", run };
    });
  const age = ({ id }: { id: string }): number => (recent.includes(id) ? recent.indexOf(id) : MOST_RECENT);
  return commandMenus(session)
    .flatMap((menu) => within(menu, [menu.label]))
    .sort((a, b) => age(a) - age(b));
}

function assertionPicks(session: Session): Pick[] {
  const { tree } = session.rules;
  const picks: Pick[] = [];
  const show = (item: Item): Promise<unknown> => {
    session.reveal(item);
    return focusPanel(session, "Rules");
  };
  const visit = (item: Item): void => {
    if (item.role !== "assert" && item.role !== "report") return item.children.forEach(visit);
    const name = item.attribute("id") ?? "";
    const text = withoutId(item.sentence, name) || oneLine(item.attribute("test") ?? "");
    const line = item.node.kind === "element" ? item.node.line : 1;
    const aside = tree.outlines.size > 1 ? `${nameOf(item.file)}:${line}` : `line ${line}`;
    picks.push({ name, text, aside, run: () => show(item) });
  };
  for (const { items } of tree.outlines.values()) items.forEach(visit);
  return picks;
}

export const palette: Feature = {
  commands: (session) => ({
    View: [
      {
        id: "palette",
        label: "Command Palette…",
        key: "Mod-Shift-p",
        run: () => pickAndRun("Command Palette", "Type a command", commandPicks(session)),
      },
    ],
    Go: [
      {
        id: "go-to-assertion",
        label: "Go to Assertion…",
        key: "Mod-p",
        run: () => pickAndRun("Go to Assertion", "Type an assertion’s id or text", assertionPicks(session)),
      },
    ],
  }),
};
