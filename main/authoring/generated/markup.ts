/** Generated markup as plain data, so that it can be compared with what a file holds, and written in any file's manner. */
import { SQF } from "../../engine/fixes/catalogue.js";
import { ANNOTATIONS, roleOf } from "../../engine/schematron/vocabulary.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { XSLT } from "../../engine/xslt/host.js";

/** A name without a prefix is Schematron's. Any other has a prefix of `USUAL_PREFIXES`, whatever a file uses. */
export interface Markup {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly content: readonly (Markup | string)[];
}

export const USUAL_PREFIXES: ReadonlyMap<string, string> = new Map([
  ["rw", ANNOTATIONS],
  ["sqf", SQF],
  ["xsl", XSLT],
]);

export const markup = (name: string, attributes: Markup["attributes"] = {}, ...content: Markup["content"]): Markup => ({
  name,
  attributes,
  content,
});

function usualName(node: XNode): string {
  const { uri, local } = node.name;
  if (uri === "" || roleOf(node)) return local;
  const prefix = [...USUAL_PREFIXES].find(([, known]) => known === uri)?.[0];
  return `${prefix ?? uri}:${local}`;
}

const markups = new WeakMap<XNode, Markup>();

/** Comments and processing instructions are left out. */
export function markupOf(element: XNode): Markup {
  const found = markups.get(element) ?? {
    name: usualName(element),
    attributes: Object.fromEntries(element.attributes().map((each) => [usualName(each), each.stringValue])),
    content: element
      .children()
      .flatMap<Markup | string>((child) =>
        child.kind === Kind.Element ? markupOf(child) : child.kind === Kind.Text ? child.stringValue : [],
      ),
  };
  markups.set(element, found);
  return found;
}

const SPACE = /[ \t\r\n]+/g;

/** White space in an expression is layout, except in a string. */
export const withoutLayout = (value: string): string =>
  value.replace(/('[^']*'|"[^"]*")|[ \t\r\n]{2,}|[\t\r\n]/g, (_, quoted?: string) => quoted ?? " ").trim();

/** In these, white space between two parts keeps words apart. */
const WORDED = new Set(["assert", "report", "sqf:title", "rw:sentence"]);

export const isWorded = ({ name, content }: Markup): boolean =>
  WORDED.has(name) || content.some((part) => typeof part === "string" && part.replace(SPACE, "") !== "");

/** A large part is compared at each of its levels. */
const prints = new WeakMap<Markup, string>();

/** A JSON text that is equal for two elements if they differ only in layout. */
export function printOf(element: Markup): string {
  const known = prints.get(element);
  if (known) return known;
  const attributes = Object.entries(element.attributes)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}=${withoutLayout(value)}`))
    .sort();
  const elements = element.content.filter((part) => typeof part !== "string");
  const words = element.content.map((part) => (typeof part === "string" ? part : "\0")).join("");
  const head = JSON.stringify([element.name, attributes, isWorded(element) ? words.replace(SPACE, " ").trim() : ""]);
  const print = `${head.slice(0, -1)},[${elements.map(printOf).join(",")}]]`;
  prints.set(element, print);
  return print;
}

/**
 * Tells an edit from a change of layout, quotes, comments, element prefixes or the order of attributes. It is stored in
 * users' files, so it must never change. The hash is 64-bit FNV-1a over UTF-16 units: it notices edits, and seals nothing.
 */
export function fingerprintOf(content: readonly Markup[]): string {
  const text = `[${content.map(printOf).join(",")}]`;
  let [high, low] = [0xcbf29ce4, 0x84222325];
  for (let at = 0; at < text.length; at++) {
    low = (low ^ text.charCodeAt(at)) >>> 0;
    const product = low * 0x1b3;
    high = (Math.imul(high, 0x1b3) + (low << 8) + Math.floor(product / 2 ** 32)) >>> 0;
    low = product >>> 0;
  }
  return [high, low].map((half) => half.toString(16).padStart(8, "0")).join("");
}
