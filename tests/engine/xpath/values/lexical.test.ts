import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as lexical from "../../../../main/engine/xpath/values/lexical.js";

const SEEDED = { seed: 754, numRuns: 1000 };

describe("lexical forms", () => {
  it("normalises XML's white space and no other", () => {
    const holds = fc.property(fc.string({ unit: fc.constantFrom(..."ab \t\n\r\u00a0") }), (text) => {
      const words = text.split(/[ \t\n\r]/).filter(Boolean);
      expect(lexical.normalizeSpace(text)).toBe(words.join(" "));
    });
    fc.assert(holds, SEEDED);
  });

  it("reads plain numbers as JavaScript does", () => {
    const holds = fc.property(fc.stringMatching(/^-?\d{1,10}(\.\d{0,10})?$/), (text) => {
      expect([lexical.parseDouble(text), lexical.number1(text)]).toEqual([Number(text), Number(text)]);
    });
    fc.assert(holds, SEEDED);
  });

  it("reads back every double and float that it writes", () => {
    const holds = fc.property(fc.double(), fc.float(), (double, float) => {
      expect(lexical.parseDouble(lexical.doubleText(double))).toBe(double);
      expect(Math.fround(lexical.shortestFloat(float))).toBe(float);
    });
    fc.assert(holds, SEEDED);
  });

  it.each(["", ".", "-", "0x10", "1e", "Infinity", "nan", "1_000"])("finds no double in %j", (text) =>
    expect(lexical.parseDouble(text)).toBeUndefined(),
  );

  it("has no exponents in XPath 1.0", () => {
    expect(["1e3", "+1", "INF", " 12 "].map(lexical.number1)).toEqual([NaN, NaN, NaN, 12]);
    const texts = [1e21, 1.5e-7, -0, -Infinity].map(lexical.string1);
    expect(texts).toEqual(["1000000000000000000000", "0.00000015", "0", "-Infinity"]);
  });

  it("writes and reads bytes as Node does", () => {
    const holds = fc.property(fc.uint8Array(), (bytes) => {
      const [base64, hex] = [Buffer.from(bytes).toString("base64"), Buffer.from(bytes).toString("hex")];
      expect([lexical.base64Text(bytes), lexical.hexText(bytes)]).toEqual([base64, hex.toUpperCase()]);
      expect([lexical.parseBase64(base64), lexical.parseHex(hex)]).toEqual([bytes, bytes]);
    });
    fc.assert(holds, SEEDED);
  });

  it.each(["A", "AB==", "A===", "AA=A", "AAé="])("finds no base64 in %j", (text) =>
    expect(lexical.parseBase64(text)).toBeUndefined(),
  );
});
