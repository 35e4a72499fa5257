/** `fn:serialize`, with the JSON and adaptive output methods. */
import { joinTexts } from "../../guard.js";
import { lexicalName } from "../../tree/names.js";
import { Kind, XNode } from "../../tree/node.js";
import { serializeNode } from "../../tree/serialize.js";
import { fail } from "../error.js";
import { jsonEscape, quoteJson } from "../json/escapes.js";
import { bracket } from "../json/from-xml.js";
import { STANDARD_PREFIXES } from "../namespaces.js";
import { type Atomic, Double, Float, QName, Untyped } from "../values/atomic.js";
import { stringOf } from "../values/cast.js";
import { DateTime } from "../values/datetime.js";
import { Duration } from "../values/duration.js";
import { describe, type Item, type Sequence, XArray, XFunction } from "../values/item.js";
import { XMap } from "../values/map.js";
import { isNumeric, primitiveOf, typeOf } from "../values/types.js";
import { beyondEncoding, mapCharacters, writeMarkup } from "./markup.js";
import type { Parameters } from "./parameters.js";

function jsonString(text: string, parameters: Parameters): string {
  const beyond = beyondEncoding(parameters);
  const escape = (plain: string): string => {
    const inside = quoteJson(plain).slice(1, -1);
    return beyond ? inside.replace(beyond, (char) => char.split("").map(jsonEscape).join("")) : inside;
  };
  return `"${mapCharacters(text, parameters, escape)}"`;
}

function json(items: Sequence, parameters: Parameters, margin: string): string {
  if (items.length === 0) return "null";
  if (items.length > 1) fail("SERE0023", `JSON has no place for ${describe(items)}. Put them in an array.`);
  const [item] = items;
  const inner = (member: Sequence): string => json(member, parameters, margin && `${margin}  `);
  if (item instanceof XArray) return bracket("[]", item.members.map(inner), margin);
  if (item instanceof XMap) {
    const keys = new Set<string>();
    const parts = Array.from(item.entries(), ([key, value]) => {
      const name = jsonString(stringOf(key), parameters);
      if (keys.size === keys.add(name).size && !parameters["allow-duplicate-names"]) {
        fail("SERE0022", `Two keys of a map would both be written as ${name}.`);
      }
      return `${name}:${margin && " "}${inner(value)}`;
    });
    return bracket("{}", parts, margin);
  }
  if (item instanceof XFunction) return fail("SERE0021", "A function cannot be written as JSON.");
  if (item instanceof XNode) {
    return jsonString(writeMarkup(items, parameters["json-node-output-method"] ?? "xml", {}), parameters);
  }
  if ((item instanceof Double || item instanceof Float) && !Number.isFinite(item.value)) {
    fail("SERE0020", `JSON has no number ${stringOf(item)}.`);
  }
  const bare = typeof item === "boolean" || isNumeric(primitiveOf(item));
  return bare ? stringOf(item) : jsonString(stringOf(item), parameters);
}

function adaptiveAtomic(atomic: Atomic): string {
  const value = atomic instanceof Untyped ? atomic.value : primitiveOf(atomic);
  if (typeof value === "string") return `"${value.replaceAll('"', '""')}"`;
  if (typeof value === "boolean") return `${value}()`;
  if (value instanceof QName) return `Q{${value.uri}}${value.local}`;
  if (value instanceof Double && Number.isFinite(value.value)) {
    const digits = value.value
      .toExponential()
      .replace("+", "")
      .replace(/^(-?\d)e/, "$1.0e");
    return Object.is(value.value, -0) ? `-${digits}` : digits;
  }
  if (isNumeric(value) && !(value instanceof Float)) return stringOf(value);
  const type = value instanceof Duration ? "duration" : value instanceof DateTime ? value.primitive : typeOf(value);
  return `xs:${type}("${stringOf(value)}")`;
}

function functionName({ name }: XFunction): string {
  if (!name) return "(anonymous-function)";
  const prefix = [...STANDARD_PREFIXES].find(([, uri]) => uri === name.uri)?.[0];
  return prefix ? lexicalName({ ...name, prefix }) : `Q{${name.uri}}${name.local}`;
}

function adaptive(item: Item, parameters: Parameters): string {
  const inner = (items: Sequence): string => {
    const text = joinTexts(
      items.map((member) => adaptive(member, parameters)),
      ",",
    );
    return items.length === 1 ? text : `(${text})`;
  };
  if (item instanceof XArray) return bracket("[]", item.members.map(inner), "");
  if (item instanceof XMap) {
    return `map${bracket(
      "{}",
      Array.from(item.entries(), ([key, value]) => `${adaptiveAtomic(key)}:${inner(value)}`),
      "",
    )}`;
  }
  if (item instanceof XFunction) return `${functionName(item)}#${item.arity}`;
  if (!(item instanceof XNode)) return mapCharacters(adaptiveAtomic(item), parameters, (text) => text);
  const loose = item.kind === Kind.Attribute || item.kind === Kind.Namespace;
  return loose ? serializeNode(item) : writeMarkup([item], "xml", parameters);
}

export function serialize(items: Sequence, parameters: Parameters): string {
  const { method = "xml", "item-separator": separator = "\n" } = parameters;
  if (method === "json") return json(items, parameters, parameters.indent ? "\n" : "");
  if (method === "adaptive")
    return joinTexts(
      items.map((item) => adaptive(item, parameters)),
      separator,
    );
  return writeMarkup(items, method, parameters);
}
