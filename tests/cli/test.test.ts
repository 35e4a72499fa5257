/** These run the built command, so they need `npm run build`, which `npm test` does first. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { parseXml } from "../../main/engine/tree/parse-xml.js";
import { schema } from "../engine/schematron/rules.js";
import { RULES, testSet } from "../testing/suite.js";
import { temporary } from "../workspace/temporary.js";

vi.setConfig({ testTimeout: 60_000 });

const COMMAND = [resolve("dist/cli.js"), "test"];
const GOOD = testSet(["<success>small</success>", "<n>1</n>"], ["<error>small</error>", "<n>6</n>"]);
const MIXED = testSet(
  ["<description>Five is &lt;big></description><error>small</error>", "<n>5</n>"],
  ["<success>gone</success>", "<n>5</n>"],
  ["", "<n>0</n>"],
);
const own = (data: unknown) => JSON.stringify([{ description: "One", rule: "small", data, result: "pass" }]);

function project(files: Record<string, string>) {
  const path = temporary({ "r.sch": RULES, ...files });
  const test = (line: string) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [...COMMAND, ...line.split(" ")], {
      cwd: path(),
      encoding: "utf8",
    });
    const last = stdout.trimEnd().split("\n").at(-1);
    return { status, stdout: stdout.replace(/\\(?!")/g, "/"), stderr, last };
  };
  return { path, test };
}

it("finds the tests in a folder, once each, and passes over other files", () => {
  const { test } = project({
    "t/deep/a.xml": GOOD,
    "t/b.tests.json": own({ n: 1 }),
    "t/message.xml": "<n>",
    "t/node_modules/c.xml": MIXED,
  });
  expect(test("t t/deep/a.xml --rules r.sch")).toMatchObject({
    status: 0,
    stdout: "t/b.tests.json: passed 1\nt/deep/a.xml: passed 2\n\n3 passed, 0 failed\n",
    stderr: "",
  });
});

it("runs the tests beside some rules", () => {
  const { test } = project({ "r.tests.json": own({ n: 1 }), "other.tests.json": own({ n: 9 }) });
  for (const line of ["r.sch", "r.sch r.tests.json"])
    expect(test(line)).toMatchObject({ status: 0, last: "1 passed, 0 failed" });
});

it("shows expected beside actual, the reason for a skip, and warnings apart", () => {
  const { status, stdout, stderr } = project({ "r.xml": MIXED }).test("r.xml");
  expect(stdout).toBe(`r.xml: failed 1, skipped 1, passed 1

r.xml:4:1: skipped: Test 3
  skipped:  It expects nothing yet.
  findings: warning zero at /n[1]: Nothing.

r.xml:2:1: failed: small › Five is <big>
  expected: small fires as an error
  actual:   small does not fire
  rule:     r.sch:2:1

1 skipped
1 passed, 1 failed
`);
  expect([status, stderr]).toEqual([1, 'r.xml:3:1: warning: The rules have no assertion "gone".\n']);
});

it.each([
  ["empty", /^empty:1:1: error: There are no tests here/],
  ["r.sch", /No tests stand beside these rules/],
  ["missing.sch", /no such file/],
  ["empty/m.xml", /no tests in a known format/],
  ["none.xml --rules r.sch", /There are no tests here/],
  ["r.xml empty", /There are no tests here/],
  ["r.xml --filter absent", /No test has "absent"/],
  ["r.xml --rules missing.sch", /missing\.sch.*no such file/],
  ["r.xml --lcov empty", /Cannot write this/],
])("ends with 2 for %s", (line, reason) => {
  const { test } = project({ "empty/m.xml": "<n/>", "r.xml": GOOD, "none.xml": testSet() });
  expect(test(line)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(reason),
    last: expect.stringMatching(/^\d passed, \d failed$/),
  });
});

it("needs a filter to match in only one of the paths", () => {
  const { test } = project({ "a.xml": GOOD, "b.xml": MIXED });
  expect(test("a.xml b.xml --rules r.sch --filter gone")).toMatchObject({ status: 0, last: "1 passed, 0 failed" });
});

it("tells a problem in the rules once", () => {
  const { test } = project({ "t/a.xml": GOOD, "t/b.xml": GOOD, "r.sch": RULES.replace("true()", "1 +") });
  const { status, stderr, stdout } = test("t --rules r.sch");
  expect(stderr).toMatch(/^r\.sch:4:\d+: error: .*\n$/);
  expect(stdout).toMatch(/\n\n4 tests could not be run\n0 passed, 4 failed\n$/);
  expect(status).toBe(2);
});

it("prints coverage and writes LCOV", () => {
  const { test, path } = project({ "r.xml": GOOD });
  expect(test("r.xml --lcov out/r.info").status).toBe(0);
  expect(existsSync(path("lcov.info"))).toBe(false);
  expect(test("r.xml --coverage").stdout).toContain(`Coverage of r.sch
  line  assertion   passes   fails
     2  small            1       1  seen passing and failing
     3  zero             2       0  seen passing only
     4  always           2       0  seen passing only
     5  "It is …."       0       0  never reached
`);
  for (const file of ["lcov.info", "out/r.info"])
    expect(readFileSync(path(file), "utf8")).toMatch(/SF:r\.sch\n[^]*LH:3\n/);
});

it("writes JUnit's XML and nothing else", () => {
  const { test } = project({ "t/a.xml": MIXED, "t/b.tests.json": "[" });
  const { stdout, status } = test("t --rules r.sch --format junit --coverage");
  const [top] = parseXml(stdout, "junit.xml").elements();
  expect(["tests", "failures", "errors", "skipped"].map((name) => top.attribute(name))).toEqual(["4", "1", "1", "1"]);
  const [failed] = top.elements()[0].elements();
  expect([failed.attribute("name"), failed.attribute("line")]).toEqual(["small › Five is <big>", "2"]);
  expect(failed.stringValue).toContain("actual:   small does not fire");
  expect(status).toBe(2);
});

it("writes a JSON line for each test, and one for coverage", () => {
  const lines = project({ "r.xml": MIXED }).test("r.xml --format jsonl --coverage").stdout.trim().split("\n");
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { file: "r.xml", line: 2, status: "failed", expectations: [{ actual: "small does not fire" }] },
    { status: "passed", expectations: [{ warning: expect.stringContaining("gone") }] },
    { status: "skipped", findings: [{ id: "zero" }] },
    { coverage: expect.arrayContaining([{ id: "zero", file: "r.sch", line: 3, column: 1, passed: 2, failed: 1 }]) },
  ]);
});

it("prints findings until they are recorded, then holds the rules to them", () => {
  const { test, path } = project({ "r.context.json": '{"n": 6}' });
  expect(test(".")).toMatchObject({ status: 0, stdout: expect.stringContaining("Too big.") });
  expect(existsSync(path("r.expected.json"))).toBe(false);
  expect(test(". --update").stdout).toMatch(/^Recorded 1 finding in r\.expected\.json\n[^]*\n1 passed, 0 failed\n$/);
  writeFileSync(path("r.sch"), RULES.replace("le 5", "le 6"));
  expect(test(".")).toMatchObject({ status: 1, last: "0 passed, 1 failed" });
  expect(test("r.sch --update")).toMatchObject({ status: 0, stdout: expect.stringContaining("Recorded 0 findings") });
  expect(test("r.sch --update").stdout).not.toContain("Recorded");
});

it("watches the tests, the rules, their includes and the messages, even missing ones", async () => {
  const part = (most: number) =>
    `<pattern xmlns="http://purl.oclc.org/dsdl/schematron"><rule context="n"><assert id="small" test="number(.) le ${most}"/></rule></pattern>`;
  const { path } = project({
    "r.sch": schema('<include href="part.sch"/>'),
    "part.sch": part(5),
    "t/a.tests.json": own("../m.xml"),
  });
  const child = spawn(process.execPath, [...COMMAND, "t", "--rules", "r.sch", "--watch"], { cwd: path() });
  onTestFinished(async () => {
    child.kill();
    await once(child, "close");
  });
  let output = "";
  child.stdout.on("data", (chunk: Buffer) => (output += chunk.toString()));
  const shows = async (totals: string) => {
    await expect.poll(() => output, { timeout: 20_000 }).toContain(totals);
    output = "";
  };
  await shows("0 passed, 1 failed");
  for (const [name, text, totals] of [
    ["m.xml", "<n>3</n>", "1 passed, 0 failed"],
    ["part.sch", part(2), "0 passed, 1 failed"],
    ["t/b.tests.json", own({ n: 1 }), "1 passed, 1 failed"],
    ["t/a.tests.json", own({ n: 2 }), "2 passed, 0 failed"],
    ["r.sch", "<schema", "0 passed, 2 failed"],
  ]) {
    writeFileSync(path(name), text);
    await shows(totals);
  }
});
