/** Adds up how often the tests reached each assertion. */
import type { Place } from "../engine/problem.js";
import { countsOf } from "../engine/schematron/explain/counts.js";
import type { Program } from "../engine/schematron/program.js";
import type { Outcome } from "../engine/schematron/validate.js";
import { Kind, type XNode } from "../engine/tree/node.js";
import type { AssertionCoverage } from "./results.js";

type Tally = { -readonly [Key in keyof AssertionCoverage]: AssertionCoverage[Key] };

/** A part that is filled in for each finding shows as an ellipsis. */
const wordsOf = (element: XNode): string =>
  element
    .children()
    .map((child) =>
      child.kind === Kind.Text ? child.stringValue : child.kind === Kind.Element ? wordsOf(child) || "…" : "",
    )
    .join("");

/** An assertion is its place in its file, so all the uses of an abstract one add up. */
export class Coverage {
  private readonly files = new Map<string, Map<number, Tally>>();

  /** Lists a program's assertions, so that those that no test reaches are known. */
  include({ patterns }: Program): void {
    for (const { assertion } of patterns.flatMap(({ rules }) => rules).flatMap(({ assertions }) => assertions)) {
      const { place } = assertion.element;
      if (this.at(place)) continue;
      const text = wordsOf(assertion.element).replace(/\s+/g, " ").trim();
      const tallies = this.files.get(place.file) ?? new Map<number, Tally>();
      this.files.set(
        place.file,
        tallies.set(place.from, { id: assertion.id ?? null, text, place, passed: 0, failed: 0 }),
      );
    }
  }

  add(outcome: Outcome): void {
    for (const { matched, assertions } of countsOf(outcome)) {
      if (matched === 0) continue;
      for (const { source, passed, failed } of assertions) {
        const tally = this.at(source);
        if (!tally) continue;
        tally.passed += passed;
        tally.failed += failed;
      }
    }
  }

  /** By file, then by place. */
  list(): AssertionCoverage[] {
    return [...this.files.values()].flatMap((tallies) =>
      [...tallies.values()].map((tally) => ({ ...tally })).sort((a, b) => a.place.from - b.place.from),
    );
  }

  private at({ file, from }: Place): Tally | undefined {
    return this.files.get(file)?.get(from);
  }
}
