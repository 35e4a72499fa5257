/** Gives declarations their meaning, whether they came from a `.bom` file or from a JAR. */
import { refuse } from "../../engine/problem.js";
import { EXTRAS, EXTRAS_VERSION, Extras } from "./bom-extras.js";
import type { ClassDeclaration, Declaration, Declarations } from "./bom-parser.js";
import {
  type AttributeHead,
  type ClassHead,
  type DeclaredDomain,
  type MethodHead,
  attributeText,
  classText,
  domainText,
  methodText,
  outerName,
  simpleName,
} from "./bom-syntax.js";
import { PRIMITIVE_OF, Scope, usualAttributeHead, usualClassHead, usualMethodHead } from "./bom-types.js";
import {
  type Attribute,
  type DomainValue,
  type Method,
  type ModelClass,
  type ObjectModel,
  PRIMITIVES,
  type Primitive,
  type Properties,
  type TopLevel,
  type XmlName,
} from "./model.js";

const CLASS_EXTRAS = ["name", "documentation", "supertypes", "valueType", "open", "values"];
const ATTRIBUTE_EXTRAS = ["name", "documentation", "type", "element", "attribute", "values"];

function documented(extras: Extras | undefined): { documentation?: string } {
  const documentation = extras?.text("documentation");
  return documentation === undefined ? {} : { documentation };
}

const xmlNameIn = (extras: Extras): XmlName => ({
  uri: extras.limitedTo(["uri", "local"]).text("uri") ?? "",
  local: extras.needed("local"),
});

function valuesOf(domain: DeclaredDomain | undefined, extras: Extras): { domain?: DomainValue[] } {
  if (!domain?.values) return {};
  const details = extras.group("values");
  return {
    domain: domain.values.map(({ name, form }) => {
      const own = details?.group(name)?.limitedTo(["documentation", "properties"]);
      return {
        name: form === "static" ? simpleName(name) : form === "bare" ? name.replace(/^(-?[\d.]+)[LFD]$/i, "$1") : name,
        ...documented(own),
        properties: own?.group("properties")?.properties ?? {},
      };
    }),
  };
}

/** ODM notes the XML names in properties: the namespace on the class, and the local name on the class or its member. */
function odmName(ofClass: Properties, local: Properties[string] | undefined): XmlName | undefined {
  const uri = ofClass["xsd.targetNamespace"];
  return typeof local === "string" ? { uri: typeof uri === "string" ? uri : "", local } : undefined;
}

/** Those that have an `xsd.order` come first, in that order. */
function inXmlOrder(attributes: readonly Attribute[]): Attribute[] {
  const rank = ({ properties: { "xsd.order": order } }: Attribute): number =>
    typeof order === "string" && /^\d+$/.test(order) ? Number(order) : Number.MAX_SAFE_INTEGER;
  return attributes.toSorted((a, b) => rank(a) - rank(b));
}

function attributeOf(declared: Declaration<AttributeHead>, owner: ClassDeclaration, scope: Scope): Attribute {
  const { head } = declared;
  const [properties, extras] = Extras.split(declared.properties, declared.place, ATTRIBUTE_EXTRAS);
  const has = (modifier: string): boolean => head.modifiers.includes(modifier);
  const items = scope.itemsOf(head.type, head.domain, owner.head.name);
  const node = extras.group("attribute") ? "attribute" : "element";
  const given = extras.group(node);
  const xmlName = given ? xmlNameIn(given) : odmName(owner.properties, properties["xsd.name"]);
  const attribute: Attribute = {
    name: extras.text("name") ?? head.name,
    ...documented(extras),
    properties,
    ...items,
    type: extras.text("type") ?? items.type,
    access: has("writeonly") ? "write-only" : has("readonly") || has("final") ? "read-only" : "read-write",
    ...(has("static") && { isStatic: true }),
    ...valuesOf(head.domain, extras),
    ...(xmlName && { binding: { node, ...xmlName } }),
  };
  const isUsual = attributeText(head) === attributeText(usualAttributeHead(attribute, head.name, scope));
  return isUsual ? attribute : { ...attribute, spelling: head };
}

function methodOf(declared: Declaration<MethodHead>, owner: string, scope: Scope): Method {
  const { head } = declared;
  const [properties, extras] = Extras.split(declared.properties, declared.place, ["documentation"]);
  const method: Method = {
    name: head.name,
    ...documented(extras),
    properties,
    parameters: head.parameters.map(({ name, type }) => ({ name, type: scope.typeNamed(type, owner) })),
    ...(head.returns !== undefined && { returns: scope.typeNamed(head.returns, owner) }),
    ...(head.modifiers.includes("static") && { isStatic: true }),
  };
  const isUsual = methodText(head) === methodText(usualMethodHead(method, owner, scope));
  return isUsual ? method : { ...method, spelling: head };
}

/** The value that a declaration gives its class without being told. */
export function impliedValueType(head: ClassHead, properties: Properties): Primitive | undefined {
  const isValue = head.domain?.values || head.extends.includes("java.lang.Enum") || properties.valueType === "true";
  return PRIMITIVE_OF.get(head.name) ?? (isValue ? "text" : undefined);
}

