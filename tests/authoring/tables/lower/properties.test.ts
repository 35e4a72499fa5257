import fc from "fast-check";
import { expect, it } from "vitest";
import { bindTable, rowName, scenarioName } from "../../../../main/authoring/tables/bind.js";
import { stateWord } from "../../../../main/authoring/tables/cells.js";
import { type Decision, decide } from "../../../../main/authoring/tables/decide.js";
import { tableSchema } from "../../../../main/authoring/tables/lower/schema.js";
import type { Meaning } from "../../../../main/authoring/tables/meaning.js";
import { HIT_POLICIES } from "../../../../main/authoring/tables/table.js";
import { compileRules } from "../../../../main/library/index.js";
import { factValues, tables, xmlOf } from "./arbitrary.js";

function findingsFor({ outputs: rows, hitPolicy }: Meaning, { status, undetermined, outputs }: Decision): string[] {
  if (undetermined) return [`warning t-undetermined Undetermined. ${undetermined.text}`];
  if (status === "no-match") return ["warning t-no-match No scenario of the table matches."];
  return rows.flatMap(({ fact, test, sentence }, row) => {
    const own = outputs.filter((output) => output.row === row);
    if (own.length === 0) return [];
    const names = own.flatMap(({ scenarios }) => scenarios.map(scenarioName));
    const who =
      status === "default"
        ? "By default"
        : `Scenario${names.length > 1 ? "s" : ""} ${new Intl.ListFormat("en-GB").format(names)}`;
    const quote = fact.type === "text" && hitPolicy !== "collect-count" ? '"' : "";
    const said = own
      .map(({ cell }) => (cell.kind === "state" ? stateWord(cell.state, "outputs") : quote + cell.value + quote))
      .join(", ");
    return `info t-${rowName("outputs", row)} ${who}${test ? ` (${said}): ${sentence}` : `: ${sentence} is ${said}`}.`;
  });
}

/** Missing facts may be listed in another order. */
const unordered = (text: string) => (text.includes(" lacks ") ? text.split(/ lacks |, | and /).sort() : text);

it.each(HIT_POLICIES)(
  "the rules of a table decide as it does: %s",
  (hitPolicy) => {
    const statuses = new Set<string>();
    const property = fc.property(
      tables(hitPolicy),
      fc.array(factValues, { minLength: 12, maxLength: 12 }),
      (table, messages) => {
        const meaning = bindTable(table).meaning!;
        const rules = compileRules(tableSchema([{ id: "t", table }], "T"));
        for (const values of messages) {
          const example = new Map(
            meaning.conditions.map(({ fact }) => [fact, values[fact.steps.at(-1)?.local ?? fact.parameter.name]]),
          );
          const decision = decide(meaning, example);
          statuses.add(decision.status);
          const { findings } = rules.validate(xmlOf(values));
          expect(
            findings
              .filter(({ id }) => id !== "t-list")
              .map(({ severity, id, text }) => unordered(`${severity} ${id} ${text}`)),
          ).toEqual(findingsFor(meaning, decision).map(unordered));
        }
      },
    );
    fc.assert(property, { seed: 8, endOnFailure: true, numRuns: Number(process.env.FUZZ_RUNS ?? 30) });
    expect([...statuses].sort()).toEqual(["decided", "default", "no-match", "undetermined"]);
  },
  60_000,
);
