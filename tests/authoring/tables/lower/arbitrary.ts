import fc from "fast-check";
import type { HitPolicy, Row, Table } from "../../../../main/authoring/tables/table.js";

const row = (subject: string, attribute: string, more: Partial<Row> = {}): Row => ({ subject, attribute, ...more });
const STATES = ["00", "01", "10", "11"];
const NUMBERS = ["0", "0.1", "0.2", "-3", "100"];

const CONDITIONS: [Row, string[]][] = [
  [row("box", "size", { test: { comparison: ">=", value: "0.5" } }), [...STATES, "01", "11", "11", ""]],
  [row("box", "size"), ["-", "-", "< 2", "[0.5..2]", "not(0.5, 3)", "(0..1), > 2", "-1"]],
  [row("box", "kind", { test: { comparison: "!=", value: "it's" } }), [...STATES, "11", "11"]],
  [row("", "tier", { type: "text" }), ["-", "-", '"gold", "silver"', 'not("gold")', '"gold"']],
  [row("", "is due", { type: "boolean" }), ["-", "true", "false"]],
  [row("box", "sent", { type: "date" }), ["-", "-", "< 2024-03-01", "2024-03-01"]],
  [row("box", "size", { domain: "[0..3)" }), ["-", "null", "not(null)", "null, < 2", "not(< 2)", "not(2)"]],
  [row("box", "kind", { test: { comparison: "=", value: "null" } }), STATES],
  [row("", "tier", { domain: '"gold", "silver", null' }), ["-", '"gold", null', 'not("gold", null)']],
];

const NUMERIC: [Row, string[]][] = [
  [row("offer", "price", { type: "decimal", domain: "100, 0.2, 0.1, 0, -3" }), [...NUMBERS, ""]],
  [row("offer", "day count", { type: "integer", default: "7" }), ["0", "1", "1", ""]],
  [row("", "fee", { type: "decimal" }), ["0.1", "0.10", "0.2"]],
];

const OTHERS: [Row, string[]][] = [
  [row("offer", "status", { test: { comparison: "=", value: "made" } }), [...STATES, "01", "01", ""]],
  [row("offer", "price", { test: { comparison: ">", value: "0" }, default: "10" }), ["00", "01", "01"]],
  [row("offer", "note", { type: "text", domain: '"b", "a"' }), ['"a"', '"b"', ""]],
];

const cells = (rows: [Row, string[]][]) => fc.tuple(...rows.map(([, choices]) => fc.constantFrom(...choices)));

export const tables = (hitPolicy: HitPolicy): fc.Arbitrary<Table> =>
  fc
    .tuple(
      fc.shuffledSubarray(CONDITIONS, { maxLength: 3 }),
      fc.shuffledSubarray([...NUMERIC, ...(hitPolicy.startsWith("collect-") ? [] : OTHERS)], { maxLength: 3 }),
    )
    .chain(([conditions, outputs]) =>
      fc
        .array(fc.record({ conditions: cells(conditions), outputs: cells(outputs) }), { maxLength: 5 })
        .map((scenarios) => ({
          hitPolicy,
          conditions: conditions.map(([each]) => each),
          outputs: outputs.map(([each]) => each),
          scenarios,
        })),
    );

const values = (...choices: string[]) =>
  fc.oneof(
    { weight: 3, arbitrary: fc.constantFrom(...choices).map((value) => [value]) },
    { weight: 2, arbitrary: fc.array(fc.constantFrom(...choices), { maxLength: 2 }) },
  );

/** By the name of the element. */
export const factValues = fc.record({
  size: values("0.2", "0.50", "2", "3", "-1"),
  kind: values("it's", "flat"),
  tier: values("gold", "silver", "tin"),
  is_due: values("true", "false", "1"),
  sent: values("2024-02-29", "2024-03-01"),
});

export function xmlOf(facts: Record<string, string[]>): string {
  const some = (...names: string[]) =>
    names.flatMap((name) => facts[name].map((value) => `<${name}>${value}</${name}>`)).join("");
  return `<order><box>${some("size", "kind", "sent")}</box>${some("tier", "is_due")}</order>`;
}
