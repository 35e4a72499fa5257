// Photographs every view of the built editor in both themes.
//   node scripts/screenshots.js FOLDER [RULES MESSAGE] [--size 1280x720] [--scale 1] [--expression XPATH]
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { withEditor } from "./served-editor.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    size: { type: "string", default: "1280x720" },
    scale: { type: "string", default: "1" },
    expression: { type: "string", default: "count(*)" },
  },
});
const [folder, rules, message] = positionals;
if (!folder) throw new Error("Name a folder for the pictures, and if you like a rule file and a message.");
const [width, height] = values.size.split("x").map(Number);

async function photograph(page, theme) {
  const panel = (name) => page.getByRole("region", { name, exact: true });
  const tab = (region, name) => panel(region).getByRole("tab", { name }).click();
  const tool = (name) => panel("Calculator").getByRole("button", { name, exact: true }).click();
  const shoot = async (name) => {
    await page.mouse.move(width / 2, 10);
    await page.waitForTimeout(500);
    await page.screenshot({ path: join(folder, `${name}-${theme}.png`) });
  };
  await page.emulateMedia({ colorScheme: theme });
  await tab("Rules", "Pattern");
  await tab("Input", "XML");
  await tool("Keypad");
  const findings = page.getByRole("listbox", { name: "Findings" }).getByRole("option");
  await findings.first().waitFor();
  await findings.nth(Math.min(1, (await findings.count()) - 1)).click();
  await page.getByRole("textbox", { name: "Expression" }).fill(values.expression);
  await page.getByRole("status", { name: "Result" }).locator(".outcome, .error").first().waitFor();
  await shoot("pattern");
  await tab("Rules", "XML");
  await shoot("xml");
  await tab("Rules", "Tree");
  await tab("Input", "Tree");
  await tool("Functions");
  await shoot("tree");
  await tab("Rules", "Phase");
  await shoot("phase");
  await page.keyboard.press("F10");
  await shoot("menu");
  await page.getByRole("menuitem", { name: "Open Rules…" }).click();
  await shoot("dialog");
  await page.keyboard.press("Escape");
}

mkdirSync(folder, { recursive: true });
await withEditor(
  { rules, message, viewport: { width, height }, deviceScaleFactor: Number(values.scale) },
  async (page) => {
    for (const theme of ["light", "dark"]) await photograph(page, theme);
  },
);
