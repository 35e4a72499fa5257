import { describe, expect, it } from "vitest";
import { parseXml } from "../../../../main/engine/tree/parse-xml.js";
import { Run } from "../../../../main/engine/xpath/context.js";
import { evaluate, NO_RESOURCES } from "../../../../main/engine/xpath/evaluate.js";

const TEXTS = { "file:///r/lines.txt": "a\r\n\nb\n", "file:///r/null.txt": "\0", "file:///r/a.json": '{"a": "b"}' };
const codes = parseXml("<codes>EUR</codes>", "codes.xml");
const resources = {
  document: (uri) => (uri === "file:///codes.xml" ? codes : NO_RESOURCES.document(uri)),
  text: (uri) => TEXTS[uri] ?? NO_RESOURCES.text(uri, undefined),
};
const valueOf = (text, run = new Run(resources)) => evaluate(text, { baseUri: "file:///r/rules.sch", run });

describe("functions that read files", () => {
  it.each([
    ["string(doc('../codes.xml'))", ["EUR"]],
    ["doc-available('../codes.xml'), doc-available('codes.xml'), doc-available(())", [true, false, false]],
    ["unparsed-text-lines('lines.txt')", ["a", "", "b"]],
    ["unparsed-text-available('lines.txt'), unparsed-text-available('null.txt')", [true, false]],
    ["json-doc('a.json')?a", ["b"]],
  ])("%s resolves against the base URI", (text, expected) => expect(valueOf(text)).toEqual(expected));

  it.each([
    ["doc('%')", "FODC0005"],
    ["doc('missing.xml')", "FODC0002"],
    ["unparsed-text('lines.txt#a')", "FOUT1170"],
    ["unparsed-text('lines.txt', 'no-such-encoding')", "FOUT1190"],
  ])("%s raises %s", (text, code) => expect(() => valueOf(text)).toThrow(expect.objectContaining({ code })));
});

it("trace passes its value on and tells the run", () => {
  const said = [];
  const run = Object.assign(new Run(resources), { trace: (text) => said.push(text) });
  expect(valueOf("trace((1, 'a'), 'seen')", run)).toEqual([1, "a"]);
  expect(said).toEqual(["seen: 1, a"]);
});
