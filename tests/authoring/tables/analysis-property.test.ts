import fc from "fast-check";
import { expect, test } from "vitest";
import { analyseTable } from "../../../main/authoring/tables/analysis/analyse.js";
import { exampleFor } from "../../../main/authoring/tables/analysis/example.js";
import { passes } from "../../../main/authoring/tables/cells.js";
import { decide } from "../../../main/authoring/tables/decide.js";
import type { Example, Fact, Meaning } from "../../../main/authoring/tables/meaning.js";
import type { Row, Table } from "../../../main/authoring/tables/table.js";
import { bound } from "./analysis-tables.js";

/** `values` has one for every stretch that the bounds can make. */
interface Kind {
  readonly row: Pick<Row, "attribute" | "type" | "domain">;
  readonly bounds: readonly string[];
  readonly values: readonly string[];
}

const days = (...numbers: number[]): string[] => numbers.map((day) => `2024-03-0${day}`);
const KINDS: readonly Kind[] = [
  { row: { attribute: "count", type: "integer" }, bounds: ["1", "2", "4"], values: "0 1 2 3 4 5".split(" ") },
  { row: { attribute: "rate", type: "decimal" }, bounds: ["0", "0.5", "0.50"], values: "-1 0 0.2 0.5 1".split(" ") },
  { row: { attribute: "age", type: "integer", domain: "[1..3]" }, bounds: ["1", "3", "5"], values: ["1", "2", "3"] },
  { row: { attribute: "day", type: "date" }, bounds: days(2, 3, 5), values: days(1, 2, 3, 4, 5, 6) },
  { row: { attribute: "tier", type: "text" }, bounds: ['"a"', '"other"'], values: ["a", "other", "z"] },
  { row: { attribute: "size", type: "text", domain: '"s", "m"' }, bounds: ['"s"', '"m"'], values: ["s", "m"] },
  { row: { attribute: "paid", type: "boolean" }, bounds: ["true", "false"], values: ["true", "false"] },
];

function condition(
  { row, bounds }: Kind,
  canRepeat: boolean,
  isOptional: boolean,
): fc.Arbitrary<{ row: Row; cell: fc.Arbitrary<string> }> {
  const isOrdered = row.type !== "text" && row.type !== "boolean";
  const value = fc.constantFrom(...bounds);
  const comparison = fc.constantFrom(...(["=", "!=", "<", "<=", ">", ">="] as const).slice(0, isOrdered ? 6 : 2));
  const ranges = [
    fc.tuple(fc.constantFrom("< ", "<= ", "> ", ">= "), value),
    fc.tuple(fc.constantFrom("[", "("), fc.constant(`${bounds[0]}..${bounds.at(-1)}`), fc.constantFrom("]", ")")),
  ].map((parts: fc.Arbitrary<string[]>) => parts.map((words) => words.join("")));
  const list = fc
    .array(fc.oneof(value, ...(isOrdered ? ranges : []), ...(isOptional ? [fc.constant("null")] : [])), {
      minLength: 1,
      maxLength: 2,
    })
    .map((items) => items.join(", "));
  const values = fc.oneof(
    fc.constant("-"),
    list,
    list,
    list.map((text) => `not(${text})`),
  );
  const states = fc.constantFrom("00", "01", "11", canRepeat ? "10" : "11");
  return fc.oneof(
    fc.constant({ row: { subject: "order", ...row }, cell: values }),
    fc
      .oneof(
        fc.record({ comparison, value }),
        ...(isOptional ? [fc.record({ comparison: fc.constantFrom("=", "!="), value: fc.constant("null") })] : []),
      )
      .map((test) => ({ row: { subject: "order", ...row, test }, cell: states })),
  );
}

const tables: fc.Arbitrary<Table> = fc
  .tuple(fc.shuffledSubarray([...KINDS], { minLength: 1, maxLength: 3 }), fc.nat(5), fc.nat(3))
  .chain(([kinds, repeating, optional]) =>
    fc.array(fc.oneof(...kinds.map((kind, at) => condition(kind, at === repeating, at === optional))), {
      minLength: 1,
      maxLength: 4,
    }),
  )
  .chain((rows) =>
    fc.record({
      hitPolicy: fc.constantFrom("agree", "unique", "any", "first", "priority", "rule-order"),
      conditions: fc.constant(rows.map(({ row }) => row)),
      outputs: fc.constant([{ subject: "offer", attribute: "level", domain: "2, 3, 1" }]),
      scenarios: fc.array(
        fc.record({
          conditions: fc.tuple(...rows.map(({ cell }) => cell)),
          outputs: fc.tuple(fc.constantFrom("1", "2", "3")),
        }),
        { minLength: 1, maxLength: 6 },
      ),
    }),
  );

function everyMessage({ conditions, table }: Meaning): Example[] {
  let examples = [new Map<Fact, readonly string[]>()];
  for (const [fact, row] of new Map(conditions.map((one, at) => [one.fact, table.conditions[at]]))) {
    const values = KINDS.find((kind) => kind.row.attribute === row.attribute)?.values ?? [];
    const subsets = values.reduce<string[][]>((sets, value) => [...sets, ...sets.map((set) => [...set, value])], [[]]);
    const choices = subsets.filter(({ length }) => length === 1 || (length > 1 ? fact.canRepeat : fact.isOptional));
    examples = examples.flatMap((example) => choices.map((choice) => new Map(example).set(fact, choice)));
  }
  return examples;
}

