import { describe, expect, it } from "vitest";
import { importDmn } from "../../main/authoring/tables/dmn/import.js";
import { decision, feel, input, model, testCase, testCases } from "../authoring/tables/dmn-files.js";
import { runIn } from "../testing/formats/files-harness.js";
import { PATIENCE, crashAmong, expectPlaced, mutatedText, mutatedXml } from "./mutations.js";

const MODEL = model(
  `<itemDefinition name="t"><itemComponent name="b c"><typeRef>number</typeRef>${feel("allowedValues", "[0..9]")}</itemComponent></itemDefinition>
  <inputData name="a"><variable typeRef="t"/></inputData>${decision(
    "D",
    `${input("a.b c")}${input("day", "date")}<output name="p">${feel("defaultOutputEntry", "0")}</output><output name="q"/>`,
    ['not(1, (2..3]) | < date("2024-01-01") => 1.5 | "x"', '- | - => 2 | "y"'],
    'hitPolicy="RULE ORDER"',
  )}`,
);
const CASES = testCases(testCase({ a: { "b c": 1 }, day: "2020-01-01", n: null }, { D: [{ p: 2, q: "y" }] }));

describe("damaged DMN gives tables, results or placed errors", PATIENCE, () => {
  it("in a model", () => expect(crashAmong(mutatedXml([MODEL]), (text) => importDmn(text, "m.dmn"))).toBeUndefined());

  it("in an entry", () => {
    const entries = ["not(1, ]-2.5..3e1])", String.raw`"a\u0041", != "b"`, '[date("2024-01-01")..@"2025-01-01")'];
    const convert = (entry: string) =>
      importDmn(model(decision("D", `${input("x")}<output/>`, [`${entry} => 1`])), "m.dmn");
    expect(crashAmong(mutatedText(entries), convert)).toBeUndefined();
  });

  it("in test cases", () => {
    const rules = importDmn(MODEL, "m.dmn").text;
    const run = (text: string) => runIn({ "m.sch": rules, "c.xml": text }, "c.xml");
    expect(run(CASES).results).toMatchObject([{ status: "passed" }]);
    expect(crashAmong(mutatedXml([CASES]), (text) => expectPlaced(run(text).problems))).toBeUndefined();
  });
});
