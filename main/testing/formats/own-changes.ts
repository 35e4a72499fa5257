/** Makes a case's message from a template and the differences that the case states. All else stays as it is written. */
import { type Change, newText } from "../../engine/fixes/changes.js";
import { editsFor } from "../../engine/fixes/edits.js";
import { type Entry, type Value, entriesOf } from "../../engine/fixes/json-syntax.js";
import { type TextEdit, applyEdits, settled, spaceBefore } from "../../engine/fixes/text-edit.js";
import { ProblemError } from "../../engine/problem.js";
import { isJson, parseMessage } from "../../engine/tree/message.js";
import { isNCName } from "../../engine/tree/names.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import { selectIn } from "../expectations.js";
import { BAD_TEST, type Written } from "./own-shape.js";

/** The edits for one difference, whose path has selected these nodes. */
type Editor = (nodes: readonly XNode[], change: Written, text: string) => TextEdit[];

export const isMarkup = (text: string): boolean => text.trimStart().startsWith("<");

/** Sets, then removes, then adds. Throws a `ProblemError` at the difference that cannot be made. */
export function withChanges(template: string, file: string, testCase: Written): string {
  let text = template;
  let message: XNode | undefined;
  const select = (path: string, change: Written): XNode[] => {
    const nodes = selectIn((message ??= blaming(change, () => parseMessage(text, file))), path);
    return typeof nodes === "string" ? change.refuse(nodes) : nodes;
  };
  const make = (editor: Editor, nodes: readonly XNode[], change: Written): void =>
    blaming(change, () => {
      text = applyEdits(text, settled(text, editor(nodes, change, text)));
      message = parseMessage(text, file);
    });
  const [set, add] = isJson(text) ? [setInJson, addToJson] : [setInXml, addToXml];
  for (const change of testCase.get("set")?.parts ?? []) make(set, outermost(select(change.key, change)), change);
  // All at once, so that removing one item does not renumber the next.
  const paths = testCase.get("remove");
  const unwanted = paths?.parts.flatMap((path) => select(path.string ?? "", path)) ?? [];
  if (paths && unwanted.length > 0) make(remove, unwanted, paths);
  for (const change of testCase.get("add")?.parts ?? []) make(add, [...new Set(select(change.key, change))], change);
  return text;
}

/** A place in a half-made message is in no file, so the problem moves to the difference. */
function blaming<T>(change: Written, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ProblemError) || error.problems[0].code === BAD_TEST) throw error;
    return change.refuse(`This change cannot be made. ${error.problems[0].text.replace("The fix", "It")}`);
  }
}

function outermost(nodes: readonly XNode[]): XNode[] {
  const all = new Set(nodes);
  const isCovered = ({ parent }: XNode): boolean => !!parent && (all.has(parent) || isCovered(parent));
  return [...all].filter((node) => !isCovered(node));
}

const removal = (anchor: XNode): Change => ({ kind: "replace", anchor, content: [] });
const remove: Editor = (nodes) => editsFor(nodes[0].root, nodes.map(removal));

function scalarOf(value: Written): string {
  if (value.isObject || value.isArray || value.text === "null")
    value.refuse('In an XML message, a value is a string, a number or a boolean. To take a node away, use "remove".');
  return value.string ?? value.text;
}

const setInXml: Editor = (nodes, change) => {
  const value = scalarOf(change);
  if (isMarkup(value) && nodes.every(({ kind }) => kind === Kind.Element))
    return nodes.map(({ from, to }) => ({ from, to, insert: value }));
  const content = [newText(value)];
  const changes = nodes.flatMap((anchor): Change[] =>
    anchor.kind === Kind.Element
      ? [...anchor.children().map(removal), { kind: "add", anchor, position: "last-child", content }]
      : [{ kind: "replace", anchor, content }],
  );
  return editsFor(nodes[0].root, changes);
};

const addToXml: Editor = (nodes, change, text) => {
  if (nodes.some(({ kind }) => kind !== Kind.Element)) change.refuse("Only an element can be added to.");
  if (change.isObject) {
    const changes = nodes.map((anchor): Change => {
      const content = change.parts.map((member) => {
        const [, prefix = "", local = ""] = /^@(?:([^:]+):)?(.*)$/.exec(member.key) ?? [];
        const uri = prefix === "" ? "" : anchor.namespaces().get(prefix);
        if (!isNCName(local)) member.refuse(`"${member.key}" is not an attribute. Write one as "@name".`);
        if (uri === undefined) return member.refuse(`The message does not declare the prefix "${prefix}" there.`);
        return { kind: Kind.Attribute, name: { uri, prefix, local }, stringValue: scalarOf(member) };
      });
      return { kind: "add", anchor, position: "last-child", content };
    });
    return editsFor(nodes[0].root, changes);
  }
  const markup = change.string ?? "";
  if (!isMarkup(markup)) change.refuse('Add a string of XML, or attributes as in {"@name": "value"}.');
  return nodes.map(({ to, tagEnd, name }) => {
    if (tagEnd === to) return { from: to - 2, to, insert: `>${markup}</${name.lexical}>` };
    const at = spaceBefore(text, text.lastIndexOf("<", to - 1));
    return { from: at, to: at, insert: markup };
  });
};

function entriesFor(nodes: readonly XNode[], change: Written, text: string): Entry[] {
  const entries = entriesOf(text);
  return nodes.map(
    ({ kind, from }) =>
      (kind === Kind.Element ? entries.get(from) : undefined) ??
      change.refuse("In a JSON message, the path must end at a key or at an item of an array."),
  );
}

const setInJson: Editor = (nodes, change, text) => {
  const selected = new Set(entriesFor(nodes, change, text));
  // The tree has no node for an array, so a path names one by selecting all its items.
  const isWhole = ({ from, entries = [] }: Value): boolean =>
    text[from] === "[" && entries.every((entry) => selected.has(entry));
  const values = [...selected].map(({ value, container }) =>
    change.isArray && container && isWhole(container) ? container : value,
  );
  return [...new Set(values)].map(({ from, to }) => ({ from, to, insert: change.text }));
};

function appending({ from, entries = [] }: Value, parts: readonly string[]): TextEdit {
  const at = entries.at(-1)?.value.to ?? from + 1;
  return { from: at, to: at, insert: [...(entries.length > 0 ? [""] : []), ...parts].join(", ") };
}

const itemsOf = (value: Written): string[] => (value.isArray ? value.parts : [value]).map(({ text }) => text);

const addToJson: Editor = (nodes, change, text) =>
  entriesFor(nodes, change, text).flatMap(({ value }) => {
    if (text[value.from] === "[") return [appending(value, itemsOf(change))];
    if (text[value.from] !== "{") change.refuse('Only an object can be added to. To change a value, use "set".');
    if (!change.isObject) change.refuse('Add an object with the new members, as in {"name": "value"}.');
    const members: string[] = [];
    const edits = change.parts.flatMap((member) => {
      const old = value.entries?.find(({ key }) => key === member.key)?.value;
      if (old && text[old.from] === "[") return [appending(old, itemsOf(member))];
      if (old) member.refuse(`The message has "${member.key}" there already. To change it, use "set".`);
      members.push(`${JSON.stringify(member.key)}: ${member.text}`);
      return [];
    });
    return [...edits, appending(value, members)];
  });
