import { describe, expect, it } from "vitest";
import { annotationsOf } from "../../../../main/authoring/generated/annotations.js";
import { fingerprintOf, markup } from "../../../../main/authoring/generated/markup.js";
import { planGesture } from "../../../../main/authoring/gestures/plan.js";
import { regenerate, setSentence } from "../../../../main/authoring/sentences/lower/edit.js";
import { importSentences } from "../../../../main/authoring/sentences/lower/import.js";
import { refTo } from "../../../../main/authoring/source.js";
import { EMPTY, FILES, open, rulesOf } from "./shop.js";

const LIMIT = "the total of the order must be at most 5;";
const codes = (rules) => rules.check().map(({ code }) => code);
const findings = (rules, message = "<order><total>6</total></order>") =>
  rules.run(message).findings.map(({ text }) => text);
const mended = (rules, at = 0) =>
  rules.after(planGesture(rules.check()[0].mends[at].gesture, rules.compilation, () => ""));
const setting = ({ compilation, vocabulary }, text, options?) =>
  setSentence(compilation, vocabulary, refTo(annotationsOf(compilation)[0].pattern), text, options);
const withRules = (rules) => EMPTY.replace("</schema>", `  ${rules}\n</schema>`);

describe("the fingerprint", () => {
  it("never changes", () =>
    expect(fingerprintOf([markup("assert", { test: "a  = 'b  c'" }, "Text")])).toMatchInlineSnapshot(
      `"ef2fb0eeb5e9ab52"`,
    ));

  it("ignores layout, quotes and comments", () => {
    const { text } = rulesOf([LIMIT]);
    const restyled = text.replace('context="/*">', "context='/*' ><!-- why -->").replace(" le ", "\n le ");
    expect(codes(open(restyled.replaceAll("\n", "\r\n\t")))).toEqual([]);
  });

  it("notices a space beside a computed part", () => {
    const rules = rulesOf(['print "a" + the total of the order;']);
    expect(findings(rules.after(setting(rules, 'print "a " + the total of the order;')))).toEqual(["a 6"]);
  });
});

describe("editing a sentence", () => {
  it("changes only what differs, and keeps comments", () => {
    const rules = open(rulesOf([LIMIT]).text.replace("<let", "<!-- why --><let"));
    const blind = ({ text }) => text.replace(/fingerprint="\w+"/, "");
    const after = rules.after(setting(rules, LIMIT.replace("5", "7")));
    expect(blind(after)).toBe(blind(rules).replace(/(most|le) 5/g, "$1 7"));
    expect(regenerate(after.compilation, after.vocabulary)).toEqual({ edits: [] });
  });

  it("gives the same file by any way", () => {
    const texts = [
      "set the total of the order to 1;",
      " ",
      'print "<&>";',
      "the total",
      "remove the name of the order;",
      LIMIT,
    ];
    const pattern = ({ text }) => text.slice(text.indexOf("<pattern"));
    texts.reduce(
      (rules, text) => {
        const after = rules.after(setting(rules, text));
        expect(pattern(after)).toBe(pattern(rulesOf([text])));
        return after;
      },
      rulesOf([LIMIT]),
    );
  });

  it("follows the file's prefixes and indentation, and joins its phases", () => {
    const start = `<s:schema xmlns:s="http://purl.oclc.org/dsdl/schematron" xmlns:a="urn:rulewright:annotations" queryBinding="xslt2">
\t<a:vocabulary version="1" model="shop.xsd"/>\n\t<s:let name="order" value="1"/>\n\t<s:phase id="p"/>
\t<s:pattern><s:rule context="order"><s:assert test="$order">x</s:assert></s:rule></s:pattern>\n</s:schema>`;
    const rules = rulesOf(["set the total of the order to 1;"], start);
    expect(rules.text).toMatch(/\n\t\t<a:sentence [^]*\n\t\t\t<s:report [^>]*a:kind=/);
    expect(rules.text).toContain('<s:active pattern="rule-1"/>');
    expect(codes(rules)).toEqual(["pattern-in-no-phase"]);
  });

  it("stores a faulty one, which fails every message, with its problem in place and a mend", () => {
    const rules = rulesOf(['if "<&>" is "😀" then the totl of the order must be 6;']);
    expect(findings(rules)).toEqual([expect.stringContaining("did not run")]);
    const [{ from, to }] = rules.check();
    expect(rules.text.slice(from, to)).toBe("totl");
    expect(mended(rules).text).toContain("the total of the order must be 6");
    expect(findings(mended(rules))).toEqual([]);
  });

  it("leaves the meaning of XPath 1.0 rules alone until asked", () => {
    const rules = rulesOf(
      [LIMIT],
      withRules('<pattern><rule context="order"><assert test="total">b</assert></rule></pattern>'),
    );
    expect(rules.text).not.toContain("queryBinding");
    expect(codes(rules)).toEqual(["needs-binding"]);
    expect(findings(mended(mended(rules)))).toEqual(["The total of the order must be at most 5."]);
  });
});

