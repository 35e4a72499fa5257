import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import * as library from "../../main/library/index.js";
import { NS, says, schema, value } from "../engine/schematron/rules.js";

const { ProblemError, compileRules, loadRules } = library;
const main = schema('<phase id="p"/><let name="who" value="\'nobody\'"/><include href="part.sch"/>');
const part = says("/*", value("$who, name()"), NS);

it("compiles from a string with an injected reader, and validates many messages", () => {
  const rules = compileRules(main, {
    file: "rules/main.sch",
    read: (file) => ({ "rules/part.sch": part })[file],
    params: { who: "buyer" },
  });
  expect(rules.phases).toEqual(["p"]);
  expect(["<a/>", Buffer.from('{"b": 1}')].map((message) => rules.validate(message).findings[0].text)).toEqual([
    "buyer a",
    "buyer message",
  ]);
  expect(rules.validate("<a/>", { phase: "p" })).toMatchObject({ valid: true, phase: "p" });
  expect(rules.validate("<a/>").svrl()).toContain("<svrl:text>buyer a</svrl:text>");
});

it("loads from a path", () => {
  const folder = mkdtempSync(join(tmpdir(), "rules é "));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "main.sch"), main);
  writeFileSync(join(folder, "part.sch"), part);
  expect(loadRules(join(folder, "main.sch")).validate("<a/>").findings[0].source.file).toBe(join(folder, "part.sch"));
});

it("throws problems with their places", () => {
  expect(() => compileRules(schema(says("a[", "")))).toThrow(ProblemError);
  expect(() => compileRules(schema("")).validate("<a>\n<b>", { file: "m.xml" })).toThrow("m.xml:2:1: error:");
});
