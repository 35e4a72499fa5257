/** Reading the elements of XSLT. What is wrong is thrown as a `ProblemError`. */
import { refuse } from "../problem.js";
import { type Name, XML_NAMESPACE, isNCName, splitQName } from "../tree/names.js";
import { Kind, type XNode } from "../tree/node.js";
import { XSLT } from "./host.js";

export const isXslt = (node: XNode, local?: string): boolean =>
  node.kind === Kind.Element && node.name.uri === XSLT && (local === undefined || node.name.local === local);

export const childrenNamed = (element: XNode, local: string): XNode[] =>
  element.children().filter((child) => isXslt(child, local));

export const childrenBut = (element: XNode, ...locals: readonly string[]): XNode[] =>
  element.children().filter((child) => !isXslt(child) || !locals.includes(child.name.local));

export const required = (element: XNode, local: string): XNode =>
  element.attributeNode(local) ??
  refuse(element.place, "XTSE0010", `<${element.name.lexical}> needs the attribute "${local}".`);

export const tokensOf = (text = ""): string[] => text.match(/[^ \t\r\n]+/g) ?? [];

export const isYes = (text: string | undefined): boolean => ["yes", "true", "1"].includes(text?.trim() ?? "");

export function flag(element: XNode, local: string, otherwise = false): boolean {
  const attribute = element.attributeNode(local);
  if (!attribute) return otherwise;
  const text = attribute.stringValue.trim();
  if (isYes(text) || ["no", "false", "0"].includes(text)) return isYes(text);
  return refuse(attribute.place, "XTSE0020", `"${local}" is "yes" or "no", not "${text}".`);
}

/** A standard attribute, which is in XSLT's namespace on any other element, from here outward. */
export function inheritedValues(element: XNode | undefined, local: string): string[] {
  const values: string[] = [];
  for (let at = element; at; at = at.parent) {
    const value = at.attribute(local, isXslt(at) ? "" : XSLT);
    if (value !== undefined) values.push(value);
  }
  return values;
}

function keepsSpace(element: XNode | undefined): boolean {
  if (!element) return false;
  const space = element.attribute("space", XML_NAMESPACE);
  return space === undefined ? keepsSpace(element.parent) : space === "preserve";
}

/** Even `xml:space` keeps none in an `xsl:choose`, nor before what must come first in its parent. */
function isKeptSpace({ parent, index }: XNode): boolean {
  if (!parent || !keepsSpace(parent) || isXslt(parent, "choose")) return false;
  const next = parent.elements().find((element) => element.index > index);
  return !next || !["param", "sort", "context-item", "on-completion"].some((local) => isXslt(next, local));
}

/** A run of text, which comments do not interrupt. */
export interface Text {
  readonly node: XNode;
  value: string;
}

/** The elements and the text that count in a sequence constructor. */
export function significant(nodes: readonly XNode[]): (XNode | Text)[] {
  const parts: (XNode | Text)[] = [];
  let text: Text | undefined;
  for (const node of nodes) {
    if (node.kind === Kind.Element) {
      parts.push(node);
      text = undefined;
    } else if (node.kind === Kind.Text) {
      if (text) text.value += node.stringValue;
      else parts.push((text = { node, value: node.stringValue }));
    }
  }
  return parts.filter((part) => !("value" in part) || /[^ \t\r\n]/.test(part.value) || isKeptSpace(part.node));
}

/** `local`, `prefix:local` or `Q{uri}local`. Gives `undefined` for anything else, and for an unknown prefix. */
export function parseName(text: string, namespaces: ReadonlyMap<string, string>, unprefixed = ""): Name | undefined {
  const braced = /^Q\{([^{}]*)\}(.*)$/.exec(text.trim());
  if (braced) return isNCName(braced[2]) ? { uri: braced[1], local: braced[2], prefix: "" } : undefined;
  const parts = splitQName(text.trim());
  const uri = parts && (parts.prefix === "" ? unprefixed : namespaces.get(parts.prefix));
  return parts && uri !== undefined ? { ...parts, uri } : undefined;
}

/** The namespaces that a standard attribute such as `exclude-result-prefixes` lists, from here outward. */
export function listedNamespaces(element: XNode | undefined, local: string): string[] {
  if (!element) return [];
  const tokens = tokensOf(element.attribute(local, isXslt(element) ? "" : XSLT));
  const listed = [...(tokens.length > 0 ? element.namespaces() : [])].filter(
    ([prefix]) => tokens.includes("#all") || tokens.includes(prefix || "#default"),
  );
  return [...listed.map(([, uri]) => uri), ...listedNamespaces(element.parent, local)];
}

/** Where a node stands, for the text of a dynamic error. */
export function whereIs({ place }: XNode): string {
  return `line ${place.line} of ${place.file.replace(/^.*[/\\]/, "") || "the rules"}`;
}
