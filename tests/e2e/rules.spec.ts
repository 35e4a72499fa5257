import { BAD_ORDER, BAD_SHIPMENT, expect, ORDER, SHIPMENT, test } from "./window.js";

const ids = (text: string) => [...text.matchAll(/id="(PO-0[^"]*)"/g)].map(([, id]) => id);

test.describe("the Pattern view", { tag: "@browser" }, () => {
  test("filters, and drops a filter that hides a finding's assertion", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await w.page.getByRole("searchbox", { name: "Filter rules" }).fill("currency eur");
    await expect(w.row(/./)).toHaveText([/header/, /po:order/, /PO-02/]);
    await w.finding("PO-20").click();
    await expect(w.selectedRow()).toContainText("PO-20");
  });

  test("adds, duplicates, reorders and deletes, and undoes it all", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    const before = w.read(ORDER);
    await w.row("PO-01").click();
    await w.press("Alt+ArrowDown");
    await w.press("Alt+ArrowDown");
    await expect(w.row(/PO-0[123]/)).toHaveText([/PO-02/, /PO-03/, /PO-01/]);
    await w.row("PO-02").click();
    await w.press("Delete");
    await expect(w.selectedRow()).toContainText("PO-03");
    await w.button("Duplicate").click();
    await expect(w.row("at least one line")).toHaveCount(2);
    const [first, copy, moved] = ids(await w.saved(ORDER));
    expect([first, moved]).toEqual(["PO-03", "PO-01"]);
    expect(copy).not.toBe("PO-03");
    for (let step = 0; step < 4; step++) await w.press("Mod+z");
    await expect(w.row("PO-02")).toBeVisible();
    expect(await w.saved(ORDER)).toBe(before);

    await w.row("PO-03").click();
    await w.button("Add").click();
    await w.menuItem("Report").click();
    await expect(w.field("Test")).toBeFocused();
    await w.field("Test").fill("@currency = 'EUR'");
    await w.field("Message").fill("Paid in {@currency}.");
    await expect(w.finding("Paid in EUR.")).toBeVisible();
  });

  test("moves an assertion to another rule by dragging", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await w.row("PO-02").dragTo(w.row("PO-04"), { targetPosition: { x: 200, y: 35 } });
    expect(ids(await w.saved(ORDER))).toEqual(["PO-01", "PO-03", "PO-04", "PO-02", "PO-05"]);
  });

  test("shows included files in place, and edits the file that holds the item", async ({ open }) => {
    const w = await open(SHIPMENT, BAD_SHIPMENT);
    const before = w.read(SHIPMENT);
    await w.row("SHIP-01").click();
    await w.field("Test").fill("dock = 8");
    await expect(w.finding("SHIP-01")).toBeVisible();
    expect(await w.saved("shipment/parts/addresses.sch")).toContain('id="SHIP-01" test="dock = 8"');
    expect(w.read(SHIPMENT)).toBe(before);
  });
});

