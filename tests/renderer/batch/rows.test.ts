import { expect, it } from "vitest";
import { groupsOf, rowsOf, statusOf } from "../../../renderer/batch/rows.js";

const finding = (id, severity) => ({ kind: "assert", id, assertion: id, severity, text: `About ${id}` });
const verdict = (name, status, findings = [], rulesFired = 1) => ({ name, status, findings, rulesFired, problems: [] });
const [W, A, B] = [finding("W", "warning"), finding("A", "error"), finding("B", "error")];
const VERDICTS = [
  verdict("one", "invalid", [W, W, W, W, A, B, B]),
  verdict("two", "invalid", [B]),
  verdict("fine", "valid"),
  verdict("idle", "valid", [], 0),
  verdict("torn", "unreadable"),
];

it("puts unreadable messages first, then the gravest assertions, then the most frequent", () => {
  const groups = groupsOf(VERDICTS, "By assertion");
  expect(groups.map(({ finding, messages, hits }) => [finding?.id, messages, hits.length])).toEqual([
    [undefined, 1, 1],
    ["B", 2, 3],
    ["A", 1, 1],
    ["W", 1, 4],
  ]);
  expect(rowsOf(groups, new Set([groups[1].key]))).toHaveLength(7);
});

it("filters by a file's name, a finding's text or a result", () => {
  const files = (filter, only?) =>
    groupsOf(VERDICTS, "By file", filter, only).map(({ verdict, hits }) => `${verdict.name} ${hits.length}`);
  expect(files("fine")).toEqual(["fine 0"]);
  expect(files("about warning")).toEqual(["one 4"]);
  expect(files("", (each) => statusOf(each) === "unmatched")).toEqual(["idle 0"]);
});
