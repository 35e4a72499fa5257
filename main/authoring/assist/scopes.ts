/** Which declaration a variable's name means at each place in the rules. It follows the engine's own order of search. */
import { type Assertion, isAssertion, type Pattern, type Rule, type Variable } from "../../engine/schematron/schema.js";
import { roleOf, tokensOf } from "../../engine/schematron/vocabulary.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { XSLT } from "../../engine/xslt/host.js";
import { isAbstract, isPattern } from "../roles.js";
import { enclosing, included } from "../rule-files.js";
import { elementsNamed, type RuleSet, SQF } from "./rule-set.js";

/** One place where an element is evaluated. An abstract item or a diagnostic has one for each use. */
export interface Usage {
  readonly pattern?: Pattern;
  readonly rule?: Rule;
  readonly item?: Variable | Assertion;
}

export const declaredName = (element: XNode): string =>
  (element.attribute("name") ?? element.attribute("formal") ?? "").trim();

export function declaresVariable(element: XNode): boolean {
  const { uri, local } = element.name;
  if (uri === XSLT) return local === "variable" || local === "param";
  if (uri === SQF) return local === "param" || local === "user-entry";
  return roleOf(element) === "let" || roleOf(element) === "param";
}

/** The attribute that gives a variable or a parameter its value. */
export const definitionOf = (element: XNode): XNode | undefined =>
  element.attributeNode("value") ?? element.attributeNode("select") ?? element.attributeNode("actual");

const isStylesheet = ({ name }: XNode): boolean => name.uri === XSLT && /^(?:stylesheet|transform)$/.test(name.local);

const isContainer = (node: XNode): boolean =>
  /^(?:schema|library|phase|pattern|group|rule)$/.test(roleOf(node) ?? "") || isStylesheet(node);

const elementsOf = (variables: readonly { element: XNode }[]): XNode[] => variables.map(({ element }) => element);

/** Those that XSLT or a Quick Fix declares around an element, the innermost first. */
function nearVariables(element: XNode): XNode[] {
  const found = element.name.uri === SQF && element.name.local === "fix" ? element.elements() : [];
  for (let at = element; at.parent?.kind === Kind.Element && !isContainer(at.parent); at = at.parent) {
    const { index } = at;
    found.push(
      ...at.parent
        .elements()
        .filter((sibling) => sibling.index < index)
        .reverse(),
    );
  }
  return found.filter(declaresVariable);
}

export class Scopes {
  private readonly usages = new Map<XNode, Usage[]>();
  private readonly globals: XNode[];
  private readonly ofPhases: XNode[];
  private readonly ofPatterns: XNode[];

  constructor(readonly rules: RuleSet) {
    const { schema } = rules;
    const fromXslt = ["variable", "param"].flatMap((local) => elementsNamed(rules, XSLT, local));
    this.globals = [
      ...elementsOf(schema?.variables ?? []),
      ...fromXslt.filter((each) => schema?.declarations.includes(each) || (each.parent && isStylesheet(each.parent))),
    ];
    this.ofPhases = elementsOf(schema?.phases.flatMap(({ variables }) => variables) ?? []);
    this.ofPatterns = elementsOf(schema?.patterns.flatMap(({ variables }) => variables) ?? []);
    const fixes = ["fix", "group"]
      .flatMap((local) => elementsNamed(rules, SQF, local))
      .filter(({ parent }) => parent?.name.local === "fixes");
    for (const pattern of schema?.patterns ?? []) this.addPattern(pattern, fixes);
  }

  private add(element: XNode | undefined, usage: Usage): void {
    if (!element) return;
    const known = this.usages.get(element);
    if (known) known.push(usage);
    else this.usages.set(element, [usage]);
  }

  private addPattern(pattern: Pattern, fixes: readonly XNode[]): void {
    this.add(pattern.element, { pattern });
    this.add(this.abstractOf(pattern.element), { pattern });
    for (const rule of pattern.rules) {
      this.add(rule.element, { pattern, rule });
      for (const { attribute } of rule.context.pieces) {
        if (attribute.parent !== rule.element) this.add(attribute.parent, { pattern });
      }
      for (const item of rule.body) {
        const usage = { pattern, rule, item };
        const expression = isAssertion(item) ? item.test : item.value;
        const owners = new Set([item.element, ...(expression?.pieces.map(({ attribute }) => attribute.parent) ?? [])]);
        for (const owner of owners) this.add(owner, usage);
        if (item.element.parent !== rule.element && item.element.parent && roleOf(item.element.parent) === "rule") {
          this.add(item.element.parent, { pattern, rule });
        }
        if (!isAssertion(item)) continue;
        const offered = fixes.length > 0 ? tokensOf(item.element.attribute("fix", SQF)) : [];
        for (const fix of fixes) if (offered.includes(fix.attribute("id") ?? "")) this.add(fix, usage);
        for (const { element } of [...item.diagnostics, ...item.properties]) this.add(element, usage);
      }
    }
    // A parameter that no test reads may still be read by the text of any rule.
    for (const { parent } of pattern.parameters?.values.values() ?? []) {
      if (parent && !this.usages.has(parent)) for (const rule of pattern.rules) this.add(parent, { pattern, rule });
    }
  }

