import { describe, expect, it } from "vitest";
import { hintedChanges } from "../../../../main/authoring/generated/hints.js";
import { editsFor } from "../../../../main/engine/fixes/edits.js";
import { quickFixesFor } from "../../../../main/engine/fixes/fixes.js";
import { applyEdits } from "../../../../main/engine/fixes/text-edit.js";
import { revise } from "../../../../main/engine/revise/revise.js";
import { xmlOnlyWarnings } from "../../../../main/engine/revise/xml-only.js";
import { validate } from "../../../../main/engine/schematron/validate.js";
import { parseMessage } from "../../../../main/engine/tree/message.js";
import { ACTIONS, CONDITIONS, CONSTRAINTS, JOINS, ORDER, VALUES } from "./cases.js";
import { rulesOf } from "./shop.js";

/** The rules have no problem, and neither an empty message nor one of nulls gives an error. */
function sound(sentence) {
  const rules = rulesOf([sentence]);
  expect(rules.check().map(({ text }) => text)).toEqual([]);
  const nulls = '{"order": {"total": null, "name": null, "paid": null, "start": null, "line": null, "tag": [null]}}';
  for (const message of ["<order/>", "{}", nulls])
    expect(rules.run(message).findings.filter(({ kind }) => kind === "error")).toEqual([]);
  return rules;
}

const textsOf = (rules, message = ORDER) => rules.run(message).findings.map(({ text }) => text);

describe("a generated rule", () => {
  it.each(CONDITIONS)("finds that %s is %s", (condition, isMet) =>
    expect(textsOf(sound(`if ${condition} then print "true"; else print "false";`))).toEqual([String(isMet)]),
  );

  it.each(VALUES)("gives %s as %j", (value, text) => expect(textsOf(sound(`print ${value};`))).toEqual([text]));

  it.each(CONSTRAINTS)("places the findings of %s", (sentence, places) => {
    const { findings } = sound(sentence).run(ORDER);
    expect(findings.map(({ location }) => location.replace(/Q\{\}|\[1\]/g, "").replace("/order", ""))).toEqual(places);
  });

  it.each(JOINS)("goes through every pair in %s", (sentence, texts) => expect(textsOf(sound(sentence))).toEqual(texts));

  it("does not choose among the values that several items would set", () => {
    const rules = sound(
      "for each line of the order, for each tag of the order, set the price of the line to the length of the tag",
    );
    const { findings } = rules.run("<order><tag>a</tag><tag>bc</tag><line/></order>");
    expect(findings).toMatchObject([{ kind: "error", text: expect.stringContaining("different values") }]);
  });

  it("finds each item whose value is not unique", () => {
    const { findings } = sound("each tag of the order must be unique").run(
      "<order><tag>a</tag><tag>b</tag><tag>a</tag></order>",
    );
    expect(findings.map(({ location }) => location.slice(-6))).toEqual(["tag[1]", "tag[3]"]);
  });

  it("fails a constraint when its parameter is absent", () =>
    expect(textsOf(sound("the total of the order must not be 1"), "<other/>")).toEqual([
      "The total of the order must not be 1.",
    ]));

  it("numbers its actions, so that none has the id of its pattern", () => {
    const rules = rulesOf(['print "a";', 'if the order is urgent then print "b"; else print "c"; print "d";']);
    expect(rules.run(ORDER).findings.map(({ id }) => id)).toEqual(["rule-1.1", "rule-2.2", "rule-2.3"]);
  });

  it("does not let a repeated value pass for the sake of one", () => {
    const { findings } = sound("the total of the order must be 1").run(
      "<order><total>1</total><total>2</total></order>",
    );
    expect(findings.map(({ kind }) => kind)).toEqual(["error"]);
  });
});

describe.each(ACTIONS)("the action %s", (sentence, [xml, xmlAfter, json, jsonAfter]) => {
  const ways = {
    run: (compilation, message, outcome) => revise(compilation, message, outcome).text,
    "Quick Fix"(compilation, message, outcome) {
      const fixes = outcome.findings.flatMap((finding) => quickFixesFor(compilation, message, outcome, finding));
      const changes = fixes.flatMap((fix) => hintedChanges(fix));
      return applyEdits(message.tree.source.text, editsFor(message, changes));
    },
  };

  it.each(Object.entries(ways))("revises XML and JSON through %s", (_, way) => {
    const { compilation } = sound(sentence);
    const after = (text) => {
      const message = parseMessage(text, "message");
      return way(compilation, message, validate(compilation.program, message));
    };
    expect(after(`<order>${xml}</order>`)).toBe(`<order>${xmlAfter}</order>`);
    expect(JSON.parse(after(JSON.stringify({ order: json })))).toEqual({ order: jsonAfter });
  });
});

it("warns of a JSON message only if a sentence reads what JSON cannot hold", () => {
  const warnings = (attribute, text) => {
    const { program } = rulesOf([`print the ${attribute} of the order`]).compilation;
    return xmlOnlyWarnings(program.schema, parseMessage(text, "message")).map(({ text }) => text);
  };
  expect(warnings("code", "{}")).toEqual([expect.stringContaining("read @code")]);
  expect([...warnings("name", "{}"), ...warnings("code", ORDER)]).toEqual([]);
});
