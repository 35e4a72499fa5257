import { expect, it } from "vitest";
import { toLcov } from "../../main/reports/coverage.js";
import { isNotTests } from "../../main/testing/discover.js";
import { schema } from "../engine/schematron/rules.js";
import { runnerOver, testSet } from "./suite.js";

const TESTS = testSet(
  ["<description>Little</description><success>small</success>", "<m><n>1</n><n>2</n></m>"],
  ["<description>Large</description><error>small</error>", "<n>6</n>"],
);

it("compiles the rules once for all files, and tells its progress", () => {
  const { run, compiled } = runnerOver({ "a.xml": TESTS, "b.xml": TESTS });
  const fractions: number[] = [];
  for (const name of ["a.xml", "b.xml"]) run(name, { rules: "r.sch", onProgress: (part) => fractions.push(part) });
  expect(compiled).toHaveLength(1);
  expect(fractions).toEqual([0.5, 1, 0.5, 1]);
});

it.each([
  ["LARGE", ["Large"], 1],
  ["small", ["Little", "Large"], undefined],
  ["small › lit", ["Little"], 1],
  ["other", [], 2],
])("filters by %s", (filter, descriptions, leftOut) => {
  const suite = runnerOver({ "r.xml": TESTS }).run("r.xml", { filter });
  expect([suite.results.map(({ description }) => description), suite.leftOut]).toEqual([descriptions, leftOut]);
});

it("fails every test of rules that do not compile, and gives the problem once", () => {
  const broken = schema('<pattern><rule context="n"><assert test="1 +"/></rule></pattern>');
  const refused = { status: "failed", isRefused: true };
  expect(runnerOver({ "r.sch": broken, "r.xml": TESTS }).run("r.xml")).toMatchObject({
    problems: [{ code: "XPST0003" }],
    results: [refused, refused],
  });
});

it("does not pass a test that expects nothing", () => {
  expect(runnerOver({ "r.xml": testSet(["", "<n>6</n>"]) }).run("r.xml").results).toMatchObject([
    { status: "skipped", run: { findings: [{ id: "small" }] } },
  ]);
});

it.each([
  ["m.xml", "<n/>", true],
  ["m.xml", "<n>", true],
  ["m.json", '{"n": ', true],
  ["t.xml", TESTS.slice(0, -3), false],
  ["t.json", '[{"rule": "small", "result": "pass"', false],
  ["t.tests.json", "", false],
  ["t.tests.json", "{}", false],
])("knows whether a search may pass over %s with %s", (name, text, mayPass) => {
  const suite = runnerOver({ [name]: text }).run(name);
  expect([suite.problems.length, isNotTests(suite)]).toEqual([1, mayPass]);
});

it("counts each assertion both ways, and lists those never reached", () => {
  const { run, runner } = runnerOver({ "r.xml": TESTS });
  run("r.xml");
  expect(runner.coverage()).toMatchObject([
    { id: "small", passed: 2, failed: 1 },
    { id: "zero", passed: 3, failed: 0 },
    { id: "always", passed: 3, failed: 0 },
    { id: null, text: "It is ….", passed: 0, failed: 0 },
  ]);
});

it("adds up the uses of an abstract rule", () => {
  const rules = schema(`<pattern><rule abstract="true" id="base"><assert id="some" test="text()"/></rule>
<rule context="a"><extends rule="base"/></rule><rule context="b"><extends rule="base"/></rule></pattern>`);
  const { run, runner } = runnerOver({ "r.sch": rules, "r.xml": testSet(["", "<m><a>1</a><b/></m>"]) });
  run("r.xml");
  expect(runner.coverage()).toMatchObject([{ id: "some", passed: 1, failed: 1 }]);
});

it("writes LCOV with a record for each file, and each line once", () => {
  const at = (file: string, line: number, passed: number, failed: number) => ({
    id: null,
    text: "",
    place: { file, line, column: 1, from: 0, to: 0 },
    passed,
    failed,
  });
  const lcov = toLcov([at("a", 2, 2, 1), at("a", 2, 3, 0), at("b", 7, 0, 0)], (file) => `${file}.sch`);
  expect(lcov.replaceAll("\n", " ")).toBe(
    "TN: SF:a.sch BRDA:2,0,0,2 BRDA:2,0,1,1 BRDA:2,1,0,3 BRDA:2,1,1,0 BRF:4 BRH:3 DA:2,6 LF:1 LH:1 end_of_record " +
      "TN: SF:b.sch BRDA:7,0,0,- BRDA:7,0,1,- BRF:2 BRH:0 DA:7,0 LF:1 LH:0 end_of_record ",
  );
});
