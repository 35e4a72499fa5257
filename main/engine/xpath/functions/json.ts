import { TreeBuilder } from "../../tree/builder.js";
import type { XNode } from "../../tree/node.js";
import type { Run, Statics } from "../context.js";
import { fail } from "../error.js";
import { unescapeJson, withFallback, withSpecialsEscaped } from "../json/escapes.js";
import { xmlToJson } from "../json/from-xml.js";
import { type JsonValue, readJson } from "../json/read.js";
import { FN } from "../namespaces.js";
import { Double, Untyped } from "../values/atomic.js";
import { atomize, describe, EMPTY, type Item, type Sequence, XArray, XFunction } from "../values/item.js";
import { XMap } from "../values/map.js";
import { primitiveOf } from "../values/types.js";
import { type BuiltIn, define, type Native } from "./define.js";
import { booleanOption, choiceOption } from "./options.js";
import { textAt } from "./resources.js";

/** How strings and keys are to be read, by the options that `parse-json` and `json-to-xml` share. */
function decoderFor(options: XMap | undefined, run: Run): (written: string) => string {
  booleanOption(options, "liberal");
  const escape = booleanOption(options, "escape");
  const given = options?.get("fallback");
  if (!given) return escape ? withSpecialsEscaped : (written) => withFallback(written, () => "\uFFFD");
  const [fallback] = given;
  if (given.length !== 1 || !(fallback instanceof XFunction) || fallback.arity !== 1) {
    return fail("XPTY0004", `The option "fallback" must be a function of one string, not ${describe(given)}.`);
  }
  if (escape) fail("FOJS0005", 'The options "escape" and "fallback" cannot be used together.');
  return (written) =>
    withFallback(written, (sequence) => {
      const values = atomize(fallback.call([[sequence]], run));
      const text = values[0] instanceof Untyped ? values[0].value : primitiveOf(values[0]);
      return values.length === 1 && typeof text === "string"
        ? text
        : fail("XPTY0004", `The fallback function must give one string, not ${describe(values)}.`);
    });
}

const refuseDuplicate = (key: string): never => fail("FOJS0003", `An object has the key "${key}" twice.`);

function parseJson(json: string, options: XMap | undefined, run: Run): Item | undefined {
  const decode = decoderFor(options, run);
  const duplicates = choiceOption(options, "duplicates", ["reject", "use-first", "use-last"]);

  function convert(value: JsonValue): Sequence {
    if (value.type === "array") return [new XArray(value.members.map(convert))];
    if (value.type === "map") {
      const entries = new Map<string, Sequence>();
      for (const [written, member] of value.entries) {
        const key = decode(written);
        if (!entries.has(key) || duplicates === "use-last") entries.set(key, convert(member));
        else if (duplicates === "reject") refuseDuplicate(key);
      }
      return [XMap.of(entries)];
    }
    if (value.type === "string") return [decode(value.text)];
    if (value.type === "number") return [new Double(Number(value.text))];
    return value.type === "null" ? EMPTY : [value.text === "true"];
  }

  return convert(readJson(json))[0];
}

function jsonToXml(json: string, options: XMap | undefined, run: Run, statics: Statics): XNode {
  const decode = decoderFor(options, run);
  const duplicates = choiceOption(options, "duplicates", ["reject", "use-first", "retain"]) ?? "retain";
  if (booleanOption(options, "validate")) fail("FOJS0004", "Validating needs a schema-aware processor.");
  const escapes = booleanOption(options, "escape");
  const builder = new TreeBuilder(statics.baseUri);
  const attribute = (local: string, text: string): void => builder.attribute({ uri: "", local, prefix: "" }, text);

  function decodeAndMark(written: string, mark: string): string {
    const text = decode(written);
    if (escapes && text.includes("\\")) attribute(mark, "true");
    return text;
  }

  function write(value: JsonValue, key?: string): void {
    builder.startElement({ uri: FN, local: value.type, prefix: "" });
    if (key !== undefined) attribute("key", decodeAndMark(key, "escaped-key"));
    if (value.type === "array") for (const member of value.members) write(member);
    else if (value.type === "map") {
      const keys = new Set<string>();
      for (const [written, member] of value.entries) {
        if (duplicates === "retain" || keys.size < keys.add(unescapeJson(written)).size) write(member, written);
        else if (duplicates === "reject") refuseDuplicate(written);
      }
    } else if (value.type === "string") builder.text(decodeAndMark(value.text, "escaped"));
    else if (value.type !== "null") builder.text(value.text);
    builder.end();
  }

  builder.startDocument();
  write(readJson(json));
  builder.end();
  return builder.finish();
}

/** Declares a function of an optional string, both with and without options. */
function defineReader<R extends "item()?" | "document-node()?">(
  name: string,
  result: R,
  read: (text: string, options: XMap | undefined, run: Run, statics: Statics) => Native<R>,
): BuiltIn[] {
  const type: "item()?" | "document-node()?" = result;
  const call = (text: string | undefined, options: XMap | undefined, run: Run, statics: Statics): Item | undefined =>
    text === undefined ? undefined : read(text, options, run, statics);
  return [
    define(name, ["xs:string?"], type, (text, run, statics) => call(text, undefined, run, statics), { dynamic: true }),
    define(name, ["xs:string?", "map(*)"], type, call, { dynamic: true }),
  ];
}

export const jsonFunctions: readonly BuiltIn[] = [
  ...defineReader("fn:parse-json", "item()?", parseJson),
  ...defineReader("fn:json-doc", "item()?", (href, options, run, statics) =>
    parseJson(textAt(href, undefined, run, statics), options, run),
  ),
  ...defineReader("fn:json-to-xml", "document-node()?", jsonToXml),
  define("fn:xml-to-json", ["node()?"], "xs:string?", (node) => node && xmlToJson(node, false)),
  define("fn:xml-to-json", ["node()?", "map(*)"], "xs:string?", (node, options) => {
    const indent = booleanOption(options, "indent") ?? false;
    return node && xmlToJson(node, indent);
  }),
];
