import { expect, it } from "vitest";
import { impactGroups } from "../../../renderer/impact/rows.js";

const finding = (change) => ({ change, kind: "assert", id: "A", assertion: "A", severity: "error", text: "" });
const verdict = (name, flip, ...changes) => ({ name, flip, status: "invalid", findings: changes.map(finding) });
const VERDICTS = [
  verdict("same", null),
  verdict("reworded", null, "changed"),
  verdict("mended", "valid", "disappeared"),
  verdict("broken", "invalid", "appeared", "appeared"),
];

const names = (filter?, only?) => impactGroups(VERDICTS, "By file", filter, only).map((group) => group.verdict.name);

it("lists flipped verdicts first, and unchanged messages only on request", () => {
  expect(names()).toEqual(["broken", "mended", "reworded"]);
  expect(names("", "same")).toEqual(["same"]);
  expect(names("disappeared")).toEqual(["mended"]);
});

it("gives an assertion a row for each kind of difference", () => {
  expect(impactGroups(VERDICTS, "By assertion").map((group) => [group.finding?.change, group.hits.length])).toEqual([
    ["appeared", 2],
    ["changed", 1],
    ["disappeared", 1],
  ]);
});
