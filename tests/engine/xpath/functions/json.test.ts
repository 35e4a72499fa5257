import { describe, expect, it } from "vitest";
import { outcome } from "../outcome.js";

describe("JSON functions", () => {
  it.each([
    ['parse-json(\'{"a": [1.50, true, null, "x\\u0041\\ud834\\udd1e"]}\')?a?*', "1.5 true xA𝄞"],
    ["parse-json('[01]')", "FOJS0001"],
    ["parse-json('{\"a\": 1,}')", "FOJS0001"],
    [
      "parse-json('{\"a\": 1, \"a\": 2}')?a, parse-json('{\"a\": 1, \"a\": 2}', map { 'duplicates': 'use-last' })?a",
      "1 2",
    ],
    ["parse-json('{\"a\": 1, \"\\u0061\": 2}', map { 'duplicates': 'reject' })", "FOJS0003"],
    ["parse-json('\"\\u0000\\\\u0000\"'), parse-json('\"\\b\"', map { 'fallback': upper-case#1 })", "�\\u0000 \\B"],
    ["parse-json('\"\\u0041\\u000a\\\\\"', map { 'escape': true() })", "A\\n\\\\"],
    ["parse-json('1', map { 'escape': 'yes' })", "XPTY0004"],
    ["json-to-xml('{\"a\": 1.50}')/*/*/(name(), string(@key), string())", "number a 1.50"],
    ["json-to-xml('1', map { 'validate': true() })", "FOJS0004"],
    [
      'xml-to-json(json-to-xml(\'{"a/": [1e6, "\\t\\"", null, {}], "b": false}\'))',
      '{"a\\/":[1.0E6,"\\t\\"",null,{}],"b":false}',
    ],
    ["xml-to-json(parse-xml('<map/>'))", "FOJS0006"],
    ['xml-to-json(json-to-xml(\'{"a": 1, "a": 2}\'))', "FOJS0006"],
    [
      'xml-to-json(parse-xml(\'<array xmlns="http://www.w3.org/2005/xpath-functions"><null key="a"/></array>\'))',
      "FOJS0006",
    ],
    [
      'xml-to-json(parse-xml(\'<string xmlns="http://www.w3.org/2005/xpath-functions" escaped="1">\\x</string>\'))',
      "FOJS0007",
    ],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});
