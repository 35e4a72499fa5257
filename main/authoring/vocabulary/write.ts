/** Makes the `rw:vocabulary` element say something else, touching only what differs. */
import { ANNOTATIONS, roleOf } from "../../engine/schematron/vocabulary.js";
import type { XNode } from "../../engine/tree/node.js";
import { annotationsOf } from "../generated/annotations.js";
import { setAttribute } from "../gestures/attributes.js";
import { setText } from "../gestures/content.js";
import type { Edits } from "../gestures/edits.js";
import { atEnd, beside, indentAt, place, remove } from "../gestures/layout.js";
import { type CompiledFiles, ownSchema } from "../gestures/rewrite.js";
import type { DeclaredParameter, GivenLabel } from "./generate.js";
import { isSameLocale } from "./locales.js";
import { childrenNamed, labelText, parameterText, vocabularyText } from "./stored.js";

const prefixOf = ({ name }: XNode): string => (name.prefix ? `${name.prefix}:` : "");

/** It goes after the title and the namespaces, where a reader looks for what the rules are about. */
export function addVocabulary(edits: Edits, rules: CompiledFiles, model: string): void {
  const { element: schema } = ownSchema(rules);
  const namespaces = schema.namespaces();
  const [bound] = [...namespaces].find(([prefix, uri]) => prefix !== "" && uri === ANNOTATIONS) ?? [];
  let markup = vocabularyText({ model }, "", `${bound ?? "rw"}:`);
  // Generating the sentences that are there may declare the prefix on the schema as well.
  if (!bound && (namespaces.has("rw") || annotationsOf(rules).length > 0))
    markup = markup.replace(" ", ` xmlns:rw="${ANNOTATIONS}" `);
  else if (!bound) setAttribute(edits, schema, "xmlns:rw", ANNOTATIONS);
  const next = schema.elements().find((child) => !["title", "ns"].includes(roleOf(child) ?? ""));
  place(edits, next ? beside(next, "before") : atEnd(schema), markup);
}

function setAttributes(edits: Edits, element: XNode, values: Readonly<Record<string, string | undefined>>): void {
  for (const [name, value] of Object.entries(values)) setAttribute(edits, element, name, value ?? null);
}

export function addParameters(edits: Edits, element: XNode, parameters: readonly DeclaredParameter[]): void {
  const last = childrenNamed(element, "parameter").at(-1);
  const [first] = element.elements();
  const position = last ? beside(last, "after") : first ? beside(first, "before") : atEnd(element);
  const indent = indentAt(position);
  const lines = parameters.map((parameter) => parameterText(parameter, prefixOf(element)));
  if (lines.length > 0) place(edits, position, lines.join(indent === undefined ? "" : `\n${indent}`));
}

/** Without a `parameter`, it is removed. */
export function replaceParameter(edits: Edits, element: XNode, name: string, parameter?: DeclaredParameter): void {
  const child = childrenNamed(element, "parameter").find((each) => each.attribute("name")?.trim() === name);
  if (child && parameter)
    setAttributes(edits, child, { name: parameter.name, type: parameter.type, wording: parameter.wording });
  else if (child) remove(edits, child);
}

type LabelPlace = Pick<GivenLabel, "of" | "locale">;

export const isSameLabel = (a: LabelPlace, b: LabelPlace): boolean =>
  a.of === b.of && isSameLocale(a.locale ?? "", b.locale ?? "");

/** An empty text removes it. */
export function writeLabel(edits: Edits, element: XNode, label: GivenLabel): void {
  const same = childrenNamed(element, "label").filter((child) =>
    isSameLabel(label, { of: child.attribute("of")?.trim() ?? "", locale: child.attribute("locale")?.trim() }),
  );
  const kept = label.text === "" ? undefined : same.pop();
  for (const child of same) remove(edits, child);
  if (kept) {
    setAttributes(edits, kept, { plural: label.plural });
    setText(edits, kept, label.text);
  } else if (label.text !== "") place(edits, atEnd(element), labelText(label, prefixOf(element)));
}
