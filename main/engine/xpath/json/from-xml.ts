/** `fn:xml-to-json`. */
import { joinTexts } from "../../guard.js";
import { Kind, type XNode } from "../../tree/node.js";
import { fail } from "../error.js";
import { FN } from "../namespaces.js";
import { Double } from "../values/atomic.js";
import { parseDouble, stringOf } from "../values/cast.js";
import { trimSpace } from "../values/lexical.js";
import { jsonEscape, quoteJson, unescapeJson } from "./escapes.js";

const refuse = (node: XNode, reason: string): never =>
  fail(
    "FOJS0006",
    `${node.kind === Kind.Element ? `<${node.name.lexical}>` : "The node"} is not JSON in XML: ${reason}.`,
  );

function booleanOf(element: XNode, written = "false"): boolean {
  const text = trimSpace(written);
  return /^(?:true|false|1|0)$/.test(text) ? /^[t1]/.test(text) : refuse(element, `"${text}" is not true or false`);
}

function quote(text: string, escaped: boolean): string {
  if (!escaped) return quoteJson(text);
  const inside = text.replace(/\\(?:["\\/bfnrt]|u[\da-fA-F]{4})|["\\/\0-\x1F\x7F-\x9F]/g, (found) => {
    if (found === "\\") fail("FOJS0007", `"${text}" has an escape sequence that JSON does not know.`);
    return found.length > 1 ? found : jsonEscape(found);
  });
  return `"${inside}"`;
}

function membersOf(node: XNode): XNode[] {
  if (node.children().some((child) => child.kind === Kind.Text && trimSpace(child.stringValue) !== "")) {
    refuse(node, "it holds text");
  }
  return node.elements();
}

function scalar(element: XNode): string {
  const text = element.stringValue;
  if (element.elements().length > 0) refuse(element, "it holds elements");
  switch (element.name.local) {
    case "string":
      return quote(text, booleanOf(element, element.attribute("escaped")));
    case "boolean":
      return String(booleanOf(element, text));
    case "number": {
      const value = parseDouble(text) ?? NaN;
      return Number.isFinite(value) ? stringOf(new Double(value)) : refuse(element, `"${text}" is not a finite number`);
    }
    case "null":
      return trimSpace(text) === "" ? "null" : refuse(element, "it holds text");
    default:
      return refuse(element, "it is not a map, array, string, number, boolean or null");
  }
}

/** `margin` is the line break and indentation of this value, or "" to write it all on one line. */
function write(element: XNode, margin: string, inArray = false): string {
  const { uri, local } = element.name;
  if (element.kind !== Kind.Element || uri !== FN) refuse(element, `it is not an element in the namespace ${FN}`);
  const allowed = inArray ? ["escaped"] : ["escaped", "key", "escaped-key"];
  for (const { name } of element.attributes()) {
    if (name.uri === FN || (name.uri === "" && !allowed.includes(name.local))) {
      refuse(element, `it has the attribute ${name.lexical}`);
    }
  }
  if (local !== "array" && local !== "map") return scalar(element);
  const inner = margin && `${margin}  `;
  const keys = new Set<string>();
  const parts = membersOf(element).map((member) => {
    if (local === "array") return write(member, inner, true);
    const written = member.attribute("key") ?? refuse(member, "it has no key");
    const key = quote(written, booleanOf(member, member.attribute("escaped-key")));
    if (keys.size === keys.add(unescapeJson(key.slice(1, -1))).size) refuse(element, `it has the key ${key} twice`);
    return `${key}:${margin && " "}${write(member, inner)}`;
  });
  return bracket(local === "array" ? "[]" : "{}", parts, margin);
}

/** Joins the parts of an array or an object. */
export function bracket([open, close]: "[]" | "{}", parts: readonly string[], margin: string): string {
  const inner = margin && `${margin}  `;
  return parts.length === 0 ? open + close : `${open}${inner}${joinTexts(parts, `,${inner}`)}${margin}${close}`;
}

export function xmlToJson(node: XNode, indent: boolean): string {
  const roots = node.kind === Kind.Document ? membersOf(node) : [node];
  return roots.length === 1 ? write(roots[0], indent ? "\n" : "") : refuse(node, "it needs exactly one element");
}
