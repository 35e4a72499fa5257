import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible } from "./accessible.js";
import { SHIPMENT, expect, test } from "./window.js";

test("deploys tested rules as a new version, and stops at a failing test", async ({ open, folder }) => {
  const w = await open(SHIPMENT);
  const field = (name: string) => w.dialog.getByRole("textbox", { name, exact: true });
  await w.menu("Run", "Deploy…");
  await expect(w.dialog).toContainText(/\d+ tests passed/);
  await expect(w.dialog.getByRole("list", { name: "Files to copy" })).toContainText("parts/");
  await field("Service folder").fill(join(folder, "service"));
  await field("App").fill("freight");
  await expect(w.button("Deploy")).toBeEnabled();
  await expectAccessible(w.page);
  await w.button("Deploy").click();
  await expect(w.dialog).toContainText("POST /DecisionService/rest/v1/freight/1.0/shipment");
  expect(w.read("service/freight/1.0/shipment.sch")).toBe(w.read(SHIPMENT));
  await w.button("Done").click();

  await w.view("XML");
  const rule = '<pattern><rule context="/*"><assert id="X" test="false()">No.</assert></rule></pattern>';
  await w.rulesText.fill(`<schema xmlns="http://purl.oclc.org/dsdl/schematron">${rule}</schema>`);
  await w.menu("Run", "Deploy…");
  await w.button("Save and Continue").click();
  await expect(field("Version")).toHaveValue("1.1");
  await expect(w.dialog).toContainText("tests failed");
  await expect(w.button("Deploy")).toBeDisabled();
  await expectAccessible(w.page);
  await w.button("Show Tests").click();
  await expect(w.panel("Tests")).toBeVisible();
  expect(readdirSync(join(folder, "service/freight"))).toEqual(["1.0"]);
});
