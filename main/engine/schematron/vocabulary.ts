import { XML_NAMESPACE } from "../tree/names.js";
import { Kind, type XNode } from "../tree/node.js";

export const ISO_SCHEMATRON = "http://purl.oclc.org/dsdl/schematron";
/** Of versions 1.5 and 1.6. */
export const OLD_SCHEMATRON = "http://www.ascc.net/xml/schematron";
/** Our own markup beside the rules: vocabularies, sentences and tables. Other processors pass over it. */
export const ANNOTATIONS = "urn:rulewright:annotations";

/** Whether a pattern holds an annotation, such as the sentence or the table that its rules were made from. */
export const isGenerated = ({ element }: { readonly element: XNode }): boolean =>
  element.elements().some(({ name }) => name.uri === ANNOTATIONS);

/** The local name of a Schematron element. */
export function roleOf({ kind, name }: XNode): string | undefined {
  return kind === Kind.Element && (name.uri === ISO_SCHEMATRON || name.uri === OLD_SCHEMATRON) ? name.local : undefined;
}

export function languageOf(node: XNode | undefined): string | undefined {
  return node && (node.attribute("lang", XML_NAMESPACE) ?? languageOf(node.parent));
}

export const tokensOf = (text: string | undefined): string[] => text?.match(/\S+/g) ?? [];
