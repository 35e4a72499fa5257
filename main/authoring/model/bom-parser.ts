/** The text of a `.bom` file, as declarations. */
import { type Place, type Problem, ProblemError } from "../../engine/problem.js";
import { didYouMean } from "../../engine/spelling.js";
import type { Source } from "../../engine/tree/source.js";
import {
  type AttributeHead,
  type ClassHead,
  type DeclaredDomain,
  type DeclaredValue,
  MODIFIERS,
  type MethodHead,
  type Variable,
  simpleName,
} from "./bom-syntax.js";
import { type Token, Tokens } from "./bom-tokens.js";
import type { Properties } from "./model.js";

export interface Declaration<Head> {
  readonly head: Head;
  readonly properties: Properties;
  readonly place: Place;
}

export interface ClassDeclaration extends Declaration<ClassHead> {
  readonly attributes: readonly Declaration<AttributeHead>[];
  readonly methods: readonly Declaration<MethodHead>[];
}

export interface Declarations {
  readonly properties: Properties;
  readonly place: Place;
  /** A class comes before those that are nested in it. */
  readonly classes: readonly ClassDeclaration[];
}

type Entry = [string, string | Properties];

const MOST_DEPTH = 255;
const MOST_PROBLEMS = 50;
const FILE_KEYWORDS = ["package", "import", "property", "class", "interface", ...MODIFIERS];

class Parser extends Tokens {
  private readonly classes: ClassDeclaration[] = [];
  private readonly imports = new Map<string, string>();
  private readonly problems: Problem[] = [];
  private depth = 0;

  file(): Declarations {
    const place = this.placeOf(this.next);
    const entries: Entry[] = [];
    let prefix = "";
    const declaration = (): void => {
      if (this.skip("property")) entries.push(this.property());
      else if (this.skip("package")) {
        prefix = `${this.name("the name of a package")}.`;
        this.need(";");
      } else if (this.skip("import")) {
        const name = this.name("the full name of a class");
        if (this.is(".")) this.refuse(this.next, "An import has no wildcards. Import each class by its full name.");
        this.imports.set(simpleName(name), name);
        this.need(";");
      } else this.class(prefix, this.modifiers());
    };
    try {
      while (this.next.kind !== "end") if (!this.skip(";")) this.recovering(declaration);
    } catch (error) {
      this.note(error);
    }
    if (this.problems.length > 0) throw new ProblemError(this.problems);
    return { properties: Object.fromEntries(entries), place, classes: this.classes };
  }

  private note(error: unknown): void {
    if (!(error instanceof ProblemError)) throw error;
    this.problems.push(...error.problems.filter(({ from }) => !this.problems.some((known) => known.from === from)));
  }

  /** After a fault, it passes over the rest of the declaration, so that the faults of the others are found too. */
  private recovering(declaration: () => void): void {
    const { braces, depth, next: first } = this;
    try {
      declaration();
    } catch (error) {
      this.note(error);
      if (this.depth > MOST_DEPTH || this.next.kind === "end" || this.problems.length >= MOST_PROBLEMS) throw error;
      this.depth = depth;
      const startsAnother = (): boolean =>
        this.startsLine && this.is(...FILE_KEYWORDS) && !this.is("property") && this.next !== first;
      for (let isOver = false; !isOver && !this.is("");) {
        if (this.braces <= braces && (startsAnother() || (braces > 0 && this.is("}")))) return;
        const { text } = this.take();
        isOver = this.braces <= braces && (text === ";" || (text === "}" && braces === 0));
      }
      if (braces === 0) this.braces = 0;
    }
  }

  private nested<T>(read: () => T): T {
    if (++this.depth > MOST_DEPTH)
      this.refuse(this.next, `This is nested over ${MOST_DEPTH} levels deep. Close what comes before it.`);
    const result = read();
    this.depth--;
    return result;
  }

