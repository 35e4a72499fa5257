import { SaxesParser } from "saxes";
import { guarded } from "../guard.js";
import { limits, tooDeepText } from "../limits.js";
import { type Place, refuse } from "../problem.js";
import { TreeBuilder } from "./builder.js";
import { Dtd } from "./dtd.js";
import { type StoredName, XML_NAMESPACE, interned } from "./names.js";
import { Kind, type XNode } from "./node.js";
import { Source } from "./source.js";
import { explainXmlError } from "./xml-errors.js";

export interface XmlOptions {
  readonly baseUri?: string;
  /** Reads an external entity. Without it they are never read. */
  readonly readEntity?: (href: string) => string;
  /** Allows any content at the top, as `fn:parse-xml-fragment` does. */
  readonly fragment?: boolean;
}

/** Gives the document node. Throws a `ProblemError` if the text is malformed. */
export function parseXml(text: string, file: string, options: XmlOptions = {}): XNode {
  const reader = new XmlReader(new Source(file, text), options);
  return guarded(
    () => ({ name: "Reading", place: reader.place }),
    () => reader.read(),
    Infinity,
  );
}

/** Not a character of XML, so it can mark a declared entity's name in what saxes reports. */
const MARK = "\uFFFF";

/** The namespaces inside an element that declares some, with the names that have been resolved there. */
class Scope {
  readonly elements = new Map<string, StoredName>();
  readonly attributes = new Map<string, StoredName>();

  constructor(
    readonly owner: number,
    readonly uris: ReadonlyMap<string, string>,
    readonly outer: Scope | undefined,
  ) {}
}

type Handlers = Record<`${string}Handler`, unknown>;

class XmlReader {
  private readonly builder: TreeBuilder;
  private readonly text: string;
  private parser!: SaxesParser;
  /** The source's offset of what the parser was given. */
  private offset = 0;
  /** The end of the last thing that was read. */
  private cursor = 0;
  private nextAmpersand = -1;
  /** Above 0 while an entity's markup is read. Its nodes have the place of the text that holds the reference. */
  private entityDepth = 0;
  private levelsLeft = limits.depth;
  private scope = new Scope(-1, new Map([["xml", XML_NAMESPACE]]), undefined);
  private dtd: Dtd | undefined = undefined;
  private attributeCount = 0;
  private readonly attributeNames: string[] = [];
  private readonly attributeValues: string[] = [];
  /** -1 for an attribute that is not in the source. */
  private readonly attributeEnds: number[] = [];

  constructor(
    private readonly source: Source,
    private readonly options: XmlOptions,
  ) {
    this.builder = new TreeBuilder(options.baseUri, source);
    this.text = source.text;
  }

  get place(): Place {
    return this.source.place(this.cursor);
  }

  read(): XNode {
    // People save files with blank lines above the declaration, and mean nothing by them.
    this.cursor = this.offset = /^\uFEFF?\s*(?=<\?xml\s)/.exec(this.text)?.[0].length ?? 0;
    if (this.options.fragment) this.cursor = this.offset = /^<\?xml\s[^]*?\?>/.exec(this.text)?.[0].length ?? 0;
    this.builder.startDocument();
    this.parser = this.createParser(this.options.fragment ?? false);
    this.parser.write(this.offset > 0 ? this.text.slice(this.offset) : this.text).close();
    this.builder.end(this.text.length);
    return this.builder.finish();
  }

  private createParser(fragment: boolean): SaxesParser {
    const parser = new SaxesParser({ fragment, position: false });
    const on = {
      text: (text: string): void => this.onText(text),
      attribute: ({ name, value }: { name: string; value: string }): void => this.onAttribute(name, value),
      openTag: ({ name }: { name: string }): void => this.onOpen(name),
      closeTag: (): void => this.onClose(),
      cdata: (text: string): void => this.builder.text(text, this.markupStart(), this.advance()),
      // saxes reports a comment before it has read the final ">".
      comment: (text: string): void => this.builder.comment(text, this.markupStart(), this.advance(1)),
      pi: ({ target, body }: { target: string; body: string }): void =>
        this.builder.instruction(target, body, this.markupStart(), this.advance()),
      xmldecl: (): void => void this.advance(),
      doctype: (text: string): void => this.onDoctype(text),
      error: (error: Error): never => this.onError(error.message),
    };
    // Set by name: after `parser.on`, V8 treats the parser as a slow dictionary. And not written in place: V8 makes such
    // a function in the old generation, where it keeps the whole message alive until a full collection.
    const handlers = parser as unknown as Handlers;
    handlers.textHandler = on.text;
    handlers.attributeHandler = on.attribute;
    handlers.openTagHandler = on.openTag;
    handlers.closeTagHandler = on.closeTag;
    handlers.cdataHandler = on.cdata;
    handlers.commentHandler = on.comment;
    handlers.piHandler = on.pi;
    handlers.xmldeclHandler = on.xmldecl;
    handlers.doctypeHandler = on.doctype;
    handlers.errorHandler = on.error;
    for (const name of this.dtd?.entityNames() ?? []) parser.ENTITIES[name] = MARK + name + MARK;
    return parser;
  }

