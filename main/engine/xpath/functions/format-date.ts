import type { Statics } from "../context.js";
import { fail } from "../error.js";
import { DateTime, dayNumber } from "../values/datetime.js";
import { Decimal } from "../values/decimal.js";
import { type BuiltIn, define } from "./define.js";
import { hasDigit, parseDigitPattern, reversed, writeDigits } from "./digits.js";
import { ABBREVIATIONS, MONTHS, WEEKDAYS, ZONE_NAMES } from "./english.js";
import { formatToken } from "./format-integer.js";
import { resolveEQName } from "./qnames.js";

/** What stands between a picture's square brackets. */
interface Marker {
  readonly component: string;
  readonly token: string;
  /** The second presentation modifier. */
  readonly modifier: string;
  readonly least: number;
  /** `undefined` if no width is given, and infinite if one is given without a limit. */
  readonly most: number | undefined;
  readonly refuse: (reason: string) => never;
}

interface Setting {
  readonly calendar: "AD" | "ISO";
  /** Empty if the place is known and its zone has no name. */
  readonly zoneName?: string;
}

const DATE_COMPONENTS = "YMDdFWwE";
const TIME_COMPONENTS = "HhPmsf";
const DEFAULT_TOKENS: Readonly<Record<string, string>> = {
  F: "Nn",
  P: "n",
  C: "Nn",
  E: "N",
  m: "01",
  s: "01",
  Z: "01:01",
  z: "01:01",
};
const CALENDARS = "AD AH AME AM AP AS BE CB CE CL CS EE FE ISO JE KE KY ME MS NS OS RS SE SH SS TE VE VS".split(" ");
/** From 12 hours west of UTC to 12 hours east. */
const MILITARY_ZONES = "YXWVUTSRQPONZABCDEFGHIKLM";

function parseMarker(text: string, refuse: Marker["refuse"]): Marker {
  const [, component, presentation, width] =
    /^([YMDdFWwEHhPmsfZzC])(.*?)(?:,([^,]*))?$/su.exec(text.replace(/[ \t\n\r]/g, "")) ??
    refuse(`[${text}] does not start with a component such as Y, M or D`);
  const modifier = presentation.length > 1 && /[atco]$/.test(presentation) ? presentation.slice(-1) : "";
  const token = presentation.slice(0, presentation.length - modifier.length) || (DEFAULT_TOKENS[component] ?? "1");
  if (width === undefined) return { component, token, modifier, least: 1, most: undefined, refuse };
  const [, from, to = "*"] = /^(\*|\d+)(?:-(\*|\d+))?$/.exec(width) ?? refuse(`"${width}" is not a width such as 2-4`);
  const least = from === "*" ? 1 : Number(from);
  const most = to === "*" ? Infinity : Number(to);
  if (least < 1 || most < least) refuse(`nothing has the width ${width}`);
  return { component, token, modifier, least, most, refuse };
}

/** Monday is 1. */
const weekday = ({ days }: DateTime): number => (((days % 7) + 10) % 7) + 1;

const dayOfYear = ({ days, year }: DateTime): number => days - dayNumber(year, 1, 1) + 1;

/** A week belongs to the year and the month of its Thursday. */
const thursday = (value: DateTime): DateTime => value.plusSeconds(Decimal.of((4 - weekday(value)) * 86_400));

const NUMBERS: Readonly<Record<string, (value: DateTime) => number>> = {
  Y: ({ year }) => Math.abs(year),
  M: ({ month }) => month,
  D: ({ day }) => day,
  d: dayOfYear,
  F: weekday,
  W: (value) => Math.ceil(dayOfYear(thursday(value)) / 7),
  w: (value) => Math.ceil(thursday(value).day / 7),
  H: ({ hour }) => hour,
  h: ({ hour }) => hour % 12 || 12,
  m: ({ minute }) => minute,
  s: ({ second }) => Number(second.toInteger()),
};

const NAMES: Readonly<Record<string, (value: DateTime, setting: Setting, marker: Marker) => string>> = {
  M: ({ month }) => MONTHS[month - 1],
  F: (value) => WEEKDAYS[weekday(value) - 1],
  P: ({ hour }, _, { most = Infinity }) => (hour < 12 ? "A" : "P") + (most < 4 ? "m" : ".M."),
  C: (_, { calendar }) => (calendar === "AD" ? "Gregorian" : calendar),
  E: ({ year }, { calendar }) => (calendar === "ISO" ? (year < 0 ? "-" : "") : year > 0 ? "AD" : "BC"),
};

const isName = (token: string): boolean => token === "N" || token === "n" || token === "Nn";

function writeName(name: string, { token, least, most = Infinity }: Marker): string {
  const short = (name.length > most ? (ABBREVIATIONS[name] ?? name) : name).slice(0, most);
  const cased = token === "N" ? short.toUpperCase() : token === "n" ? short.toLowerCase() : short;
  return name === "" ? "" : cased.padEnd(least);
}

function writeNumber(value: number, { component, token, modifier, least, most, refuse }: Marker): string {
  let shown = value;
  if (component === "Y") {
    const places = hasDigit(token) ? parseDigitPattern(token, refuse).places : 1;
    shown %= 10 ** (most !== undefined && most < Infinity ? most : places > 1 && places >= least ? places : Infinity);
  }
  return formatToken(
    shown,
    isName(token) ? (DEFAULT_TOKENS[component] ?? "1") : token,
    modifier === "o",
    refuse,
    least,
  );
}

