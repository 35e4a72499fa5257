/** Infers an object model from sample messages. It says only what they show, so it has no domains. */
import { problemsOf, Files } from "../../engine/files.js";
import { guarded } from "../../engine/guard.js";
import { errorAt, type Problem, ProblemError, refuse, startOf } from "../../engine/problem.js";
import { isJson, parseMessage } from "../../engine/tree/message.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import type { Attribute, Binding, ModelClass, ModelFiles, ObjectModel, Primitive, TopLevel } from "./model.js";
import { slotKey } from "./xsd-content.js";
import { claim, classNameOf, lowerCamel, upperCamel } from "./xsd-names.js";
import { commonType } from "./xsd-values.js";

export const XSI = "http://www.w3.org/2001/XMLSchema-instance";

const DAY = String.raw`\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])`;
const CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?`;
const zoned = (pattern: string): RegExp => new RegExp(String.raw`^${pattern}(?:Z|[+-]\d\d:\d\d)?$`);

/** What JSON writes without quotes. Digits after a leading zero are a code, not a number. */
const LITERALS: readonly (readonly [Primitive, RegExp])[] = [
  ["boolean", /^(?:true|false)$/],
  ["integer", /^-?(?:0|[1-9]\d*)$/],
  ["decimal", /^-?(?:0|[1-9]\d*)\.\d+$/],
];
const TIMES: readonly (readonly [Primitive, RegExp])[] = [
  ["date", zoned(DAY)],
  ["dateTime", zoned(`${DAY}T${CLOCK}`)],
  ["time", zoned(CLOCK)],
  ["duration", /^-?P(?=.)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?=.)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d+)?S)?)?$/],
];

/** All the nodes that have one path of names. */
class Seen {
  readonly inner = new Map<string, Seen>();
  /** The keys of `inner`, each after those that came before it in a sample. */
  readonly order: string[] = [];
  readonly types = new Set<Primitive>();
  /** How many of these there were, and how many of their parents had one. */
  count = 0;
  holders = 0;
  isMany = false;
  isObject = false;

  constructor(readonly binding: Binding) {}

  add(node: XNode, inJson: boolean): void {
    const parts = [...node.elements(), ...(inJson ? [] : node.attributes())].filter(({ name }) => name.uri !== XSI);
    if (isNull(node, inJson)) return;
    this.count++;
    this.isObject ||= inJson && lastOf(node) === "}";
    const type = typeOf(node, inJson);
    if (type) this.types.add(type);
    const present = new Set<Seen>();
    let previous: string | undefined;
    for (const part of parts) {
      const binding = bindingFor(part);
      const key = slotKey(binding);
      let seen = this.inner.get(key);
      if (!seen) {
        this.inner.set(key, (seen = new Seen(binding)));
        this.order.splice(previous === undefined ? 0 : this.order.lastIndexOf(previous) + 1, 0, key);
      }
      seen.isMany ||= present.has(seen) || (inJson && isInArray(part));
      if (!present.has(seen) && !isNull(part, inJson)) seen.holders++;
      present.add(seen);
      seen.add(part, inJson);
      previous = key;
    }
  }

  get parts(): Seen[] {
    return this.order.flatMap((key) => this.inner.get(key) ?? []);
  }
}

const bindingFor = ({ kind, name: { uri, local } }: XNode): Binding => ({
  node: kind === Kind.Attribute ? "attribute" : "element",
  uri,
  local,
});

const lastOf = ({ tree, to }: XNode): string | undefined => tree.source?.text[to - 1];

const isNull = (node: XNode, inJson: boolean): boolean =>
  (inJson ? node.attribute("null") : node.attribute("nil", XSI)) === "true";

/** A member of an object starts at its key, and an item of an array at its value. */
const isInArray = ({ tree, from, tagEnd, to }: XNode): boolean => tree.source?.text[from] !== '"' || tagEnd === to;

function typeOf(node: XNode, inJson: boolean): Primitive | undefined {
  const texts = node.kind === Kind.Attribute ? [node] : node.children().filter(({ kind }) => kind === Kind.Text);
  const text = texts.reduce((all, { stringValue }) => all + stringValue, "").trim();
  if (text === "") return undefined;
  const isString = inJson && lastOf(node) === '"';
  const found = (isString ? TIMES : [...LITERALS, ...TIMES]).find(([, pattern]) => pattern.test(text));
  return found?.[0] ?? (inJson && !isString ? "decimal" : "text");
}

class Classes {
  readonly all = new Map<string, ModelClass>();
  private readonly taken = new Set<string>();
  private readonly reserved: ReadonlyMap<Seen, string>;
  private readonly byContent = new Map<string, string>();

  constructor(topLevel: readonly Seen[]) {
    this.reserved = new Map(topLevel.map((seen) => [seen, claim(classNameOf(seen.binding), this.taken)]));
  }

  /** Namesakes with the same content share a class. Otherwise the later one is named after its parent too. */
  typeOf(seen: Seen, parent = ""): string {
    const { binding, types, parts, count, isObject } = seen;
    if (parts.length === 0 && !isObject) return commonType(types);
    const names = new Set<string>();
    const attributes = parts.map((part): Attribute => ({
      name: claim(lowerCamel(part.binding.local), names),
      type: this.typeOf(part, binding.local),
      least: Number(part.holders === count),
      most: part.isMany ? null : 1,
      access: "read-write",
      binding: part.binding,
      properties: {},
    }));
    const content = { attributes, ...(types.size > 0 && { valueType: commonType(types) }) };
    const key = JSON.stringify([binding, content]);
    const known = this.byContent.get(key);
    if (known && !this.reserved.has(seen)) return known;
    const plain = classNameOf(binding);
    const longer = classNameOf({ ...binding, local: `${parent}-${upperCamel(binding.local)}` });
    const name = this.reserved.get(seen) ?? claim(this.taken.has(plain) ? longer : plain, this.taken);
    this.byContent.set(key, name);
    this.all.set(name, { name, supertypes: [], methods: [], properties: {}, ...content });
    return name;
  }
}

function readSamples(names: readonly string[], source: ModelFiles): XNode[] {
  const files = new Files((file) => source.bytes(file));
  const problems: Problem[] = [];
  const documents = names.flatMap((file) => {
    try {
      return parseMessage(files.text(file), file);
    } catch (error) {
      problems.push(...problemsOf(error, (text) => errorAt(startOf(file), "unreadable", text)));
      return [];
    }
  });
  if (problems.length > 0) throw new ProblemError(problems);
  return documents;
}

/** Throws a `ProblemError` if any sample cannot be read. */
export function importSamples(names: readonly string[], files: ModelFiles): ObjectModel {
  return guarded(
    () => ({ name: "Reading", place: startOf(names.at(0) ?? "") }),
    () => infer(names, files),
    Infinity,
  );
}

function infer(names: readonly string[], files: ModelFiles): ObjectModel {
  const message = new Seen({ node: "element", uri: "", local: "message" });
  const prefixes: Record<string, string> = {};
  for (const document of readSamples(names, files)) {
    const [root] = document.elements();
    const { source, declarations } = document.tree;
    message.add(root.name.uri === "" && root.name.local === "message" ? root : document, isJson(source?.text ?? ""));
    for (const declared of declarations.values()) {
      for (const [prefix, uri] of declared) if (prefix && uri !== XSI) prefixes[uri] ??= prefix;
    }
  }
  const classes = new Classes(message.parts);
  const taken = new Set<string>();
  const topLevel = message.parts.flatMap((seen): TopLevel[] => {
    const { node, ...element } = seen.binding;
    if (node === "attribute") return [];
    return [{ name: claim(lowerCamel(element.local), taken), type: classes.typeOf(seen), element }];
  });
  if (topLevel.length === 0) {
    refuse(startOf(names.at(0) ?? ""), "empty-model", "The sample is empty. Choose a message that has some content.");
  }
  return { classes: classes.all, topLevel, properties: {}, phrases: {}, prefixes };
}
