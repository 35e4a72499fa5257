import { expect, it } from "vitest";
import { RulesCompiler } from "../../main/engine/schematron/compile.js";
import { validate } from "../../main/engine/schematron/validate.js";
import { parseMessage } from "../../main/engine/tree/message.js";
import { keepAsTest } from "../../main/testing/keep.js";
import { RULES, runOwn } from "./formats/own-harness.js";

const { program } = new RulesCompiler(() => RULES).compile("/r.sch");

function keep(existing: string | undefined, message: string, phase?: string) {
  const outcome = validate(program!, parseMessage(message, "/m"), { phase });
  return keepAsTest(existing, "r.tests.json", { description: 'My "order"', message, outcome, phase });
}

const TWO = '<?xml version="1.0"?>\r\n<o xmlns="urn:o"><line><qty>0</qty></line><line><qty>99</qty></line></o>';
const casesIn = (text) => JSON.parse(text).filter((item) => item.rule);

it.each([
  [
    TWO,
    [
      { rule: "QTY", result: "fail", count: 1 },
      { rule: "BIG", location: "/Q{urn:o}o[1]/Q{urn:o}line[2]" },
    ],
  ],
  ['{"line": [{"qty": 1}, {"qty": "x"}]}', [{ rule: "QTY", result: "undetermined", location: "/message[1]/line[2]" }]],
  ['{\n"total": 12345678901234567890.10\n}', [{ rule: "totals", result: "pass" }]],
  ["<note/>", [{ rule: "totals", result: "fail" }]],
])("keeps %s as cases that pass", (message, cases) => {
  const text = keep(undefined, message);
  expect(casesIn(text)).toMatchObject(cases);
  expect(runOwn(text).results.map(({ status }) => status)).toEqual(cases.map(() => "passed"));
});

it("makes cases that fail once the rules find something else", () => {
  const { results } = runOwn(keep(undefined, TWO), { "r.sch": RULES.replace("gt 0", "ge 0") });
  expect(results.map(({ status }) => status)).toEqual(["failed", "passed"]);
});

it("only inserts, with the file's indentation and line ends", () => {
  const [head, tail] = ['[\r\n\t"Old"', "\r\n]\r\n"];
  const text = keep(head + tail, TWO, "early");
  expect([text.startsWith(`${head},\r\n\t"My`), text.endsWith(`\t}${tail}`)]).toEqual([true, true]);
  expect(text).not.toMatch(/[^\r]\n/);
  expect(casesIn(text)).toMatchObject([{ phase: "early" }, { phase: "early" }]);
});

it("gives a second template a name of its own", () =>
  expect(runOwn(keep(keep("[]", TWO), TWO)).results.map(({ status }) => status)).toEqual(Array(4).fill("passed")));

it("says in the heading that findings without an id were left out", () =>
  expect(JSON.parse(keep("[]", "<a><stray/><note/></a>"))[0]).toMatch(/left out.*1/));

it.each([
  ["[", TWO, /Malformed JSON/],
  ["{}", TWO, /is an array/],
  ['[{"version": 2}]', TWO, /version 2/],
  ["[]", "<stray/>", /Add an id/],
])("refuses to add to %s", (existing, message, words) => expect(() => keep(existing, message)).toThrow(words));
