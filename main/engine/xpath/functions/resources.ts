/** The functions that read files. What may be read is up to the run's `Resources`. */
import { encodingNamed } from "../../tree/encoding.js";
import type { XNode } from "../../tree/node.js";
import { resolveHref } from "../../uri.js";
import type { Run, Statics } from "../context.js";
import { fail, XPathError } from "../error.js";
import { type BuiltIn, define, type Native } from "./define.js";
import { isUriReference } from "./uris.js";

function documentAt(href: string | undefined, run: Run, statics: Statics): XNode | undefined {
  if (href === undefined) return undefined;
  if (!isUriReference(href)) fail("FODC0005", `"${href}" is not a URI.`);
  return run.resources.document(resolveHref(href, statics.baseUri ?? ""));
}

export function textAt(href: string, encoding: string | undefined, run: Run, statics: Statics): string {
  if (!isUriReference(href) || href.includes("#")) fail("FOUT1170", `"${href}" is not a URI without a fragment.`);
  if (encoding !== undefined && !encodingNamed(encoding)) fail("FOUT1190", `There is no encoding "${encoding}".`);
  return run.resources.text(resolveHref(href, statics.baseUri ?? ""), encoding);
}

function succeeds(read: () => unknown): boolean {
  try {
    return read() !== undefined;
  } catch (error) {
    if (error instanceof XPathError) return false;
    throw error;
  }
}

function linesOf(text = ""): string[] {
  const lines = text.split(/\r\n?|\n/);
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

const DYNAMIC = { dynamic: true };

/** Declares a function of a text file, both with and without the file's encoding. */
function defineOnText<R extends string>(
  name: string,
  result: R,
  use: (read: () => string | undefined) => Native<R>,
): BuiltIn[] {
  const call = (href: string | undefined, encoding: string | undefined, run: Run, statics: Statics): Native<R> =>
    use(() => {
      if (href === undefined) return undefined;
      const text = textAt(href, encoding, run, statics);
      if (/[\0-\x08\v\f\x0E-\x1F\uFFFE\uFFFF]/.test(text)) fail("FOUT1190", `"${href}" has characters that XML lacks.`);
      return text;
    });
  return [
    define(name, ["xs:string?"], result, (href, run, statics) => call(href, undefined, run, statics), DYNAMIC),
    define(name, ["xs:string?", "xs:string"], result, call, DYNAMIC),
  ];
}

export const resourceFunctions: readonly BuiltIn[] = [
  define("fn:doc", ["xs:string?"], "document-node()?", documentAt, DYNAMIC),
  define(
    "fn:doc-available",
    ["xs:string?"],
    "xs:boolean",
    (href, run, statics) => succeeds(() => documentAt(href, run, statics)),
    DYNAMIC,
  ),
  ...defineOnText("fn:unparsed-text", "xs:string?", (read) => read()),
  ...defineOnText("fn:unparsed-text-lines", "xs:string*", (read) => linesOf(read())),
  ...defineOnText("fn:unparsed-text-available", "xs:boolean", succeeds),
];
