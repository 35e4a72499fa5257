/** Between a table's facts and a message: reading them, writing them, and making a message of them. */
import { type Change, type Content, type NewNode, newText } from "../../engine/fixes/changes.js";
import { editsFor } from "../../engine/fixes/edits.js";
import { entriesOf } from "../../engine/fixes/json-syntax.js";
import { applyEdits } from "../../engine/fixes/text-edit.js";
import { Layout } from "../../engine/revise/layout.js";
import { isInJson, isText, nilMarkOf } from "../../engine/revise/values.js";
import { parseMessage } from "../../engine/tree/message.js";
import { Kind, XNode } from "../../engine/tree/node.js";
import { normalizeSpace } from "../../engine/xpath/values/lexical.js";
import { isSameName } from "../generated/xpath.js";
import { type Binding, type XmlName, attributesOf, bindingOf, isMany } from "../model/model.js";
import { typeNamed } from "../sentences/types.js";
import { isNumeric } from "./cells-values.js";
import type { Example, Fact, Meaning } from "./meaning.js";
import { type Member, documentText, laidOut, objectText } from "./messages-text.js";

export type MessageFormat = "json" | "xml";

const FILE = "message";

/** Those of the conditions, then those that only outputs have. */
export const factsOf = ({ conditions, outputs }: Meaning): Fact[] => [
  ...new Set([...conditions, ...outputs].map(({ fact }) => fact)),
];

/** JSON has no namespaces and no attributes, so rules about them find nothing in it. */
export const needsXml = (meaning: Meaning): boolean =>
  factsOf(meaning).some(({ steps }) => steps.some(({ node, uri }) => node === "attribute" || uri !== ""));

/** As in the generated rules, a global element that two parameters share stands for neither. */
function globalElement({ vocabulary }: Meaning, { parameter: { name, element } }: Fact): XmlName | undefined {
  const isShared =
    element && vocabulary?.parameters.some((other) => other.name !== name && isSameName(other.element, element));
  return isShared ? undefined : element;
}

/** What a node of a class can hold, in order. */
const membersOf = ({ vocabulary }: Meaning, className = ""): Binding[] =>
  vocabulary ? attributesOf(vocabulary.model, className).map(({ attribute }) => bindingOf(attribute)) : [];

/** The class of the node that a step starts from. */
function classBefore({ vocabulary }: Meaning, { parameter, terms }: Fact, step: number): string | undefined {
  const type =
    step > 0
      ? terms?.[step - 1].attribute.type
      : vocabulary?.parameters.find(({ name }) => name === parameter.name)?.type;
  return vocabulary && type ? typeNamed(vocabulary.model, type).className : undefined;
}

function parameterNodes(meaning: Meaning, fact: Fact, root: XNode): XNode[] {
  const [element, local] = [globalElement(meaning, fact), fact.parameter.name];
  const isIt = ({ name }: XNode): boolean => isSameName(element, name) || isSameName({ uri: "", local }, name);
  if (!isIt(root)) return root.elements().filter(isIt);
  const holdsNamesake = membersOf(meaning, classBefore(meaning, fact, 0)).some(
    (member) => isSameName(element, member) || member.local === local,
  );
  return [root, ...(holdsNamesake ? [] : root.elements().filter(isIt))];
}

const nodesBy = (owner: XNode, step: Binding): XNode[] =>
  (step.node === "attribute" ? owner.attributes() : owner.elements()).filter(({ name }) => isSameName(name, step));

/** The parameter's nodes, then those that each step leads to. */
function levelsOf(meaning: Meaning, fact: Fact, message: XNode): XNode[][] {
  const levels = [message.root.elements().flatMap((root) => parameterNodes(meaning, fact, root))];
  for (const [at, step] of fact.steps.entries()) levels.push(levels[at].flatMap((owner) => nodesBy(owner, step)));
  return levels;
}

