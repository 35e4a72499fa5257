/** The symbol at a place in the rules, its definitions and its uses. */
import { describeProblem } from "../../engine/problem.js";
import { Written } from "../assist/expressions.js";
import type { Mention, Mentions, SymbolRef } from "../assist/protocol.js";
import type { RuleSet } from "../assist/rule-set.js";
import { decline, Refusal } from "../gestures/edits.js";
import { elementAt } from "../rule-files.js";
import { fileOf, textOf, writtenAttribute } from "../source.js";
import { type Occurrence, Occurrences } from "./occurrences.js";

/** How many characters of its line show on either side of a mention. */
const MARGIN = { before: 40, after: 80 };

export function orRefusal<T>(work: () => T): T | { readonly refused: string } {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return { refused: error.message };
    throw error;
  }
}

/** Declines unless every file could be read, since a use may be in any of them. */
export function indexOf(rules: RuleSet): Occurrences {
  const { fault } = rules;
  if (fault) decline(`Mend this first. ${describeProblem({ ...fault, file: fault.file.replace(/.*[\\/]/, "") })}`);
  return new Occurrences(rules);
}

/** The name at the cursor. Failing that, one that its element declares or refers to, whichever is `preferred`. */
export function occurrenceAt(
  { rules, all }: Occurrences,
  place: SymbolRef,
  preferred: "declared" | "used",
): Occurrence {
  const element = elementAt(rules, place);
  const attribute = element && place.within && writtenAttribute(element, place.within.attribute);
  const offset = attribute ? new Written(textOf(element), attribute.valueSpan).inFile(place.within.offset) : place.from;
  const own = all.filter((each) => each.element === element);
  const exact = own.find(
    ({ kind, from, to }) => from - Number(kind === "variable" || kind === "parameter") <= offset && offset <= to,
  );
  const general = own.filter(({ kind, element: { name } }) => kind !== "prefix" || name.local === "ns");
  const declared = general.findLast(({ declares, keys }) => declares && !keys[0].startsWith("expression "));
  const used = general.find(({ declares, kind }) => !declares && !["variable", "prefix", "function"].includes(kind));
  return (
    exact ??
    (preferred === "used" ? (used ?? declared) : (declared ?? used)) ??
    general.find(({ kind }) => kind === "variable") ??
    decline("Choose a pattern, a phase, an abstract rule, a diagnostic, a variable, a function or a prefix first.")
  );
}

/** All that must keep one name. A use that can mean two declarations ties them together. */
export function symbolOf({ all }: Occurrences, start: Occurrence): Occurrence[] {
  if (start.keys.length === 0) return [start];
  const namesakes = all.filter(({ name }) => name === start.name);
  const keys = new Set(start.keys);
  for (const key of keys)
    for (const other of namesakes) if (other.keys.includes(key)) other.keys.forEach((each) => keys.add(each));
  return namesakes.filter((other) => other.keys.some((key) => keys.has(key)));
}

export function assertDeclared({ kind, name }: Occurrence, symbol: readonly Occurrence[]): void {
  if (!symbol.some(({ declares }) => declares)) decline(`These rules do not declare the ${kind} "${name}".`);
}

function mentionOf({ element, from, to, declares }: Occurrence): Mention {
  const text = textOf(element);
  const before = text.slice(Math.max(0, from - MARGIN.before), from).split("\n");
  return {
    ...(element.tree.source?.place(from, to) ?? { file: fileOf(element), from, to, line: 1, column: 1 }),
    declares,
    before: before.length > 1 || from <= MARGIN.before ? before[before.length - 1].trimStart() : `…${before[0]}`,
    after: text.slice(to, to + MARGIN.after).split("\n")[0],
  };
}

export function findMentions(rules: RuleSet, place: SymbolRef, wanted: "definitions" | "all"): Mentions {
  return orRefusal(() => {
    const index = indexOf(rules);
    const start = occurrenceAt(index, place, wanted === "all" ? "declared" : "used");
    let found = symbolOf(index, start);
    if (wanted === "definitions") {
      assertDeclared(start, found);
      found = found.filter(({ declares, keys }) => declares && keys.some((key) => start.keys.includes(key)));
    }
    return { kind: start.kind, name: start.name, mentions: found.map(mentionOf) };
  });
}
