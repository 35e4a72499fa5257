/** These run the built command, so they need `npm run build`, which `npm test` does first. */
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { schema } from "../engine/schematron/rules.js";

const folder = mkdtempSync(join(tmpdir(), "rulewright-cli-"));
afterAll(() => rmSync(folder, { recursive: true }));

const files = {
  "rules.sch": schema(`<ns prefix="xs" uri="http://www.w3.org/2001/XMLSchema"/><let name="most" value="5"/>
<pattern><rule context="line">
  <assert id="most" test="xs:integer(.) &lt;= $most">At most <value-of select="$most"/>.</assert>
  <report id="zero" role="warning" test=". = '0'">Nothing.</report>
</rule></pattern>`),
  "slow.sch": schema(
    '<pattern><rule context="line"><report test="sum(1 to 200000 + xs:integer(.))"><value-of select="."/></report></rule></pattern>',
  ),
  "broken.sch": schema('\n<pattern><rule context="a["><assert test="$x"/></rule></pattern>'),
  "good.xml": "<order><line>0</line></order>",
  "bad.xml": "<order>\n\t<line n='1'>6</line>\n</order>",
  "odd.xml": "<order><line>six</line></order>",
  "malformed.xml": "<order>",
  "in/10.json": '{"line": [7]}',
  "in/9.XML": "<order/>",
  "in/notes.txt": "",
  ...Object.fromEntries(Array.from({ length: 150 }, (_, n) => [`many/${n}.xml`, `<line>${n}</line>`])),
};
for (const [name, text] of Object.entries(files)) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
}

