import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve, win32 } from "node:path";
import { afterAll, expect, it } from "vitest";
import { expand, globIn } from "../../main/cli/globs.js";
import { pathFrom } from "../../main/library/message-files.js";
import { schema } from "../engine/schematron/rules.js";

const folder = mkdtempSync(join(tmpdir(), "rulewright-globs-"));
afterAll(() => rmSync(folder, { recursive: true }));

const files = {
  "mes règles/A.SCH": schema('<include href="parties\\une règle.sch"/>'),
  "mes règles/parties/une règle.sch":
    '<pattern xmlns="http://purl.oclc.org/dsdl/schematron"><rule context="a"><assert id="b" test="b">No b.</assert></rule></pattern>',
  "mes règles/A.context.xml": "<a/>",
  "in [1]/10.xml": "<a/>",
  "in [1]/9 (é).XML": "<a><b/></a>",
  "in [1]/deep/1.xml": "<a/>",
};
for (const [name, text] of Object.entries(files)) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
}

it.each([
  ["C:\\Program Files (x86)\\é\\*.xml", "C:\\Program Files (x86)\\é\\", "*.xml"],
  ["\\\\host\\share\\in\\**\\*.xml", "\\\\host\\share\\in\\", "**/*.xml"],
  ["\\\\?\\C:\\in\\*.xml", "\\\\?\\C:\\in\\", "*.xml"],
  ["..\\in/20??\\a.xml", "..\\in/", "20??/a.xml"],
  ["D:*.xml", "D:", "*.xml"],
])("on Windows, looks for %s in %s", (name, start, pattern) => {
  expect(globIn(name, () => false, win32)).toEqual({ folder: start, pattern });
});

it.each([
  ["c:\\In", "C:\\in\\é 1\\A.XML", "é 1/A.XML"],
  ["C:\\in", "D:\\in\\a.xml", "D:\\in\\a.xml"],
  ["\\\\host\\share", "\\\\host\\share\\a\\b.xml", "a/b.xml"],
])("on Windows, from %s names %s as %s", (base, file, name) => expect(pathFrom(base, file, win32)).toBe(name));

it.each([
  ["*.xml", ["9 (é).XML", "10.xml"]],
  ["* (é).xml", ["9 (é).XML"]],
  ["**", ["9 (é).XML", "10.xml", "deep/1.xml"]],
  ["d*", ["deep/"]],
  ["10.xml", ["10.xml"]],
  ["*.json", ["*.json"]],
])("expands %s", async (pattern, names) => {
  expect(await expand(join(folder, "in [1]", pattern))).toEqual(names.map((name) => join(folder, "in [1]", name)));
});

it.each([
  [["validate", "mes*/*.sch", "in [1]/*.xml"], 1, /10\.xml:1/],
  [["check", "mes*/*.sch", "--message", "in*/9*"], 0, /A\.SCH: /],
  [["test", "mes*/*.sch", "--update"], 0, /A\.expected\.json/],
  [["diff", "mes*/*.sch", "mes*/*.sch", "in*/*.xml"], 0, /2 messages/],
  [["xpath", "count(//*)", "in*/9*"], 0, /^2\n$/],
  [["xpath", "*", "in*/*.xml"], 2, /in\*\/\*\.xml matches 2 files/],
  [["validate", "mes*/*.sch", "*.json"], 2, /\*\.json.*no such file/],
])("expands what the shell left in %j", (args, expected, output) => {
  const options = { cwd: folder, encoding: "utf8" } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [resolve("dist/cli.js"), ...args], options);
  expect({ status, output: stdout + stderr }).toEqual({ status: expected, output: expect.stringMatching(output) });
});
