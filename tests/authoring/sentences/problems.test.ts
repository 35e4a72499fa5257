import { describe, expect, it } from "vitest";
import { readPhrase, readSentence } from "../../../main/authoring/sentences/read.js";
import { shop, tree } from "./shop.js";

/** The place of the problem is in «». */
function problemIn(marked: string) {
  const text = marked.replace(/[«»]/g, "");
  const { sentence, problems } = readSentence(text, shop());
  expect(sentence).toBeUndefined();
  expect(problems).toHaveLength(1);
  const [{ from, to, ...problem }] = problems;
  expect(`${text.slice(0, from)}«${text.slice(from, to)}»${text.slice(to)}`).toBe(marked);
  return { ...problem, mended: problem.suggestions.map((words) => text.slice(0, from) + words + text.slice(to)) };
}

describe("a problem whose first suggestion mends it", () => {
  it.each([
    ['the «nmae» of the customer must be "a"', "unknown-word", "name"],
    ["the «date of brith» of the customer must be today", "unknown-word", "date of birth"],
    ['the name of the «custmer» must be "a"', "unknown-word", "customer"],
    ["print the name of 'the «custmer»'", "unknown-word", "customer"],
    ['the name of «the zebra» must be "a"', "unknown-word", "the customer"],
    ['if the name of the customer «contians» "a" then print 1', "unknown-word", "contains"],
    ["if the loan is «aproved» then print 1", "unknown-word", "approved"],
    ["the amount of the loan must be more «then» 5", "unknown-word", "than"],
    ["the name of the customer must be «Smith»", "unknown-word", '"Smith"'],
    ["the name of the customer must be «'Smith'»", "unknown-word", '"Smith"'],
    ['«the tags of the customer» must be "a"', "many-values", "each of the tags of the customer"],
    ["the «amount» must be 1", "missing-owner", "amount of the loan"],
    ["if the loan is approved «print» 1", "unexpected-word", "then print"],
    ["print 1 «print» 2", "unexpected-word", "; print"],
    ["the amount of the loan «is at most» 5", "unexpected-word", "must be at most"],
    ['the amount of the loan must be «"5"»', "type-mismatch", "5"],
    ["if «the amount of the loan» then print 1", "type-mismatch", "the amount of the loan is present"],
    ["the category of the customer must be «Glod»", "outside-domain", "Gold"],
    ['the category of the customer must be one of { Gold, «"silver"» }', "outside-domain", '"Silver"'],
    ['set the country of the address of the customer to «"de"»', "outside-domain", '"DE"'],
    ["the start of the loan must be after «1/2/2030»", "bad-date", "2030-01-02"],
    ["the amount of the loan «cannot» exceed 5", "unexpected-word", "must not"],
    ["the amount of the loan must be at most «$»5", "unexpected-word", ""],
    ["the name of the customer «is required»", "unexpected-word", "must be present"],
    ["print the «total of» the prices of the lines of the order", "unexpected-word", "sum of"],
    ["set the rate «in» the loan to 1", "unexpected-word", "of"],
    ["set the age of the «custmer» to 1", "unknown-word", "customer"],
    ["«the loan amount» must be 1", "missing-owner", "the amount of the loan"],
    ["for each line of the order, the «price» must be 1", "missing-owner", "price of the order line"],
    ["print the «city» of the customer", "unknown-word", "city of the address"],
    ["if «the zebra» is present then print 1", "unknown-word", "the customer"],
    ["definitions set «limit» to 1; then print limit", "unexpected-word", "'limit'"],
    ["print the base rate in «rates.csv» where the year is 1", "unexpected-word", '"rates.csv"'],
    [
      "print «today - the start of the loan»",
      "type-mismatch",
      "the number of days between the start of the loan and today",
    ],
    ['print «"abc;»', "unclosed-quote", '"abc";'],
    ['print the «base rat» in "rates.csv" where the year is 1', "unknown-column", '"base_rate"'],
  ])("%s", (marked, code, suggestion) => {
    const problem = problemIn(marked);
    expect([problem.code, problem.suggestions[0]]).toEqual([code, suggestion]);
    expect(readSentence(problem.mended[0], shop()).problems).toEqual([]);
  });
});

