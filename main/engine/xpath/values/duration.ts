import { fail } from "../error.js";
import { Decimal, isSafe } from "./decimal.js";

export type DurationType = "duration" | "yearMonthDuration" | "dayTimeDuration";

const LEXICAL = /^(-)?P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

const inRange = (months: number, seconds: Decimal): boolean => isSafe(months) && isSafe(seconds.toNumber() / 86_400);

const amount = (digits: string | undefined, unit: number): Decimal =>
  (Decimal.parse(digits ?? "") ?? Decimal.ZERO).times(Decimal.of(unit));

/** Months and seconds never have opposite signs. */
export class Duration {
  constructor(
    readonly type: DurationType,
    readonly months: number,
    readonly seconds: Decimal,
  ) {}

  static ofMonths(months: number): Duration {
    return new Duration("yearMonthDuration", months + 0, Decimal.ZERO).checked();
  }

  static ofSeconds(seconds: Decimal): Duration {
    return new Duration("dayTimeDuration", 0, seconds).checked();
  }

  /** Reads a lexical form without white space around it. */
  static parse(type: DurationType, text: string): Duration | "overflow" | undefined {
    const match = LEXICAL.exec(text);
    if (!match) return undefined;
    const [, minus, y, mo, d, h, mi, s]: (string | undefined)[] = match;
    if (type === "yearMonthDuration" ? (d ?? h ?? mi ?? s) : type === "dayTimeDuration" && (y ?? mo)) return undefined;
    const months = Number(y ?? 0) * 12 + Number(mo ?? 0);
    const seconds = amount(d, 86_400).plus(amount(h, 3600)).plus(amount(mi, 60)).plus(amount(s, 1));
    if (!inRange(months, seconds)) return "overflow";
    const duration = new Duration(type, months, seconds);
    return minus ? duration.negate() : duration;
  }

  /** Its normalised components, each with the sign of the whole. */
  get parts(): { years: number; months: number; days: number; hours: number; minutes: number; seconds: Decimal } {
    const day = Decimal.of(86_400);
    const time = Number(this.seconds.remainder(day).toInteger());
    return {
      years: Math.trunc(this.months / 12) + 0,
      months: (this.months % 12) + 0,
      days: Number(this.seconds.quotient(day)),
      hours: Math.trunc(time / 3600) + 0,
      minutes: Math.trunc((time % 3600) / 60) + 0,
      seconds: this.seconds.remainder(Decimal.of(60)),
    };
  }

  negate(): Duration {
    return new Duration(this.type, 0 - this.months, this.seconds.negate());
  }

  /** Keeps the components that the type has. */
  as(type: DurationType): Duration {
    const months = type === "dayTimeDuration" ? 0 : this.months;
    return new Duration(type, months, type === "yearMonthDuration" ? Decimal.ZERO : this.seconds);
  }

  toString(): string {
    if (this.months < 0 || this.seconds.sign < 0) return `-${this.negate().toString()}`;
    const { years, months, days, hours, minutes, seconds } = this.parts;
    const part = (value: number | string, unit: string): string => (value === 0 || value === "0" ? "" : value + unit);
    const date = part(years, "Y") + part(months, "M") + part(days, "D");
    const time = part(hours, "H") + part(minutes, "M") + part(seconds.toString(), "S");
    if (time !== "") return `P${date}T${time}`;
    return date !== "" ? `P${date}` : this.type === "yearMonthDuration" ? "P0M" : "PT0S";
  }

  private checked(): this {
    return inRange(this.months, this.seconds) ? this : fail("FODT0002", "The resulting duration is too long.");
  }
}
