import { describe, expect, it } from "vitest";
import { checkRules } from "../../../main/authoring/check.js";
import { annotationsOf } from "../../../main/authoring/generated/annotations.js";
import { applyChanges } from "../../../main/authoring/gestures/edits.js";
import type { GestureResult } from "../../../main/authoring/protocol.js";
import { regenerate } from "../../../main/authoring/sentences/lower/edit.js";
import { changeVocabulary } from "../../../main/authoring/vocabulary/change.js";
import { overviewOf } from "../../../main/authoring/vocabulary/overview.js";
import type { VocabularyChange } from "../../../main/authoring/vocabulary/protocol.js";
import { vocabularyOf } from "../../../main/authoring/vocabulary/stored.js";
import { validate } from "../../../main/engine/schematron/validate.js";
import { ANNOTATIONS, ISO_SCHEMATRON } from "../../../main/engine/schematron/vocabulary.js";
import { compile, messageOf, schemaOf } from "../compile.js";
import { filesOf, rulesOf, SHOP } from "./support.js";

const ATTACHED = '  <rw:vocabulary version="1" model="shop.xsd"/>\n';
const pattern = (id: string, text: string, attributes = "") =>
  `  <pattern id="${id}"${attributes}>\n    <rw:sentence version="1">${text}</rw:sentence>\n  </pattern>\n`;

const MESSAGE = `<message>
  <customer><firstName>John</firstName><lastName>Smith</lastName><isActive>false</isActive><tier>GOLD</tier></customer>
  <order><total>5</total><entry><price>7</price></entry><entry><price>1</price></entry></order>
</message>`;

function bench(rules: string, others: Record<string, string> = {}) {
  const texts: Record<string, string> = { "/r/rules.sch": rules, "/r/shop.xsd": SHOP, ...others };
  const files = filesOf(texts);
  function apply(result: GestureResult): string | undefined {
    if ("refused" in result) return result.refused;
    for (const { file, changes } of result.edits) texts[file] = applyChanges(texts[file], changes);
    return undefined;
  }
  const { vocabulary } = vocabularyOf(compile(texts), files);
  if (vocabulary) apply(regenerate(compile(texts), vocabulary));
  const change = (wanted: VocabularyChange) => apply(changeVocabulary(compile(texts), files, wanted));
  return {
    texts,
    change,
    label: (of: string, text: string, locale = "en") => change({ kind: "label", label: { of, locale, text } }),
    sentences: () => annotationsOf(compile(texts)).map(({ text }) => text),
    overview: () => overviewOf(compile(texts), files).overview,
    findings() {
      const { program } = compile(texts);
      if (!program) throw new Error("The rules do not compile.");
      return validate(program, messageOf(MESSAGE)).findings.map(({ kind, id, severity, location }) => [
        kind,
        id,
        severity,
        location,
      ]);
    },
  };
}

const withSentences = (...sentences: string[]) =>
  bench(rulesOf(ATTACHED + sentences.map((text, at) => pattern(`rule-${at + 1}`, text)).join("")));

