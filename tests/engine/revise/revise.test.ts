import { describe, expect, it } from "vitest";
import { compileRules } from "../../../main/library/index.js";
import { action, add, create, print, remove, schema, set } from "./rules.js";

const run = (message: string, ...rules: string[]) => compileRules(schema(...rules)).run(message);
const pretty = (value: unknown) => `${JSON.stringify(value, null, "\t")}\n`.replaceAll("\n", "\r\n");

it("shows every rule the original message, and lists what each did", () => {
  const result = run("<m>\n<a>1</a><b>2</b></m>", set("a", "string(../b)"), set("b", "string(../a)"), print("a", "Hi"));
  expect(result).toMatchObject({ text: "<m>\n<a>2</a><b>1</b></m>", printed: ["Hi"], findings: [], valid: true });
  expect(result.revisions).toMatchObject([
    { action: "set", rule: "r1", location: "/Q{}m[1]/Q{}a[1]", line: 2, old: "1", new: "2" },
    { rule: "r2", old: "2", new: "1" },
  ]);
});

describe("XML", () => {
  it.each([
    ["<m><a>1<!--c--></a></m>", [set("a", "2")], "<m><a>2<!--c--></a></m>"],
    ["<m><a/></m>", [set("a", "'&lt;'"), set("a", "'&lt;'")], "<m><a>&lt;</a></m>"],
    [
      "<m><a><!--c--></a></m>",
      [set("a", "comment(), 2"), action("set", "a", '<sqf:add node-type="attribute" target="u" select="1"/>')],
      '<m><a u="1"><!--c-->2</a></m>',
    ],
    [
      '<m xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="true"/>',
      [create("m", "<a>2</a>")],
      '<m xmlns:i="http://www.w3.org/2001/XMLSchema-instance"><a>2</a></m>',
    ],
    ["<m a='1'/>", [set("@a", "2")], "<m a='2'/>"],
    [
      '<m xmlns:i="http://www.w3.org/2001/XMLSchema-instance"><a i:nil="true"/></m>',
      [set("a", "2")],
      '<m xmlns:i="http://www.w3.org/2001/XMLSchema-instance"><a>2</a></m>',
    ],
    [
      "<m>\r\n\t<a/> <!--a-->\r\n</m>",
      [create("m", "<b><y>2</y></b>", 'rw:order="x y"'), create("m", "<b><x>1</x></b>"), add("m", "<c>3</c>")],
      "<m>\r\n\t<a/> <!--a-->\r\n\t<b>\r\n\t\t<x>1</x>\r\n\t\t<y>2</y>\r\n\t</b>\r\n\t<c>3</c>\r\n</m>",
    ],
    [
      "<m>\n  <a/>\n</m>",
      [add("a", "<i>1</i>"), add("a", "<i>1</i>")],
      "<m>\n  <a>\n    <i>1</i>\n    <i>1</i>\n  </a>\n</m>",
    ],
    ["<m/>", [create("m", "<a>1</a>"), create("m", '<a u="x"/>')], '<m><a u="x">1</a></m>'],
    ["<m/>", [create("m", '<a u="x"/>'), create("m", "<a>1</a>")], '<m><a u="x">1</a></m>'],
    ["<m>\r\n  <a><b/></a>\r\n  <a/>\r\n</m>", [remove("a"), remove("b"), add("m", "<c/>")], "<m>\r\n  <c/>\r\n</m>"],
    ["<m>a <b/>\nc</m>", [remove("b")], "<m>a \nc</m>"],
  ])("revises %j", (message, rules, text) => expect(run(message, ...rules).text).toBe(text));
});

