/** These run the built command, so they need `npm run build`, which `npm test` does first. */
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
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
  "slow.xsd": `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
    <xs:element name="r"><xs:complexType><xs:sequence><xs:element name="n" maxOccurs="unbounded"><xs:simpleType>
      <xs:restriction base="xs:string"><xs:pattern value="(a|aa|a?)*b"/></xs:restriction>
    </xs:simpleType></xs:element></xs:sequence></xs:complexType></xs:element></xs:schema>`,
  "endless.xml": `<r>${`<n>${"a".repeat(26)}</n>`.repeat(5000)}</r>`,
  "good.xml": "<n>1</n>",
  "bad.xml": "\n <n>one</n>",
  "entity.xml": '<!DOCTYPE n [<!ENTITY e SYSTEM "outside.txt">]><n>&e;</n>',
  "outside.txt": "kept-outside",
  "named.sch": schema('<pattern><rule context="/*"><assert id="A" test="true()"/></rule></pattern>'),
  "named.tests.json": JSON.stringify(
    ["<n>1</n>", "<n>one</n>", { n: 1 }, { n: 2 }].map((data, n) => ({
      description: `case ${n}`,
      rule: "A",
      data,
      result: "pass",
    })),
  ),
  "recorded/r.sch": rules("true()"),
  "recorded/r.context.xml": "\n<n>one</n>",
  "n.json": '{"n": 1}',
  ...Object.fromEntries(Array.from({ length: MANY }, (_, n) => [`many/${n}.xml`, `<n>x${n}</n>`])),
};
for (const name of ["many", "recorded"]) mkdirSync(join(folder, name));
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);

const run = (args) =>
  spawnSync(process.execPath, [resolve("dist/cli.js"), ...args.split(" ")], {
    cwd: folder,
    encoding: "utf8",
  });
const validate = (args) => run(`validate ${args}`);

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

it("fails a test whose message is not valid, and warns once of those in JSON", () => {
  const { status, stdout, stderr } = run("test named.sch --xsd n.xsd");
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /failed: case 1\n.*valid against the XSD\n +actual: +\/n\[1\]: Element n: 'one'.*\n\n3 passed, 1 failed\n$/,
  );
  expect(stderr).toMatch(/^named.tests.json:1:1: warning: [^\n]*JSON[^\n]*\n$/);
});

it("records no violation, so that a recording cannot excuse one", () => {
  const { status, stdout } = run("test recorded --update --xsd n.xsd");
  expect(JSON.parse(readFileSync(join(folder, "recorded/r.expected.json"), "utf8")).findings).toEqual([]);
  expect(status).toBe(1);
  expect(stdout).toContain("line 2: Element n: 'one'");
});

it("runs no test with a broken XSD", () => {
  const { status, stdout, stderr } = run("test named.sch --xsd broken.xsd");
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(/^broken.xsd:2:/);
});

it("stops a check at the time limit, and passes no later message unchecked", () => {
  const { status, stdout, stderr } = validate("rules.sch endless.xml good.xml --xsd slow.xsd --timeout 2 --jobs 1");
  expect(status).toBe(2);
  expect(stderr).toMatch(/endless.xml:1:1: error: Validation against the XSD was stopped at the time limit/);
  expect(stderr).toMatch(/good.xml:1:1: error: This was not checked against the XSD/);
  expect(stdout).not.toContain(": valid");
});
