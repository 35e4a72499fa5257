import { expect, it } from "vitest";
import { isKey, keyLabel } from "../../../renderer/widgets/keys.js";

const press = (key: string, code: string, ...held: string[]) =>
  ({
    key,
    code,
    ctrlKey: held.includes("Control"),
    metaKey: held.includes("Meta"),
    altKey: held.includes("Alt"),
    shiftKey: held.includes("Shift"),
    getModifierState: (name: string) => held.includes(name),
  }) as KeyboardEvent;

it("takes Mod for Command on a Mac and for Control elsewhere", () => {
  expect([true, false].map((mac) => isKey(press("s", "KeyS", "Meta"), "Mod-s", mac))).toEqual([true, false]);
  expect(isKey(press("S", "KeyS", "Control", "Shift"), "Mod-s", false)).toBe(false);
});

it("follows the layout where it has Latin letters, and the key's place where it has none", () => {
  expect(isKey(press("y", "KeyZ", "Control"), "Mod-z", false)).toBe(false);
  expect(isKey(press("я", "KeyZ", "Control"), "Mod-z", false)).toBe(true);
});

it("writes a shortcut for each platform", () => {
  expect([true, false].map((mac) => keyLabel("Mod-Shift-s", mac))).toEqual(["⌘⇧S", "Ctrl+Shift+S"]);
});
