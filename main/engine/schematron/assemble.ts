/** Joins a schema and the files that it includes into one tree of parts. */
import { type Files, problemsOf } from "../files.js";
import { type Problem, errorAt, startOf, warningAt } from "../problem.js";
import { XML_NAMESPACE } from "../tree/names.js";
import { Kind, type XNode } from "../tree/node.js";
import { resolveHref } from "../uri.js";
import { XSLT } from "../xslt/host.js";
import { ISO_SCHEMATRON, languageOf, roleOf } from "./vocabulary.js";

/** A Schematron or XSLT element, with its inclusions in place. */
export interface Part {
  readonly element: XNode;
  /** A Schematron element's local name, or `xslt`. */
  readonly role: string;
  readonly language: string | undefined;
  readonly children: readonly Part[];
}

export interface LoadedFile {
  readonly file: string;
  /** The document node. */
  readonly root?: XNode;
  readonly broken?: Problem;
}

const CONTAINERS = new Set("schema library phase pattern group rules rule diagnostics properties".split(" "));
const XINCLUDE = "http://www.w3.org/2001/XInclude";
const XSD = "http://www.w3.org/2001/XMLSchema";
const RELAX_NG = "http://relaxng.org/ns/structure/1.0";

export class Assembly {
  readonly files = new Map<string, LoadedFile>();
  readonly inclusions: { readonly at: XNode; readonly target: XNode }[] = [];

  constructor(
    private readonly main: string,
    private readonly reader: Files,
    private readonly report: (problem: Problem) => void,
  ) {}

  /** The schema, if the main file holds one or has rules embedded in it. */
  assemble(): Part | undefined {
    const [element] =
      this.open(this.main, (text) => errorAt(startOf(this.main), "unreadable-file", text))?.elements() ?? [];
    if (!element) return undefined;
    const role = roleOf(element);
    if (role === "schema") return this.partOf(element, undefined, []);
    const children = role === undefined ? this.embedded(element) : [];
    if (children.length > 0)
      return children.length === 1 && children[0].role === "schema" ? children[0] : spliced(element, children);
    const text =
      role === undefined
        ? `There are no rules here. The root element is <${element.name.lexical}>; Schematron's is <schema xmlns="${ISO_SCHEMATRON}">.`
        : `This <${role}> is only a part of some rules. Open the schema that includes it.`;
    this.report(errorAt(element.place, "not-a-schema", text));
    return undefined;
  }

  /** The element that an attribute such as `href` names: a file's root, or the one whose id follows `#`. */
  load(href: XNode, severity = errorAt): XNode | undefined {
    const [path, id] = href.stringValue.split("#");
    const missing = (text: string): Problem => severity(href.place, "missing-include", text);
    let root: XNode | undefined = href.root;
    try {
      if (path.trim() !== "") root = this.open(this.reader.locate(resolveHref(path, baseOf(href)), this.main), missing);
    } catch (error) {
      problemsOf(error, missing).forEach(this.report);
      return undefined;
    }
    if (!root || id === undefined) return root?.elements()[0];
    const { tree } = root;
    const found = tree
      .ofKind(Kind.Element)
      .map((index) => tree.node(index))
      .find((element) => element.attribute("id") === id || element.attribute("id", XML_NAMESPACE) === id);
    if (!found) this.report(missing(`No element of ${path || "this file"} has the id "${id}".`));
    return found;
  }

  private open(file: string, unavailable: (text: string) => Problem): XNode | undefined {
    const known = this.files.get(file);
    if (known) return known.root;
    try {
      const root = this.reader.xml(file, true);
      this.files.set(file, { file, root });
      return root;
    } catch (error) {
      const problems = problemsOf(error, unavailable);
      problems.forEach(this.report);
      if (problems[0].file === file) this.files.set(file, { file, broken: problems[0] });
      return undefined;
    }
  }

