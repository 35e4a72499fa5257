/** The XML, XHTML, HTML and text output methods. */
import { joinTexts, mindGrowth } from "../../guard.js";
import { TreeBuilder } from "../../tree/builder.js";
import { Kind, XNode } from "../../tree/node.js";
import { escapeAttribute, escapeText, serializeNode } from "../../tree/serialize.js";
import { fail } from "../error.js";
import { escapeHtmlUri } from "../functions/uris.js";
import { nameKey } from "../namespaces.js";
import { describe, flatten, isAtomic, type Sequence, stringValue, XFunction } from "../values/item.js";
import type { Parameters } from "./parameters.js";

const XHTML = "http://www.w3.org/1999/xhtml";
const VOID = /^(?:area|base|basefont|br|col|embed|frame|hr|img|input|isindex|keygen|link|meta|param|source|track|wbr)$/;
const URI_ATTRIBUTE = /^(?:action|background|cite|codebase|data|formaction|href|longdesc|poster|src|usemap)$/;

/** Applies the character map and Unicode normalization. What the map gives is not escaped. */
export function mapCharacters(text: string, parameters: Parameters, escape: (text: string) => string): string {
  const { "use-character-maps": characters, "normalization-form": form = "none" } = parameters;
  const finish = (plain: string): string => escape(form === "none" ? plain : plain.normalize(form));
  mindGrowth(characters ? text.length : text.length >> 2, text.length);
  let result = "";
  let pending = "";
  for (const char of characters ? text : [text]) {
    const mapped = characters?.get(char);
    if (mapped === undefined) pending += char;
    else [result, pending] = [result + finish(pending) + mapped, ""];
  }
  return result + finish(pending);
}

/** Matches the characters that the encoding cannot hold. */
export function beyondEncoding({ encoding = "UTF-8" }: Parameters): RegExp | undefined {
  if (/^utf-?(?:8|16|32)/i.test(encoding)) return undefined;
  if (/^(?:us-)?ascii$/i.test(encoding)) return /[^\0-\x7F]/gu;
  return /^iso-8859-1$/i.test(encoding) ? /[^\0-\xFF]/gu : fail("SESU0007", `"${encoding}" is no supported encoding.`);
}

/** Sequence normalization: everything becomes the content of one document. */
function documentOf(items: Sequence, separator: string | undefined): XNode {
  const builder = new TreeBuilder();
  builder.startDocument();
  flatten(items).forEach((item, at, all) => {
    if (item instanceof XFunction || (item instanceof XNode && [Kind.Attribute, Kind.Namespace].includes(item.kind))) {
      fail("SENR0001", `${describe([item])} cannot be serialized on its own. Try the method "adaptive".`);
    }
    if (at > 0) builder.text(separator ?? (isAtomic(item) && isAtomic(all[at - 1]) ? " " : ""));
    if (item instanceof XNode) builder.copy(item);
    else builder.text(stringValue(item));
  });
  builder.end();
  return builder.finish();
}

const quoted = (text: string): string => (text.includes('"') ? `'${text}'` : `"${text}"`);

/** A parser may read these as line ends, or refuse them. */
const CONTROLS = /[\x7F-\x9F\u2028]/g;

class MarkupWriter {
  private readonly beyond: RegExp | undefined;

  constructor(
    private readonly method: string,
    private readonly parameters: Parameters,
  ) {
    this.beyond = beyondEncoding(parameters);
  }

  document(document: XNode): string {
    const margin = this.parameters.indent ? "\n" : "";
    const children = document.children();
    const gap = children.some(({ kind }) => kind === Kind.Text) ? "" : margin;
    const root = document.elements().at(0);
    const parts = children.map((child) => (child === root ? this.doctype(root) : "") + this.node(child, gap));
    return joinTexts([this.declaration(), ...parts].filter(Boolean), gap);
  }

  private declaration(): string {
    const { version = "1.0", encoding = "UTF-8", standalone, "omit-xml-declaration": omit = true } = this.parameters;
    if (this.method === "html") return "";
    if (this.parameters["undeclare-prefixes"] && version === "1.0")
      fail("SEPM0010", "XML 1.0 cannot undeclare prefixes.");
    if (omit) return "";
    const alone = standalone === undefined ? "" : ` standalone="${standalone ? "yes" : "no"}"`;
    return `<?xml version="${version}" encoding="${encoding}"${alone}?>`;
  }

  private doctype(root: XNode): string {
    const { "doctype-system": system, "doctype-public": id, "html-version": htmlVersion, version } = this.parameters;
    const html = this.method === "html";
    const name = html ? "html" : root.name.lexical;
    if (id && (system || html)) return `<!DOCTYPE ${name} PUBLIC "${id}"${system ? ` ${quoted(system)}` : ""}>`;
    if (system) return `<!DOCTYPE ${name} SYSTEM ${quoted(system)}>`;
    const html5 = Number(htmlVersion ?? (html ? (version ?? 5) : 0)) >= 5;
    return html5 && this.htmlName(root) === "html" ? "<!DOCTYPE html>" : "";
  }

