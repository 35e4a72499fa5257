/** The Schematron Validation Report Language, ISO/IEC 19757-3 annex D. */
import type { Finding } from "../engine/schematron/finding.js";
import { ruleOf } from "../engine/schematron/matching.js";
import type { CompiledPattern } from "../engine/schematron/program.js";
import type { Rendered, Result } from "../engine/schematron/result.js";
import type { Outcome, Pass } from "../engine/schematron/validate.js";
import { ISO_SCHEMATRON, OLD_SCHEMATRON, languageOf } from "../engine/schematron/vocabulary.js";
import type { Content } from "../engine/schematron/wording.js";
import { type Name, XML_NAMESPACE, lexicalName } from "../engine/tree/names.js";
import { Kind, XNode } from "../engine/tree/node.js";
import { escapeAttribute, escapeText, serializeNode } from "../engine/tree/serialize.js";
import { printableXml } from "./style.js";

const SVRL = "http://purl.oclc.org/dsdl/svrl";

type Attributes = Readonly<Record<string, string | null | undefined>>;

function tag(name: string, attributes: Attributes, content = ""): string {
  let start = name;
  for (const [key, value] of Object.entries(attributes))
    if (typeof value === "string") start += ` ${key}="${escapeAttribute(value)}"`;
  return content === "" ? `<${start}/>` : `<${start}>${content}</${name}>`;
}

const copied = (element: XNode, ...names: string[]): Attributes =>
  Object.fromEntries(names.map((name) => [name, element.attribute(name)]));

const block = (lines: readonly string[], indent: string): string =>
  lines.length === 0 ? "" : `${lines.map((line) => `\n${indent}  ${line}`).join("")}\n${indent}`;

export function toSvrl({ schema, phase, patterns, findings }: Outcome): string {
  const lines = [
    ...schema.paragraphs.map((element) =>
      textOf({ element, language: languageOf(element), content: asWritten(element) }),
    ),
    ...[...schema.namespaces].map(([prefix, uri]) => tag("svrl:ns-prefix-in-attribute-values", { prefix, uri })),
    ...patterns.flatMap(({ compiled, passes }) => [
      activePattern(compiled, passes),
      ...passes.flatMap((pass) => passLines(compiled, pass)),
    ]),
    ...xsdLines(findings.filter(({ kind }) => kind === "xsd")),
  ];
  const attributes = {
    "xmlns:svrl": SVRL,
    title: schema.title,
    phase,
    ...copied(schema.element, "schemaVersion", "schematronEdition"),
  };
  const report = tag("svrl:schematron-output", attributes, block(lines, ""));
  return `<?xml version="1.0" encoding="UTF-8"?>\n${printableXml(report)}\n`;
}

const asWritten = (parent: XNode): Content[] =>
  parent.children().flatMap((node): Content[] => {
    if (node.kind === Kind.Text) return [node.stringValue];
    return node.kind === Kind.Element
      ? [{ name: node.name, attributes: node.attributes(), content: asWritten(node) }]
      : [];
  });

/** SVRL has no word for an XSD's violations. As failed assertions of one more pattern, they count with every reader. */
function xsdLines(violations: readonly Finding[]): string[] {
  if (violations.length === 0) return [];
  return [
    tag("svrl:active-pattern", { name: "XSD" }),
    tag("svrl:fired-rule", { context: "/" }),
    ...violations.map(({ id, location, severity, text }) =>
      tag(
        "svrl:failed-assert",
        { id, location, test: "false()", role: severity, flag: severity },
        block([tag("svrl:text", {}, escapeText(text))], "  "),
      ),
    ),
  ];
}

function activePattern({ pattern }: CompiledPattern, passes: readonly Pass[]): string {
  const documents = passes.flatMap(({ root }) => root.tree.documentUri ?? []).join(" ") || undefined;
  const attributes = { id: pattern.id, name: pattern.title, ...copied(pattern.element, "role"), documents };
  return tag(pattern.isGroup ? "svrl:active-group" : "svrl:active-pattern", attributes);
}

function passLines({ rules, pattern }: CompiledPattern, { root, firings, results, labels }: Pass): string[] {
  const lines: string[] = [];
  let next = 0;
  for (let at = -1; at < firings.length; at++) {
    if (at >= 0) {
      const { element, context, visitEach } = ruleOf(firings[at], rules).rule;
      const { role, flag } = labels?.get(at) ?? copied(element, "role", "flag");
      const attributes = {
        id: element.attribute("id"),
        role,
        flag,
        context: context.text,
        "visit-each": visitEach?.text,
      };
      lines.push(tag("svrl:fired-rule", { ...attributes, document: root.tree.documentUri }));
    }
    while (results[next]?.firing === at) lines.push(resultElement(results[next++], pattern.isGroup));
  }
  return lines;
}

function resultElement({ finding, labels, text, diagnostics, properties }: Result, isGroup: boolean): string {
  const { kind, id, location, test, code } = finding;
  const attributes = {
    id,
    location,
    test,
    ...labels,
    ruleId: finding.rule,
    [isGroup ? "groupId" : "patternId"]: finding.pattern,
  };
  if (!text) return tag("svrl:error", { code, ...attributes }, escapeText(finding.text));
  const lines = [
    ...diagnostics.map((note) =>
      tag("svrl:diagnostic-reference", { diagnostic: note.element.attribute("id") }, textOf(note)),
    ),
    ...properties.map((note) =>
      tag(
        "svrl:property-reference",
        { property: note.element.attribute("id"), ...copied(note.element, "role", "scheme") },
        textOf(note),
      ),
    ),
    textOf(text),
  ];
  return tag(
    kind === "assert" ? "svrl:failed-assert" : "svrl:successful-report",
    { ...attributes, "xml:lang": text.language },
    block(lines, "  "),
  );
}

function textOf({ element, language, content }: Rendered): string {
  const space = element.attribute("space", XML_NAMESPACE);
  return withContent(
    "svrl:text",
    { "xml:lang": language, "xml:space": space, ...copied(element, "see", "icon", "fpi") },
    content,
  );
}

/** An attribute that was copied into the content becomes an attribute of the element. */
function withContent(name: string, attributes: Attributes, content: readonly Content[]): string {
  const all = { ...attributes };
  let xml = "";
  for (const part of content) {
    if (typeof part === "string") xml += escapeText(part);
    else if (part instanceof XNode) {
      if (part.kind === Kind.Attribute)
        Object.assign(all, declaration(part.name), { [part.name.lexical]: part.stringValue });
      else if (part.kind !== Kind.Namespace) xml += serializeNode(part);
    } else if (part.name.uri !== ISO_SCHEMATRON && part.name.uri !== OLD_SCHEMATRON) {
      const own = part.name.prefix === "" ? { xmlns: part.name.uri } : declaration(part.name);
      xml += withContent(lexicalName(part.name), own, [...part.attributes, ...part.content]);
    } else {
      const value = (local: string): string | undefined =>
        part.attributes.find((node) => node.name.local === local)?.stringValue;
      xml += withContent(`svrl:${part.name.local}`, { class: value("class"), dir: value("value") }, part.content);
    }
  }
  return tag(name, all, xml);
}

const declaration = ({ prefix, uri }: Name): Attributes =>
  prefix === "" || prefix === "xml" ? {} : { [`xmlns:${prefix}`]: uri };
