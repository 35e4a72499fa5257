import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible } from "./accessible.js";
import { BAD_ORDER, BAD_SHIPMENT, expect, ORDER, SHIPMENT, test, type Window } from "./window.js";

const POLICY = '# Order policy\n\nEvery order **must** name a buyer.\n\n<img src="x" onerror="alert(1)"> <b>bold</b>\n';

const tabs = (w: Window) => w.page.getByRole("list", { name: "Open documents" });
const file = (w: Window, name: string) => w.panel("Files").getByRole("treeitem", { name });
const pane = (w: Window, side: "Left" | "Right") => w.page.getByRole("group", { name: `${side} pane` });

async function rename(w: Window, from: string, to: string) {
  await w.row(from).click();
  await w.field("Id").fill(to);
  await expect(w.row(to)).toBeVisible();
}

test("the file browser opens a folder and its files, and follows the disk", async ({ open, folder }) => {
  const w = await open(ORDER);
  await expect(file(w, "good-order.xml")).toBeVisible();
  await w.native?.choose(join(folder, "shipment"));
  await w.button("Open Folder").click();
  if (!w.native) {
    await w.dialog.getByRole("textbox", { name: "Folder name" }).fill(join(folder, "absent"));
    await w.press("Enter");
    await expect(w.dialog).toContainText("no such file or folder");
    await w.dialog.getByRole("textbox", { name: "Folder name" }).fill(join(folder, "shipment"));
    await w.press("Enter");
  }
  await file(w, "shipment.sch").click();
  await expect(w.row("SHIP-01")).toBeVisible();
  await file(w, "overloaded-shipment.xml").click();
  await expect(w.findings.first()).toContainText("The country of the destination");
  await file(w, "parts").click();
  await file(w, "addresses.sch").click();
  await expect(tabs(w).getByRole("listitem")).toHaveText(["purchase-order.sch", "shipment.sch"]);
  writeFileSync(join(folder, "shipment/parts/notes.txt"), "Weights are in kilograms.");
  await file(w, "notes.txt").click();
  await expect(w.page.getByRole("textbox", { name: "Text of notes.txt" })).toHaveText("Weights are in kilograms.");
  rmSync(join(folder, BAD_SHIPMENT));
  await expect(file(w, "overloaded-shipment.xml")).toBeHidden();
});