  /** "" for an element that is written as XML. */
  private htmlName({ name }: XNode): string {
    return this.method !== "xml" && (name.uri === "" || name.uri === XHTML) ? name.local.toLowerCase() : "";
  }

  private encoded(text: string, around = (reference: string): string => reference): string {
    const reference = (char: string): string => around(`&#x${char.codePointAt(0)?.toString(16).toUpperCase()};`);
    return (this.beyond ? text.replace(this.beyond, reference) : text).replace(CONTROLS, reference);
  }

  /** `margin` is the line break and indentation of this node, or "" where white space must not be added. */
  private node(node: XNode, margin: string): string {
    if (node.kind === Kind.Element) return this.element(node, margin);
    if (node.kind === Kind.Instruction && this.method === "html") return `${serializeNode(node).slice(0, -2)}>`;
    if (node.kind !== Kind.Text) return serializeNode(node);
    const parent = node.parent ?? node;
    const text = node.stringValue;
    if (this.method === "html" && /^(?:script|style)$/.test(this.htmlName(parent))) return text;
    if (this.lists("cdata-section-elements", parent) && !(this.method === "html" && this.htmlName(parent))) {
      const inside = this.encoded(text.replaceAll("]]>", "]]]]><![CDATA[>"), (code) => `]]>${code}<![CDATA[`);
      return `<![CDATA[${inside}]]>`;
    }
    return mapCharacters(text, this.parameters, (plain) => this.encoded(escapeText(plain)));
  }

  private lists(parameter: "cdata-section-elements" | "suppress-indentation", { name }: XNode): boolean {
    return this.parameters[parameter]?.includes(nameKey(name.uri, name.local)) ?? false;
  }

  private startTag(element: XNode): string {
    const outer = element.parent?.namespaces();
    const inScope = element.namespaces();
    let tag = `<${element.name.lexical}${outer?.has("") && !inScope.has("") ? ' xmlns=""' : ""}`;
    for (const [prefix, uri] of inScope) {
      if (outer?.get(prefix) !== uri) tag += ` xmlns${prefix && ":"}${prefix}="${escapeAttribute(uri)}"`;
    }
    const escapesUris = this.htmlName(element) !== "" && this.parameters["escape-uri-attributes"] !== false;
    for (const { name, stringValue: value } of element.attributes()) {
      const text = escapesUris && URI_ATTRIBUTE.test(name.lexical) ? escapeHtmlUri(value.normalize("NFC")) : value;
      tag += ` ${name.lexical}="${mapCharacters(text, this.parameters, (plain) => this.encoded(escapeAttribute(plain)))}"`;
    }
    return tag;
  }

  private element(element: XNode, outerMargin: string): string {
    const html = this.htmlName(element);
    const voidEnd = this.method === "html" ? ">" : " />";
    let children = element.children();
    const keepsSpace =
      children.some(({ kind, stringValue: text }) => kind === Kind.Text && /[^ \t\n\r]/.test(text)) ||
      children.every(({ kind }) => kind === Kind.Text) ||
      element.attributes().some((at) => at.name.lexical === "xml:space" && at.stringValue === "preserve") ||
      this.lists("suppress-indentation", element) ||
      (html !== "" && !/^(?:html|head|table|thead|tbody|tfoot|tr|ul|ol|dl|select)$/.test(html));
    const margin = keepsSpace && html !== "head" ? "" : outerMargin;
    const inner = margin && `${margin}  `;
    if (margin) children = children.filter(({ kind }) => kind !== Kind.Text || keepsSpace);
    const parts: string[] = [];
    if (html === "head" && this.parameters["include-content-type"] !== false) {
      const { "media-type": media = "text/html", encoding = "UTF-8" } = this.parameters;
      parts.push(`<meta http-equiv="Content-Type" content="${escapeAttribute(media)}; charset=${encoding}"${voidEnd}`);
      children = children.filter((child) => child.attribute("http-equiv")?.trim().toLowerCase() !== "content-type");
    }
    for (const child of children) parts.push(this.node(child, inner));
    const tag = this.startTag(element);
    if (parts.length > 0) return `${tag}>${inner}${joinTexts(parts, inner)}${margin}</${element.name.lexical}>`;
    return tag + (html === "" ? "/>" : VOID.test(html) ? voidEnd : `></${element.name.lexical}>`);
  }
}

export function writeMarkup(items: Sequence, method: string, parameters: Parameters): string {
  const document = documentOf(items, parameters["item-separator"]);
  if (method === "text") return mapCharacters(document.stringValue, parameters, (text) => text);
  return new MarkupWriter(method, parameters).document(document);
}