const matching = (meaning: Meaning, example: Example = new Map()): readonly number[] =>
  decide({ ...meaning, hitPolicy: "rule-order" }, example).matched;

const UNLIMITED = { listed: Infinity, steps: Infinity };
const check = (property: (meaning: Meaning) => void): void =>
  fc.assert(
    fc.property(tables, (table) => property(bound(table))),
    { seed: 8, numRuns: Number(process.env.FUZZ_RUNS ?? 200) },
  );

test("a gap is reported if and only if there is one, and the suggestions close it without overlap", () => {
  check((meaning) => {
    const gaps = analyseTable(meaning, UNLIMITED).filter(({ code }) => code === "table-gap");
    const messages = everyMessage(meaning);
    expect(gaps.length > 0).toBe(messages.some((example) => matching(meaning, example).length === 0));
    for (const { example } of gaps) {
      expect(matching(meaning, example)).toEqual([]);
      for (const [{ domain, type }, values] of example ?? [])
        expect(values.filter((value) => domain && !passes(domain, value, type))).toEqual([]);
    }

    const { table } = meaning;
    const added = gaps.flatMap(({ add }) => (add ? [{ ...add, outputs: ["1"] }] : []));
    const mended = bound({ ...table, scenarios: [...table.scenarios, ...added] });
    const hasValuesThatRepeat = meaning.conditions.some((row) => row.fact.canRepeat && !row.test);
    const wrong = everyMessage(mended).filter((example) => {
      const matched = matching(mended, example);
      if (matched.length > 0) return matched.length > 1 && matched.some((at) => at >= table.scenarios.length);
      return !hasValuesThatRepeat || [...example.values()].every(({ length }) => length <= 1);
    });
    expect(wrong).toEqual([]);
  });
});

test("a suggestion overlaps something if any of its cells asks nothing", () => {
  check((meaning) => {
    const { table } = meaning;
    const add = analyseTable(meaning).find(({ code }) => code === "table-gap")?.add;
    for (const [row, cell] of add?.conditions.entries() ?? []) {
      const nothing = table.conditions[row].test ? "11" : "-";
      if (!add || cell === nothing) continue;
      const wider = bound({
        ...table,
        scenarios: [{ conditions: add.conditions.with(row, nothing), outputs: ["1"] }, ...table.scenarios],
      });
      expect(
        everyMessage(wider).some(
          (example) => matching(wider, example).includes(0) && matching(wider, example).length > 1,
        ),
      ).toBe(true);
    }
  });
});

test("overlaps and contradictions are exact", () => {
  check((meaning) => {
    const { hitPolicy, scenarios } = meaning.table;
    const expected = new Set<string>();
    for (const matched of everyMessage(meaning).map((example) => matching(meaning, example)))
      for (const a of matched)
        for (const b of matched.filter((other) => other > a)) {
          const differ = scenarios[a].outputs[0] !== scenarios[b].outputs[0];
          if (hitPolicy === "agree" || hitPolicy === "unique" || (hitPolicy === "any" && differ))
            expected.add(`table-${differ ? "contradiction" : "overlap"} ${a},${b}`);
        }
    const found = analyseTable(meaning, UNLIMITED).filter(({ code }) => /overlap|contradiction/.test(code));
    expect(found.map((one) => `${one.code} ${one.scenarios.join()}`).sort()).toEqual([...expected].sort());
    for (const one of found) expect(matching(meaning, one.example)).toEqual(expect.arrayContaining([...one.scenarios]));
  });
});

test("unreachable scenarios are exact, and each of the others has an example that it wins", () => {
  check((meaning) => {
    const winners = (example?: Example): readonly number[] => {
      const matched = matching(meaning, example);
      const rank = (at: number): number => "231".indexOf(meaning.table.scenarios[at].outputs[0]);
      if (meaning.hitPolicy === "priority") return matched.toSorted((a, b) => rank(a) - rank(b)).slice(0, 1);
      return meaning.hitPolicy === "first" ? matched.slice(0, 1) : matched;
    };
    const reached = new Set(everyMessage(meaning).flatMap(winners));
    const found = analyseTable(meaning, UNLIMITED).filter(({ code }) => code === "table-unreachable");
    expect(found.map(({ scenario }) => scenario)).toEqual(
      [...meaning.scenarios.keys()].filter((at) => !reached.has(at)),
    );
    for (const { example, scenario } of found.filter((one) => one.example))
      expect(matching(meaning, example)).toContain(scenario);
    for (const scenario of reached) expect(winners(exampleFor(meaning, scenario))).toContain(scenario);
  });
});

test("with few steps, it finds the same or says that it is incomplete", () => {
  check((meaning) => {
    const hurried = analyseTable(meaning, { listed: 2, steps: 3 }).map(({ code, text }) => `${code} ${text}`);
    if (hurried.some((one) => one.startsWith("table-analysis-incomplete"))) return;
    expect(hurried).toEqual(analyseTable(meaning, UNLIMITED).map(({ code, text }) => `${code} ${text}`));
  });
});