function valueIn(node: XNode, { type }: Fact): string | undefined {
  const isNull =
    node.attribute("null") === "true" ||
    node.attributes().some(({ name, stringValue }) => name.local === "nil" && /^(?:true|1)$/.test(stringValue));
  if (type === "text") return isNull ? undefined : node.stringValue;
  return normalizeSpace(node.stringValue) || undefined;
}

/** The facts that a message has, with their values as it writes them, even those that are not of their type. */
export function factsIn(meaning: Meaning, message: XNode): Example {
  const entries = factsOf(meaning).map((fact) => {
    const nodes = levelsOf(meaning, fact, message)[fact.steps.length];
    return [fact, nodes.flatMap((node) => valueIn(node, fact) ?? [])] as const;
  });
  return new Map(entries.filter(([, values]) => values.length > 0));
}

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

const isLiteral = (value: string, { type }: Fact): boolean =>
  type === "boolean" ? value === "true" || value === "false" : isNumeric(type) && JSON_NUMBER.test(value);

function isCollection({ terms }: Fact, level: number): boolean {
  const term = level > 0 && terms?.[level - 1];
  return !!term && isMany(term.attribute);
}

const rankIn = (members: readonly Binding[], local: string): number =>
  members.findIndex((member) => member.node === "element" && member.local === local);

/** Changes one fact of a message, a node at a time. Each method gives the new text. */
class FactWriter {
  private readonly message: XNode;
  private readonly isJson: boolean;
  private readonly fact: Fact;
  private readonly levels: XNode[][];
  readonly nodes: readonly XNode[];

  constructor(
    private readonly meaning: Meaning,
    fact: Fact,
    private readonly text: string,
  ) {
    this.message = parseMessage(text, FILE);
    this.isJson = isInJson(this.message);
    this.fact = this.isJson
      ? { ...fact, steps: fact.steps.map(({ local }) => ({ node: "element", uri: "", local })) }
      : fact;
    this.levels = levelsOf(meaning, this.fact, this.message);
    this.nodes = this.levels[fact.steps.length];
  }

  private changed(changes: readonly Change[]): string {
    return applyEdits(this.text, editsFor(this.message, changes, { laysOutJson: true }));
  }

  set(anchor: XNode, value: string): string {
    const { fact, text } = this;
    const entry = this.isJson && entriesOf(text).get(anchor.from);
    if (entry) {
      // A number that the message keeps in a string stays in one. One that was only half typed does not.
      const isQuoted = text[entry.value.from] === '"' && isLiteral(anchor.stringValue, fact);
      const insert = isLiteral(value, fact) && !isQuoted ? value : JSON.stringify(value);
      return applyEdits(text, [{ from: entry.value.from, to: entry.value.to, insert }]);
    }
    const content = [newText(value)];
    if (anchor.kind === Kind.Attribute) return this.changed([{ kind: "replace", anchor, content }]);
    const [first, ...rest] = anchor.children().filter(isText);
    const nil = nilMarkOf(anchor, anchor);
    return this.changed([
      first ? { kind: "replace", anchor: first, content } : { kind: "add", anchor, position: "last-child", content },
      ...[...rest, ...(nil instanceof XNode ? [nil] : [])].map((gone): Change => ({
        kind: "replace",
        anchor: gone,
        content: [],
      })),
    ]);
  }

  /** The root stays, and so does an element whose attributes may be other facts, such as the currency of an amount. */
  remove(anchor: XNode): string {
    const isNeeded = anchor.parent === this.message || (this.fact.type !== "text" && anchor.attributes().length > 0);
    if (isNeeded && !this.isJson) return this.set(anchor, "");
    return this.changed(new Layout(this.message).tidied({ kind: "replace", anchor, content: [] }));
  }

