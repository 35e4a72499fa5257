import type { HitPolicy, Table } from "../../../../main/authoring/tables/table.js";

/** Each scenario is its cells, with `|` between them, and `=>` before its outputs. */
export function tableOf(
  hitPolicy: HitPolicy,
  conditions: Table["conditions"],
  outputs: Table["outputs"],
  ...scenarios: string[]
): Table {
  const cells = (text: string) => text.split("|").map((cell) => cell.trim());
  return {
    hitPolicy,
    conditions,
    outputs,
    scenarios: scenarios
      .map((each) => each.split("=>").map(cells))
      .map(([when, then]) => ({ conditions: when, outputs: then })),
  };
}
