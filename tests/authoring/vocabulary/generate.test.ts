import { describe, expect, it } from "vitest";
import { loadModel } from "../../../main/authoring/model/load.js";
import { catalogueOf } from "../../../main/authoring/vocabulary/catalogue.js";
import { vocabularyFor, type VocabularySettings } from "../../../main/authoring/vocabulary/generate.js";
import { vocabularyOf } from "../../../main/authoring/vocabulary/stored.js";
import { tableOf } from "../../../main/authoring/vocabulary/tables.js";
import { pluralOf, predicateOf, singularOf, wordsOf } from "../../../main/authoring/vocabulary/words.js";
import { compile } from "../compile.js";
import { filesOf, rulesOf, SHOP } from "./support.js";

const readings = (texts: Record<string, string>, settings?: VocabularySettings) =>
  catalogueOf(vocabularyFor(loadModel(Object.keys(texts)[0], filesOf(texts)), settings)).flatMap((entry) =>
    [entry, ...(entry.members ?? [])].map(({ reads }) => reads),
  );

describe("words", () => {
  it.each([
    ["firstName", "first name"],
    ["UBLVersionID", "UBL version ID"],
    ["FIRST_NAME", "first name"],
    ["CUSTOMER", "customer"],
    ["VAT", "VAT"],
    ["address-line2", "address line 2"],
    ["productIDs", "product IDs"],
    ["numéroÉtage", "numéro étage"],
    ["名前", "名前"],
    ["_", "_"],
  ])("splits %s", (name, words) => expect(wordsOf(name)).toBe(words));

  it.each([
    ["order line", "order lines"],
    ["party", "parties"],
    ["day", "days"],
    ["address", "addresses"],
    ["tax", "taxes"],
    ["status", "statuses"],
    ["child", "children"],
    ["purchase", "purchases"],
    ["country of origin", "countries of origin"],
    ["product ID", "product IDs"],
    ["payment means", "payment means"],
  ])("has %s and %s", (singular, plural) => {
    expect([pluralOf(singular), pluralOf(plural)]).toEqual([plural, plural]);
    expect([singularOf(singular), singularOf(plural)]).toEqual([singular, singular]);
  });

  it("makes predicates", () =>
    expect(["approved", "has children", "copy indicator"].map(predicateOf)).toEqual([
      "is approved",
      "has children",
      "is copy",
    ]));
});

describe("a vocabulary", () => {
  it("reads an XSD's names in English", () =>
    expect(readings({ "/shop.xsd": SHOP })).toEqual(
      expect.arrayContaining([
        "the first name of the customer",
        "the customer is active",
        "the entries of the order",
        "the price of the entry",
      ]),
    ));

  it("keeps the names in French, with French around them", () =>
    expect(readings({ "/shop.xsd": SHOP }, { locale: "fr-CA" })).toEqual(
      expect.arrayContaining(["le customer", "le first name du customer", "les entries de l'order"]),
    ));

  const BANK = {
    "/b/bank.bom": "package bank; public class LoanType { public int ltv; public boolean ok; public string apr; }",
    "/b/bank_en_US.voc": [
      "bank.LoanType#concept.label = product",
      "bank.LoanType.ltv#phrase.navigation = {loan to value} of {this}",
      "bank.LoanType.ok#phrase.navigation = {this} has passed",
    ].join("\n"),
    "/b/bank_fr.voc": "bank.LoanType#concept.label = formule\n@formule#gender = FEMALE",
  };

  it("prefers a .voc of the same language to names", () => {
    expect(readings(BANK)).toEqual([
      "the product",
      "the loan to value of the product",
      "the product has passed",
      "the apr of the product",
    ]);
    expect(readings(BANK, { locale: "fr" })[1]).toBe("le ltv de la formule");
    expect(readings(BANK, { locale: "nl" })[0]).toBe("de loan type");
  });

  it("keeps the words that a .voc has after a label", () => {
    const voc = "bank.LoanType.apr#phrase.navigation = {rate} (per year) of {this}";
    expect(readings({ ...BANK, "/b/bank_en_US.voc": voc })).toContain("the rate (per year) of the loan type");
  });

  it("prefers the ruleset's labels to both, and the nearest locale among them", () => {
    const labels = [
      { of: "bank.LoanType.ltv", locale: "en-GB", text: "gearing" },
      { of: "bank.LoanType.ltv", locale: "en", text: "ratio" },
      { of: "bank.LoanType.ok", text: "accepted" },
      { of: "bank.LoanType", locale: "de", text: "Angebot" },
    ];
    expect(readings(BANK, { labels }).slice(1, 3)).toEqual(["the ratio of the product", "the product is accepted"]);
    expect(readings(BANK, { labels, locale: "en_GB" })[1]).toBe("the gearing of the product");
  });
});

