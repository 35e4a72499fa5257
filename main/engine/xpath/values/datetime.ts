import { fail } from "../error.js";
import { Decimal } from "./decimal.js";

export type CalendarType = "dateTime" | "date" | "time" | "gYearMonth" | "gYear" | "gMonthDay" | "gDay" | "gMonth";

const MAX_YEAR = 999_999_999;
const DAY = new Decimal(86_400, 0);
const MINUTE = new Decimal(60, 0);
/** A leap year, which stands in where a type has none. */
const REFERENCE_YEAR = 1972;

/** Each type's lexical form. Letters are fields, and the rest is literal. */
const LAYOUTS: Readonly<Record<CalendarType, string>> = {
  dateTime: "Y-M-DTh:m:s",
  date: "Y-M-D",
  time: "h:m:s",
  gYearMonth: "Y-M",
  gYear: "Y",
  gMonthDay: "--M-D",
  gDay: "---D",
  gMonth: "--M",
};

const isLeapYear = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

const daysInMonth = (year: number, month: number): number =>
  month === 2 ? (isLeapYear(year) ? 29 : 28) : 30 + ((month + (month >> 3)) & 1);

/** Days since 1970-01-01 in the proleptic Gregorian calendar, which has a year 0. */
export function dayNumber(year: number, month: number, day: number): number {
  // Counting years from March puts the leap day last.
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 719_469;
}

function dateOfDay(days: number): [year: number, month: number, day: number] {
  let year = checkedYear(Math.floor(days / 365.2425) + 1970, 1);
  while (dayNumber(year, 1, 1) > days) year--;
  while (dayNumber(year + 1, 1, 1) <= days) year++;
  let month = 1;
  let day = days - dayNumber(year, 1, 1) + 1;
  for (; day > daysInMonth(year, month); month++) day -= daysInMonth(year, month);
  return [checkedYear(year), month, day];
}

const checkedYear = (year: number, slack = 0): number =>
  Math.abs(year) <= MAX_YEAR + slack ? year : fail("FODT0001", "The resulting year has more than nine digits.");

const pad = (value: number): string => (value < 10 ? `0${value}` : String(value));

function digitsEnd(text: string, from: number): number {
  let at = from;
  while (at < text.length && text.charCodeAt(at) >= 0x30 && text.charCodeAt(at) <= 0x39) at++;
  return at;
}

/** NaN unless there are exactly two digits here. */
const twoDigits = (text: string, at: number): number =>
  digitsEnd(text, at) === at + 2 ? (text.charCodeAt(at) - 0x30) * 10 + text.charCodeAt(at + 1) - 0x30 : NaN;

/** Reads the rest of the text. NaN if it is not a time zone. */
function readTimezone(text: string, at: number): number | undefined {
  if (at === text.length) return undefined;
  const sign = text[at];
  if (sign === "Z" && at + 1 === text.length) return 0;
  if ((sign !== "+" && sign !== "-") || at + 6 !== text.length || text[at + 3] !== ":") return NaN;
  const minutes = twoDigits(text, at + 4);
  const offset = twoDigits(text, at + 1) * 60 + minutes;
  return minutes < 60 && offset <= 840 ? (sign === "-" ? 0 - offset : offset) : NaN;
}

function timezoneText(timezone: number | undefined): string {
  if (!timezone) return timezone === 0 ? "Z" : "";
  const size = Math.abs(timezone);
  return `${timezone < 0 ? "-" : "+"}${pad(Math.floor(size / 60))}:${pad(size % 60)}`;
}

/** A date, a time, or both. The fields that its type lacks are those of 1972-01-01T00:00:00. */
export class DateTime {
  constructor(
    readonly type: CalendarType | "dateTimeStamp",
    readonly year: number,
    readonly month: number,
    readonly day: number,
    readonly hour: number,
    readonly minute: number,
    readonly second: Decimal,
    /** Minutes east of UTC. */
    readonly timezone: number | undefined,
  ) {}

