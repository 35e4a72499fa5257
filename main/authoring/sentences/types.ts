/** The types of values, and what each place in a sentence wants. */
import { type ObjectModel, type Primitive, ancestry, isMany, isPrimitive } from "../model/model.js";
import type { Term } from "../vocabulary/vocabulary.js";
import type { ValueType } from "./syntax.js";

export const single = (primitive: Primitive): ValueType => ({ primitive, isMany: false });
export const BOOLEAN = single("boolean");
export const INTEGER = single("integer");
export const DECIMAL = single("decimal");
export const TEXT = single("text");
export const DATE = single("date");

/** Of words that already have a problem. It fits everywhere, so that one mistake is told once. */
export const UNKNOWN: ValueType = { isMany: false };
export const isUnknown = ({ primitive, className }: ValueType): boolean => !primitive && !className;

export const itemOf = (type: ValueType): ValueType => ({ ...type, isMany: false });

export function typeNamed(model: ObjectModel, name: string): ValueType {
  if (isPrimitive(name)) return single(name);
  const classes = ancestry(model, name).reverse();
  const enumerated = classes.find(({ domain }) => domain?.length);
  const primitive = classes.find(({ valueType }) => valueType)?.valueType ?? (enumerated && "text");
  return {
    className: name,
    isMany: false,
    ...(primitive && { primitive }),
    ...(enumerated && { domain: enumerated.domain, domainKey: enumerated.name }),
  };
}

export const typeOfTerm = (model: ObjectModel, { attribute, label }: Term, isOfMany = false): ValueType => ({
  ...typeNamed(model, attribute.type),
  ...(attribute.domain?.length ? { domain: attribute.domain, domainKey: label.key } : {}),
  isMany: isOfMany || isMany(attribute),
});

const FAMILIES = {
  text: "text",
  integer: "number",
  decimal: "number",
  boolean: "boolean",
  date: "date",
  dateTime: "date",
  time: "time",
  duration: "duration",
} as const;

/** Values of one family can be compared. */
export type Family = (typeof FAMILIES)[Primitive];
export const familyOf = ({ primitive }: ValueType): Family | undefined => primitive && FAMILIES[primitive];

const NOUNS: Record<Family, readonly [string, string]> = {
  text: ["a text", "texts"],
  number: ["a number", "numbers"],
  boolean: ["true or false", "truth values"],
  date: ["a date", "dates"],
  time: ["a time", "times"],
  duration: ["a length of time", "lengths of time"],
};

export const nounOf = (family: Family, areMany = false): string => NOUNS[family][Number(areMany)];

/** It decides what completion offers, whose domain a bare word is from, and what a type error says. */
export interface Want {
  /** In business words. Wants with the same `noun`, `like` and flags are the same. */
  readonly noun: string;
  readonly accepts: (type: ValueType) => boolean;
  /** The type that a literal here takes, with its domain. */
  readonly like?: ValueType;
  /** The attribute here is changed, not read. */
  readonly target?: "set" | "add" | "remove";
  /** A `where` after it belongs to the phrase around it. */
  readonly isUnfiltered?: boolean;
}

export const oneOf = (...families: Family[]): Want => ({
  noun: families.map((family) => nounOf(family)).join(" or "),
  accepts: (type) => !type.isMany && families.some((family) => family === familyOf(type)),
});

export const manyOf = (...families: Family[]): Want => ({
  noun: `a list of ${families.map((family) => nounOf(family, true)).join(" or ")}`,
  accepts: (type) => type.isMany && families.some((family) => family === familyOf(type)),
});

export const ANYTHING: Want = { noun: "a value", accepts: () => true };
export const A_VALUE: Want = { noun: "a plain value", accepts: (type) => !type.isMany && !!type.primitive };
export const PRINTABLE: Want = { noun: "a plain value or a list of values", accepts: (type) => !!type.primitive };
export const A_NAME: Want = { noun: "a name in single quotes", accepts: () => false };
export const A_LIST: Want = { noun: "a list", accepts: (type) => type.isMany };
export const A_NUMBER = oneOf("number");
export const A_TEXT = oneOf("text");
export const A_DATE: Want = { ...oneOf("date"), like: DATE };

/** One value that can be compared with one of this type. */
export function oneLike(type: ValueType): Want {
  const family = familyOf(type);
  return family ? { ...oneOf(family), like: itemOf(type) } : { ...ANYTHING, like: UNKNOWN };
}

export function manyLike(type: ValueType): Want {
  const family = familyOf(type);
  return family ? { ...manyOf(family), like: itemOf(type) } : { ...A_LIST, like: UNKNOWN };
}
