import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bindTable, rowName, rowSentence, scenarioName } from "../../../main/authoring/tables/bind.js";
import { compareValues, passes, valueText } from "../../../main/authoring/tables/cells.js";
import type { Table } from "../../../main/authoring/tables/table.js";
import type { Vocabulary } from "../../../main/authoring/vocabulary/vocabulary.js";
import { shop } from "../sentences/shop.js";
import { SHIPPING, bound, written } from "./written.js";

const told = (table: Table, vocabulary?: Vocabulary): string =>
  bindTable(table, vocabulary)
    .problems.map(({ code, text }) => `${code} ${text}`)
    .join("\n");

describe("a cell", () => {
  it.each<[string, string, string[], string[]]>([
    ["< 18", "decimal", ["17.999999999999999999", "-1"], ["18", "18.0"]],
    ["[100..500)", "decimal", ["100", "4.99e2"], ["99", "500"]],
    ["]1..5[", "decimal", ["2"], ["1", "5"]],
    ["-5..-1.5", "decimal", ["-5", "-1.5"], ["-1"]],
    ["≥ $100.00", "decimal", ["100"], ["99.99"]],
    ["100,200", "decimal", ["100", "200"], ["100200"]],
    ["not(1, [3..4])", "decimal", ["2"], ["1", "3.5"]],
    ["== 5", "decimal", ["5.0"], ["6"]],
    ['"gold", "a, \\"b\\""', "text", ["gold", 'a, "b"'], ["a", "Gold"]],
    ["gold, O'Brien, d'Arc, “x, y”", "text", ["gold", "O'Brien", "d'Arc", "x, y"], ["x"]],
    ["!= New York", "text", ["York"], ["New York"]],
    ["007", "text", ["007"], ["7"]],
    ['"5"', "text", ["5"], ["5.0"]],
    ["TRUE", "boolean", ["true", "1"], ["false"]],
    ['[2026-01-01..date("2026-01-31")]', "date", ["2026-01-31T23:00:00-05:00"], ["2026-02-01"]],
    ["< 2026-01-31T09:30", "dateTime", ["2026-01-31", "2026-01-31T10:00:00+01:00"], ["2026-01-31T09:30:00Z"]],
    [">= 09:00", "time", ["09:00:00"], ["08:59:59"]],
    ['> duration("P1D")', "duration", ["PT25H"], ["PT24H"]],
  ])("%s is of type %s", (cell, type, passing, failing) => {
    const { conditions, scenarios } = bound(written([["x", cell]]));
    const [{ fact }] = conditions;
    const [parsed] = scenarios[0].conditions;
    expect(fact.type).toBe(type);
    expect(
      [...passing, ...failing].filter((value) => "test" in parsed && passes(parsed.test, value, fact.type)),
    ).toEqual(passing);
  });

  it.each([
    ["<", "A value is missing"],
    ["1,", "A value is missing"],
    ["[1..5", "not closed"],
    ["[5..1]", "holds no value"],
    ['"gold', "quote is not closed"],
    ['"a" "b"', "more after the closing quote"],
    [">= 50%", '"50%" is not a number. Write one like 99.5'],
    ["> 1,500", "A comma separates"],
    ["1,000", "A comma separates"],
    ["1 - 5", "Write a range like"],
    ["> 1 and < 5", "is not one value"],
    ["2026-02-30", "is not a date"],
    ["> true", "no order"],
    ["> null", "null is no value"],
    ["-, 1", "must be alone"],
  ])("%s is refused", (cell, cause) => {
    const text = told(written([["x", "-", cell]]));
    expect(text).toMatch(/^bad-cell Cell B1: /);
    expect(text).toContain(cause);
  });

  it("with a slip does not turn its row into text", () =>
    expect(bindTable(written([["x", "1", "2", "3O"]]))).toMatchObject({
      problems: [{ part: "conditions", row: 0, scenario: 2 }],
    }));

  it("can hold any text", () =>
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(..."a\"\\,.\b\f\n'“ -bu".split("")) }), (value) => {
        const { scenarios } = bound(written([["x", valueText(value, "text")]]));
        expect(scenarios[0].conditions).toEqual([{ kind: "all", test: { kind: "equals", value } }]);
      }),
      { seed: 8 },
    ));

  it("orders text by code points", () => expect(compareValues("\u{10000}", "\uFFFD", "text")).toBe(1));
});

describe("rows", () => {
  it("are named and worded", () => {
    const [row] = SHIPPING.conditions;
    expect([0, 25, 26, 702].map(scenarioName)).toEqual(["A", "Z", "AA", "AAA"]);
    expect([rowName("conditions", 3), rowName("outputs", 3), rowName("outputs", 48)]).toEqual(["4", "iv", "xlix"]);
    expect(rowSentence(row)).toBe("The used capacity of the box is >= 0.5");
    expect(rowSentence({ ...row, test: { comparison: "=", value: "1" } })).toBe("The used capacity of the box is 1");
    expect(rowSentence({ ...row, order: ["subject"] })).toBe("The box's used capacity is >= 0.5");
    expect(bound(SHIPPING).conditions[1].fact.question).toBe("The measured type of the box is?");
  });

  it("about one place share a fact, which can repeat if a cell is both", () => {
    const test = { comparison: ">", value: "1" } as const;
    const { conditions } = bound(
      written([
        [{ subject: "the lid of the big box", attribute: "size", test }, "10"],
        [{ subject: "lid of the big box", attribute: "size" }, "-"],
      ]),
    );
    expect(conditions[0].fact).toBe(conditions[1].fact);
    expect(conditions[0].fact).toMatchObject({
      parameter: { name: "big_box" },
      keys: ["big box", "lid", "size"],
      type: "decimal",
      canRepeat: true,
    });
  });

  it("take their types, domains and places from a model", () => {
    const { conditions, scenarios } = bound(
      written([
        [{ subject: "customer", attribute: "category" }, "gold"],
        [{ subject: "address of the customer", attribute: "city" }, "5"],
        [{ subject: "customer", attribute: "tags" }, "-"],
      ]),
      shop(),
    );
    expect(scenarios[0].conditions[0]).toEqual({ kind: "all", test: { kind: "equals", value: "Gold" } });
    expect(conditions[1].fact).toMatchObject({
      type: "text",
      steps: [{ local: "address" }, { local: "city" }],
      canRepeat: false,
    });
    expect(conditions[2].fact.canRepeat).toBe(true);
  });

  it.each<[Table, RegExp]>([
    [written([[{ subject: "customer", attribute: "catgory" }, "-"]]), /Row 1: .*category/],
    [written([[{ subject: "customer", attribute: "category" }, "Silvr"]]), /^outside-domain .*Did you mean "Silver"/],
    [written([[{ subject: "customer", attribute: "address" }, "-"]]), /^not-a-value .*"city"/],
    [written([["", "-"]]), /^empty-row/],
    [written([], [[{ subject: "customer", attribute: "id" }, "a"]]), /^read-only Row i/],
    [written([], [[{ subject: "customer", attribute: "age" }, "1.5"]]), /not a whole number/],
    [written([], [[{ subject: "customer", attribute: "name" }, "a"]], "collect-sum"), /^bad-hit-policy/],
    [written([], [[{ subject: "customer", attribute: "name" }, "a"]], "priority"), /^no-priorities/],
    [
      written([[{ subject: "customer", attribute: "age", test: { comparison: "<", value: "5" } }, "< 3"]]),
      /not a state/,
    ],
  ])("tell their mistakes (%#)", (table, expected) => expect(told(table, shop())).toMatch(expected));
});
