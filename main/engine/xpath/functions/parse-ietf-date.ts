import { fail } from "../error.js";
import { DateTime } from "../values/datetime.js";
import { describe } from "../values/item.js";
import { normalizeSpace } from "../values/lexical.js";
import { type BuiltIn, define } from "./define.js";
import { MONTHS, WEEKDAYS } from "./english.js";

/** Hours west of UTC. */
const ZONES: Readonly<Record<string, number>> = {
  UTC: 0,
  UT: 0,
  GMT: 0,
  EST: 5,
  EDT: 4,
  CST: 6,
  CDT: 5,
  MST: 7,
  MDT: 6,
  PST: 8,
  PDT: 7,
};

const abbreviate = (name: string): string => name.slice(0, 3).toUpperCase();

const WEEKDAY = `(?:(?:${[...WEEKDAYS, ...WEEKDAYS.map(abbreviate)].join("|")}),? )?`;
const DAY = String.raw`(?<day>\d\d?)`;
const MONTH = `(?<month>${MONTHS.map(abbreviate).join("|")})`;
const YEAR = String.raw`(?<year>\d\d(?:\d\d)?)`;
const GAP = "(?: | ?- ?)";
const ZONE = Object.keys(ZONES).join("|");
const OFFSET = String.raw`(?<sign>[+-])(?<hours>\d\d?):?(?<minutes>\d\d)?(?: ?\( ?(?:${ZONE}) ?\))?`;
const TIME = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d(?:\.\d+)?))?(?: ?(?:(?<zone>${ZONE})|${OFFSET}))?`;

/** The form of mail and HTTP headers, and that of C's `asctime`. */
const FORMS = [`${DAY}${GAP}${MONTH}${GAP}${YEAR} ${TIME}`, `${MONTH}${GAP}${DAY} ${TIME} ${YEAR}`].map(
  (form) => new RegExp(`^${WEEKDAY}${form}$`, "i"),
);

const two = (digits: string | number | undefined): string => String(digits ?? 0).padStart(2, "0");

function lexicalForm(fields: Readonly<Record<string, string>>): string {
  const { year, day, hour, minute, second, zone, sign, hours, minutes } = fields;
  const month = MONTHS.map(abbreviate).indexOf(fields.month.toUpperCase()) + 1;
  const offset = sign ? `${sign}${two(hours)}:${two(minutes)}` : `-${two(zone && ZONES[zone.toUpperCase()])}:00`;
  return `${year.padStart(4, "19")}-${two(month)}-${two(day)}T${two(hour)}:${minute}:${two(second)}${offset}`;
}

function parseIetfDate(text: string): DateTime {
  const normal = normalizeSpace(text);
  const fields = FORMS.map((form) => form.exec(normal)?.groups).find(Boolean);
  const value = fields && DateTime.parse("dateTime", lexicalForm(fields));
  return value instanceof DateTime
    ? value
    : fail("FORG0010", `Expected a date like "Wed, 31 Dec 2025 23:59:00 GMT", not ${describe([text])}.`);
}

export const ietfDateFunctions: readonly BuiltIn[] = [
  define("fn:parse-ietf-date", ["xs:string?"], "xs:dateTime?", (text) =>
    text === undefined ? text : parseIetfDate(text),
  ),
];
