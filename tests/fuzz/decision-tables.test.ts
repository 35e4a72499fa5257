import { describe, expect, it } from "vitest";
import { bindTable } from "../../main/authoring/tables/bind.js";
import { tableFromCsv, tableToCsv } from "../../main/authoring/tables/csv.js";
import { decide } from "../../main/authoring/tables/decide.js";
import { factsIn, factsOf, messageFor, withFacts } from "../../main/authoring/tables/messages.js";
import { readTable } from "../../main/authoring/tables/stored.js";
import type { Table } from "../../main/authoring/tables/table.js";
import { parseMessage } from "../../main/engine/tree/message.js";
import { shop } from "../authoring/sentences/shop.js";
import { SHIPPING, bound, tableElement, tableXml, written } from "../authoring/tables/written.js";
import { PATIENCE, crashAmong, expectPlaced, mutatedJson, mutatedText, mutatedXml } from "./mutations.js";

const CELLS = [
  "< 18, [100..500)",
  'not("gold", silver)',
  ']date("2026-01-31")..2026-02-28[',
  "≥ $1.50",
  "age of the customer",
];
const vocabulary = shop();

function use(table: Table | undefined): void {
  for (const each of table ? [undefined, vocabulary] : []) {
    const meaning = table && bindTable(table, each).meaning;
    if (meaning) decide(meaning, new Map(factsOf(meaning).map((fact) => [fact, ["1"]])));
  }
}

describe("a damaged decision table is read, or gives placed errors", PATIENCE, () => {
  it("in a cell or a row", () =>
    expect(
      crashAmong(mutatedText(CELLS), (text) => {
        use(written([["x", text]], [["y", text]], "collect-max"));
        use(written([[text, "-"]]));
      }),
    ).toBeUndefined());

  it("as it is stored", () =>
    expect(
      crashAmong(mutatedXml([tableXml(SHIPPING)]), (text) => {
        const element = tableElement(`${text}<other/>`);
        const { table, problems } = readTable({ element });
        expectPlaced(problems);
        use(table);
      }),
    ).toBeUndefined());

  it("in CSV", () =>
    expect(
      crashAmong(
        mutatedText([tableToCsv(SHIPPING), 'Conditions;A\nThe size of the box > 1;T\nOutputs\nfee;"""a"""']),
        (text) => {
          const { table, problems } = tableFromCsv(text);
          expectPlaced(problems);
          use(table);
        },
      ),
    ).toBeUndefined());

  it.each([
    ["json", mutatedJson],
    ["xml", mutatedXml],
  ] as const)("and facts are written into any %s message", (format, mutated) => {
    const meaning = bound(SHIPPING);
    const example = (...values: string[]) => new Map(factsOf(meaning).map((fact) => [fact, values]));
    const seed = messageFor(meaning, example("1", "2"), format).replace("<capacity>", '<capacity unit="l">');
    const crash = crashAmong(mutated([seed]), (text) => {
      for (const values of [example("3"), example("3", "4", "5")])
        expect(factsIn(meaning, parseMessage(withFacts(meaning, text, values), "m"))).toEqual(values);
    });
    expect(crash).toBeUndefined();
  });
});
