import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible } from "./accessible.js";
import { expect, GOOD_ORDER, ORDER, test } from "./window.js";

const schema = (content: string) =>
  `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">\n${content}\n</schema>\n`;

const FAULTY = schema(`  <let name="spare" value="1"/>
  <pattern>
    <rule context="order">
      <assert test="cuont(line) > 0">An order has lines.</assert>
    </rule>
  </pattern>`);

test.describe("checks and new rules", { tag: "@browser" }, () => {
  test("problems are mended by a click, a key or a menu, and a mend is one undo step", async ({ open, folder }) => {
    writeFileSync(join(folder, "faulty.sch"), FAULTY);
    const w = await open("faulty.sch", GOOD_ORDER);
    const problem = (code: string) => w.problems().filter({ hasText: code });
    await problem("XPST0017").getByText("Change to count").click();
    await expect(problem("XPST0017")).toHaveCount(0);
    await expectAccessible(w.page);

    await problem("missing-prefix").getByTitle("Other mends").click();
    await w.menuItem("Add the prefixes everywhere").click();
    await expect(w.problems()).toHaveText([/unused-variable/]);
    await w.menu("Edit", "Undo");
    await expect(problem("missing-prefix")).toHaveCount(2);
    await w.menu("Edit", "Redo");
    await expect(w.problems()).toHaveCount(1);

    await w.panel("Rules").getByRole("listbox", { name: "Problems" }).focus();
    await w.press("Home");
    await w.press("Mod+.");
    await expect(w.problems()).toHaveCount(0);
    expect(await w.saved("faulty.sch")).toBe(
      schema(`  <ns prefix="po" uri="urn:example:purchase-order"/>
  <pattern>
    <rule context="po:order">
      <assert test="count(po:line) > 0">An order has lines.</assert>
    </rule>
  </pattern>`),
    );
  });

  test("each form of a new rule passes its message and fails a spoilt one", async ({ open, folder }) => {
    const message = '{"code": "AB", "lines": [{"price": 0.1}, {"price": 0.2}], "total": 0.3, "note": "x"}';
    writeFileSync(join(folder, "empty.sch"), schema("  <title>Orders</title>"));
    writeFileSync(join(folder, "order.json"), message);
    const w = await open("empty.sch", "order.json");
    await w.view("Tree", "Input");
    const start = async (node: string, form: string) => {
      await w.row(node, "Input").click({ button: "right" });
      await w.menuItem("New Rule from This Node").click();
      await w.menuItem(form).click();
    };
    const finish = async (id: string) => {
      await w.button("Add Rule").click();
      await expect(w.field("Id")).toHaveText(id);
    };
    await start("note", "Is required");
    await finish("note-required");
    await start("code", "Is one of");
    await expect(w.dialog.getByRole("textbox")).toHaveValue("AB");
    await finish("code-one-of");
    await start("code", "Matches");
    await w.dialog.getByRole("textbox").fill("[A-Z]{2}");
    await finish("code-matches");
    await start("total", "Is in a range");
    await w.dialog.getByLabel("Highest").fill("many");
    await w.press("Enter");
    await expect(w.dialog.getByRole("alert")).toContainText("Give numbers");
    await expectAccessible(w.page);
    await w.dialog.getByLabel("Highest").fill("1");
    await finish("total-range");
    await start("total", "Equals a sum");
    await expect(w.dialog.getByRole("option", { selected: true })).toHaveText("../lines/price = 0.3 (2 values)");
    await finish("total-sum");

    await expect(w.panel("Messages")).toContainText("No findings");
    await w.view("XML", "Input");
    await w.messageText.fill('{"code": "abc", "lines": [{"price": 1}], "total": 2}');
    await expect(w.findings).toHaveCount(5);
    await expect(w.problems()).toHaveCount(0);
  });

  test("a new rule declares the prefix that it needs", async ({ open, folder }) => {
    writeFileSync(join(folder, "empty.sch"), schema("  <title>Orders</title>"));
    const w = await open("empty.sch", GOOD_ORDER);
    await w.view("Tree", "Input");
    await w.row("currency", "Input").first().click();
    await w.button("New Rule from This Node").click();
    await w.button("Add Rule").click();
    await expect(w.dialog).toHaveCount(0);
    const text = await w.saved("empty.sch");
    expect(text).toContain('<ns prefix="po" uri="urn:example:purchase-order"/>');
    expect(text).toContain('<rule context="/po:order">');
  });

  test("the calculator's history and favourites survive a restart", async ({ open }) => {
    let w = await open(ORDER, GOOD_ORDER);
    await w.expression.fill("6 * 7");
    await w.button("Favourite").click();
    await w.expression.fill("1 + 1");
    await w.press("Enter");
    await w.button("History").click();
    await expectAccessible(w.page);

    w = await open(ORDER, GOOD_ORDER);
    const kept = w.page.getByRole("listbox", { name: "History and favourites" }).getByRole("option");
    await expect(kept).toHaveText(["6 * 7", "1 + 1"]);
    await kept.first().click();
    await expect(w.result).toContainText("42");
    await expect(w.button("Favourite")).toHaveAttribute("aria-pressed", "true");
    await w.press("ArrowDown");
    await w.press("Delete");
    await expect(kept).toHaveText(["6 * 7"]);
  });
});
