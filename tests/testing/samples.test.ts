import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, it } from "vitest";
import { RulesCompiler } from "../../main/engine/schematron/compile.js";
import { testFilesOver } from "../../main/library/test-files.js";
import { TestRunner } from "../../main/testing/run.js";
import { copySamples } from "../../main/workspace/samples.js";
import { temporary } from "../workspace/temporary.js";

const read = (file) => readFileSync(file, "utf8");
const { samples } = JSON.parse(read("samples/index.json"));
const files = [...samples.map(({ rules }) => rules.replace(/\.sch$/, ".tests.json")), "transformers/transformers.json"];

it.each(files)("%s passes in the editor's copy, and reaches each assertion both ways", async (file) => {
  const at = temporary();
  await copySamples(resolve("samples"), at());
  const runner = new TestRunner(
    testFilesOver(read),
    (rules) => new RulesCompiler(read).compile(rules),
    () => 0,
  );
  const { problems, results } = runner.runFile(at(file));
  expect(problems).toEqual([]);
  expect(results.filter(({ status }) => status !== "passed").map(({ judgements }) => judgements)).toEqual([]);
  expect(runner.coverage().length).toBeGreaterThan(3);
  expect(runner.coverage().filter(({ passed, failed }) => passed === 0 || failed === 0)).toEqual([]);
});
