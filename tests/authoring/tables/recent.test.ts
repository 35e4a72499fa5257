import fc from "fast-check";
import { expect, it } from "vitest";
import { analyseTable } from "../../../main/authoring/tables/analysis/analyse.js";
import { findingsIn } from "../../../main/authoring/tables/analysis/recent.js";
import { tables } from "./lower/arbitrary.js";
import { bound } from "./written.js";

it("remembered findings are those of the table that is asked about, with its own facts", () => {
  const holds = fc.property(tables("unique"), (table) => {
    const renamed = { ...table, conditions: table.conditions.map((row) => ({ ...row, qualifier: "stated" })) };
    for (const each of [table, table, renamed, { ...table, hitPolicy: "first" as const }]) {
      const meaning = bound(each);
      const findings = findingsIn(meaning);
      expect(findings).toEqual(analyseTable(meaning));
      for (const { example } of findings)
        expect(meaning.conditions.filter(({ fact }) => example && !example.has(fact))).toEqual([]);
    }
  });
  fc.assert(holds, { seed: 8, numRuns: 40 });
});