  /** Reads a lexical form without white space around it. */
  static parse(type: CalendarType, text: string): DateTime | "overflow" | undefined {
    const layout = LAYOUTS[type];
    let [year, month, day, hour, minute, at] = [REFERENCE_YEAR, 1, 1, 0, 0, 0];
    let second: Decimal | undefined = Decimal.ZERO;
    for (let step = 0; step < layout.length; step++) {
      const field = layout[step];
      const from = at;
      if (field === "Y") {
        const first = text[0] === "-" ? 1 : 0;
        at = digitsEnd(text, first);
        if (at - first < 4 || (at - first > 4 && text[first] === "0")) return undefined;
        year = Number(text.slice(0, at)) + 0;
      } else if (field === "-" || field === ":" || field === "T") {
        if (text[at++] !== field) return undefined;
      } else {
        const value = twoDigits(text, from);
        at += 2;
        if (field === "M") month = value;
        else if (field === "D") day = value;
        else if (field === "h") hour = value;
        else if (field === "m") minute = value;
        else {
          if (text[at] === ".") at = digitsEnd(text, at + 1);
          second = value < 60 && text[at - 1] !== "." ? Decimal.parse(text.slice(from, at)) : undefined;
        }
      }
    }
    const timezone = readTimezone(text, at);
    if (!second || Number.isNaN(timezone)) return undefined;
    if (!(month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month) && minute < 60)) return undefined;
    if (!(hour < 24 || (hour === 24 && minute === 0 && second.isZero()))) return undefined;
    if (Math.abs(hour === 24 ? year + 1 : year) > MAX_YEAR) return "overflow";
    const value = new DateTime(type, year, month, day, hour, minute, second, timezone);
    return hour === 24 ? value.plusSeconds(Decimal.ZERO) : value;
  }

  /** The `xs:dateTime` at which a clock in this time zone shows so many seconds since 1970. */
  static fromSeconds(seconds: Decimal, timezone: number | undefined): DateTime {
    const days = seconds.quotient(DAY, "floor");
    const [year, month, day] = dateOfDay(Number(days));
    const time = seconds.minus(DAY.times(Decimal.of(days)));
    const minutes = Number(time.quotient(MINUTE));
    const hour = Math.floor(minutes / 60);
    return new DateTime("dateTime", year, month, day, hour, minutes % 60, time.remainder(MINUTE), timezone);
  }

  get primitive(): CalendarType {
    return this.type === "dateTimeStamp" ? "dateTime" : this.type;
  }

  /** Days since 1970, whatever the time zone. */
  get days(): number {
    return dayNumber(this.year, this.month, this.day);
  }

  /** Keeps the fields that the type has. */
  as(type: DateTime["type"]): DateTime {
    if (type === this.type) return this;
    const layout = LAYOUTS[type === "dateTimeStamp" ? "dateTime" : type];
    const timed = layout.includes("h");
    return new DateTime(
      type,
      layout.includes("Y") ? this.year : REFERENCE_YEAR,
      layout.includes("M") ? this.month : 1,
      layout.includes("D") ? this.day : 1,
      timed ? this.hour : 0,
      timed ? this.minute : 0,
      timed ? this.second : Decimal.ZERO,
      this.timezone,
    );
  }

  /** Seconds since 1970 in UTC. `timezone` stands in if it has none. */
  instant(timezone: number): Decimal {
    return this.secondsAt(this.timezone ?? timezone);
  }

  compare(other: DateTime, timezone: number): number {
    return (
      this.minutesAt(this.timezone ?? timezone) - other.minutesAt(other.timezone ?? timezone) ||
      this.second.compare(other.second)
    );
  }

  /** A day that the new month lacks becomes its last. */
  plusMonths(months: number): DateTime {
    const total = this.year * 12 + this.month - 1 + months;
    const year = checkedYear(Math.floor(total / 12));
    const month = total - year * 12 + 1;
    const day = Math.min(this.day, daysInMonth(year, month));
    return new DateTime(this.primitive, year, month, day, this.hour, this.minute, this.second, this.timezone);
  }

  plusSeconds(seconds: Decimal): DateTime {
    const added = this.type === "time" ? seconds.remainder(DAY) : seconds;
    return DateTime.fromSeconds(this.secondsAt(0).plus(added), this.timezone).as(this.primitive);
  }

  /** The same instant in another time zone. If either zone is absent, the same reading of the clock. */
  inTimezone(timezone: number | undefined): DateTime {
    const moved = timezone === undefined || this.timezone === undefined ? 0 : timezone - this.timezone;
    return DateTime.fromSeconds(this.secondsAt(-moved), timezone).as(this.primitive);
  }

  toString(): string {
    let text = "";
    for (const field of LAYOUTS[this.primitive]) {
      if (field === "Y") text += (this.year < 0 ? "-" : "") + String(Math.abs(this.year)).padStart(4, "0");
      else if (field === "M") text += pad(this.month);
      else if (field === "D") text += pad(this.day);
      else if (field === "h") text += pad(this.hour);
      else if (field === "m") text += pad(this.minute);
      else if (field === "s") text += (this.second.toInteger() < 10 ? "0" : "") + this.second.toString();
      else text += field;
    }
    return text + timezoneText(this.timezone);
  }

  private minutesAt(offset: number): number {
    return this.days * 1440 + this.hour * 60 + this.minute - offset;
  }

  private secondsAt(offset: number): Decimal {
    return Decimal.of(this.minutesAt(offset)).times(MINUTE).plus(this.second);
  }
}
