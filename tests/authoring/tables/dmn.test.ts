import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { analyseTable } from "../../../main/authoring/tables/analysis/analyse.js";
import { importDmn } from "../../../main/authoring/tables/dmn/import.js";
import { runIn } from "../../testing/formats/files-harness.js";
import { decision, feel, input, model, testCase, testCases } from "./dmn-files.js";
import { bound } from "./written.js";

const OUT = "<output/>";
const simple = (rules: readonly string[], attributes = "", clauses = input("x") + OUT) =>
  decision("D", clauses, rules, attributes);
const imported = (content: string) => importDmn(model(content), "m.dmn");
const run = (content: string, ...cases: string[]) =>
  runIn({ "m.sch": imported(content).text, "cases.xml": testCases(...cases) }, "cases.xml");
const statuses = (content: string, ...cases: string[]) => run(content, ...cases).results.map(({ status }) => status);

/** What keeps cases, each with its inputs and its results, from passing. */
function faults(content: string, ...cases: (readonly [object, object])[]) {
  const { problems, results } = run(content, ...cases.map(([inputs, wanted]) => testCase(inputs, wanted)));
  expect(results).toHaveLength(cases.length);
  return [...problems, ...results.flatMap(({ judgements }) => judgements).filter(({ status }) => status !== "passed")];
}

const faultsOfX = (content: string, ...cases: (readonly [unknown, unknown])[]) =>
  faults(content, ...cases.map(([x, D]) => [{ x }, { D }] as const));

