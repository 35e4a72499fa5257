import { describe, expect, it } from "vitest";
import { runIn } from "./files-harness.js";

const run = (items: unknown, more = {}, name = "suite.json") => runIn({ [name]: JSON.stringify(items), ...more }, name);
const judged = (item: unknown) => run([{ rule: 1, result: 1 }, item]).results[1].judgements[0];

describe("a case", () => {
  it.each([
    [{ rule: { "+": [{ var: "a" }, 1] }, data: { a: 2 }, result: 3 }, "passed"],
    [{ rule: { var: ["a", 7] }, result: 7 }, "passed"],
    [{ rule: { var: "" }, data: { a: 1, b: [2] }, result: { b: [2], a: 1 } }, "passed"],
    [{ rule: { var: "a" }, data: {}, result: null }, "passed"],
    [{ rule: { "*": [-1, 0] }, result: 0 }, "passed"],
    [{ rule: { "+": [1, 1] }, result: "2" }, "failed"],
    [{ rule: { "!": [false] }, result: 1 }, "failed"],
    [{ rule: { var: "" }, data: { a: 1, b: 2 }, result: { a: 1 } }, "failed"],
    [{ rule: [1, 2], result: [1] }, "failed"],
    [{ rule: [], result: {} }, "failed"],
    [{ rule: { "+": [0.1, 0.2] }, result: 0.3 }, "failed"],
    [{ rule: { throw: "stop" }, error: { type: "stop" } }, "passed"],
    [{ rule: { throw: { var: "" } }, data: { type: "stop", at: 3 }, error: { at: 3 } }, "passed"],
    [{ rule: { "+": ["pear", 1] }, error: { type: "NaN" } }, "passed"],
    [{ rule: { try: [{ throw: "stop" }, { "/": [0, 0] }] }, error: { type: "NaN" } }, "passed"],
    [{ rule: { throw: "stop" }, error: { type: "go" } }, "failed"],
    [{ rule: { throw: "stop" }, result: { type: "stop" } }, "failed"],
    [{ rule: { var: "" }, data: { type: "stop" }, error: { type: "stop" } }, "failed"],
  ])("%j has %s", (item, status) => expect(judged(item).status).toBe(status));

  it("shows what was expected beside what came", () =>
    expect(judged({ rule: { throw: "stop" }, result: ["a", null] })).toMatchObject({
      expected: '["a", null]',
      actual: 'the error {"type": "stop"}',
    }));

  it.each([
    [3, "must be a heading"],
    [{ result: 1 }, 'needs "rule"'],
    [{ rule: 1, reslt: 1 }, 'needs "result" or "error"'],
    [{ rule: 1, result: 1, error: {} }, "not both"],
    [{ rule: 1, error: "NaN" }, "must be an object"],
  ])("%j fails alone, at its place", (item, text) =>
    expect(judged(item)).toMatchObject({ status: "failed", actual: expect.stringMatching(`json:1:24: .*${text}`) }),
  );

  it("stands under the last heading", () =>
    expect(run(["One", "# Two", { description: "d", rule: 1, result: 1 }]).results).toMatchObject([
      { headings: ["Two"], description: "d" },
    ]));
});

describe("a suite", () => {
  it("may have a string for a rule", () =>
    expect(run([{ rule: "pass", result: "pass" }])).toMatchObject({
      format: "JSON Logic",
      results: [{ status: "passed" }],
    }));

  it.each([{ result: "fail" }, { error: { code: "FORG0001" } }])("is not one of ids that lost their rules: %j", (end) =>
    expect(run([{ description: "d", rule: "A", data: {}, ...end }]).problems).toMatchObject([{ code: "no-rules" }]),
  );

  it("is never one that has rules beside it", () =>
    expect(run([{ rule: { "+": [1] }, result: 1 }], { "suite.sch": "" }).format).toBe("Rulewright"));

  it("is not any array that mentions rules", () =>
    expect(run([{ rule: "semi", error: "Missing." }]).problems).toMatchObject([{ code: "not-tests" }]));

  it("runs from an index, which fails for a file that is missing", () =>
    expect(run(["a/b.json", "gone.json"], { "a/b.json": '[{"rule":1,"result":1}]' }, "index.json")).toMatchObject({
      results: [{ status: "passed", headings: ["a/b.json"] }, { status: "failed" }],
      problems: [{ code: "unreadable-file", column: 13 }],
    }));
});