test.describe("the other views", { tag: "@browser" }, () => {
  test("Phase sets which patterns run, and the default phase", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await w.view("Phase");
    await w.page.getByRole("checkbox", { name: "totals in submission" }).uncheck();
    await expect(w.findings).toHaveCount(3);
    await w.press("ArrowLeft");
    await w.press("Space");
    await expect(w.page.getByRole("checkbox", { name: "totals in draft" })).toBeChecked();
    await w.panel("Rules").getByRole("combobox", { name: "Default phase" }).selectOption("draft");
    await expect(w.finding("PO-20")).toBeVisible();
    await expect(w.finding("PO-30")).toHaveCount(0);
    await w.press("Mod+z");
    await w.press("Mod+z");
    await expect(w.page.getByRole("checkbox", { name: "totals in draft" })).not.toBeChecked();
  });

  test("Tree edits values and names, and adds nodes", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await w.view("Tree");
    await w.row("Purchase order").dblclick();
    await w.page.getByRole("textbox", { name: "Value" }).fill("Orders & <more>");
    await w.press("Enter");
    await expect(w.selectedRow()).toContainText("Orders & <more>");
    await w.press("Shift+F2");
    await w.panel("Rules").getByRole("textbox", { name: "Name" }).fill("p");
    await w.press("Enter");
    await expect(w.selectedRow()).not.toContainText("title");
    await w.button("Add").click();
    await w.menuItem("Attribute…").click();
    await w.dialog.getByLabel("Name").fill("class");
    await w.dialog.getByLabel("Value").fill("lead");
    await w.press("Enter");
    expect(await w.saved(ORDER)).toContain('<p class="lead">Orders &amp; &lt;more');
  });

  test("XML colours XPath, searches, and selects what the cursor is in", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await w.view("XML");
    await expect(w.rulesText.locator(".xp-function").first()).toHaveText("matches");
    await w.press("Mod+f");
    await w.panel("Rules").getByRole("textbox", { name: "Find" }).pressSequentially("PO-30");
    await w.press("Enter");
    await expect(w.field("Id")).toHaveText("PO-30");
  });

  test("a bad expression is underlined at its place, in the text and in the form", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await w.row("PO-03").click();
    await w.field("Test").fill("1 < 2 and ] 3");
    await expect(w.field("Test").locator(".cm-lintRange-error")).toHaveText("]");
    await w.problems().filter({ hasText: "XPST0003" }).click();
    await expect(w.rulesText.locator(".cm-lintRange-error")).toHaveText("]");
  });

  test("while the text is malformed, the views keep their last good state and say so", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await w.row("PO-02").click();
    await w.view("XML");
    await w.rulesText.focus();
    await w.page.keyboard.type("<<");
    await w.view("Pattern");
    await expect(w.panel("Rules")).toContainText("last good state");
    await expect(w.panel("Messages")).toContainText("last good run");
    await expect(w.row("PO-03")).toBeVisible();
    await w.press("Mod+z");
    await expect(w.panel("Rules")).not.toContainText("last good state");
    await expect(w.status).not.toContainText("unsaved");
  });

  test("Schematron 1.5 is upgraded from its notice", async ({ open }) => {
    const w = await open("catalogue/catalogue.sch", "catalogue/broken-catalogue.xml");
    await expect(w.findings).toHaveCount(4);
    await w.button("Upgrade to ISO").click();
    await expect(w.button("Upgrade to ISO")).toHaveCount(0);
    expect(await w.saved("catalogue/catalogue.sch")).toContain("http://purl.oclc.org/dsdl/schematron");
    await expect(w.status).toContainText("4 findings");
  });
});

test.describe("the Attributes form", { tag: "@browser" }, () => {
  test("edits the parameter that fills in an abstract pattern", async ({ open }) => {
    const w = await open(SHIPMENT, BAD_SHIPMENT);
    await w.finding("pallet P-1").click();
    await expect(w.field("$limit in pallet-load")).toHaveText("500");
    await w.field("$limit in pallet-load").fill("600");
    await expect(w.finding("pallet P-1")).toHaveCount(0);
    expect(await w.saved(SHIPMENT)).toContain('<param name="limit" value="600"/>');
  });

  test("references follow an id, even through texts that cannot be one", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await w.row("Header").click();
    await w.field("Id").fill("");
    await w.page.keyboard.type("lines-first", { delay: 40 });
    await expect(w.selectedRow()).toContainText("lines-first");
    const references = (await w.saved(ORDER)).match(/(?<=active pattern=")[^"]*/g);
    expect(references).toEqual(["lines-first", "lines", "lines-first", "lines", "totals", "approval"]);
  });

  test("keeps every key of fast typing, as one undo step", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await w.row("PO-03").click();
    await w.field("Message").click();
    await w.press("Mod+End");
    // A busy machine must not look like a pause in the typing.
    await w.page.clock.setFixedTime(Date.now());
    await w.page.keyboard.type(" It has {count(po:line)} < 1.", { delay: 15 });
    await expect(w.selectedRow()).toContainText("one line. It has {count(po:line)} < 1.");
    await w.press("Mod+z");
    await expect(w.field("Message")).toHaveText("An order needs at least one line.");
    await w.press("Mod+Shift+z");
    expect(await w.saved(ORDER)).toContain('It has <value-of select="count(po:line)"/> &lt; 1.');
  });
});
