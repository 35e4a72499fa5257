/** A workbook stores a date as a number of days, and only the cell's format tells it from any other number. */

const SECONDS_A_DAY = 86_400;
const LAST_DAY = 2_958_465;

/** `code` is that of a custom format. A length of time, such as `[h]:mm`, stays a number. */
export function isDateFormat(id: number, code: string | undefined): boolean {
  if (code === undefined) return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  const bare = code.replace(/"[^"]*"|[\\_*]./g, "");
  return !/\[(?:h+|m+|s+)\]/i.test(bare) && /[ymdhs]/i.test(bare.replace(/\[[^\]]*\]/g, ""));
}

/** A date, a time or both, in ISO 8601. Nothing if the number is out of the calendar's range. */
export function dateText(days: number, from1904: boolean): string | undefined {
  if (days < 0 || days > LAST_DAY) return undefined;
  // The 1900 calendar counts a 29 February that never was.
  const start = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 61 ? 31 : 30);
  const moment = new Date(start + Math.round(days * SECONDS_A_DAY) * 1000).toISOString();
  return days < 1 ? moment.slice(11, 19) : moment.slice(0, 19).replace("T00:00:00", "");
}
