import { expect, it } from "vitest";
import { runnerOver, testSet } from "./suite.js";

const run = (...tests: [string, string][]) => runnerOver({ "r.xml": testSet(...tests) }).run("r.xml");
const TWICE = "<m><n>6</n><n>7</n></m>";

it.each([
  ["<success>small</success>", "<n>1</n>", "passed", "small does not fire"],
  ["<success>small</success>", "<other/>", "passed", "small does not fire"],
  ["<success>small</success>", "<n>6</n>", "failed", "small fires once as an error"],
  ["<error>small</error>", TWICE, "passed", "small fires 2 times as an error"],
  ["<error>small</error>", "<n>1</n>", "failed", "small does not fire"],
  ['<error number="2">small</error>', TWICE, "passed", "small fires 2 times as an error"],
  ['<error number="1">small</error>', TWICE, "failed", "small fires 2 times as an error"],
  ["<warning>zero</warning>", "<n>0</n>", "passed", "zero fires once as a warning"],
  ["<warning>small</warning>", "<n>6</n>", "failed", "small fires once as an error"],
  ["<error>zero</error>", "<n>0</n>", "failed", "zero fires once as a warning"],
  ["<error>small</error>", "<n>six</n>", "failed", "small could not be evaluated"],
  ["<success>small</success>", "<n>six</n>", "failed", "small could not be evaluated"],
])("judges %s on %s as %s", (expected, message, status, actual) => {
  const [result] = run([expected, message]).results;
  expect(result.status).toBe(status);
  expect(result.judgements[0].actual).toContain(actual);
});

it("needs every expectation of a test to be met", () => {
  const [result] = run(["<warning>zero</warning><error>small</error>", "<n>0</n>"]).results;
  expect(result).toMatchObject({ status: "failed", judgements: [{ status: "passed" }, { status: "failed" }] });
});

it("takes an unknown id for one that does not fire, and warns", () => {
  const warning = expect.stringMatching(/no assertion "smal".*"small"/);
  expect(run(["<success>smal</success>", "<n/>"], ["<error>smal</error>", "<n/>"]).results).toMatchObject([
    { status: "passed", judgements: [{ warning }] },
    { status: "failed", judgements: [{ warning }] },
  ]);
});

it("names a test by its ids and its description, or else its number", () => {
  const { results } = run(
    ["<description>A  large\tone</description><error>small</error>", "<n>6</n>"],
    ["<success>zero</success>", "<n>6</n>"],
  );
  expect(results).toMatchObject([
    { headings: ["small"], description: "A large one", place: { line: 2 } },
    { headings: ["zero"], description: "Test 2", place: { line: 3 } },
  ]);
});

it.each([
  ["<sucess>small</sucess>", "<n/>", /no "sucess".*"success"/],
  ["<error/>", "<n/>", /Write the id/],
  ['<error number="few">small</error>', "<n/>", /whole number/],
  ["<success>small</success>", "", /exactly one message/],
  ["<success>small</success>", "<n/><n/>", /exactly one message/],
])("fails only the test with %s and %s", (expected, message, text) => {
  const { problems, results } = run([expected, message], ["<success>small</success>", "<n>1</n>"]);
  expect(results.map(({ status }) => status)).toEqual(["failed", "passed"]);
  expect(problems).toMatchObject([{ line: 2, text: expect.stringMatching(text) }]);
});

it("asks for the rules", () => {
  expect(runnerOver({ "t.xml": testSet() }).run("t.xml").problems).toMatchObject([{ code: "no-rules" }]);
});
