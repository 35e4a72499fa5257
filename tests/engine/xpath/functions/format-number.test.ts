import { describe, expect, it } from "vitest";
import { outcome } from "../outcome.js";

describe("format-number", () => {
  it.each([
    ["format-number(1234567.891, '#,##0.00')", "1,234,567.89"],
    ["format-number(0.125, '0.00'), format-number(0.135, '0.00')", "0.12 0.14"],
    ["format-number(-5, '0.0;(0.0)'), format-number(-5, 'EUR 0')", "(5.0) -EUR 5"],
    ["format-number(0.256, '0.0%'), format-number(0, '#'), format-number(0.5, '#.#')", "25.6% 0 .5"],
    ["format-number(12345678, '##,##,##0')", "123,45,678"],
    ["format-number(31415.9, '0.00e00')", "3.14e04"],
    ["format-number((), '0'), format-number(-1 div 0e0, '0')", "NaN -Infinity"],
    ["format-number(1, '0#')", "FODF1310"],
    ["format-number(1, '0.0.0')", "FODF1310"],
    ["format-number(1, '0', 'absent')", "FODF1280"],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});
