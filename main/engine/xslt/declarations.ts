/** Gathers the declarations of the rules and of the stylesheets that they include or import. */
import { errorAt } from "../problem.js";
import type { XNode } from "../tree/node.js";
import type { XsltHost } from "./host.js";
import { isXslt } from "./syntax.js";

export interface Declaration {
  readonly element: XNode;
  /** The higher import precedence wins. */
  readonly precedence: number;
  /** The lowest precedence among what its stylesheet imports. */
  readonly importsFrom: number;
  readonly isImported: boolean;
}

/** In order of rising precedence, and then as they are written. */
export function gatherDeclarations(
  elements: readonly XNode[],
  host: XsltHost,
  isUsed: (element: XNode) => boolean,
): Declaration[] {
  const gathered: Declaration[] = [];
  let levels = 0;

  function contentOf(reference: XNode, open: readonly string[]): [elements: XNode[], open: string[]] {
    const href = reference.attributeNode("href");
    const root = href && host.load(href);
    const { lexical } = reference.name;
    const complain = (code: string, text: string): void => host.report(errorAt((href ?? reference).place, code, text));
    const files = [...open, reference.place.file];
    if (!href) complain("XTSE0010", `<${lexical}> needs the attribute "href".`);
    if (!root) return [[], files];
    if (files.includes(root.place.file)) complain("XTSE0180", `This <${lexical}> leads back to its own file.`);
    else if (isXslt(root, "stylesheet") || isXslt(root, "transform")) return [root.elements(), files];
    else complain("XTSE0165", `<${lexical}> needs an xsl:stylesheet, but this file holds <${root.name.lexical}>.`);
    return [[], files];
  }

  function gatherLevel(top: readonly XNode[], around: readonly string[]): void {
    const importsFrom = levels;
    // A file that is included twice counts once.
    const own = new Map<string, XNode>();
    const gather = (inner: readonly XNode[], open: readonly string[]): void => {
      for (const element of inner.filter((candidate) => isXslt(candidate) && isUsed(candidate))) {
        if (isXslt(element, "import")) gatherLevel(...contentOf(element, open));
        else if (isXslt(element, "include")) gather(...contentOf(element, open));
        else own.set(`${element.index} ${element.place.file}`, element);
      }
    };
    gather(top, around);
    const precedence = levels++;
    for (const element of own.values())
      gathered.push({ element, precedence, importsFrom, isImported: top !== elements });
  }

  gatherLevel(elements, []);
  return gathered;
}

/** Declarations by name, of which the one with the highest precedence counts. */
export class Named<T extends { readonly declaration: Declaration }> extends Map<string, T> {
  /** Declarations arrive in order of rising precedence. */
  declare(key: string, value: T, duplicateCode: string, host: XsltHost): void {
    const { element, precedence } = value.declaration;
    const other = this.get(key)?.declaration;
    if (other?.precedence === precedence) {
      const { file, line } = other.element.place;
      const text = `${element.attribute("name")} is already declared at ${file}:${line}. Rename or remove one of them.`;
      host.report(errorAt(element.place, duplicateCode, text));
    }
    this.set(key, value);
  }
}
