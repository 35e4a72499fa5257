import { resolve } from "node:path";
import { RulesCompiler } from "../../../main/engine/schematron/compile.js";
import { testFilesOver } from "../../../main/library/test-files.js";
import { TestRunner } from "../../../main/testing/run.js";

export const RULES = `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <ns prefix="o" uri="urn:o"/>
  <phase id="early"><active pattern="lines"/></phase>
  <pattern id="lines">
    <rule id="positive" abstract="true"><assert id="QTY" test="xs:decimal(*:qty) gt 0">Bad quantity <value-of select="*:qty"/>.</assert></rule>
    <rule id="line" context="*:line"><extends rule="positive"/><report id="BIG" test="*:qty = '99'">Big.</report></rule>
  </pattern>
  <pattern id="totals">
    <rule context="total"><assert id="EXACT" test=". = '12345678901234567890.10'">Inexact.</assert></rule>
    <rule context="due[xs:date(.) lt xs:date('2000-01-01')]"><assert id="OLD" test="@ok">Old.</assert></rule>
    <rule context="note"><assert test="text()">Empty.</assert></rule>
  </pattern>
  <pattern><rule context="stray"><assert test="@id">Nameless.</assert></rule></pattern>
</schema>`;

/** Runs tests, given as text or as a value, over files in memory. */
export function runOwn(tests: unknown, more: Record<string, string | undefined> = {}) {
  const texts = { "r.sch": RULES, "r.tests.json": typeof tests === "string" ? tests : JSON.stringify(tests), ...more };
  const read = (file: string) => {
    const text = Object.entries(texts).find(([name]) => resolve(name) === resolve(file))?.[1];
    if (text === undefined) throw Object.assign(new Error(`There is no ${file}.`), { code: "ENOENT" });
    return text;
  };
  const runner = new TestRunner(
    testFilesOver(read),
    (rules) => new RulesCompiler(read).compile(rules),
    () => 0,
  );
  return runner.runFile(resolve("r.tests.json"));
}