  /** The abstract pattern that this one is an instance of. */
  abstractOf(pattern: XNode): XNode | undefined {
    const id = pattern.attribute("is-a")?.trim();
    if (!id) return undefined;
    return ["pattern", "group"]
      .flatMap((local) => elementsNamed(this.rules, pattern.name.uri, local))
      .find((other) => isAbstract(other) && other.attribute("id")?.trim() === id);
  }

  /** The pattern whose parameter an element is, if it is one. */
  parameterOwner(element: XNode): XNode | undefined {
    return roleOf(element) === "param" ? enclosing(this.rules, element).find(isPattern) : undefined;
  }

  usagesOf(element: XNode): readonly Usage[] {
    for (const outer of enclosing(this.rules, element)) {
      const usages = this.usages.get(outer);
      if (usages) return usages;
      if (roleOf(outer) === "rule") break;
    }
    return [{}];
  }

  /**
   * What a name could mean in one usage, in the order of search. Those of one tier are all meant together, since any
   * phase may be the active one.
   */
  private tiers(element: XNode, attribute: string, { pattern, rule, item }: Usage): XNode[][] {
    const around = enclosing(this.rules, element);
    const own = (test: (outer: XNode) => boolean): XNode[] =>
      (around.find(test)?.elements() ?? []).map((child) => included(this.rules, child)).filter(declaresVariable);
    let ofRule = rule ? [] : own((outer) => roleOf(outer) === "rule");
    if (rule) {
      const at = item ? rule.body.indexOf(item) : rule.body.length;
      const lets = (items: Rule["body"]): XNode[] => elementsOf(items.filter((each) => !isAssertion(each))).reverse();
      ofRule = [...lets(rule.body.slice(0, at)), ...(item && isAssertion(item) ? lets(rule.body.slice(at)) : [])];
    } else if (declaresVariable(element)) ofRule = ofRule.filter(({ index }) => index < element.index).reverse();
    if (roleOf(element) === "rule" && /^(?:context|visit-each)$/.test(attribute)) ofRule = [];
    // Parameters are put in as text, so they come first. In the value of one, only a shorter name is replaced.
    const longest = this.parameterOwner(element) ? declaredName(element).length - 1 : Infinity;
    const given = [...(pattern?.parameters?.values.values() ?? [])].flatMap(({ parent }) => parent ?? []);
    const parameters = roleOf(element) ? given.filter((each) => declaredName(each).length <= longest) : [];
    const ofPattern = pattern ? elementsOf(pattern.variables) : own(isPattern);
    const single = (elements: XNode[]): XNode[][] => elements.map((each) => [each]);
    const outer = around.some((each) => roleOf(each) === "phase")
      ? [own((each) => roleOf(each) === "phase"), this.globals]
      : this.globals.includes(element)
        ? [this.globals, this.ofPhases]
        : [[...this.globals, ...this.ofPhases]];
    return [parameters, ...single([...nearVariables(element), ...ofRule, ...ofPattern]), ...outer];
  }

  /** The declarations that `$name` means in an attribute of this element, in any of its usages. */
  resolve(element: XNode, attribute: string, name: string, usages = this.usagesOf(element)): XNode[] {
    // In its own value, a variable's name means the one that it shadows.
    const isMeant = (each: XNode): boolean => each !== element && declaredName(each) === name;
    const meant = usages.flatMap((usage) => {
      const tier = this.tiers(element, attribute, usage).find((each) => each.some(isMeant));
      return tier?.filter(isMeant) ?? this.ofPatterns.find(isMeant) ?? [];
    });
    return [...new Set(meant)];
  }

  /** One declaration for each name that is in scope. Those of other patterns, which are not portable, are left out. */
  visible(element: XNode, attribute: string): XNode[] {
    const found = new Map<string, XNode>();
    for (const each of this.usagesOf(element).flatMap((usage) => this.tiers(element, attribute, usage).flat())) {
      if (each !== element && !found.has(declaredName(each))) found.set(declaredName(each), each);
    }
    return [...found.values()];
  }
}
