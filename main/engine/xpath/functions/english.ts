/** The words of the one language in which numbers and dates are written. */
const list = (words: string): readonly string[] => words.split(" ");

export const MONTHS = list("January February March April May June July August September October November December");
export const WEEKDAYS = list("Monday Tuesday Wednesday Thursday Friday Saturday Sunday");

/** Any other name is shortened by cutting it off. */
export const ABBREVIATIONS: Readonly<Record<string, string>> = {
  Monday: "Mon",
  Tuesday: "Tues",
  Wednesday: "Weds",
  Thursday: "Thurs",
  Friday: "Fri",
  Saturday: "Sat",
  Sunday: "Sun",
};

/** The usual names of standard times, by their minutes east of UTC. */
export const ZONE_NAMES: ReadonlyMap<number, string> = new Map([
  [-600, "HST"],
  [-480, "PST"],
  [-420, "MST"],
  [-360, "CST"],
  [-300, "EST"],
  [0, "GMT"],
  [60, "CET"],
  [120, "EET"],
  [330, "IST"],
  [540, "JST"],
]);

const UNITS = list(
  "Zero One Two Three Four Five Six Seven Eight Nine Ten " +
    "Eleven Twelve Thirteen Fourteen Fifteen Sixteen Seventeen Eighteen Nineteen",
);
const TENS = list("Twenty Thirty Forty Fifty Sixty Seventy Eighty Ninety");
const SCALES: readonly (readonly [number, string])[] = [
  [1e15, "Quadrillion"],
  [1e12, "Trillion"],
  [1e9, "Billion"],
  [1e6, "Million"],
  [1000, "Thousand"],
  [100, "Hundred"],
];
const IRREGULAR_ORDINALS: Readonly<Record<string, string>> = {
  One: "First",
  Two: "Second",
  Three: "Third",
  Five: "Fifth",
  Eight: "Eighth",
  Nine: "Ninth",
  Twelve: "Twelfth",
};

/** In title case: `One Hundred and Twenty One`. */
export function cardinalWords(value: number): string {
  if (value < 20) return UNITS[value];
  const scale = SCALES.find(([size]) => value >= size);
  if (!scale) return TENS[Math.floor(value / 10) - 2] + (value % 10 === 0 ? "" : ` ${UNITS[value % 10]}`);
  const [size, name] = scale;
  const rest = value % size;
  const head = `${cardinalWords(Math.floor(value / size))} ${name}`;
  return rest === 0 ? head : `${head}${rest < 100 ? " and " : " "}${cardinalWords(rest)}`;
}

export const ordinalWords = (value: number): string =>
  cardinalWords(value)
    .replace(/ty (?=\w+$)/, value % 100 > 20 ? "ty-" : "ty ")
    .replace(/\w+$/, (last) => IRREGULAR_ORDINALS[last] ?? `${last.replace(/y$/, "ie")}th`);

export const ordinalSuffix = (digits: string): string =>
  (digits.at(-2) === "1" ? undefined : ["th", "st", "nd", "rd"][Number(digits.at(-1))]) ?? "th";
