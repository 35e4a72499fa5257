/** Schematron's grammar: what any edition from ISO 2006 to 2025 allows, and what 1.5 and 1.6 add to that. */
import { OLD_SCHEMATRON } from "../engine/schematron/vocabulary.js";
import type { XNode } from "../engine/tree/node.js";
import { isAbstract, isPattern } from "./roles.js";

export interface Production {
  /** The attributes that it must have. Of each list, one is enough. */
  readonly required: readonly (readonly string[])[];
  readonly attributes: readonly string[];
  /** The Schematron children, step by step. The roles of one step can come in any order. */
  readonly steps: readonly (readonly string[])[];
  /** The children that can appear only once. */
  readonly single: readonly string[];
  readonly text: boolean;
}

/**
 * A row is the attributes, then the content. A required attribute ends in `!`, and `|` joins alternatives. Content is
 * steps, split by commas, in which `?` marks a child that cannot repeat.
 */
type Row = readonly [attributes: string, content?: string];

const RICH = "icon see fpi";
const INLINE = "#text name value-of emph dir span";
const ASSERTION: Row = [`test! id flag role severity subject diagnostics properties ${RICH}`, INLINE];
const PATTERN = `id abstract is-a documents role ${RICH}`;
const PATTERN_CONTENT = "title?, p, param, let, rule";
const RULE = `id abstract context visit-each flag role severity subject ${RICH}`;
const SCHEMA = `id schemaVersion schematronEdition defaultPhase queryBinding ${RICH}`;

const ISO_ROWS: Readonly<Record<string, Row>> = {
  schema: [SCHEMA, "title?, ns, p, param, let, phase, rules, pattern group, p, diagnostics?, properties?"],
  library: [SCHEMA, "title?, ns, p, param, let, phase, rules, pattern group, p, diagnostics, properties"],
  ns: ["prefix! uri!"],
  let: ["name! value as", "#text"],
  param: ["name! value as", "#text"],
  phase: [`id! from when ${RICH}`, "title?, p, let, active"],
  active: ["pattern!", "#text emph dir span"],
  pattern: [PATTERN, PATTERN_CONTENT],
  group: [PATTERN, PATTERN_CONTENT],
  rules: [`id ${RICH}`, "title?, p, rule"],
  rule: [RULE, "title?, let, assert report extends p"],
  assert: ASSERTION,
  report: ASSERTION,
  extends: ["rule|href!"],
  include: ["href!"],
  diagnostics: ["", "diagnostic"],
  diagnostic: [`id! role ${RICH}`, INLINE],
  properties: ["", "property"],
  property: [`id! role scheme ${RICH}`, INLINE],
  title: ["", INLINE],
  p: ["id class icon", INLINE],
  name: ["path"],
  "value-of": ["select!"],
  emph: ["", INLINE],
  dir: ["value", INLINE],
  span: ["class", INLINE],
};

const ASCC_ROWS: Readonly<Record<string, Row>> = {
  ...ISO_ROWS,
  schema: [`${SCHEMA} ns version`, "title?, ns, p, let key, phase, pattern, p, diagnostics?"],
  ns: ["prefix uri!"],
  param: ["name|formal! value|actual!"],
  pattern: [`${PATTERN} name`, PATTERN_CONTENT],
  rule: [RULE, "let assert report extends key p"],
  key: ["name! path|use! match icon"],
};

const words = (text: string): string[] => text.match(/[^\s?]+/g) ?? [];

function productions(rows: Readonly<Record<string, Row>>): ReadonlyMap<string, Production> {
  const production = ([attributes, content = ""]: Row): Production => ({
    required: (attributes.match(/\S+(?=!)/g) ?? []).map((choice) => choice.split("|")),
    attributes: attributes.match(/[\w-]+/g) ?? [],
    steps: content.replace("#text", "").split(",").map(words),
    single: content.match(/\w+(?=\?)/g) ?? [],
    text: content.includes("#text"),
  });
  return new Map(Object.entries(rows).map(([role, row]) => [role, production(row)]));
}

const ISO_GRAMMAR = productions(ISO_ROWS);
const ASCC_GRAMMAR = productions(ASCC_ROWS);

/** The productions of the edition that a Schematron element belongs to, by role. */
export const grammarOf = (element: XNode): ReadonlyMap<string, Production> =>
  element.name.uri === OLD_SCHEMATRON ? ASCC_GRAMMAR : ISO_GRAMMAR;

export const productionOf = (element: XNode): Production | undefined => grammarOf(element).get(element.name.local);

/** Whether the role can stand at any step of the parent. */
export function floats(parent: XNode, role: string): boolean {
  if (role === "extends") return parent.name.local === "schema" || parent.name.local === "library";
  return role === "include";
}

export const canHold = (parent: XNode, role: string): boolean =>
  floats(parent, role) || (productionOf(parent)?.steps.some((step) => step.includes(role)) ?? false);

/** As `Production.required`, with what depends on the element's other attributes or on its parent. */
export function requiredOf(element: XNode, production: Production): Production["required"] {
  // A rule that stands alone may only lend its content to an `extends`.
  const needsContext =
    element.name.local === "rule" && !isAbstract(element) && element.parent && isPattern(element.parent);
  return needsContext ? [...production.required, ["context"]] : production.required;
}

/** The attributes that take one of a few values, by `role attribute`. */
export const CHOICES: ReadonlyMap<string, readonly string[]> = new Map([
  ["pattern abstract", ["true", "false"]],
  ["group abstract", ["true", "false"]],
  ["rule abstract", ["true", "false"]],
  ["dir value", ["ltr", "rtl"]],
]);