test.describe("the workspace", { tag: "@browser" }, () => {
  test("New Rule creates a file in the folder, and never replaces one", async ({ open }) => {
    const w = await open(ORDER);
    const before = w.read(ORDER);
    await w.button("New Rule", w.panel("Files")).click();
    const create = async (name: string) => {
      await w.dialog.getByRole("textbox", { name: "File name" }).fill(name);
      await w.press("Enter");
    };
    await create("purchase-order");
    await expect(w.dialog).toContainText("purchase-order.sch already exists");
    await create("a/b");
    await expect(w.dialog).toContainText("cannot contain");
    await expectAccessible(w.page);
    await create("terms & $& fees");
    await expect(w.row("R-01")).toBeVisible();
    await expect(file(w, "terms & $& fees.sch")).toBeVisible();
    expect(w.read("purchase-order/terms & $& fees.sch")).toContain("<title>terms &amp; $&amp; fees</title>");
    expect(w.read(ORDER)).toBe(before);
  });

  test("each tab has its own unsaved text, message, undo and save", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await rename(w, "PO-01", "PO-99");
    await w.withFile("Open Rules…", SHIPMENT);
    await w.withFile("Open Message…", BAD_SHIPMENT);
    await rename(w, "SHIP-01", "SHIP-99");
    await w.button("purchase-order.sch", tabs(w)).click();
    await expect(w.findings).toHaveCount(4);
    await w.press("Mod+z");
    await expect(w.row("PO-01")).toBeVisible();
    await w.press("Mod+z");
    await w.press("Mod+Shift+z");
    await w.press("Mod+s");
    await expect.poll(() => w.read(ORDER)).toContain("PO-99");
    await w.press("Alt+PageDown");
    await expect(w.row("SHIP-99")).toBeVisible();
    await expect(w.status).toContainText("overloaded-shipment.xml is invalid");
    await w.button("Close shipment.sch").click();
    await w.button("Cancel", w.dialog).click();
    await w.button("Close shipment.sch").click();
    await w.button("Don’t Save", w.dialog).click();
    await expect(w.row("PO-99")).toBeVisible();
    await expect(w.status).not.toContainText("unsaved");
    expect(w.read("shipment/parts/addresses.sch")).toContain("SHIP-01");
    await w.button("Close purchase-order.sch").click();
    await expect(tabs(w).getByRole("listitem")).toHaveText(["Untitled.sch"]);
  });

  test("two rule sets side by side keep their names and controls, and either can be edited", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await w.withFile("Open Rules…", SHIPMENT);
    await expect(w.row("SHIP-01")).toBeVisible();
    await w.button("Split the View").click();
    await expect(pane(w, "Left")).toContainText("shipment.sch");
    await expect(pane(w, "Right")).toContainText("purchase-order.sch");
    await expect(w.row("PO-01")).toBeVisible();
    for (const control of await w.page.locator("rw-pane :is(.pane-bar, .toolbar) :is(button, input)").all()) {
      await expect(control).toBeInViewport({ ratio: 0.95 });
    }
    await rename(w, "SHIP-01", "SHIP-99");
    await rename(w, "PO-01", "PO-99");
    await pane(w, "Left").getByRole("tab", { name: "XML", exact: true }).click();
    await expect(w.rulesText).toContainText("SHIP-99");
    await expect(w.row("PO-99")).toBeVisible();
    await expectAccessible(w.page);
    await w.button("Close Pane", pane(w, "Left")).click();
    await expect(w.panel("Rules").getByRole("tab", { selected: true })).toHaveText(["Pattern"]);
    await expect(w.page).toHaveTitle(/purchase-order\.sch/);
  });

  test("a policy shows as text beside its rules, and can be edited", async ({ open, folder }) => {
    writeFileSync(join(folder, "policy.md"), POLICY);
    const w = await open(ORDER, BAD_ORDER);
    await w.withFile("Open Source Text…", "policy.md");
    const text = pane(w, "Right").getByRole("textbox", { name: "Text of policy.md" });
    await expect(text).toContainText('<img src="x" onerror="alert(1)"> <b>bold</b>');
    await expect(text.locator("img[src], b")).toHaveCount(0);
    await expect(w.findings).toHaveCount(4);
    await expectAccessible(w.page);
    await text.press("ControlOrMeta+End");
    await w.page.keyboard.type("Agreed (twice).");
    expect(await w.saved("policy.md")).toBe(`${POLICY}Agreed (twice).`);
    await w.press("Mod+z");
    await expect(text).not.toContainText("twice");
    await w.withFile("Open Rules…", SHIPMENT);
    await expect(pane(w, "Left")).toContainText("SHIP-01");
    await expect(text).toBeVisible();
  });

  test("a file that changed on both sides is compared, and either text can be chosen", async ({ open, folder }) => {
    const w = await open(ORDER);
    const change = (from: string, to: string) => writeFileSync(join(folder, ORDER), w.read(ORDER).replace(from, to));
    await rename(w, "PO-01", "PO-99");
    change("PO-02", "DISK-1");
    await w.button("Compare").click();
    await expect(w.dialog.getByRole("textbox")).toContainText(/PO-99.*DISK-1|DISK-1.*PO-99/s);
    await expectAccessible(w.page);
    await w.button("Use the Disk’s Text").click();
    await expect(w.row("DISK-1")).toBeVisible();
    await rename(w, "PO-01", "PO-98");
    change("DISK-1", "DISK-2");
    await w.button("Compare").click();
    await w.button("Keep My Text").click();
    await expect(w.button("Compare")).toBeHidden();
    expect(w.read(ORDER)).toContain("DISK-2");
    expect(await w.saved(ORDER)).toContain("PO-98");
  });
});
