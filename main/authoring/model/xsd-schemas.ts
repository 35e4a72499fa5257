/** An XSD with all that it includes and imports: its global components by name, and what is wrong with it. */
import { Files, problemsOf } from "../../engine/files.js";
import { errorAt, type Problem, ProblemError, startOf } from "../../engine/problem.js";
import { didYouMean } from "../../engine/spelling.js";
import { XML_NAMESPACE } from "../../engine/tree/names.js";
import type { XNode } from "../../engine/tree/node.js";
import type { Tree } from "../../engine/tree/tree.js";
import { fileToUri, resolveHref } from "../../engine/uri.js";
import { XS } from "../../engine/xpath/namespaces.js";
import type { ModelFiles, XmlName } from "./model.js";
import { keyOf } from "./xsd-names.js";

/** A name is unique only among the components of one space. */
export type Space = "type" | "element" | "attribute" | "group" | "attributeGroup";

const SPACES = new Map<string, Space>([
  ["complexType", "type"],
  ["simpleType", "type"],
  ...(["element", "attribute", "group", "attributeGroup"] as const).map((space) => [space, space] as const),
]);

const TAGS = new Set(
  `all alternative annotation any anyAttribute assert assertion attribute attributeGroup choice complexContent
  complexType defaultOpenContent element enumeration explicitTimezone extension field fractionDigits group import
  include key keyref length list maxExclusive maxInclusive maxLength minExclusive minInclusive minLength notation
  openContent override pattern redefine restriction selector sequence simpleContent simpleType totalDigits union
  unique whiteSpace`.split(/\s+/),
);

export interface Component {
  readonly name: XmlName;
  readonly node: XNode;
}

interface SchemaFile {
  readonly file: string;
  readonly root: XNode;
  /** Its own, or if it has none, that of the schema that includes it. */
  readonly namespace: string;
  /** Present if only the root declares any, as is usual. */
  readonly namespaces?: ReadonlyMap<string, string>;
}

export const tagOf = (node: XNode): string => node.name.local;

export const isSet = (node: XNode, attribute: string): boolean =>
  /^\s*(?:true|1)\s*$/.test(node.attribute(attribute) ?? "");

export const partsOf = (node: XNode): XNode[] =>
  node.elements().filter(({ name }) => name.uri === XS && name.local !== "annotation");

export const partOf = (node: XNode, ...tags: string[]): XNode | undefined =>
  partsOf(node).find((part) => tags.includes(tagOf(part)));

export class Schemas {
  readonly prefixes: Record<string, string> = {};
  readonly entry: SchemaFile | undefined;
  private readonly problems = new Map<string, Problem>();
  private readonly files = new Map<Tree, SchemaFile>();
  private readonly components = new Map([...SPACES.values()].map((space) => [space, new Map<string, Component>()]));
  /** For a redefinition, what it replaces, which is what its own name means inside it. */
  private readonly originals = new Map<XNode, Component>();
  private readonly loaded = new Map<string, SchemaFile>();

  /** Throws a `ProblemError` if a file cannot be read, since every name in it would then seem to be a mistake. */
  constructor(
    private readonly main: string,
    private readonly source: ModelFiles,
  ) {
    this.entry = this.load(fileToUri(main));
    this.assertSound();
  }

  report(node: XNode, text: string): undefined {
    const problem = errorAt(node.place, "invalid-xsd", text);
    this.problems.set(`${problem.file} ${problem.from} ${text}`, problem);
  }

  assertSound(): void {
    const problems = [...this.problems.values()].sort((a, b) => a.file.localeCompare(b.file) || a.from - b.from);
    if (problems.length > 0) throw new ProblemError(problems);
  }

  all(space: Space): Component[] {
    return [...(this.components.get(space)?.values() ?? [])];
  }

  /** The name that an element or an attribute has in a message, or that a global component is known by. */
  nameOf(node: XNode): XmlName {
    const { root, namespace = "" } = this.files.get(node.tree) ?? {};
    const local = node.attribute("name")?.trim() ?? "";
    if (local === "") this.report(node, `This <${node.name.lexical}> has no name. Give it a "name" attribute.`);
    const isGlobal = node.parent === root || /^(?:redefine|override)$/.test(node.parent?.name.local ?? "");
    const form = node.attribute("form") ?? root?.attribute(`${tagOf(node)}FormDefault`);
    const uri = isGlobal || form?.trim() === "qualified" ? namespace : "";
    return { uri: node.attribute("targetNamespace") ?? uri, local };
  }

  /** The name that an attribute's value, or one word of it, stands for. */
  expand(attribute: XNode, written = attribute.stringValue.trim()): XmlName | undefined {
    const [local, prefix = ""] = written.split(":").reverse();
    const schema = this.files.get(attribute.tree);
    const namespaces = schema?.namespaces ?? attribute.namespaces();
    const uri = namespaces.get(prefix);
    if (uri !== undefined) return { uri, local };
    if (prefix === "")
      return { uri: schema?.root.attribute("targetNamespace") ? "" : (schema?.namespace ?? ""), local };
    const advice = didYouMean(prefix, namespaces.keys()) || ` Add xmlns:${prefix} to the schema.`;
    return this.report(attribute, `The prefix "${prefix}" is not declared.${advice}`);
  }