/** A fraction is an integer in a mirror: it is padded and cut on the right. */
function writeFraction(second: Decimal, { token, least, most, refuse }: Marker): string {
  const { zero, mandatory, places, grouping } = parseDigitPattern(hasDigit(token) ? reversed(token) : "1", refuse);
  const limit = most === undefined ? (places > 1 ? places : Infinity) : Math.max(most, mandatory);
  const digits = (second.toString().split(".")[1] ?? "").slice(0, limit).replace(/0+$/, "");
  return reversed(writeDigits(reversed(digits.padEnd(Math.max(mandatory, least), "0")), zero, grouping));
}

function writeTimezone(timezone: number | undefined, marker: Marker, { zoneName }: Setting): string {
  const { component, token, modifier, refuse } = marker;
  if (timezone === undefined) return token === "Z" ? "J" : "";
  if (token === "Z" && timezone % 60 === 0 && Math.abs(timezone) <= 720) return MILITARY_ZONES[timezone / 60 + 12];
  const name = zoneName ?? ZONE_NAMES.get(timezone);
  if (isName(token) && name) return writeName(name, marker);
  if (modifier === "t" && timezone === 0) return "Z";
  const { zero, mandatory, grouping } = parseDigitPattern(hasDigit(token) ? token : "01:01", refuse);
  const hours = Math.floor(Math.abs(timezone) / 60);
  const minutes = Math.abs(timezone) % 60;
  const padded = (value: number, width: number): string => writeDigits(String(value).padStart(width, "0"), zero);
  const [[after, separator] = [0, ""]] = grouping.separators;
  let text: string;
  if (separator) text = padded(hours, mandatory - after) + separator + padded(minutes, 2);
  else if (mandatory > 2) text = padded(hours * 100 + minutes, mandatory);
  else text = padded(hours, mandatory) + (minutes === 0 ? "" : `:${padded(minutes, 2)}`);
  return (component === "z" ? "GMT" : "") + (timezone < 0 ? "-" : "+") + text;
}

function writeComponent(value: DateTime, marker: Marker, setting: Setting): string {
  const { component, token } = marker;
  const lacking = value.type === "date" ? TIME_COMPONENTS : value.type === "time" ? DATE_COMPONENTS : "";
  if (lacking.includes(component)) fail("FOFD1350", `An xs:${value.type} has no component [${component}].`);
  if (component === "Z" || component === "z") return writeTimezone(value.timezone, marker, setting);
  if (component === "f") return writeFraction(value.second, marker);
  if (component in NUMBERS && !(component in NAMES && isName(token)))
    return writeNumber(NUMBERS[component](value), marker);
  const named = isName(token) ? marker : { ...marker, token: DEFAULT_TOKENS[component] };
  return writeName(NAMES[component](value, setting, marker), named);
}

function formatDate(value: DateTime, picture: string, setting: Setting): string {
  const refuse = (reason: string): never => fail("FOFD1340", `The picture "${picture}" is not valid: ${reason}.`);
  return picture.replace(/\[\[|\]\]|\[([^\]]*)\]|[[\]]/g, (found, marker: string | undefined) => {
    if (marker !== undefined) return writeComponent(value, parseMarker(marker, refuse), setting);
    return found.length === 2 ? found[0] : refuse(`a ${found} has no partner. Double it to write the bracket itself`);
  });
}

/** `undefined` for a calendar that exists but is not supported. */
function calendarOf(name: string, statics: Statics): Setting["calendar"] | undefined {
  const qname = resolveEQName(name, statics.namespaces);
  if (!qname || (qname.uri === "" && !CALENDARS.includes(qname.local))) {
    fail("FOFD1340", `"${name}" is not the name of a calendar. Use AD or ISO.`);
  }
  return qname.uri === "" && (qname.local === "AD" || qname.local === "ISO") ? qname.local : undefined;
}

/** The offset and the name of a zone such as `Europe/Paris` at an instant. Any other place is ignored. */
function zoneAt(place: string | undefined, value: DateTime): { offset: number; name: string } | undefined {
  if (!place?.includes("/") || value.timezone === undefined) return undefined;
  const zoneText = (timeZoneName: "short" | "longOffset", locale = "en-US"): string =>
    new Intl.DateTimeFormat(locale, { timeZone: place, timeZoneName })
      .formatToParts(value.instant(0).toNumber() * 1000)
      .find(({ type }) => type === "timeZoneName")?.value ?? "";
  try {
    const offset = DateTime.parse("time", `00:00:00${zoneText("longOffset").slice(3, 9) || "Z"}`);
    const name = ["en-US", "en-GB", "en-AU", "en-IN"]
      .map((locale) => zoneText("short", locale))
      .find((text) => !hasDigit(text));
    if (!(offset instanceof DateTime)) return undefined;
    return { offset: offset.timezone ?? 0, name: name ?? "" };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export const formatDateFunctions: readonly BuiltIn[] = (["dateTime", "date", "time"] as const).flatMap((type) => [
  define(
    `fn:format-${type}`,
    [`xs:${type}?` as const, "xs:string"],
    "xs:string?",
    (value, picture) => value && formatDate(value, picture, { calendar: "AD" }),
  ),
  define(
    `fn:format-${type}`,
    [`xs:${type}?` as const, "xs:string", "xs:string?", "xs:string?", "xs:string?"],
    "xs:string?",
    (value, picture, language, calendarName, place, _, statics) => {
      if (!value) return undefined;
      const calendar = calendarOf(calendarName ?? "AD", statics);
      const zone = zoneAt(place, value);
      const local = zone ? value.inTimezone(zone.offset) : value;
      // The standard asks that the text says so when it falls back on another language or calendar.
      const fallbacks =
        (!language || /^en(?:-|$)/i.test(language) ? "" : "[Language: en]") + (calendar ? "" : "[Calendar: AD]");
      return fallbacks + formatDate(local, picture, { calendar: calendar ?? "AD", zoneName: zone?.name });
    },
  ),
]);
