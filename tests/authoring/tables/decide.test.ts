import { describe, expect, it } from "vitest";
import { scenarioName } from "../../../main/authoring/tables/bind.js";
import { decide } from "../../../main/authoring/tables/decide.js";
import type { HitPolicy, Table } from "../../../main/authoring/tables/table.js";
import { SHIPPING, bound, written } from "./written.js";

/** The values of each condition's fact are parted by spaces. */
function decided(table: Table, ...values: string[]): string {
  const meaning = bound(table);
  const example = new Map(values.map((text, at) => [meaning.conditions[at].fact, text.split(" ").filter(Boolean)]));
  const { status, undetermined, outputs } = decide(meaning, example);
  if (undetermined) return `${undetermined.why}: ${undetermined.text}`;
  const shown = outputs.map(
    ({ cell, scenarios }) =>
      `${scenarios.map(scenarioName).join("")}=${cell.kind === "state" ? cell.state : cell.value}`,
  );
  return status === "decided" ? shown.join(" ") : [status, ...shown].join(" ");
}

describe("states", () => {
  it.each([
    [["0.2", "", ""], "A=00"],
    [["0.5", "", "99.99"], "B=01"],
    [["0.5", "standard", "100"], "C=01"],
    [["0.5", "large", "100"], "no-match"],
    [["0.2 0.7", "standard", "1"], "no-match"],
    [["0.5", "", "100"], "missing: The message lacks the measured type of the box, which could change the decision."],
    [["full", "", ""], 'bad-value: "full" is not a number, which the used capacity of the box must be.'],
  ])("%j gives %s", (values, expected) => expect(decided(SHIPPING, ...values)).toBe(expected));

  it("both needs values that disagree", () => {
    const table = written([[SHIPPING.conditions[0], "00", "01", "10"]], [["y", "a", "b", "c"]]);
    expect(["0 0.1", "1 2", "0 1"].map((values) => decided(table, values))).toEqual(["A=a", "B=b", "C=c"]);
  });
});

describe("hit policies", () => {
  const y = { subject: "", attribute: "y", domain: "0.3, 0.2, 0.1" };
  it.each<[HitPolicy, string]>([
    ["agree", "contradiction: Scenarios A, B and C match, and differ in row i."],
    ["unique", "hit-policy: Scenarios A, B and C match, and the hit policy allows only one."],
    ["any", "hit-policy: Scenarios A, B and C match, and differ in row i."],
    ["first", "A=0.1"],
    ["priority", "B=0.2"],
    ["rule-order", "A=0.1 B=0.2 C=0.1"],
    ["output-order", "B=0.2 A=0.1 C=0.1"],
    ["collect", "A=0.1 B=0.2 C=0.1"],
    ["collect-sum", "ABC=0.4"],
    ["collect-min", "AC=0.1"],
    ["collect-max", "B=0.2"],
    ["collect-count", "ABC=3"],
  ])("%s", (policy, expected) =>
    expect(decided(written([["x", "> 0", "> 1", "> 2", "> 9"]], [[y, "0.1", "0.2", "0.1", "0.3"]], policy), "5")).toBe(
      expected,
    ),
  );

  it("an empty output says nothing under agree, and differs under any", () => {
    const under = (policy: HitPolicy): string => decided(written([["x", "-", "-"]], [["y", "", "a"]], policy));
    expect(under("agree")).toBe("B=a");
    expect(under("any")).toMatch(/^hit-policy/);
  });

  it("defaults apply only if nothing matches, and an empty cell matches nothing", () =>
    expect(decided(written([["x", "1", ""]], [[{ ...y, default: "0.3" }, "0.1", "0.2"]]), "2")).toBe("default =0.3"));

  it.each<[HitPolicy, string, boolean]>([
    ["agree", "0.2", false],
    ["agree", "0.1", true],
    ["unique", "0.2", true],
    ["first", "0.1", false],
    ["priority", "0.1", false],
    ["priority", "0.3", true],
    ["collect", "0.2", true],
    ["collect", "", false],
    ["collect-max", "0.1", false],
    ["collect-min", "0.1", true],
  ])("under %s, whether a missing fact that could give %j beside 0.2 matters is %s", (policy, other, matters) =>
    expect(decided(written([["x", "-", "1"]], [[y, "0.2", other]], policy))).toMatch(matters ? /^missing/ : /^A=0.2$/),
  );
});
