import { expect, it } from "vitest";
import { tableSchema } from "../../../../main/authoring/tables/lower/schema.js";
import type { HitPolicy, Row, Table } from "../../../../main/authoring/tables/table.js";
import { compileRules } from "../../../../main/library/index.js";
import { tableOf } from "./support.js";

const rulesOf = (table: Table) => compileRules(tableSchema([{ id: "t", table }], "T"));
const age = [{ subject: "", attribute: "age" }];
const fee: Row = { subject: "", attribute: "late fee", domain: "0.2, 0.1" };
const fees = (policy: HitPolicy, row = fee) => tableOf(policy, age, [row], "> 1 => 0.1", "> 2 => 0.2", "> 3 => 0.1");
const offer = ["name", "rate", "is new"].map((attribute) => ({ subject: "best offer", attribute }));
const offers = (policy: HitPolicy) => tableOf(policy, age, offer, '> 1 => "7" | 1.5 | true', '> 2 => "b" | | false');
const run = (table: Table, message: unknown) => JSON.parse(rulesOf(table).run(JSON.stringify(message)).text!);

it.each<[HitPolicy, unknown]>([
  ["first", 0.1],
  ["priority", 0.2],
  ["collect-sum", 0.4],
  ["collect-min", 0.1],
  ["collect-max", 0.2],
  ["collect-count", 3],
  ["collect", [0.1, 0.2, 0.1]],
  ["rule-order", [0.1, 0.2, 0.1]],
  ["output-order", [0.2, 0.1, 0.1]],
  ["unique", undefined],
])("writes what %s gives into JSON, in the place of what is there", (policy, value) => {
  const revised = run(fees(policy), { age: 5 });
  expect(revised).toEqual({ age: 5, "late fee": value });
  expect(run(fees(policy), revised)).toEqual(revised);
  for (const old of value ? [null, 9] : []) expect(run(fees(policy), { age: 5, "late fee": old })).toEqual(revised);
});

it("writes a list of one, and a default", () => {
  expect(run(fees("collect"), { age: 2, "late fee": [] })).toEqual({ age: 2, "late fee": [0.1] });
  expect(run(fees("collect-count", { ...fee, default: "0" }), { age: 0 })).toEqual({ age: 0, "late fee": 0 });
});

it("writes several outputs as an object, or as a list of objects", () => {
  const [first, second] = [
    { name: "7", rate: 1.5, "is new": true },
    { name: "b", "is new": false },
  ];
  expect(run(offers("first"), { age: 5 })).toEqual({ age: 5, "best offer": first });
  expect(run(offers("collect"), { age: 2 })).toEqual({ age: 2, "best offer": [first] });
  expect(run(offers("collect"), { age: 5, "best offer": [{ own: 1 }, second] })).toEqual({
    age: 5,
    "best offer": [{ own: 1 }, first, second],
  });
});

it("writes into XML", () => {
  expect(rulesOf(offers("collect")).run("<a><age>3</age></a>").text).toBe(
    "<a><age>3</age><best_offer><name>7</name><rate>1.5</rate><is_new>true</is_new></best_offer><best_offer><name>b</name><is_new>false</is_new></best_offer></a>",
  );
  expect(rulesOf(fees("collect")).run("<a><late_fee>9</late_fee><age>3</age></a>").text).toBe(
    "<a><late_fee>0.1</late_fee><late_fee>0.2</late_fee><age>3</age></a>",
  );
});

it("writes the value of a row of states only where it must be", () => {
  const status: Row = { subject: "loan", attribute: "status", test: { comparison: "=", value: "open" } };
  const table = tableOf("agree", age, [status], "1 => 01", "2 => 11");
  expect(run(table, { age: 1 })).toEqual({ age: 1, loan: { status: "open" } });
  expect(run(table, { age: 2 })).toEqual({ age: 2 });
});

it("decides nothing on a value that is not of its type, even where no scenario asks for it", () => {
  const table = tableOf("first", [...age, { subject: "", attribute: "size", type: "decimal" }], [fee], "1 | - => 0.1");
  const { findings } = rulesOf(table).validate('{"age": 1, "size": "big"}');
  expect(new Set(findings.map(({ kind }) => kind))).toEqual(new Set(["error"]));
});

it("grows with the cells", () => {
  const sizeOf = (count: number) => {
    const scenarios = Array.from({ length: count }, (_, at) => `${at} => ${at}`);
    return tableSchema([{ table: tableOf("agree", age, [{ subject: "", attribute: "fee" }], ...scenarios) }], "T")
      .length;
  };
  expect((sizeOf(200) - sizeOf(100)) / (sizeOf(100) - sizeOf(1))).toBeLessThan(1.2);
});
