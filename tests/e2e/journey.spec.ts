import { BAD_ORDER, expect, ORDER, SHIPMENT, test } from "./window.js";

test("opens rules, loads a message, shows what fails and where, follows a change, and saves it", async ({ open }) => {
  const w = await open(SHIPMENT);
  const before = w.read(ORDER);
  await w.withFile("Open Rules…", ORDER);
  await expect(w.row("PO-01")).toBeVisible();
  await w.withFile("Open Message…", BAD_ORDER);
  await expect(w.finding("PO-12")).toContainText("The amount of LAMP-LED should be 96.30, not 69.30.");
  await expect(w.finding("PO-12")).toContainText("line 9");
  await expect(w.status).toContainText("order-with-mistakes.xml is invalid");

  await w.finding("PO-12").click();
  await expect(w.selectedRow()).toContainText("PO-12");
  await expect(w.panel("Input").locator(".cm-activeLine")).toContainText("LAMP-LED");
  await expect(w.field("Test")).toHaveText("xs:decimal(po:amount) = $expected");

  await w.field("Test").fill("xs:decimal(po:amount) <= $expected");
  await expect(w.findings).toHaveCount(3);
  await expect(w.finding("PO-12")).toHaveCount(0);
  await expect(w.page).toHaveTitle(/^● purchase-order\.sch/);

  expect(await w.saved(ORDER)).toBe(before.replace("(po:amount) = $expected", "(po:amount) &lt;= $expected"));
  await expect(w.page).toHaveTitle(/^purchase-order\.sch/);
});

test("first starts with a sample whose message fails", async ({ open }) => {
  const w = await open();
  await expect(w.findings).toHaveCount(4);
  await expect(w.page.getByRole("region")).toHaveCount(7);
  await expect(w.panel("Rules").getByRole("tab")).toHaveText(
    "XML Pattern Phase Tree Sentence Vocabulary Table".split(" "),
  );
  await expect(w.panel("Input").getByRole("tab")).toHaveText(["XML", "Tree"]);
});

test("asks before closing with unsaved changes", { tag: "@native" }, async ({ open }) => {
  const w = await open(ORDER, BAD_ORDER);
  await w.row("PO-01").click();
  await w.field("Id").fill("PO-99");
  await expect(w.row("PO-99")).toBeVisible();
  await w.native!.close();
  await w.button("Cancel", w.dialog).click();
  await w.native!.close();
  await w.button("Save", w.dialog).click();
  await w.native!.exited;
  expect(w.read(ORDER)).toContain('id="PO-99"');
});