  private markupStart(): number {
    const { text, cursor } = this;
    return this.entityDepth > 0 || text.charCodeAt(cursor) === 0x3c ? cursor : text.indexOf("<", cursor);
  }

  private advance(by = 0): number {
    return this.entityDepth > 0 ? this.cursor : (this.cursor = this.offset + this.parser.position + by);
  }

  private onText(value: string): void {
    if (this.builder.open === 0 && !this.options.fragment) return;
    const from = this.cursor;
    const position = this.offset + this.parser.position;
    const to =
      this.entityDepth > 0 ? from : this.text.charCodeAt(position - 1) === 0x3c ? position - 1 : this.text.length;
    if (this.nextAmpersand < from) this.nextAmpersand = (this.text.indexOf("&", from) + 1 || this.text.length + 1) - 1;
    if (this.dtd) this.expandText(this.dtd, value, from, to);
    else this.builder.text(value, from, to, this.nextAmpersand >= to);
    this.cursor = to;
  }

  private expandText(dtd: Dtd, value: string, from: number, to: number): void {
    value.split(MARK).forEach((part, at) => {
      const text = at % 2 === 0 ? part : dtd.plainText(part);
      if (text !== undefined) return this.builder.text(text, from, to);
      this.entityDepth++;
      this.createParser(true).write(dtd.replacement(part)).close();
      this.entityDepth--;
    });
  }

  private onAttribute(name: string, value: string): void {
    const at = this.attributeCount++;
    this.attributeNames[at] = name;
    this.attributeValues[at] = value;
    this.attributeEnds[at] = this.entityDepth > 0 ? -1 : this.offset + this.parser.position;
  }

  private onOpen(lexical: string): void {
    const { builder, attributeNames, attributeValues, attributeEnds, text } = this;
    const from = this.markupStart();
    if (--this.levelsLeft < 0) this.fail("depth-limit", tooDeepText(), from, lexical.length + 1);
    if (this.dtd) this.applyDtd(this.dtd, lexical);
    const count = this.attributeCount;
    if (count > 0) this.declareNamespaces(from);
    builder.startStored(this.scope.elements.get(lexical) ?? this.resolve(lexical, false, from + 1), from);
    let prefixed = 0;
    for (let at = 0, start = from + 1 + lexical.length; at < count; start = attributeEnds[at++]) {
      const name = attributeNames[at];
      if (isDeclaration(name)) continue;
      const value = attributeValues[at];
      const end = attributeEnds[at];
      if (end < 0) start = from;
      else while (text.charCodeAt(start) <= 0x20) start++;
      const stored = this.scope.attributes.get(name) ?? this.resolve(name, true, start);
      const index = builder.addNamed(Kind.Attribute, stored, start, end < 0 ? from : end);
      if (end < 0 || !isVerbatim(text, end, value)) builder.tree.values.set(index, value);
      if (stored.prefix !== "" && ++prefixed > 1) this.checkUnique(index, name, start);
    }
    this.attributeCount = 0;
    this.advance();
  }

  private applyDtd(dtd: Dtd, element: string): void {
    const { attributeNames: names, attributeValues: values } = this;
    for (const [name, value] of dtd.defaults.get(element) ?? []) {
      if (names.slice(0, this.attributeCount).includes(name)) continue;
      this.onAttribute(name, value);
      this.attributeEnds[this.attributeCount - 1] = -1;
    }
    for (let at = 0; at < this.attributeCount; at++) {
      values[at] = values[at].replace(/\uFFFF(.*?)\uFFFF/g, (_, name: string) => dtd.attributeText(name));
      const isTokens = (dtd.types.get(`${element} ${names[at]}`) ?? "CDATA") !== "CDATA";
      if (isTokens) values[at] = values[at].replace(/ +/g, " ").replace(/^ | $/g, "");
    }
  }

