/** What an XSpec `context`, `param` or `variable` gives: embedded XML or a file, then `select`. */
import { refuse } from "../../engine/problem.js";
import { baseOf } from "../../engine/schematron/assemble.js";
import { TreeBuilder } from "../../engine/tree/builder.js";
import { parseMessage } from "../../engine/tree/message.js";
import { XML_NAMESPACE } from "../../engine/tree/names.js";
import { Kind, XNode } from "../../engine/tree/node.js";
import { serializeNode } from "../../engine/tree/serialize.js";
import { fileToUri, resolveHref } from "../../engine/uri.js";
import { Run } from "../../engine/xpath/context.js";
import { XPathError } from "../../engine/xpath/error.js";
import { evaluate } from "../../engine/xpath/evaluate.js";
import { nameKey } from "../../engine/xpath/namespaces.js";
import { normalizeSpace } from "../../engine/xpath/values/cast.js";
import { type Item, type Sequence, stringValue } from "../../engine/xpath/values/item.js";
import { splitValueTemplate } from "../../engine/xslt/value-template.js";
import type { TestFiles } from "../model.js";
import type { TestMessage } from "../results.js";
import { BAD_TEST } from "./own-shape.js";

export const XSPEC = "http://www.jenitennison.com/xslt/xspec";

/** Thrown for what is sound XSpec, but cannot be run here. */
export class Unsupported extends Error {}

/** The local name of an XSpec element, and "" for any other node. */
export const kindOf = ({ kind, name }: XNode): string =>
  kind === Kind.Element && name.uri === XSPEC ? name.local : "";
export const isYes = (value: string | undefined): boolean => /^\s*(?:yes|true|1)\s*$/.test(value ?? "");

/** The file that an attribute names, heeding `xml:base`. */
export const fileAt = (href: XNode, files: TestFiles): string =>
  files.resolve(resolveHref(href.stringValue, baseOf(href)), "", href.place);

/** The expanded name that a `param` or a `variable` declares. */
export function declaredName(element: XNode): { uri: string; local: string } {
  const name = element.attribute("name")?.trim() ?? refuse(element.place, BAD_TEST, 'This needs a "name".');
  const [, braced, prefix, local = ""] = /^(?:Q\{([^}]*)\}|([^:]+):)?(.*)$/s.exec(name) ?? [];
  const uri = prefix ? element.namespaces().get(prefix) : (braced ?? "");
  return { uri: uri ?? refuse(element.place, BAD_TEST, `The prefix "${prefix}" is not declared.`), local };
}

function nearest(node: XNode | undefined, valueOn: (element: XNode) => string | undefined): string | undefined {
  return node && (valueOn(node) ?? nearest(node.parent, valueOn));
}

function isSignificant(text: XNode): boolean {
  const { parent = text, root } = text;
  if (normalizeSpace(text.stringValue) !== "" || kindOf(parent) === "text") return true;
  if (nearest(parent, (element) => element.attribute("space", XML_NAMESPACE)) === "preserve") return true;
  const [description] = root.elements();
  return (description.attribute("preserve-space")?.match(/\S+/g) ?? []).some((name) => {
    const [local, prefix = ""] = name.split(":").reverse();
    return parent.name.local === local && parent.name.uri === (description.namespaces().get(prefix) ?? "");
  });
}

const contentOf = (element: XNode): XNode[] =>
  element.children().filter((node) => (node.kind === Kind.Text ? isSignificant(node) : kindOf(node) !== "param"));

export interface Selection {
  readonly element: XNode;
  readonly href: XNode | undefined;
  readonly select: XNode | undefined;
  readonly content: readonly XNode[];
}

/** A nested scenario's context takes from the outer one what it does not state. */
export function selectionOf(element: XNode, outer?: Selection): Selection {
  const [href, content] = [element.attributeNode("href"), contentOf(element)];
  return {
    element,
    href: href ?? outer?.href,
    select: element.attributeNode("select") ?? (href && outer?.select),
    content: content.length > 0 ? content : (outer?.content ?? []),
  };
}

/** The variables that are in scope at some place in a scenario. Each is worked out when it is first used. */
export class Values {
  constructor(
    private readonly files: TestFiles,
    private readonly declarations: readonly XNode[] = [],
  ) {}

  with(declaration: XNode): Values {
    return new Values(this.files, [...this.declarations, declaration]);
  }

