import { resolve } from "node:path";
import { RulesCompiler } from "../../main/engine/schematron/compile.js";
import { testFilesOver } from "../../main/library/test-files.js";
import { type RunOptions, TestRunner } from "../../main/testing/run.js";
import { schema } from "../engine/schematron/rules.js";

/** The assertions stand on lines 2 to 5. */
export const RULES = schema(`<ns prefix="xs" uri="http://www.w3.org/2001/XMLSchema"/><pattern><rule context="n">
<assert id="small" flag="fatal" test="xs:integer(.) le 5">Too big.</assert>
<report id="zero" flag="warning" test=". = '0'">Nothing.</report>
<assert id="always" test="true()">Never said.</assert></rule>
<rule context="absent"><assert test="false()">It is <name/>.</assert></rule></pattern>`);

/** Each test is what it expects and its message, on a line of its own from line 2. */
export const testSet = (...tests: [string, string][]): string =>
  `<v:testSet xmlns:v="http://difi.no/xsd/vefa/validator/1.0">${tests
    .map(
      ([expected, message]) =>
        `\n<v:test><v:assert xmlns="http://difi.no/xsd/vefa/validator/1.0">${expected}</v:assert>${message}</v:test>`,
    )
    .join("")}</v:testSet>`;

/** A runner over files in memory, with RULES in `r.sch`. */
export function runnerOver(texts: Record<string, string>) {
  const files = new Map(Object.entries({ "r.sch": RULES, ...texts }).map(([name, text]) => [resolve(name), text]));
  const read = (file: string): string => {
    const text = files.get(file);
    if (text === undefined) throw new Error("there is no such file");
    return text;
  };
  const compiled: string[] = [];
  const compile = (rules: string) => {
    compiled.push(rules);
    return new RulesCompiler(read).compile(rules);
  };
  const runner = new TestRunner(testFilesOver(read), compile, () => 0);
  const run = (name: string, { rules, ...options }: RunOptions = {}) =>
    runner.runFile(resolve(name), { ...options, rules: rules && resolve(rules) });
  return { runner, run, compiled };
}
