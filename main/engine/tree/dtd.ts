/** A DTD's internal subset: entities and attribute defaults. The external subset is never read. */
import { limitText, limits } from "../limits.js";

const PREDEFINED = new Map(Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }));
const LITERAL = `(?:"[^"]*"|'[^']*')`;
const DECLARATION = `\\s+|<!--[^]*?-->|<\\?[^]*?\\?>|%([^\\s;%<]+);|<!([A-Z]+)\\s((?:[^>"']|${LITERAL})*)>|<!\\[([^[]*)\\[`;
const ENTITY = new RegExp(`^\\s*(%\\s+)?(\\S+)\\s+(?:(${LITERAL})|(?:SYSTEM|PUBLIC\\s+${LITERAL})\\s+(${LITERAL}))`);
const ATTRIBUTE = new RegExp(
  `([^\\s"']+)\\s+((?:NOTATION\\s*)?\\([^)]*\\)|[A-Z]+)\\s*(?:#REQUIRED|#IMPLIED|(?:#FIXED\\s+)?(${LITERAL}))`,
  "g",
);
const REFERENCE = /&([^\s;&<]+);/g;

export interface DtdHost {
  readonly fail: (code: string, text: string) => never;
  /** Reads an external entity. Without it they are never read. */
  readonly readEntity: ((href: string) => string) | undefined;
}

type Entity = { readonly text: string } | { readonly href: string };

export class Dtd {
  /** By element name, then attribute name. */
  readonly defaults = new Map<string, Map<string, string>>();
  /** By `element attribute`. */
  readonly types = new Map<string, string>();
  private readonly entities = new Map<string, Entity>();
  private readonly parameters = new Map<string, Entity>();
  private readonly sizes = new Map<string, number>();
  private readonly plainTexts = new Map<string, string | undefined>();
  private spent = 0;

  /** `doctype` is the text between `<!DOCTYPE` and the final `>`. */
  constructor(
    doctype: string,
    private readonly host: DtdHost,
  ) {
    const subset = new RegExp(`^(?:[^["']|${LITERAL})*\\[([^]*)\\]\\s*$`).exec(doctype);
    if (subset) this.declare(subset[1], []);
  }

  entityNames(): string[] {
    return [...this.entities.keys()].filter((name) => !PREDEFINED.has(name));
  }

  /** Counts a reference in the document against the limit, before anything is expanded. */
  charge(name: string): void {
    this.spend(this.sizeOf(name));
  }

  /** The replacement text, which may hold markup and further references. */
  replacement(name: string): string {
    const entity = this.entities.get(name) ?? this.host.fail("malformed-xml", `The entity &${name}; is not declared.`);
    if ("text" in entity) return entity.text;
    const text =
      this.readExternal(entity.href) ??
      this.host.fail(
        "external-entity",
        `&${name}; is an external entity, and those are never read. Put its text here.`,
      );
    this.entities.set(name, { text });
    return text;
  }

  /** The whole expansion, or `undefined` if there is markup in it. */
  plainText(name: string): string | undefined {
    if (!this.plainTexts.has(name)) {
      const raw = this.replacement(name);
      let plain = !raw.includes("<");
      const expand = (_: string, inner: string): string => {
        const text = this.character(inner) ?? this.plainText(inner);
        if (text === undefined) plain = false;
        return text ?? "";
      };
      const text = plain ? raw.replace(REFERENCE, expand) : "";
      this.plainTexts.set(name, plain ? text : undefined);
    }
    return this.plainTexts.get(name);
  }

  /** The expansion inside an attribute's value. */
  attributeText(name: string): string {
    const text =
      this.plainText(name) ??
      this.host.fail("malformed-xml", `The entity &${name}; holds markup, so it cannot stand in an attribute.`);
    return text.replace(/[\t\n\r]/g, " ");
  }

  private declare(text: string, within: readonly string[]): void {
    const scanner = new RegExp(DECLARATION, "y");
    for (let at = 0; at < text.length; at = scanner.lastIndex) {
      const [, parameter, keyword, body, condition] =
        scanner.exec(text) ??
        this.host.fail("malformed-xml", `The DTD has a malformed declaration at "${text.slice(at, at + 30).trim()}".`);
      if (parameter !== undefined) this.declare(this.parameterText(parameter, within), [...within, parameter]);
      else if (keyword === "ENTITY") this.declareEntity(body);
      else if (keyword === "ATTLIST") this.declareAttributes(this.withParameters(body));
      else if (condition !== undefined) scanner.lastIndex = this.section(condition, text, scanner.lastIndex, within);
    }
  }

