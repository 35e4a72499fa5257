/** Writes new content as XML, in the manner of the message that it goes into. */
import { type Name, lexicalName } from "../tree/names.js";
import { Kind, XNode } from "../tree/node.js";
import { escapeAttribute, escapeText } from "../tree/serialize.js";
import { type Content, decline, inside, isAttribute } from "./changes.js";
import { spaceBefore } from "./text-edit.js";

export const sameName = (a: Name, b: Name): boolean => a.local === b.local && a.uri === b.uri;

/** Whether the node has text of its own in the message, and does not come from an entity or an attribute's default. */
export function isWritten(node: XNode): boolean {
  const { parent, tree, index } = node;
  if (!parent) return true;
  if (node.from === node.to || !isWritten(parent)) return false;
  if (node.kind !== Kind.Text) return true;
  // Text on either side of an entity's markup shares one span.
  const isFromEntity = (at: number): boolean =>
    at > 0 && at < tree.size && tree.kindAt(at) !== Kind.Attribute && tree.starts[at] === tree.ends[at];
  let before = index - 1;
  while (before > parent.index && tree.parents[before] !== parent.index) before = tree.parents[before];
  return !isFromEntity(before) && !(index + 1 < tree.afters[parent.index] && isFromEntity(index + 1));
}

export const quoted = (value: string, quote: string): string =>
  quote === "'"
    ? `'${escapeAttribute(value).replaceAll("&quot;", '"').replaceAll("'", "&apos;")}'`
    : `"${escapeAttribute(value)}"`;

/** The namespaces of a start tag that is being written. */
export class Tag {
  readonly scope: Map<string, string>;
  declarations = "";
  private readonly fixed = new Set<string>();

  constructor(
    outer: ReadonlyMap<string, string>,
    readonly quote: string,
  ) {
    this.scope = new Map(outer);
  }

  declare(prefix: string, uri: string): void {
    if (this.fixed.has(prefix) || (this.scope.get(prefix) ?? "") === uri) return;
    this.fixed.add(prefix);
    this.scope.set(prefix, uri);
    this.declarations += ` xmlns${prefix && ":"}${prefix}=${quoted(uri, this.quote)}`;
  }

  /** The message's own prefix for a namespace is preferred to the one that the rules use. */
  spell({ uri, local, prefix: wanted }: Name, kind: Kind): string {
    const isElement = kind === Kind.Element;
    if (uri === "" && !isElement) return local;
    const fits = (prefix: string): boolean => (this.scope.get(prefix) ?? "") === uri && (isElement || prefix !== "");
    let prefix = [wanted, ...this.scope.keys()].find(fits);
    if (prefix === undefined) {
      prefix = wanted;
      const isTaken = (it: string): boolean => (it === "" ? !isElement : this.scope.has(it));
      for (let count = 1; isTaken(prefix); count++) prefix = `${wanted || "ns"}${count}`;
      this.declare(prefix, uri);
    }
    this.fixed.add(prefix);
    return lexicalName({ uri, local, prefix });
  }
}

/** Equal for nodes that are equal in all but their spelling. */
export function fingerprint(node: Content): string {
  const { kind, name } = node;
  const value = kind === Kind.Element ? inside(node).map(fingerprint).join("") : node.stringValue;
  return `\0${kind} ${name.uri} ${name.local} ${value}\x01`;
}

export class XmlWriter {
  private readonly lineEnd: string;

  constructor(private readonly text: string) {
    this.lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  }

  /** The quote of the element's last attribute, else of the nearest ancestor that has one. */
  quoteAt(element: XNode | undefined): string {
    const last = element?.attributes().findLast(isWritten);
    return last ? this.text[last.to - 1] : element ? this.quoteAt(element.parent) : '"';
  }