describe("an imported table decides as DMN does", () => {
  it.each([
    ["[1..5]", [1, 5], [0.9, 5.1]],
    ["(1..5)", [1.1, 4.9], [1, 5]],
    ["]1 .. 5[", [2], [1, 5]],
    ["[-1.5..-.5), > 1e2", [-1.5, 101], [-0.5, 100]],
    ["1,000", [0, 1], [1000]],
    ["not(3, (5..7))", [4, 5, 7], [3, 6]],
    ["!= 2 // not two", [1], [2]],
    ['not("a, b", "-")', ["a"], ["a, b", "-"]],
    [String.raw`"\"\u00e9\\\U01F600"`, ['"é\\😀'], ["é"]],
    ['"null", "01"', ["null", "01"], ["1"]],
    ["null", [null], ["a"]],
    ["!= null", ["a"], [null]],
    ["null, < 0", [null, -1], [0]],
    ["not(null, 1)", [2], [1, null]],
    ["? > -1", [0], [-1]],
    ["not(true)", [false], [true]],
    ['[date("2024-01-31")..@"2024-03-01")', ["2024-01-31", "2024-02-29"], ["2024-01-30", "2024-03-01"]],
    ['< date and time("2024-01-01T12:00:00Z")', ["2024-01-01T13:00:00+02:00"], ["2024-01-01T12:00:00Z"]],
    ['>= time("09:30:00")', ["09:30:00"], ["09:29:59"]],
    ['> duration("P1D")', ["PT25H"], ["PT24H"]],
  ])("with the entry %s", (entry, inside, outside) =>
    expect(
      faultsOfX(
        simple([`${entry} => true`, "- => false"], 'hitPolicy="FIRST"'),
        ...inside.map((x) => [x, true] as const),
        ...outside.map((x) => [x, false] as const),
      ),
    ).toEqual([]),
  );

  it.each([
    ['"COLLECT" aggregation="MAX"', 10],
    ['"COLLECT" aggregation="MIN"', 0.1],
    ['"COLLECT" aggregation="SUM"', 19.2],
    ['"COLLECT" aggregation="COUNT"', 4],
    ['"COLLECT"', [9, 10, 0.1, 0.1]],
    ['"RULE ORDER"', [9, 10, 0.1, 0.1]],
    ['"FIRST"', 9],
    ['"UNIQUE"', null],
    ['"ANY"', null],
  ])("under the hit policy %s", (policy, result) =>
    expect(
      faultsOfX(simple(["> 0 => 9", "> 1 => 10", "> 2 => 0.1", "> 3 => 0.1", "> 9 => 99"], `hitPolicy=${policy}`), [
        4,
        result,
      ]),
    ).toEqual([]),
  );

  it("ranks by the output's values, and counts text", () => {
    const ranked = (policy: string) =>
      simple(['- => "b"', '> 0 => "a"'], policy, `${input("x")}<output>${feel("outputValues", '"a","b"')}</output>`);
    expect(faultsOfX(ranked('hitPolicy="PRIORITY"'), [1, "a"], [0, "b"])).toEqual([]);
    expect(faultsOfX(ranked('hitPolicy="OUTPUT ORDER"'), [1, ["a", "b"]], [0, ["b"]])).toEqual([]);
    expect(faultsOfX(ranked('hitPolicy="COLLECT" aggregation="COUNT"'), [1, 2])).toEqual([]);
  });

  it("gives a default only when no rule matches, and nothing for null", () => {
    const clauses = `${input("x")}<output>${feel("defaultOutputEntry", 'date("2030-01-01")')}</output>`;
    const rules = ['1 => date("2024-02-29")', "2 => null"];
    expect(faultsOfX(simple(rules, "", clauses), [1, "2024-02-29"], [2, null], [3, "2030-01-01"])).toEqual([]);
  });

  it("is warned of an output that was left blank, and not of null or a dash", () => {
    const [{ table }] = imported(simple(["< 1 => null", "1 => -", "> 1 =>"])).tables;
    expect(analyseTable(bound(table))).toMatchObject([{ code: "table-empty-cell", scenario: 2 }]);
  });

  it.each(["Number of Years", "The Fee", "message", "Größe"])("reads the name %s", (name) =>
    expect(faults(simple(['1 => "one"'], "", input(name) + OUT), [{ [name]: 1 }, { D: "one" }])).toEqual([]),
  );

  it("follows paths and types through item definitions", () => {
    const content = `<itemDefinition name="tCode"><typeRef>feel:string</typeRef>${feel("allowedValues", '"1","2"')}</itemDefinition>
      <itemDefinition name="tBuyer"><itemComponent name="Home address"><itemComponent name="zip/code"><typeRef>tCode</typeRef>
      </itemComponent></itemComponent></itemDefinition><inputData name="Co. buyer"><variable typeRef="t:tBuyer"/></inputData>
      ${decision("Fee due", `${input("Co. buyer.Home address . zip/code")}<output name="a"/><output name="b c"/>`, ['"1" => 5 | "7"'])}`;
    expect(imported(content).tables[0].table.conditions).toEqual([
      { subject: "Home address of the Co. buyer", attribute: "zip/code", type: "text", domain: '"1", "2"' },
    ]);
    expect(
      faults(content, [{ "Co. buyer": { "Home address": { "zip/code": "1" } } }, { "Fee due": { a: 5, "b c": "7" } }]),
    ).toEqual([]);
  });

  it("keeps annotations, and reads DMN 1.1", () => {
    const content = simple(["1 => 2"]).replace(
      "</rule>",
      `<description>Old</description>${feel("annotationEntry", "New")}$&`,
    );
    const { tables } = importDmn(model(content, "http://www.omg.org/spec/DMN/20151101/dmn.xsd"), "m.dmn");
    expect(tables[0].table.scenarios).toEqual([{ conditions: ["1"], outputs: ["2"], note: "Old; New" }]);
  });
});

describe("a model as a tool saves it", () => {
  it.each([
    ["camunda-1.1", 4, ["Heating level"]],
    ["camunda-1.3", 6, ["Parcel class.size"]],
    ["trisotech-1.2", 5, []],
    ["trisotech-1.4", 4, []],
    ["kogito-1.5", 4, ["Room", "Staff Needed"]],
  ])("%s passes its cases, and names the results that it reads from the message", (name, count, read) => {
    const file = (end: string) => readFileSync(new URL(`dmn-models/${name}${end}`, import.meta.url), "utf8");
    const { text, warnings } = importDmn(file(".dmn"), `${name}.dmn`);
    expect(warnings.map((warning) => /reads "(.*)" from the message/.exec(warning.text)?.[1])).toEqual(read);
    const { results } = runIn({ [`${name}.sch`]: text, "cases.xml": file("-cases.xml") }, "cases.xml");
    expect(results.map(({ status }) => status)).toEqual(Array(count).fill("passed"));
  });
});

