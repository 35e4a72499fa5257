/** Writes any model as a `.bom` file that reads back as the same model. */
import { EXTRAS, EXTRAS_VERSION } from "./bom-extras.js";
import { impliedTopLevel, impliedValueType, supertypesOf } from "./bom-model.js";
import { attributeText, classText, domainText, isIdentifier, methodText, outerName, quoted } from "./bom-syntax.js";
import {
  Scope,
  fullIdentifierFor,
  identifierFor,
  usualAttributeHead,
  usualClassHead,
  usualMethodHead,
} from "./bom-types.js";
import type { DomainValue, ModelClass, ObjectModel, Properties, TopLevel, XmlName } from "./model.js";

const STEP = "    ";

const keyText = (name: string): string => (isIdentifier(name) ? name : quoted(name));

function propertyText([name, value]: [string, string | Properties], indent: string): string {
  if (typeof value === "string") return `${keyText(name)} ${quoted(value)}`;
  const entries = Object.entries(value).map((entry) => propertyText(entry, indent + STEP));
  const line = entries.join(", ");
  if (entries.length < 2 || indent.length + line.length < 110) return `${keyText(name)} {${line}}`;
  return `${keyText(name)} {${entries.map((entry) => `\n${indent}${STEP}${entry}`).join(",")}\n${indent}}`;
}

/** Without the entries that are `undefined`, and nothing if that leaves none. */
function present(entries: Readonly<Record<string, string | Properties | undefined>>): Properties | undefined {
  const kept = Object.entries(entries).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, value] as const],
  );
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

const numbered = (items: readonly (string | Properties)[]): Properties => Object.fromEntries(items.entries());

const unless = <T>(implied: T, value: T): T | undefined =>
  JSON.stringify(implied) === JSON.stringify(value) ? undefined : value;

const xmlName = ({ uri, local }: XmlName): Properties => ({ local, ...(uri !== "" && { uri }) });

const valueDetails = (domain: readonly DomainValue[] = []): Properties | undefined =>
  present(
    Object.fromEntries(
      domain.map(({ name, documentation, properties }) => [
        name,
        present({ documentation, properties: present(properties) }),
      ]),
    ),
  );

const topLevelEntries = (topLevel: readonly TopLevel[]): Properties =>
  numbered(topLevel.map(({ name, type, element }) => ({ name, type, ...(element && { element: xmlName(element) }) })));

/** A different name for each, which is its own wherever Java allows that. */
function distinctNames(
  members: readonly { name: string; spelling?: { name: string } }[],
  nearest: (name: string) => string,
): string[] {
  const own = members.map(({ name, spelling }) => spelling?.name ?? (nearest(name) === name ? name : undefined));
  const taken = new Set(own);
  const given = new Set<string>();
  return members.map(({ name }, at) => {
    let chosen = own[at];
    if (chosen === undefined || given.has(chosen)) {
      const stem = (chosen = nearest(name));
      for (let number = 2; taken.has(chosen); number++) chosen = `${stem}_${number}`;
    }
    taken.add(chosen);
    given.add(chosen);
    return chosen;
  });
}

class Writer {
  private readonly lines: string[] = [];
  private readonly classes: ReadonlyMap<string, ModelClass>;
  /** The classes in each package or class. */
  private readonly contents = new Map<string, [string, ModelClass][]>([["", []]]);
  private readonly written: ModelClass[] = [];
  private readonly scope: Scope;
  private hasExtras = false;

  constructor(private readonly model: ObjectModel) {
    const classes = [...model.classes.values()];
    this.classes = new Map(distinctNames(classes, fullIdentifierFor).map((name, at) => [name, classes[at]]));
    this.scope = new Scope(
      new Map(
        [...this.classes].map(([declared, { name, spelling }]) => [declared, { name, domain: spelling?.domain }]),
      ),
    );
    for (const entry of this.classes) {
      const outer = outerName(entry[0]);
      if (!this.contents.get(outer)?.push(entry)) this.contents.set(outer, [entry]);
    }
  }

  text(): string {
    for (const [outer, classes] of this.contents) {
      if (this.classes.has(outer)) continue;
      if (outer !== "") this.lines.push("", `package ${outer};`);
      for (const [name, modelClass] of classes) this.class(name, modelClass, "");
    }
    const { properties, prefixes, topLevel, globals } = this.model;
    const extras = present({
      prefixes: present(prefixes),
      topLevel: unless(topLevelEntries(impliedTopLevel(this.written)), topLevelEntries(topLevel)),
      globals: globals && topLevelEntries(globals),
    });
    const versioned =
      extras || this.hasExtras || this.classes.size === 0 ? { version: EXTRAS_VERSION, ...extras } : undefined;
    return `${[...this.properties(properties, versioned, ""), ...this.lines].join("\n").trimStart()}\n`;
  }

  private properties(own: Properties, extras: Properties | undefined, indent: string): string[] {
    this.hasExtras ||= extras !== undefined;
    const all = { ...own, ...(extras && { [EXTRAS]: extras }) };
    return Object.entries(all).map((entry) => `${indent}property ${propertyText(entry, indent)}`);
  }

  private declare(head: string, own: Properties, extras: Properties | undefined, indent: string, end: string): void {
    this.lines.push([indent + head, ...this.properties(own, extras, indent + STEP + STEP)].join("\n") + end);
  }

  private class(name: string, modelClass: ModelClass, indent: string): void {
    const { scope, lines } = this;
    const { properties, documentation, attributes } = modelClass;
    const head = modelClass.spelling ?? usualClassHead(modelClass, name, scope);
    const extras = present({
      name: unless(name, modelClass.name),
      documentation,
      supertypes: unless(numbered(supertypesOf(head, scope)), numbered(modelClass.supertypes)),
      valueType: unless(impliedValueType(head, properties) ?? "none", modelClass.valueType ?? "none"),
      open: modelClass.isOpen ? "true" : undefined,
      values: valueDetails(modelClass.domain),
    });
    const inner = indent + STEP;
    this.written.push(modelClass);
    lines.push("");
    this.declare(classText(head), properties, extras, indent, `\n${indent}{`);
    // Without the semicolon, a nested class would be taken for the type of the items.
    if (head.domain) lines.push(inner + domainText(head.domain) + (head.domain.count ? ";" : ""));
    const names = distinctNames(attributes, identifierFor);
    for (const [at, attribute] of attributes.entries()) {
      const own = attribute.spelling ?? usualAttributeHead(attribute, names[at], scope);
      const { binding } = attribute;
      const more = present({
        name: unless(own.name, attribute.name),
        type: unless(scope.itemsOf(own.type, own.domain, name).type, attribute.type),
        ...(binding && { [binding.node]: xmlName(binding) }),
        documentation: attribute.documentation,
        values: valueDetails(attribute.domain),
      });
      this.declare(attributeText(own), attribute.properties, more, inner, ";");
    }
    for (const method of modelClass.methods) {
      const text = methodText(method.spelling ?? usualMethodHead(method, name, scope));
      this.declare(text, method.properties, present({ documentation: method.documentation }), inner, ";");
    }
    for (const [nestedName, nested] of this.contents.get(name) ?? []) this.class(nestedName, nested, inner);
    lines.push(`${indent}}`);
  }
}

export const writeBom = (model: ObjectModel): string => new Writer(model).text();
