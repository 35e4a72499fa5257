import { type Problem, ProblemError } from "./problem.js";
import { decode } from "./tree/encoding.js";
import type { XNode } from "./tree/node.js";
import { parseXml } from "./tree/parse-xml.js";
import { fileToUri, resolveHref, uriToFile } from "./uri.js";

/** Gives a file's text or bytes, or throws an `Error` whose message says why it cannot. */
export type Reader = (file: string) => string | Uint8Array;

/** A file that cannot be had, as opposed to one that is malformed. */
export class Unavailable extends Error {}

const MOST_KEPT = 200;

/** The engine's only way to files. It keeps the trees of those that have not changed. */
export class Files {
  private readonly parsed = new Map<string, { readonly text: string; readonly root: XNode }>();

  constructor(private readonly read: Reader) {}

  /** The file that a resolved URI names. `near` is the rules' own file. */
  locate(uri: string, near: string): string {
    const file = uri === fileToUri(near) ? near : uriToFile(uri, near);
    if (file !== undefined) return file;
    throw new Unavailable(
      `${uri} is not a local file, and nothing is ever fetched. Save a copy beside the rules and name that.`,
    );
  }

  text(file: string, encoding?: string): string {
    let content: string | Uint8Array;
    try {
      content = this.read(file);
    } catch (error) {
      if (error instanceof ProblemError) throw error;
      throw new Unavailable(
        `Cannot read ${file}: ${(error instanceof Error ? error.message : String(error)).replace(/\.?$/, ".")}`,
      );
    }
    return typeof content === "string" ? content : decode(content, file, encoding).text;
  }

  /** The document node. Only a file of rules may have its external entities read. */
  xml(file: string, isRules: boolean): XNode {
    const text = this.text(file);
    const known = this.parsed.get(file);
    if (known?.text === text) return known.root;
    const baseUri = fileToUri(file);
    let hasEntityFiles = false;
    const readEntity = (href: string): string => {
      hasEntityFiles = true;
      return this.text(this.locate(resolveHref(href, baseUri), file));
    };
    const root = parseXml(text, file, { baseUri, readEntity: isRules ? readEntity : undefined });
    root.tree.documentUri = baseUri;
    if (this.parsed.size >= MOST_KEPT) this.parsed.clear();
    if (!hasEntityFiles) this.parsed.set(file, { text, root });
    return root;
  }
}

/** The problems that an error of `Files` stands for. `unavailable` places the kind that has no place of its own. */
export function problemsOf(error: unknown, unavailable: (text: string) => Problem): readonly Problem[] {
  if (error instanceof ProblemError) return error.problems;
  if (error instanceof Unavailable) return [unavailable(error.message)];
  throw error;
}
