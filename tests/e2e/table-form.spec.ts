import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { tableSchema } from "../../main/authoring/tables/lower/schema.js";
import type { Table } from "../../main/authoring/tables/table.js";
import { expectAccessible } from "./accessible.js";
import { expect, test } from "./window.js";

const table: Table = {
  hitPolicy: "agree",
  conditions: [
    { qualifier: "gross", attribute: "weight", subject: "parcel", test: { comparison: "<", value: "2" } },
    { attribute: "zone", subject: "parcel", domain: '"home", "abroad"' },
  ],
  outputs: [{ attribute: "price", subject: "postage" }],
  scenarios: [
    { conditions: ["01", '"home"'], outputs: ["4"] },
    { conditions: ["01", '"abroad"'], outputs: ["9"] },
    { conditions: ["00", "-"], outputs: ["20"] },
    { conditions: ["10", "-"], outputs: ["15"] },
  ],
};

const PARCEL = '{ "ref": 1.50, "parcel": { "weight": 1, "zone": "home" } }';

test("the form edits the message, and a table makes its tests once", { tag: "@browser" }, async ({ open, folder }) => {
  writeFileSync(join(folder, "post.sch"), tableSchema([{ id: "post", title: "Postage", table }], "Post"));
  writeFileSync(join(folder, "parcel.json"), PARCEL);
  const w = await open("post.sch", "parcel.json");
  const question = "The gross weight of the parcel is?";
  const weight = w.page.getByRole("textbox", { name: question, exact: true });
  const decision = w.panel("Input").getByRole("status", { name: "Decision", exact: true });
  await w.view("Form", "Input");
  await expect(decision).toContainText("Scenario A matches");
  await weight.press("End");
  await weight.pressSequentially("2.5");
  await expect(decision).toContainText(/Scenario C matches.*20/s);
  expect(await w.saved("parcel.json")).toBe(PARCEL.replace('"weight": 1', '"weight": 12.5'));

  await w.button(`Add a value: ${question}`).click();
  await w.page.getByRole("textbox", { name: `${question} (2)` }).fill("1");
  await expect(decision).toContainText("Scenario D matches");
  await expectAccessible(w.page);
  await w.button(`Clear value 1: ${question}`).click();
  await w.button("Clear: The zone of the parcel is?").click();
  await expect(decision).toContainText("Undetermined");
  await w.press("Mod+z");
  await expect(w.page.getByRole("combobox", { name: "The zone of the parcel is?" })).toHaveValue("home");

  await w.menu("Run", "Make Tests from Table");
  await expect(w.page.getByText(/Added tests of \d+ messages/)).toBeVisible();
  const tests = w.read("post.tests.json");
  await w.menu("Run", "Make Tests from Table");
  await expect(w.page.getByText("has all of this table’s tests already")).toBeVisible();
  expect(w.read("post.tests.json")).toBe(tests);
  await expect(w.status).toContainText(/[1-9]\d* passed, 0 failed/);

  await w.view("Table");
  const column = (name: string) => w.page.getByRole("columnheader", { name: new RegExp(`^${name}\\b`) });
  const messages = w.panel("Input").getByRole("combobox", { name: "Message" }).locator("option");
  for (const name of ["B", "C"]) {
    await column(name).click();
    await expect(decision).toContainText(`Scenario ${name} matches`);
  }
  await expect(messages).toHaveText(["parcel.json", "Example"]);
  await weight.fill("77");
  await expect(w.status).toContainText("2 unsaved");
  await column("A").click();
  await expect(messages).toHaveText(["parcel.json", "Example", "Example 2"]);
  await w.menu("Run", "Keep as Test");
  await expect(w.page.getByText("Kept Example 2 as a test")).toBeVisible();
});
