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

const SHIPPING = "shipping/shipping.sch";
const rowLabel = (w: Window, at: number) => grid(w).getByRole("rowheader").nth(at);
const selection = (w: Window) => w.page.getByRole("group", { name: "Selection" });

test("reorders a row's fields by keyboard, and findings read the same", async ({ open }) => {
  const w = await open(SHIPPING, "shipping/valuable-box.json");
  await rowLabel(w, 3).click();
  await w.button("Subject", selection(w)).click();
  await w.button("Earlier").click();
  await expect(w.button("Earlier")).toBeFocused();
  await w.press("Enter");
  await expect(rowLabel(w, 3)).toContainText("The delivery service’s described status is offered");
  await expect(w.button("Subject", selection(w))).toBeFocused();
  await expect(w.finding("The delivery service's described status is offered")).toBeVisible();
  await w.press("Mod+z");
  await expect(rowLabel(w, 3)).toContainText("The described delivery service’s status is offered");
});

test("drags a column and a row, each in one undo step", async ({ open }) => {
  const w = await open(SHIPPING);
  await column(w, "A").dragTo(column(w, "C"));
  await expect(cells(w, 1)).toHaveText(["yes", "yes", "no"]);
  // A condition goes no further than the last of the conditions.
  await rowLabel(w, 0).dragTo(rowLabel(w, 3));
  await expect(rowLabel(w, 2)).toContainText("capacity");
  await expect(cells(w, 3)).toHaveText(["yes", "yes", "no"]);
  await expect(w.status).toContainText("unsaved");
  await w.press("Mod+z");
  await w.press("Mod+z");
  await expect(cells(w, 1)).toHaveText(["no", "yes", "yes"]);
  await expect(w.status).not.toContainText("unsaved");
});

test("switches between the tables of a document, and edits only the shown one", async ({ open }) => {
  const w = await open(SHIPPING, "shipping/valuable-box.json");
  const shown = w.page.getByRole("combobox", { name: "Shown table" });
  await expect(decision(w)).toContainText("The message matches C.");
  await w.button("More").click();
  await w.menuItem("New Table").click();
  await writeRow(w, "value", "box", "500", ">");
  await rowLabel(w, 1).click({ clickCount: 2 });
  await writeRow(w, "cover", "parcel", "full");
  await expect(shown.getByRole("option")).toHaveCount(2);
  await w.button("Add this scenario").click();
  await w.press("n");
  await shown.selectOption({ index: 0 });
  await expect(cells(w, 1)).toHaveText(["no", "yes", "yes"]);
  await expect(decision(w)).toContainText("The message matches C.");
  await expect(analysis(w)).toContainText("No scenario covers");
  await cells(w, 1).first().click();
  await w.press("3");
  await shown.selectOption({ index: 1 });
  await expect(cells(w, 2)).toHaveText(["must", "not"]);
  await expect(decision(w)).toContainText("The message matches B.");
  await expect(analysis(w)).toHaveText("No gaps and no conflicts.");

  await w.button("More").click();
  await w.menuItem("Delete Table").click();
  await expect(cells(w, 1)).toHaveText(["either", "yes", "yes"]);
  await expect(shown.getByRole("option")).toHaveCount(1);
});

test("a template words the fields of a row", { tag: "@browser" }, async ({ open, folder }) => {
  mkdirSync(join(folder, "shipping/schemas"));
  const template = {
    title: "Depot",
    "row.qualifier": { label: "How", type: "static" },
    "row.attribute": { label: "Measure", hint: "weight", options: ["capacity", "weight"], type: "string" },
    "row.subject": { label: "الشيء", options: [{ label: "Crate", value: "crate" }, "box"] },
    "row.comparison": {
      label: "Test",
      options: [
        { label: "at least", value: ">=" },
        { label: "under", value: "<" },
      ],
    },
    "row.value": { label: "Share", type: "range", min: 0, max: 1, step: 0.25 },
  };
  writeFileSync(join(folder, "shipping/schemas/depot.json"), JSON.stringify(template));
  const file = join(folder, SHIPPING);
  writeFileSync(file, readFileSync(file, "utf8").replace("<schema ", '<schema rw:template="depot.json" '));
  const w = await open(SHIPPING);
  await rowLabel(w, 0).click();
  const field = (label: string) => selection(w).getByLabel(label, { exact: true });
  await expect(field("How")).not.toBeEditable();
  await expect(selection(w).locator("datalist option[value=weight]")).toHaveCount(1);
  await expect(field("Test").getByRole("option")).toHaveText(["at least", "under"]);
  await field("الشيء").selectOption("Crate");
  await field("Test").selectOption("under");
  await field("Share").press("ArrowRight");
  await field("Measure").fill("weight");
  await expect(rowLabel(w, 0)).toContainText("The used weight of the crate is < 0.75");
  await expectAccessible(w.page);
  // A value that is off the scale stays in a text box, which goes on taking what is typed.
  await rowLabel(w, 2).click();
  await field("Share").fill("");
  await expect(field("Share")).toBeFocused();
  await w.page.keyboard.type("150");
  await expect(rowLabel(w, 2)).toContainText("150");
});
