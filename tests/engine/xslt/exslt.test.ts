import { expect, test } from "vitest";
import { says, schema, texts, value } from "../schematron/rules.js";

const MESSAGE = '<o><l n="2" k="a">2020-01-05</l><l n="10" k="b">a, b,,c</l><l n="1" k="a">Zed</l><r/></o>';
const PREFIXES = Object.entries({ str: "strings", set: "sets", math: "math", re: "regular-expressions" })
  .map(([prefix, module]) => `<ns prefix="${prefix}" uri="http://exslt.org/${module}"/>`)
  .join("");

test.each([
  [["count(str:tokenize(l[2], ', '))", "str:tokenize(l, '-')[2]", "name(str:tokenize('a b'))"], "3 01 token"],
  [["count(str:tokenize('ab', ''))", "count(str:tokenize('a]b^c', ']^'))", "count(str:split(''))"], "2 3 0"],
  [["count(str:split(l[2], ','))", "str:split(l[2], ', ')[2]", "str:concat(l/@n)"], "3 b,,c 2101"],
  [["str:padding(5, 'ab')", "string-length(str:padding(3))", "string-length(str:padding(-1))"], "ababa 3 0"],
  [["count(set:distinct(l/@k))", "set:difference(l, l[1])/@n", "set:intersection(l, l[3])/@n"], "2 10 1"],
  [["count(set:leading(l, l[3]))", "count(set:trailing(l, l[2]))", "count(set:leading(l, r))"], "2 1 0"],
  [["set:has-same-node(l, r)", "set:has-same-node(*, r)", "count(set:leading(l, none))"], "false true 3"],
  [["math:max(l/@n)", "math:min(l/@n)", "math:max(l)", "math:max(none)"], "10 1 NaN NaN"],
  [
    ["math:highest(l/@n)/../@k", "math:lowest(l/@n)/..", "math:abs('-2')", "math:power(2, 10)", "math:sqrt(16)"],
    "b Zed 2 1024 4",
  ],
  [
    ["re:test(l[3], '\\bZED\\b', 'i')", "re:test(l[3], 'ZED')", "re:replace(l, '-', 'g', '$0')"],
    "true false 2020$001$005",
  ],
  [["re:match(l, '(\\d+)-(\\d+)')[3]", "count(re:match(l, '\\d+', 'g'))", "count(re:match(l, 'x'))"], "01 3 0"],
  [["re:test(l, '(')"], expect.stringContaining("is not valid")],
])("%j gives %s", (expressions, expected) => {
  const rules = schema(PREFIXES + says("o", expressions.map(value).join(" ")), 'queryBinding="exslt"');
  expect(texts(rules, MESSAGE)).toEqual([expected]);
});
