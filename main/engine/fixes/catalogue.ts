/** Finds the fixes that a rule can name. */
import type { Compilation } from "../schematron/compile.js";
import type { Rule, Schema } from "../schematron/schema.js";
import { roleOf } from "../schematron/vocabulary.js";
import { Kind, type XNode } from "../tree/node.js";

export const SQF = "http://www.schematron-quickfix.com/validator/process";

export const isSqf = ({ kind, name }: XNode, ...locals: string[]): boolean =>
  kind === Kind.Element && name.uri === SQF && (locals.length === 0 || locals.includes(name.local));

export const sqfChildren = (element: XNode, ...locals: string[]): XNode[] =>
  element.elements().filter((child) => isSqf(child, ...locals));

export const idOf = (element: XNode): string => element.attribute("id")?.trim() ?? "";

/** The groups and the fixes among these elements, with the fixes of each group. */
const declaredBy = (elements: readonly XNode[]): XNode[] =>
  elements.flatMap((element) => (isSqf(element, "fix", "group") ? [element, ...sqfChildren(element, "fix")] : []));

export class Catalogue {
  readonly globals: readonly XNode[];
  private readonly included: ReadonlyMap<XNode, XNode>;

  constructor(
    private readonly compilation: Compilation,
    schema: Schema,
  ) {
    this.included = new Map(compilation.inclusions.map(({ at, target }) => [at, target]));
    const lists = this.childrenOf(schema.element).filter((child) => isSqf(child, "fixes"));
    this.globals = declaredBy(lists.flatMap((list) => list.elements()));
  }

  /** Those of the rule, then those of the rules that it extends. */
  localsOf(rule: Rule): XNode[] {
    const rules = new Set([rule.element]);
    for (const { element } of rule.body) if (element.parent) rules.add(element.parent);
    // An abstract rule may hold nothing but fixes.
    for (const element of rules) {
      for (const child of this.childrenOf(element)) {
        const base = roleOf(child) === "extends" && this.abstractRule(child);
        if (base) rules.add(base);
      }
    }
    return declaredBy([...new Set([...rules].flatMap((element) => this.childrenOf(element)))]);
  }

  private abstractRule(reference: XNode): XNode | undefined {
    const id = reference.attribute("rule")?.trim();
    const isIt = (element: XNode): boolean => roleOf(element) === "rule" && idOf(element) === id;
    const everywhere = (): XNode[] =>
      this.compilation.files.flatMap(({ root }) => {
        const indexes = root?.tree.withCode(root.tree.codeOf(Kind.Element, reference.name.uri, "rule")) ?? [];
        return root ? indexes.map((index) => root.tree.node(index)) : [];
      });
    return reference.parent?.parent?.elements().find(isIt) ?? everywhere().find(isIt);
  }

  private childrenOf(parent: XNode): XNode[] {
    const resolved = (element: XNode): XNode[] => {
      const target = this.included.get(element);
      if (!target) return [element];
      return roleOf(element) === "include" ? resolved(target) : this.childrenOf(target);
    };
    return parent.elements().flatMap(resolved);
  }
}
