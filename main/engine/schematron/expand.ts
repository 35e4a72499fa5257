/** Instantiates abstract patterns, extends rules and resolves references by id. */
import { type Problem, errorAt, warningAt } from "../problem.js";
import { didYouMean } from "../spelling.js";
import type { XNode } from "../tree/node.js";
import { normalizeSpace } from "../xpath/values/cast.js";
import type { KeyAttributes } from "../xslt/host.js";
import type { Part } from "./assemble.js";
import { type Expression, type Parameters, expressionOf } from "./expression.js";
import type { Assertion, Binding, Pattern, Phase, Rule, Schema, Variable, Wording } from "./schema.js";
import { OLD_SCHEMATRON, roleOf, tokensOf } from "./vocabulary.js";

const BINDINGS: readonly (readonly [RegExp, Binding])[] = [
  [/^(?:xslt1?(?:\.[01])?|xpath1?(?:\.0)?|exslt)$/, "xpath1"],
  [/^(?:xslt[23](?:\.0)?|xpath(?:[23](?:\.0)?|3\.?1))$/, "xpath"],
  [/^xquery(?:3(?:\.0)?|3\.?1)?$/, "xquery"],
];

const having = (parts: readonly Part[], ...roles: string[]): Part[] => parts.filter(({ role }) => roles.includes(role));
const isOld = ({ element }: Part): boolean => element.name.uri === OLD_SCHEMATRON;
/** A pattern of Schematron 1.5 may be known by its name alone. */
const idOf = (part: Part): string | undefined =>
  (
    part.element.attribute("id") ??
    (isOld(part) && part.role === "pattern" ? part.element.attribute("name") : undefined)
  )?.trim();
const isAbstract = ({ element }: Part): boolean => ["true", "1"].includes(element.attribute("abstract")?.trim() ?? "");

function descendants({ children }: Part, into: Part[] = []): Part[] {
  for (const child of children) {
    into.push(child);
    descendants(child, into);
  }
  return into;
}

function byId(parts: readonly Part[]): Map<string, Part[]> {
  const found = new Map<string, Part[]>();
  for (const part of parts) {
    const id = idOf(part);
    if (id !== undefined) found.set(id, [...(found.get(id) ?? []), part]);
  }
  return found;
}

function titleOf({ element, children }: Part): string | undefined {
  const title = having(children, "title")[0]?.element.stringValue ?? element.attribute("name");
  return title === undefined ? title : normalizeSpace(title);
}

export function expand(root: Part, report: (problem: Problem) => void): Schema {
  return new Expansion(root, report).schema();
}

class Expansion {
  private readonly patterns: Map<string, Part[]>;
  private readonly rules: Map<string, Part[]>;
  private readonly notes: Readonly<Record<"diagnostic" | "property", Map<string, Part[]>>>;
  /** The abstract rules that any pattern may extend. */
  private readonly commonRules: ReadonlySet<Part>;
  private readonly variableNames: ReadonlySet<string>;
  private readonly keys: KeyAttributes[] = [];
  private hasBorrowed = false;

  constructor(
    private readonly root: Part,
    private readonly report: (problem: Problem) => void,
  ) {
    const all = descendants(root);
    this.patterns = byId(having(root.children, "pattern", "group"));
    this.rules = byId(having(all, "rule"));
    this.notes = { diagnostic: byId(having(all, "diagnostic")), property: byId(having(all, "property")) };
    this.commonRules = new Set([
      ...root.children,
      ...having(root.children, "rules").flatMap(({ children }) => children),
    ]);
    const variables = [...having(all, "let"), ...having(root.children, "param")];
    this.variableNames = new Set(variables.map(({ element }) => element.attribute("name") ?? ""));
  }

  schema(): Schema {
    const { element, children, language } = this.root;
    const phases = having(children, "phase").map((phase) => this.phase(phase));
    const isOwn = roleOf(element) !== undefined;
    const defaultPhase = element.attributeNode("defaultPhase");
    const phaseIds = [...phases.map(({ id }) => id), "#ALL", "#ANY"];
    if (defaultPhase && !phaseIds.includes(defaultPhase.stringValue.trim()))
      this.unknown("phase", defaultPhase, phaseIds);
    for (const key of having(children, "key")) this.key(key);
    for (const { element: loose, role } of isOwn ? [] : having(children, "assert", "report")) {
      const text = `This <${role}> is in no rule, so it is never tested. Put a <rule context="…"> around it.`;
      this.report(warningAt(loose.place, "ignored-rules", text));
    }
    // A grammar may embed a rule without a pattern around it.
    const patterns = having(children, "pattern", "group", ...(isOwn ? [] : ["rule"])).filter(
      (part) => !isAbstract(part),
    );
    return {
      element,
      binding: this.binding(isOwn),
      title: titleOf(this.root),
      language,
      defaultPhase: defaultPhase?.stringValue.trim(),
      paragraphs: having(children, "p").map((part) => part.element),
      namespaces: new Map(having(children, "ns").flatMap((ns) => this.namespace(ns))),
      variables: this.variables(having(children, "let", "param")),
      phases,
      patterns: patterns.map((part) => this.pattern(part.role === "rule" ? { ...part, children: [part] } : part)),
      declarations: having(descendants(this.root), "xslt")
        .map((part) => part.element)
        .filter((declaration) => !this.isLocal(declaration)),
      keys: this.keys,
    };
  }

