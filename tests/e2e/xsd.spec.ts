import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible } from "./accessible.js";
import { expect, GOOD_ORDER, ORDER, test, type Window } from "./window.js";

const XSD = "purchase-order/purchase-order.xsd";
const bar = (w: Window) => w.panel("Input").getByRole("group", { name: "XSD" });

test("a folder and the tests are validated against the chosen XSD too", async ({ open, folder }) => {
  const w = await open(ORDER, GOOD_ORDER);
  writeFileSync(join(folder, XSD), w.read(XSD).replace('name="site" type="xs:string"', 'name="site" type="xs:int"'));
  await expect(w.status).toContainText("22 passed");
  await w.native?.choose(join(folder, XSD));
  await w.button("Choose XSD…").click();
  if (!w.native) {
    await w.dialog.getByRole("textbox", { name: "File name" }).fill("purchase-order.xsd");
    await w.press("Enter");
  }
  await expect(w.status).toContainText("failed");
  await w.menu("Run", "Run Tests");
  await expect(w.panel("Tests")).toContainText("valid against the XSD");
  await w.panel("Tests").getByRole("checkbox", { name: "Messages must be valid against" }).uncheck();
  await expect(w.status).toContainText("22 passed");

  await w.native?.choose(join(folder, "purchase-order"));
  await w.menu("Run", "Validate Folder…");
  if (!w.native) {
    await w.dialog.getByRole("textbox", { name: "Folder name" }).fill(join(folder, "purchase-order"));
    await w.press("Enter");
  }
  await expect(w.row("good-order.xml", "Folder results")).toContainText("Invalid · XSD");
  await w.button("Remove XSD").click();
  await expect(w.panel("Folder results")).toContainText("The choice of an XSD has changed");
});

test("validates against a chosen XSD, follows its file, remembers it and removes it", async ({ open, folder }) => {
  const w = await open(ORDER, GOOD_ORDER);
  const original = w.read(XSD);
  await w.native?.choose(join(folder, XSD));
  await w.button("Choose XSD…").click();
  if (!w.native) {
    await w.dialog.getByRole("textbox", { name: "File name" }).fill("purchase-order.xsd");
    await w.press("Enter");
  }
  await expect(bar(w)).toHaveText(/purchase-order\.xsd\s+valid/);

  writeFileSync(join(folder, XSD), original.replace('name="site" type="xs:string"', 'name="site" type="xs:int"'));
  await expect(bar(w)).toContainText("1 violation");
  await expect(w.findings).toHaveText([/XSD.*line 3.*Attribute site of delivery: 'Warehouse 2' is not a valid/s]);
  await expect(w.messageText.locator(".cm-lintRange-error")).toHaveText(['site="Warehouse 2"']);
  await w.finding("XSD").click();
  await expect(w.finding("XSD")).toHaveAttribute("aria-selected", "true");
  await expect(w.page.getByRole("group", { name: "Explanation" })).toHaveCount(0);
  await expectAccessible(w.page);
  await w.withFile("Export as SVRL…", "report.svrl");
  await expect(w.page.getByText("Exported report.svrl.")).toBeVisible();
  expect(w.read("report.svrl")).toContain('<svrl:failed-assert id="XSD"');

  writeFileSync(join(folder, XSD), original.replace('type="Line"', 'type="Row"'));
  await expect(w.panel("Messages")).toContainText("The XSD cannot be used. purchase-order.xsd:9:");
  await expectAccessible(w.page);

  if (!w.native) await w.page.reload();
  await expect(bar(w)).toContainText("cannot be used");
  await w.button("Remove XSD").click();
  await expect(bar(w)).toHaveCount(0);
  await expect(w.panel("Messages")).not.toContainText("XSD");
});
