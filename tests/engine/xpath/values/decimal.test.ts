import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Decimal, integerOf } from "../../../../main/engine/xpath/values/decimal.js";

const SEEDED = { seed: 31, numRuns: 1000 };
const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const UNIT = 10n ** 60n;

const integers = fc.oneof(
  fc.bigInt(-2000n, 2000n),
  fc.bigInt(-SAFE, SAFE),
  fc.bigInt(-3n, 3n).chain((near) => fc.constantFrom(SAFE + near, near - SAFE)),
  fc.bigInt(-(10n ** 30n), 10n ** 30n),
);
const decimals = fc.tuple(integers, fc.nat(20)).map(([unscaled, scale]) => new Decimal(integerOf(unscaled), scale));
const divisors = decimals.filter((value) => !value.isZero());

const read = (text: string) => Decimal.parse(text)!;
const size = (value: bigint) => (value < 0n ? -value : value);

/** The value as a count of 10^-60, once its representation has been checked. */
function units({ unscaled, scale }: Decimal) {
  expect(unscaled).toBe(integerOf(BigInt(unscaled)));
  expect(scale).toBeGreaterThanOrEqual(0);
  return (BigInt(unscaled) * UNIT) / 10n ** BigInt(scale);
}

describe("Decimal", () => {
  it.each([
    [" +001.500\n", "1.5"],
    ["-.5", "-0.5"],
    ["5.", "5"],
    ["-0.00", "0"],
    ["9007199254740993", "9007199254740993"],
  ])("reads %j as %s", (text, canonical) => expect(read(text).toString()).toBe(canonical));

  it.each(["", " ", ".", "-", "+.", "1.2.3", "1e3", "1 000", "1,5", "--1", "\u00a01", "NaN"])("refuses %j", (text) =>
    expect(Decimal.parse(text)).toBeUndefined(),
  );

  it("reads back what it writes, and converts to the nearest double", () => {
    const holds = fc.property(decimals, (a) => {
      expect(units(read(a.toString()))).toBe(units(a));
      expect(a.toNumber()).toBe(Number(a.toString()));
    });
    fc.assert(holds, SEEDED);
  });

  it("adds, subtracts, multiplies and compares as big integers do", () => {
    const holds = fc.property(decimals, decimals, (a, b) => {
      expect(units(a.plus(b))).toBe(units(a) + units(b));
      expect(units(a.minus(b))).toBe(units(a) - units(b));
      expect(units(a.times(b))).toBe((units(a) * units(b)) / UNIT);
      expect(a.compare(b)).toBe(Math.sign(Number(units(a) - units(b))));
    });
    fc.assert(holds, SEEDED);
  });

  it("finds whole quotients and remainders as big integers do", () => {
    const holds = fc.property(decimals, divisors, (a, b) => {
      expect(a.quotient(b)).toBe(integerOf(units(a) / units(b)));
      expect(units(a.remainder(b))).toBe(units(a) % units(b));
    });
    fc.assert(holds, SEEDED);
  });

  it("divides to within half a unit of the 18th place", () => {
    const holds = fc.property(decimals, divisors, (a, b) => {
      const error = units(a.dividedBy(b)) - (units(a) * UNIT) / units(b);
      expect(size(error)).toBeLessThanOrEqual(5n * 10n ** 41n);
    });
    fc.assert(holds, SEEDED);
  });

  it("rounds to the neighbour that each mode asks for", () => {
    const holds = fc.property(decimals, fc.integer({ min: -5, max: 20 }), (a, places) => {
      const step = 10n ** BigInt(60 - places);
      const rest = ((units(a) % step) + step) % step;
      const below = units(a) - rest;
      const above = rest === 0n ? below : below + step;
      const inward = a.sign < 0 ? above : below;
      const nearest = (tie: bigint) => (2n * rest === step ? tie : 2n * rest < step ? below : above);
      expect(units(a.round(places, "floor"))).toBe(below);
      expect(units(a.round(places, "ceiling"))).toBe(above);
      expect(units(a.round(places, "truncate"))).toBe(inward);
      expect(units(a.round(places, "half-up"))).toBe(nearest(above));
      expect(units(a.round(places, "half-down"))).toBe(nearest(inward));
      expect(units(a.round(places, "half-even"))).toBe(nearest((below / step) % 2n === 0n ? below : above));
    });
    fc.assert(holds, SEEDED);
  });

  it("holds every finite double", () => {
    const holds = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (double) => {
      expect(Decimal.exactly(double).toNumber()).toBe(double + 0);
      expect(Decimal.shortest(double).toNumber()).toBe(double + 0);
    });
    fc.assert(holds, SEEDED);
    expect(Decimal.exactly(0.1).toString()).toBe("0.1000000000000000055511151231257827021181583404541015625");
    expect(Decimal.shortest(0.1).toString()).toBe("0.1");
  });

  it("keeps an invoice's amounts in small integers", () => {
    const cents = read("1234.56").times(read("19.00")).round(0, "half-up");
    expect(Decimal.divide(cents, 100)).toEqual(new Decimal(23457, 2));
  });
});
