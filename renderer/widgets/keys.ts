const isMac = (): boolean => navigator.platform.startsWith("Mac");

/** Whether a key press is the shortcut `key`, which is in CodeMirror's notation: `Mod-Shift-s`. */
export function isKey(event: KeyboardEvent, key: string, mac = isMac()): boolean {
  const parts = key.split("-");
  const name = (parts.pop() ?? "").toLowerCase();
  const mod = parts.includes("Mod");
  const pressed = event.key.toLowerCase();
  // Option on a Mac, Shift with a digit and a non-Latin layout all hide the key's own character.
  const physical = /^[a-z\d]$/.test(pressed) ? pressed : /^(?:Key|Digit)(.)$/.exec(event.code)?.[1].toLowerCase();
  return (
    (pressed === name || (physical === name && !event.getModifierState("AltGraph"))) &&
    event.ctrlKey === (mod && !mac) &&
    event.metaKey === (mod && mac) &&
    event.altKey === parts.includes("Alt") &&
    event.shiftKey === parts.includes("Shift")
  );
}

const ARROWS = { ArrowUp: "↑", ArrowDown: "↓" };

/** A shortcut as the platform's menus write it. */
export function keyLabel(key: string, mac = isMac()): string {
  const names: Record<string, string> = mac
    ? { ...ARROWS, Mod: "⌘", Shift: "⇧", Alt: "⌥" }
    : { ...ARROWS, Mod: "Ctrl" };
  const parts = key.split("-").map((part) => names[part] ?? (part.length === 1 ? part.toUpperCase() : part));
  return parts.join(mac ? "" : "+");
}

/** The element that has the focus, within any shadow root. */
export function focused(): HTMLElement | undefined {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element instanceof HTMLElement ? element : undefined;
}
