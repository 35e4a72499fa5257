import { describe, expect, it } from "vitest";
import { outcome } from "../outcome.js";

describe("arithmetic", () => {
  it.each([
    ["-0e0 - 0, xs:float('-0') - 0.0, 1e0 - 0.25", "-0 -0 0.75"],
    ["1 div 200000000000000000000000", "0.000000000000000000000005"],
    ["9007199254740991 + 2, 4294967296 * 4294967296", "9007199254740993 18446744073709551616"],
    [
      "1 div 3, 2 div 3, 10 div 4, 1.25 div 3, 1 div 300.0",
      "0.333333333333333333 0.666666666666666667 2.5 0.41666666666666666667 0.00333333333333333333",
    ],
    ["1 div 0", "FOAR0001"],
    ["1.5 mod 0.0", "FOAR0001"],
    ["1 div 0e0, -1 div 0e0, 0 div 0e0", "INF -INF NaN"],
    ["-7 idiv 2, -7 mod 2, 7.5 mod 2, -4 mod 2", "-3 -1 1.5 0"],
    ["xs:double('INF') idiv 1", "FOAR0002"],
    ["(xs:untypedAtomic('2') * 3) instance of xs:double", "true"],
    ["'2' + 1", "XPTY0004"],
    ["xs:date('2024-03-01') - xs:date('2024-02-01')", "P29D"],
    ["xs:date('2024-01-31') + xs:yearMonthDuration('P1M')", "2024-02-29"],
    ["xs:time('23:00:00') + xs:dayTimeDuration('PT2H')", "01:00:00"],
    ["xs:date('2024-01-31') + xs:duration('P1D')", "XPTY0004"],
    ["xs:yearMonthDuration('P2Y11M') * 2.3, xs:dayTimeDuration('PT1H') div 8", "P6Y9M PT7M30S"],
    ["xs:dayTimeDuration('P1D') div xs:dayTimeDuration('PT16H')", "1.5"],
    ["xs:yearMonthDuration('P1M') div xs:yearMonthDuration('P3M')", "0.33333333333333333333"],
    ["xs:dayTimeDuration('P1D') * xs:double('NaN')", "FOCA0005"],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});
