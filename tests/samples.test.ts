import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { OLD_SCHEMATRON } from "../main/engine/schematron/vocabulary.js";
import { checkRules } from "../main/authoring/check.js";
import { applyChanges } from "../main/authoring/gestures/edits.js";
import { planGesture } from "../main/authoring/gestures/plan.js";
import { RulesCompiler } from "../main/engine/schematron/compile.js";
import { validate } from "../main/engine/schematron/validate.js";
import { parseMessage } from "../main/engine/tree/message.js";
import { modelFilesOver } from "../main/library/model-files.js";
import { loadStrictParser } from "../main/workspace/engine-xpath1.js";

const read = (file) => readFileSync(resolve("samples", file), "utf8");
const compile = (rules, reader = read) => new RulesCompiler(reader).compile(resolve("samples", rules));
const { samples } = JSON.parse(read("index.json"));

function findingsOf({ program }, message, phase?) {
  const { findings } = validate(program, parseMessage(read(message), message), { phase });
  return findings.map(({ line, severity, id, text }) => `${line} ${severity} ${id ?? "-"}: ${text}`).sort();
}

const FINDINGS = {
  "purchase-order/order-with-mistakes.xml": [
    "18 fatal PO-20: The total is 1086.90, but the lines add up to 1068.90.",
    "2 info PO-30: An order above 1000 EUR goes to the purchasing office for approval.",
    "3 warning PO-05: Delivery is due in 2 day(s), and suppliers usually need five.",
    "9 error PO-12: The amount of LAMP-LED should be 96.30, not 69.30.",
  ],
  "payment/mistyped-payments.xml": [
    '12 error PAY-01: "nl91 abna 0417 1643 00" is not an IBAN. Write it in capitals, without spaces.',
    "7 error PAY-02: The check digits of GB82WEST12345698765423 are wrong. Look for a mistyped or swapped digit.",
    "9 warning PAY-03: The check digits of the reference RF18539007547043 are wrong, so the payee may not recognise the payment.",
  ],
  "shipment/overloaded-shipment.xml": [
    "10 error -: The truck T-1 carries 950 kg, which is over its limit of 900 kg.",
    "11 error -: The pallet P-1 carries 550 kg, which is over its limit of 500 kg.",
    "18 warning -: The pallet P-3 is empty.",
    "6 error -: The country of the destination must be two capitals, such as NL.",
  ],
  "loan/risky-application.json": [
    "11 error LOAN-11: Payments of 1642.46 a month are over 35% of the income, which is 1400.00.",
    "5 warning LOAN-02: Without a credit score, the application is reviewed by hand.",
    "8 error LOAN-03: The credit card is overdue.",
  ],
  "catalogue/broken-catalogue.xml": [
    "17 error CAT-10: A kit can only use parts that are in the catalogue.",
    "18 warning CAT-11: This kit uses a discontinued part.",
    "3 error CAT-01: Each part needs a number of its own.",
    "7 error CAT-01: Each part needs a number of its own.",
  ],
  "customer/john-smith.xml": [
    "13 error ordered-after-joining.1: The order date of each order of the customer must be on or after the joining date of the customer.",
    '2 info gold.1: Set the category of the customer to "Gold".',
    "3 info greeting.1: Hello John!",
    "9 error delivered-in-time.1: Order A-1 took more than 14 days.",
  ],
  "lending/doubtful-application.json": [
    "12 error affordable.1: Payments of 1139.08 a month are over 35% of the income.",
    '12 info decision.2: Set "approved" of the loan to false.',
    '12 info decision.3: Add "The credit score is low or unknown." to the notes of the loan.',
    "12 info rate.1: Set the rate of the loan to 0.059.",
    "6 info decision.4: Review the application of John Doe.",
    "9 error no-arrears.1: The debt to the card issuer is overdue.",
  ],
  "shipping/valuable-box.json": [
    "1 info shipping-i: Scenario C (must): The described status of the delivery service is offered.",
    "1 info shipping-ii: Scenario C (not): The advertised price of the delivery service is > 0.00.",
  ],
  "shipping/half-empty-box.json": [
    "1 info shipping-i: Scenario A (not): The described status of the delivery service is offered.",
    "1 info shipping-ii: Scenario A (not): The advertised price of the delivery service is > 0.00.",
  ],
  "shipping/unforeseen-box.json": ["1 warning shipping-no-match: No scenario of the table matches."],
  "transformers/mismatched-models.json": [
    "10 error S15-4: The baseline's T-1 must have an efficiency of 0.97.",
    "5 error S15-2: The baseline has no transformer T-2.",
    "8 error S15-1: The user model has 2 transformer(s), and the baseline has 1.",
  ],
};

/** A gap that is there to be closed. */
const PROBLEMS = {
  "shipping/shipping.sch": ["table-gap"],
};

describe.each(samples)("the sample $title", ({ rules, messages: [failing, ...passing] }) => {
  const compilation = compile(rules);

  it("has no problems, but for those that it is meant to have", () =>
    expect(checkRules(compilation, loadStrictParser, [], modelFilesOver(read)).map(({ code }) => code)).toEqual(
      PROBLEMS[rules] ?? [],
    ));

  it("finds what is wrong with its first message", () =>
    expect(findingsOf(compilation, failing)).toEqual(FINDINGS[failing]));

  it.each(passing)("finds no error in %s", (message) =>
    expect(findingsOf(compilation, message)).toEqual(FINDINGS[message] ?? []),
  );
});

describe("the samples", () => {
  it("are all in the index", () => {
    const folders = readdirSync("samples").filter((name) => !name.includes("."));
    expect(samples.map(({ rules }) => rules.split("/")[0]).sort()).toEqual(folders.sort());
  });

  it("let a draft order's total be wrong", () => {
    const [{ rules, messages }] = samples;
    expect(findingsOf(compile(rules), messages[0], "draft").join()).toMatch(/^3 warning PO-05:[^:]*PO-12:[^:]*$/);
  });

  it("give the same findings after an upgrade from Schematron 1.5", () => {
    const { rules, messages } = samples.find((sample) => read(sample.rules).includes(OLD_SCHEMATRON));
    const { edits } = planGesture({ kind: "upgrade", file: resolve("samples", rules) }, compile(rules), read);
    const text = applyChanges(read(rules), edits[0].changes);
    const upgraded = compile(rules, () => text);
    expect(text).not.toContain(OLD_SCHEMATRON);
    expect(checkRules(upgraded, loadStrictParser)).toEqual([]);
    expect(messages.map((message) => findingsOf(upgraded, message))).toEqual([FINDINGS[messages[0]], []]);
  });
});
