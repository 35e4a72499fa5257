/** These run the built command, so they need `npm run build`, which `npm test` does first. */
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, it } from "vitest";
import { schema } from "../engine/schematron/rules.js";

const folder = mkdtempSync(join(tmpdir(), "rulewright xsd é-"));
afterAll(() => rmSync(folder, { recursive: true }));

const xsd = (type) =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">\n<xs:element name="n" type="${type}"/></xs:schema>`;
const rules = (test) => schema(`<pattern><rule context="/*"><assert test="${test}"/></rule></pattern>`);
const MANY = 150;
const files = {
  "rules.sch": rules("true()"),
  "slow.sch": rules("sum(1 to 200000 + string-length(.))"),
  "n.xsd": xsd("xs:integer"),
  "broken.xsd": xsd("xs:whole"),
  "good.xml": "<n>1</n>",
  "bad.xml": "\n <n>one</n>",
  "entity.xml": '<!DOCTYPE n [<!ENTITY e SYSTEM "outside.txt">]><n>&e;</n>',
  "outside.txt": "kept-outside",
  "n.json": '{"n": 1}',
  ...Object.fromEntries(Array.from({ length: MANY }, (_, n) => [`many/${n}.xml`, `<n>x${n}</n>`])),
};
mkdirSync(join(folder, "many"));
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);

const validate = (args) =>
  spawnSync(process.execPath, [resolve("dist/cli.js"), "validate", ...args.split(" ")], {
    cwd: folder,
    encoding: "utf8",
  });

it.each([
  ["text", /bad.xml:2:2: error: Element n: 'one' is not.*\^\^\^.*schema: n.xsd:1:1.*bad.xml: invalid, 1 error/s],
  ["jsonl", /"valid":false.*"kind":"xsd".*"severity":"error".*"location":"\/Q\{\}n\[1\]","line":2,"column":2/],
  ["svrl", /<svrl:failed-assert id="XSD" location="\/Q\{\}n\[1\]".*Element n: 'one'/s],
  ["html", /The message is invalid.*line 2, column 2.*Element n: 'one'/s],
  ["junit", /<failure message="Element n: 'one'.*bad.xml:2:2/s],
  ["sarif", /"ruleId":"XSD".*Element n: 'one'.*"startLine":2,"startColumn":2/],
])("reports a violation as %s", (format, expected) => {
  const { status, stdout, stderr } = validate(`rules.sch bad.xml --xsd n.xsd --format ${format}`);
  expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  expect(stdout).toMatch(expected);
});

it("passes a valid message, and says that it has not checked one in JSON", () => {
  const { status, stderr } = validate("rules.sch good.xml n.json --xsd n.xsd");
  expect(status).toBe(0);
  expect(stderr).toMatch(/^n.json:1:1: warning: This message is JSON[^\n]*\n$/);
});

it.each([
  ["broken.xsd", /^broken.xsd:2:\d+: error: .*whole/],
  ["absent.xsd", /^absent.xsd:1:1: error: .*no such file/],
])("stops at %s", (file, expected) => {
  const { status, stdout, stderr } = validate(`rules.sch good.xml --xsd ${file}`);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(expected);
});

it("does not read a message's external entity", () => {
  const { status, stdout, stderr } = validate("rules.sch entity.xml --xsd n.xsd");
  expect(status).toBe(2);
  expect(stdout + stderr).not.toContain("kept-outside");
});

it("validates on every thread", { timeout: 60_000 }, () => {
  const { stdout } = validate("slow.sch many --xsd n.xsd --jobs 2 --format jsonl");
  const kinds = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).findings.map(({ kind }) => kind));
  expect(kinds).toEqual(Array(MANY).fill(["xsd"]));
});