describe("a label", () => {
  it("rewords every sentence in every file, leaves texts alone, and changes no finding", () => {
    const b = bench(
      rulesOf(
        `${ATTACHED + pattern("hello", 'if the first name of the customer is not "first name" then print the first name of the customer;')}<include href="part.sch"/>`,
      ),
      {
        "/r/part.sch": pattern(
          "jane",
          'The first name of the customer must be "Jane";',
          ` xmlns="${ISO_SCHEMATRON}" xmlns:rw="${ANNOTATIONS}"`,
        ),
      },
    );
    const [before, original] = [b.findings(), b.sentences()];
    expect(before).toHaveLength(2);
    expect(b.label("CustomerType.firstName", "forename")).toBeUndefined();
    expect(b.sentences()).toEqual([
      'if the forename of the customer is not "first name" then print the forename of the customer;',
      'The forename of the customer must be "Jane";',
    ]);
    expect(b.findings()).toEqual(before);
    expect(annotationsOf(compile(b.texts)).filter(({ isOutOfStep }) => isOutOfStep)).toEqual([]);
    b.label("CustomerType.firstName", "");
    expect(b.sentences()).toEqual(original);
    expect(b.overview().labels).toEqual([]);
  });

  it.each([
    [
      "OrderType.entry",
      "line",
      "the number of entries of the order must be 1;",
      "the number of lines of the order must be 1;",
    ],
    [
      "OrderType.entry",
      "line",
      "the sum of the prices of the entries of the order must be 1;",
      "the sum of the prices of the lines of the order must be 1;",
    ],
    [
      "OrderType.entry",
      "line",
      "for each entry of the order, the price of the entry must be at most 5;",
      "for each line of the order, the price of the line must be at most 5;",
    ],
    [
      "CustomerType.isActive",
      "enabled",
      'if the customer is not active then print "x";',
      'if the customer is not enabled then print "x";',
    ],
    [
      "CustomerType.isActive",
      "has access",
      'if the customer is not active then print "x";',
      'if the customer does not have access then print "x";',
    ],
    ["CustomerType.isActive", "enabled", "the customer must be active;", "the customer must be enabled;"],
    [
      "CustomerType",
      "client",
      "the last name of 'the customer' must be \"x\";",
      "the last name of 'the client' must be \"x\";",
    ],
    ["CustomerType", "client", 'the last name of customer must be "x";', 'the last name of client must be "x";'],
    [
      "TierType.GOLD",
      "top tier",
      'if the tier of the customer is GOLD then print "x";',
      'if the tier of the customer is top tier then print "x";',
    ],
  ])("of %s, as %s, rewords: %s", (key, label, sentence, reworded) => {
    const b = withSentences(sentence);
    const before = b.findings();
    expect(b.overview().brokenRules).toEqual([]);
    expect(before).toHaveLength(1);
    expect(b.label(key, label)).toBeUndefined();
    expect(b.sentences()).toEqual([reworded]);
    expect(b.findings()).toEqual(before);
  });

  it("for another locale waits until that is the rules' locale", () => {
    const b = withSentences('the first name of the customer must be "Jane";');
    const before = b.findings();
    b.label("CustomerType.firstName", "prénom", "fr");
    expect(b.sentences()).toEqual(['the first name of the customer must be "Jane";']);
    expect(b.change({ kind: "locale", locale: "fr" })).toBeUndefined();
    expect(b.sentences()).toEqual(['the prénom of le customer must be "Jane";']);
    expect(b.findings()).toEqual(before);
  });

  it.each(["de", "es", "fr", "nl", "pt"])("follows the articles of %s, and comes back", (locale) => {
    const sentence =
      "if the customer is active then the total of the order must be at most the sum of the prices of the entries of the order;";
    const b = withSentences(sentence);
    expect(b.change({ kind: "locale", locale })).toBeUndefined();
    expect(b.sentences()[0]).not.toContain("the order");
    expect(b.change({ kind: "locale", locale: "en" })).toBeUndefined();
    expect(b.sentences()).toEqual([sentence]);
  });

  it("cannot make a sentence speak of something else", () => {
    const b = withSentences(
      "for each entry of the order, the total of the order must be at least the price of the entry;",
    );
    expect(b.label("OrderType.entry", "order")).toMatch(/rule “rule-1”/);
  });

  it.each([
    ["CustomerType.firstName", "Last Name", /already the label of CustomerType.lastName.*ambiguous/],
    ["TierType.GOLD", "SILVER", /ambiguous/],
    ["CustomerType", "order", /would (break|change what) the rule “rule-1”/],
    ["CustomerType.firstName", 'the "name"', /could not be read with "/],
    ["CustomerType.age", "years", /has no CustomerType.age/],
  ])("of %s cannot be %s", (key, label, reason) =>
    expect(withSentences('the first name of the customer must be "Jane";').label(key, label)).toMatch(reason),
  );

  it("keeps rules that were edited by hand", () => {
    const b = withSentences('the first name of the customer must be "Jane";');
    b.texts["/r/rules.sch"] = b.texts["/r/rules.sch"].replace(/test="[^"]*"/, 'test="1 = 2"');
    b.label("CustomerType.firstName", "forename");
    expect(b.sentences()[0]).toContain("forename");
    expect(b.texts["/r/rules.sch"]).toContain('test="1 = 2"');
  });
});

describe("a model", () => {
  it("is attached to plain rules, which stay valid", () => {
    const b = bench(
      schemaOf('<title>T</title><pattern><rule context="order"><assert test="total">x</assert></rule></pattern>'),
    );
    expect(b.change({ kind: "model", href: "shop.xsd" })).toBeUndefined();
    expect(b.texts["/r/rules.sch"]).toContain(
      '</title><rw:vocabulary version="1" model="shop.xsd" locale="en"/><pattern>',
    );
    expect(checkRules(compile(b.texts))).toEqual([]);
  });

  it("that is broken is refused with its place", () =>
    expect(bench(rulesOf(ATTACHED), { "/r/bad.xsd": "<a>\n</b>" }).change({ kind: "model", href: "bad.xsd" })).toMatch(
      /Line 2 of bad\.xsd/,
    ));

  it("of a later version of the vocabulary is left alone", () =>
    expect(bench(rulesOf(ATTACHED.replace('"1"', '"2"'))).change({ kind: "model", href: "shop.xsd" })).toMatch(
      /version 2/,
    ));

  it.each(["attached", "changed on the disk"])("keeps the labels when it is %s, and tells what it broke", (how) => {
    const b = withSentences('the first name of the customer must be "Jane";', "the total of the order must be 1;");
    b.label("CustomerType.firstName", "forename");
    b.label("OrderType.total", "amount due");
    const next = SHOP.replace('"total"', '"sum"');
    if (how === "attached") {
      b.texts["/r/shop 2.xsd"] = next;
      b.change({ kind: "model", href: "shop%202.xsd" });
    } else b.texts["/r/shop.xsd"] = next;
    expect(b.overview()).toMatchObject({
      labels: [{ text: "forename" }, { text: "amount due" }],
      lostLabels: [{ of: "OrderType.total" }],
      brokenRules: [{ name: "rule-2", reason: expect.stringContaining("amount") }],
    });
  });
});

describe("a parameter", () => {
  const SENTENCE = 'the first name of the customer must be "Jane";';
  const names = (b: ReturnType<typeof bench>) => b.overview().parameters.map(({ name }) => name);

  it("joins the top-level ones, and can be removed unless it is used", () => {
    const b = withSentences(SENTENCE);
    expect(b.change({ kind: "parameter", parameter: { name: "limit", type: "decimal" } })).toBeUndefined();
    expect(names(b)).toEqual(["customer", "order", "limit"]);
    expect(b.change({ kind: "remove-parameter", name: "customer" })).toMatch(/would break the rule “rule-1”/);
    expect(b.change({ kind: "remove-parameter", name: "order" })).toBeUndefined();
    expect(names(b)).toEqual(["customer", "limit"]);
  });

  it("takes its sentences along to a new name and wording", () => {
    const b = withSentences(SENTENCE);
    const before = b.findings();
    expect(
      b.change({
        kind: "parameter",
        replaces: "customer",
        parameter: { name: "cust", type: "CustomerType", wording: "the buyer" },
      }),
    ).toBeUndefined();
    expect(b.sentences()).toEqual([SENTENCE.replace("customer", "buyer")]);
    expect(b.overview().signature).toEqual(["cust"]);
    expect(b.findings()).toEqual(before);
  });

  it.each([
    [{ name: "order", type: "text" }, /already a parameter/],
    [{ name: "a b", type: "text" }, /cannot name/],
    [{ name: "a", type: "Customer Type" }, /Did you mean "CustomerType"/],
    [{ name: "a", type: "text", wording: "the order" }, /ambiguous/],
  ])("cannot be %j", (parameter, reason) =>
    expect(withSentences().change({ kind: "parameter", parameter })).toMatch(reason),
  );
});

describe("the signature", () => {
  it("has what sentences name, and not an attribute of the same name", () =>
    expect(withSentences('the last name of the customer of the order must be "x";').overview().signature).toEqual([
      "order",
    ]));

  it("has a parameter that is called by its name", () => {
    const declared = ATTACHED.replace(
      "/>",
      '><rw:parameter name="cust" type="CustomerType" wording="the buyer"/></rw:vocabulary>',
    );
    expect(bench(rulesOf(declared + pattern("a", 'the last name of cust must be "x";'))).overview()).toMatchObject({
      signature: ["cust"],
      brokenRules: [],
    });
  });

  it.each([
    ["/message/order", "customer/lastName", ["order"]],
    ["order", "../customer/lastName", ["customer", "order"]],
    ["entry", "price", ["order"]],
    ["/message", "count(customer[tier]) = 1", ["customer"]],
    ["/message", "'order'", []],
  ])("of a rule on %s that tests %s is %j", (context, test, signature) =>
    expect(
      bench(
        rulesOf(`${ATTACHED}<pattern><rule context="${context}"><assert test="${test}">x</assert></rule></pattern>`),
      ).overview().signature,
    ).toEqual(signature),
  );
});
