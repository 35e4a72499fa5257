/** Without a schema, an ID is an `xml:id` or an attribute that the DTD declares to be one. */
import { isNCName, XML_NAMESPACE } from "../../tree/names.js";
import { inDocumentOrder, Kind, type XNode } from "../../tree/node.js";
import type { Tree } from "../../tree/tree.js";
import { fail } from "../error.js";
import { normalizeSpace } from "../values/cast.js";
import { type BuiltIn, define } from "./define.js";

interface IdIndex {
  readonly elements: Map<string, XNode>;
  readonly references: Map<string, XNode[]>;
}

const indexes = new WeakMap<Tree, IdIndex>();

const tokensOf = (text: string): string[] => normalizeSpace(text).split(" ");

function buildIndex(tree: Tree): IdIndex {
  const index: IdIndex = { elements: new Map(), references: new Map() };
  for (let at = 0; at < tree.size; at++) {
    if (tree.kindAt(at) !== Kind.Attribute) continue;
    const element = tree.node(tree.parents[at]);
    const { uri, local, lexical } = tree.names.all[tree.nameIds[at]];
    const type =
      uri === XML_NAMESPACE && local === "id" ? "ID" : tree.attributeTypes?.get(`${element.name.lexical} ${lexical}`);
    if (type === "ID") {
      const id = normalizeSpace(tree.stringValue(at));
      if (isNCName(id) && !index.elements.has(id)) index.elements.set(id, element);
    } else if (type === "IDREF" || type === "IDREFS") {
      for (const id of tokensOf(tree.stringValue(at)).filter(isNCName)) {
        if (!index.references.get(id)?.push(tree.node(at))) index.references.set(id, [tree.node(at)]);
      }
    }
  }
  return index;
}

function indexOf({ tree, root }: XNode): IdIndex {
  if (root.kind !== Kind.Document) fail("FODC0001", "IDs can be looked up only in a tree that has a document node.");
  let index = indexes.get(tree);
  if (!index) indexes.set(tree, (index = buildIndex(tree)));
  return index;
}

function elementsWithId(ids: readonly string[], node: XNode): readonly XNode[] {
  const { elements } = indexOf(node);
  return inDocumentOrder(ids.flatMap(tokensOf).flatMap((id) => elements.get(id) ?? []));
}

function referencesTo(ids: readonly string[], node: XNode): readonly XNode[] {
  const { references } = indexOf(node);
  return inDocumentOrder(ids.flatMap((id) => references.get(normalizeSpace(id)) ?? []));
}

export const idFunctions: readonly BuiltIn[] = [
  define("fn:id", ["xs:string*", "node()"], "element()*", elementsWithId, { implicit: "item" }),
  define("fn:element-with-id", ["xs:string*", "node()"], "element()*", elementsWithId, { implicit: "item" }),
  define("fn:idref", ["xs:string*", "node()"], "node()*", referencesTo, { implicit: "item" }),
];
