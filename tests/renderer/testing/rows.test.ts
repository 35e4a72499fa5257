import { expect, test } from "vitest";
import type { SuiteResult, TestStatus } from "../../../main/testing/results.js";
import { coverageRows, reachOf, rowsOf, tallyOf } from "../../../renderer/testing/rows.js";

const place = { file: "/a.sch", from: 0, to: 0, line: 1, column: 1 };
const broken = { ...place, severity: "error", code: "x", text: "Broken." } as const;

const suite = (file: string, ...statuses: TestStatus[]): SuiteResult => ({
  file,
  format: "own",
  problems: [broken],
  results: statuses.map((status) => ({
    status,
    description: file,
    headings: [],
    place,
    judgements: [],
    milliseconds: 0,
  })),
});

const SUITES = [suite("one", "passed", "skipped"), suite("two", "passed", "failed")];

test("a problem that several files share counts once", () => {
  expect(tallyOf(SUITES)).toEqual({ passed: 2, failed: 1, skipped: 1, problems: 1 });
});

test("problems and failures come first, and no filter hides a problem", () => {
  const keys = (filter: string) => rowsOf(SUITES, filter).map((row) => ("test" in row ? row.key : "problem"));
  expect(keys("")).toEqual(["problem", "two 1", "one 1", "one 0", "two 0"]);
  expect(keys("TWO passed")).toEqual(["problem", "two 0"]);
});

test("the least covered assertions come first", () => {
  const counts = [
    [2, 1],
    [0, 3],
    [0, 0],
    [4, 0],
  ];
  const coverage = counts.map(([passed, failed]) => ({ id: null, text: "", place, passed, failed }));
  expect(coverageRows(coverage, "").map((each) => reachOf(each).label)).toEqual([
    "Never reached",
    "Only seen passing",
    "Only seen failing",
    "Seen passing and failing",
  ]);
  expect(coverageRows(coverage, "never")).toEqual([coverage[2]]);
});