describe("JSON", () => {
  it.each([
    [{ a: 1, b: true, c: "1" }, [set("a", "'2'"), set("b", "'false'"), set("c", "2")], { a: 2, b: false, c: "2" }],
    [{ a: null, b: null, c: null }, [set("a", "2"), set("b", "'2'"), set("c", "''")], { a: 2, b: "2", c: "" }],
    [{ a: 1 }, [add("message", "<i>x</i>")], { a: 1, i: ["x"] }],
    [{ i: [1], j: [] }, [create("message", "<a>x</a>")], { i: [1], j: [], a: "x" }],
    [{ i: [1], z: 1 }, [action("set", "i", '<sqf:add position="after"><a>x</a></sqf:add>')], { i: [1], a: "x", z: 1 }],
    [{ i: [] }, [add("message", "<i>x</i>")], { i: ["x"] }],
    [{ i: null }, [add("message", "<i>1</i>", 'rw:type="number"')], { i: [1] }],
    [{ i: [{ k: "a" }] }, [add("message", "<i><k>b</k></i>")], { i: [{ k: "a" }, { k: "b" }] }],
    [{ i: [1, 2], j: [3] }, [remove("i[1]"), remove("j")], { i: [2], j: [] }],
    [{ a: null, b: {} }, [create("a", "<x>1</x>"), add("b", "<y>2</y>")], { a: { x: "1" }, b: { y: ["2"] } }],
    [
      { a: 1 },
      [
        create("message", "<b><ok>true</ok></b>", 'rw:type="boolean"'),
        add("message", "<b><i>x</i></b>", 'rw:item="i"'),
      ],
      { a: 1, b: { ok: true, i: ["x"] } },
    ],
  ])("revises %j, in its layout", (before, rules, after) => {
    expect(run(pretty(before), ...rules).text).toBe(pretty(after));
    expect(run(JSON.stringify(before), ...rules).text).toBe(JSON.stringify(after));
  });

  it("does not list the null that an item takes the place of", () => {
    const rule = action("add", "i", '<sqf:add position="after"><i>x</i></sqf:add><sqf:delete/>');
    expect(run('{"i": null, "z": 1}', rule, rule)).toMatchObject({
      text: '{"i": ["x", "x"], "z": 1}',
      revisions: [{ new: "x" }, { new: "x" }],
    });
  });

  it("keeps digits", () =>
    expect(run('{"a": 1.10, "b": 1}', set("b", "12345678901234567890.5")).text).toBe(
      '{"a": 1.10, "b": 12345678901234567890.5}',
    ));
});

it.each([
  [[set("b", "1"), set("b", "2")], /r1 .* sets \/m\/a\/b to "1", but r2 .* sets \/m\/a\/b to "2"/],
  [[set("b", "0"), action("set", "b", '<sqf:replace match="text()" select="2"/>')], /"0", but .*"2"/],
  [[set("b", "1"), remove("b")], /"1", but r2 .* removes \/m\/a\/b/],
  [[set("b", "1"), remove("a")], /r2 .* removes \/m\/a, but r1/],
  [[add("a", "<i>1</i>"), remove("a")], /removes \/m\/a, but r1 .* adds "1" to \/m\/a\/i/],
  [[create("m", "<x><y>1</y></x>"), create("m", "<x><y>2</y></x>")], /\/m\/x\/y to "1", but .*"2"/],
  [[create("m", "<x>1</x>"), create("m", "<x><y>2</y></x>")], /\/m\/x to "1", but .*"2"/],
])("finds the conflict %#", (rules, words) =>
  expect(run("<m><a><b>0</b></a></m>", ...rules)).toMatchObject({
    text: null,
    conflicts: [{ text: expect.stringMatching(words) }],
  }),
);

it.each([
  [set("a", "xs:date(.)"), /failed/],
  [action("change", "a", "<sqf:delete/>"), /set, add or remove/],
  [action("set", "a", '<sqf:user-entry name="u"/><sqf:delete/>'), /cannot ask/],
  [remove("a").replace('sqf:fix="f"', 'sqf:fix="g"'), /no fix with the id "g"/],
  [remove("a").replace("true()", "xs:date(.)"), /could not be evaluated/],
  [remove("m"), /cannot be made/],
])("revises nothing if an action is at fault: %#", (rule, words) =>
  expect(() => run("<m><a>1</a></m>", rule)).toThrow(words),
);

it("applies every instance of use-for-each, and evaluates a global variable once", () => {
  const each = action(
    "add",
    "m",
    '<sqf:add node-type="element" target="i" select="$sqf:current"/>',
    'use-for-each="1 to 60"',
  );
  expect(run("<m/>", each).revisions).toHaveLength(60);
  const rules = schema(set("a", "$id")).replace(
    "\n<s:pattern",
    '<s:let name="id" value="generate-id(parse-xml(\'&lt;a/>\'))"/>$&',
  );
  const { revisions } = compileRules(rules).run("<m><a/><a/></m>");
  expect(revisions.map((one) => one.new)).toEqual([revisions[0].new, revisions[0].new]);
});
