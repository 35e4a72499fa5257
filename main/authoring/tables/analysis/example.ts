import type { Example, Meaning } from "../meaning.js";
import { LIMITS } from "./analyse.js";
import { outranking } from "./policy.js";
import { type Box, exampleIn, isEmpty, spaceOf, uncovered } from "./space.js";

/** A part of `box` where no other scenario applies, or else where none outranks this one. */
export function wonPart(meaning: Meaning, scenario: number, box: Box): Box | undefined {
  const { boxes } = spaceOf(meaning);
  const others = [...boxes.keys()].filter((other) => other !== scenario);
  for (const rivals of [others, outranking(meaning, scenario)]) {
    const part = uncovered(
      box,
      rivals.map((other) => boxes[other]),
      { steps: LIMITS.steps / 20 },
    );
    if (typeof part !== "string") return part;
  }
  return undefined;
}

/** Natural values that a scenario matches, and wins with if it can. There are none if it matches nothing. */
export function exampleFor(meaning: Meaning, scenario: number): Example | undefined {
  const space = spaceOf(meaning);
  const box = space.boxes.at(scenario);
  return box && !isEmpty(box) ? exampleIn(space, wonPart(meaning, scenario, box) ?? box) : undefined;
}
