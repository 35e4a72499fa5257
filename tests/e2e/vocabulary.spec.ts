import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { rulesOf, SHOP } from "../authoring/vocabulary/support.js";
import { expectAccessible } from "./accessible.js";
import { expect, test } from "./window.js";

const SENTENCE = 'the first name of the customer must be "Jane";';

test("attaches a model, rewords a sentence by keyboard in one undo step, and reports a changed model", async ({
  open,
  folder,
}) => {
  writeFileSync(join(folder, "shop.xsd"), SHOP);
  writeFileSync(
    join(folder, "shop.sch"),
    rulesOf(`<pattern id="jane"><rw:sentence version="1">${SENTENCE}</rw:sentence></pattern>`),
  );
  const w = await open("shop.sch");
  const rules = w.panel("Rules");
  await w.view("Vocabulary");
  await expect(w.button("Attach Model…", rules)).toBeVisible();
  await expectAccessible(w.page);
  await w.withFile("Attach Model…", "shop.xsd");
  await expect(rules.getByRole("group", { name: "Signature" })).toHaveText("customer: CustomerType");

  await rules.getByRole("searchbox").fill("first");
  await rules.getByRole("tree", { name: "Vocabulary" }).focus();
  await w.press("End");
  await w.press("Enter");
  const label = rules.getByRole("textbox", { name: "Label", exact: true });
  await expect(label).toBeFocused();
  await label.fill("last name");
  await w.press("Enter");
  await expect(rules.getByRole("alert")).toContainText("ambiguous");
  await expectAccessible(w.page);
  await label.fill("forename");
  await w.press("Enter");
  await expect(rules).toContainText("the forename of the customer");
  expect(await w.saved("shop.sch")).toContain(SENTENCE.replace("first name", "forename"));

  writeFileSync(join(folder, "shop.xsd"), SHOP.replace("firstName", "givenName"));
  await expect(w.page.getByText(/shop\.xsd has changed.*1 rule.*“jane”.*1 label: “forename”/)).toBeVisible();
  writeFileSync(join(folder, "shop.xsd"), SHOP);
  await expect(w.row("forename")).toBeVisible();

  await w.press("Escape");
  await w.press("Mod+z");
  await expect(label).toHaveValue("first name");
  expect(await w.saved("shop.sch")).toContain(SENTENCE);
});
