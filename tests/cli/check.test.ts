/** These run the built command, so they need `npm run build`, which `npm test` does first. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, it } from "vitest";
import { schemaOf } from "../authoring/compile.js";

const folder = mkdtempSync(join(tmpdir(), "rulewright-check-"));
afterAll(() => rmSync(folder, { recursive: true }));
writeFileSync(join(folder, "r.sch"), schemaOf('<pattern>\n<rule context="order"/></pattern>'));
writeFileSync(join(folder, "m.xml"), '<o:order xmlns:o="urn:o"/>');

const check = (...args) =>
  spawnSync(process.execPath, [resolve("dist/cli.js"), "check", "r.sch", ...args], { cwd: folder, encoding: "utf8" });

it("check --message warns of a name in the wrong namespace", () => {
  const { status, stdout } = check("--message", "m.xml", "--format", "jsonl");
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual({
    severity: "warning",
    code: "missing-prefix",
    text: expect.stringContaining("Write o:order."),
    file: "r.sch",
    line: 2,
    column: 16,
  });
});

it("check --message says when the message cannot be read", () =>
  expect(check("--message", "none.xml")).toMatchObject({ status: 2, stderr: expect.stringContaining("none.xml:1:1") }));
