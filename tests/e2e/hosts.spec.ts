// The API as the window gets it, through each host.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { call, listen } from "./harness/api.js";
import { expect, test } from "./harness/index.js";

const rules = (test: string) =>
  `<schema xmlns="http://purl.oclc.org/dsdl/schematron">\n<pattern><rule context="a">\n` +
  `<assert id="é" test="${test}">No</assert></rule></pattern></schema>\n`;
const utf16 = (text: string) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");

test("opens, edits, validates and saves a file in its own form", async ({ launch, folder }) => {
  const [file, message] = [join(folder, "my règles.sch"), join(folder, "a.xml")];
  writeFileSync(file, utf16(rules("b")));
  writeFileSync(message, "<a/>");
  const { page } = await launch();
  // The window's own first validation may cancel this one.
  const validate = () => call(page, "validate", { rules: file, message });
  expect(await call(page, "open", file)).toMatchObject({ text: rules("b"), encoding: "UTF-16LE with BOM" });
  await expect.poll(validate).toMatchObject({ findings: [{ id: "é" }] });
  await call(page, "setText", file, rules("not(b)"), 1e9);
  await expect.poll(validate).toMatchObject({ valid: true });
  expect(await call(page, "save", { file, text: rules("not(b)") })).toMatchObject({ status: "saved" });
  expect(readFileSync(file)).toEqual(utf16(rules("not(b)")));
});

test("starts with the named files, and with a copy of a sample when there are none", async ({
  launch,
  folder,
  home,
}) => {
  const first = await call((await launch()).page, "start");
  expect(first.rules).toContain(join(home, "samples"));
  expect(first.messages).toHaveLength(1);
  const [file, message] = [join(folder, "a.sch"), join(folder, "a.xml")];
  writeFileSync(file, rules("b"));
  writeFileSync(message, "<a/>");
  const { page, native } = await launch({ path: file, messages: [message] });
  expect(await call(page, "start")).toMatchObject({
    rules: file,
    messages: [message],
    folder,
    native: Boolean(native),
  });
});

test("takes calls in the order in which they are made", async ({ launch }) => {
  const { page } = await launch();
  const outline = await page.evaluate(async () => {
    for (let n = 1; n <= 60; n++) {
      // A large text takes longer on the way than the small one behind it.
      void globalThis["rulewright"].setText("untitled:order", `<n${n}/>`.padEnd(n % 2 ? 200_000 : 0), 1e9 + n);
      if (n % 7 === 0) await new Promise((resume) => setTimeout(resume));
    }
    return globalThis["rulewright"].outline("untitled:order");
  });
  expect(outline.nodes[0].name).toBe("n60");
});

test("reports another program's change, and does not overwrite it", async ({ launch, folder }) => {
  const file = join(folder, "a.xml");
  writeFileSync(file, "<a/>");
  const { page } = await launch();
  const events = await listen(page);
  await call(page, "open", file);
  writeFileSync(file, "<theirs/>");
  await expect.poll(events).toContainEqual({ kind: "file-changed", file, deleted: false });
  expect(await call(page, "save", { file, text: "<mine/>" })).toEqual({ status: "conflict" });
  expect(readFileSync(file, "utf8")).toBe("<theirs/>");
});

test("refuses wrong arguments with the reason", async ({ launch }) => {
  const { page } = await launch();
  await expect(call(page, "open", "relative.sch")).rejects.toThrow("Expected an absolute path");
});

test("runs no script that text has smuggled into the page", async ({ launch, pageErrors }) => {
  const { page } = await launch();
  await page.evaluate(() => document.body.insertAdjacentHTML("beforeend", `<img src="data:," onerror="smuggled = 1">`));
  await expect.poll(() => pageErrors.splice(0).join()).toContain("script-src");
  expect(await page.evaluate(() => "smuggled" in globalThis)).toBe(false);
});

test("starts clean after a reload", { tag: "@browser" }, async ({ launch, folder }) => {
  const file = join(folder, "a.xml");
  writeFileSync(file, "<saved/>");
  const { page } = await launch();
  await call(page, "setText", file, "<abandoned/>", 1e9);
  await page.reload();
  expect(await call(page, "outline", file)).toMatchObject({ nodes: [{ name: "saved" }] });
});

test("carries on after a call is lost on the way", { tag: "@browser" }, async ({ launch, folder }) => {
  const { page } = await launch();
  await call(page, "start");
  await page.route("**/pages/*", (route) => route.abort("connectionreset"), { times: 2 });
  expect(await call(page, "list", folder)).toMatchObject({ folder });
});

test("tells the page when the host has stopped", { tag: "@browser" }, async ({ launch }) => {
  const { page, server } = await launch();
  const events = await listen(page);
  server!.kill();
  await expect.poll(events).toContainEqual({ kind: "disconnected" });
  await expect(call(page, "samples")).rejects.toThrow("no longer running");
});
