import { describe, expect, it } from "vitest";
import { CONDITIONS, SENTENCES } from "./examples.js";
import { tree } from "./shop.js";

describe("reading", () => {
  it.each(CONDITIONS)("if %s", (text, expected) => {
    expect(tree(`if ${text} then print 1`)).toBe(`if ${expected}; print 1`);
  });

  it("reads many conditions on items within its limit of work", () => {
    const conditions = Array(25).fill("there is a line of the order where the price of the line is 1");
    expect(tree(`if ${conditions.join(" and ")} then print 1`).match(/some\(/g)).toHaveLength(25);
  });

  it.each(SENTENCES)("%s", (text, expected) => {
    expect(tree(text)).toBe(expected);
  });
});
