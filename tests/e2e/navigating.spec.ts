import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible } from "./accessible.js";
import { BAD_ORDER, BAD_SHIPMENT, expect, ORDER, SHIPMENT, test } from "./window.js";

test.describe("Finding the way", { tag: "@browser" }, () => {
  test("the palette runs a command, and offers it first the next time", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await w.press("Mod+Shift+p");
    await w.dialog.getByRole("combobox").fill("view");
    await expectAccessible(w.page);
    await w.dialog.getByRole("combobox").fill("tree view");
    await w.press("Enter");
    await expect(w.panel("Rules").getByRole("tab", { name: "Tree", exact: true })).toHaveAttribute(
      "aria-selected",
      "true",
    );
    await w.press("Mod+Shift+p");
    await expect(w.dialog.getByRole("option").first()).toContainText("Tree View");
    await w.page.keyboard.type("cancel folder");
    await expect(w.dialog).toContainText("No match");
    await w.press("Escape");
    await expect(w.dialog).toBeHidden();
  });

  test("each jump in a long list brings its row into sight", async ({ open, folder }) => {
    const assertions = Array.from({ length: 200 }, (_, at) => `<assert id="A${at + 100}" test="*">Text</assert>`);
    writeFileSync(
      join(folder, "long.sch"),
      `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern><rule context="/*">${assertions.join("")}</rule></pattern></schema>`,
    );
    const w = await open("long.sch", BAD_ORDER);
    await expect(w.row("A101")).toBeVisible();
    for (const id of ["A200", "A215", "A280", "A265"]) {
      await w.press("Mod+p");
      await w.page.keyboard.type(id);
      await w.press("Enter");
      await expect(w.selectedRow().filter({ hasText: id })).toBeInViewport();
    }
  });

  test("an assertion is found by its id or its text", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await expect(w.findings).toHaveCount(4);
    await w.press("Mod+p");
    await w.page.keyboard.type("po20");
    await w.press("Enter");
    await expect(w.selectedRow()).toContainText("PO-20");
    await w.press("Mod+p");
    await w.page.keyboard.type("must");
    await w.press("ArrowDown");
    const id = await w.dialog.getByRole("option", { selected: true }).locator(".name").innerText();
    await expect(w.dialog.getByRole("option").nth(1)).toContainText(id);
    await w.press("Enter");
    await expect(w.selectedRow()).toContainText(id);
  });

  test("a message offers the rules and the phase that it names", async ({ open, folder }) => {
    const model = `?><?xml-model href="${ORDER}" phase="draft"?>`;
    writeFileSync(join(folder, "named.xml"), readFileSync(join(folder, BAD_ORDER), "utf8").replace("?>", model));
    const w = await open(SHIPMENT, "named.xml");
    await expect(w.panel("Input")).toContainText("names the rules purchase-order.sch, phase draft");
    await expectAccessible(w.page);
    await w.button("Use Rules").click();
    await expect(w.panel("Messages").getByRole("combobox", { name: "Phase" })).toHaveValue("draft");
    await expect(w.findings).toHaveCount(2);
    await expect(w.panel("Input")).not.toContainText("This message names");
  });

  test("rules that are remote or missing are not opened, and the message says why", async ({ open }) => {
    const w = await open(SHIPMENT, BAD_SHIPMENT);
    await w.messageText.fill('<?xml-model href="https://rules.invalid/a.sch"?><a/>');
    await expect(w.panel("Input")).toContainText("never fetches");
    await w.messageText.fill('<?xml-model href="gone.sch"?><a/>');
    await expect(w.panel("Input")).toContainText("There is no such file");
    await w.button("Dismiss", w.panel("Input")).click();
    await expect(w.panel("Input")).not.toContainText("This message names");
  });
});
