import { readdirSync } from "node:fs";
import { expectAccessible } from "./accessible.js";
import { expect, ORDER, test } from "./window.js";

test("Help opens the manual, whose links, images and search work", async ({ open }) => {
  const w = await open(ORDER);
  const article = w.dialog.getByRole("article");
  const pages = w.dialog.getByRole("navigation").getByRole("link");
  await w.menu("Help", "Manual");
  await expect(pages).toHaveCount(readdirSync("docs").filter((name) => name.endsWith(".md")).length + 1);
  await expect(article.getByRole("img")).not.toHaveJSProperty("naturalWidth", 0);

  await article.getByRole("link", { name: "Library", exact: true }).click();
  await expectAccessible(w.page);
  await article.getByRole("link", { name: "--format jsonl" }).click();
  const heading = article.getByRole("heading", { name: "--format jsonl" });
  await expect(heading).toBeInViewport();
  await expect(article.getByRole("heading", { level: 1 })).not.toBeInViewport();

  await w.press("Escape");
  await expect(w.dialog).toBeHidden();
  await (w.native ? w.menu("Help", "Manual") : w.press("F1"));
  await expect(heading).toBeInViewport();
  await w.button("Back", w.dialog).click();
  await expect(article.getByRole("heading", { level: 1 })).toHaveText("Library");

  await w.dialog.getByRole("searchbox").fill("compilerules own reader");
  await expect(pages).toHaveText(["Library"]);
});
