import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible } from "./accessible.js";
import { BAD_SHIPMENT, expect, GOOD_ORDER, ORDER, SHIPMENT, test, type Window } from "./window.js";

const options = (w: Window) => w.page.getByRole("listbox", { name: "Completions" }).getByRole("option");

/** The list takes no key in its first moments, so a click is surer. */
const pick = (w: Window, label: string | RegExp) => options(w).filter({ hasText: label }).first().click();

test.describe("writing rules", { tag: "@browser" }, () => {
  test("completes in a form and in the calculator", async ({ open }) => {
    const w = await open(ORDER, GOOD_ORDER);
    await w.row("PO-11").click();
    await w.field("Test").click();
    await w.press("End");
    await w.page.keyboard.type(" and ../po:delivery[@");
    await expect(options(w)).toHaveText([/@date/, /@site/]);
    await expectAccessible(w.page);
    await pick(w, "@site");
    await w.page.keyboard.type("]");
    await expect(w.field("Test")).toHaveText("po:quantity > 0 and ../po:delivery[@site]");
    await w.expression.click();
    await w.page.keyboard.type("upper-c");
    await expect(w.page.locator(".cm-help")).toContainText("upper-case($");
    await pick(w, "upper-case");
    await w.page.keyboard.type("$cur");
    await pick(w, "$currency");
    await expect(w.result).toContainText("EUR");
  });

  test("completes markup, expressions and ids in the XML view", async ({ open }) => {
    const w = await open(ORDER, GOOD_ORDER);
    await w.row("PO-02").click();
    await w.view("XML");
    await w.rulesText.focus();
    await w.press("End");
    await w.page.keyboard.type("<rep");
    await pick(w, "report");
    await pick(w, "po:approval");
    await w.press("ArrowRight");
    await w.page.keyboard.type(" diag");
    await pick(w, "diagnostics");
    await pick(w, "line-amount");
    expect(await w.saved(ORDER)).toContain(`<report test="po:approval" diagnostics="line-amount"></report>`);
  });

  test("hover gives a variable's value and a function's help", async ({ open }) => {
    const w = await open(ORDER, GOOD_ORDER);
    await w.row("PO-12").click();
    await w.field("Test").getByText("$expected").hover();
    await expect(w.page.locator(".cm-help")).toContainText(/999\.6.*96\.3/s);
    await expectAccessible(w.page);
    await w.view("XML");
    await w.rulesText.getByText("format-number", { exact: true }).first().hover();
    await expect(w.page.locator(".cm-help")).toContainText("format-number($");
  });

  test("goes to a definition, lists uses, and renames across files in one step", async ({ open }) => {
    const w = await open(SHIPMENT, BAD_SHIPMENT);
    const before = w.read(SHIPMENT);
    await w.row("pallet-load").first().click();
    await w.press("F12");
    await expect(w.panel("Attributes")).toContainText("load.sch:");
    await w.press("Shift+F12");
    await expect(w.dialog.getByRole("listitem")).toHaveCount(3);
    await expectAccessible(w.page);
    await w.dialog.getByRole("button", { name: /definition/ }).click();
    await w.menu("Edit", "Rename Symbol…");
    const name = w.dialog.getByRole("textbox", { name: "New name" });
    await name.fill("addresses");
    await w.press("Enter");
    await expect(w.dialog.getByRole("alert")).toContainText('already has the id "addresses"');
    await expectAccessible(w.page);
    await name.fill("weight-limit");
    await w.press("Enter");
    await expect(w.dialog).toHaveCount(0);
    expect(await w.saved(SHIPMENT)).toBe(before.replaceAll('is-a="load"', 'is-a="weight-limit"'));
    expect(w.read("shipment/parts/load.sch")).toContain('id="weight-limit"');
    await w.press("Mod+z");
    expect(await w.saved(SHIPMENT)).toBe(before);
    expect(w.read("shipment/parts/load.sch")).toContain('id="load"');
  });

  test("renames the variable at the cursor of the XML view", async ({ open }) => {
    const w = await open(ORDER, GOOD_ORDER);
    await w.row("PO-04").click();
    await w.view("XML");
    await w.rulesText.getByText("$days").first().click();
    await w.press("F2");
    await w.dialog.getByRole("textbox").fill("lead");
    await w.press("Enter");
    await expect(w.dialog).toHaveCount(0);
    expect(await w.saved(ORDER)).toMatch(/name="lead" value="days-from.*\$lead ge 0.*\$lead =.*"\$lead"/s);
  });

  test("formats the message that has the focus", async ({ open, folder }) => {
    writeFileSync(join(folder, "flat.json"), `{"a":[1.10]}`);
    const w = await open(ORDER, "flat.json");
    await w.messageText.click();
    await w.press("Shift+Alt+f");
    expect(await w.saved("flat.json")).toBe(`{\n  "a": [\n    1.10\n  ]\n}`);
  });
});
