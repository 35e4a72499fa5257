import assert from "node:assert/strict";

const MODIFIER = "Command|Cmd|Control|Ctrl|CommandOrControl|CmdOrCtrl|Alt|Option|AltGr|Shift|Super|Meta";
const KEY =
  "[!-*,-~]|F\\d\\d?|Plus|Space|Tab|Backspace|Delete|Insert|Return|Enter|Up|Down|Left|Right|Home|End|PageUp|PageDown|Escape|Esc";
const ACCELERATOR = new RegExp(`^((${MODIFIER})\\+)*(${KEY})$`);

/** `Menu.buildFromTemplate`, with Electron's rules for items and accelerators. */
export function buildMenu(template: Electron.MenuItemConstructorOptions[]) {
  const items = template.map((item) => {
    assert(item.label !== undefined || item.role || item.type === "separator", "an item needs a label, role or type");
    if (item.accelerator !== undefined) assert.match(item.accelerator, ACCELERATOR);
    return { enabled: true, ...item, submenu: Array.isArray(item.submenu) ? buildMenu(item.submenu) : undefined };
  });
  return { items };
}
