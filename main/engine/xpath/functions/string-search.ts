/** The functions that compare strings, or look for one in another, under a collation. */
import { defineCollated } from "./collated.js";
import { CODEPOINT, CODEPOINT_URI, type Collation, collationOf, findText } from "./collation.js";
import { collationKey } from "./collation-key.js";
import { type BuiltIn, define } from "./define.js";

const TEXTS = ["xs:string?", "xs:string?"] as const;

/** `plain` is the function under the default collation, where it runs in hot loops. */
function defineSearch<R extends "xs:string" | "xs:boolean">(
  name: string,
  result: R,
  plain: (text?: string, part?: string) => R extends "xs:string" ? string : boolean,
  collated: (text: string, part: string, collation: Collation) => ReturnType<typeof plain>,
): BuiltIn[] {
  const type: "xs:string" | "xs:boolean" = result;
  return [
    define(name, TEXTS, type, plain),
    define(name, [...TEXTS, "xs:string"], type, (text, part, uri, _, statics) =>
      collated(text ?? "", part ?? "", collationOf(uri, statics)),
    ),
  ];
}

function containsToken(texts: readonly string[], written: string, { compare }: Collation): boolean {
  const token = written.replace(/^[ \t\n\r]+|[ \t\n\r]+$/g, "");
  return texts.some((text) => text.match(/[^ \t\n\r]+/g)?.some((word) => token !== "" && compare(word, token) === 0));
}

export const stringSearchFunctions: readonly BuiltIn[] = [
  ...defineSearch(
    "fn:contains",
    "xs:boolean",
    (text = "", part = "") => text.includes(part),
    (text, part, collation) => findText(text, part, collation) !== undefined,
  ),
  ...defineSearch(
    "fn:starts-with",
    "xs:boolean",
    (text = "", part = "") => text.startsWith(part),
    (text, part, collation) => findText(text, part, collation, "start") !== undefined,
  ),
  ...defineSearch(
    "fn:ends-with",
    "xs:boolean",
    (text = "", part = "") => text.endsWith(part),
    (text, part, collation) => findText(text, part, collation, "end") !== undefined,
  ),
  ...defineSearch(
    "fn:substring-before",
    "xs:string",
    (text = "", part = "") => text.substring(0, text.indexOf(part)),
    (text, part, collation) => text.slice(0, findText(text, part, collation)?.[0] ?? 0),
  ),
  ...defineSearch(
    "fn:substring-after",
    "xs:string",
    (text = "", part = "") => {
      const at = text.indexOf(part);
      return at < 0 ? "" : text.slice(at + part.length);
    },
    (text, part, collation) => text.slice(findText(text, part, collation)?.[1] ?? text.length),
  ),
  ...defineCollated("fn:compare", TEXTS, "xs:integer?", (a, b, { compare }) =>
    a === undefined || b === undefined ? undefined : Math.sign(compare(a, b)) | 0,
  ),
  ...defineCollated("fn:contains-token", ["xs:string*", "xs:string"], "xs:boolean", containsToken),
  define("fn:codepoint-equal", TEXTS, "xs:boolean?", (a, b) =>
    a === undefined || b === undefined ? undefined : a === b,
  ),
  define("fn:collation-key", ["xs:string"], "xs:base64Binary", (text, run) => collationKey(text, CODEPOINT, run)),
  define(
    "fn:collation-key",
    ["xs:string", "xs:string"],
    "xs:base64Binary",
    (text, uri, run, statics) => collationKey(text, collationOf(uri, statics), run),
    { dynamic: true },
  ),
  define("fn:default-collation", [], "xs:string", () => CODEPOINT_URI),
];
