/** Paths as a rule's author would write them: with prefixes, and with a position only where there is a choice. */
import { KIND_NAMES, Kind, type XNode } from "../engine/tree/node.js";
import { siblingPosition } from "../engine/tree/path.js";
import { lineage } from "./roles.js";

/** URIs by prefix. */
type Namespaces = ReadonlyMap<string, string>;

function nameTest({ kind, name }: XNode, namespaces: Namespaces): string | undefined {
  const { uri, local } = name;
  if (uri === (kind === Kind.Element ? (namespaces.get("") ?? "") : "")) return local;
  const prefixes = [...namespaces.keys()].filter((prefix) => prefix !== "" && namespaces.get(prefix) === uri);
  return prefixes.length === 0 ? undefined : `${prefixes.includes(name.prefix) ? name.prefix : prefixes[0]}:${local}`;
}

function hasNamesake({ tree, index }: XNode): boolean {
  const end = tree.afters[tree.parents[index]] ?? 0;
  for (let next = tree.afters[index]; next < end; next = tree.afters[next]) {
    if (tree.codes[next] === tree.codes[index]) return true;
  }
  return false;
}

function stepTo(node: XNode, namespaces: Namespaces): string {
  const { kind, name, parent } = node;
  if (kind === Kind.Namespace) return `namespace::${name.local || "*[name() = '']"}`;
  const axis = kind === Kind.Attribute ? "@" : "";
  const isNamed = kind === Kind.Element || kind === Kind.Attribute;
  const test = isNamed ? nameTest(node, namespaces) : `${KIND_NAMES[kind]}(${name.local && `'${name.local}'`})`;
  if (test === undefined) {
    // The rules have no prefix for this namespace. This form works in every version of XPath.
    const peers = ((axis ? parent?.attributes() : parent?.elements()) ?? []).filter(
      (peer) => peer.name.local === name.local,
    );
    return `${axis}*[local-name() = '${name.local}']${peers.length > 1 ? `[${peers.indexOf(node) + 1}]` : ""}`;
  }
  const position = siblingPosition(node);
  return axis + test + (position > 1 || hasNamesake(node) ? `[${position}]` : "");
}

const stepsDown = (nodes: readonly XNode[], namespaces: Namespaces): string[] =>
  nodes.map((node) => stepTo(node, namespaces)).reverse();

/** For a node that has no document, the path starts at its outermost ancestor. */
export function absolutePath(node: XNode, namespaces: Namespaces): string {
  const inside = lineage(node).filter(({ kind }) => kind !== Kind.Document);
  return (node.root.kind === Kind.Document ? "/" : "") + stepsDown(inside, namespaces).join("/");
}

/** From the nearest of the context nodes. With none that shares an element with the node, it is absolute. */
export function relativePath(node: XNode, contexts: readonly XNode[], namespaces: Namespaces): string {
  const line = lineage(node);
  const routes = contexts.map((context) => {
    const above = lineage(context);
    const up = above.findIndex((outer) => line.includes(outer));
    return { up, down: line.indexOf(above[up]) };
  });
  const [route] = routes
    .filter(({ up, down }) => up >= 0 && line[down].kind !== Kind.Document)
    .sort((a, b) => a.down - b.down || a.up - b.up);
  if (!route) return absolutePath(node, namespaces);
  return [...Array<string>(route.up).fill(".."), ...stepsDown(line.slice(0, route.down), namespaces)].join("/") || ".";
}
