/** These run the built command, so they need `npm run build`, which `npm test` does first. */
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, it } from "vitest";
import { schema } from "../engine/schematron/rules.js";

const rules = (test, text) =>
  schema(`<pattern><rule context="n"><assert id="size" test="${test}">Wrong size.</assert>
<report role="warning" test=". = '0'">${text}</report></rule></pattern>`);

const cwd = mkdtempSync(join(tmpdir(), "rulewright-diff-"));
afterAll(() => rmSync(cwd, { recursive: true }));
mkdirSync(join(cwd, "in"));
for (const [name, text] of Object.entries({
  "old.sch": rules("xs:integer(.) le 5", "Zero."),
  "new.sch": rules("xs:integer(.) ge 1", "Nothing."),
  "broken.sch": rules("1 +", ""),
  "in/0.xml": "<n>0</n>",
  "in/3.xml": "<n>3</n>",
  "in/9.json": '{"n": 9}',
  "torn.xml": "<n>",
  "odd.xml": "<n>six</n>",
}))
  writeFileSync(join(cwd, name), text);

const diff = (line, input?) =>
  spawnSync(process.execPath, [resolve("dist/cli.js"), "diff", ...line.split(" ")], { cwd, input, encoding: "utf8" });

it("lists the differences, and ends with 1", () => {
  const { status, stdout } = diff("old.sch new.sch in");
  expect(stdout.replaceAll("\\", "/")).toBe(`in/0.xml: was valid, now invalid
  ~ in/0.xml:1:1: warning: Nothing.
    was warning: Zero.
  + in/0.xml:1:1: error: Wrong size. [size]

in/9.json: was invalid, now valid
  - in/9.json:1:2: error: Wrong size. [size]

Findings: 1 appeared, 1 disappeared, 1 changed.
Differences in 2 of 3 messages: 1 now invalid, 1 now valid.
`);
  expect(status).toBe(1);
});

it("ends with 0 if nothing differs, even for invalid messages", () => {
  expect(diff("old.sch old.sch in")).toMatchObject({ status: 0, stdout: "No differences in 3 messages.\n" });
});

it("writes a line for each message, and goes on after an unreadable one", () => {
  const { status, stdout, stderr } = diff("old.sch new.sch torn.xml - in/3.xml --format jsonl", "<n>0</n>");
  const lines = stdout.trimEnd().split("\n");
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { file: "torn.xml", error: expect.stringContaining("torn.xml:1:") },
    {
      file: "-",
      before: "valid",
      after: "invalid",
      flipped: true,
      appeared: [{ id: "size" }],
      changed: [{ aspects: ["text"], before: { text: "Zero." }, after: { text: "Nothing." } }],
    },
    { flipped: false, appeared: [], disappeared: [], changed: [] },
  ]);
  expect(stderr).toContain("torn.xml:1:");
  expect(status).toBe(2);
});

it.each([
  ["broken.sch missing.sch in", /broken\.sch:1:.*error[^]*missing\.sch/],
  ["old.sch new.sch in --phase late", /old\.sch:1:1: error: There is no phase "late"/],
  ["old.sch new.sch odd.xml", /new\.sch:1:\d+: error: This could not be evaluated at odd\.xml:1:1/],
])("ends with 2 for %s", (line, problem) => {
  expect(diff(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(problem) });
});