  /** What a reference names. Gives nothing, and reports it, if there is no such component. */
  find(space: Space, attribute: XNode, name = this.expand(attribute)): Component | undefined {
    if (!name) return undefined;
    const found = this.components.get(space)?.get(keyOf(name));
    if (found) return this.originalFor(found, attribute) ?? found;
    const all = this.all(space).map((component) => component.name);
    const namesakes = all.filter(({ local }) => local === name.local);
    // Hand-written schemas often lack the default namespace that would make a bare name mean one of their own.
    const own = namesakes.find(({ uri }) => uri === this.files.get(attribute.tree)?.namespace);
    if (own && !attribute.stringValue.includes(":")) return this.find(space, attribute, own);
    const neighbours = all.filter(({ uri }) => uri === name.uri).map(({ local }) => local);
    const advice =
      namesakes.length > 0
        ? ` There is one in ${namesakes[0].uri || "no namespace"}: check the prefix.`
        : didYouMean(name.local, neighbours) || " Declare it, or import or include the schema that does.";
    const noun = space === "attributeGroup" ? "attribute group" : space;
    return this.report(attribute, `There is no ${noun} "${name.local}" in ${name.uri || "no namespace"}.${advice}`);
  }

  private originalFor(component: Component, reference: XNode): Component | undefined {
    const { node } = component;
    const original = this.originals.get(node);
    if (!original || tagOf(reference) === "type") return undefined;
    const isInside = reference.tree === node.tree && node.from <= reference.from && reference.from < node.to;
    return isInside ? original : this.originalFor(original, reference);
  }

  private load(uri: string, link?: XNode, expected?: string): SchemaFile | undefined {
    const known = this.loaded.get(`${uri} ${expected}`);
    if (known) return known;
    const { file, root } = this.parse(uri, link) ?? {};
    if (file === undefined || !root) return undefined;
    if (root.name.uri !== XS || tagOf(root) !== "schema") {
      return this.report(root, `This is not an XSD: its root should be <schema> in the namespace ${XS}.`);
    }
    const isImport = link?.parent?.name.local === "import";
    const namespace = root.attribute("targetNamespace") ?? (isImport ? "" : (expected ?? ""));
    if (link && namespace !== expected) {
      const advice = isImport ? `Set the import's namespace to that.` : "Import it instead of including it.";
      return this.report(link, `The target namespace of that schema is "${namespace}", not "${expected}". ${advice}`);
    }
    const isUniform = [...root.tree.declarations.keys()].every((index) => index === root.index);
    const schema = { file, root, namespace, ...(isUniform && { namespaces: root.namespaces() }) };
    this.loaded.set(`${uri} ${namespace}`, schema);
    this.files.set(root.tree, schema);
    for (const [prefix, bound] of root.namespaces()) {
      if (prefix && bound !== XS && bound !== XML_NAMESPACE) this.prefixes[bound] ??= prefix;
    }
    this.checkTags(root);
    for (const part of partsOf(root)) this.declare(part);
    for (const part of partsOf(root)) this.follow(part, schema, uri);
    return schema;
  }

  private parse(uri: string, link: XNode | undefined): { file: string; root: XNode } | undefined {
    // A schema without a namespace needs a tree for each namespace that includes it, so no tree is kept.
    const files = new Files((file) => this.source.bytes(file));
    try {
      const file = files.locate(uri, this.main);
      return { file, root: files.xml(file, true).elements()[0] };
    } catch (error) {
      const unreadable = (text: string): Problem => errorAt(link?.place ?? startOf(this.main), "unreadable", text);
      for (const problem of problemsOf(error, unreadable)) this.problems.set(`${uri} ${problem.from}`, problem);
      return undefined;
    }
  }

  private checkTags(root: XNode): void {
    const pending = partsOf(root);
    for (const part of pending) {
      if (TAGS.has(tagOf(part))) pending.push(...partsOf(part));
      else this.report(part, `XSD has no <${part.name.lexical}>.${didYouMean(tagOf(part), TAGS) || " Remove it."}`);
    }
  }

  private follow(part: XNode, { namespace }: SchemaFile, base: string): void {
    const tag = tagOf(part);
    const location = part.attributeNode("schemaLocation");
    if (!location || !/^(?:import|include|redefine|override)$/.test(tag)) return;
    const expected = tag === "import" ? (part.attribute("namespace") ?? "") : namespace;
    if (tag === "import" && (expected === XML_NAMESPACE || expected === XS)) return;
    this.load(resolveHref(location.stringValue.trim(), base), location, expected);
    for (const replacement of partsOf(part)) this.declare(replacement, true);
  }

  private declare(node: XNode, replaces = false): void {
    const space = SPACES.get(tagOf(node));
    const table = space && this.components.get(space);
    if (!table) return;
    const name = this.nameOf(node);
    const earlier = table.get(keyOf(name));
    if (earlier && replaces) this.originals.set(node, earlier);
    // Sets of schemas often carry two copies of a common file, and processors take the first.
    if (!earlier || replaces) table.set(keyOf(name), { name, node });
    else if (earlier.node.tree === node.tree && name.local !== "") {
      this.report(node, `"${name.local}" is already declared on line ${earlier.node.place.line}. Rename one of them.`);
    }
  }
}
