import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible } from "./accessible.js";
import { expect, test, type Window } from "./window.js";

const FILES = {
  "shop.xsd": `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="customer" type="Customer"/>
  <xs:complexType name="Customer">
    <xs:sequence>
      <xs:element name="name" type="xs:string"/>
      <xs:element name="age" type="xs:integer"/>
      <xs:element name="discount" type="xs:decimal"/>
    </xs:sequence>
  </xs:complexType>
</xs:schema>`,
  "shop.sch": `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">\n  <title>Shop</title>\n</schema>\n`,
  "smith.xml": "<customer>\n  <name>Ann Smith</name>\n  <age>17</age>\n  <discount>0</discount>\n</customer>\n",
};
const DISCOUNT = 'if the name of the customer contains "Smith" then set the discount of the customer to 10;';
const ADULT = "the age of the customer must be at least 18;";

const card = (w: Window, id: string) => w.panel("Rules").getByRole("group", { name: id, exact: true });
const words = (w: Window, id: string) => w.page.getByRole("textbox", { name: `Sentence ${id}` });
const offers = (w: Window) => w.page.getByRole("listbox", { name: "Completions" }).getByRole("option");

test.beforeEach(({ folder }) => {
  mkdirSync(join(folder, "shop"));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, "shop", name), text);
});

async function attachModel(w: Window, folder: string) {
  await w.view("Sentence");
  await w.native?.choose(join(folder, "shop/shop.xsd"));
  await w.button("Attach Model…").click();
  if (w.native) return;
  await w.dialog.getByRole("textbox", { name: "File name" }).fill("shop.xsd");
  await w.press("Enter");
}

test("goes from an XSD to a sentence to a revised message", async ({ open, folder }) => {
  const w = await open("shop/shop.sch", "shop/smith.xml");
  await attachModel(w, folder);
  await w.button("Add Sentence").click();
  await offers(w).getByText("if", { exact: true }).click();
  await w.page.keyboard.type("the na");
  await expect(offers(w).first()).toContainText("name of");
  await expect(offers(w).filter({ hasText: "age" })).toHaveCount(0);
  await expect(card(w, "rule-1")).toContainText("Not running");
  expect(await w.saved("shop/shop.sch")).toContain(">if the na</rw:sentence>");

  await w.page.keyboard.type(DISCOUNT.slice("if the na".length).replace("discount", "discont"));
  await expect(words(w, "rule-1").locator(".cm-lintRange-error")).toContainText(["discont"]);
  await expect(offers(w)).toHaveCount(0);
  await expectAccessible(w.page);
  await card(w, "rule-1")
    .getByRole("button", { name: /^Use .*discount/ })
    .first()
    .click();
  await expect(words(w, "rule-1")).toHaveText(DISCOUNT);
  await expect(card(w, "rule-1")).toContainText("Revises");
  await expect(w.page.getByRole("group", { name: "Signature" })).toContainText("the customer");
  await w.button("XPath").click();
  await expect(w.page.getByRole("group", { name: "Generated XPath" })).toContainText("contains(");

  await w.view("Revised", "Input");
  await expect(w.page.getByRole("textbox", { name: "Revised message" })).toContainText("<discount>10</discount>");
  await expectAccessible(w.page);

  await w.press("Mod+z");
  await expect(words(w, "rule-1")).toContainText("discont");
  await w.press("Mod+Shift+z");
  await expect(words(w, "rule-1")).toHaveText(DISCOUNT);

  await w.saved("shop/shop.sch");
  await w.view("Pattern");
  await expect(w.row("rule-1").first()).toContainText(DISCOUNT);
  await w.menu("File", "Close Document");
  await w.withFile("Open Rules…", "shop/shop.sch");
  await expect(words(w, "rule-1")).toHaveText(DISCOUNT);
});

test("rearranges sentences, shares the selection, and never overwrites edited XPath", async ({ open, folder }) => {
  const w = await open("shop/shop.sch", "shop/smith.xml");
  const ids = w.page.locator("rw-sentence .id");
  await attachModel(w, folder);
  await w.button("Write the First Sentence").click();
  await words(w, "rule-1").fill(ADULT);
  await w.press("Mod+d");
  await expect(words(w, "rule-2")).toBeFocused();
  await expect(words(w, "rule-2")).toHaveText(ADULT);
  await words(w, "rule-2").fill(DISCOUNT);
  await w.press("Alt+ArrowUp");
  await expect(ids).toHaveText(["rule-2", "rule-1"]);
  await expect(words(w, "rule-2")).toBeFocused();
  await expect(words(w, "rule-2")).toHaveText(DISCOUNT);

  await w.finding("at least 18").click();
  await expect(card(w, "rule-1")).toHaveAttribute("aria-current", "true");
  await expect(w.button("Why did this fire?")).toBeVisible();
  await expect(w.button("Edit the sentence")).toBeVisible();
  await w.field("Test").fill("age > 1");
  await expect(card(w, "rule-1")).toContainText("out of step");
  await expect(words(w, "rule-1")).toHaveAttribute("aria-readonly", "true");
  await expectAccessible(w.page);
  await w.button("Regenerate").click();
  await expect(card(w, "rule-1")).toContainText("Fails");
  await w.press("Mod+z");
  await w.button("Keep XPath, Drop Sentence").click();
  await expect(w.row("age > 1")).toBeVisible();

  await w.view("Sentence");
  await words(w, "rule-2").click();
  await w.button("Delete", w.panel("Rules")).click();
  await expect(w.panel("Rules")).toContainText("No sentences yet");
});
