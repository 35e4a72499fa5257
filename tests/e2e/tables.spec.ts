import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible } from "./accessible.js";
import { expect, test, type Window } from "./window.js";

const RULES = "shop/shop.sch";
const HEADINGS = "Row,Qualifier,Attribute,Subject,Comparison,Value";

const grid = (w: Window) => w.page.getByRole("grid", { name: "Decision table" });
const cells = (w: Window, row: number) => grid(w).getByRole("row").nth(row).getByRole("gridcell");
const column = (w: Window, name: string) => grid(w).getByRole("columnheader", { name: new RegExp(`^${name}\\b`) });
const analysis = (w: Window) => w.page.getByRole("list", { name: "Analysis" });
const decision = (w: Window) => w.page.getByRole("status", { name: "Decision" });

async function writeRow(w: Window, attribute: string, subject: string, value: string, comparison = "=") {
  const form = w.page.getByRole("group", { name: "Selection" });
  await expect(form.getByLabel("Attribute", { exact: true })).toBeFocused();
  await w.page.keyboard.type(attribute);
  await form.getByLabel("Subject", { exact: true }).pressSequentially(subject);
  await form.getByLabel("Comparison", { exact: true }).selectOption(comparison);
  await form.getByLabel("Value", { exact: true }).pressSequentially(value);
}

test.beforeEach(({ folder }) => {
  mkdirSync(join(folder, "shop"));
  const schema = `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">\n  <title>Shop</title>\n</schema>\n`;
  writeFileSync(join(folder, RULES), schema);
});

test("builds a table from nothing, closes its gap and tests a column", async ({ open }) => {
  test.slow();
  const w = await open(RULES);
  await w.view("Table");
  await w.button("New Table").click();
  await writeRow(w, "capacity", "box", "0.5", ">=");
  await grid(w).getByRole("rowheader").last().click({ clickCount: 2 });
  await writeRow(w, "status", "delivery service", "offered");
  await expect(grid(w).getByRole("rowheader").last()).toContainText("The status of the delivery service is offered");
  await expect(w.button("Add this scenario")).toBeEnabled();
  await expectAccessible(w.page);

  await w.button("Add this scenario").click();
  await expect(cells(w, 1)).toHaveText(["yes", "no"]);
  await w.press("n");
  await expect(analysis(w)).toHaveText("No gaps and no conflicts.");

  await column(w, "B").click();
  await expect(decision(w)).toContainText("The message matches B.");
  await expect(column(w, "B")).toContainText("matches");
  await expect(w.finding("Scenario B")).toBeVisible();
  await expectAccessible(w.page);

  // The first click selects. Each of the others is one step of the shared history.
  await cells(w, 2).first().click({ clickCount: 3 });
  await expect(cells(w, 2)).toHaveText(["should", "not"]);
  await w.press("Mod+z");
  await expect(cells(w, 2)).toHaveText(["may", "not"]);
  expect(await w.saved(RULES)).toContain("delivery service");
  await w.view("Pattern");
  await expect(w.row("table-1").first()).toContainText("table");
});

test("exchanges a large table with a spreadsheet", async ({ open, folder }) => {
  const names = Array.from({ length: 200 }, (_, at) => at);
  const letters = (at: number): string =>
    (at < 26 ? "" : letters(Math.floor(at / 26) - 1)) + String.fromCharCode(65 + (at % 26));
  const lines = Array.from({ length: 20 }, (_, row) =>
    [`${row + 1},,size${row},box,>,5`, ...names.map((at) => ((at >> row) & 1 ? "yes" : "no"))].join(),
  );
  const csv = [[HEADINGS, ...names.map(letters)].join(), ...lines, ["i,,price,box,,", ...names].join()];
  writeFileSync(join(folder, "shop/prices.csv"), csv.join("\n"));
  const w = await open(RULES);
  await w.view("Table");
  await w.native?.choose(join(folder, "shop/prices.csv"));
  await w.button("Import CSV…").click();
  if (!w.native) {
    await w.dialog.getByRole("textbox", { name: "File name" }).fill("prices.csv");
    await w.press("Enter");
  }
  await cells(w, 21).first().click();
  await w.page.keyboard.type("4.95");
  await w.press("Tab");
  await expect(cells(w, 21).first()).toHaveText("4.95");
  for (const key of ["Shift+ArrowLeft", "Mod+c", "End", "Mod+v", "ArrowRight"]) await w.press(key);
  await expect(column(w, "GS")).toBeInViewport();
  await expect(cells(w, 21).nth(-2)).toHaveText("4.95");
  await expect(grid(w).getByRole("rowheader").last()).toBeInViewport();
  expect(await grid(w).getByRole("columnheader").count()).toBeLessThan(60);
});

test("a table whose rules were edited by hand is read-only until they are generated again", async ({
  open,
  folder,
}) => {
  const file = join(folder, "shipping/shipping.sch");
  writeFileSync(file, readFileSync(file, "utf8").replace("</pattern>", '<rule context="box"/></pattern>'));
  const w = await open("shipping/shipping.sch");
  await expect(grid(w)).toHaveAttribute("aria-readonly", "true");
  await w.button("Regenerate").click();
  await expect(grid(w)).toHaveAttribute("aria-readonly", "false");
  await column(w, "A").click();
  await w.button("Right").click();
  await expect(cells(w, 1)).toHaveText(["yes", "no", "yes"]);
});

test("tries a gap's example, leaves a missing fact undetermined, and makes tests", async ({ open }) => {
  const w = await open("shipping/shipping.sch", "shipping/valuable-box.json");
  await expect(decision(w)).toContainText("The message matches C.");
  await analysis(w).getByRole("button").first().click();
  await expect(w.finding("no-match")).toBeVisible();
  await w.messageText.fill('{"box": {"type": "standard"}}');
  await expect(decision(w)).toContainText(/undetermined/i);
  await w.button("Make Tests").click();
  await expect(w.panel("Tests")).toContainText(/[3-9]\d passed/);
  await expect(w.status).toContainText("0 failed");
});
