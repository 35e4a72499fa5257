import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible } from "./accessible.js";
import { runOnFolder } from "./folders.js";
import { BAD_ORDER, expect, ORDER, test, type Window } from "./window.js";

const ORDER_TESTS = "purchase-order/purchase-order.tests.json";

const rules = (test: string) => `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">
<pattern><rule context="box">
<assert id="LIGHT" test="${test}">Too heavy.</assert>
<assert id="WEIGHED" test="@kg">No weight.</assert>
</rule><rule context="crate">
<assert id="NAILED" test="nail">No nails.</assert>
</rule></pattern></schema>`;

const CASES = [
  { description: "a light box", rule: "LIGHT", data: '<box kg="5"/>', result: "pass" },
  { description: "a heavy box", rule: "LIGHT", data: '<box kg="50"/>', result: "fail" },
];

const results = (w: Window) => w.page.getByRole("listbox", { name: "Test results" }).getByRole("option");
const showTests = (w: Window) => w.status.getByRole("button", { name: /^Tests/ }).click();

test.describe("The Tests panel", { tag: "@browser" }, () => {
  test.beforeEach(({ folder }) => {
    writeFileSync(join(folder, "box.sch"), rules("@kg &lt; 10"));
    writeFileSync(join(folder, "box.tests.json"), JSON.stringify(CASES, null, 2));
  });

  test("runs a sample's tests unasked, and takes turns with the calculator", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await expect(w.status).toContainText(/[1-9]\d* passed, 0 failed/);
    await showTests(w);
    await expect(w.expression).toBeHidden();
    await w.view("Coverage", "Tests");
    await expect(w.panel("Tests")).toContainText("0 never reached");
    await w.panel("Tests").getByRole("option").filter({ hasText: "PO-12" }).click();
    await expect(w.selectedRow()).toContainText("PO-12");
    await expectAccessible(w.page);
    await w.button("Expand Calculator").click();
    await expect(w.button("Expand Tests")).toBeVisible();
  });

  test("reruns on unsaved rules, and explains a failure either way", async ({ open }) => {
    const w = await open("box.sch");
    await expect(w.status).toContainText("2 passed, 0 failed");
    await showTests(w);
    await w.view("XML");
    const marks = w.panel("Rules").locator(".cm-coverage span");
    await expect(marks).toHaveCount(3);
    for (const [at, title] of [/^Seen passing and failing/, /^Only seen passing/, /^Never reached/].entries())
      await expect(marks.nth(at)).toHaveAttribute("title", title);
    expect(new Set(await marks.allTextContents()).size).toBe(3);

    await w.rulesText.fill(rules("@kg &lt;"));
    await expect(w.panel("Tests")).toContainText("The rules have errors");
    await expect(results(w)).toHaveText([/passed/, /passed/]);

    await w.rulesText.fill(rules("@kg &lt; 2"));
    await expect(results(w).first()).toContainText(/failed\s+a light box\s+box.tests.json:2\s+Expected.*\s+Actual/);
    await results(w).first().click();
    await expect(w.messageText).toContainText('kg="5"');
    await expect(w.findings.and(w.page.getByRole("option", { selected: true }))).toContainText("Too heavy");
    await expect(w.panel("Messages").locator("rw-finding-details")).toContainText("@kg");
    await expectAccessible(w.page);

    await w.rulesText.fill(rules("@kg &lt; 99"));
    await expect(results(w).first()).toContainText(/failed\s+a heavy box/);
    await results(w).first().click();
    await expect(w.page.getByRole("status", { name: "Causes" })).toContainText("50");
    await expect(w.panel("Input").getByRole("option")).toHaveText(["a heavy box.xml"]);

    await expect(w.page.getByRole("log")).toHaveText("");

    await w.button("Show Case").click();
    await expect(w.status).toContainText("Line 8,");
    const text = w.page.getByRole("textbox", { name: "Text of box.tests.json" });
    await text.fill(JSON.stringify(CASES.slice(0, 1)));
    await expect(w.status).toContainText("1 passed, 0 failed");
    await text.fill("[{");
    await expect(results(w)).toHaveText([/box.tests.json:1/]);
  });

  test("keeps a message as a test, in a new file or after what is there", async ({ open, folder }) => {
    const before = JSON.stringify(CASES, null, 2);
    rmSync(join(folder, ORDER_TESTS), { force: true });
    const w = await open(ORDER, BAD_ORDER);
    await expect(w.findings).toHaveCount(4);
    await w.menu("Run", "Keep as Test");
    await expect(w.status).toContainText(/[1-9] passed, 0 failed/);
    expect(w.read(ORDER_TESTS)).toContain('"PO-20"');

    await w.withFile("Open Rules…", "box.sch");
    await expect(w.status).toContainText("2 passed, 0 failed");
    await w.messageText.fill("<crate/>");
    await w.button("Keep as Test").click();
    await expect(w.status).toContainText("3 passed, 0 failed");
    expect(w.read("box.tests.json").startsWith(before.slice(0, -2))).toBe(true);
    expect(w.read("box.tests.json")).toContain('"NAILED"');
  });

  test("follows the disk, and leaves a malformed file alone", async ({ open, folder }) => {
    const w = await open("box.sch");
    await expect(w.status).toContainText("2 passed");
    writeFileSync(join(folder, "box.tests.json"), "[{");
    await expect(w.status).toContainText("1 problem");
    await w.messageText.fill("<crate/>");
    await w.menu("Run", "Keep as Test");
    await expect(w.page.getByRole("log")).toContainText("was not kept");
    expect(w.read("box.tests.json")).toBe("[{");
  });

  test("runs a folder of VEFA tests, and is cancelled in a runaway rule", async ({ open, folder }) => {
    const path = join(folder, "vefa");
    const one = '<test><assert><error>LIGHT</error></assert><box xmlns="" kg="50"/></test>';
    mkdirSync(path);
    writeFileSync(join(path, "not-tests.xml"), "<box/>");
    for (let n = 0; n < 30; n++)
      writeFileSync(
        join(path, `${n}.xml`),
        `<testSet xmlns="http://difi.no/xsd/vefa/validator/1.0">${one.repeat(10)}</testSet>`,
      );
    const first = await open("box.sch");
    await runOnFolder(first, "Run Tests in Folder…", path);
    await expect(first.dialog).toBeHidden();
    await expect(first.status).toContainText("300 passed, 0 failed");
    const w = await open("box.sch");
    await expect(w.status).toContainText("300 passed, 0 failed");
    expect(await results(w).count()).toBeLessThan(100);

    await w.view("XML");
    await w.rulesText.fill(rules("every $a in 1 to 99999, $b in 1 to 99999 satisfies $a + $b + count(*)"));
    await expect(w.panel("Tests")).toContainText("0 of 31 files");
    await w.button("Cancel", w.panel("Tests")).click();
    await expect(w.panel("Tests")).toContainText("Cancelled");
    await w.rulesText.fill(rules("true()"));
    await expect(w.status).toContainText("0 passed, 300 failed", { timeout: 15_000 });
  });
});
