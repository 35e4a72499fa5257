/** The names that requests and answers have of their own. */
import { printableXml } from "../../reports/style.js";
import { escapeAttribute, escapeText } from "../../engine/tree/serialize.js";

export const SERVICE = "urn:rulewright:decision";
export const SOAP = "http://schemas.xmlsoap.org/soap/envelope/";

/** The rules see neither, so no parameter can have these names, and an answer can be sent on as a request. */
export const DECISION_ID = "__DecisionID__";
export const DECISION = "__Decision__";

export const isReserved = (name: string): boolean => name === DECISION_ID || name === DECISION;

export const JSON_TYPE = "application/json; charset=utf-8";
export const XML_TYPE = "application/xml; charset=utf-8";
export const SOAP_TYPE = "text/xml; charset=utf-8";

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

export const envelope = (content: string): string =>
  `${DECLARATION}<soap:Envelope xmlns:soap="${SOAP}"><soap:Body>\n${content}\n</soap:Body></soap:Envelope>\n`;

/** `content` is markup. */
export function tag(name: string, attributes: Readonly<Record<string, string | undefined>>, content = ""): string {
  let start = name;
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined) start += ` ${key}="${escapeAttribute(value)}"`;
  return content === "" ? `<${start}/>` : `<${start}>${content}</${name}>`;
}

/** Lines of markup as the content of an element. */
export const block = (lines: readonly string[]): string =>
  lines.length === 0 ? "" : `\n${lines.join("\n")}`.replaceAll("\n", "\n  ") + "\n";

/** Most texts need no escape, and one look is cheaper than two replacements. */
const NEEDS_ESCAPE = /[&<>\x00-\x08\x0B-\x1F\x7F-\x9F\uFFFE\uFFFF]/;
const textXml = (text: string): string => (NEEDS_ESCAPE.test(text) ? printableXml(escapeText(text)) : text);

/** Plain data as XML, the other way round from a JSON message: a key is an element, and an array repeats it. */
export function dataXml(name: string, value: unknown, indent = ""): string {
  if (typeof value === "string") return `${indent}<${name}>${textXml(value)}</${name}>\n`;
  if (typeof value === "number" || typeof value === "boolean") return `${indent}<${name}>${value}</${name}>\n`;
  if (typeof value !== "object" || value === null) return "";
  let content = "";
  if (Array.isArray(value)) {
    for (const item of value) content += dataXml(name, item, indent);
    return content;
  }
  const inner = `${indent}  `;
  for (const key in value) content += dataXml(key, (value as Record<string, unknown>)[key], inner);
  return `${indent}<${name}>\n${content}${indent}</${name}>\n`;
}