  /** Schematron 1.5 allows an `ns` without a prefix, which has no effect. */
  private namespace(part: Part): [prefix: string, uri: string][] {
    const prefix = isOld(part) ? part.element.attributeNode("prefix") : this.required(part, "prefix");
    const uri = this.required(part, "uri");
    return prefix && uri ? [[prefix.stringValue.trim(), uri.stringValue]] : [];
  }

  /** An `xsl:variable` in a rule, a pattern or a phase is a `let` by another name. */
  private isLocal(element: XNode): boolean {
    return (
      element.name.local === "variable" &&
      ["rule", "pattern", "group", "phase"].includes(element.parent?.name.local ?? "")
    );
  }

  private binding(isOwn: boolean): Binding {
    const attribute = this.root.element.attributeNode("queryBinding");
    if (!attribute) return isOwn || this.root.children.some(isOld) ? "xpath1" : "xpath";
    const name = attribute.stringValue.trim().toLowerCase();
    const binding = BINDINGS.find(([pattern]) => pattern.test(name))?.[1];
    const text = `The query binding "${name}" is not supported. Use xslt, xslt2, xslt3, xpath31 or xquery31.`;
    if (!binding) this.report(errorAt(attribute.place, "unknown-binding", text));
    return binding ?? "xpath";
  }

  private phase(part: Part): Phase {
    const { element, children } = part;
    const active = having(children, "active").flatMap((child) => this.required(child, "pattern") ?? []);
    // Published rule sets activate patterns that they have dropped, and other processors pass over that.
    for (const id of active)
      if (!this.patterns.has(id.stringValue.trim())) this.unknown("pattern", id, this.patterns.keys(), warningAt);
    return {
      element,
      id: this.required(part, "id")?.stringValue.trim() ?? "",
      variables: this.variables(children),
      active: new Set(active.map((id) => id.stringValue.trim())),
      when: optional(element, "when"),
      from: optional(element, "from"),
    };
  }

  private pattern(part: Part): Pattern {
    const { element } = part;
    const isA = element.attributeNode("is-a");
    const abstract = isA && this.patterns.get(isA.stringValue.trim())?.find(isAbstract);
    if (isA && !abstract) {
      this.unknown(
        "abstract pattern",
        isA,
        [...this.patterns].flatMap(([id, parts]) => (parts.some(isAbstract) ? [id] : [])),
      );
    }
    const parameters = abstract && this.parameters(part, abstract);
    const children = [...(abstract?.children ?? []), ...part.children];
    const rules = having(children, "rule");
    return {
      element,
      id: idOf(part),
      title: titleOf(part) ?? (abstract && titleOf(abstract)),
      isGroup: part.role === "group",
      documents:
        optional(element, "documents", parameters) ?? (abstract && optional(abstract.element, "documents", parameters)),
      parameters,
      variables: this.variables(
        children.filter(({ role }) => role !== "param"),
        parameters,
      ),
      rules: rules.flatMap((rule) => (isAbstract(rule) ? [] : this.rule(rule, rules, parameters))),
    };
  }

  private parameters(instance: Part, abstract: Part): Parameters {
    const values = new Map<string, XNode>();
    for (const param of having(instance.children, "param")) {
      const isFormal = param.element.attributeNode("formal") !== undefined;
      const name = this.required(param, isFormal ? "formal" : "name")?.stringValue.trim();
      const value = this.required(param, isFormal ? "actual" : "value");
      if (name !== undefined && value && !values.has(name)) values.set(name, value);
    }
    for (const { element } of having(abstract.children, "param")) {
      const name = element.attribute("name")?.trim() ?? "";
      const value = values.get(name) ?? element.attributeNode("value");
      const text = `The abstract pattern needs a value for "${name}". Add <param name="${name}" value="…"/>.`;
      if (value) values.set(name, value);
      else this.report(errorAt(instance.element.place, "missing-parameter", text));
    }
    return { values, variables: this.variableNames };
  }

