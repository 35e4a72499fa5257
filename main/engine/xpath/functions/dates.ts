import type { Run } from "../context.js";
import { fail } from "../error.js";
import { DateTime } from "../values/datetime.js";
import { Decimal } from "../values/decimal.js";
import { Duration } from "../values/duration.js";
import { describe } from "../values/item.js";
import { type BuiltIn, define } from "./define.js";

type Moment = "dateTime" | "date" | "time";

const DYNAMIC = { dynamic: true };

const offsetOf = (timezone: number): Duration => Duration.ofSeconds(Decimal.of(timezone * 60));

function timezoneOf(offset: Duration): number {
  const minutes = offset.seconds.toNumber() / 60;
  return offset.parts.seconds.isZero() && Math.abs(minutes) <= 840
    ? minutes
    : fail("FODT0003", `A time zone is whole minutes from -PT14H to PT14H, not ${offset.toString()}.`);
}

const now = (run: Run): DateTime => DateTime.fromSeconds(new Decimal(run.now + run.timezone * 60_000, 3), run.timezone);

const component = (name: string, type: Moment, field: "year" | "month" | "day" | "hour" | "minute"): BuiltIn =>
  define(`fn:${name}-from-${type}`, [`xs:${type}?` as const], "xs:integer?", (value) => value?.[field]);

const dateComponents = (type: Moment): BuiltIn[] =>
  (["year", "month", "day"] as const).map((field) => component(field, type, field));

const timeComponents = (type: Moment): BuiltIn[] => [
  component("hours", type, "hour"),
  component("minutes", type, "minute"),
  define(`fn:seconds-from-${type}`, [`xs:${type}?` as const], "xs:decimal?", (value) => value?.second),
];

function timezoneFunctions(type: Moment): BuiltIn[] {
  const optional = `xs:${type}?` as const;
  const adjust = `fn:adjust-${type}-to-timezone`;
  return [
    define(`fn:timezone-from-${type}`, [optional], "xs:dayTimeDuration?", (value) =>
      value?.timezone === undefined ? undefined : offsetOf(value.timezone),
    ),
    define(adjust, [optional], optional, (value, run) => value?.inTimezone(run.timezone), DYNAMIC),
    define(adjust, [optional, "xs:dayTimeDuration?"], optional, (value, offset) =>
      value?.inTimezone(offset && timezoneOf(offset)),
    ),
  ];
}

function combine(date: DateTime, time: DateTime): DateTime {
  const timezone = date.timezone ?? time.timezone;
  if (timezone !== (time.timezone ?? timezone)) {
    fail("FORG0008", `The time zones of ${describe([date])} and ${describe([time])} differ.`);
  }
  return new DateTime("dateTime", date.year, date.month, date.day, time.hour, time.minute, time.second, timezone);
}

export const dateFunctions: readonly BuiltIn[] = [
  ...dateComponents("dateTime"),
  ...dateComponents("date"),
  ...timeComponents("dateTime"),
  ...timeComponents("time"),
  ...(["dateTime", "date", "time"] as const).flatMap(timezoneFunctions),
  ...(["years", "months", "days", "hours", "minutes"] as const).map((part) =>
    define(`fn:${part}-from-duration`, ["xs:duration?"], "xs:integer?", (value) => value?.parts[part]),
  ),
  define("fn:seconds-from-duration", ["xs:duration?"], "xs:decimal?", (value) => value?.parts.seconds),
  define("fn:dateTime", ["xs:date?", "xs:time?"], "xs:dateTime?", (date, time) => date && time && combine(date, time)),
  define("fn:current-dateTime", [], "xs:dateTimeStamp", (run) => now(run).as("dateTimeStamp"), DYNAMIC),
  define("fn:current-date", [], "xs:date", (run) => now(run).as("date"), DYNAMIC),
  define("fn:current-time", [], "xs:time", (run) => now(run).as("time"), DYNAMIC),
  define("fn:implicit-timezone", [], "xs:dayTimeDuration", (run) => offsetOf(run.timezone), DYNAMIC),
];
