import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible } from "./accessible.js";
import { runOnFolder } from "./folders.js";
import { expect, test } from "./window.js";

const NS = 'xmlns="http://purl.oclc.org/dsdl/schematron"';
const IMPACT = "Impact";

const part = (range: string, text: string) =>
  `<pattern ${NS}><rule context="quantity"><assert id="Q-01" test=". = ${range}">The quantity is out of range.</assert><report role="warning" test="@rush">${text}</report></rule></pattern>`;

test("compares the saved rules with the edited ones, includes too", async ({ open, folder }) => {
  mkdirSync(join(folder, "inbox"));
  for (const [name, text] of Object.entries({
    "main.sch": `<schema ${NS} queryBinding="xslt2"><include href="part.sch"/></schema>`,
    "part.sch": part("(1 to 5)", "Rush."),
    "inbox/large.xml": "<order>\n<quantity>9</quantity>\n</order>",
    "inbox/main.tests.json": "[]",
    "inbox/rushed.xml": '<order>\n<quantity rush="yes">3</quantity>\n</order>',
    "inbox/small.xml": "<order>\n\n<quantity>1</quantity>\n</order>",
    "inbox/torn.xml": "<order>",
    "inbox/usual.xml": "<order><quantity>3</quantity></order>",
  }))
    writeFileSync(join(folder, name), text);
  const w = await open("main.sch", "inbox/usual.xml");
  const results = w.panel(IMPACT);
  await runOnFolder(w, "Show Impact of Edits…", join(folder, "inbox"));
  await expect(results).toContainText("4 unchanged");

  await w.row("The quantity is out of range").click();
  await w.view("XML");
  await expect(w.rulesText).toContainText("Q-01");
  await w.rulesText.fill(part("(2 to 9)", "A rush order costs more."));
  await expect(results).toContainText("The rules have changed");
  await w.menu("Run", "Show Impact Again");
  await expect(w.row(/./, IMPACT)).toHaveText([
    /small.xml\s+Was valid, now invalid/,
    /large.xml\s+Was invalid, now valid/,
    /rushed.xml\s+Still valid/,
    /torn.xml\s+Unreadable/,
  ]);

  await w.row("rushed.xml", IMPACT).click();
  await expect(w.row("Changed", IMPACT)).toContainText("A rush order costs more. · Was: Rush.");
  await w.row("large.xml", IMPACT).click();
  await expect(w.row("Disappeared", IMPACT)).toContainText("Q-01");
  await expect(w.panel("Input").locator(".cm-activeLine")).toContainText("<quantity>9");
  await w.row("small.xml", IMPACT).click();
  await expect(w.panel("Input").locator(".cm-activeLine")).toContainText("<quantity>1");
  await expect(w.finding("Q-01")).toHaveAttribute("aria-selected", "true");
  await expectAccessible(w.page);

  await w.button("By assertion").click();
  await w.page.getByRole("searchbox", { name: "Filter results" }).fill("q-01");
  await expect(w.row(/./, IMPACT)).toHaveText([/Disappeared/, /Appeared/]);
  await w.page.getByRole("searchbox", { name: "Filter results" }).clear();

  await w.saved("part.sch");
  await expect(results).toContainText("The rules have been saved since");
  await w.rulesText.fill(part("(", ""));
  await w.menu("Run", "Show Impact Again");
  await expect(results).toContainText("The edited rules cannot run");
  await w.menu("Run", "Validate Folder Again");
  await expect(w.panel("Folder results")).toBeVisible();
  await expect(results).toBeHidden();
});
