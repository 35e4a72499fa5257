import { describe, expect, it } from "vitest";
import { runOwn } from "./own-harness.js";

const order = (...quantities) =>
  `<order xmlns="urn:o">${quantities.map((qty) => `<line><qty>${qty}</qty></line>`).join("")}</order>`;
const BASE = { description: "d", rule: "QTY", data: order(1), result: "pass" };
const one = (differences, more?) =>
  runOwn([{ templates: { good: order(1) } }, { ...BASE, ...differences }], more).results[0];
const RESULTS = ["pass", "fail", "not_applicable", "undetermined"];

describe("a result", () => {
  const messages = [order(1), order(1, 0), order(), order(0, "x")];
  it.each(["QTY", "line", "positive", "lines"])("of %s is met by exactly one kind of message", (rule) => {
    const met = messages.map((data) => RESULTS.filter((result) => one({ rule, data, result }).status === "passed"));
    expect(met).toEqual(RESULTS.map((result) => [result]));
  });

  it("leaves other assertions out", () => {
    expect(one({ data: order(99) }).status).toBe("passed");
    expect(one({ rule: "positive", data: order(99) }).status).toBe("passed");
    expect(one({ rule: "line", data: order(99) }).status).toBe("failed");
  });

  it.each(RESULTS)("%s is never met by an unknown id", (result) =>
    expect(one({ rule: "QTI", result }).judgements).toMatchObject([
      { status: "failed", actual: expect.stringContaining('Did you mean "QTY"?') },
    ]),
  );

  it("is undetermined where the context raises an error", () =>
    expect(one({ rule: "OLD", data: "<due>soon</due>", result: "undetermined" }).status).toBe("passed"));

  it("says when the phase left it out", () =>
    expect(one({ rule: "EXACT", data: "<total/>", phase: "early" }).judgements[0].actual).toContain(
      'not in the phase "early"',
    ));

  it("stands in words beside what happened", () =>
    expect(one({ data: order(0), result: "fail", count: 2 }).judgements).toMatchObject([
      {
        expected: "QTY fails 2 times",
        actual: 'QTY failed once: at /order[1]/line[1] "Bad quantity 0."',
        about: { line: 5 },
      },
    ]));
});

it.each([
  [{ count: 2 }, "passed"],
  [{ count: 1 }, "failed"],
  [{ location: "line[2]" }, "passed"],
  [{ location: "/o:order/o:line[3]" }, "passed"],
  [{ location: "/Q{urn:o}order[1]/Q{urn:o}line[2]" }, "passed"],
  [{ location: "line" }, "failed"],
  [{ location: "line[9]" }, "failed"],
  [{ location: "line[" }, "failed"],
  [{ text: "quantity  -1" }, "passed"],
  [{ text: "quantity -1", location: "line[2]" }, "failed"],
  [{ text: "other" }, "failed"],
])("a failure with %j has %s", (pins, status) =>
  expect(one({ data: order(1, 0, -1), result: "fail", ...pins }).status).toBe(status),
);

it.each([
  [{ error: {} }, "passed"],
  [{ error: { type: "FORG0001" } }, "passed"],
  [{ error: { code: "FORG0001", text: '"x"' } }, "passed"],
  [{ error: { code: "FOAR0001" } }, "failed"],
  [{ error: {}, data: order(0) }, "failed"],
  [{ error: { code: "malformed-xml" }, data: "<a>" }, "passed"],
  [{ error: { code: "malformed-xml" }, data: "<a>", rule: "QTI" }, "failed"],
  [{ error: {}, data: "<a>" }, "failed"],
  [{ error: {}, phase: "none" }, "failed"],
  [{ error: { code: "bad-test" }, remove: ["none"] }, "failed"],
])("an error case with %j has %s", (stated, status) =>
  expect(one({ data: order("x"), result: undefined, ...stated }).status).toBe(status),
);

describe("data", () => {
  it("keeps a number's digits", () => {
    const text =
      '[{"description": "d", "rule": "EXACT", "data": {"total": 12345678901234567890.10}, "result": "pass"}]';
    expect(runOwn(text).results[0].status).toBe("passed");
  });

  it("can be a file beside the tests", () =>
    expect(one({ data: "in/m.xml" }, { "in/m.xml": order(2) })).toMatchObject({
      status: "passed",
      run: { message: { isOwnFile: true } },
    }));
});

