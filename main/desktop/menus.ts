import type { ContextMenuParams, MenuItemConstructorOptions as NativeItem } from "electron";
import type { Menu, MenuItem } from "../../preload/api.js";

const KEY_NAMES: Readonly<Record<string, string>> = { Mod: "CmdOrCtrl", Meta: "Super", " ": "Space", "+": "Plus" };

/** From CodeMirror's `Mod-Shift-s` to Electron's `CmdOrCtrl+Shift+S`. */
export const acceleratorFor = (key: string): string =>
  key
    .split(/-(?!$)/)
    .map((part) => KEY_NAMES[part] ?? (part.length === 1 ? part.toUpperCase() : part.replace(/^Arrow/, "")))
    .join("+");

/** A lone ampersand would mark a mnemonic, and labels hold file names. */
const literal = (label: string): string => label.replaceAll("&", "&&");

export function menuTemplate(menus: readonly Menu[], mac: boolean, run: (command: string) => void): NativeItem[] {
  function convert(item: MenuItem): NativeItem[] {
    if (item === "separator") return [{ type: "separator" }];
    if ("role" in item) return mac && item.role === "quit" ? [] : [{ role: item.role }];
    if ("items" in item) return [{ label: literal(item.label), submenu: item.items.flatMap(convert) }];
    const { command, label, key, enabled = true, checked } = item;
    return [
      {
        label: literal(label),
        enabled,
        click: () => run(command),
        ...(checked !== undefined && { type: "checkbox", checked }),
        // The page handles the key. macOS always registers it, but passes on only keys that the page has left alone.
        ...(key !== undefined && { accelerator: acceleratorFor(key), registerAccelerator: false }),
      },
    ];
  }
  const own = menus.flatMap(convert);
  if (!mac) return own;
  const help = own.filter(({ label }) => label === "Help");
  return [
    { role: "appMenu" },
    ...own.filter((menu) => !help.includes(menu)),
    { role: "windowMenu" },
    ...help.map((menu): NativeItem => ({ ...menu, role: "help" })),
  ];
}

/** What a right click on text offers. Unlike a browser, Electron has no such menu of its own. */
export function textMenu({ isEditable, editFlags }: ContextMenuParams): NativeItem[] {
  if (!isEditable) return editFlags.canCopy ? [{ role: "copy" }] : [];
  return [
    { role: "cut", enabled: editFlags.canCut },
    { role: "copy", enabled: editFlags.canCopy },
    { role: "paste", enabled: editFlags.canPaste },
    { type: "separator" },
    { role: "selectAll" },
  ];
}
