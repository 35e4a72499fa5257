/** Turns a test case's environment into the options of an evaluation. */
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { decode } from "../../main/engine/tree/encoding.js";
import type { XNode } from "../../main/engine/tree/node.js";
import { parseXml } from "../../main/engine/tree/parse-xml.js";
import { resolveUri, uriToFile } from "../../main/engine/uri.js";
import { type DecimalFormat, type Resources, Run } from "../../main/engine/xpath/context.js";
import { fail } from "../../main/engine/xpath/error.js";
import { evaluate, type EvaluateOptions } from "../../main/engine/xpath/evaluate.js";
import { nameKey } from "../../main/engine/xpath/namespaces.js";
import type { Item, Sequence } from "../../main/engine/xpath/values/item.js";
import type { Entry, TestCase } from "./catalog.js";

const documents = new Map<string, XNode>();

function documentIn(file: string, uri = pathToFileURL(file).href): XNode {
  let document = documents.get(`${file} ${uri}`);
  if (!document) {
    document = parseXml(decode(readFileSync(file), file).text, file, { baseUri: uri });
    document.tree.documentUri = uri;
    documents.set(`${file} ${uri}`, document);
  }
  return document;
}

function orFail<T>(code: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    return fail(code, String(error));
  }
}

/** Only files are read: those that the environment lists under a URI, and those that a `file:` URI names. */
function resourcesOf(listed: ReadonlyMap<string, Entry>): Resources {
  const fileAt = (uri: string): string => listed.get(uri)?.attributes.file ?? uriToFile(uri) ?? "";
  return {
    document: (uri) => orFail("FODC0002", () => documentIn(fileAt(uri), uri)),
    text(uri, requested) {
      const bytes = orFail("FOUT1170", () => readFileSync(fileAt(uri)));
      const encoding = listed.get(uri)?.attributes.encoding ?? requested;
      return orFail("FOUT1190", () => decode(bytes, uri, encoding).text);
    },
  };
}

function keyOf(name: string, namespaces: Readonly<Record<string, string>>): string {
  const [prefix, local] = name.split(":");
  return local ? nameKey(namespaces[prefix], local) : name;
}

export function optionsFor({ environment, baseUri: fileUri }: TestCase): EvaluateOptions {
  const namespaces: Record<string, string> = {};
  const variables: Record<string, Sequence> = {};
  const decimalFormats = new Map<string, DecimalFormat>();
  const listed = new Map<string, Entry>();
  const run = new Run(resourcesOf(listed));
  let baseUri: string | undefined = fileUri;
  let item: Item | undefined;
  for (const entry of environment) {
    const { name = "", ...properties } = entry.attributes;
    const { uri, file = "", role, prefix = "", select = "()" } = properties;
    const absolute = uri === undefined ? undefined : resolveUri(uri, fileUri);
    if (absolute && file) listed.set(absolute, entry);
    if (role === ".") item = documentIn(file, absolute);
    else if (role?.startsWith("$")) variables[role.slice(1)] = [documentIn(file, absolute)];
    else if (entry.name === "namespace") namespaces[prefix] = uri ?? "";
    else if (entry.name === "static-base-uri") baseUri = uri === "#UNDEFINED" ? undefined : uri;
    else if (entry.name === "param") variables[keyOf(name, namespaces)] = evaluate(select, { namespaces, run });
    else if (entry.name === "context-item") [item] = evaluate(select, { namespaces, run });
    else if (entry.name === "decimal-format") {
      decimalFormats.set(keyOf(name, entry.namespaces), properties as DecimalFormat);
    }
  }
  return { namespaces, variables, decimalFormats, run, baseUri, item };
}
