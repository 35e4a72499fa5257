import { dirname, sep } from "node:path";
import { escapeAttribute } from "../../engine/tree/serialize.js";
import { fileToUri } from "../../engine/uri.js";
import type { Deployed } from "../decisions.js";

/** Makes the paths in a text relative to the served folder, whose own place is no business of a caller's. */
export function withoutFolder(text: string, { file, version }: Deployed): string {
  const app = version === undefined ? dirname(file) : dirname(dirname(file));
  const folder = dirname(app);
  if (dirname(folder) === folder) return text;
  return [`${fileToUri(folder)}/`, folder + sep]
    .flatMap((spelling) => [spelling, escapeAttribute(spelling)])
    .reduce((rest, spelling) => rest.replaceAll(spelling, ""), text);
}
