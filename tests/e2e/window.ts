/** The window as a user sees it, by role and name, whichever host runs it. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Locator } from "@playwright/test";
import { test as base, type Editor, expect } from "./harness/index.js";

export { expect };

export const ORDER = "purchase-order/purchase-order.sch";
export const BAD_ORDER = "purchase-order/order-with-mistakes.xml";
export const GOOD_ORDER = "purchase-order/good-order.xml";
export const SHIPMENT = "shipment/shipment.sch";
export const BAD_SHIPMENT = "shipment/overloaded-shipment.xml";

function windowOf({ page, native }: Editor, folder: string) {
  const panel = (name: string) => page.getByRole("region", { name, exact: true });
  const dialog = page.getByRole("dialog");
  const findings = page.getByRole("listbox", { name: "Findings" }).getByRole("option");
  const button = (name: string, within: Locator = page.locator("body")) =>
    within.getByRole("button", { name, exact: true });
  const menuItem = (name: string) =>
    page.getByRole("menuitem", { name, exact: true }).or(page.getByRole("menuitemcheckbox", { name, exact: true }));
  const menu = async (...path: string[]) => {
    if (native) await native.menu(...path);
    else for (const name of path) await menuItem(name).click();
  };
  return {
    page,
    native,
    panel,
    dialog,
    findings,
    button,
    menu,
    menuItem,
    rulesText: page.getByRole("textbox", { name: "Text of the rules" }),
    messageText: page.getByRole("textbox", { name: "Text of the message" }),
    expression: page.getByRole("textbox", { name: "Expression" }),
    result: page.getByRole("status", { name: "Result" }),
    status: page.locator(".status-bar"),
    field: (name: string) => panel("Attributes").getByRole("textbox", { name, exact: true }),
    row: (text: string | RegExp, region = "Rules") => panel(region).getByRole("treeitem").filter({ hasText: text }),
    selectedRow: (region = "Rules") => panel(region).getByRole("treeitem", { selected: true }),
    problems: (region = "Rules") => panel(region).getByRole("listbox", { name: "Problems" }).getByRole("option"),
    finding: (text: string) => findings.filter({ hasText: text }),
    view: (name: string, region = "Rules") => panel(region).getByRole("tab", { name, exact: true }).click(),
    press: (key: string) => page.keyboard.press(key.replace("Mod", "ControlOrMeta")),
    read: (file: string) => readFileSync(join(folder, file), "utf8"),
    /** Runs a command of the File menu, and answers its file dialog. */
    async withFile(command: string, file: string) {
      await native?.choose(join(folder, file));
      await menu("File", command);
      if (native) return;
      await dialog.getByRole("textbox", { name: /^(File|Folder) name$/ }).fill(join(folder, file));
      await page.keyboard.press("Enter");
    },
    /** Saves everything, and gives the text of one file as it then is on the disk. */
    async saved(file: string) {
      await expect(this.status).toContainText("unsaved");
      await this.press("Mod+s");
      await expect(this.status).not.toContainText("unsaved");
      return this.read(file);
    },
  };
}

export type Window = ReturnType<typeof windowOf>;

export const test = base.extend<{ open: (rules?: string, ...messages: string[]) => Promise<Window> }>({
  open: ({ launch, folder }, use) =>
    use(async (path, ...messages) => {
      const window = windowOf(await launch({ path, messages }), folder);
      await expect(window.panel("Files").getByRole("list", { name: "Samples" })).toBeVisible();
      return window;
    }),
});
