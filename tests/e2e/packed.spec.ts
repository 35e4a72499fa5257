// What packing can lose. scripts/check-packed.js runs this on the installed package and on the desktop app's archive.
import { join } from "node:path";
import { call } from "./harness/api.js";
import { expect, test } from "./harness/index.js";

test("the window, the samples, the workers and the XSD's WebAssembly load", async ({ launch, folder }) => {
  const { page } = await launch();
  await expect(page.getByText("order-with-mistakes.xml").first()).toBeVisible();
  const samples = await call(page, "samples");
  expect(samples.length).toBeGreaterThan(1);
  for (const { rules, messages } of samples) {
    expect(await call(page, "validate", { rules, message: messages[0] })).toMatchObject({
      findings: expect.arrayContaining([expect.anything()]),
    });
  }
  const xsd = join(folder, "purchase-order/purchase-order.xsd");
  const against = (message: string) => call(page, "validateXsd", xsd, join(folder, message));
  expect(await against("purchase-order/good-order.xml")).toEqual({ findings: [], problems: [] });
  expect((await against("payment/good-payments.xml"))!.findings).not.toEqual([]);
});
