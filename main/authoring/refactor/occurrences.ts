/** Every place where the rules declare or use a name, and what it means there. */
import { OLD_SCHEMATRON, roleOf } from "../../engine/schematron/vocabulary.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { XS } from "../../engine/xpath/namespaces.js";
import { XSLT } from "../../engine/xslt/host.js";
import { isXslt, parseName } from "../../engine/xslt/syntax.js";
import { expressionsIn, expressionsInText, Written } from "../assist/expressions.js";
import type { SymbolKind } from "../assist/protocol.js";
import { Reading } from "../assist/reading.js";
import { elementsNamed, namespacesAt, type RuleSet, SQF } from "../assist/rule-set.js";
import { declaredName, declaresVariable, Scopes } from "../assist/scopes.js";
import { prefixOf, type Token } from "../assist/tokens.js";
import type { Span } from "../protocol.js";
import { isAbstract, isPattern, subtree } from "../roles.js";
import { enclosing } from "../rule-files.js";
import { contentOf, fileOf, hasTags, textOf, writtenAttributes } from "../source.js";
import { idKind, REFERENCES } from "./ids.js";

export interface Occurrence extends Span {
  readonly kind: SymbolKind;
  readonly name: string;
  readonly element: XNode;
  readonly declares: boolean;
  /** What it means. Occurrences that share a key are of one symbol. A variable's keys do not depend on its name. */
  readonly keys: readonly string[];
  /** Set where a string holds the name, which a rename must leave alone but cannot do without. */
  readonly quoted?: boolean;
}

const keyOf = (element: XNode): string => `${fileOf(element)} ${element.index}`;

/** The attributes that list names, in XSLT and in the grammars that rules can be embedded in. */
const NAME_LISTS: ReadonlyMap<string, RegExp> = new Map([
  [XSLT, /^(?:name|mode|use-attribute-sets|elements|errors)$/],
  [XS, /^(?:type|base|ref|refer|itemType|memberTypes|substitutionGroup)$/],
  ["http://relaxng.org/ns/structure/1.0", /^name$/],
]);
const PREFIX_LISTS = /(?:^|:)(?:exclude-result-prefixes|extension-element-prefixes)$/;
const TAKES_A_NAME = /^(?:key|(?:\S+:)?QName|function-available|type-available|element-available|system-property)$/;

export class Occurrences {
  readonly all: Occurrence[] = [];
  readonly scopes: Scopes;
  /** The attributes that use an entity of a DTD, in which nothing can be renamed. */
  readonly opaque: XNode[] = [];
  private readonly ids = new Map<string, XNode[]>();
  /** The keys of the functions that the rules declare. */
  private readonly functions = new Set<string>();
  private expressions = 0;
  private namespaces?: { readonly element: XNode; readonly uris: ReadonlyMap<string, string> };

  constructor(readonly rules: RuleSet) {
    this.scopes = new Scopes(rules);
    const elements = rules.files.flatMap(({ root }) =>
      root ? subtree(root).filter(({ kind }) => kind === Kind.Element) : [],
    );
    for (const element of elements) {
      const kind = idKind(element);
      const key = kind && `${kind} ${element.attribute(idAttribute(element))?.trim()}`;
      if (key) this.ids.set(key, [...(this.ids.get(key) ?? []), element]);
      if (isXslt(element, "function"))
        this.functions.add(this.functionKey(element, element.attribute("name")?.trim() ?? ""));
    }
    for (const element of elements.filter(hasTags)) this.readElement(element);
  }

  private readElement(element: XNode): void {
    const text = textOf(element);
    const markupPrefix = (name: string, from: number): void => {
      const prefix = prefixOf(name);
      if (prefix) this.addPrefix(element, prefix, from, element.namespaces().get(prefix));
    };
    markupPrefix(element.name.lexical, element.from + 1);
    for (const { name, value, from, valueSpan } of writtenAttributes(element)) {
      if (name.startsWith("xmlns:")) this.addPrefix(element, name.slice(6), from + 6, value, true);
      else if (name !== "xmlns") {
        markupPrefix(name, from);
        const written = new Written(text, valueSpan);
        if (written.isOpaque) this.opaque.push(...element.attributes().filter((each) => each.from === from));
        this.readNames(element, name, written);
        for (const span of expressionsIn(element, name, written.value))
          this.readExpression(element, name, written, span);
      }
    }
    for (const child of element.children().filter(({ kind }) => kind === Kind.Text)) {
      if (!child.stringValue.includes("{")) continue;
      const written = new Written(text, child);
      const before = element.elements().findLast(({ index }) => index < child.index);
      for (const span of expressionsInText(element, written.value))
        this.readExpression(element, "", written, span, before);
    }
    const content = contentOf(element);
    if (content) markupPrefix(element.name.lexical, content.to + 2);
  }

