import { describe, expect, it } from "vitest";
import { calculate, pathTo } from "../../main/authoring/calculator.js";
import { subtree } from "../../main/authoring/roles.js";
import { elementAt } from "../../main/authoring/rule-files.js";
import { compile, messageOf, schemaOf } from "./compile.js";

const RULES = schemaOf(`<ns prefix="o" uri="urn:o"/><let name="rate" value="2"/>
  <pattern>
    <rule context="o:line"><let name="amount" value="xs:decimal(@amount)"/><assert test="1"/></rule>
    <rule context="o:absent"><report test="1"/></rule>
  </pattern>`);
const compilation = compile({ "/rules.sch": RULES });
const { program } = compilation;
const itemAt = (start) => elementAt(compilation, { file: "/rules.sch", from: RULES.indexOf(start) });
const item = itemAt("<assert");
const message = messageOf(`<order xmlns="urn:o" xmlns:x="urn:x" x:a="1"><?p q?><!--c-->
  <line amount="1.10"><note>A</note></line><line amount="2.20"/><x:line/><line xmlns=""/><total>3.30</total></order>`);
const [order] = message.elements();
const [first, second, foreign, , total] = order.elements();

const texts = (result) => result.results.map(({ items }) => items.map(({ text }) => text).join());

describe("the calculator", () => {
  it("needs neither rules nor a message", () =>
    expect(calculate("0.1 + 0.2", {}).results).toEqual([{ items: [{ type: "xs:decimal", text: "0.3" }], count: 1 }]));

  it("evaluates on each node of the selected rule, with its variables", () => {
    const result = calculate("$amount * $rate", { program, item, message });
    expect(texts(result)).toEqual(["2.2", "4.4"]);
    expect(result.results[1].context).toMatchObject({
      type: "element()",
      path: "/o:order/o:line[2]",
      place: { line: 2 },
    });
  });

  it("prefers the selected node, and falls back on the document", () => {
    expect(texts(calculate("$amount", { program, item, message, node: second }))).toEqual(["2.2"]);
    expect(texts(calculate("o:order/o:total", { program, message }))).toEqual(["3.30"]);
  });

  it("says so when the rule matches nothing, but still finds a syntax error", () => {
    const setting = { program, item: itemAt("<report"), message };
    expect(calculate("1", setting)).toEqual({ status: "done", results: [], contextCount: 0 });
    expect(calculate("1 +", setting)).toMatchObject({ status: "error", code: "XPST0003" });
  });

  it("limits what it describes, but counts everything", () => {
    const result = calculate(
      "(1 to 9) ! 'abcdef'",
      { program, item, message },
      { contexts: 1, items: 2, characters: 3 },
    );
    expect(result).toMatchObject({ contextCount: 2, results: [{ count: 9, items: [{ text: "abc…" }, {}] }] });
  });

  it("writes maps, arrays and functions as XPath does", () =>
    expect(calculate("map {'a': [1, ('b', 2)]}, abs#1", {}).results[0].items).toEqual([
      { type: "map(*)", text: 'map {"a": [1, ("b", 2)]}' },
      { type: "function(*)", text: expect.stringMatching(/abs#1$/) },
    ]));

  it("points at an error", () =>
    expect(calculate("1 + $nope", {})).toMatchObject({ status: "error", code: "XPST0008", span: { to: 9 } }));
});

describe("a path", () => {
  it.each([
    [first, "."],
    [first.elements()[0], "o:note"],
    [second.attributes()[0], "@amount"],
    [total, "../o:total"],
    [foreign, "../*[local-name() = 'line'][3]"],
  ])("starts at the rule's nearest node (%#)", (node, path) =>
    expect(pathTo({ program, item, message, node })).toBe(path),
  );

  it("leads to exactly its node", () => {
    for (const node of subtree(message)) {
      const { results } = calculate(pathTo({ program, message, node }), { program, message });
      expect(results[0].items.map(({ place }) => place)).toEqual([node.place]);
    }
  });
});
