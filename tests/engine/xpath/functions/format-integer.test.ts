import { describe, expect, it } from "vitest";
import { outcome } from "../outcome.js";

describe("format-integer", () => {
  it.each([
    ["format-integer(-42, '0000'), format-integer(12345678901234567890, '#,##0')", "-0042 12,345,678,901,234,567,890"],
    ["format-integer(1994, 'I'), format-integer(28, 'a'), format-integer(0, 'i')", "MCMXCIV ab 0"],
    ["format-integer(22, '1;o'), format-integer(112, '1;o')", "22nd 112th"],
    ["format-integer(1020, 'w;o')", "one thousand and twentieth"],
    ["format-integer(21, 'Ww'), format-integer(121, 'w;o')", "Twenty One one hundred and twenty-first"],
    ["format-integer(42, '٠٠٠')", "٠٤٢"],
    ["format-integer(1, '0,')", "FODF1310"],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});
