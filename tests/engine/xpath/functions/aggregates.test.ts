import { describe, expect, it } from "vitest";
import { outcome } from "../outcome.js";

describe("aggregates", () => {
  it.each([
    ["sum((0.1, 0.2, 1)), sum(()), sum((), 'none')", "1.3 0 none"],
    ["sum((xs:untypedAtomic('1'), 2)) instance of xs:double", "true"],
    ["sum(('1', '2'))", "FORG0006"],
    ["sum((xs:dayTimeDuration('P1D'), 1))", "FORG0006"],
    ["avg((1, 2, 4)), avg((xs:yearMonthDuration('P1Y'), xs:yearMonthDuration('P2Y')))", "2.333333333333333333 P1Y6M"],
    ["max((1, 2.5, 2)), min(('b', 'a')), max((1, xs:double('NaN'), 3))", "2.5 a NaN"],
    ["max((3, 1e0)) instance of xs:double", "true"],
    ["max((1, 'a'))", "FORG0006"],
    ["min(xs:duration('P1D'))", "FORG0006"],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});
