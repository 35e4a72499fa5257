import { describe, expect, it } from "vitest";
import { CONDITIONS, SENTENCES } from "./examples.js";
import { tree } from "./shop.js";

describe("reading", () => {
  it.each(CONDITIONS)("if %s", (text, expected) => {
    expect(tree(`if ${text} then print 1`)).toBe(`if ${expected}; print 1`);
  });

  it.each(SENTENCES)("%s", (text, expected) => {
    expect(tree(text)).toBe(expected);
  });
});
