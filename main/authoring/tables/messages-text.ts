/** The text of a message that is made from nothing. */
import { escapeAttribute, escapeText } from "../../engine/tree/serialize.js";
import type { Binding, XmlName } from "../model/model.js";

/** A member of a JSON object, an element or an attribute. In JSON, its values are written already. */
export interface Member {
  readonly name: Binding;
  readonly key: string;
  readonly isArray: boolean;
  readonly values?: readonly string[];
  readonly members: Member[];
}

export function objectText(members: readonly Member[]): string {
  const texts = members.map(({ key, isArray, values, members: inner }) => {
    const items = values ?? [objectText(inner)];
    return `${JSON.stringify(key)}:${isArray || items.length > 1 ? `[${items.join()}]` : items[0]}`;
  });
  return `{${texts.join()}}`;
}

/** Not by `JSON.parse`, which would round a long number. */
export function laidOut(json: string): string {
  let depth = 0;
  const line = (): string => `\n${"  ".repeat(depth)}`;
  const text = json.replace(/"(?:[^"\\]|\\.)*"|\{\}|\s+|[{}[\],:]/g, (token) => {
    if (token === "{" || token === "[") depth++;
    if (token === "}" || token === "]") depth--;
    if (/^[{[,]$/.test(token)) return token + line();
    return /^[}\]]$/.test(token) ? line() + token : token === ":" ? ": " : token.trim();
  });
  return `${text}\n`;
}

/** `prefixes` are by URI. The root declares them all. */
export function documentText(root: XmlName, content: readonly Member[], prefixes: ReadonlyMap<string, string>): string {
  const written = ({ uri, local }: XmlName): string => (uri ? `${prefixes.get(uri)}:${local}` : local);
  const attributes = (members: readonly Member[]): string =>
    members
      .filter(({ name }) => name.node === "attribute")
      .map(({ name, values = [] }) => ` ${written(name)}="${escapeAttribute(values[0])}"`)
      .join("");
  const children = (members: readonly Member[], line: string): string =>
    members.map((member) => (member.name.node === "element" ? elements(member, `${line}  `) : "")).join("");
  const elements = ({ name, values, members }: Member, line: string): string => {
    const inner = children(members, line);
    const tag = `${line}<${written(name)}${attributes(members)}`;
    const texts = values?.map(escapeText) ?? [inner && inner + line];
    return texts.map((text) => (text ? `${tag}>${text}</${written(name)}>` : `${tag}/>`)).join("");
  };
  const declarations = [...prefixes].map(([uri, prefix]) => ` xmlns:${prefix}="${escapeAttribute(uri)}"`).join("");
  return `<${written(root)}${declarations}${attributes(content)}>${children(content, "\n")}\n</${written(root)}>\n`;
}
