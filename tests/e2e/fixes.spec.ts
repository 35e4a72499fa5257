import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible } from "./accessible.js";
import { BAD_ORDER, expect, ORDER, test, type Window } from "./window.js";

const offers = (w: Window) => w.page.getByRole("group", { name: "Quick fixes" }).getByRole("button");
const preview = (w: Window) => w.dialog.getByRole("textbox", { name: "Changes to the message" });

test("previews a finding's fix, applies it as a small edit, and undoes it in one step", async ({ open }) => {
  const w = await open(ORDER, BAD_ORDER);
  const original = w.read(BAD_ORDER);
  await w.finding("PO-12").click();
  await expect(offers(w)).toHaveText(["Set the amount to 96.30"]);
  await expectAccessible(w.page);
  await offers(w).click();
  await expect(preview(w)).toContainText(/69\.30.*96\.30/s);
  await expectAccessible(w.page);
  await w.button("Apply").click();
  await expect(w.finding("PO-12")).toHaveCount(0);
  expect(await w.saved(BAD_ORDER)).toBe(original.replace("69.30", "96.30"));
  await w.press("Mod+z");
  await expect(w.finding("PO-12")).toBeVisible();
  expect(await w.saved(BAD_ORDER)).toBe(original);
  await w.finding("PO-30").click();
  await expect(offers(w)).toHaveCount(0);
});

test("asks for a user entry, and refuses one of the wrong type", { tag: "@browser" }, async ({ open }) => {
  const w = await open(ORDER, BAD_ORDER);
  await w.finding("PO-05").click();
  await offers(w).click();
  const date = w.dialog.getByRole("textbox", { name: "New date" });
  await expect(date).toBeFocused();
  await expect(date).toHaveValue("2026-03-07");
  await date.fill("soon");
  await w.press("Enter");
  await expect(w.dialog).toContainText('Enter a date such as 2026-03-31, not "soon".');
  await expectAccessible(w.page);
  await date.fill("2026-04-01");
  await expect(preview(w)).toContainText("2026-04-01");
  await w.press("Enter");
  await expect(w.finding("PO-05")).toHaveCount(0);
  expect(await w.saved(BAD_ORDER)).toContain('<delivery date="2026-04-01" site="Warehouse 2"/>');
});

test("offers the fixes at the cursor of a JSON message", { tag: "@browser" }, async ({ open, folder }) => {
  writeFileSync(
    join(folder, "size.sch"),
    `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3"
      xmlns:sqf="http://www.schematron-quickfix.com/validator/process"><pattern><rule context="size">
      <assert test=". = (1, 2)" sqf:fix="set">No such size.</assert>
      <sqf:fix id="set" use-for-each="1, 2">
        <sqf:description><sqf:title>Use <value-of select="$sqf:current"/></sqf:title></sqf:description>
        <sqf:replace match="text()" select="$sqf:current"/>
        <sqf:add position="after" node-type="element" target="was" select="number()"/>
      </sqf:fix></rule></pattern></schema>`,
  );
  writeFileSync(join(folder, "size.json"), '{\n  "size": 9\n}\n');
  const w = await open("size.sch", "size.json");
  await expect(w.findings).toHaveCount(1);
  await w.messageText.getByText('"size"').click();
  await w.press("Mod+.");
  await expect(preview(w)).toContainText('"size": 1');
  await w.press("Escape");
  await expect(w.status).not.toContainText("unsaved");
  await w.menu("Edit", "Quick Fix…");
  await w.dialog.getByRole("combobox", { name: "Fix" }).selectOption("Use 2");
  await expect(preview(w)).toContainText('"size": 2');
  await w.button("Apply").click();
  expect(await w.saved("size.json")).toBe('{\n  "size": 2,\n  "was": 9\n}\n');
});
