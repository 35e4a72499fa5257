import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { add, print, schema, set } from "../engine/revise/rules.js";
import { expectAccessible } from "./accessible.js";
import { expect, test } from "./window.js";

const LOAN = '{\r\n  "years": 30,\r\n  "rate": 0.04\r\n}\r\n';
const REVISED = '{\r\n  "years": 30,\r\n  "rate": 0.05,\r\n  "notes": [\r\n    "Long"\r\n  ]\r\n}\r\n';

test("shows, saves and applies the revisions, and shows a conflict", { tag: "@browser" }, async ({ open, folder }) => {
  const rules = [
    set("rate", "0.05"),
    add("message", "<notes>Long</notes>"),
    print("years", "Raised."),
    set("rate[../years > 99]", "1"),
  ];
  writeFileSync(join(folder, "rates.sch"), schema(...rules));
  writeFileSync(join(folder, "loan.json"), LOAN);
  const w = await open("rates.sch", "loan.json");
  const list = (name: string) => w.page.getByRole("list", { name });
  await w.view("Revised", "Input");
  await expect(w.page.getByRole("textbox", { name: "Revised message" })).toContainText(/0\.04.*0\.05/s);
  await expect(list("Printed lines")).toContainText("Raised.");
  await w.button("r2", list("Revisions")).click();
  await expect(w.field("Test")).toHaveText("true()");
  await expectAccessible(w.page);

  await w.button("Save As…").click();
  await w.dialog.getByRole("textbox", { name: "File name" }).press("Enter");
  await expect(w.page.getByText("Saved loan-revised.json.")).toBeVisible();
  expect(w.read("loan-revised.json")).toBe(REVISED);

  await w.button("Apply").click();
  expect(await w.saved("loan.json")).toBe(REVISED);
  await w.press("Mod+z");
  expect(await w.saved("loan.json")).toBe(LOAN);

  await w.messageText.fill('{"years": 100, "rate": 0.04}');
  await w.view("Revised", "Input");
  await expect(list("Conflicts")).toContainText(/0\.05\s+r1.*1\s+r4/s);
  await expect(w.button("Apply")).toBeDisabled();
  await expectAccessible(w.page);
});
