import { XML_NAMESPACE } from "../../tree/names.js";
import { inDocumentOrder, Kind, type XNode } from "../../tree/node.js";
import { pathOf } from "../../tree/path.js";
import { resolveUri } from "../../uri.js";
import { Derived, QName } from "../values/atomic.js";
import { atomize } from "../values/item.js";
import { type BuiltIn, define, type Native } from "./define.js";
import { anyUri } from "./uris.js";

const IMPLICIT = { implicit: "item" } as const;

/** A function of one optional node, which is the context item if it is left out. */
const accessor = <R extends string>(name: string, result: R, read: (node: XNode | undefined) => Native<R>): BuiltIn =>
  define(name, ["node()?"], result, read, IMPLICIT);

export function baseUriOf(node: XNode): string | undefined {
  const { parent, kind } = node;
  if (kind === Kind.Namespace || (!parent && kind > Kind.Element)) return undefined;
  const outer = parent ? baseUriOf(parent) : node.tree.baseUri;
  const own = node.attribute("base", XML_NAMESPACE);
  return own === undefined || outer === undefined ? (own ?? outer) : resolveUri(own, outer);
}

function hasLanguage(wanted: string | undefined, node: XNode): boolean {
  for (let at: XNode | undefined = node; at; at = at.parent) {
    const language = at.attribute("lang", XML_NAMESPACE);
    if (language !== undefined) return `${language}-`.toLowerCase().startsWith(`${wanted ?? ""}-`.toLowerCase());
  }
  return false;
}

const isAncestor = (outer: XNode, inner: XNode): boolean =>
  outer.tree === inner.tree && outer.kind <= Kind.Element && inner.index < outer.tree.afters[outer.index];

const innermost = (nodes: readonly XNode[]): XNode[] =>
  inDocumentOrder(nodes).filter((node, at, all) => at + 1 === all.length || !isAncestor(node, all[at + 1]));

function outermost(nodes: readonly XNode[]): XNode[] {
  const kept: XNode[] = [];
  for (const node of inDocumentOrder(nodes)) {
    if (kept.length === 0 || !isAncestor(kept[kept.length - 1], node)) kept.push(node);
  }
  return kept;
}

export const nodeFunctions: readonly BuiltIn[] = [
  define("fn:name", ["node()?"], "xs:string", (node) => (node ? node.name.lexical : ""), IMPLICIT),
  define("fn:local-name", ["node()?"], "xs:string", (node) => (node ? node.name.local : ""), IMPLICIT),
  accessor("fn:namespace-uri", "xs:anyURI", (node) => new Derived("anyURI", node ? node.name.uri : "")),
  accessor("fn:node-name", "xs:QName?", (node) =>
    node?.name.local ? new QName(node.name.uri, node.name.local, node.name.prefix) : undefined,
  ),
  accessor("fn:root", "node()?", (node) => node?.root),
  accessor("fn:path", "xs:string?", (node) => node && pathOf(node)),
  accessor("fn:base-uri", "xs:anyURI?", (node) => node && anyUri(baseUriOf(node))),
  accessor("fn:document-uri", "xs:anyURI?", (node) =>
    node?.kind === Kind.Document ? anyUri(node.tree.documentUri) : undefined,
  ),
  accessor("fn:nilled", "xs:boolean?", (node) => (node?.kind === Kind.Element ? false : undefined)),
  accessor(
    "fn:has-children",
    "xs:boolean",
    (node) => !!node && node.kind <= Kind.Element && node.tree.firstChild(node.index) < node.tree.afters[node.index],
  ),
  accessor("fn:generate-id", "xs:string", (node) =>
    node ? `d${node.tree.id}n${node.index}${node.rank > 0 ? `s${node.rank}` : ""}` : "",
  ),
  define("fn:data", ["item()*"], "xs:anyAtomicType*", (items) => atomize(items), IMPLICIT),
  define("fn:lang", ["xs:string?", "node()"], "xs:boolean", hasLanguage, IMPLICIT),
  define("fn:innermost", ["node()*"], "node()*", innermost),
  define("fn:outermost", ["node()*"], "node()*", outermost),
  define("fn:in-scope-prefixes", ["element()"], "xs:string*", (element) => [...element.namespaces().keys()]),
  define("fn:namespace-uri-for-prefix", ["xs:string?", "element()"], "xs:anyURI?", (prefix, element) =>
    anyUri(element.namespaces().get(prefix ?? "")),
  ),
];