  /** The node of a level, with those below it. */
  private grown(level: number, value: string): NewNode {
    const { fact, meaning, isJson } = this;
    const own = {
      node: "element",
      ...((!isJson && globalElement(meaning, fact)) || { uri: "", local: fact.parameter.name }),
    };
    const { node, uri, local } = level === 0 ? own : fact.steps[level - 1];
    const name = { uri, local, prefix: meaning.vocabulary?.model.prefixes[uri] ?? "" };
    if (node === "attribute") return { kind: Kind.Attribute, name, stringValue: value };
    const content: Content[] = [
      level < fact.steps.length ? this.grown(level + 1, value) : newText(value, isLiteral(value, fact)),
    ];
    const key = fact.keys?.[level] ?? local;
    if (isJson && key !== local)
      content.unshift({ kind: Kind.Attribute, name: { uri: "", local: "key", prefix: "" }, stringValue: key });
    return { kind: Kind.Element, name, stringValue: "", content, isItem: isCollection(fact, level) };
  }

  /** In the deepest owner that has room. What repeats is the model's innermost collection, or else the last element. */
  add(value: string): string {
    const { fact, levels, meaning, message } = this;
    const collection = levels.findLastIndex((_, level) => isCollection(fact, level));
    const repeated = collection > 0 ? collection : fact.steps.findLastIndex(({ node }) => node === "element") + 1;
    const ownerAt = (level: number): XNode | undefined =>
      level === repeated
        ? levels[level - 1].at(-1)
        : levels[level - 1].find((owner) => nodesBy(owner, fact.steps[level - 1]).length === 0);
    const level = levels.findLastIndex((_, at) => at === 0 || ownerAt(at));
    const owner = (level > 0 && ownerAt(level)) || message.elements()[0];
    const node = this.grown(level, value);

    const members = level > 0 ? membersOf(meaning, classBefore(meaning, fact, level - 1)) : [];
    const rankOf = ({ name }: Content): number => rankIn(members, name.local);
    const fellow = owner.elements().findLast(({ name }) => isSameName(name, node.name));
    const later = members.length > 0 ? owner.elements().find((other) => rankOf(other) > rankOf(node)) : undefined;
    const earlier = fellow ?? owner.elements().findLast((other) => later && other.index < later.index);
    const position = earlier ? "after" : later ? "first-child" : "last-child";
    const spot = { kind: "add", anchor: earlier ?? owner, position, content: [node] } as const;
    const sprout = { name: node.name, node, spot, orders: [], brood: { all: [] } };
    return this.changed(new Layout(message).additions(owner, { all: [sprout] }));
  }
}

const valuesAmong = (given: readonly string[], { type }: Fact): string[] =>
  given.filter((value) => type === "text" || value.trim() !== "");

function withFact(meaning: Meaning, original: string, fact: Fact, given: readonly string[]): string {
  const values = valuesAmong(given, fact);
  let text = original;
  let current: FactWriter | undefined;
  // The text is parsed only when it is looked at again.
  const writer = (): FactWriter => (current ??= new FactWriter(meaning, fact, text));
  const step = (next: string): void => {
    [text, current] = [next, undefined];
  };
  const filled = (): XNode[] => writer().nodes.filter((node) => valueIn(node, fact) !== undefined);
  for (let extra = filled().length - 1; extra >= values.length; extra--) step(writer().remove(filled()[extra]));
  // Nodes without a value are filled before any is added.
  let wanted = values.length - filled().length;
  const places = writer().nodes.flatMap((node, at) => (valueIn(node, fact) !== undefined || wanted-- > 0 ? at : []));
  for (const [at, value] of values.entries()) {
    const node = at < places.length ? writer().nodes.at(places[at]) : undefined;
    if (!node) step(writer().add(value));
    else if (valueIn(node, fact) !== value) step(writer().set(node, value));
  }
  return text;
}

/**
 * The message with these values, and all else as it was. A fact with no values is removed, and one that the example lacks
 * is left alone. A blank text becomes JSON if it can. Throws a `ProblemError` if the message is malformed, or has no room.
 */
