import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { applyChanges } from "../../../main/authoring/gestures/edits.js";
import { setForeign } from "../../../main/authoring/templates/foreign.js";
import { readTemplate } from "../../../main/authoring/templates/read.js";
import { parseXml } from "../../../main/engine/tree/parse-xml.js";

const read = (text: string) => readTemplate("/w/schemas/t.json", "t.json", text);

it("reads the manual's example", () => {
  const example = /```json.*\n([^]*?)```/.exec(readFileSync("docs/templates.md", "utf8"))?.[1] ?? "";
  expect(read(example)).toMatchObject({
    title: "Warehouse rules",
    problems: [],
    fields: [{ type: "array" }, { hint: "pallet" }, { foreign: { role: "schema", local: "review.due" } }],
  });
});

it("reads a bare member under a comment, and joins options that share a value", () => {
  const options = '[{"label": "Oak", "value": "1"}, {"label": "Ash", "value": "1"}, "2"]';
  const template = read(`// timber.json\n\n\t"item.wood": {"type": "array", "options": ${options}}`);
  expect(template?.problems).toEqual([]);
  expect(template?.fields[0].options).toEqual([
    { label: "Oak / Ash", value: "1" },
    { label: "2", value: "2" },
  ]);
});

it("tells an element's own fields from new ones", () => {
  const fields = read('{"assert.flag": {}, "assert.owner": {}}')?.fields;
  expect(fields?.map(({ foreign }) => foreign)).toEqual([undefined, { role: "assert", local: "owner" }]);
});

it.each(["assert.rule", "assert.text", "assert.uid", "rule.code", "asset.owner"])("takes %s for a new field", (key) => {
  expect(read(`{"${key}": {}}`)).toMatchObject({ problems: [], fields: [{ foreign: {} }] });
});

it.each([
  ['"assert.flag": {\n"type": "list"}', 3, '"type" of "assert.flag" must be one of string, array'],
  ['"assert.flag": {\n"lable": "x"}', 3, /"assert.flag" cannot have "lable".*label/],
  ['"assert.flag": {"options": [{"label": "x"}]}', 2, '"options" of "assert.flag" must hold strings'],
  ['"assert.flag": {"type": "array"}', 2, '"assert.flag" is an array, so it needs options'],
  ['"assert.flag": 3', 2, '"assert.flag" must be an object'],
  ['"a.b": {"type": "range", "min": 200}', 2, '"max" of "a.b" must be above'],
  ['"row.verb": {}', 2, '"row.verb" is not a field of a row'],
  ['"assert.flga": {}', 2, 'Did you mean "assert.flag"?'],
  ['"assert.severty": {}', 2, 'Did you mean "assert.severity"?'],
  ['"schema.querybinding": {}', 2, 'Did you mean "schema.queryBinding"?'],
  ['"asert.flag": {}', 2, 'Did you mean "assert.flag"?'],
  ['"flag": {}', 2, '"flag" is not a key'],
  ['"rule.id": {}', 2, '"rule.id" is given twice'],
])("names the line and the key of %s, and keeps the other fields", (member, line, text) => {
  const template = read(`{"rule.id": {},\n${member}}`);
  expect(template?.problems).toMatchObject([{ file: "/w/schemas/t.json", line }]);
  expect(template?.problems[0].text).toMatch(text);
  expect(template?.fields.map(({ key }) => key)).toEqual(["rule.id"]);
});

it.each(['{"rule.id": {', "[]", "", '{"version": 2, "rule.id": {}}'])("uses nothing of %j", (text) => {
  expect(read(text)).toMatchObject({ fields: [], problems: [{ severity: "error" }] });
});

it("passes over a JSON Schema", () => {
  expect(read('{"type": "object", "properties": {}}')).toBeUndefined();
});

it.each([
  ["<a><b/></a>", "1", '<a xmlns:f="u"><b f:x="1"/></a>'],
  ['<a xmlns:f="v"><b/></a>', "1", '<a xmlns:f="v" xmlns:f2="u"><b f2:x="1"/></a>'],
  ['<a xmlns:g="u"><b g:x="1"/></a>', null, '<a xmlns:g="u"><b/></a>'],
])("sets a foreign attribute in %s", (text, value, expected) => {
  const [element] = parseXml(text, "a.xml").elements()[0].elements();
  const result = setForeign(element, { uri: "u", prefix: "f", local: "x" }, value);
  expect("edits" in result && applyChanges(text, result.edits[0].changes)).toBe(expected);
});