  /** Reads a conditional section whose content starts at `from`, and gives the offset after it. */
  private section(condition: string, text: string, from: number, within: readonly string[]): number {
    const keyword = this.withParameters(condition).trim();
    if (keyword !== "INCLUDE" && keyword !== "IGNORE")
      this.host.fail(
        "malformed-xml",
        `A section of the DTD must say INCLUDE or IGNORE, not "${keyword.slice(0, 30)}".`,
      );
    const brackets = /<!\[|\]\]>/g;
    brackets.lastIndex = from;
    for (let depth = 1; depth > 0;) {
      const [bracket] = brackets.exec(text) ?? this.host.fail("malformed-xml", 'A section of the DTD lacks its "]]>".');
      depth += bracket === "]]>" ? -1 : 1;
    }
    this.spend(brackets.lastIndex - from);
    if (keyword === "INCLUDE") this.declare(text.slice(from, brackets.lastIndex - "]]>".length), within);
    return brackets.lastIndex;
  }

  private declareEntity(body: string): void {
    const [, percent, name, literal, href] =
      ENTITY.exec(body) ?? this.host.fail("malformed-xml", `The DTD's <!ENTITY ${body.slice(0, 30)}> is malformed.`);
    const table = percent === undefined ? this.entities : this.parameters;
    if (table.has(name)) return;
    if (literal === undefined) return void table.set(name, { href: href.slice(1, -1) });
    const text = this.withParameters(literal.slice(1, -1));
    table.set(name, { text: text.replace(/&(#[^;]+);/g, (whole, code: string) => this.character(code) ?? whole) });
  }

  private declareAttributes(body: string): void {
    const [head, element] = /^\s*(\S*)/.exec(body) ?? ["", ""];
    for (const [, name, type, literal] of body.slice(head.length).matchAll(ATTRIBUTE)) {
      if (this.types.has(`${element} ${name}`)) continue;
      this.types.set(`${element} ${name}`, type);
      if (literal === undefined) continue;
      const value = literal
        .slice(1, -1)
        .replace(/[\t\n\r]/g, " ")
        .replace(REFERENCE, (_, inner: string) => {
          this.charge(inner);
          return this.character(inner) ?? this.attributeText(inner);
        });
      this.defaults.set(element, (this.defaults.get(element) ?? new Map<string, string>()).set(name, value));
    }
  }

  private withParameters(text: string): string {
    return text.replace(/%([^\s;%<]+);/g, (whole, name: string) =>
      this.parameters.has(name) ? this.parameterText(name, []) : whole,
    );
  }

  private parameterText(name: string, within: readonly string[]): string {
    if (within.includes(name)) this.host.fail("malformed-xml", `The entity %${name}; refers to itself.`);
    const entity = this.parameters.get(name);
    const text = entity && ("text" in entity ? entity.text : this.readExternal(entity.href));
    // Declarations cost more to read than characters do.
    this.spend(100 + (text?.length ?? 0));
    return text ?? "";
  }

  private readExternal(href: string): string | undefined {
    return this.host.readEntity?.(href).replace(/^\s*<\?xml\s[^]*?\?>/, "");
  }

  private sizeOf(name: string): number {
    // A reference that is not declared may be in a comment or a CDATA section. The parser judges it.
    if (PREDEFINED.has(name) || !this.entities.has(name)) return 0;
    let size = this.sizes.get(name);
    if (size === -1) this.host.fail("malformed-xml", `The entity &${name}; refers to itself.`);
    if (size === undefined) {
      this.sizes.set(name, -1);
      const text = this.replacement(name);
      size = text.length;
      for (const [, inner] of text.matchAll(REFERENCE)) size += this.sizeOf(inner);
      this.sizes.set(name, size);
    }
    return size;
  }

  private spend(characters: number): void {
    this.spent += characters;
    if (this.spent <= limits.entityExpansion) return;
    this.host.fail("entity-limit", `The entities here are over the entity expansion ${limitText("entityExpansion")}`);
  }

  private character(name: string): string | undefined {
    if (!name.startsWith("#")) return PREDEFINED.get(name);
    const code = name[1] === "x" ? Number(`0${name.slice(1)}`) : Number(name.slice(1));
    if (Number.isInteger(code) && code > 0 && code <= 0x10ffff && code !== 0xffff) return String.fromCodePoint(code);
    return this.host.fail("malformed-xml", `&${name}; is not a character.`);
  }
}
