/** Ids that are used twice, and patterns that no phase names. */
import { warningAt } from "../../engine/problem.js";
import type { Compilation } from "../../engine/schematron/compile.js";
import type { Schema } from "../../engine/schematron/schema.js";
import { languageOf, roleOf } from "../../engine/schematron/vocabulary.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { FreshNames, idOf } from "../gestures/references.js";
import type { Mend, Problem } from "../protocol.js";
import { isPattern, lineage } from "../roles.js";
import { refTo } from "../source.js";
import { attributeOf, lineOf, setting, withMends } from "./places.js";

/** The items with an id as they are written, so that one which is used twice counts once. */
function identified({ files, inclusions }: Compilation): XNode[] {
  const found = new Set<XNode>();
  for (const top of new Set([files[0].root, ...inclusions.map(({ target }) => target)])) {
    if (!top) continue;
    const { tree, index } = top;
    for (const at of tree.withCode(tree.codeOf(Kind.Attribute, "", "id"))) {
      const element = tree.node(tree.parents[at]);
      if (at > index && at < tree.afters[index] && roleOf(element)) found.add(element);
    }
  }
  return [...found];
}

const isData = (element: XNode): boolean => lineage(element).some((outer) => roleOf(outer) === "let");

const areTranslations = (a: XNode, b: XNode): boolean =>
  roleOf(a) === "diagnostic" && roleOf(b) === "diagnostic" && languageOf(a) !== languageOf(b);

export function checkIds(compilation: Compilation): Problem[] {
  const items = identified(compilation);
  const holders = new Map<string, XNode[]>();
  let names: FreshNames | undefined;
  return items.flatMap((element) => {
    const id = idOf(element);
    if (!id || id.includes("$")) return [];
    const earlier = holders.get(id) ?? [];
    const first = earlier.find((other) => !areTranslations(other, element) && !isData(other));
    earlier.push(element);
    holders.set(id, earlier);
    if (!first || isData(element)) return [];
    const place = attributeOf(element, "id");
    const text = `The <${first.name.local}> on ${lineOf(first, place)} has the id "${id}" too. Give each its own.`;
    const fresh = (names ??= new FreshNames(items)).after(id);
    return withMends(warningAt(place, "duplicate-id", text), [setting(`Change to ${fresh}`, element, "id", fresh)]);
  });
}

const MOST_PHASES = 8;

export function checkPhases({ phases, patterns, defaultPhase }: Schema): Problem[] {
  if (phases.length === 0) return [];
  const usual = phases.find(({ id }) => id === defaultPhase);
  const offered = [...new Set([usual ?? phases[0], ...phases])].slice(0, MOST_PHASES);
  return patterns.flatMap(({ id, element, rules }) => {
    // A pattern without rules only lends its variables or its abstract rules to others.
    if (rules.length === 0 || phases.some(({ active }) => id !== undefined && active.has(id))) return [];
    const when = usual ? `only when #ALL is asked for, and not by default` : "only when no phase is chosen";
    const text = `${id ? `The pattern "${id}"` : "This pattern"} is in no phase, so it runs ${when}. Add it to a phase.`;
    const mends = offered.map((phase): Mend => ({
      label: `Add to the phase ${phase.id}`,
      gesture: { kind: "set-active", phase: refTo(phase.element), pattern: refTo(element), active: true },
    }));
    return withMends(
      warningAt(attributeOf(element, "id"), "pattern-in-no-phase", text),
      isPattern(element) ? mends : [],
    );
  });
}
