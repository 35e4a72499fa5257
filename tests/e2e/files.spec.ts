import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, ORDER, test } from "./window.js";

test("a file in the wrong encoding opens with the cause, and a save mends it", async ({ open, folder }) => {
  const file = join(folder, ORDER);
  const text = readFileSync(file, "utf8")
    .replace("<title>", "<title>Café ")
    .replace(/[^\0-\xFF]/gu, "");
  writeFileSync(file, text, "latin1");
  const w = await open(ORDER);
  await expect(w.page.getByText("Byte 0xE9 does not start a character in UTF-8. The file is shown as")).toBeVisible();
  await expect(w.status).toContainText("WINDOWS-1252 (guessed)");
  await expect(w.status).toContainText("unsaved");
  await w.press("ControlOrMeta+s");
  await expect(w.status).toContainText("UTF-8");
  expect(readFileSync(file, "utf8")).toBe(text);
});