describe("what cannot be converted", () => {
  const over = (expression: string, type?: string) => simple(["1 => 1"], "", input(expression, type) + OUT);
  it.each([
    [simple(["1 => 1", "> limit => 2"]), /m.dmn:3:7: error: The decision "D" is left out. The FEEL `> limit`/],
    [simple(["gold => 1"]), /not a list of literal/],
    [simple(["? > 1 and ? < 5 => 1"]), /not a list of literal/],
    [simple(["> null => 1"]), /not a list of literal/],
    [simple(["date(2023, 2) => 1"]), /not a list of literal/],
    [over("D"), /own name/],
    [simple(['date and time("2024-01-01T00:00:00@Europe/Oslo") => 1']), /not a list of literal/],
    [simple(['date("2023-02-29") => 1']), /:2:7: .*not a date/],
    [simple(["1 => x * 2"]), /not a literal value/],
    [simple(["1 => 1", '"1" => 1']), /type text, but "x" is decimal/],
    [simple(["1 => null"], 'hitPolicy="COLLECT"'), /null output/],
    [simple(["1 | 2 => 1"]), /entries for 2/],
    [simple(["1 => 1"], 'hitPolicy="AGREE"'), /no hit policy/],
    [simple(["1 => 1"]).replace("<inputEntry", '$& expressionLanguage="juel"'), /in juel/],
    [over("a - b"), /neither a name/],
    [over("a and b"), /neither a name/],
    [over("x", "string"), /type decimal, but "x" is text/],
    [over("size of the box.a"), /another place/],
    [simple(["1 | 2 => 1"], "", input("a b") + input("a_b") + OUT), /another place/],
    [`<inputData name="d"><variable typeRef="date"/></inputData>${over("d.year")}`, /part of a simple value/],
    [`<itemDefinition name="t" isCollection="true"/>${over("x", "t")}`, /is a list/],
    [`<decision name="D">${feel("literalExpression", "1")}</decision>`, /a literal expression/],
    ["", /no decisions/],
  ])("is refused (%#)", (content, cause) => expect(() => imported(content)).toThrow(cause));

  it("is a warning beside what can", () => {
    const later = decision("E", input("D") + OUT, ["1 => 1"]);
    const { tables, warnings } = imported(
      `${simple(["1 => 1"], 'hitPolicy="COLLECT"')}${later}<businessKnowledgeModel name="K"/>`,
    );
    expect(tables.map(({ title }) => title)).toEqual(["D"]);
    expect(warnings).toMatchObject([
      { severity: "warning", line: 2, text: expect.stringContaining("reads a list") },
      { severity: "warning", line: 3, text: expect.stringContaining('model "K" is left out') },
    ]);
  });

  it("includes other XML", () => expect(() => importDmn("<definitions/>", "m.dmn")).toThrow(/not a model in DMN/));
});

describe("a TCK case", () => {
  it("fails on any other value, type or shape", () => {
    const wrong = [2, "1", [1], { a: 1 }, null, []].map((D) => testCase({ x: 1 }, { D }));
    const close = testCase({ x: 1 }, { D: 7 }).replace(">7<", ">1.00000000000000000001<");
    expect(statuses(simple(["1 => 1"]), ...wrong, close)).toEqual(Array(7).fill("failed"));
    const lists = [[2, 1], [1], 1].map((D) => testCase({ x: 1 }, { D }));
    expect(statuses(simple(["1 => 1", "1 => 2"], 'hitPolicy="COLLECT"'), ...lists)).toEqual(Array(3).fill("failed"));
  });

  it("expects an error only of a table that is undetermined", () => {
    const cases = [1, 2, 3].map((x) => testCase({ x }, { D: null }).replace('name="D"', '$& errorResult="true"'));
    expect(statuses(simple(["1, 2 => 1", "1 => 2"]), ...cases)).toEqual(["passed", "failed", "failed"]);
  });

  it("fails on an unknown decision, even if it expects null", () => {
    const [{ judgements }] = run(simple(["1 => 1"]), testCase({ x: 1 }, { Other: null })).results;
    expect(judgements).toMatchObject([{ status: "failed", actual: expect.stringContaining('no decision "Other"') }]);
  });

  it("fails alone when it is malformed", () => {
    const good = testCase({ x: 1 }, { D: 1 });
    const cases = [good.replace(">1<", ">one<"), testCase({ D: 1 }, { D: 1 }), good];
    expect(statuses(simple(["1 => 1"]), ...cases)).toEqual(["failed", "failed", "passed"]);
  });

  it("says which rules it lacks", () =>
    expect(runIn({ "c.xml": testCases() }, "c.xml").problems[0].text).toContain("no m.sch beside"));
});