function rulewright(args, input?) {
  const words = typeof args === "string" ? args.split(" ") : args;
  const { status, stdout, stderr } = spawnSync(process.execPath, [resolve("dist/cli.js"), ...words], {
    cwd: folder,
    input,
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}

const lines = ({ stdout }) =>
  stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

describe("validate's reports", () => {
  const MIXED = "validate rules.sch good.xml bad.xml odd.xml malformed.xml missing.xml in --format";

  it("writes one SARIF log, with paths from the current folder", () => {
    const { status, stdout, stderr } = rulewright(`${MIXED} sarif`);
    const places = JSON.parse(stdout).runs[0].results.map(
      ({ ruleId, locations }) => `${locations[0].physicalLocation.artifactLocation.uri} ${ruleId}`,
    );
    expect(places).toEqual([
      "good.xml zero",
      "bad.xml most",
      "odd.xml rulewright/evaluation-error",
      "malformed.xml rulewright/unreadable-message",
      "missing.xml rulewright/unreadable-message",
      "in/10.json most",
    ]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("missing.xml:1:1: error:")]);
  });

  it("writes JUnit and HTML", () => {
    expect(rulewright(`${MIXED} junit`).stdout).toContain('tests="7" failures="2" errors="3"');
    expect(rulewright(`${MIXED} html`).stdout).toContain("2 of 7 messages are valid");
  });

  it("keeps the order on several threads", () => {
    const { stdout } = rulewright("validate slow.sch many --format junit --jobs 3");
    const names = [...stdout.matchAll(/<testcase name="many\/(\d+)/g)].map(([, n]) => Number(n));
    expect(names).toEqual(Array.from({ length: 150 }, (_, n) => n));
  }, 60_000);

  it("explains in text and JSON Lines, and refuses to elsewhere", () => {
    expect(rulewright("validate rules.sch bad.xml --explain").stdout).toMatch(/\$most.*5/);
    expect(lines(rulewright("validate rules.sch bad.xml --explain --format jsonl"))[0].findings[0]).toHaveProperty(
      "explanation",
    );
    expect(rulewright("validate rules.sch bad.xml --explain --format svrl")).toMatchObject({ status: 2, stdout: "" });
  });

  it("prints a profile on the standard error, and leaves the output as it is", () => {
    const { stdout, stderr } = rulewright("validate rules.sch bad.xml good.xml --profile");
    expect(stdout).toBe(rulewright("validate rules.sch bad.xml good.xml").stdout);
    expect(stderr).toMatch(/compile[^]*rules\.sch:2/i);
  });
});

describe("validate", () => {
  it("shows the message's line with carets, and the rule's place", () => {
    expect(rulewright("validate rules.sch bad.xml")).toEqual({
      status: 1,
      stderr: "",
      stdout: `bad.xml:2:2: error: At most 5. [most]
     2 | <line n='1'>6</line>
       | ^^^^^^^^^^^^
       = rule: rules.sch:3:3

bad.xml: invalid, 1 error
`,
    });
  });

  it.each([
    ["good.xml", 0],
    ["bad.xml --param most=6", 0],
    ["good.xml bad.xml", 1],
    ["odd.xml", 2],
    ["bad.xml missing.xml", 2],
    ["good.xml --phase none", 2],
    ["good.xml --format yaml", 2],
    ["good.xml --jobs 0", 2],
  ])("%s exits with %i", (args, status) => {
    expect(rulewright(`validate rules.sch ${args}`).status).toBe(status);
  });

  it("prints a JSON line for each message, in the order given", () => {
    const done = rulewright("validate rules.sch malformed.xml in - odd.xml --format jsonl", "<line>9</line>");
    expect(lines(done)).toMatchObject([
      { file: "malformed.xml", valid: false, error: expect.stringContaining("malformed.xml:1:1"), findings: [] },
      { file: join("in", "9.XML"), valid: true, findings: [] },
      {
        file: join("in", "10.json"),
        findings: [{ kind: "assert", id: "most", severity: "error", line: 1, column: 11 }],
      },
      { file: "-", findings: [{ location: "/Q{}line[1]" }] },
      { file: "odd.xml", valid: false, findings: [{ kind: "error", id: "most" }] },
    ]);
    expect(done.stderr).toMatch(
      /^malformed.xml:1:1: error: .*\nrules.sch:3:3: error: This could not be evaluated at odd.xml:1:8\..*\n$/,
    );
  });

  it("keeps the order on several threads", () => {
    const found = lines(rulewright("validate slow.sch many --jobs 3 --format jsonl")).map(({ findings }) =>
      Number(findings[0].text),
    );
    expect(found).toEqual(Array.from({ length: 150 }, (_, n) => n));
  });

  it("lists every problem of broken rules, and nothing else", () => {
    expect(rulewright("validate broken.sch good.xml")).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(
        /^broken.sch:2:26: error: .*\nbroken.sch:2:43: error: There is no variable \$x.*\n$/,
      ),
    });
  });
});

it("check reports on each file", () => {
  expect(rulewright("check rules.sch")).toEqual({ status: 0, stdout: "rules.sch: no problems\n", stderr: "" });
  const done = rulewright("check rules.sch broken.sch --format jsonl");
  expect(done.status).toBe(2);
  expect(lines(done)).toContainEqual({
    severity: "error",
    code: "XPST0008",
    text: expect.any(String),
    file: "broken.sch",
    line: 2,
    column: 43,
  });
});

describe("xpath", () => {
  it.each([
    [["0.1 + 0.2 = 0.3"], "true\n"],
    [["//line, //@n, map { 1: [2] }", "bad.xml"], '<line n="1">6</line>\n1\nmap{1:[2]}\n'],
    [["$most + count(doc('good.xml')//line)", "--rules", "rules.sch"], "6\n"],
  ])("%j", (args, stdout) => {
    expect(rulewright(["xpath", ...args])).toEqual({ status: 0, stdout, stderr: "" });
  });

  it("points at the part that failed", () => {
    const { status, stderr } = rulewright(["xpath", "1 + (2 idiv 0)"]);
    expect(status).toBe(2);
    expect(stderr).toMatch(/^expression:1:6: error: .*FOAR0001.*\n.*\n {7}\| {6}\^{8}\n$/);
  });
});
