/** Dates and times as a sentence writes them. */
import type { ValueType } from "./syntax.js";
import { single } from "./types.js";

const DAY = /^\d{4}-\d\d-\d\d$/;
const TIME = /^((?:[01]\d|2[0-3]):[0-5]\d)(:[0-5]\d(?:\.\d+)?)?(Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?$/;

function isDay(text: string): boolean {
  const time = DAY.test(text) ? Date.parse(text) : NaN;
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(text);
}

/** In XML Schema's form, if it is on the calendar and the clock. */
export function momentOf(text: string): { value: string; type: ValueType } | undefined {
  if (isDay(text)) return { value: text, type: single("date") };
  const hasDay = text[10] === "T" && isDay(text.slice(0, 10));
  const time = TIME.exec(hasDay ? text.slice(11) : text);
  if (!time) return undefined;
  const value = `${hasDay ? text.slice(0, 11) : ""}${time[1]}${time[2] ?? ":00"}${time[3] ?? ""}`;
  return { value, type: single(hasDay ? "dateTime" : "time") };
}

/** What `1/2/2026` or `2026-2-1` may mean. */
export function datesMeant(text: string): string[] {
  const [a, b, c] = text.split(/[-/]/).map((part) => part.padStart(2, "0"));
  const dates = text.includes("/") ? [`${c}-${a}-${b}`, `${c}-${b}-${a}`] : [`${a}-${b}-${c}`];
  return [...new Set(dates)].filter(isDay);
}