  private rule(part: Part, siblings: readonly Part[], parameters: Parameters | undefined): Rule[] {
    const context = this.required(part, "context");
    if (!context) return [];
    const { element } = part;
    const subject = optional(element, "subject", parameters);
    const body = this.extended(part, siblings, []).flatMap((child): (Variable | Assertion)[] => {
      if (child.role === "assert" || child.role === "report")
        return this.assertion(child, child.role, subject, parameters);
      if (child.role === "key") this.key(child, context);
      return this.variables([child], parameters);
    });
    return [
      {
        element,
        id: idOf(part),
        context: expressionOf(context, parameters),
        visitEach: optional(element, "visit-each", parameters),
        body,
      },
    ];
  }

  /** A `key` of Schematron 1.5 or 1.6. */
  private key(part: Part, context?: XNode): void {
    const match = part.element.attributeNode("match") ?? context ?? this.required(part, "match");
    const [name, use] = [this.required(part, "name"), this.required(part, "path")];
    if (name && match && use) this.keys.push({ name, match, use });
  }

  private extended(rule: Part, siblings: readonly Part[], within: readonly Part[]): Part[] {
    return rule.children.flatMap((child) => {
      const reference = child.role === "extends" && this.required(child, "rule");
      if (!reference) return [child];
      const id = reference.stringValue.trim();
      const candidates = this.rules.get(id)?.filter(isAbstract) ?? [];
      const near = candidates.find((candidate) => siblings.includes(candidate) || this.commonRules.has(candidate));
      const base = near ?? candidates.at(0);
      if (!base)
        this.unknown(
          "abstract rule",
          reference,
          [...this.rules].flatMap(([key, parts]) => (parts.some(isAbstract) ? [key] : [])),
        );
      else if (base === rule || within.includes(base))
        this.report(errorAt(reference.place, "extends-cycle", `The rule "${id}" extends itself.`));
      else {
        if (!near && within.length === 0 && !this.hasBorrowed) this.warnOfBorrowing(reference);
        return this.extended(base, siblings, [...within, rule]);
      }
      return [];
    });
  }

  private warnOfBorrowing(reference: XNode): void {
    this.hasBorrowed = true;
    const text =
      `The abstract rule "${reference.stringValue}" is in another pattern. That runs here, but the standard forbids it, ` +
      "and some processors refuse it. Further cases are not listed.";
    this.report(warningAt(reference.place, "foreign-abstract-rule", text));
  }

  private assertion(
    part: Part,
    kind: Assertion["kind"],
    subject: Expression | undefined,
    parameters: Parameters | undefined,
  ): Assertion[] {
    const { element, language } = part;
    const test = this.required(part, "test");
    if (!test) return [];
    return [
      {
        element,
        language,
        kind,
        id: idOf(part),
        test: expressionOf(test, parameters),
        subject: optional(element, "subject", parameters) ?? subject,
        diagnostics: this.notesOf("diagnostic", element.attributeNode("diagnostics")),
        properties: this.notesOf("property", element.attributeNode("properties")),
      },
    ];
  }

  private notesOf(role: "diagnostic" | "property", ids: XNode | undefined): Wording[] {
    if (!ids) return [];
    const known = this.notes[role];
    return [...new Set(tokensOf(ids.stringValue))].flatMap(
      (id) => known.get(id) ?? this.unknown(role, ids, known.keys(), warningAt, id),
    );
  }

  private variables(parts: readonly Part[], parameters?: Parameters): Variable[] {
    return parts.flatMap((part) => {
      const { element, role } = part;
      const isVariable = role === "let" || role === "param" || (role === "xslt" && this.isLocal(element));
      const name = isVariable ? this.required(part, "name")?.stringValue.trim() : undefined;
      return name === undefined
        ? []
        : [{ element, name, value: optional(element, role === "xslt" ? "select" : "value", parameters) }];
    });
  }

  private required({ element }: Part, name: string): XNode | undefined {
    const attribute = element.attributeNode(name);
    if (!attribute)
      this.report(
        errorAt(element.place, "missing-attribute", `<${element.name.local}> needs the attribute "${name}".`),
      );
    return attribute;
  }

  private unknown(
    noun: string,
    reference: XNode,
    known: Iterable<string>,
    severity = errorAt,
    id = reference.stringValue.trim(),
  ): [] {
    const code = `unknown-${noun.replace("abstract ", "")}`;
    this.report(severity(reference.place, code, `There is no ${noun} with the id "${id}".${didYouMean(id, known)}`));
    return [];
  }
}

function optional(element: XNode, name: string, parameters?: Parameters): Expression | undefined {
  const attribute = element.attributeNode(name);
  return attribute && expressionOf(attribute, parameters);
}
