/** The parameters of XSLT and XQuery Serialization 3.1, as `fn:serialize` takes them: in a map or an element. */
import { splitQName } from "../../tree/names.js";
import { Kind, XNode } from "../../tree/node.js";
import { fail } from "../error.js";
import { nameKey } from "../namespaces.js";
import { type Atomic, QName, Untyped } from "../values/atomic.js";
import { caster, normalizeSpace, stringOf } from "../values/cast.js";
import { atomize, describe, isAtomic, type Item, type Sequence } from "../values/item.js";
import { XMap } from "../values/map.js";
import { derivesFrom, typeOf } from "../values/types.js";

const OUTPUT = "http://www.w3.org/2010/xslt-xquery-serialization";
const NODE_METHODS = /^(?:xml|xhtml|html|text)$/;

/** A pattern stands for a string that must match it. */
const TYPES = {
  "allow-duplicate-names": "boolean",
  "byte-order-mark": "boolean",
  "cdata-section-elements": "QName",
  "doctype-public": "string",
  "doctype-system": "string",
  encoding: "string",
  "escape-uri-attributes": "boolean",
  "html-version": "decimal",
  "include-content-type": "boolean",
  indent: "boolean",
  "item-separator": "string",
  "json-node-output-method": NODE_METHODS,
  "media-type": "string",
  method: /^(?:xml|xhtml|html|text|json|adaptive)$/,
  "normalization-form": /^(?:NFK?[CD]|none)$/,
  "omit-xml-declaration": "boolean",
  standalone: "boolean",
  "suppress-indentation": "QName",
  "undeclare-prefixes": "boolean",
  version: "string",
} as const;

type Name = keyof typeof TYPES;
type Value<T> = T extends "boolean" ? boolean : T extends "QName" ? readonly string[] : string;

/** Elements are named by `nameKey`. */
export type Parameters = { readonly [N in Name]?: Value<(typeof TYPES)[N]> } & {
  readonly "use-character-maps"?: ReadonlyMap<string, string>;
};

const isName = (name: string): name is Name => Object.hasOwn(TYPES, name);
const isCharacter = (text: string): boolean => [...text].length === 1;

function fromItems(name: Name, items: Sequence): unknown {
  const type = TYPES[name];
  const wanted = typeof type === "string" ? type : "string";
  const refuse = (): never => fail("XPTY0004", `The parameter "${name}" takes xs:${wanted}, not ${describe(items)}.`);
  const values = atomize(items).map((value): Atomic => {
    if (value instanceof Untyped && wanted !== "QName") return caster(wanted)(value);
    const fits = derivesFrom(typeOf(value), wanted) || (wanted === "string" && typeOf(value) === "anyURI");
    return fits || (type !== wanted && value instanceof QName) ? value : refuse();
  });
  const texts = values.map((value) => (value instanceof QName ? nameKey(value.uri, value.local) : stringOf(value)));
  if (type === "QName") return texts;
  if (values.length !== 1) return values.length === 0 ? undefined : refuse();
  if (type instanceof RegExp && !type.test(texts[0])) fail("SEPM0016", `"${texts[0]}" is no supported ${name}.`);
  return type === "boolean" ? values[0] : texts[0];
}

function characterMapFromItems(items: Sequence): Map<string, string> {
  const refuse = (): never => fail("XPTY0004", '"use-character-maps" takes one map from strings to strings.');
  const textOf = ([item, ...more]: Sequence): string =>
    item !== undefined && more.length === 0 && isAtomic(item) && derivesFrom(typeOf(item), "string")
      ? stringOf(item)
      : refuse();
  const [map] = items;
  if (items.length > 1 || !(map instanceof XMap)) return refuse();
  const characters = new Map(Array.from(map.entries(), ([key, value]) => [textOf([key]), textOf(value)]));
  for (const key of characters.keys()) if (!isCharacter(key)) fail("SEPM0016", `"${key}" is not one character to map.`);
  return characters;
}

function fromMap(map: XMap): Parameters {
  const parameters: Record<string, unknown> = {};
  for (const name of Object.keys(TYPES).filter(isName)) parameters[name] = fromItems(name, map.get(name) ?? []);
  const characters = map.get("use-character-maps");
  if (characters?.length) parameters["use-character-maps"] = characterMapFromItems(characters);
  return parameters;
}

const invalid = (element: XNode, reason: string): never =>
  fail("SEPM0017", `The serialization parameter <${element.name.lexical}> is not valid: ${reason}.`);

/** The values of the attributes that an element must have. It may have no others outside a namespace. */
function attributesOf(element: XNode, ...names: string[]): string[] {
  for (const { name } of element.attributes()) {
    if (name.uri === "" && !names.includes(name.local)) invalid(element, `it has the attribute ${name.local}`);
  }
  return names.map((name) => element.attribute(name) ?? invalid(element, `it needs the attribute ${name}`));
}

function fromAttribute(name: Name, element: XNode): unknown {
  const type = TYPES[name];
  const [written] = attributesOf(element, "value");
  const text = normalizeSpace(written);
  const refuse = (): never => invalid(element, `its value is "${written}"`);
  if (type === "string") return written;
  if (name === "standalone" && text === "omit") return undefined;
  if (type === "boolean") return /^(?:yes|true|1)$/.test(text) || (/^(?:no|false|0)$/.test(text) ? false : refuse());
  if (type !== "QName") return (type === "decimal" ? /^\d+(?:\.\d*)?$/ : type).test(text) ? text : refuse();
  return (text.match(/[^ ]+/g) ?? []).map((token) => {
    if (token.startsWith("Q{")) return token.replace(/^Q\{\}/, "");
    const { prefix, local } = splitQName(token) ?? refuse();
    return nameKey(element.namespaces().get(prefix) ?? (prefix === "" ? "" : refuse()), local);
  });
}

function characterMapFromElement(element: XNode): Map<string, string> {
  const characters = new Map<string, string>();
  attributesOf(element);
  for (const entry of element.elements()) {
    if (entry.name.uri !== OUTPUT || entry.name.local !== "character-map") invalid(entry, "it is no character-map");
    const [character, text] = attributesOf(entry, "character", "map-string");
    if (!isCharacter(character)) invalid(entry, `"${character}" is not one character`);
    if (characters.has(character)) fail("SEPM0018", `The character "${character}" is mapped twice.`);
    characters.set(character, text);
  }
  return characters;
}

function fromElement(root: XNode): Parameters {
  const parameters: Record<string, unknown> = {};
  const seen = new Set<string>();
  attributesOf(root);
  for (const element of root.elements()) {
    const { uri, local } = element.name;
    if (seen.size === seen.add(nameKey(uri, local)).size) fail("SEPM0019", `The parameter ${local} is given twice.`);
    if (uri !== OUTPUT && uri !== "") continue;
    if (uri === OUTPUT && local === "use-character-maps") parameters[local] = characterMapFromElement(element);
    else if (uri === OUTPUT && isName(local)) parameters[local] = fromAttribute(local, element);
    else invalid(element, "there is none of that name");
  }
  return parameters;
}

export function readParameters(given: Item | undefined): Parameters {
  if (given === undefined) return {};
  if (given instanceof XMap) return fromMap(given);
  const name = given instanceof XNode && given.kind === Kind.Element ? given.name : undefined;
  return given instanceof XNode && name?.uri === OUTPUT && name.local === "serialization-parameters"
    ? fromElement(given)
    : fail("XPTY0004", `serialize() takes a map or an output:serialization-parameters, not ${describe([given])}.`);
}
