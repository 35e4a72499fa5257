import { checkFileSize } from "../limits.js";
import { refuse, startOf } from "../problem.js";
import { fileToUri } from "../uri.js";
import { decode } from "./encoding.js";
import type { XNode } from "./node.js";
import { parseJson } from "./parse-json.js";
import { parseXml } from "./parse-xml.js";

/** A message is JSON if it starts as an object or an array does, whatever its file is called. */
export const isJson = (text: string): boolean => /^\s*[{[]/.test(text);

/** Reads XML or JSON. Throws a `ProblemError` if it is malformed. */
export function parseMessage(content: string | Uint8Array, file: string): XNode {
  checkFileSize(file, content.length);
  const text = typeof content === "string" ? content : decode(content, file).text;
  if (/\.json$/i.test(file) && !/^\s*[{[<]/.test(text)) {
    refuse(
      startOf(file),
      "malformed-json",
      "A JSON message starts with { or [, and has no comment or other text before it.",
    );
  }
  const baseUri = fileToUri(file);
  const root = isJson(text) ? parseJson(text, file, baseUri) : parseXml(text, file, { baseUri });
  root.tree.documentUri = baseUri;
  return root;
}
