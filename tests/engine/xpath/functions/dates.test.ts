import { describe, expect, it } from "vitest";
import { outcome } from "../outcome.js";

describe("date functions", () => {
  it.each([
    ["year-from-date(xs:date('-0044-03-15')), seconds-from-time(xs:time('10:00:01.50'))", "-44 1.5"],
    ["hours-from-duration(xs:duration('-P1DT26H')), days-from-duration(xs:duration('-P1DT26H'))", "-2 -2"],
    ["timezone-from-date(xs:date('2020-01-01-05:30'))", "-PT5H30M"],
    ["adjust-date-to-timezone(xs:date('2020-01-01Z'), xs:dayTimeDuration('-PT1H'))", "2019-12-31-01:00"],
    ["adjust-time-to-timezone(xs:time('10:00:00+02:00'), ())", "10:00:00"],
    ["adjust-time-to-timezone(xs:time('10:00:00'), xs:dayTimeDuration('PT15H'))", "FODT0003"],
    ["dateTime(xs:date('2020-01-01'), xs:time('10:00:00Z'))", "2020-01-01T10:00:00Z"],
    ["dateTime(xs:date('2020-01-01+01:00'), xs:time('10:00:00Z'))", "FORG0008"],
    ["current-dateTime() eq dateTime(current-date(), current-time())", "true"],
    [
      "parse-ietf-date('Wed, 31 Dec 2025 23:59 EST'), parse-ietf-date('Jan 2 3:04:05 +0130 99')",
      "2025-12-31T23:59:00-05:00 1999-01-02T03:04:05+01:30",
    ],
    ["parse-ietf-date('30 Feb 2025 12:00')", "FORG0010"],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});
