import { isNCName, splitQName } from "../../tree/names.js";
import { fail } from "../error.js";
import { Derived, QName } from "../values/atomic.js";
import { trimSpace } from "../values/lexical.js";
import { type BuiltIn, define } from "./define.js";

/** Reads `local`, `prefix:local` or `Q{uri}local`. A name without a prefix is in no namespace. */
export function resolveEQName(text: string, namespaces: ReadonlyMap<string, string>): QName | undefined {
  const trimmed = trimSpace(text);
  const braced = /^Q\{([^{}]*)\}(.*)$/s.exec(trimmed);
  if (braced) return isNCName(braced[2]) ? new QName(trimSpace(braced[1]), braced[2]) : undefined;
  const name = splitQName(trimmed);
  const uri = name?.prefix ? namespaces.get(name.prefix) : "";
  return name && uri !== undefined ? new QName(uri, name.local, name.prefix) : undefined;
}

const split = (text: string): { prefix: string; local: string } =>
  splitQName(text) ?? fail("FOCA0002", `"${text}" is not a name of the form local or prefix:local.`);

export const qnameFunctions: readonly BuiltIn[] = [
  define("fn:QName", ["xs:string?", "xs:string"], "xs:QName", (uri, text) => {
    const { prefix, local } = split(text);
    if (prefix !== "" && !uri) fail("FOCA0002", `The name "${text}" has a prefix, so it needs a namespace.`);
    return new QName(uri ?? "", local, prefix);
  }),
  define("fn:resolve-QName", ["xs:string?", "element()"], "xs:QName?", (text, element) => {
    if (text === undefined) return undefined;
    const { prefix, local } = split(trimSpace(text));
    const uri = element.namespaces().get(prefix);
    if (prefix !== "" && !uri) fail("FONS0004", `The prefix of "${text}" is not declared on ${element.name.lexical}.`);
    return new QName(uri ?? "", local, prefix);
  }),
  define("fn:prefix-from-QName", ["xs:QName?"], "xs:NCName?", (name) =>
    name?.prefix ? new Derived("NCName", name.prefix) : undefined,
  ),
  define("fn:local-name-from-QName", ["xs:QName?"], "xs:NCName?", (name) => name && new Derived("NCName", name.local)),
  define("fn:namespace-uri-from-QName", ["xs:QName?"], "xs:anyURI?", (name) => name && new Derived("anyURI", name.uri)),
];
