import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type CalendarType, DateTime } from "../../../../main/engine/xpath/values/datetime.js";
import { Decimal } from "../../../../main/engine/xpath/values/decimal.js";

const SEEDED = { seed: 1582, numRuns: 1000 };

const instants = fc.oneof(fc.integer({ min: -8e15, max: 8e15 }), fc.integer({ min: -7e13, max: 2e13 }));
const timezones = fc.integer({ min: -840, max: 840 });

const at = (milliseconds: number) => DateTime.fromSeconds(new Decimal(milliseconds, 3), 0);
const read = (type: CalendarType, text: string) => DateTime.parse(type, text) as DateTime;

describe("DateTime", () => {
  it.each<[CalendarType, string, string]>([
    ["dateTime", "1999-12-31T24:00:00-00:00", "2000-01-01T00:00:00Z"],
    ["dateTime", "-0044-03-15T12:00:00.500+01:00", "-0044-03-15T12:00:00.5+01:00"],
    ["time", "24:00:00", "00:00:00"],
    ["time", "01:02:03.000000000000000000001", "01:02:03.000000000000000000001"],
    ["date", "0000-02-29", "0000-02-29"],
    ["gYear", "123456-14:00", "123456-14:00"],
    ["gMonthDay", "--02-29", "--02-29"],
    ["gDay", "---31Z", "---31Z"],
  ])("reads the %s %s", (type, text, canonical) => expect(read(type, text).toString()).toBe(canonical));

  it.each<[CalendarType, string]>([
    ["date", "2020-02-30"],
    ["date", "1900-02-29"],
    ["date", "2020-1-01"],
    ["date", "02020-01-01"],
    ["date", "2020-01-01+14:01"],
    ["date", "2020-01-01T00:00:00"],
    ["time", "24:00:01"],
    ["time", "12:00:60"],
    ["time", "12:00:00."],
    ["time", "12:00"],
    ["gMonth", "--13"],
    ["gYear", ""],
  ])("refuses the %s %j", (type, text) => expect(DateTime.parse(type, text)).toBeUndefined());

  it("has the calendar of JavaScript's Date", () => {
    const holds = fc.property(instants, (milliseconds) => {
      const { year, month, day, hour, minute } = at(milliseconds);
      const date = new Date(milliseconds);
      expect([year, month - 1, day]).toEqual([date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate()]);
      expect([hour, minute]).toEqual([date.getUTCHours(), date.getUTCMinutes()]);
    });
    fc.assert(holds, SEEDED);
  });

  it("keeps its instant through a change of time zone and through text", () => {
    const holds = fc.property(instants, timezones, (milliseconds, timezone) => {
      const moved = read("dateTime", at(milliseconds).inTimezone(timezone).toString());
      expect(moved.timezone).toBe(timezone);
      expect(moved.instant(0).movePoint(3).toInteger()).toBe(milliseconds);
    });
    fc.assert(holds, SEEDED);
  });

  it("orders instants whatever their time zones", () => {
    const holds = fc.property(instants, fc.integer({ min: -1e8, max: 1e8 }), timezones, (start, later, timezone) => {
      const end = at(start).plusSeconds(new Decimal(later, 3)).inTimezone(timezone);
      expect(Math.sign(end.compare(at(start), 0))).toBe(Math.sign(later));
    });
    fc.assert(holds, SEEDED);
  });

  it("stops at the end of a shorter month", () => {
    const sums = [1, 13, -2].map((months) => read("date", "2024-01-31").plusMonths(months).toString());
    expect(sums).toEqual(["2024-02-29", "2025-02-28", "2023-11-30"]);
  });

  it("reports a year that it cannot hold", () => {
    expect(DateTime.parse("gYear", "1000000000")).toBe("overflow");
    expect(() => read("date", "999999999-12-31").plusSeconds(Decimal.of(86_400))).toThrow("nine digits");
  });
});