describe("differences", () => {
  const XML = `<a xmlns="urn:o" n='1'><!--c--><b>1</b><b>2</b><c/></a>`;
  const made = (data: string, changes: string) =>
    runOwn(
      `[{"templates": {"t": ${data}}}, {"description": "d", "rule": "QTY", "template": "t", "result": "pass", ${changes}}]`,
    ).results[0].run?.message.text;

  it.each([
    ['"set": {"b[2]": 1.10, "@n": ""}', `<a xmlns="urn:o" n=''><!--c--><b>1</b><b>1.10</b><c/></a>`],
    ['"set": {"c": "x & y", "b": ""}', `<a xmlns="urn:o" n='1'><!--c--><b></b><b></b><c>x &amp; y</c></a>`],
    ['"set": {"/a/b": "<d/>"}', `<a xmlns="urn:o" n='1'><!--c--><d/><d/><c/></a>`],
    ['"remove": ["b[1]", "b[2]", "@n"]', `<a xmlns="urn:o"><!--c--><c/></a>`],
    ['"add": {"c": "<d/>", ".": {"@m": 2}}', `<a xmlns="urn:o" n='1' m='2'><!--c--><b>1</b><b>2</b><c><d/></c></a>`],
    ['"add": {".": "<b/>"}, "remove": ["b"]', `<a xmlns="urn:o" n='1'><!--c--><c/><b/></a>`],
  ])("in XML: %s", (changes, text) => expect(made(JSON.stringify(XML), changes)).toBe(text));

  it.each([
    ['"set": {"n": "1", "b[1]": 0.10}', '{"n": "1", "b": [0.10, 2], "e": []}'],
    ['"set": {"b": [null]}', '{"n": 1.50, "b": [null], "e": []}'],
    ['"set": {"b": {"x": 1}}', '{"n": 1.50, "b": [{"x": 1}, {"x": 1}], "e": []}'],
    ['"remove": ["n", "b[2]"]', '{"b": [1], "e": []}'],
    ['"add": {".": {"b": 3, "e": [4, 5], "f": true}}', '{"n": 1.50, "b": [1, 2, 3], "e": [4, 5], "f": true}'],
  ])("in JSON: %s", (changes, text) => expect(made('{"n": 1.50, "b": [1, 2], "e": []}', changes)).toBe(text));
});

it.each([
  [{ reslt: "pass", result: undefined }, /tests\.json:1:\d+: .*Did you mean "result"\?/],
  [{ result: "not-applicable" }, /Did you mean "not_applicable"\?/],
  [{ error: {} }, /not both/],
  [{ result: undefined, error: { cod: "x" } }, /Did you mean "code"\?/],
  [{ data: undefined }, /needs "data" or "template"/],
  [{ data: undefined, template: "god" }, /Did you mean "good"\?/],
  [{ data: "absent.xml" }, /absent\.xml/],
  [{ text: "x" }, /about findings/],
  [{ set: { "lime/qty": 0 } }, /selects nothing.*Did you mean "line"\?/],
  [{ remove: ["line[2]"] }, /selects nothing/],
  [{ set: { "count(line)": 0 } }, /must select nodes/],
  [{ set: { line: "<open>" } }, /cannot be made/],
  [{ set: { line: null } }, /use "remove"/],
  [{ add: { line: { n: 1 } } }, /not an attribute/],
  [{ data: { n: 1 }, add: { ".": { n: 2 } } }, /already/],
  [{ phase: "erly" }, /early/],
])("a case with %j fails, and says why", (fault, words) => {
  const { status, judgements } = one(fault);
  expect([status, judgements[0].actual]).toEqual(["failed", expect.stringMatching(words)]);
});

describe("a file", () => {
  it("gives its cases their headings, places and clauses, and goes on after a bad one", () => {
    const { results } = runOwn(`["A",\n7,\n"B",\n${JSON.stringify({ ...BASE, clause: "4.2" })}]`);
    expect(results).toMatchObject([
      { status: "failed", headings: ["A"], place: { line: 2 } },
      { status: "passed", headings: ["B"], place: { line: 4 }, clause: "4.2" },
    ]);
  });

  it("places a path that selects nothing", () => {
    const { problems } = runOwn(
      `[{"description": "d", "rule": "QTY", "data": "<a/>", "result": "pass",\n"set": {\n"b": 1}}]`,
    );
    expect(problems).toMatchObject([{ line: 3, column: 1 }]);
  });

  it.each([
    [[{ version: 2, novelty: true }, BASE], /version 2.*update/],
    [[{ version: "1" }, BASE], /must be 1/],
    [[{ version: 1, template: {} }, BASE], /Did you mean "templates"/],
    [[{ templates: { a: {} } }, { templates: { a: {} } }], /twice/],
  ])("is refused: %j", (tests, words) =>
    expect(runOwn(tests)).toMatchObject({ results: [], problems: [{ text: expect.stringMatching(words) }] }),
  );

  it("says so when its rules are missing", () =>
    expect(runOwn([BASE], { "r.sch": undefined }).problems).toMatchObject([{ code: "no-rules" }]));
});
