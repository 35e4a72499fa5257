import { describe, expect, it } from "vitest";
import { outcome } from "../outcome.js";

describe("numeric functions", () => {
  it.each([
    ["math:pow(10, -5), math:pow(10, 0.5) gt 3", "0.00001 true"],
    [
      "round(2.5), round(-2.5), round(-0.2e0), round(1.005, 2), round(1.005e0, 2), round(1250, -2)",
      "3 -2 -0 1.01 1 1300",
    ],
    ["round-half-to-even(2.5), round-half-to-even(3.5e0), round-half-to-even(0.125, 2)", "2 4 0.12"],
    ["floor(-0.5), ceiling(-0.5), ceiling(-0.5e0), abs(-1.50)", "-1 0 -0 1.5"],
    ["round(1.5) instance of xs:decimal, round(xs:float(1.5)) instance of xs:float", "true true"],
    ["number('1e2'), number('1,5'), number(()), number(true())", "100 NaN NaN 1"],
    ["math:pow(2, 10), math:pow(1, xs:double('NaN')), math:exp10(-5), math:sqrt(-1)", "1024 1 0.00001 NaN"],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});
