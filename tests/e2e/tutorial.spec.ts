import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { readManual } from "../../scripts/manual.js";
import { BAD_ORDER, expect, ORDER, test } from "./window.js";

const blocks = readManual().find(({ file }) => file === "docs/tutorial.md")?.blocks ?? [];
const shown = (file: string) => blocks.find(({ info }) => info.endsWith(`file=${file}`))?.text ?? "";

test("the tutorial's steps make the files that it shows", { tag: "@browser" }, async ({ open, folder }) => {
  test.slow();
  mkdirSync(join(folder, "expenses"));
  const w = await open(ORDER, BAD_ORDER);
  await w.withFile("Open Folder…", "expenses");
  await expect(w.dialog).toBeHidden();
  await expect(w.panel("Files")).toContainText("expenses");
  await w.menu("File", "New Rule File…");
  await w.page.keyboard.type("claim\n");
  await expect(w.row("R-01")).toBeVisible();

  await w.menu("File", "New Message");
  await expect(w.messageText).toBeFocused();
  await w.page.keyboard.insertText(shown("dear-meal.xml"));
  await w.withFile("Save Message As…", "expenses/dear-meal.xml");
  await expect(w.dialog).toBeHidden();

  const retype = async (field: string, text: string) => {
    await w.field(field).click();
    await w.press("Mod+a");
    await w.page.keyboard.type(text);
  };
  await w.row("/*").click();
  await retype("Context", "expense[@kind = 'meal']");
  await expect(w.row("expense[")).toContainText("1 node");
  await w.row("R-01").click();
  await retype("Test", ". <= 50");
  await retype("Message", "A meal may cost 50.00, not {.}.");
  await retype("Id", "meal-limit");
  await w.finding("meal-limit").filter({ hasText: "A meal may cost 50.00, not 62.20." }).click();
  expect(await w.saved("expenses/claim.sch")).toBe(`${shown("claim.sch")}\n`);

  await w.menu("Run", "Keep as Test");
  await expect(w.status).toContainText("1 passed, 0 failed");
  await w.messageText.fill(shown("dear-meal.xml").replace("62.20", "50.00"));
  await w.withFile("Save Message As…", "expenses/fair-meal.xml");
  await expect(w.dialog).toBeHidden();
  await expect(w.status).toContainText("fair-meal.xml is valid");
  await w.menu("Run", "Keep as Test");
  await expect(w.status).toContainText("2 passed, 0 failed");
  expect(JSON.parse(w.read("expenses/claim.tests.json"))).toEqual(JSON.parse(shown("claim.tests.json")));

  await w.field("Test").fill(". < 50");
  await expect(w.status).toContainText("1 passed, 1 failed");
  await w.press("Mod+z");
  await expect(w.status).toContainText("2 passed, 0 failed");
});