describe("a problem's words", () => {
  it.each([
    ['set «the id of the customer» to "a"', "read-only", "cannot set it"],
    ['add "a" to «the stamps of the loan»', "read-only", "cannot change it"],
    ['remove "a" from «the messages of the loan»', "read-only", "Add to it instead"],
    ["print «the password of the customer»", "write-only", "but not read it"],
    ["print the «credit score of» the customer", "method-call", "getCreditScore()"],
    ["print customer.«getCreditScore()»", "method-call", "cannot run Java"],
    ['«send letter of the customer with» "a"', "method-call", "sendLetter()"],
    ["set «the price of the lines of the order» to 1", "many-values", "for each"],
    ["print the price of «some line of the order»", "many-values", "for each"],
    ["set «the customer» to 1", "not-changeable", "not an attribute"],
    ["set the age of the customer to «1.5»", "type-mismatch", "whole number"],
    ["set the address of the customer to «the loan»", "type-mismatch", "is a loan, but an address is needed"],
    ["print today + «3»", "type-mismatch", "such as 30 days"],
    ["print the sum of «the tags of the customer»", "type-mismatch", "a list of texts, but a list of numbers"],
    ["«increase» the amount of the loan by 5", "unexpected-word", "To change a number"],
    ["add 5 to «the amount of the loan»", "type-mismatch", "To raise it"],
    ["if 1 is 1 then print 1; «if» 2 is 2 then print 2", "unexpected-word", 'Only "else"'],
    ["«the age of the customer» must be unique", "type-mismatch", "only one value"],
    ["for each «lime» of the order, print the price of the line", "unknown-word", '"lines"'],
    ["print «2030-02-30»", "bad-date", "not a date"],
    ['the name of the customer must match «"("»', "bad-pattern", "never closed"],
    ['print the rate in «"x.csv"» where the country is "a"', "bad-table", "There is no x.csv"],
    ["definitions set 'a' to 1; set «'a'» to 2; then print 'a'", "duplicate-name", "already defined"],
    ["if the loan is approved then«»", "incomplete-sentence", "stops too soon"],
    ["«»", "incomplete-sentence", "stops too soon"],
  ])("%s", (marked, code, words) => {
    expect(problemIn(marked)).toMatchObject({ code, text: expect.stringContaining(words) });
  });

  it("gives up on endless nesting", () => {
    expect(problemIn(`«print ${"(".repeat(2000)}»`).code).toBe("too-involved");
  });

  it("tells each of several mistakes once", () => {
    const { problems } = readSentence(
      'if the nmae of the customer is "a" and the amuont of the loan + 1 is 1 then print 1',
      shop(),
    );
    expect(problems.map(({ suggestions }) => suggestions)).toEqual([["name"], ["amount"]]);
  });
});

describe("a sentence with several mistakes", () => {
  it.each([
    'if the «nmae» of the customer «contians» "x" and the loan is «aproved» then «pirnt» 1; print the rate of the «lone»',
    "if the age of the customer is more «7» and the «amuont» of the loan is 1 then print «;» set the rate of the loan «5»",
    "definitions set 'a' to 5 + «;» set 'b' to the «nme» of the customer; if 'a' is 'b' «print» 1",
    'if the «nmae» of the customer is "a" then«»',
    "if all of the following conditions are true:\n- 1 is «foo bar»\n- the loan is «aproved»\nthen print 1",
    "the amount of the loan «should» be at most «$»5 and the loan «should» be approved",
  ])("has each of them told once: %s", (marked) => {
    const text = marked.replace(/[«»]/g, "");
    const found = readSentence(text, shop()).problems.reduceRight(
      (all, { from, to }) => `${all.slice(0, from)}«${all.slice(from, to)}»${all.slice(to)}`,
      text,
    );
    expect(found).toBe(marked);
  });
});

describe("a phrase with several meanings", () => {
  it("may be a keyword that is an allowed value too", () => {
    const vocabulary = shop({ labels: [{ of: "Category.Gold", text: "Absent" }] });
    const { problems } = readSentence("the category of the customer must be Absent", vocabulary);
    expect(problems).toMatchObject([{ code: "ambiguous-phrase", suggestions: ['"Gold"'] }]);
  });

  it.each([
    ["print «the number of items of the order»", ["print order.numberOfItems", "print count(order.items)"]],
    ["print «the zip code of the customer»", ["print customer.zipCode", "print customer.zip_code"]],
  ])("%s", (marked, meanings) => {
    const { code, mended } = problemIn(marked);
    expect(code).toBe("ambiguous-phrase");
    expect(mended.map((text) => tree(text))).toEqual(meanings);
  });

  it("offers the ways to make one value of many", () => {
    const { code, mended } = problemIn("«the price of the lines of the order» must be 1");
    expect(code).toBe("many-values");
    expect(mended.map((text) => tree(text))).toEqual([
      "require equals(sum(order.lines.price), 1)",
      "require equals(greatest(order.lines.price), 1)",
      "require equals(least(order.lines.price), 1)",
      "for-each $price order.lines.price; require equals($price, 1)",
    ]);
  });
});

describe("readPhrase", () => {
  it("reads one attribute, with its type and mentions", () => {
    const { expression, mentions } = readPhrase("the category of the customer", shop());
    expect(expression).toMatchObject({ kind: "attribute", type: { primitive: "text", domainKey: "Category" } });
    expect(mentions.map(({ from, to }) => [from, to])).toEqual([
      [4, 12],
      [16, 28],
    ]);
  });

  it("checks access by the use", () => {
    const codes = (text: string, use: "read" | "set") => readPhrase(text, shop(), use).problems.map(({ code }) => code);
    expect([codes("the id of the customer", "read"), codes("the id of the customer", "set")]).toEqual([
      [],
      ["read-only"],
    ]);
    expect([codes("the password of the customer", "read"), codes("the password of the customer", "set")]).toEqual([
      ["write-only"],
      [],
    ]);
  });
});
