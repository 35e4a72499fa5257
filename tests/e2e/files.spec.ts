import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BAD_ORDER, expect, ORDER, SHIPMENT, test, type Window } from "./window.js";

async function renameAssertion(w: Window) {
  await w.row("PO-01").click();
  await w.field("Id").fill("PO-99");
  await expect(w.row("PO-99")).toBeVisible();
}

test("saves new rules under a name, and lists them as recent", async ({ open }) => {
  const w = await open(ORDER);
  await w.menu("File", "New Rules");
  await w.row("R-01").click();
  await w.field("Id").fill("MINE");
  await w.withFile("Save", "mine.sch");
  await expect(w.page).toHaveTitle(/^mine\.sch/);
  expect(w.read("mine.sch")).toContain('id="MINE"');
  await w.menu("File", "Open Recent", "purchase-order.sch — purchase-order");
  await expect(w.row("PO-01")).toBeVisible();
  await w.button("mine.sch", w.panel("Rules")).click();
  await expect(w.row("MINE")).toBeVisible();
});

test("Save As keeps the encoding and the line ends, and leaves the original", async ({ open, folder }) => {
  const utf16 = (text: string) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");
  const text = readFileSync(join(folder, ORDER), "utf8").replace("UTF-8", "UTF-16");
  writeFileSync(join(folder, ORDER), utf16(text));
  const w = await open(ORDER);
  await expect(w.status).toContainText("CRLF");
  await renameAssertion(w);
  await w.withFile("Save As…", "copy.sch");
  await expect(w.page).toHaveTitle(/^copy\.sch/);
  expect(readFileSync(join(folder, "copy.sch"))).toEqual(utf16(text.replace("PO-01", "PO-99")));
  expect(readFileSync(join(folder, ORDER))).toEqual(utf16(text));
});

test.describe("nothing is lost", { tag: "@browser" }, () => {
  test("a file without changes follows the disk, and one with changes is not overwritten unasked", async ({
    open,
    folder,
  }) => {
    const w = await open(ORDER);
    const change = (from: string, to: string) => writeFileSync(join(folder, ORDER), w.read(ORDER).replace(from, to));
    change("PO-02", "DISK-1");
    await expect(w.row("DISK-1")).toBeVisible();
    await renameAssertion(w);
    change("DISK-1", "DISK-2");
    await expect(w.panel("Rules")).toContainText("changed on the disk");
    await w.press("Mod+s");
    await w.button("Cancel", w.dialog).click();
    expect(w.read(ORDER)).toContain("DISK-2");
    await w.button("Reload").click();
    await expect(w.row("DISK-2")).toBeVisible();
    await w.press("Mod+z");
    await expect(w.row("PO-99")).toBeVisible();
    change("DISK-2", "DISK-3");
    await w.press("Mod+s");
    await w.button("Overwrite", w.dialog).click();
    await expect.poll(() => w.read(ORDER)).toContain("PO-99");
  });

  test("a failed save says why and keeps the text", async ({ open, folder }) => {
    const w = await open(ORDER);
    await renameAssertion(w);
    rmSync(join(folder, ORDER));
    mkdirSync(join(folder, ORDER));
    await w.press("Mod+s");
    await expect(w.dialog).toContainText("could not be saved");
    await expect(w.dialog).toContainText("folder");
    rmSync(join(folder, ORDER), { recursive: true });
    await w.button("Try Again", w.dialog).click();
    await expect(w.status).not.toContainText("unsaved");
    expect(w.read(ORDER)).toContain("PO-99");
  });

  test("a missing include and a missing file give their place and cause", async ({ open, folder }) => {
    rmSync(join(folder, "shipment/parts/addresses.sch"));
    const w = await open(SHIPMENT);
    await expect(w.problems().first()).toContainText(/addresses\.sch.*shipment\.sch:5:/s);
    await w.withFile("Open Rules…", "absent.sch");
    await expect(w.page.getByRole("log")).toContainText("absent.sch");
    await expect(w.page).toHaveTitle(/^shipment\.sch/);
  });
});

test("dropped rules and messages open", { tag: "@browser" }, async ({ open }) => {
  const w = await open(SHIPMENT);
  const dataTransfer = await w.page.evaluateHandle(
    (files) => {
      const transfer = new DataTransfer();
      for (const [name, text] of files) transfer.items.add(new File([text], name));
      return transfer;
    },
    [
      ["rules.sch", w.read(ORDER)],
      ["order.xml", w.read(BAD_ORDER)],
    ],
  );
  await w.page.dispatchEvent("main", "drop", { dataTransfer });
  await expect(w.findings).toHaveCount(4);
  await expect(w.page).toHaveTitle(/^rules\.sch/);
});

test("the file dialog browses folders, and a sample opens with its messages", { tag: "@browser" }, async ({ open }) => {
  const w = await open(SHIPMENT);
  await w.press("Mod+o");
  await expect(w.dialog.getByRole("option", { name: "parts" })).toBeVisible();
  await w.button("Parent Folder").click();
  await w.dialog.getByRole("option", { name: "loan" }).dblclick();
  await w.dialog.getByRole("option", { name: "loan.sch" }).dblclick();
  await expect(w.row("LOAN-01")).toBeVisible();
  await w.panel("Files").getByRole("button", { name: "Purchase order" }).click();
  await expect(w.findings).toHaveCount(4);
});