  /** Children for `parent`. Whatever is copied from the message, or is equal to a part of `old`, keeps its spelling. */
  content(nodes: readonly Content[], parent: XNode, old?: XNode): string {
    const originals = new Map<string, XNode[]>();
    const gather = (node: XNode): void => {
      const key = fingerprint(node);
      const equal = originals.get(key);
      if (equal) equal.push(node);
      else originals.set(key, [node]);
      for (const inner of [...node.attributes(), ...node.children()]) gather(inner);
    };
    if (old && nodes.length > 0) gather(old);
    const quote = this.quoteAt(old ?? parent);

    const spelling = (node: Content, scope: ReadonlyMap<string, string>): string | undefined => {
      const isOwn = node instanceof XNode && node.tree === parent.tree;
      const equal = isOwn ? [node] : originals.size > 0 ? originals.get(fingerprint(node)) : undefined;
      const original = equal && equal.length > 1 ? equal.shift() : equal?.[0];
      return original && this.verbatim(original, scope);
    };

    const element = (node: Content, outer: ReadonlyMap<string, string>, model: XNode | undefined): string => {
      const tag = new Tag(outer, quote);
      for (const [prefix, uri] of model?.tree.declarations.get(model.index) ?? [])
        if (prefix !== "" || node.name.uri !== "") tag.declare(prefix, uri);
      const name = tag.spell(node.name, Kind.Element);
      const parts = inside(node);
      const attributes = parts
        .filter(isAttribute)
        .filter((one, _, all) => all.findLast((other) => sameName(one.name, other.name)) === one)
        .map((attribute) => {
          const fresh = ` ${tag.spell(attribute.name, Kind.Attribute)}=${quoted(attribute.stringValue, quote)}`;
          return spelling(attribute, tag.scope) ?? fresh;
        });
      // A value such as that of xsi:type needs its prefix too.
      for (const [prefix, uri] of node instanceof XNode ? node.namespaces() : [])
        if (parts.some((part) => part.kind !== Kind.Element && part.stringValue.startsWith(`${prefix}:`)))
          tag.declare(prefix, uri);
      const children = parts.map((part) => (isAttribute(part) ? "" : write(part, tag.scope))).join("");
      return `<${name}${tag.declarations}${attributes.join("")}${children === "" ? "/>" : `>${children}</${name}>`}`;
    };

    const write = (node: Content, scope: ReadonlyMap<string, string>, model?: XNode): string =>
      spelling(node, scope) ?? (node.kind === Kind.Element ? element(node, scope, model) : this.leaf(node, parent));

    return nodes.map((node) => write(node, parent.namespaces(), nodes.length === 1 ? old : undefined)).join("");
  }

  private leaf({ kind, name, stringValue }: Content, near: XNode): string {
    const value = (kind === Kind.Text ? escapeText(stringValue) : stringValue).replaceAll("\n", this.lineEnd);
    if (kind === Kind.Text) return value;
    if (kind === Kind.Comment) return `<!--${value.replace(/-(?=-|$)/g, "- ")}-->`;
    if (kind !== Kind.Instruction) decline(near, "A namespace node cannot be added.");
    return `<?${name.local}${value && " "}${value.trimStart().replaceAll("?>", "? >")}?>`;
  }

  /** The node's own text, if it means the same among these namespaces. An attribute brings the space before it. */
  private verbatim(node: XNode, scope: ReadonlyMap<string, string>): string | undefined {
    if (!isWritten(node)) return undefined;
    const { text } = this;
    const written = text.slice(isAttribute(node) ? spaceBefore(text, node.from) : node.from, node.to);
    if (node.kind > Kind.Attribute) return written;
    const own = node.parent?.namespaces() ?? new Map<string, string>();
    const isSame = (prefix: string): boolean => (own.get(prefix) ?? "") === (scope.get(prefix) ?? "");
    const matters = (prefix: string): boolean => (prefix === "" ? !isAttribute(node) : written.includes(`${prefix}:`));
    return ["", ...own.keys()].filter(matters).every(isSame) ? written : undefined;
  }
}
