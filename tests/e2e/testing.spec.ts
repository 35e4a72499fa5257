import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { BAD_ORDER, expect, GOOD_ORDER, ORDER, test } from "./window.js";

test.describe("Messages and Input", { tag: "@browser" }, () => {
  test("findings are counted, filtered, and follow the phase and the message", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER, GOOD_ORDER);
    await expect(w.findings).toHaveCount(4);
    await w.button("1 warning", w.panel("Messages")).click();
    await expect(w.findings).toHaveCount(3);
    await w.page.getByRole("searchbox", { name: "Filter findings" }).fill("total");
    await expect(w.findings).toHaveText([/PO-20/]);
    await w.panel("Messages").getByRole("combobox", { name: "Phase" }).selectOption("draft");
    await expect(w.status).toContainText("2 findings");
    await w.panel("Input").getByRole("combobox").selectOption({ label: "good-order.xml" });
    await expect(w.panel("Messages")).toContainText("No findings");
  });

  test("a typed message is validated, and a malformed one says where", async ({ open }) => {
    const w = await open(ORDER);
    await expect(w.panel("Messages")).toContainText("No message yet");
    await w.messageText.fill("<order>\n</line>");
    await expect(w.problems("Messages")).toContainText("Untitled:2:");
    await w.messageText.fill("<order/>");
    await expect(w.panel("Messages")).toContainText("No rule fired");
    await w.messageText.fill('<order xmlns="urn:example:purchase-order" currency="EUR" number="PO-2026-0001"/>');
    await expect(w.findings).toHaveText([/PO-03/]);
    await expect(w.messageText.locator(".cm-lintRange-error").first()).toBeVisible();
  });

  test("a JSON message has findings in its text and in its tree", async ({ open }) => {
    const w = await open("loan/loan.sch", "loan/risky-application.json");
    await w.finding("LOAN-03").click();
    await expect(w.panel("Input").locator(".cm-activeLine")).toContainText('"credit card"');
    await expect(w.messageText).toHaveAttribute("data-language", "json");
    await w.view("Tree", "Input");
    await expect(w.selectedRow("Input")).toContainText("debts");
    await expect(w.selectedRow("Input").getByRole("img", { name: "1 finding" })).toBeVisible();
  });

  test("a context that cannot be evaluated is not passed over in silence", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await w.row("@free-sample").click();
    await w.field("Context").fill("po:line[xs:integer(@item) = 1]");
    await expect(w.panel("Messages").getByRole("status")).toContainText("DESK-160");
  });

  test("markup in a message stays text", async ({ open, folder }) => {
    const markup = "<img src=x><b>bold</b>";
    const line = `<line item="${markup.replaceAll("<", "&lt;")}"><quantity>1</quantity><price>1</price><amount>2</amount></line>`;
    writeFileSync(join(folder, "markup.xml"), `<order xmlns="urn:example:purchase-order">${line}</order>`);
    const w = await open(ORDER, "markup.xml");
    await w.finding(markup).click();
    await w.view("Tree", "Input");
    await expect(w.row(markup, "Input")).toBeVisible();
    await expect(w.page.locator("main img[src=x], main b")).toHaveCount(0);
  });

  test("a long run shows progress and can be cancelled", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await w.row("PO-03").click();
    await w.field("Test").fill("every $a in 1 to 99999, $b in 1 to 99999 satisfies $a + $b > 0");
    await expect(w.page.getByRole("progressbar")).toBeVisible();
    await w.button("Cancel", w.panel("Messages")).click();
    await expect(w.panel("Messages")).toContainText("cancelled");
    await w.field("Test").fill("false()");
    await expect(w.finding("PO-03")).toBeVisible();
  });
});

test("exports the findings as SVRL", async ({ open }) => {
  const w = await open(ORDER, BAD_ORDER);
  await expect(w.findings).toHaveCount(4);
  await w.withFile("Export as SVRL…", "report.svrl");
  await expect(w.page.getByRole("log")).toContainText("Exported report.svrl");
  expect(w.read("report.svrl")).toMatch(/<svrl:failed-assert[^>]*id="PO-12"/);
});

test.describe("the calculator", { tag: "@browser" }, () => {
  test("evaluates for each node of the rule's context, with its variables, and lights up nodes", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await w.finding("PO-12").click();
    await w.expression.fill("$expected");
    await expect(w.result).toContainText(/999\.6.*96\.3/s);
    await w.expression.fill("po:price");
    await expect(w.messageText.locator(".cm-result").first()).toContainText("<");
    await w.expression.fill("1 + ) 2");
    await expect(w.result).toContainText("XPST0003");
    await expect(w.expression.locator(".cm-lintRange-error")).toHaveText(")");
  });

  test("evaluates from the selected node", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await w.button("Node").click();
    await w.view("Tree", "Input");
    await w.row("Warehouse 2", "Input").click();
    await w.expression.fill("string(@date)");
    await expect(w.result).toContainText("2026-03-04");
  });

  test("builds an expression from clicks and keys, and inserts it escaped", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await w.finding("PO-12").click();
    await w.field("Test").fill("");
    await w.view("Tree", "Input");
    await w.row("69.30", "Input").click();
    await expect(w.expression).toHaveText("po:amount");
    await w.row("32.10", "Input").click();
    await expect(w.expression).toHaveText("po:price");
    await w.button("<").click();
    await w.button("Functions").click();
    await w.page.getByRole("searchbox", { name: "Search functions" }).fill("abs");
    await w.page.getByRole("listbox", { name: "Functions" }).getByRole("option").first().click();
    await w.button("Use").click();
    await w.page.keyboard.type("100");
    await expect(w.result).toContainText(/false.*true/s);
    await w.button("Insert").click();
    expect(await w.saved(ORDER)).toContain('test="po:price &lt; abs(100)"');
  });

  test("inserts at the cursor of the XML view", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await w.row("PO-03").click();
    await w.view("XML");
    await w.rulesText.focus();
    for (const _ of '<assert id="PO-03" test="') await w.press("ArrowRight");
    await w.expression.fill('@number < "Q" and ');
    await w.button("Insert").click();
    expect(await w.saved(ORDER)).toContain('test="@number &lt; &quot;Q&quot; and po:line"');
  });
});
