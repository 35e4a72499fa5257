// Makes every image in docs/images, from the built editor.
//   node scripts/docs-images.js
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "./run.js";
import { withEditor } from "./served-editor.js";

const folder = mkdtempSync(join(tmpdir(), "rulewright-images-"));
cpSync(join(root, "samples/purchase-order"), join(folder, "orders"), { recursive: true });
const rules = join(folder, "orders/purchase-order.sch");
const message = join(folder, "orders/order-with-mistakes.xml");

async function photograph(page) {
  const panel = (name) => page.getByRole("region", { name, exact: true });
  const status = page.locator(".status-bar");
  const shoot = async (subject, name) => {
    await page.mouse.move(700, 10);
    await page.waitForTimeout(500);
    await subject.screenshot({ path: join(root, "docs/images", name) });
  };
  // The explanation needs more room than Messages has at first.
  const { x, y } = await panel("Messages").boundingBox();
  await page.mouse.move(x + 100, y - 3);
  await page.mouse.down();
  await page.mouse.move(x + 100, y - 103);
  await page.mouse.up();
  await page.getByRole("listbox", { name: "Findings" }).getByRole("option").filter({ hasText: "PO-12" }).click();
  await page.getByRole("textbox", { name: "Expression" }).fill("po:amount");
  await page.getByRole("status", { name: "Result" }).getByText("69.30").waitFor();
  await status.getByText("0 failed").waitFor();
  await shoot(page, "editor.png");

  await panel("Attributes").getByRole("textbox", { name: "Test" }).fill("xs:decimal(po:amount) >= $expected");
  await status.getByText(/[1-9]\d* failed/).click();
  await shoot(panel("Tests"), "tests-panel.png");
}

try {
  await withEditor({ rules, message, viewport: { width: 1440, height: 900 }, colorScheme: "light" }, photograph);
} finally {
  rmSync(folder, { recursive: true });
}
