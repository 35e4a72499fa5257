import { ProblemError } from "../../problem.js";
import type { XNode } from "../../tree/node.js";
import { parseXml, type XmlOptions } from "../../tree/parse-xml.js";
import { fail } from "../error.js";
import { readParameters } from "../serialization/parameters.js";
import { serialize } from "../serialization/serialize.js";
import { type BuiltIn, define } from "./define.js";

/** The text may come from a message, so its external entities are never read. */
function parse(text: string | undefined, options: XmlOptions): XNode | undefined {
  const declaration = options.fragment ? text?.match(/^<\?xml\s[^>]*>/)?.[0] : undefined;
  if (declaration && (!declaration.includes("encoding") || declaration.includes("standalone"))) {
    fail("FODC0006", "A fragment's declaration must name an encoding, and cannot say standalone.");
  }
  if (text && /^\s+<\?xml\s/.test(text)) fail("FODC0006", "Nothing may stand before an XML declaration.");
  try {
    return text === undefined ? undefined : parseXml(text, "the text", options);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return fail("FODC0006", `The text is not well-formed XML (${error.message})`);
  }
}

export const xmlFunctions: readonly BuiltIn[] = [
  define(
    "fn:parse-xml",
    ["xs:string?"],
    "document-node(element(*))?",
    (text, _, { baseUri }) => parse(text, { baseUri }),
    { dynamic: true },
  ),
  define(
    "fn:parse-xml-fragment",
    ["xs:string?"],
    "document-node()?",
    (text, _, { baseUri }) => parse(text, { baseUri, fragment: true }),
    { dynamic: true },
  ),
  define("fn:serialize", ["item()*"], "xs:string", (items) => serialize(items, readParameters(undefined))),
  define("fn:serialize", ["item()*", "item()?"], "xs:string", (items, given) =>
    serialize(items, readParameters(given)),
  ),
];
