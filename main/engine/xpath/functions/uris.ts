import { mindGrowth } from "../../guard.js";
import { hasScheme, resolveUri } from "../../uri.js";
import { fail } from "../error.js";
import { Derived } from "../values/atomic.js";
import { type BuiltIn, define } from "./define.js";

export const anyUri = (uri: string | undefined): Derived | undefined =>
  uri === undefined ? undefined : new Derived("anyURI", uri);

/** Spaces and other characters that only need escaping are let through, as they are in an `href`. */
export const isUriReference = (uri: string): boolean =>
  !/%(?![\da-f]{2})|#.*#/is.test(uri) && (hasScheme(uri) || !/^[^/?#]*:/.test(uri));

function percentEncode(char: string): string {
  if (char > "\x7F") return encodeURIComponent(/\p{Cs}/u.test(char) ? "\uFFFD" : char);
  return `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
}

function escapeAll(unsafe: RegExp, text = ""): string {
  mindGrowth(2 * text.length, text.length);
  return text.replace(unsafe, percentEncode);
}

export const escapeHtmlUri = (uri?: string): string => escapeAll(/[^ -~]/gu, uri);

function resolve(reference: string | undefined, base: string | undefined): Derived | undefined {
  if (reference === undefined) return undefined;
  if (!isUriReference(reference)) fail("FORG0002", `"${reference}" is not a URI.`);
  if (hasScheme(reference)) return anyUri(reference);
  if (base === undefined) return fail("FONS0005", `There is no base URI to resolve "${reference}" against.`);
  if (!isUriReference(base) || !/^[^:/?#]+:[^#]*\/[^#]*$/.test(base)) {
    fail("FORG0002", `"${base}" cannot be a base URI. That needs a scheme and a path, and has no fragment.`);
  }
  return anyUri(resolveUri(reference, base));
}

export const uriFunctions: readonly BuiltIn[] = [
  define("fn:encode-for-uri", ["xs:string?"], "xs:string", (text) => escapeAll(/[^\w.~-]/gu, text)),
  define("fn:iri-to-uri", ["xs:string?"], "xs:string", (iri) => escapeAll(/[^!-~]|[<>"{}|\\^`]/gu, iri)),
  define("fn:escape-html-uri", ["xs:string?"], "xs:string", escapeHtmlUri),
  define("fn:resolve-uri", ["xs:string?"], "xs:anyURI?", (reference, _, { baseUri }) => resolve(reference, baseUri)),
  define("fn:resolve-uri", ["xs:string?", "xs:string"], "xs:anyURI?", resolve),
  define("fn:static-base-uri", [], "xs:anyURI?", (_, { baseUri }) => anyUri(baseUri)),
];
