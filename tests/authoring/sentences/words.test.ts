import { describe, expect, it, onTestFinished } from "vitest";
import { ENGLISH, LANGUAGES } from "../../../main/authoring/sentences/language.js";
import { readSentence } from "../../../main/authoring/sentences/read.js";
import { splitSentences } from "../../../main/authoring/sentences/split.js";
import { meaningOf, reword } from "../../../main/authoring/vocabulary/reword.js";
import { CONDITIONS, SENTENCES } from "./examples.js";
import { shop, tree } from "./shop.js";

describe("mentions", () => {
  const mentioned = (text: string) =>
    readSentence(text, shop()).sentence?.mentions.map(
      (it) => `${text.slice(it.from, it.to)} = ${"label" in it ? `${it.label.key} ${it.form}` : it.parameter.name}`,
    );

  it("cover labels, parameters, values and predicates", () => {
    expect(mentioned("if the loan is not approved then set the Category of 'the customer' to gold")).toEqual([
      "the loan = loan",
      "is not approved = Loan.approved negated-predicate",
      "Category = Customer.category singular",
      "the customer = customer",
      "gold = Category.Gold singular",
    ]);
  });

  it("cover an item that goes by a label, but not one that has a name", () => {
    expect(mentioned("for each order line in the lines of order print the price of this order line")).toEqual([
      "order line = OrderLine singular",
      "lines = Order.lines plural",
      "order = order",
      "price = OrderLine.price singular",
      "order line = OrderLine singular",
    ]);
    expect(mentioned("for each row in the tags of customer print the row")).toEqual([
      "tags = Customer.tags plural",
      "customer = customer",
    ]);
  });
});

describe("other words", () => {
  it.each([
    ["is approved", "is not approved", "must be approved"],
    ["has filed a claim", "has not filed a claim", "must have filed a claim"],
    ["has speed limit", "does not have speed limit", "must have speed limit"],
    ["qualifies", "does not qualify", "must qualify"],
  ])("says %s in each mood", (words, ...others) => {
    const { isNot, must } = ENGLISH.predicate(words);
    expect([isNot[0], must[0]]).toEqual(others);
  });

  it("follows a new label and a declared parameter", () => {
    const vocabulary = shop({
      parameters: [{ name: "cust", type: "Customer", wording: "the customer" }],
      labels: [{ of: "Customer.firstName", text: "forename" }],
    });
    expect(tree("then set the forename of ‘the customer’ to “Jane”;", vocabulary)).toBe('set cust.firstName "Jane"');
    expect(tree("print the first name of the customer", vocabulary)).toMatch(/^unknown-word/);
  });

  it("takes a value that starts with a keyword for that value", () => {
    const labels = [
      { of: "Category.Gold", text: "Above average" },
      { of: "Category.Silver", text: "Average" },
    ];
    expect(tree("the category of the customer must be above average", shop({ labels }))).toBe(
      'require equals(customer.category, "Gold")',
    );
  });

  it("keeps the meaning of every example under new labels", () => {
    const texts = [...SENTENCES.map(([text]) => text), ...CONDITIONS.map(([text]) => `if ${text} then print 1`)];
    const labels = Object.entries({
      Customer: "client",
      Address: "abode",
      "Customer.address": "home",
      "Order.lines": "entry",
      "OrderLine.price": "cost",
      "Category.Gold": "Premium",
    }).map(([of, text]) => ({ of, text }));
    const [before, after] = [shop(), shop({ labels })];
    for (const text of texts) {
      const { sentence } = readSentence(text, before);
      const reworded = reword(sentence, before, after, (name) => name, false);
      const again = readSentence(reworded, after).sentence;
      expect([reworded, again && meaningOf(again)]).toEqual([reworded, meaningOf(sentence)]);
    }
  });

  it("reads another language from its table", () => {
    LANGUAGES.set("fr", {
      ...ENGLISH,
      phrases: {
        ...ENGLISH.phrases,
        article: ["le", "la", "l'"],
        of: ["de", "du"],
        if: ["si"],
        thenDo: ["alors"],
        print: ["afficher {0}"],
      },
      relations: { ...ENGLISH.relations, atLeast: { is: ["vaut {0} ou plus"], isNot: [], must: [], mustNot: [] } },
      reserved: ["le", "la", "de", "du", "si", "alors"],
    });
    onTestFinished(() => void LANGUAGES.delete("fr"));
    const vocabulary = shop({
      locale: "fr-FR",
      labels: [
        { of: "Customer.age", text: "âge" },
        { of: "Customer", text: "client" },
      ],
    });
    const text = 'Si l’âge du client vaut 18 ou plus alors afficher "Bonjour";';
    expect(tree(text, vocabulary)).toBe('if at-least(customer.age, 18); print "Bonjour"');
    expect(splitSentences(`${text}\n${text}`, "fr")).toHaveLength(2);
    expect(tree("if 1 is 1 then print 1", vocabulary)).not.toMatch(/^if/);
  });
});
