import { expect, test } from "vitest";
import { XNode } from "../../../main/engine/tree/node.js";
import { parseXml } from "../../../main/engine/tree/parse-xml.js";
import { serializeNode } from "../../../main/engine/tree/serialize.js";
import { Frame } from "../../../main/engine/xpath/compile/code.js";
import { compileExpression } from "../../../main/engine/xpath/compile/compile.js";
import { Run } from "../../../main/engine/xpath/context.js";
import { NO_RESOURCES, evaluate } from "../../../main/engine/xpath/evaluate.js";
import { STANDARD_PREFIXES } from "../../../main/engine/xpath/namespaces.js";
import { describe, stringValue } from "../../../main/engine/xpath/values/item.js";
import { compileXQuery } from "../../../main/engine/xquery/compile.js";
import { loadXQuery } from "../../../main/library/xquery.js";

const message = parseXml('<a xmlns:p="urn:p"><b n="1">x</b><p:b n="2">y</p:b><!--c--></a>', "a.xml");
const statics = { namespaces: new Map([...STANDARD_PREFIXES, ["q", "urn:p"]]), baseUri: undefined, xpath1: false };

/** The variables are XPath expressions. */
const compile = (query, variables = {}) =>
  compileXQuery(
    query,
    { ...statics, variable: (key) => variables[key] && compileExpression(variables[key], statics) },
    loadXQuery(),
  );
const run = (query, variables?) => compile(query, variables).all(message, new Frame(new Run(NO_RESOURCES)));
const shown = (query, variables?) =>
  run(query, variables)
    .map((item) => (item instanceof XNode ? serializeNode(item) : stringValue(item)))
    .join("|");

test.each([
  ["declare function local:f($x) {\r\n($x, $x) };\r\n'😀', for $i in 1 to 2 return local:f($i)!(. * 2)", "😀|2|2|4|4"],
  [
    "<r a='{1 to 2}'>1 to 2 {for $b in /a/* return <i>{$b/@n!string()}</i>}</r>",
    '<r a="1 2">1 to 2 <i>1</i><i>2</i></r>',
  ],
  ["let $a := 5 return (($a, 1 to 3, $a)[last() - 1], (//@n ! ..)[2]/name())", "3|p:b"],
  ["string(//q:b/@n)", "2"],
  ["//comment()/preceding-sibling::* ! name()", "b|p:b"],
  ["//b/following::node() ! string()", "y|y|c"],
  ["for $x in //@n order by $x descending return string($x)", "2|1"],
  ["<r x='{//b}'>{//b/text(), 1, 2}<i/></r>", '<r x="x">x1 2<i/></r>'],
  ["declare function local:f($x) { $x + 1 }; local:f(1), ';'", "2|;"],
  ["0.0000001", "0.0000001"],
])("%s gives %s", (query, expected) => expect(shown(query)).toBe(expected));

test("nodes keep their identity, and constructed ones their parents", () => {
  expect(run("$v/..", { v: "//b" })[0]).toBe(message.elements()[0]);
  expect(run("<r><i/></r>/i")[0].parent.name.local).toBe("r");
});

test("values keep their types, there and back", () => {
  const v =
    "1, 1.5, 1e0, 'a', true(), xs:untypedAtomic('u'), xs:date('2020-01-02'), xs:dayTimeDuration('PT1H'), xs:QName('xs:z')";
  const types = (items) => items.map((item) => describe([item]));
  expect(types(run("$v", { v }))).toEqual(types(evaluate(v)));
});

test("maps and arrays travel whole", () => {
  const v = "map { 'a': (1, 2), 3: [(), ('x', 'y')] }";
  expect(evaluate(`deep-equal($back, ${v})`, { variables: { back: run("$v", { v }) } })).toEqual([true]);
});

test("a variable is evaluated only when it is read, and keeps its error", () => {
  const variables = { bad: "xs:integer('x')", "Q{urn:p}v": "7" };
  expect(shown("if (//b) then $q:v else $bad", variables)).toBe("7");
  expect(() => run("$bad", variables)).toThrow(expect.objectContaining({ code: "FORG0001" }));
});

test.each([
  ["1 + $nope", "XPST0008", { from: 4, to: 9 }],
  ["(1, 2) )", "XPST0003", { from: 7, to: 8 }],
  ["nope()", "XPST0017", { from: 0, to: 6 }],
])("%s is refused while compiling", (query, code, span) => {
  expect(() => compile(query)).toThrow(expect.objectContaining({ code, span }));
});

test("a dynamic error keeps its code", () => {
  expect(() => run("xs:integer(//b)")).toThrow(expect.objectContaining({ code: "FORG0001" }));
});
