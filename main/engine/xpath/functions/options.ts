/** Reads the maps of options that some functions take, converting each value as an argument would be. */
import { fail } from "../error.js";
import { type Atomic, Untyped } from "../values/atomic.js";
import { caster } from "../values/cast.js";
import { atomize, describe } from "../values/item.js";
import type { XMap } from "../values/map.js";
import { primitiveOf } from "../values/types.js";

function option(options: XMap | undefined, name: string, type: "string" | "boolean"): Atomic | undefined {
  const items = options?.get(name);
  if (!items) return undefined;
  const values = atomize(items);
  const [first] = values;
  const value = first instanceof Untyped ? caster(type)(first) : primitiveOf(first);
  return values.length === 1 && typeof value === type
    ? value
    : fail("XPTY0004", `The option "${name}" must be one xs:${type}, not ${describe(values)}.`);
}

export const booleanOption = (options: XMap | undefined, name: string): boolean | undefined =>
  option(options, name, "boolean") as boolean | undefined;

export function choiceOption<const T extends string>(
  options: XMap | undefined,
  name: string,
  choices: readonly T[],
): T | undefined {
  const value = option(options, name, "string") as string | undefined;
  if (value === undefined) return undefined;
  return (
    choices.find((choice) => choice === value) ??
    fail("FOJS0005", `The option "${name}" must be one of ${choices.join(", ")}, not "${value}".`)
  );
}
