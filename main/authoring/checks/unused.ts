/**
 * Variables and parameters that nothing reads. Any mention counts that could be a use, in any vocabulary, so XSLT and
 * quick fixes need no rules of their own.
 */
import { warningAt } from "../../engine/problem.js";
import type { Compilation } from "../../engine/schematron/compile.js";
import { isAssertion, type Schema } from "../../engine/schematron/schema.js";
import { roleOf } from "../../engine/schematron/vocabulary.js";
import { NAME_CHARS, NCNAME } from "../../engine/tree/names.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import type { Problem } from "../protocol.js";
import { childrenWithRole, isAbstract, isPattern, lineage } from "../roles.js";
import { attributeOf, removing, withMends } from "./places.js";

/** Attributes and texts, by the local names that follow a `$` in them. */
type Mentions = ReadonlyMap<string, readonly XNode[]>;

const REFERENCE = new RegExp(`\\$\\s*(?:Q\\{[^{}]*\\})?([${NAME_CHARS}]+)(?::(${NCNAME}))?`, "gu");
const known = new WeakMap<XNode, Mentions>();

function mentionsIn(root: XNode): Mentions {
  const { tree } = root;
  const mentions = new Map<string, XNode[]>();
  for (let index = 0; index < tree.size; index++) {
    const kind = tree.kindAt(index);
    const value = kind === Kind.Attribute || kind === Kind.Text ? tree.ownValue(index, kind) : "";
    if (!value.includes("$")) continue;
    for (const [, first, second] of value.matchAll(REFERENCE)) {
      // What stands before a colon may be a parameter that gives the prefix.
      for (const name of second ? [first, second] : [first]) {
        if (!mentions.get(name)?.push(tree.node(index))) mentions.set(name, [tree.node(index)]);
      }
    }
  }
  known.set(root, mentions);
  return mentions;
}

const isProse = ({ kind, parent, stringValue }: XNode): boolean =>
  kind === Kind.Text && parent !== undefined && roleOf(parent) !== undefined && !stringValue.includes("{");

const localOf = (name: string): string => name.slice(Math.max(name.lastIndexOf(":"), name.lastIndexOf("}")) + 1);

class Uses {
  private readonly mentions: readonly Mentions[];
  private readonly lent: ReadonlySet<XNode>;

  constructor({ files, inclusions }: Compilation) {
    this.mentions = files.flatMap(({ root }) => (root ? [known.get(root) ?? mentionsIn(root)] : []));
    this.lent = new Set(inclusions.filter(({ at }) => roleOf(at) === "extends").map(({ target }) => target));
  }

  hasVariable(element: XNode, name: string): boolean {
    const home = this.ruleOf(element);
    const isUse = (node: XNode): boolean =>
      !isProse(node) && node.parent !== element && (!home || (this.ruleOf(node) ?? home) === home);
    return this.mentions.some((mentions) => mentions.get(localOf(name))?.some(isUse));
  }

  /** A parameter is replaced as text, so it may be the start of a longer name. */
  hasParameter(name: string, patternIds: readonly (string | undefined)[]): boolean {
    const isUse = (node: XNode): boolean => {
      const around = lineage(node);
      const pattern = around.find(isPattern);
      const isLent = around.some((outer) => this.lent.has(outer) || (roleOf(outer) === "rule" && isAbstract(outer)));
      return !pattern || isLent || patternIds.includes((pattern.attribute("id") ?? pattern.attribute("name"))?.trim());
    };
    const start = name.split(":")[0];
    return this.mentions.some(
      (mentions) =>
        mentions.get(start)?.some(isUse) ||
        [...mentions].some(([written, nodes]) => written.startsWith(start) && nodes.some(isUse)),
    );
  }

  /** The rule that the node is in, unless other rules can take that rule's content. */
  private ruleOf(node: XNode): XNode | undefined {
    const rule = lineage(node).find((outer) => roleOf(outer) === "rule");
    return rule && !isAbstract(rule) && !this.lent.has(rule) ? rule : undefined;
  }
}

function unused(element: XNode, name: string, within = ""): Problem {
  const noun = roleOf(element) === "param" ? "parameter" : "variable";
  const text = `The ${noun} $${name} is never used${within}. Use it, or remove it.`;
  return withMends(warningAt(attributeOf(element, "name"), `unused-${noun}`, text), [removing(element)]);
}

export function checkUnused(compilation: Compilation, { variables, phases, patterns }: Schema): Problem[] {
  const uses = new Uses(compilation);
  const declared = [
    ...variables,
    ...[...phases, ...patterns].flatMap((owner) => owner.variables),
    ...patterns.flatMap(({ rules }) => rules.flatMap(({ body }) => body.filter((item) => !isAssertion(item)))),
  ];
  const names = new Map(declared.flatMap((item) => ("name" in item ? [[item.element, item.name] as const] : [])));
  const problems = [...names].flatMap(([element, name]) =>
    uses.hasVariable(element, name) ? [] : unused(element, name),
  );
  for (const { element, id, parameters } of patterns) {
    const abstract = element.attribute("is-a")?.trim();
    for (const [name, { parent }] of parameters?.values ?? []) {
      if (!parent || uses.hasParameter(name, [abstract, id])) continue;
      const { mends, ...problem } = unused(parent, name, ` in the abstract pattern "${abstract}"`);
      // Without a value for a parameter that it declares, the abstract pattern would not compile.
      const isDeclared = compilation.files.some(({ root }) => root && declares(root, abstract, name));
      problems.push(withMends(problem, isDeclared ? [] : (mends ?? [])));
    }
  }
  return problems;
}

function declares({ tree }: XNode, patternId: string | undefined, name: string): boolean {
  return tree
    .withCode(tree.codeOf(Kind.Attribute, "", "abstract"))
    .map((index) => tree.node(tree.parents[index]))
    .filter((pattern) => pattern.attribute("id")?.trim() === patternId)
    .some((pattern) => childrenWithRole(pattern, "param").some((param) => param.attribute("name")?.trim() === name));
}
