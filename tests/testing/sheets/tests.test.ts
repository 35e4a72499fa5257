import { expect, it } from "vitest";
import { importTests } from "../../../main/testing/sheets/tests.js";
import { builtInUnits } from "../../../main/testing/sheets/units-table.js";
import { readWorkbook } from "../../../main/testing/sheets/xlsx.js";
import { inline, workbook } from "./workbook.js";

const paths = new Map([["rooms", "site[0]/rooms"]]);
const convert = (xml: string) =>
  importTests(readWorkbook(workbook({ TCDs: xml }), "t.xlsx"), { shorthands: () => paths, units: builtInUnits() });
const json = (...lines: string[]) => JSON.parse(convert(inline(...lines)).text);

it("writes each cell at its keys, with indexes and shorthand", () => {
  expect(
    json(
      "key1|key2|remark|a|b",
      "Section||not a test|15|15",
      "Notes|[free]||x|x",
      "JSON_PATH: rooms[1]|lit||TRUE|\u00a0",
      "JSON_PATH:unused||||",
      "tags[5]|||1.5|007",
      "tags[5]|||two |",
    ),
  ).toEqual({
    a: { Section: 15, site: [{ rooms: [{}, { lit: true }] }], tags: [1.5, "two "] },
    b: { Section: 15, tags: ["007"] },
  });
});

it("keeps every digit, and any key", () => {
  const { text } = convert(inline("key1|key2|t", "__proto__|n|12345678901234567890.10"));
  expect(text.replace(/\s/g, "")).toBe('{"t":{"__proto__":{"n":12345678901234567890.10}}}');
});

it.each(["rmr", "rmd"])("copies the %s template into each model that is on, then overrides it", (prefix) => {
  const { t } = json(
    "key1|key2|key3|t",
    `${prefix}_transformations|baseline|size|2`,
    `${prefix}_transformations|baseline|tags[1]|c`,
    `${prefix}_template|user||true`,
    `${prefix}_template|proposed||false`,
    `${prefix}_template|baseline||true`,
    `${prefix}_template|json_template|size|1`,
    `${prefix}_template|json_template|tags[0]|a`,
    `${prefix}_template|json_template|tags[1]|b`,
  );
  expect(t).toEqual({
    [`${prefix}_transformations`]: { user: { size: 1, tags: ["a", "b"] }, baseline: { size: 2, tags: ["a", "c"] } },
  });
});

it("converts the rows that have a type and units", () => {
  expect(json("key1|note|unit_type|units|t", "floor|n|area|ft2|1000", "load|||kW|2")).toEqual({
    t: { floor: 92.90304, load: 2 },
  });
});

it("spreads a merged key down, and a merged value across, but not a banner", () => {
  const merges = ["A2:A3", "C2:D2", "A4:D4"].map((range) => `<mergeCell ref="${range}"/>`).join("");
  const { text } = convert(`${inline("key1|key2|a|b", "k|x|1", "|y|2", "Banner")}<mergeCells>${merges}</mergeCells>`);
  expect(JSON.parse(text)).toEqual({ a: { k: { x: 1, y: 2 } }, b: { k: { x: 1 } } });
});

it("names every bad cell by sheet, row and column", () => {
  const sheet = inline(
    "key1|key2|unit_type|units|a|a|",
    "expected_rule_outcome||||pas||stray",
    "JSON_PATH:room[0]|x|||1",
    "x[one]||||1",
    "p||aera|ft2|1",
    "q||area|ft|1",
    "r||area|ft2|big",
    "s||||1",
    "s|t|||1",
    "||||1",
    "rmd_template|user|||yes",
    "rmd_transformations|user|||1",
    "y[10000]|z|||1",
  );
  for (const [cell, cause] of [
    ["1, column F", 'Column E is called "a" too'],
    ["1, column G", "no name"],
    ["2, column E", 'Did you mean "pass"'],
    ["3, column A", 'Did you mean "rooms"'],
    ["4, column A", "is not a key"],
    ["5, column C", 'Did you mean "area"'],
    ["6, column D", "cannot be converted"],
    ["7, column E", "not a number"],
    ["9, column E", "already a value from row 8"],
    ["10, column A", "no first key"],
    ["11, column E", "must be true"],
    ["12, column A", "give a model"],
    ["13, column A", "above 9999"],
  ])
    expect(() => convert(sheet)).toThrow(new RegExp(`error: Sheet "TCDs", row ${cell}: .*${cause}`));
});

it("warns of values that would be lost or misread", () => {
  const { warnings } = convert(inline("key1|key2|key3|t", "x|||1", "x|||25,000", "rmd_template|json_template|y|1"));
  expect(warnings.map(({ text }) => text)).toEqual([
    expect.stringContaining("cannot be run without Section, Rule, expected_rule_outcome"),
    expect.stringContaining("kept as text"),
    expect.stringContaining("replaces 1 from row 2"),
    expect.stringContaining("No model is switched on"),
  ]);
});

it.each([
  ["name|t", "must have the headings key1"],
  ["key1|key3|t", "must be key2"],
  ["key1|units", "no tests"],
])("refuses the headings %s", (headings, cause) => {
  expect(() => json(headings)).toThrow(cause);
});
