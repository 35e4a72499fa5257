import { aggregateFunctions } from "./aggregates.js";
import { dateFunctions } from "./dates.js";
import type { BuiltIn } from "./define.js";
import { formatDateFunctions } from "./format-date.js";
import { formatIntegerFunctions } from "./format-integer.js";
import { formatNumberFunctions } from "./format-number.js";
import { numericFunctions } from "./numeric.js";
import { ietfDateFunctions } from "./parse-ietf-date.js";
import { qnameFunctions } from "./qnames.js";
import { randomFunctions } from "./random.js";

/** The functions on numbers, dates, durations and names. */
export const valueFunctions: readonly BuiltIn[] = [
  ...numericFunctions,
  ...randomFunctions,
  ...aggregateFunctions,
  ...dateFunctions,
  ...ietfDateFunctions,
  ...formatIntegerFunctions,
  ...formatNumberFunctions,
  ...formatDateFunctions,
  ...qnameFunctions,
];
