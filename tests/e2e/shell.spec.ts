import { AxeBuilder } from "@axe-core/playwright";
import { BAD_ORDER, expect, ORDER, test } from "./window.js";

test.describe("the window", { tag: "@browser" }, () => {
  test("panels resize and collapse by keyboard, and stay so after a restart", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    const before = (await w.panel("Files").boundingBox())!.width;
    await w.page.getByRole("separator", { name: "Resize Files" }).press("ArrowRight");
    await expect.poll(async () => (await w.panel("Files").boundingBox())!.width).toBeGreaterThan(before);
    await w.button("Collapse Calculator").press("Enter");
    await expect(w.expression).toBeHidden();
    await w.menu("View", "Theme", "Dark");
    await expect(w.page.locator("html")).toHaveCSS("color-scheme", "dark");
    await w.press("F9");
    await expect(w.findings).toHaveCount(4);

    const again = await open(ORDER);
    await expect(again.page.locator("html")).toHaveCSS("color-scheme", "dark");
    await again.button("Expand Calculator").click();
    await expect(again.expression).toBeVisible();
  });

  test("the menus, the panels and the findings work from the keyboard", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    for (const key of ["F10", "ArrowRight", "ArrowRight", "Enter"]) await w.press(key);
    await expect(w.rulesText).toBeFocused();
    await w.press("F6");
    await expect(w.page.getByRole("listbox", { name: "Findings" })).toBeFocused();
    for (const key of ["ArrowDown", "ArrowDown", "Mod+2"]) await w.press(key);
    await expect(w.panel("Rules").getByRole("tree")).toBeFocused();
    await w.press("Enter");
    await expect(w.field("Test")).toBeFocused();
    await expect(w.field("Id")).toHaveText("PO-12");
  });

  test("no two commands share a key", async ({ open }) => {
    const w = await open(ORDER);
    await w.press("Shift+F1");
    await expect(w.dialog).toContainText("Run Tests");
    const keys = await w.dialog.locator("kbd").allTextContents();
    expect(keys.filter((key, at) => keys.indexOf(key) !== at)).toEqual([]);
  });

  for (const colorScheme of ["light", "dark"] as const) {
    test(`axe finds nothing in the ${colorScheme} theme`, async ({ open }) => {
      test.slow();
      const w = await open(ORDER, BAD_ORDER);
      const violations = async () =>
        (await new AxeBuilder({ page: w.page }).setLegacyMode().analyze()).violations.flatMap(({ id, nodes }) =>
          nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
        );
      await w.page.emulateMedia({ colorScheme });
      await w.finding("PO-12").click();
      await w.expression.fill("po:amount");
      await expect(w.result).toContainText("69.30");
      expect(await violations()).toEqual([]);
      await w.field("Test").fill("1 +");
      await w.view("XML");
      await expect(w.problems()).toBeVisible();
      expect(await violations()).toEqual([]);
      await w.view("Tree");
      await w.view("Tree", "Input");
      await w.button("Functions").click();
      expect(await violations()).toEqual([]);
      await w.view("Phase");
      await w.press("F10");
      expect(await violations()).toEqual([]);
      await w.menuItem("Open Rules…").click();
      expect(await violations()).toEqual([]);
    });
  }
});
