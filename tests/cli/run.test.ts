/** These run the built command, so they need `npm run build`, which `npm test` does first. */
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, it } from "vitest";
import { print, schema, set } from "../engine/revise/rules.js";

const cwd = mkdtempSync(join(tmpdir(), "rulewright-run-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const check = '<s:rule context="bad"><s:assert id="B" test="false()">Bad.</s:assert></s:rule>';
const note = '<s:rule context="odd"><s:report id="N" role="info" test="true()">Odd.</s:report></s:rule>';
const slow = set("slow", "some $a in 1 to 1000000, $b in 1 to 1000000 satisfies $a + $b = 0");
writeFileSync(join(cwd, "r.sch"), schema(set("a", "'€'"), print("a", "Hi"), set("a[@x]", "2"), check, note, slow));

function run(input: string | Uint8Array, ...flags: string[]) {
  const line = [resolve("dist/cli.js"), "run", "r.sch", "-", ...flags];
  const { status, stdout, stderr } = spawnSync(process.execPath, line, { cwd, input });
  return { status, stdout, errors: stderr.toString() };
}

const LATIN = '<?xml version="1.0" encoding="ISO-8859-1"?>';

it.each([
  ["utf16le", "\uFEFF<m>\r\n<a>1</a>\n</m>", "€"],
  ["utf8", '\uFEFF{"a": "1", "b": 2.50}', "€"],
  ["latin1", `${LATIN}<m><!--é--><a>1</a></m>`, "&#x20AC;"],
] as const)("keeps every other byte in %s", (encoding, text, value) =>
  expect(run(Buffer.from(text, encoding))).toEqual({
    status: 0,
    stdout: Buffer.from(text.replace(/1(?=<|")(?<!-1)/, value), encoding),
    errors: "Hi\n",
  }),
);

it("lists the revisions, and reports the other findings", () => {
  const { status, stdout, errors } = run("<m><a>1</a><bad/></m>", "--format", "jsonl");
  expect([status, errors]).toEqual([1, "Hi\n-:1:12: error: Bad. [B]\n"]);
  expect(JSON.parse(stdout.toString())).toMatchObject({ action: "set", rule: "r1", line: 1, old: "1", new: "€" });
});

it("gives a finding its own severity", () =>
  expect(run("<odd/>")).toMatchObject({ status: 0, errors: "-:1:1: info: Odd. [N]\n" }));

it("writes nothing after a conflict", () => {
  const { status, errors } = run("<m><a x=''>1</a></m>", "-o", "out.xml");
  expect([status, existsSync(join(cwd, "out.xml"))]).toEqual([2, false]);
  expect(errors).toMatch(/-:1:4: error: Conflict: r1 .*"€", but r3 .*"2"/);
});

it("stops a fix at the time limit", () =>
  expect(run("<slow/>", "--timeout", "0.3")).toMatchObject({
    status: 2,
    errors: expect.stringMatching(/was stopped/),
  }));
