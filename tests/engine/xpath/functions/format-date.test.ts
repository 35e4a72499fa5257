import { describe, expect, it } from "vitest";
import { outcome } from "../outcome.js";

describe("format-date", () => {
  it.each([
    ["format-time(xs:time('13:00:00'), '[P1]')", "p.m."],
    ["format-date(xs:date('2021-01-03'), '[D01].[M01].[Y]')", "03.01.2021"],
    ["format-date(xs:date('2021-01-03'), '[FNn], [D1o] [MNn,*-3] [Y01]')", "Sunday, 3rd Jan 21"],
    ["format-date(xs:date('2021-01-03'), '[[week [W], day [d]]]')", "[week 53, day 3]"],
    ["format-time(xs:time('00:05:09.987+05:30'), '[h]:[m]:[s].[f01] [Z]')", "12:05:09.98 +05:30"],
    ["format-time(xs:time('12:00:00Z'), '[Z01:01t] [z] [ZZ]')", "Z GMT+00:00 Z"],
    ["format-time(xs:time('13:00:00'), '[P] [PN,2-2] [PNn,1-1]')", "p.m. PM P"],
    [
      "format-dateTime(xs:dateTime('2021-07-01T12:00:00Z'), '[H]:[m] [Z]', 'en', (), 'America/New_York')",
      "8:00 -04:00",
    ],
    ["format-date(xs:date('2021-01-03'), '[MNn]', 'tlh', (), ())", "[Language: en]January"],
    ["format-date(xs:date('2021-01-03'), '[H]')", "FOFD1350"],
    ["format-date(xs:date('2021-01-03'), '[Y')", "FOFD1340"],
    ["format-dateTime(xs:dateTime('2021-07-01T12:00:00Z'), '[H] [ZN]', 'en', (), 'Europe/Paris')", "14 CEST"],
    ["format-time(xs:time('12:00:00-05:00'), '[ZN]', 'en', (), 'No/Where')", "EST"],
    ["('2013-01-29', '2013-02-01', '2006-01-30') ! format-date(xs:date(.), '[w]')", "5 5 1"],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});