export const supertypesOf = (head: ClassHead, scope: Scope): string[] =>
  [...head.extends, ...head.implements].map((type) => scope.classNamed(type, outerName(head.name)));

function refuseRepeats(declarations: readonly Declaration<{ name: string }>[], what: string): void {
  const seen = new Map<string, Declaration<unknown>>();
  for (const declared of declarations) {
    const { name } = declared.head;
    const first = seen.get(name)?.place;
    if (first) {
      const where = first.file === declared.place.file ? `on line ${first.line}` : `in ${first.file}`;
      refuse(declared.place, "bad-bom", `The ${what} "${name}" is already declared ${where}. Rename or remove one.`);
    }
    seen.set(name, declared);
  }
}

function classOf(declared: ClassDeclaration, scope: Scope): ModelClass {
  const { head } = declared;
  const [properties, extras] = Extras.split(declared.properties, declared.place, CLASS_EXTRAS);
  refuseRepeats(declared.attributes, "attribute");
  const valueType = extras.oneOf("valueType", [...PRIMITIVES, "none"]) ?? impliedValueType(head, properties);
  const modelClass: ModelClass = {
    name: extras.text("name") ?? head.name,
    ...documented(extras),
    properties,
    supertypes: extras.group("supertypes")?.texts() ?? supertypesOf(head, scope),
    attributes: inXmlOrder(declared.attributes.map((attribute) => attributeOf(attribute, declared, scope))),
    methods: declared.methods.map((method) => methodOf(method, head.name, scope)),
    ...(valueType && valueType !== "none" && { valueType }),
    ...valuesOf(head.domain, extras),
    ...(extras.oneOf("open", ["true", "false"]) === "true" && { isOpen: true }),
  };
  const usual = usualClassHead(modelClass, head.name, scope);
  const isUsual = classText(head) === classText(usual) && domainText(head.domain) === domainText(usual.domain);
  return isUsual ? modelClass : { ...modelClass, spelling: head };
}

const lowerCamel = (name: string): string =>
  name.replace(/^\p{Lu}+(?=\p{Lu}\p{Ll})|^\p{Lu}+/u, (capitals) => capitals.toLowerCase());

/** Classes of one name in several packages are told apart by their packages: `salesOrder` and `stockOrder`. */
export function impliedTopLevel(classes: readonly ModelClass[]): TopLevel[] {
  const all = new Set(classes.map(({ name }) => name));
  const types = classes
    .filter(({ valueType, spelling }) => !valueType && !spelling?.domain?.count)
    .map(({ name }) => name)
    .filter((name) => !all.has(outerName(name)) && !name.startsWith("java."));
  const uses = new Map<string, number>();
  const plain = types.map((type) => lowerCamel(simpleName(type)));
  for (const name of plain) uses.set(name, (uses.get(name) ?? 0) + 1);
  const taken = new Set(plain.filter((name) => uses.get(name) === 1));
  const elements = new Map(
    classes.map(({ name, properties }) => [
      name,
      odmName(properties, properties["xsd.eventElementName"] ?? properties["xsd.entityElementName"]),
    ]),
  );
  return types.map((type, at) => {
    const element = elements.get(type);
    if (uses.get(plain[at]) === 1) return { name: plain[at], type, ...(element && { element }) };
    const stem = lowerCamel(simpleName(outerName(type)) + simpleName(type));
    let name = stem;
    for (let number = 2; taken.has(name); number++) name = stem + number;
    taken.add(name);
    return { name, type, ...(element && { element }) };
  });
}

function topLevelIn(entry: Extras): TopLevel {
  const element = entry.limitedTo(["name", "type", "element"]).group("element");
  return { name: entry.needed("name"), type: entry.needed("type"), ...(element && { element: xmlNameIn(element) }) };
}

/** Throws a `ProblemError`. */
export function modelOf(declarations: Declarations, phrases: ObjectModel["phrases"] = {}): ObjectModel {
  const { place } = declarations;
  const version = new Extras(declarations.properties, place).group(EXTRAS)?.text("version") ?? EXTRAS_VERSION;
  if (version !== EXTRAS_VERSION)
    refuse(place, "bad-bom", `This model is in version ${version} of Rulewright's form. Use a newer Rulewright.`);
  const [properties, extras] = Extras.split(declarations.properties, place, [
    "version",
    "prefixes",
    "topLevel",
    "globals",
  ]);
  refuseRepeats(declarations.classes, "class");
  const scope = new Scope(
    new Map(
      declarations.classes.map((declared) => {
        const name = Extras.split(declared.properties, declared.place, CLASS_EXTRAS)[1].text("name");
        return [declared.head.name, { name: name ?? declared.head.name, domain: declared.head.domain }];
      }),
    ),
  );
  const classes = declarations.classes.map((declared) => classOf(declared, scope));
  const prefixes = extras.group("prefixes");
  const globals = extras.group("globals")?.groups().map(topLevelIn);
  return {
    classes: new Map(classes.map((modelClass) => [modelClass.name, modelClass])),
    topLevel: extras.group("topLevel")?.groups().map(topLevelIn) ?? impliedTopLevel(classes),
    ...(globals && { globals }),
    properties,
    phrases,
    prefixes: Object.fromEntries(prefixes?.names.map((uri) => [uri, prefixes.needed(uri)]) ?? []),
  };
}
