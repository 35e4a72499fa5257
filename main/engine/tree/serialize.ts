import { Kind, type XNode } from "./node.js";

const ESCAPES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** XML 1.0 has no way to write the other control characters, which a JSON message can hold. */
const escapeCharacter = (character: string): string =>
  ESCAPES[character] ?? ("\t\n\r".includes(character) ? `&#${character.charCodeAt(0)};` : "\uFFFD");

export const escapeText = (text: string): string =>
  text.replace(/[&<>\x00-\x08\x0B-\x1F\uFFFE\uFFFF]/g, escapeCharacter);

/** For a value in double quotes. */
export const escapeAttribute = (text: string): string => text.replace(/[&<>"\x00-\x1F\uFFFE\uFFFF]/g, escapeCharacter);

/** Writes a node as XML, declaring the namespaces that `outer` does not have. */
export function serializeNode(node: XNode, outer: ReadonlyMap<string, string> = new Map()): string {
  const { name } = node;
  switch (node.kind) {
    case Kind.Document:
      return node.children().reduce((xml, child) => xml + serializeNode(child, outer), "");
    case Kind.Element: {
      const inScope = node.namespaces();
      let tag = name.lexical;
      if (outer.has("") && !inScope.has("")) tag += ' xmlns=""';
      for (const [prefix, uri] of inScope) {
        if (prefix !== "xml" && outer.get(prefix) !== uri) tag += ` ${declaration(prefix, uri)}`;
      }
      for (const attribute of node.attributes()) tag += ` ${serializeNode(attribute)}`;
      let content = "";
      for (const child of node.children()) content += serializeNode(child, inScope);
      return content === "" ? `<${tag}/>` : `<${tag}>${content}</${name.lexical}>`;
    }
    case Kind.Attribute:
      return `${name.lexical}="${escapeAttribute(node.stringValue)}"`;
    case Kind.Text:
      return escapeText(node.stringValue);
    case Kind.Comment:
      return `<!--${node.stringValue}-->`;
    case Kind.Instruction:
      return `<?${name.local}${node.stringValue === "" ? "" : " "}${node.stringValue}?>`;
    case Kind.Namespace:
      return declaration(name.local, node.stringValue);
  }
}

const declaration = (prefix: string, uri: string): string => `xmlns${prefix && ":"}${prefix}="${escapeAttribute(uri)}"`;
