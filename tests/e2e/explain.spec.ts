import { expectAccessible } from "./accessible.js";
import { BAD_ORDER, expect, ORDER, test, type Window } from "./window.js";

const explanation = (w: Window) => w.panel("Messages").getByRole("group", { name: "Explanation" });
const causes = (w: Window) => w.panel("Attributes").getByRole("status", { name: "Causes" });
const count = (w: Window, row: string, name: string) => w.row(row).getByRole("img", { name, exact: true });

test.describe("Explaining", { tag: "@browser" }, () => {
  test("a finding shows the value of each part of its test, and follows the message", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await w.finding("PO-12").click();
    await expect(explanation(w)).toContainText(/xs:decimal\(po:amount\) = \$expected\s+false/);
    await expect(explanation(w)).toContainText(/\$expected\s+96\.30/);
    await expect(w.finding("PO-12").locator(".caption")).toBeInViewport({ ratio: 1 });
    await w.button("32.10", explanation(w)).click();
    await expect(w.panel("Input").locator(".cm-activeLine")).toContainText("<price>32.10</price>");
    await expectAccessible(w.page);

    await w.messageText.fill(w.read(BAD_ORDER).replace("32.10", "1.50"));
    await expect(explanation(w)).toContainText(/\$expected\s+4\.50/);
    await w.button("Enlarge Explanation").click();
    await w.button("69.30", w.dialog).click();
    await expect(w.panel("Input").locator(".cm-activeLine")).toContainText("<amount>69.30</amount>");
    await w.button("Close Explanation").click();
    await expect(explanation(w)).toBeHidden();
  });

  test("rules and assertions are counted, and a rule that matched nothing stands out", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await expect(count(w, "po:delivery", "Matched 1 node")).toBeVisible();
    await w.messageText.fill(w.read(BAD_ORDER).replace(/<delivery.*/, ""));
    await expect(count(w, "po:delivery", "Matched nothing in this message")).toHaveText("no match");
    await w.button("Only Rules That Matched Nothing").click();
    await expect(w.row(/./)).toHaveText([/header/, /po:delivery/, /\$days/, /PO-04/, /PO-05/]);
    await expectAccessible(w.page);

    await w.finding("PO-12").click();
    await expect(count(w, "PO-12", "Passed 1, failed 1")).toBeVisible();
    await expect(w.panel("Attributes")).toContainText("Passed 1, failed 1");
  });

  test("an assertion says why it did not fire", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await w.page.getByRole("searchbox", { name: "Filter rules" }).fill("PO-11");
    await w.row("PO-11").click();
    await w.button("Why did this not fire?").click();
    await expect(causes(w)).toContainText("An earlier rule, po:line[@free-sample = 'true'], took 1 node");
    await expect(causes(w)).toContainText("The test held on 2 nodes");
    await expectAccessible(w.page);

    await w.messageText.fill("<order><line/></order>");
    await expect(causes(w)).toContainText("The name po:line is in another namespace");
    await w.messageText.fill("<order/>");
    await expect(causes(w)).toContainText("The context stops matching at po:line");
    await causes(w)
      .getByRole("button", { name: /^line \d+/ })
      .click();
    await expect(w.panel("Rules").locator(".cm-activeLine")).toContainText('<rule context="po:line">');
  });

  test("the menu asks too, here about a pattern outside the phase", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await w.finding("PO-20").click();
    await w.panel("Messages").getByRole("combobox", { name: "Phase" }).selectOption("draft");
    await expect(w.panel("Attributes")).toContainText("Not tried on any node");
    await w.menu("Run", "Why Did This Not Fire?");
    await expect(causes(w)).toContainText('Its pattern "totals" is outside the phase "draft". It runs in: submission.');
  });

  test("the profile lists the times, and leads to a rule", async ({ open }) => {
    const w = await open(ORDER, BAD_ORDER);
    await w.button("Profile Rules").click();
    await expect(w.dialog.getByRole("term")).toHaveText(["Load rules", "Compile", "Parse message", "Run"]);
    await expect(w.dialog.getByRole("definition")).toHaveText(Array(4).fill(/^[\d,]+\.\d\d ms$/));
    await expectAccessible(w.page);
    await w.button("po:total", w.dialog).click();
    await expect(w.field("Context")).toHaveText("po:total");
  });
});