export function withFacts(meaning: Meaning, text: string, example: Example): string {
  if (text.trim() === "") return messageFor(meaning, example, needsXml(meaning) ? "xml" : "json");
  return factsOf(meaning).reduce((before, fact) => {
    const values = example.get(fact);
    return values ? withFact(meaning, before, fact, values) : before;
  }, text);
}

/** The root is the model's global element if the table is about one parameter, and else `message`. */
function outlineOf(meaning: Meaning): { root?: XmlName; prefixes: ReadonlyMap<string, string> } {
  const facts = factsOf(meaning);
  const elements = facts.map((fact) => globalElement(meaning, fact));
  const isOne = facts.every(({ parameter, steps }) => parameter.name === facts[0].parameter.name && steps.length > 0);
  const uris = new Set([...elements, ...facts.flatMap(({ steps }) => steps)].flatMap((name) => name?.uri || []));
  const prefixes = new Map<string, string>();
  for (const uri of uris) {
    const usual = meaning.vocabulary?.model.prefixes[uri];
    prefixes.set(uri, usual && ![...prefixes.values()].includes(usual) ? usual : `ns-${prefixes.size + 1}`);
  }
  return { root: isOne ? elements[0] : undefined, prefixes };
}

/**
 * What `withFacts` makes of an empty message, in one pass and without parsing. It gives nothing unless each fact has a
 * member to itself, and only that member repeats, with values that are all quoted or all not.
 */
function membersFor(meaning: Meaning, example: Example, format: MessageFormat): Member[] | undefined {
  const top: Member[] = [];
  const isXml = format === "xml";
  for (const fact of factsOf(meaning)) {
    const values = valuesAmong(example.get(fact) ?? [], fact);
    if (values.length === 0) continue;
    const element = globalElement(meaning, fact);
    const own: Binding = { node: "element", ...((isXml && element) || { uri: "", local: fact.parameter.name }) };
    if (fact.parameter.name === "message" || own.local === "message" || (!isXml && element?.uri === ""))
      return undefined;
    if (!isXml && new Set(values.map((one) => isLiteral(one, fact))).size > 1) return undefined;
    let members = top;
    for (const [level, step] of [own, ...fact.steps].entries()) {
      const name: Binding = isXml ? step : { node: "element", uri: "", local: step.local };
      const [isLast, isArray] = [level === fact.steps.length, isCollection(fact, level)];
      if (values.length > 1 && (isLast ? name.node === "attribute" : isArray)) return undefined;
      let member = members.find((other) => other.name.node === name.node && isSameName(other.name, name));
      // An element with one value can have attributes too.
      const isBare =
        !member?.values || (isXml && member.values.length === 1 && fact.steps[level]?.node === "attribute");
      if (isLast ? member : !isBare) return undefined;
      if (!member) {
        const texts = values.map((one) => (isXml || isLiteral(one, fact) ? one : JSON.stringify(one)));
        member = {
          name,
          key: fact.keys?.[level] ?? name.local,
          isArray,
          values: isLast ? texts : undefined,
          members: [],
        };
        const order = level > 0 ? membersOf(meaning, classBefore(meaning, fact, level - 1)) : [];
        const rank = name.node === "attribute" ? Infinity : rankIn(order, name.local);
        const later = members.findIndex((other) => rankIn(order, other.name.local) > rank);
        members.splice(later < 0 ? members.length : later, 0, member);
      }
      ({ members } = member);
    }
  }
  return top;
}

/** A message that has these facts and no others. */
export function messageFor(meaning: Meaning, example: Example, format: MessageFormat): string {
  const members = membersFor(meaning, example, format);
  if (format === "json") return laidOut(members ? objectText(members) : withFacts(meaning, "{}", example));
  const { root, prefixes } = outlineOf(meaning);
  const text = documentText(
    root ?? { uri: "", local: "message" },
    (root ? members?.at(0)?.members : members) ?? [],
    prefixes,
  );
  return members ? text : withFacts(meaning, text, example);
}
