/** What an XSD's annotations say about a component. */
import type { XNode } from "../../engine/tree/node.js";
import type { Member } from "./model.js";

export type Notes = Omit<Member, "name">;

/** The parts of a CCTS annotation that are kept as properties. */
const KEPT = new Map([
  ["AlternativeBusinessTerms", "businessTerms"],
  ["BusinessTerm", "businessTerms"],
  ["Examples", "examples"],
]);

const named = (node: XNode, local: string): XNode[] => node.elements().filter(({ name }) => name.local === local);

const textOf = (node: XNode): string => node.stringValue.replace(/\s+/g, " ").trim();

/** Of the first of these declarations that has any. English is preferred where there are several languages. */
export function notesOf(...declarations: readonly XNode[]): Notes {
  const all = declarations
    .map((node) => named(node, "annotation").flatMap((annotation) => named(annotation, "documentation")))
    .find((found) => found.length > 0);
  if (!all) return { properties: {} };
  const english = all.filter((node) => !node.attributes().some(isOtherLanguage));
  const chosen = english.length > 0 ? english : all;
  const fields = chosen.flatMap((node) => (named(node, "Component").at(0) ?? node).elements());
  const properties: Record<string, string> = {};
  for (const field of fields) {
    const property = KEPT.get(field.name.local);
    if (property) properties[property] = [properties[property], textOf(field)].filter(Boolean).join(", ");
  }
  const definition =
    fields.find(({ name }) => name.local === "Definition") ??
    chosen.find((node) => node.attribute("source") === "Definition");
  const documentation = (definition ? [definition] : chosen).map(textOf).join(" ").trim();
  return { ...(documentation && { documentation }), properties };
}

const isOtherLanguage = ({ name, stringValue }: XNode): boolean => name.local === "lang" && !/^en\b/i.test(stringValue);