describe("keeping in step", () => {
  const edited = open(rulesOf([LIMIT]).text.replace("le 5", "le 9"));

  it("never overwrites an edit by hand unasked", () => {
    expect(codes(edited)).toEqual(["out-of-step"]);
    expect(regenerate(edited.compilation, edited.vocabulary)).toEqual({ edits: [] });
    const retyped = edited.after(setting(edited, LIMIT.replace("5", "4")));
    expect([codes(retyped), findings(retyped)]).toEqual([["out-of-step"], []]);
    expect(findings(edited.after(setting(edited, LIMIT, { overwrite: true })))).toHaveLength(1);
  });

  it("offers to keep either side", () => {
    expect(mended(edited).text).toBe(rulesOf([LIMIT]).text);
    expect(mended(edited, 1).text).not.toContain("rw:sentence");
    expect(findings(mended(edited, 1))).toEqual([]);
  });

  it.each([
    ["the sentence", (text) => open(text.replace("at most 5;", "at most 9;"))],
    ["the rule's id", (text) => open(text.replace('pattern id="rule-1"', 'pattern id="limit"'))],
    ["the model", (text) => open(text, { "shop.xsd": FILES["shop.xsd"].replace('"order"', '"Order"') })],
    ["a shared function", (text) => open(text.replace(/<xsl:function[^]*function>/, ""))],
  ])("updates the rules after a change of %s", (_, change) => {
    const rules = change(rulesOf([LIMIT]).text);
    expect(codes(rules)[0]).toBe("stale");
    expect(codes(mended(rules))).toEqual([]);
  });

  it("restores a shared function", () => {
    const rules = open(rulesOf([LIMIT]).text.replace("else xs:decimal($text)", "else 0"));
    expect([codes(rules), codes(mended(rules))]).toEqual([["out-of-step"], []]);
  });

  it("leaves a later version alone", () => {
    const rules = open(rulesOf([LIMIT]).text.replace('sentence version="1"', 'sentence version="2"'));
    expect(codes(rules)).toEqual(["later-version"]);
    expect(setting(rules, "x")).toEqual({ refused: expect.stringContaining("version 2") });
  });
});

describe("importing sentences", () => {
  it("reports every problem at its line and column", () => {
    const stray = "for each x in {1, 2}, remove the lines of the order where the price of the line is x;";
    const text = `rule a:\r\n${LIMIT}\r\n\r\nrule a:\r\nthe totl of the order must be 1;\r\n\r\n${stray}`;
    expect(() => importSentences(text, "r.txt", { model: "shop.xsd" }, open(EMPTY).vocabulary)).toThrow(
      /^r.txt:4:6: .*already.*\nr.txt:5:5: .*totl.*\nr.txt:7:23: .*for each/,
    );
  });
});
