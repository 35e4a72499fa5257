import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expectAccessible } from "./accessible.js";
import { runOnFolder } from "./folders.js";
import { BAD_ORDER, expect, GOOD_ORDER, ORDER, test, type Window } from "./window.js";

const RESULTS = "Folder results";

const validateFolder = (w: Window, folder: string) => runOnFolder(w, "Validate Folder…", folder);

function inbox(folder: string) {
  const path = join(folder, "inbox");
  mkdirSync(join(path, "march"), { recursive: true });
  cpSync(join(folder, GOOD_ORDER), join(path, "a-good.xml"));
  cpSync(join(folder, BAD_ORDER), join(path, "b-bad.xml"));
  cpSync(join(folder, BAD_ORDER), join(path, "march/c-bad.xml"));
  writeFileSync(join(path, "torn.xml"), "<order>\r\n<line>\r\n</order>");
  return path;
}

test.describe("Validating a folder", () => {
  test("lists the results by file and by assertion, and a row opens its finding", async ({ open, folder }) => {
    const w = await open(ORDER, GOOD_ORDER);
    await validateFolder(w, inbox(folder));
    await expect(w.row(/./, RESULTS)).toHaveText([
      /a-good.xml\s+Valid/,
      /b-bad/,
      /march\/c-bad/,
      /torn.xml\s+Unreadable/,
    ]);
    await w.row("b-bad.xml", RESULTS).click();
    await w.row(/PO-20\s+The total/, RESULTS).click();
    await expect(w.status).toContainText("b-bad.xml is invalid");
    await expect(w.panel("Input").locator(".cm-activeLine")).toContainText("<total>");
    await expect(w.selectedRow()).toContainText("PO-20");
    await expect(w.panel("Messages").getByRole("listbox").getByRole("option", { selected: true })).toContainText(
      "PO-20",
    );
    await expectAccessible(w.page);

    await w.button("By assertion").click();
    await expect(w.row("PO-20", RESULTS).getByRole("img", { name: "2 messages" })).toBeVisible();
    await w.row("Unreadable", RESULTS).click();
    await expect(w.panel("Input").locator(".cm-activeLine")).toContainText("</order>");
    await expect(w.panel("Input").getByRole("option")).toHaveText(["good-order.xml", "torn.xml"]);
    await w.page.getByRole("searchbox", { name: "Filter results" }).fill("po-20");
    await expect(w.row(/./, RESULTS)).toHaveCount(1);
    await w.button("Close Results").click();
    await expect(w.panel(RESULTS)).toBeHidden();
  });

  test("runs unsaved rules, and says when they have changed or are broken", async ({ open, folder }) => {
    const w = await open(ORDER, GOOD_ORDER);
    await validateFolder(w, inbox(folder));
    await expect(w.panel(RESULTS)).toContainText("2 invalid");
    await w.view("XML");
    await w.rulesText.fill(rules("false()"));
    await expect(w.panel(RESULTS)).toContainText("The rules have changed");
    await w.menu("Run", "Validate Folder Again");
    await expect(w.panel(RESULTS)).toContainText("3 invalid");
    await w.rulesText.fill(rules("1 +"));
    await w.menu("Run", "Validate Folder Again");
    await expect(w.panel(RESULTS)).toContainText("The rules cannot run");
  });

  test("shows progress, lets editing go on, and is cancelled in a runaway rule", async ({ open, folder }) => {
    const path = inbox(folder);
    writeFileSync(join(path, "z.xml"), "<endless/>");
    for (let n = 0; n < 600; n++) writeFileSync(join(path, `n${n}.xml`), "<a/>");
    const endless = "not(self::endless) or (every $a in 1 to 99999, $b in 1 to 99999 satisfies $a + $b + count(*))";
    writeFileSync(join(folder, "slow.sch"), rules(endless));
    const w = await open("slow.sch", GOOD_ORDER);
    await validateFolder(w, path);
    await expect(w.panel(RESULTS)).toContainText(/Validated \d+ of 605/);
    await w.messageText.fill("<a>");
    await expect(w.panel("Messages")).toContainText("The message cannot be read");
    await expect(w.panel(RESULTS).getByRole("progressbar")).toBeVisible();
    await w.button("Cancel", w.panel(RESULTS)).click();
    await expect(w.panel(RESULTS)).toContainText(/Cancelled after \d+ of 605/);
    expect(await w.row(/./, RESULTS).count()).toBeLessThan(100);
    await validateFolder(w, join(folder, "payment"));
    await expect(w.panel(RESULTS)).toContainText("2 valid");
  });

  test("exports each format, and the page stands by itself", async ({ open, folder, context }) => {
    const w = await open(ORDER, GOOD_ORDER);
    await validateFolder(w, inbox(folder));
    await expect(w.row("torn.xml", RESULTS)).toBeVisible();
    const exported = async (format: string, name: string) => {
      await w.native?.choose(join(folder, name));
      await w.button("Export", w.panel(RESULTS)).click();
      await w.menuItem(`${format}…`).click();
      if (!w.native) await w.button("Save", w.dialog).click();
      if (!w.native && format === "JUnit") await w.button("Overwrite").click();
      await expect(w.page.getByRole("log")).toContainText(`Exported ${name}`);
      return w.read(name);
    };
    writeFileSync(join(folder, "inbox-junit.xml"), "older");
    expect(await exported("JUnit", "inbox-junit.xml")).toContain('tests="4" failures="2" errors="1"');
    expect(await exported("SARIF", "inbox-report.sarif")).toContain('"uri":"inbox/march/c-bad.xml"');
    await exported("HTML", "inbox-report.html");

    const page = await context.newPage();
    const requests: string[] = [];
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(pathToFileURL(join(folder, "inbox-report.html")).href);
    await expect(page.getByRole("main")).toContainText("1 of 4 messages is valid");
    await expectAccessible(page);
    expect(requests).toHaveLength(1);
  });
});

const rules = (test: string) =>
  `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2"><pattern><rule context="/*"><assert test="${test}">No.</assert></rule></pattern></schema>`;
