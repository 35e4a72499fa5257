import { describe, expect, it } from "vitest";
import { outcome } from "../outcome.js";

const numbers = (expression: string) => outcome(expression).split(" ").map(Number);

describe("random-number-generator", () => {
  it("repeats itself for one seed and not for another", () => {
    const [first, again, other] = numbers("('a', 'a', 'b') ! random-number-generator(.)?number");
    expect(again).toBe(first);
    expect(other).not.toBe(first);
  });

  it("spreads its numbers between 0 and 1", () => {
    const generators = "fold-left(1 to 499, random-number-generator(1), function($all, $_) { $all[1]?next(), $all })";
    const tenths = new Set(numbers(`${generators} ! floor(?number * 10)`));
    expect(tenths).toEqual(new Set([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]));
  });

  it("permutes without losing an item", () => {
    const shuffled = numbers("random-number-generator(1)?permute(1 to 20)");
    expect(shuffled).not.toEqual(numbers("1 to 20"));
    expect(shuffled.toSorted((a, b) => a - b)).toEqual(numbers("1 to 20"));
  });
});
