/** The functions of EXSLT that rules in XPath 1.0 lean on. They take XPath 1.0's values. */
import { joinTexts, mindGrowth } from "../guard.js";
import { TreeBuilder } from "../tree/builder.js";
import { XNode, documentOrder, inDocumentOrder } from "../tree/node.js";
import { BoundedCache } from "../xpath/cache.js";
import { numeric1, text1 } from "../xpath/compile/operands.js";
import { fail } from "../xpath/error.js";
import { type BuiltIn, define } from "../xpath/functions/define.js";
import { pow } from "../xpath/functions/numeric.js";
import { type Sequence, stringValue } from "../xpath/values/item.js";
import { isNumeric } from "../xpath/values/types.js";
import { Output, Wanted } from "./output.js";

/** By the prefixes of the names below. */
export const EXSLT: Readonly<Record<string, string>> = {
  exsl: "http://exslt.org/common",
  math: "http://exslt.org/math",
  regexp: "http://exslt.org/regular-expressions",
  set: "http://exslt.org/sets",
  str: "http://exslt.org/strings",
};

type Nodes = readonly XNode[];

function nodeSet(items: Sequence): Sequence {
  const out = new Output(Wanted.Items);
  for (const item of items) {
    if (item instanceof XNode) out.item(item);
    else out.text(stringValue(item));
  }
  return out.items;
}

function objectType([first]: Sequence): string {
  if (first === undefined || first instanceof XNode) return "node-set";
  return typeof first === "boolean" ? "boolean" : isNumeric(first) ? "number" : "string";
}

/** An element for each text, as siblings in a new document. */
function elementsOf(local: string, texts: readonly (string | undefined)[]): Nodes {
  const builder = new TreeBuilder();
  builder.startDocument();
  for (const text of texts) {
    builder.startElement({ uri: "", local, prefix: "" });
    builder.text(text ?? "");
    builder.end();
  }
  builder.end();
  return builder.finish().children();
}

function tokens(text: string, separator: string | RegExp): Nodes {
  mindGrowth(text.length);
  return elementsOf("token", separator === "" ? [...text] : text.split(separator).filter(Boolean));
}

const tokenize = (text: string, delimiters: string): Nodes =>
  tokens(text, delimiters && new RegExp(`[${delimiters.replace(/[\\\]^-]/g, "\\$&")}]`, "u"));

function padding(length: number, filler: string): string {
  const [count, characters] = [Math.floor(Math.max(length, 0)) || 0, [...filler]];
  mindGrowth(count);
  return Array.from({ length: count }, (_, at) => characters[at % characters.length]).join("");
}

/** EXSLT's regular expressions are JavaScript's, not XPath's. Each is cached under its flags, a slash and its source. */
const regexes = new BoundedCache((key) => {
  const source = key.slice(key.indexOf("/") + 1);
  try {
    return new RegExp(source, key.slice(0, key.indexOf("/")));
  } catch {
    return fail("FORX0002", `The regular expression "${source}" is not valid.`);
  }
});

const regexOf = (source: string, flags: string): RegExp =>
  regexes.get(`${flags.includes("g") ? "g" : ""}${flags.includes("i") ? "i" : ""}/${source}`);

const test = (text: string, source: string, flags: string): boolean => text.search(regexOf(source, flags)) >= 0;

const match = (text: string, source: string, flags: string): Nodes =>
  elementsOf("match", text.match(regexOf(source, flags)) ?? []);

function replace(text: string, source: string, flags: string, replacement: string): string {
  let added = 0;
  return text.replace(regexOf(source, flags), () => {
    mindGrowth(1 + (replacement.length >> 3), (added += replacement.length));
    return replacement;
  });
}

function distinct(nodes: Nodes): Nodes {
  const seen = new Set<string>();
  return inDocumentOrder(nodes).filter((node) => seen.size < seen.add(node.stringValue).size);
}

function among(nodes: Nodes, others: Nodes, isWanted: boolean): Nodes {
  const set = new Set(others);
  return inDocumentOrder(nodes.filter((node) => set.has(node) === isWanted));
}

/** The nodes before, for -1, or after, for 1, the first of the others, if that is one of them. */
function beside(nodes: Nodes, others: Nodes, side: number): Nodes {
  const first = inDocumentOrder(others).at(0);
  if (first && !nodes.includes(first)) return [];
  return inDocumentOrder(nodes.filter((node) => !first || documentOrder(node, first) * side > 0));
}

const extreme = (nodes: Nodes, choose: (a: number, b: number) => number): number =>
  nodes.length === 0 ? NaN : nodes.map(numeric1).reduce((a, b) => choose(a, b));

function withValue(nodes: Nodes, value: number): Nodes {
  return inDocumentOrder(nodes.filter((node) => numeric1(node) === value));
}

const TEXT = "xs:string";
const NUMBER = "xs:double";
const NODES = "node()*";

export const exsltFunctions: readonly BuiltIn[] = [
  define("exsl:node-set", ["item()*"], "item()*", nodeSet),
  define("exsl:object-type", ["item()*"], TEXT, objectType),
  define("math:abs", [NUMBER], NUMBER, (value) => Math.abs(value)),
  define("math:sqrt", [NUMBER], NUMBER, (value) => Math.sqrt(value)),
  define("math:power", [NUMBER, NUMBER], NUMBER, pow),
  define("math:min", [NODES], NUMBER, (nodes) => extreme(nodes, Math.min)),
  define("math:max", [NODES], NUMBER, (nodes) => extreme(nodes, Math.max)),
  define("math:lowest", [NODES], NODES, (nodes) => withValue(nodes, extreme(nodes, Math.min))),
  define("math:highest", [NODES], NODES, (nodes) => withValue(nodes, extreme(nodes, Math.max))),
  define("regexp:test", [TEXT, TEXT], "xs:boolean", (text, source) => test(text, source, "")),
  define("regexp:test", [TEXT, TEXT, TEXT], "xs:boolean", test),
  define("regexp:match", [TEXT, TEXT], NODES, (text, source) => match(text, source, "")),
  define("regexp:match", [TEXT, TEXT, TEXT], NODES, match),
  define("regexp:replace", [TEXT, TEXT, TEXT, TEXT], TEXT, replace),
  define("set:distinct", [NODES], NODES, distinct),
  define("set:difference", [NODES, NODES], NODES, (nodes, others) => among(nodes, others, false)),
  define("set:intersection", [NODES, NODES], NODES, (nodes, others) => among(nodes, others, true)),
  define("set:has-same-node", [NODES, NODES], "xs:boolean", (nodes, others) => among(nodes, others, true).length > 0),
  define("set:leading", [NODES, NODES], NODES, (nodes, others) => beside(nodes, others, -1)),
  define("set:trailing", [NODES, NODES], NODES, (nodes, others) => beside(nodes, others, 1)),
  define("str:concat", [NODES], TEXT, (nodes) => joinTexts(nodes.map(text1), "")),
  define("str:padding", [NUMBER], TEXT, (length) => padding(length, " ")),
  define("str:padding", [NUMBER, TEXT], TEXT, padding),
  define("str:split", [TEXT], NODES, (text) => tokens(text, " ")),
  define("str:split", [TEXT, TEXT], NODES, tokens),
  define("str:tokenize", [TEXT], NODES, (text) => tokenize(text, " \t\n\r")),
  define("str:tokenize", [TEXT, TEXT], NODES, tokenize),
];
