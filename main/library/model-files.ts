/** What the importers of models get from Node. */
import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import type { ModelFiles } from "../authoring/model/model.js";
import type { Reader } from "../engine/files.js";

/** A text has been decoded already, so its declaration must name the encoding that it is given here. */
const DECLARED_ENCODING = /^(\s*<\?xml\s[^>]*?encoding\s*=\s*["'])[^"']*/;

export const modelFilesOver = (read: Reader): ModelFiles => ({
  bytes(file) {
    const content = read(file);
    return typeof content === "string" ? Buffer.from(content.replace(DECLARED_ENCODING, "$1UTF-8")) : content;
  },
  siblings(file) {
    try {
      const entries = readdirSync(dirname(file), { withFileTypes: true });
      return entries.filter((entry) => !entry.isDirectory() && !entry.name.startsWith(".")).map(({ name }) => name);
    } catch {
      return [];
    }
  },
});
