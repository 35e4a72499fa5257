import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { BAD_ORDER, expect, ORDER, SHIPMENT, test } from "./window.js";

function recorded(home: string) {
  const folder = join(home, "recovery");
  try {
    const names = readdirSync(folder).filter((name) => name.endsWith(".json"));
    return names.map((name) => readFileSync(join(folder, name), "utf8")).join();
  } catch {
    return "";
  }
}

async function startComment(page: Page, text: string) {
  await expect(page.getByRole("list", { name: "Samples" })).toBeVisible();
  await page.getByRole("region", { name: "Rules" }).getByRole("tab", { name: "XML", exact: true }).click();
  await page.getByRole("textbox", { name: "Text of the rules" }).press("ControlOrMeta+End");
  await page.keyboard.type(`<!-- ${text}`);
}

test.describe("recovery", { tag: "@browser" }, () => {
  test("the text comes back after a kill in the middle of an edit", async ({ launch, open, home, folder }) => {
    const { page, server } = await launch({ path: ORDER, messages: [BAD_ORDER] });
    const original = readFileSync(join(folder, ORDER), "utf8");
    await startComment(page, "half a thought é");
    // The typing never pauses, and is still going on at the kill.
    const typing = page.keyboard.type("x".repeat(60), { delay: 40 });
    await expect.poll(() => recorded(home), { intervals: [20] }).toContain("half a thought éx");
    process.kill(server!.pid!, "SIGKILL");
    await Promise.all([once(server!, "exit"), typing]);

    const w = await open();
    await expect(w.page.getByRole("log")).toContainText("Unsaved changes are back in purchase-order.sch");
    await expect(w.messageText).toContainText("order");
    await w.rulesText.press("ControlOrMeta+End");
    await expect(w.rulesText).toContainText("half a thought éx");
    expect(w.read(ORDER)).toBe(original);
    expect(await w.saved(ORDER)).toContain(`${original}<!-- half a thought éx`);
    await expect.poll(() => recorded(home)).not.toContain("half a thought");
  });

  test("tabs, panes and untitled texts come back after a restart and a reload", async ({ open, home, folder }) => {
    writeFileSync(join(folder, "policy.md"), "# Policy\n");
    const first = await open(SHIPMENT);
    await first.menu("File", "New Rules");
    await first.row("R-01").click();
    await first.field("Id").fill("MINE");
    await first.messageText.fill("<note/>");
    await first.view("Tree");
    await first.withFile("Open Source Text…", "policy.md");
    await expect.poll(() => recorded(home)).toMatch(/policy\.md.*MINE/);
    await expect.poll(() => recorded(home)).toContain("<note/>");

    const w = await open(SHIPMENT);
    const check = async () => {
      const tabs = w.page.getByRole("list", { name: "Open documents" }).getByRole("listitem");
      await expect(tabs).toHaveText(["shipment.sch", "Untitled.sch", "policy.md"]);
      await expect(w.page.getByRole("group", { name: "Right pane" })).toContainText("# Policy");
      await expect(w.panel("Rules").getByRole("tab", { selected: true })).toHaveText("Tree");
      await w.button("Untitled.sch", tabs).click();
    };
    await expect(w.page.getByRole("group", { name: "Left pane" })).toContainText("shipment.sch");
    await check();
    w.page.on("dialog", (dialog) => void dialog.accept());
    await w.page.reload();
    await check();
    await expect(w.messageText).toHaveText("<note/>");
    await expect(w.findings).toContainText(["MINE"]);
  });

  test("the selection, the cursors and the scroll positions come back", async ({ open, home, folder }) => {
    const lines = Array.from({ length: 300 }, (_, at) => `<n>${at + 2}</n>`);
    writeFileSync(join(folder, "long.xml"), `<r>\n${lines.join("\n")}\n</r>`);
    const first = await open(SHIPMENT, "long.xml");
    await first.panel("Rules").locator("[role=treeitem]:has(.codicon-shield)").last().click();
    const id = await first.field("Id").innerText();
    await first.messageText.getByText("<n>3</n>").click();
    await first.press("End");
    await first.page.mouse.wheel(0, 3000);
    await expect.poll(() => recorded(home)).toMatch(/long\.xml","cursor":21,"top":\d{4}/);
    const top = Number(/"cursor":21,"top":(\d+)/.exec(recorded(home))![1]);
    const [topLine] = first.read("long.xml").slice(top).split("\n");

    const w = await open();
    await expect(w.selectedRow()).toContainText(id);
    await expect(w.messageText.getByText(topLine)).toBeInViewport();
    await w.messageText.focus();
    await w.page.keyboard.type("here");
    await expect(w.messageText).toContainText("<n>3</n>here");
  });

  test("a file that changed meanwhile is a conflict, and a deleted one is kept", async ({ open, home, folder }) => {
    const first = await open(ORDER, BAD_ORDER);
    await first.messageText.fill("<only-here/>");
    await startComment(first.page, "mine");
    await expect.poll(() => recorded(home)).toContain("-- mine");
    await first.page.close();
    writeFileSync(join(folder, ORDER), first.read(ORDER).replace("PO-01", "THEIRS"));
    rmSync(join(folder, BAD_ORDER));

    await open();
    // The conflict outlasts a further restart.
    const w = await open();
    await expect(w.panel("Input")).toContainText("was deleted from the disk");
    await expect(w.messageText).toHaveText("<only-here/>");
    await expect(w.button("Compare")).toBeVisible();
    await w.press("Mod+s");
    await expect(w.dialog).toContainText("was changed by another program");
    expect(w.read(ORDER)).toContain("THEIRS");
  });

  test("two windows keep their own texts, and both come back", async ({ open, context, home }) => {
    const first = await open(ORDER);
    await startComment(first.page, "first window");
    await expect.poll(() => recorded(home)).toContain("first window");
    const second = await context.newPage();
    await second.goto(first.page.url());
    await startComment(second, "second window");
    await expect(second.getByRole("textbox", { name: "Text of the rules" })).not.toContainText("first window");
    await expect.poll(() => recorded(home)).toContain("second window");
    await second.close();

    const w = await open(SHIPMENT);
    await expect(w.status).toContainText("2 unsaved files");
    await expect(w.button("Close purchase-order (recovered).sch")).toBeAttached();
    await expect(w.page).toHaveTitle(/shipment\.sch/);
  });

  test("a damaged record is set aside, and settings from before recovery open", async ({ open, home, folder }) => {
    const settings = {
      version: 1,
      theme: "dark",
      recent: [join(folder, ORDER)],
      layout: { "view.rules": "Tree", "size.Files": 20 },
      messages: [join(folder, BAD_ORDER)],
    };
    writeFileSync(join(home, "settings.json"), JSON.stringify(settings));
    mkdirSync(join(home, "recovery"));
    writeFileSync(join(home, "recovery/cut.json"), '{"version":1,"arrangement":{"fol');
    const w = await open();
    await expect(w.page.getByRole("log")).toContainText(/damaged.*cut\.json\.damaged/);
    expect(existsSync(join(home, "recovery/cut.json.damaged"))).toBe(true);
    await expect(w.findings).toHaveCount(4);
    await expect(w.panel("Rules").getByRole("tab", { selected: true })).toHaveText("Tree");
    await expect(w.page.locator("html")).toHaveCSS("color-scheme", "dark");
  });

  test("says so when unsaved text cannot be kept", async ({ open, home }) => {
    writeFileSync(join(home, "recovery"), "in the way");
    const w = await open(ORDER);
    await startComment(w.page, "at risk");
    await expect(w.page.getByRole("log")).toContainText("cannot be kept for the next start");
  });
});

for (const [answer, id] of [
  ["Keep for Next Time", "PO-99"],
  ["Don’t Save", "PO-01"],
]) {
  test(`closing with ${answer} brings back ${id}`, { tag: "@native" }, async ({ open }) => {
    const first = await open(ORDER);
    await first.row("PO-01").click();
    await first.field("Id").fill("PO-99");
    await expect(first.row("PO-99")).toBeVisible();
    await first.native!.close();
    await first.button(answer, first.dialog).click();
    await first.native!.exited;
    await expect((await open()).row(id)).toBeVisible();
  });
}
