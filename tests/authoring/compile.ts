import { ISO_SCHEMATRON } from "../../main/engine/schematron/vocabulary.js";
import { XSLT } from "../../main/engine/xslt/host.js";
import { RulesCompiler } from "../../main/engine/schematron/compile.js";
import { parseMessage } from "../../main/engine/tree/message.js";

export const schemaOf = (content: string) =>
  `<schema xmlns="${ISO_SCHEMATRON}" xmlns:xsl="${XSLT}" queryBinding="xslt3">${content}</schema>`;

/** Compiles the first of these files. */
export function compile(texts: Record<string, string>) {
  const read = (file: string) => {
    if (file in texts) return texts[file];
    throw new Error("There is no such file.");
  };
  return new RulesCompiler(read).compile(Object.keys(texts)[0]);
}

export const messageOf = (text: string) => parseMessage(text, "/message.xml");
