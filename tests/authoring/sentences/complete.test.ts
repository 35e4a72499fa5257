import { describe, expect, it } from "vitest";
import { sentenceTokens } from "../../../main/authoring/sentences/colours.js";
import { completeSentence } from "../../../main/authoring/sentences/complete.js";
import { shop } from "./shop.js";

const offered = (text: string) => completeSentence(text, text.length, shop()).options.map(({ label }) => label);

describe("completion", () => {
  it.each([
    ["if the name of ", ["the customer", "the customer of"]],
    ["if the loan is approved ", ["and", "or", "then"]],
    ["if the loan is approved th", ["then"]],
    ["if the date of b", ["birth of"]],
    ["print the sum of ", ["the price of", "the quantity of", "the rate of"]],
    ["for each line of ", ["the order"]],
    ["print the name of 'th", ["'the customer'"]],
    ['print the base rate in "rates.csv" where ', ["the country is", "the year is", "the base_rate is"]],
    ['print "the ', []],
    ["// the ", []],
  ])("after %s", (text, labels) => {
    expect(offered(text)).toEqual(labels);
  });

  it.each([
    ["", ["if", "definitions", "print", "the amount of"], ["then", "and"]],
    ["if the amount of the loan ", ["is more than", "+"], ["contains", "then", "is before", "must be"]],
    ["the name of the customer ", ["must contain"], ["contains", "must be more than"]],
    ["if the start of the loan is ", ["before", "today", "the date of birth of"], ["more than", "the name of"]],
    ["if the category of the customer is ", ["Gold", "Not rated", "one of"], ["DE", "the amount of"]],
    ["if the loan ", ["is approved", "is not approved"], ["is more than"]],
    ["set the amount of the loan to the customer's ", ["age", "address"], ["name", "password"]],
    ["if the age of the customer is more than 5 and ", ["at most", "the amount of"], ["then"]],
    ["set ", ["the password of"], ["the id of", "the tags of", "the customer"]],
    ["print ", ["the id of"], ["the password of"]],
    ['add "a" to ', ["the tags of", "the messages of"], ["the stamps of", "the lines of", "the product of"]],
    ["definitions set 'limit' to 1; if the age of the customer is at most ", ["'limit'"], ["the name of"]],
    ["for each line of the order, print the price of ", ["the line"], ["the loan"]],
    ['if the nmae of the customer is "a" ', ["then"], ["print"]],
  ])("after %s, some and not others", (text, some, others) => {
    expect(offered(text)).toEqual(expect.arrayContaining(some));
    expect(offered(text).filter((label) => others.includes(label))).toEqual([]);
  });

  it("replaces the word at the cursor, and gives details", () => {
    expect(completeSentence("if na then", 5, shop())).toEqual({
      from: 3,
      to: 5,
      options: [{ label: "the name of", kind: "term", detail: "a text", documentation: "As on the passport." }],
    });
  });
});

describe("colours", () => {
  const kinds = (text: string) =>
    sentenceTokens(text, shop())
      .map(({ from, to, kind }) => `${text.slice(from, to)}:${kind}`)
      .join(" ");

  it("tells a keyword from the same word in a label", () => {
    expect(kinds('print the date of birth of customer + "a" // b')).toBe(
      'print:keyword the:keyword date:term of:term birth:term of:keyword customer:parameter "a":text // b:comment',
    );
    expect(kinds("set category of customer to Gold")).toContain("Gold:value");
  });

  it("colours an unfinished sentence", () => {
    expect(kinds("if age of the customer is 1 xyz")).toBe(
      "if:keyword age:term of:keyword the:parameter customer:parameter is:keyword 1:number",
    );
  });
});