  /** Evaluates an expression that stands in an attribute or a text. A fault in it is placed there. */
  evaluate(site: XNode, item?: Item, text = site.stringValue): Sequence {
    const { files } = this;
    const read = (uri: string): string => files.text(files.resolve(uri, "", site.place), site.place);
    const run = new Run({
      text: read,
      document: (uri) => parseMessage(read(uri), files.resolve(uri, "", site.place)),
    });
    const namespaces = Object.fromEntries([...site.namespaces()].filter(([prefix]) => prefix !== ""));
    return placed(site, () =>
      evaluate(text, { item, namespaces, run, baseUri: baseOf(site), variables: this.variables() }),
    );
  }

  valueOf(selection: Selection): Sequence {
    const { href, select, content } = selection;
    const file = href && fileAt(href, this.files);
    const root = href && file ? parseMessage(this.files.text(file, href.place), file) : this.documentOf(content);
    if (select) return this.evaluate(select, root);
    return href ? [root] : root.children();
  }

  /** Whatever is selected becomes the content of a new document. */
  messageOf(context: Selection): TestMessage {
    const { element, href, select } = context;
    if (href && !select) {
      const file = fileAt(href, this.files);
      return { file, text: this.files.text(file, href.place), isOwnFile: true };
    }
    const nodes = this.valueOf(context).flatMap((item) => {
      if (!(item instanceof XNode) || item.kind === Kind.Attribute || item.kind === Kind.Namespace)
        throw new Unsupported("Its context selects a value or an attribute, and rules run only on a document.");
      return item.kind === Kind.Document ? item.children() : [item];
    });
    if (nodes.length === 0)
      refuse((select ?? element).place, BAD_TEST, select ? "This selects nothing." : "This context is empty.");
    const isFragment =
      nodes.filter(({ kind }) => kind === Kind.Element).length !== 1 || nodes.some(({ kind }) => kind === Kind.Text);
    const text = nodes.map((node) => serializeNode(node)).join("");
    return { file: element.place.file, text, isOwnFile: false, isFragment };
  }

  /** A declaration sees the others but not itself, so none can loop. */
  private variables(): Record<string, Sequence> {
    const variables: Record<string, Sequence> = {};
    for (const declaration of this.declarations) {
      const { uri, local } = declaredName(declaration);
      let value: Sequence | undefined;
      const get = (): Sequence => (value ??= this.seenBy(declaration).valueOf(selectionOf(declaration)));
      Object.defineProperty(variables, nameKey(uri, local), { get, configurable: true });
    }
    return variables;
  }

  /** A global sees the other globals. Any other declaration sees those before it. */
  seenBy(declaration: XNode): Values {
    const position = this.declarations.lastIndexOf(declaration);
    const isGlobal = ({ parent }: XNode): boolean => !!parent && kindOf(parent) === "description";
    const seen = this.declarations.filter((other, at) => at < position || (at > position && isGlobal(other)));
    return new Values(this.files, seen);
  }

  private documentOf(content: readonly XNode[]): XNode {
    const builder = new TreeBuilder(content[0] && fileToUri(content[0].place.file));
    const add = (node: XNode): void => {
      if (kindOf(node) === "text") return node.children().forEach(add);
      if (node.kind === Kind.Text) {
        const expands = nearest(node, (element) => element.attribute("expand-text", kindOf(element) ? "" : XSPEC));
        if (isSignificant(node)) builder.text(isYes(expands) ? this.filledIn(node) : node.stringValue);
        return;
      }
      if (node.kind !== Kind.Element) return builder.copy(node);
      builder.startElement(node.name);
      for (const [prefix, uri] of node.namespaces()) if (prefix !== "xml") builder.namespace(prefix, uri);
      for (const attribute of node.attributes())
        if (attribute.name.uri !== XSPEC) builder.attribute(attribute.name, this.filledIn(attribute));
      node.children().forEach(add);
      builder.end();
    };
    builder.startDocument();
    content.forEach(add);
    builder.end();
    return builder.finish();
  }

  private filledIn(site: XNode): string {
    const text = site.stringValue;
    const valueAt = (from: number, to: number): string =>
      this.evaluate(site, undefined, text.slice(from, to)).map(stringValue).join(" ");
    return placed(site, () =>
      splitValueTemplate(text)
        .map((part) => (typeof part === "string" ? part : valueAt(part.from, part.to)))
        .join(""),
    );
  }
}

export function placed<T>(site: XNode, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    // XSpec's own variables, and the functions of its helpers and of the rules, are not to be had here.
    const isXSpecs = error.code === "XPST0008" && /\$\S*[:}](?:context|result|xspec-uri)\b/.test(site.stringValue);
    if (error.code === "XPST0017" || isXSpecs)
      throw new Unsupported(`Line ${site.place.line} needs what only XSpec provides. ${error.message}`);
    return refuse(site.place, error.code, error.message);
  }
}
