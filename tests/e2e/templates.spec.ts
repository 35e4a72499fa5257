import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible } from "./accessible.js";
import { expect, ORDER, test } from "./window.js";

const template = (options: readonly string[], type = "date"): string =>
  JSON.stringify(
    {
      title: "Stationery",
      "schema.title": { label: "العنوان", description: "اسم هذه <b>القواعد</b>." },
      "item.kind": { label: "Product", options },
      "review.due": { label: "Next review", type },
      "review.risk": { label: "Risk", type: "range", min: 1, max: 5 },
    },
    null,
    2,
  );

test("a new rule takes a template, and follows its edits", { tag: "@browser" }, async ({ open, folder }) => {
  const schemas = join(folder, "purchase-order", "schemas");
  mkdirSync(schemas);
  const write = (text: string) => writeFileSync(join(schemas, "stationery.json"), text);
  write(template(["pencil", "pen"]));
  const w = await open(ORDER);
  const form = w.panel("Attributes");
  await expect(form.getByRole("combobox", { name: "Template" })).toBeVisible();
  await w.button("New Rule").click();
  await w.dialog.getByRole("textbox").fill("pencils");
  await w.dialog.getByRole("combobox").selectOption("Stationery");
  await w.button("Create").click();
  await expect(w.field("العنوان")).toHaveText("pencils");
  await expect(form).toContainText("<b>");
  const product = form.getByRole("combobox", { name: "Product" });
  await product.selectOption("pen");
  await form.getByLabel("Next review").fill("2031-05-06");
  await expect(w.status).toContainText("unsaved");
  await expectAccessible(w.page);

  write(template(["pencil"], "day"));
  await expect(form).toContainText(/stationery.json:\d+: "type" of "review.due" must be one of/);
  await expect(product.locator(":checked")).toHaveText("pen (not among the options)");
  expect(await w.saved("purchase-order/pencils.sch")).toMatch(
    /rw:template="stationery.json".* field:item.kind="pen" field:review.due="2031-05-06"/,
  );
  await form.getByRole("combobox", { name: "Template" }).selectOption("Default");
  await expect(w.field("field:item.kind")).toHaveText("pen");
});
