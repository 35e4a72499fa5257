import { expect, it } from "vitest";
import type { Menu } from "../../preload/api.js";
import { acceleratorFor, menuTemplate } from "../../main/desktop/menus.js";

const menus: Menu[] = [
  { label: "File", items: [{ command: "open", label: "R&D.sch", key: "Mod-o", checked: false }, { role: "quit" }] },
  { label: "Help", items: [] },
];

it.each([
  ["Mod-Shift-s", "CmdOrCtrl+Shift+S"],
  ["Alt-ArrowUp", "Alt+Up"],
  ["Mod--", "CmdOrCtrl+-"],
  ["Mod-+", "CmdOrCtrl+Plus"],
  ["F6", "F6"],
])("writes %s as %s", (key, accelerator) => expect(acceleratorFor(key)).toBe(accelerator));

it("shows a label as it is, and leaves the key to the page", () => {
  expect(menuTemplate(menus, false, () => {})[0].submenu).toMatchObject([
    { label: "R&&D.sch", type: "checkbox", checked: false, accelerator: "CmdOrCtrl+O", registerAccelerator: false },
    { role: "quit" },
  ]);
});

it("lays out the bar as macOS does, with Quit in the application's menu", () => {
  const bar = menuTemplate(menus, true, () => {});
  expect(bar.map(({ role, label }) => role ?? label)).toEqual(["appMenu", "File", "windowMenu", "help"]);
  expect(bar[1].submenu).toHaveLength(1);
});
