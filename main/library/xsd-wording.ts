/** Turns what libxml2 says into a node, and a sentence with the names that the document itself uses. */
import type { XNode } from "../engine/tree/node.js";

const NAME = String.raw`'(?:\{([^}]*)\})?([^']+)'`;
const SUBJECT = new RegExp(`^Element ${NAME}(?:, attribute ${NAME})?: `);
const EXPECTED = / Expected is (?:one of )?\( (.*) \)\.$/;
/** libxml2 names no more than this many of the elements that it expects. */
const MOST_EXPECTED = 10;

const namespaceOf = ({ name }: XNode): string => (name.uri === "" ? "no namespace" : `the namespace ${name.uri}`);

/** A namespace that the document has not declared stays written out, since that may be the very mistake. */
function withPrefixes(text: string, element: XNode): string {
  for (const [prefix, uri] of element.namespaces()) text = text.replaceAll(`{${uri}}`, () => prefix && `${prefix}:`);
  return text;
}

function expectation(list: string, element: XNode): string {
  const { uri, local } = element.name;
  const names = list.split(", ");
  const hasNamesake = names.some(
    (name) => name.replace(/^\{.*\}/, "") === local && name !== (uri ? `{${uri}}${local}` : local),
  );
  const choice =
    names.length >= MOST_EXPECTED ? `${list}, …` : new Intl.ListFormat("en", { type: "disjunction" }).format(names);
  return ` Expected: ${choice}${names.length >= MOST_EXPECTED ? "" : "."}${hasNamesake ? ` This one is in ${namespaceOf(element)}.` : ""}`;
}

export function reword(message: string, element: XNode): { readonly node: XNode; readonly text: string } {
  const said = message.trim().replace(/\s*\n\s*/g, " ");
  const subject = SUBJECT.exec(said);
  if (!subject) return { node: element, text: withPrefixes(said, element) };
  const [head, , local, attributeUri, attributeName] = subject;
  const attribute = attributeName ? element.attributeNode(attributeName, attributeUri) : undefined;
  const owner = local === element.name.local ? element.name.lexical : local;
  const name = attributeName ? `Attribute ${attribute?.name.lexical ?? attributeName} of ${owner}` : `Element ${owner}`;
  const text = said
    .slice(head.length)
    .replace(/^\[facet '\w+'\] /, "")
    .replace(/^This element is not expected\./, "It is not expected here.")
    .replace(/^The attribute '[^']+' is not allowed\./, (whole) => (attributeName ? "It is not allowed here." : whole))
    .replace(/^Missing child element\(s\)\./, "A child element is missing.")
    .replace(/ of the (local )?(atomic|list|union) type/, (_, isLocal) => (isLocal ? " of its type" : " of the type"))
    .replace(/is not an element of the set \{(.*)\}\.$/, "is not one of $1.")
    .replace(
      /^No matching global declaration available for the validation root\./,
      () => `The XSD declares no such root element in ${namespaceOf(element)}.`,
    )
    .replace(EXPECTED, (_, list: string) => expectation(list, element));
  return { node: attribute ?? element, text: `${name}: ${withPrefixes(text, element)}` };
}
