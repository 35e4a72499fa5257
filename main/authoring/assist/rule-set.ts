/** The rules as completion and refactoring need them: assembled and expanded, but never compiled or run. */
import { Files, type Reader } from "../../engine/files.js";
import type { Problem } from "../../engine/problem.js";
import { Assembly } from "../../engine/schematron/assemble.js";
import { expand } from "../../engine/schematron/expand.js";
import type { Schema } from "../../engine/schematron/schema.js";
import { roleOf } from "../../engine/schematron/vocabulary.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { STANDARD_PREFIXES } from "../../engine/xpath/namespaces.js";
import { XSLT } from "../../engine/xslt/host.js";
import type { RuleFiles } from "../rule-files.js";

export const SQF = "http://www.schematron-quickfix.com/validator/process";

export interface RuleSet extends RuleFiles {
  readonly schema?: Schema;
  /** Why some part of the rules is missing. */
  readonly fault?: Problem;
}

/** Reads the rules with some texts standing in for their files. */
export type RuleSource = (instead?: ReadonlyMap<string, string>) => RuleSet;

/** The elements of one name in every well-formed file. */
export const elementsNamed = ({ files }: RuleFiles, uri: string, local: string): XNode[] =>
  files.flatMap(({ root }) => (root ? namedIn(root, uri, local) : []));

const namedIn = ({ tree }: XNode, uri: string, local: string): XNode[] =>
  tree.withCode(tree.codeOf(Kind.Element, uri, local)).map((index) => tree.node(index));

/** Parses a file again only when its text has changed. */
export class RuleReader {
  private instead: ReadonlyMap<string, string> | undefined = undefined;
  private readonly files: Files;

  constructor(read: Reader) {
    this.files = new Files((file) => this.instead?.get(file) ?? read(file));
  }

  source(main: string | undefined): RuleSource {
    return (instead) => {
      this.instead = instead;
      return main === undefined ? { files: [], inclusions: [] } : this.read(main);
    };
  }

  private read(main: string): RuleSet {
    const problems: Problem[] = [];
    const assembly = new Assembly(main, this.files, (problem) => void problems.push(problem));
    const part = assembly.assemble();
    for (const { root } of assembly.files.values()) {
      for (const link of root ? ["include", "import"].flatMap((local) => namedIn(root, XSLT, local)) : []) {
        const href = link.attributeNode("href");
        if (href) assembly.load(href);
      }
    }
    return {
      files: [...assembly.files.values()],
      inclusions: assembly.inclusions,
      schema: part && expand(part, () => undefined),
      fault: problems.find(({ severity }) => severity === "error"),
    };
  }
}

/** The prefixes of an expression at this element. The ones that the engine prefers come first. */
export function namespacesAt({ schema }: RuleSet, element: XNode | undefined): Map<string, string> {
  const own = element?.namespaces() ?? [];
  const brought = schema && element ? namedIn(element, schema.element.name.uri, "ns") : [];
  const layers = [
    element && !roleOf(element) ? own : [],
    brought.map((ns) => [ns.attribute("prefix")?.trim() ?? "", ns.attribute("uri") ?? ""] as const),
    schema?.namespaces ?? [],
    own,
    schema?.element.namespaces() ?? [],
    STANDARD_PREFIXES,
  ];
  const found = new Map<string, string>();
  for (const layer of layers)
    for (const [prefix, uri] of layer) if (prefix && !found.has(prefix)) found.set(prefix, uri);
  return found;
}