  private addPrefix(element: XNode, name: string, from: number, uri: string | undefined, declares = false): void {
    this.all.push({
      kind: "prefix",
      name,
      element,
      declares,
      from,
      to: from + name.length,
      keys: [`prefix ${name} ${uri}`],
    });
  }

  private urisAt(element: XNode): ReadonlyMap<string, string> {
    if (this.namespaces?.element !== element) this.namespaces = { element, uris: namespacesAt(this.rules, element) };
    return this.namespaces.uris;
  }

  private functionKey(element: XNode, name: string): string {
    const { uri = "", local = "" } = parseName(name, this.urisAt(element)) ?? {};
    return `function ${uri} ${local}`;
  }

  /** A function is known by its local name, with any number of arguments. Its prefix is a symbol of its own. */
  private addFunction(
    element: XNode,
    whole: string,
    written: Written,
    at: number,
    use: "declares" | "calls" | "quotes",
  ): void {
    const key = this.functionKey(element, whole);
    const name = /(?<=[:}])[^:}]+$/.exec(whole)?.[0];
    if (!name || !key.endsWith(name) || !this.functions.has(key)) return;
    const span = spanIn(written, at + whole.length - name.length, name);
    this.all.push({
      kind: "function",
      name,
      element,
      declares: use === "declares",
      ...span,
      keys: [key],
      quoted: use === "quotes",
    });
  }

  private usePrefix(element: XNode, name: string, written: Written, at: number, quoted = false): void {
    const keys = [`prefix ${name} ${this.urisAt(element).get(name)}`];
    this.all.push({ kind: "prefix", name, element, declares: false, ...spanIn(written, at, name), keys, quoted });
  }

  /** A variable's prefix is a symbol of its own, which comes first. */
  private readNames(element: XNode, attribute: string, written: Written): void {
    const role = roleOf(element);
    const declared = attribute === idAttribute(element) ? idKind(element) : undefined;
    const referred = REFERENCES.get(`${role} ${attribute}`);
    const isVariable = /^(?:name|formal)$/.test(attribute) && declaresVariable(element);
    const isList = /^(?:diagnostics|properties)$/.test(attribute) || !role;
    for (const { 0: name, index } of written.value.matchAll(isList ? /\S+/g : /\S(?:[^]*\S)?/g)) {
      const add = (kind: SymbolKind, declares: boolean, keys: string[]): void =>
        void this.all.push({ kind, name, element, declares, keys, ...spanIn(written, index, name) });
      const prefix = isVariable || NAME_LISTS.get(element.name.uri)?.test(attribute) ? prefixOf(name) : undefined;
      if (prefix) this.usePrefix(element, prefix, written, index);
      if (declared) add(declared, true, [keyOf(element)]);
      else if (referred) add(referred, false, this.targets(element, referred, name).map(keyOf));
      else if (isVariable) add(this.kindOf(element), true, this.variableKeys(element));
      else if (attribute === "name" && isXslt(element, "function"))
        this.addFunction(element, name, written, index, "declares");
      else if (role === "ns" && attribute === "prefix")
        add("prefix", true, [`prefix ${name} ${element.attribute("uri")}`]);
      else if (PREFIX_LISTS.test(attribute) && !name.startsWith("#")) this.usePrefix(element, name, written, index);
      else if (element.name.local === "with-param" && attribute === "name") {
        add("variable", false, this.receivers(element, name).map(keyOf));
      } else if (role && attribute === "href" && name.includes("#")) this.readFragment(element, written);
    }
  }

  /** In `href="file#id"`, the id of the item that is brought in. */
  private readFragment(element: XNode, written: Written): void {
    const target = this.rules.inclusions.find(({ at }) => at === element)?.target;
    const kind = target && idKind(target);
    const at = written.value.indexOf("#") + 1;
    const name = written.value.slice(at);
    if (kind && target.attribute("id") === name) {
      this.all.push({ kind, name, element, declares: false, keys: [keyOf(target)], ...spanIn(written, at, name) });
    }
  }

  /** Of several abstract rules with one id, `extends` means the one in its own pattern, or else one outside any. */
  private targets(element: XNode, kind: SymbolKind, id: string): XNode[] {
    const all = this.ids.get(`${kind} ${id}`) ?? [];
    if (kind !== "abstract rule" || all.length < 2) return all;
    const patternOf = (node: XNode): XNode | undefined => enclosing(this.rules, node).find(isPattern);
    return [all.find((rule) => [undefined, patternOf(element)].includes(patternOf(rule))) ?? all[0]];
  }

  /** The parameters that a `with-param` of XSLT or of a Quick Fix gives a value to. */
  private receivers({ name: { uri }, parent }: XNode, name: string): XNode[] {
    const [callee, id, called] =
      uri === SQF ? ["fix", "id", parent?.attribute("ref")] : ["template", "name", parent?.attribute("name")];
    const isCalled = (holder: XNode | undefined): boolean =>
      parent?.name.local === "next-iteration"
        ? holder?.name.local === "iterate" && enclosing(this.rules, parent).includes(holder)
        : holder?.name.local === callee && (called === undefined || holder.attribute(id) === called);
    return elementsNamed(this.rules, uri, "param").filter(
      (each) => declaredName(each) === name && isCalled(each.parent),
    );
  }

  private kindOf(declaration: XNode): SymbolKind {
    return this.scopes.parameterOwner(declaration) ? "parameter" : "variable";
  }

  /** All the instances of an abstract pattern give values to the same parameters. */
  private variableKeys(declaration: XNode): string[] {
    const owner = this.scopes.parameterOwner(declaration);
    const abstract = owner && (isAbstract(owner) ? owner : this.scopes.abstractOf(owner));
    return [abstract ? `parameter ${declaredName(declaration)} ${keyOf(abstract)}` : keyOf(declaration)];
  }

  /** `after` is the element that an expression in text follows. */
  private readExpression(element: XNode, attribute: string, written: Written, span: Span, after?: XNode): void {
    const { tokens, binders } = new Reading(written.value.slice(span.from, span.to));
    const expression = `expression ${++this.expressions}`;
    tokens.forEach((token, at) => {
      const { kind, text } = token;
      const from = span.from + token.from;
      const isQuoted =
        kind === "string" && tokens[at - 1]?.text === "(" && TAKES_A_NAME.test(tokens[at - 2]?.text ?? "");
      const prefix =
        kind === "name" || kind === "variable" || isQuoted ? prefixOf(text.slice(Number(isQuoted))) : undefined;
      if (prefix) this.usePrefix(element, prefix, written, from + Number(isQuoted), isQuoted);
      if (isQuoted) this.addFunction(element, text.slice(1, -1), written, from + 1, "quotes");
      else if (
        kind === "name" &&
        /^[(#]$/.test(tokens.slice(at + 1, at + 3).find((next) => next.kind !== "comment")?.text ?? "")
      )
        this.addFunction(element, text, written, from, "calls");
      if (kind !== "variable") return;
      const binder = binders.get(token);
      const meaning = binder
        ? { kind: "variable" as const, name: text, keys: [`${expression} ${tokens.indexOf(binder)}`] }
        : this.meaningOf(token, element, attribute, after);
      this.all.push({ ...meaning, element, declares: binder === token, ...spanIn(written, from, meaning.name) });
    });
  }

  private meaningOf(
    { text }: Token,
    element: XNode,
    attribute: string,
    after?: XNode,
  ): Pick<Occurrence, "kind" | "name" | "keys"> {
    const resolve = (name: string): XNode[] =>
      after && declaresVariable(after) && declaredName(after) === name
        ? [after]
        : this.scopes.resolve(after ?? element, attribute, name);
    let name = text;
    let declarations = resolve(name);
    // A parameter is replaced as text, so `$a` is also the start of `$a-b`.
    for (let length = text.length - 1; length > 0 && declarations.length === 0; length--) {
      declarations = resolve(text.slice(0, length)).filter((each) => this.kindOf(each) === "parameter");
      if (declarations.length > 0) name = text.slice(0, length);
    }
    const kind = declarations.length > 0 ? this.kindOf(declarations[0]) : "variable";
    return { kind, name, keys: [...new Set(declarations.flatMap((each) => this.variableKeys(each)))] };
  }
}

/** A pattern of Schematron 1.5 may be known by its name alone. */
const idAttribute = (element: XNode): string =>
  element.name.uri === OLD_SCHEMATRON && isPattern(element) && !element.attributeNode("id") ? "name" : "id";

const spanIn = (written: Written, at: number, name: string): Span => ({
  from: written.inFile(at),
  to: written.inFile(at + name.length),
});
