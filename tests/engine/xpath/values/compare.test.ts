import { describe, expect, it } from "vitest";
import { outcome } from "../outcome.js";

describe("comparisons", () => {
  it.each([
    ["0.1 + 0.2 = 0.3, 0.1e0 + 0.2e0 = 0.3", "true false"],
    ["9007199254740993 gt 9007199254740992, 1.10 eq 1.1", "true true"],
    ["xs:double('NaN') eq xs:double('NaN'), xs:double('NaN') ne xs:double('NaN')", "false true"],
    ["xs:float('0.1') eq 0.1, xs:float('0.1') eq 0.1e0", "true false"],
    ["xs:untypedAtomic('10') > 9, xs:untypedAtomic('10') > '9'", "true false"],
    ["xs:untypedAtomic('2020-01-02') > xs:date('2020-01-01')", "true"],
    ["xs:untypedAtomic('ten') = 10", "FORG0001"],
    ["xs:untypedAtomic('10') eq 10", "XPTY0004"],
    ["codepoints-to-string(65536) gt codepoints-to-string(65533)", "true"],
    ["xs:time('12:00:00Z') eq xs:time('13:00:00+01:00')", "true"],
    ["xs:gYear('2020') lt xs:gYear('2021')", "XPTY0004"],
    ["xs:duration('P1Y') eq xs:yearMonthDuration('P12M')", "true"],
    ["xs:duration('P1Y') lt xs:duration('P2Y')", "XPTY0004"],
    ["count(distinct-values((1, 1.0, 1e0, '1', xs:double('NaN'), xs:float('NaN'))))", "3"],
    ["map { xs:double('NaN'): 1 } => map:put(xs:float('NaN'), 2) => map:size()", "1"],
    ["(0.5, 0.5e0, 0.1, 0.1e0) ! map:contains(map { 0.5: 1, 0.1: 1 }, .)", "true true true false"],
    ["map { 1e20: 'found' }(100000000000000000000)", "found"],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});