  private list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.skip(",")) items.push(item());
    return items;
  }

  private listUntil<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.skip(close)) {
      items.push(this.nested(item));
      if (!this.skip(",") && !this.is(close)) this.expected(`"," or "${close}"`);
    }
    return items;
  }

  private modifiers(): string[] {
    const found: string[] = [];
    while (MODIFIERS.has(this.next.text)) found.push(this.take().text);
    return found;
  }

  private property(): Entry {
    const name = this.nameOrString("the name of a property");
    if (!this.skip("{")) return [name, this.string(`the value of "${name}" in double quotes`)];
    return [name, Object.fromEntries(this.listUntil("}", () => this.property()))];
  }

  private properties(): Properties {
    const entries: Entry[] = [];
    while (this.skip("property")) entries.push(this.property());
    return Object.fromEntries(entries);
  }

  private type(what = "a type"): string {
    const name = this.name(what);
    let type = this.imports.get(name) ?? name;
    if (this.skip("<")) type += `<${this.listUntil(">", () => this.typeArgument()).join(", ")}>`;
    for (; this.skip("["); type += "[]") this.need("]");
    return this.skip("...") ? `${type}[]` : type;
  }

  private typeArgument(): string {
    if (!this.skip("?")) return this.type();
    return this.is("extends", "super") ? `? ${this.take().text} ${this.type()}` : "?";
  }

  private types(keyword: string): string[] {
    return this.skip(keyword) ? this.list(() => this.type()) : [];
  }

  private class(prefix: string, modifiers: string[]): void {
    if (this.is("enum"))
      this.refuse(this.next, `A .bom file has no "enum". Write a class that holds "domain {static A, static B}".`);
    if (!this.is("class", "interface")) this.expected(`"class" or "interface"`, FILE_KEYWORDS);
    const kind = this.take().text === "class" ? "class" : "interface";
    const nameToken = this.next;
    const name = prefix + this.name("the name of the class");
    if (this.skip("<")) this.listUntil(">", () => [this.type(), this.types("extends")]);
    const supertypes = { extends: this.types("extends"), implements: this.types("implements") };
    const properties = this.properties();
    this.need("{", ["extends", "implements", "property"]);
    const position = this.classes.length++;
    const attributes: Declaration<AttributeHead>[] = [];
    const methods: Declaration<MethodHead>[] = [];
    let domain: DeclaredDomain | undefined;
    const declaration = (): void => {
      if (this.is("domain") && this.second.kind !== "name") {
        domain = this.domain();
        return;
      }
      const own = this.modifiers();
      if (this.is("class", "interface", "enum")) return this.nested(() => this.class(`${name}.`, own));
      const start = this.next;
      const head = this.member(own, nameToken.text);
      const declared = { properties: this.properties(), place: this.placeOf(start) };
      this.endMember(start);
      if ("parameters" in head) methods.push({ head, ...declared });
      else attributes.push({ head, ...declared });
    };
    while (!this.skip("}")) {
      if (this.next.kind === "end") this.refuse(nameToken, `The class "${name}" does not end. Close it with "}".`);
      if (!this.skip(";")) this.recovering(declaration);
    }
    const head: ClassHead = { modifiers, kind, name, ...supertypes, ...(domain && { domain }) };
    this.classes[position] = { head, properties, place: this.placeOf(nameToken), attributes, methods };
  }

  private endMember(start: Token): void {
    if (this.is("{")) this.refuse(this.next, `A member of a .bom class has no body. End it with ";".`);
    // A misspelt modifier is taken for the type, so that the fault shows only here.
    const modifier = this.is(";") ? "" : didYouMean(start.text, MODIFIERS);
    if (modifier) this.refuse(start, `"${start.text}" is not a modifier.${modifier}`);
    this.need(";", ["domain", "property", "throws"]);
  }

  private member(modifiers: string[], className: string): AttributeHead | MethodHead {
    if (this.skip("operator")) return this.method({ modifiers, name: `operator ${this.type()}` });
    if (this.next.kind === "name" && this.second.text === "(") {
      if (!this.is(className))
        this.refuse(this.next, `This method has no type. Put "void" before it, or name a constructor "${className}".`);
      return this.method({ modifiers, name: this.take().text });
    }
    const type = this.type(`an attribute, a method or "}"`);
    const isQuoted = this.next.kind === "string";
    let name = this.nameOrString(`a name after the type "${type}"`);
    if (name === "operator" && !isQuoted) {
      let symbol = "";
      const isInitial = this.is("=") && this.second.text !== "=";
      while (!isInitial && /^[-+*/%=!<>&|^~[\]]$/.test(this.next.text)) symbol += this.take().text;
      if (symbol) name += ` ${symbol}`;
    }
    if (this.is("(") && !isQuoted) return this.method({ modifiers, returns: type, name });
    const initial = this.skip("=") ? this.literal().text : undefined;
    return { modifiers, type, name, ...(initial && { initial }), ...this.optionalDomain() };
  }

  private method(start: Pick<MethodHead, "modifiers" | "returns" | "name">): MethodHead {
    this.need("(");
    const parameters = this.listUntil(")", (): Variable => {
      const type = this.type(`a parameter or ")"`);
      return { type, name: this.is(",", ")") ? "arg" : this.nameOrString("its name"), ...this.optionalDomain() };
    });
    return { ...start, parameters, throws: this.types("throws"), ...this.optionalDomain() };
  }

  private literal(): Token {
    return ["symbol", "end"].includes(this.next.kind) ? this.expected("a value") : this.take();
  }

  private optionalDomain(): { domain?: DeclaredDomain } {
    return this.is("domain") ? { domain: this.domain() } : {};
  }

  private domain(): DeclaredDomain {
    this.take();
    if (!this.skip("(")) return this.domainPart();
    const domain = this.list(() => this.domainPart()).reduce((all, part) => ({ ...all, ...part }));
    this.need(")");
    return domain;
  }

  private domainPart(): DeclaredDomain {
    if (this.skip("{")) return { values: this.listUntil("}", () => this.value()) };
    if (this.is("[", "]")) {
      const bound = (): string => (this.is("*") ? this.take() : this.literal()).text;
      const start = this.take().text + bound();
      this.need(",");
      const end = bound();
      return { range: `${start}, ${end}${this.is("]", "[", ")") ? this.take().text : this.expected(`"]"`)}` };
    }
    const first = this.next;
    const least = this.count(`a domain, such as {"a", "b"} or 0,*`);
    this.need(",");
    const most = this.skip("*") ? null : this.count(`a whole number or "*"`);
    if (most !== null && most < least)
      this.refuse(first, `At least ${least} and at most ${most} is impossible. Write the smaller number first.`);
    return { count: { least, most, ...(this.skip("class") && { itemType: this.type() }) } };
  }

  private count(what: string): number {
    return /^\d{1,16}$/.test(this.next.text) ? Number(this.take().text) : this.expected(what);
  }

  private value(): DeclaredValue {
    const form = this.skip("static") ? "static" : this.next.kind === "string" ? "quoted" : "bare";
    const name =
      form === "quoted" ? this.string("a value") : form === "bare" ? this.literal().text : this.name("a name");
    return { name, form, ...(this.skip("=") && { expression: this.string("an expression in double quotes") }) };
  }
}

/** Throws a `ProblemError` with the first fault of each declaration. */
export const parseBom = (source: Source): Declarations => new Parser(source).file();