  private declareNamespaces(from: number): void {
    let declared: Map<string, string> | undefined;
    for (let at = 0; at < this.attributeCount; at++) {
      const name = this.attributeNames[at];
      if (!isDeclaration(name)) continue;
      const prefix = name.slice("xmlns:".length);
      const uri = interned(this.attributeValues[at]);
      if (prefix === "xmlns" || (prefix === "xml") !== (uri === XML_NAMESPACE) || (uri === "" && prefix !== "")) {
        this.fail("malformed-xml", `${name} cannot be bound to "${uri}".`, from);
      }
      (declared ??= new Map()).set(prefix, uri);
    }
    if (!declared) return;
    const { tree } = this.builder;
    tree.declarations.set(tree.size, declared);
    this.scope = new Scope(tree.size, declared, this.scope);
  }

  private resolve(lexical: string, isAttribute: boolean, at: number): StoredName {
    const colon = lexical.indexOf(":");
    const prefix = colon < 0 ? "" : lexical.slice(0, colon);
    const local = lexical.slice(colon + 1);
    if (colon >= 0 && (colon === 0 || !(local.charCodeAt(0) > 0x3a) || local.includes(":"))) {
      this.fail("malformed-xml", `"${lexical}" is not a name. A colon can only follow a prefix.`, at, lexical.length);
    }
    let uri = isAttribute && colon < 0 ? "" : undefined;
    for (let scope: Scope | undefined = this.scope; scope && uri === undefined; scope = scope.outer) {
      uri = scope.uris.get(prefix);
    }
    if (uri === undefined && prefix !== "") {
      const text = `The prefix "${prefix}" is not declared. Add xmlns:${prefix}="…" to this element or one above it.`;
      this.fail("malformed-xml", text, at, lexical.length);
    }
    const name = this.builder.tree.names.add(uri ?? "", local, prefix);
    (isAttribute ? this.scope.attributes : this.scope.elements).set(lexical, name);
    return name;
  }

  private checkUnique(index: number, name: string, at: number): void {
    const { codes } = this.builder.tree;
    if (codes.indexOf(codes[index], this.builder.open) === index) return;
    this.fail("malformed-xml", `The attribute ${name} is repeated under another prefix. Remove one.`, at, name.length);
  }

  private onClose(): void {
    this.levelsLeft++;
    if (this.scope.owner === this.builder.open && this.scope.outer) this.scope = this.scope.outer;
    this.builder.end(this.advance());
  }

  private onDoctype(doctype: string): void {
    this.cursor = this.markupStart();
    const fail = (code: string, text: string): never => this.fail(code, text, this.cursor);
    const dtd = new Dtd(doctype, { fail, readEntity: this.options.readEntity });
    const names = dtd.entityNames();
    for (const name of names) this.parser.ENTITIES[name] = MARK + name + MARK;
    if (names.length > 0 || dtd.types.size > 0) this.dtd = dtd;
    this.builder.tree.attributeTypes = dtd.types;
    if (names.length > 0) this.chargeReferences(dtd);
    this.advance();
  }

  /** Before anything is expanded, since building markup up to the limit would take seconds. */
  private chargeReferences(dtd: Dtd): void {
    const scanner = /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)|&([^\s;&<]+);/g;
    scanner.lastIndex = this.advance();
    for (let match; (match = scanner.exec(this.text));) {
      this.cursor = match.index;
      if (match[1] !== undefined) dtd.charge(match[1]);
    }
  }

  private onError(message: string): never {
    if (this.entityDepth > 0)
      this.fail("malformed-xml", `An entity here has malformed markup: ${message}`, this.cursor);
    const position = Math.min(this.offset + this.parser.position, this.text.length);
    const { text, from, to } = explainXmlError(message, this.builder, this.source, this.cursor, position);
    return this.fail("malformed-xml", text, from, to - from);
  }

  private fail(code: string, text: string, at: number, length = 1): never {
    return refuse(this.source.place(at, Math.min(at + length, this.text.length)), code, text);
  }
}

const isDeclaration = (name: string): boolean =>
  name.charCodeAt(0) === 0x78 && (name === "xmlns" || name.startsWith("xmlns:"));

/** Whether the value stands unchanged between the quotes of the attribute that ends at `end`. */
function isVerbatim(text: string, end: number, value: string): boolean {
  const start = end - 1 - value.length;
  return (
    text.charCodeAt(start - 1) === text.charCodeAt(end - 1) &&
    text.startsWith(value, start) &&
    !value.includes(text[end - 1])
  );
}