describe("a stored vocabulary", () => {
  function stored(markup: string) {
    const texts = { "/r/rules.sch": rulesOf(markup), "/r/shop.xsd": SHOP, "/r/rates.csv": "country;rate\nFR;20\n" };
    return vocabularyOf(compile(texts), filesOf(texts));
  }

  it("gives declared parameters in place of the top-level ones, and tables beside the rules", () => {
    expect(
      stored('<rw:vocabulary version="1" model="shop.xsd"/>').vocabulary?.parameters.map(({ wording }) => wording),
    ).toEqual(["the customer", "the order"]);
    const { vocabulary, problems } = stored(
      '<rw:vocabulary version="1" model="shop.xsd"><rw:parameter name="mainBuyer" type="CustomerType"/></rw:vocabulary>',
    );
    expect(problems).toEqual([]);
    expect(vocabulary?.parameters).toMatchObject([{ name: "mainBuyer", wording: "the main buyer" }]);
    expect(vocabulary?.lookUpTable("rates.csv").delimiter).toBe(";");
    expect(() => vocabulary?.lookUpTable("none.csv")).toThrow("Cannot read none.csv");
  });

  it.each([
    ['version="2" model="shop.xsd"', "later-version", /version 2.*Update Rulewright/],
    ['model="shop.xsd"', "bad-vocabulary", /version="1"/],
    ['version="1"', "bad-vocabulary", /needs a model/],
    ['version="1" model="shop.xsd" locale="!"', "bad-vocabulary", /not a locale/],
    ['version="1" model="none.xsd"', "broken-model", /none\.xsd cannot be used/],
    ['version="1" model="urn:shop"', "broken-model", /not a local file/],
  ])("refuses %s", (attributes, code, text) =>
    expect(stored(`<rw:vocabulary ${attributes}/>`)).toEqual({
      problems: [expect.objectContaining({ code, text: expect.stringMatching(text), file: "/r/rules.sch", line: 3 })],
    }),
  );

  it("places an unknown class and a lost label", () =>
    expect(
      stored(`<rw:vocabulary version="1" model="shop.xsd">
        <rw:parameter name="c" type="CustomerTyp"/>
        <rw:label of="CustomerType.age">years</rw:label>
      </rw:vocabulary>`).problems,
    ).toMatchObject([
      { code: "unknown-class", line: 4, text: expect.stringContaining('Did you mean "CustomerType"') },
      { code: "lost-label", line: 5, severity: "warning" },
    ]));
});

describe("a look-up table", () => {
  const types = (text: string, name: string) =>
    tableOf(text, name).columns.map((column) => `${column.name} ${column.type}`);

  it("has the types that all its cells have", () => {
    expect(
      types(
        '"town, or city",code,rate,since,open\r\n"A ""b""\nc",01,5.5,2020-01-31,true\r\n\r\nD,2,,2021-12-01,false',
        "t.csv",
      ),
    ).toEqual(["town, or city text", "code text", "rate decimal", "since date", "open boolean"]);
    expect(types('[{"code": "1", "rate": null}, {"rate": 2, "since": "2020-01-31"}]', "t.json")).toEqual([
      "code text",
      "rate decimal",
      "since date",
    ]);
  });

  it.each([
    ["", "t.csv", "is empty"],
    ["a,a", "t.csv", 'two columns named "a"'],
    ["a,b\n1,2\n1,2,3", "t.csv", "Line 3 of t.csv has 3 cells"],
    ['a,b\n"1,2', "t.csv", "Line 2 of t.csv has a quote out of place"],
    ["{}", "t.json", "list of rows"],
    ["[", "t.json", "is not JSON"],
    ["", "t.xlsx", "ends in .csv or .json"],
  ])("refuses %j as %s", (text, name, reason) => expect(() => tableOf(text, name)).toThrow(reason));
});
