import type { Window } from "./window.js";

/** Runs a command of the Run menu, and answers its folder dialog: the system's on the desktop, the page's in a browser. */
export async function runOnFolder(w: Window, command: string, folder: string) {
  await w.native?.choose(folder);
  await w.menu("Run", command);
  if (w.native) return;
  await w.dialog.getByRole("textbox", { name: "Folder name" }).fill(folder);
  await w.page.keyboard.press("Enter");
}