  /** `within` holds the elements that are being assembled, to notice a cycle. */
  private partOf(element: XNode, outerLanguage: string | undefined, within: readonly XNode[]): Part {
    const role = roleOf(element) ?? "xslt";
    const language = languageOf(element) ?? outerLanguage;
    const inner = CONTAINERS.has(role) ? [...within, element] : undefined;
    const children = inner ? element.elements().flatMap((child) => this.partsOf(child, language, inner)) : [];
    return { element, role, language, children };
  }

  private partsOf(element: XNode, language: string | undefined, within: readonly XNode[]): readonly Part[] {
    const role = roleOf(element);
    if (element.name.uri === XINCLUDE) {
      const text = "XInclude is not followed, so what this names is left out. Use Schematron's <include> or <extends>.";
      this.report(warningAt(element.place, "ignored-rules", text));
    }
    if (role === undefined && element.name.uri !== XSLT) return [];
    const href = role === "include" || role === "extends" ? element.attributeNode("href") : undefined;
    if (!href && role !== "include") return [this.partOf(element, language, within)];
    const fault = (code: string, text: string): [] => {
      this.report(errorAt((href ?? element).place, code, text));
      return [];
    };
    if (!href) return fault("missing-attribute", "An <include> needs an href that names a file.");
    const target = this.load(href);
    if (!target) return [];
    if (within.includes(target)) {
      const chain = [...new Set(within.slice(within.indexOf(target)).map(fileName)), fileName(target)];
      return fault(
        "include-cycle",
        `These files include each other without end: ${chain.join(" → ")}. Remove one inclusion.`,
      );
    }
    const targetRole = roleOf(target);
    const isWhole = targetRole === "schema" || targetRole === "library";
    if (role === "include" && isWhole) {
      return fault(
        "wrong-include",
        `<include> brings in one element, and this one is a whole <${targetRole}>. Use <extends href="…"/>.`,
      );
    }
    if (role === "extends" && (roleOf(within[within.length - 1]) === "rule" ? targetRole !== "rule" : !isWhole)) {
      return fault(
        "wrong-include",
        `<extends> in a rule names a rule, and elsewhere a library or a schema, but this is <${target.name.lexical}>.`,
      );
    }
    this.inclusions.push({ at: element, target });
    return role === "include"
      ? this.partsOf(target, language, [...within, element])
      : this.partOf(target, language, within).children;
  }

  /** The Schematron inside an XSD or a RELAX NG grammar, and inside the local files that it brings in. */
  private embedded(element: XNode, seen = new Set([element])): readonly Part[] {
    if (roleOf(element) !== undefined) return this.partsOf(element, undefined, [element.root]);
    const { uri, local } = element.name;
    if (uri === XSLT && element.parent?.name.uri !== XSLT && element.parent?.kind === Kind.Element)
      return this.partsOf(element, undefined, []);
    const isLink = uri === XSD ? ["include", "import", "redefine", "override"].includes(local) : uri === RELAX_NG;
    const href = isLink ? element.attributeNode(uri === XSD ? "schemaLocation" : "href") : undefined;
    const target = href && this.load(href, warningAt);
    const linked = target && !seen.has(target) ? this.embedded(target, seen.add(target)) : [];
    return uri === XSLT ? [] : [...linked, ...element.elements().flatMap((child) => this.embedded(child, seen))];
  }
}

const spliced = (element: XNode, parts: readonly Part[]): Part => ({
  element: parts.find(({ role }) => role === "schema")?.element ?? element,
  role: "schema",
  language: languageOf(element),
  children: parts.flatMap((part) => (part.role === "schema" ? part.children : [part])),
});

const fileName = ({ tree }: XNode): string => tree.source?.file.split(/[\\/]/).at(-1) ?? "";

export function baseOf(node: XNode): string {
  const outer = node.parent ? baseOf(node.parent) : (node.tree.baseUri ?? "");
  const own = node.attribute("base", XML_NAMESPACE);
  return own === undefined ? outer : resolveHref(own, outer);
}
