/** Gathers an XSD and the files that it includes and imports. */
import { Files, type Reader, problemsOf } from "../engine/files.js";
import { type Place, type Problem, ProblemError, errorAt, startOf } from "../engine/problem.js";
import type { XNode } from "../engine/tree/node.js";
import { fileToUri, resolveHref, uriToFile } from "../engine/uri.js";
import { Copy } from "./xsd-copy.js";

const XSD = "http://www.w3.org/2001/XMLSchema";
const REFERENCES = new Set(["include", "import", "redefine"]);

export interface Part {
  readonly file: string;
  readonly schema: XNode;
  /** The only name by which libxml2 knows it, so that no path has to survive its handling of URIs. */
  readonly url: string;
}

/** The main file comes first. Throws a `ProblemError` with every file that cannot be had. */
export function partsOf(main: string, read: Reader): (Part & { readonly copy: Copy })[] {
  const files = new Files(read);
  const parts = new Map<string, Part | undefined>();
  const urls = new Map<XNode, string>();
  const remote: { readonly reference: XNode; readonly location: XNode }[] = [];
  const problems: Problem[] = [];

  function schemaIn(file: string, from: Place): XNode | undefined {
    try {
      const [schema] = files.xml(file, true).elements();
      if (schema.name.uri === XSD && schema.name.local === "schema") return schema;
      const text = `This is not an XSD: its root element must be "schema" in the namespace ${XSD}.`;
      problems.push(errorAt(schema.place, "broken-xsd", text));
    } catch (error) {
      problems.push(...problemsOf(error, (text) => errorAt(from, "unreadable-file", text)));
    }
    return undefined;
  }

  function load(file: string, from: Place): Part | undefined {
    if (parts.has(file)) return parts.get(file);
    const schema = schemaIn(file, from);
    const part = schema && { file, schema, url: `xsd://part/${parts.size}` };
    parts.set(file, part);
    for (const reference of schema?.elements() ?? []) {
      const location = reference.attributeNode("schemaLocation");
      if (!location || reference.name.uri !== XSD || !REFERENCES.has(reference.name.local)) continue;
      const target = uriToFile(resolveHref(location.stringValue, fileToUri(file)), main);
      if (target === undefined) remote.push({ reference, location });
      else urls.set(location, load(target, location.place)?.url ?? "");
    }
    return part;
  }

  load(main, startOf(main));
  const loaded = [...parts.values()].filter((part) => part !== undefined);
  for (const { reference, location } of remote) {
    const namespace = reference.name.local === "import" ? reference.attribute("namespace") : undefined;
    const local = namespace && loaded.find(({ schema }) => schema.attribute("targetNamespace") === namespace);
    const text = `${location.stringValue} is not a local file, and nothing is ever fetched. Save a copy beside this XSD, and put its name in schemaLocation.`;
    if (local) urls.set(location, local.url);
    else problems.push(errorAt(location.place, "remote-xsd", text));
  }
  if (problems.length > 0) throw new ProblemError(problems);
  return loaded.map((part) => ({ ...part, copy: new Copy(part.schema.root, urls) }));
}
