import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { basic } from "../service/http/served.js";
import { serveSamples } from "../service/shapes/served-samples.js";
import { expectAccessible } from "./accessible.js";

test("the service's test page sends a message and shows the decision as text @browser", async ({ page }) => {
  const served = await serveSamples("resMonitors");
  try {
    await page.setExtraHTTPHeaders({ authorization: basic("ann") });
    await page.goto(`${served.url}/DecisionService/run`);
    const message = page.getByLabel("Message", { exact: true });
    const send = page.getByRole("button", { name: "Send" });
    await expect(message).toHaveValue(/urn:example:customer/);
    await message.fill(readFileSync("samples/customer/john-smith.xml", "utf8").replace("A-1", "&lt;img src=x>"));
    await send.click();
    await expect(page.getByRole("listitem").filter({ hasText: "<img src=x>" })).toBeVisible();
    await expect(page.getByLabel("Revised message")).toHaveValue(/^<customer[^]*<\/customer>$/);

    await page.getByLabel("Ruleset").selectOption({ label: "lending / lending" });
    await page.getByLabel("Format").selectOption("json");
    await page.getByRole("button", { name: "Load sample" }).click();
    await expect(message).toHaveValue(/"borrower"/);
    await message.fill("{");
    await send.click();
    await expect(page.getByRole("status")).toContainText("Line 1, column 2");
    await message.fill(readFileSync("samples/lending/doubtful-application.json", "utf8"));
    await send.click();
    await expect(page.getByRole("heading", { name: "Printed lines" })).toBeVisible();
    expect(JSON.parse(await page.getByLabel("Revised message").inputValue())).toHaveProperty("loan");
    await expectAccessible(page);
  } finally {
    await served.stop();
  }
});
