/** What a hit policy makes of no match, and of two. */
import { byRank, isSameOutput } from "../decide.js";
import type { Meaning } from "../meaning.js";

/** Whether a message that matches no scenario is left without an answer, which no hit policy changes. */
export const wantsMatch = ({ outputs }: Meaning): boolean => outputs.every((row) => row.default === undefined);

/** The outputs on which two scenarios differ. Only under `any` does an empty cell differ from another. */
export function disagreements({ hitPolicy, outputs, scenarios }: Meaning, a: number, b: number): number[] {
  return outputs.flatMap(({ fact }, row) => {
    const [x, y] = [scenarios[a].outputs[row], scenarios[b].outputs[row]];
    const abstains = hitPolicy !== "any" && (x.kind === "empty" || y.kind === "empty");
    return abstains || isSameOutput(x, y, fact) ? [] : row;
  });
}

const orders = new WeakMap<Meaning, readonly number[]>();

/** Those that decide in a scenario's place wherever both match, from the left. */
export function outranking(meaning: Meaning, scenario: number): number[] {
  const { hitPolicy, scenarios } = meaning;
  if (hitPolicy === "first") return [...scenarios.keys()].slice(0, scenario);
  if (hitPolicy !== "priority") return [];
  const order = orders.get(meaning) ?? byRank(meaning, [...scenarios.keys()]);
  orders.set(meaning, order);
  return order.slice(0, order.indexOf(scenario)).sort((a, b) => a - b);
}
