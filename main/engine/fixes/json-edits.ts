/** The edits that make changes in a JSON text, by reading the mapping of docs/messages.md backwards. */
import { Kind, XNode } from "../tree/node.js";
import { type Addition, type Change, type Content, decline, inside, isAttribute, newText, textOf } from "./changes.js";
import { JsonLayout } from "./json-layout.js";
import { type Entry, type Value, entriesOf } from "./json-syntax.js";
import { type TextEdit, spaceBefore } from "./text-edit.js";

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const BOOLEAN = /^(?:true|false)$/;

const attributeOf = (node: Content, local: string): string | undefined =>
  inside(node).find((part) => isAttribute(part) && part.name.local === local)?.stringValue;

const keyOf = (node: Content): string =>
  attributeOf(node, "key") ?? (node instanceof XNode ? undefined : node.name.key) ?? node.name.local;
const isElement = ({ kind }: Content): boolean => kind === Kind.Element;
const isText = ({ kind }: Content): boolean => kind === Kind.Text;
const isItem = (node: Content): boolean => !(node instanceof XNode) && node.isItem === true;

/** How many entries of an object or an array stand before this offset. One that holds it counts unless `isEarly`. */
function countBefore({ entries = [] }: Value, offset: number, isEarly: boolean): number {
  let low = 0;
  for (let high = entries.length; low < high;) {
    const middle = (low + high) >> 1;
    if (isEarly ? entries[middle].value.to <= offset : entries[middle].from < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Elements that are to become an entry, before the one that has this index now. */
interface Insertion {
  readonly index: number;
  /** None in an array. Several elements with one key become an array. */
  readonly key?: string;
  readonly elements: Content[];
}

/** `changes` have been reconciled. */
export function jsonEdits(text: string, changes: readonly Change[], laysOut: boolean): TextEdit[] {
  const editor = new JsonEditor(text, laysOut);
  // What is removed is settled first, so that a new member does not join one that is about to go.
  for (const change of changes) if (change.kind === "replace" && isElement(change.anchor)) editor.remove(change.anchor);
  for (const change of changes) editor.make(change);
  return editor.finish();
}

class JsonEditor {
  private readonly entries: Map<number, Entry>;
  private readonly removed = new Set<Entry>();
  private readonly insertions = new Map<Value, Insertion[]>();
  /** The changes to the elements that have no members. Such a value is written anew. */
  private readonly scalars = new Map<XNode, Change[]>();
  /** The members that become arrays, with the items that join them. */
  private readonly repeated = new Map<Entry, { before: Content[]; after: Content[] }>();
  private readonly edits: TextEdit[] = [];
  private readonly colon: string;
  private readonly layout: JsonLayout | undefined;
  private near!: XNode;

  constructor(
    private readonly text: string,
    laysOut: boolean,
  ) {
    this.entries = entriesOf(text);
    const member = [...this.entries.values()].find(({ key }) => key !== undefined);
    this.colon =
      (member && /\s*:[ \t]*/.exec(text.slice(member.from, member.value.from).replace(/^".*"/, ""))?.[0]) ?? ": ";
    this.layout = laysOut ? new JsonLayout(text, this.colon) : undefined;
  }

  remove(element: XNode): void {
    const entry = this.entryOf(element);
    this.removed.add(entry);
    if (entry.container) this.insertionsIn(entry.container);
  }

  make(change: Change): void {
    const { anchor, content } = change;
    const { parent } = (this.near = anchor);
    const isInner = change.kind === "add" && change.position.endsWith("child");
    const owner = isInner ? anchor : parent;
    if (change.kind === "replace" && isElement(anchor)) return this.replace(anchor, content);
    if (!owner || !isElement(owner)) return decline(anchor, "A JSON message is one value, with nothing beside it.");
    if (!this.entryOf(owner).value.entries?.length && !this.holdsMembers(owner, content)) {
      this.scalars.set(owner, [...(this.scalars.get(owner) ?? []), change]);
    } else if (change.kind === "add") this.add(owner, change);
    else this.refuseContent();
  }

  finish(): TextEdit[] {
    for (const [element, changes] of this.scalars) this.rewrite(element, changes);
    for (const [{ value }, { before, after }] of this.repeated) {
      const write = (node: Content): string => this.value(node, value);
      if (this.text[value.from] === "n" && [...before, ...after].every(isItem)) {
        // A collection that is null has no items.
        this.overwrite(value, `[${[...before, ...after].map(write).join(", ")}]`);
        continue;
      }
      this.insert(value.from, `[${before.map((node) => `${write(node)}, `).join("")}`);
      this.insert(value.to, `${after.map((node) => `, ${write(node)}`).join("")}]`);
    }
    for (const [container, insertions] of this.insertions) this.rearrange(container, insertions);
    return this.edits;
  }

  private holdsMembers(owner: XNode, content: readonly Content[]): boolean {
    return this.entryOf(owner).value.entries !== undefined && content.some(isElement);
  }

  private replace(element: XNode, content: readonly Content[]): void {
    const entry = this.entryOf(element);
    const { from, key, value, container } = entry;
    const [first] = content;
    const parent = element.parent ?? element;
    // An element of the same name stands for the same key, even one that a name cannot hold.
    const hasSameKey = (node: Content): boolean =>
      attributeOf(node, "key") === undefined ? node.name.local === element.name.local : keyOf(node) === keyOf(element);
    const isSame = content.length > 0 && isElement(first) && hasSameKey(first);
    const isRenamed = !isSame && content.length === 1 && isElement(first) && key !== undefined;
    if (isSame || (isRenamed && !this.memberOf(container, keyOf(first)))) {
      this.removed.delete(entry);
      if (!isSame) this.edits.push({ from, to: element.tagEnd, insert: JSON.stringify(keyOf(first)) });
      this.overwrite(value, this.value(first, value, element));
      if (content.length === 1) return;
    }
    if (!container) decline(element, "The whole of a JSON message cannot be removed, renamed or repeated.");
    this.add(parent, { kind: "add", anchor: element, position: "after", content: content.slice(isSame ? 1 : 0) });
  }

  private add(owner: XNode, { anchor, position, content }: Addition): void {
    const { value: container } = this.entryOf(owner);
    const isEarly = position === "first-child" || position === "before";
    const offset = isEarly ? anchor.from : anchor.to;
    for (const node of this.elementsIn(content)) {
      const key = this.text[container.from] === "[" ? undefined : keyOf(node);
      const member = key === undefined ? undefined : this.memberOf(container, key);
      if (member && this.text[member.value.from] !== "[") {
        const joining = this.repeated.get(member) ?? { before: [], after: [] };
        joining[member.value.to <= offset ? "after" : "before"].push(node);
        this.repeated.set(member, joining);
        continue;
      }
      const target = member?.value ?? container;
      const insertions = this.insertionsIn(target);
      const fellow = key !== undefined && insertions.find((other) => other.key === key);
      if (fellow) fellow.elements.push(node);
      else
        insertions.push({
          index: countBefore(target, offset, isEarly),
          key: member ? undefined : key,
          elements: [node],
        });
    }
  }

  /** Gives a new value to an element without members. */
  private rewrite(element: XNode, changes: readonly Change[]): void {
    this.near = element;
    const old = element.stringValue;
    const spanOf = (change: Change): [number, number] => {
      if (change.kind === "splice") return [change.from, change.to];
      if (change.kind === "replace") return isText(change.anchor) ? [0, old.length] : [0, 0];
      return change.position === "first-child" || change.position === "before" ? [0, 0] : [old.length, old.length];
    };
    let done = 0;
    const content: Content[] = [];
    for (const change of changes.toSorted((a, b) => spanOf(a)[0] - spanOf(b)[0] || spanOf(a)[1] - spanOf(b)[1])) {
      if (isAttribute(change.anchor) && change.anchor.name.local === "key") this.refuseContent();
      content.push(newText(old.slice(done, spanOf(change)[0])), ...change.content);
      done = spanOf(change)[1];
    }
    content.push(newText(old.slice(done)));
    const { value } = this.entryOf(element);
    this.overwrite(value, this.value({ kind: Kind.Element, name: element.name, stringValue: "", content }, value));
  }

  private overwrite({ from, to }: Value, written: string): void {
    this.edits.push({ from, to, insert: this.layout?.at(from, written) ?? written });
  }

  /** Removes and inserts the entries of one object or array, with the commas and the spacing that it has. */
  private rearrange(container: Value, insertions: readonly Insertion[]): void {
    const { text, removed } = this;
    const { entries = [], from, to } = container;
    const [first, second] = [entries.at(0), entries.at(1)];
    const lead = first ? text.slice(from + 1, first.from) : "";
    const comma = first && second ? text.slice(first.value.to, second.from) : `,${lead || this.colon.split(":")[1]}`;
    const written = insertions
      .toSorted((a, b) => a.index - b.index)
      .map(({ index, key, elements }) => ({
        index,
        entry: key === undefined ? this.value(elements[0], first?.value) : this.member(key, elements),
      }))
      .map(({ index, entry }) => ({ index, entry: (first && this.layout?.like(first, entry)) ?? entry }));
    if (!first && written.length > 0 && this.layout)
      return this.overwrite(container, text[from] + written.map(({ entry }) => entry).join(",") + text[to - 1]);
    const kept = entries.findIndex((entry) => !removed.has(entry));
    if (kept < 0) {
      const insert = written.map(({ entry }) => entry).join(comma);
      const span =
        first && insert ? { from: first.from, to: spaceBefore(text, to - 1) } : { from: from + 1, to: to - 1 };
      if (first || insert) this.edits.push({ ...span, insert });
      return;
    }
    const leading = written.filter(({ index }) => index <= kept).map(({ entry }) => entry + comma);
    this.edits.push({ from: entries[0].from, to: entries[kept].from, insert: leading.join("") });
    for (const { index, entry } of written) if (index > kept) this.insert(entries[index - 1].value.to, comma + entry);
    for (const [at, entry] of entries.entries())
      if (at > kept && removed.has(entry))
        this.edits.push({ from: entries[at - 1].value.to, to: entry.value.to, insert: "" });
  }

  private member(key: string, elements: readonly Content[], old?: XNode): string {
    const models = old?.elements().filter((child) => keyOf(child) === key) ?? [];
    const values = elements.map((node, at) => {
      const model = models.at(at) ?? models.at(0);
      return this.value(node, model && this.entryOf(model).value, model);
    });
    // An array of one item looks like a plain member in the tree.
    const sample = models.at(0) ?? elements[0];
    const isArray =
      values.length > 1 || isItem(elements[0]) || (this.isOwn(sample) && this.entryOf(sample).key === undefined);
    return JSON.stringify(key) + this.colon + (isArray ? `[${values.join(", ")}]` : values[0]);
  }

  /** An element as a value. It keeps the type of `model`, the value that it replaces or stands beside, if it can. */
  private value(node: Content, model: Value | undefined, old?: XNode): string {
    const { text } = this;
    if (this.isOwn(node)) return text.slice(this.entryOf(node).value.from, this.entryOf(node).value.to);
    const parts = inside(node).filter((part) => !isAttribute(part) || !["key", "null"].includes(part.name.local));
    const opener = model ? text[model.from] : "n";
    if (!parts.every(isText)) {
      const elements = this.elementsIn(parts);
      const keys = [...new Set(elements.map(keyOf))];
      if (opener === "[" && keys.join() === "item")
        return `[${elements.map((item) => this.value(item, undefined)).join(", ")}]`;
      const members = keys.map((key) =>
        this.member(
          key,
          elements.filter((other) => keyOf(other) === key),
          old,
        ),
      );
      const first = opener === "{" ? model?.entries?.at(0) : undefined;
      const lead = model && first ? text.slice(model.from + 1, first.from) : "";
      const trail = model && first ? text.slice(spaceBefore(text, model.to - 1), model.to - 1) : "";
      return `{${lead}${members.join(`,${lead || " "}`)}${trail}}`;
    }
    const value = textOf(parts);
    if (value === "" && attributeOf(node, "null") === "true") return "null";
    if (value === "" && model?.entries) return opener === "{" ? "{}" : "[]";
    const hadLiteral = (/[tf]/.test(opener) ? BOOLEAN : /[-\d]/.test(opener) ? NUMBER : undefined)?.test(value);
    const filled = parts.filter((part) => part.stringValue !== "");
    const isTyped = opener !== '"' && filled.length === 1 && this.isLiteral(filled[0]);
    return hadLiteral || (isTyped && (NUMBER.test(value) || BOOLEAN.test(value))) ? value : JSON.stringify(value);
  }

  private isLiteral(node: Content): boolean {
    return node instanceof XNode ? this.isOwn(node) && this.text[node.from] !== '"' : node.isLiteral === true;
  }

  private isOwn(node: Content): node is XNode {
    return node instanceof XNode && node.tree === this.near.tree;
  }

  private elementsIn(content: readonly Content[]): Content[] {
    const parts = content.filter((node) => !isText(node) || node.stringValue.trim() !== "");
    return parts.every(isElement) ? parts : this.refuseContent();
  }

  private refuseContent(): never {
    return decline(
      this.near,
      "JSON has no place for that. A value is either text or members, without attributes or comments.",
    );
  }

  private memberOf(container: Value | undefined, key: string): Entry | undefined {
    return container?.entries?.findLast((entry) => entry.key === key && !this.removed.has(entry));
  }

  private insertionsIn(container: Value): Insertion[] {
    const insertions = this.insertions.get(container) ?? [];
    this.insertions.set(container, insertions);
    return insertions;
  }

  private insert(at: number, insert: string): void {
    this.edits.push({ from: at, to: at, insert });
  }

  private entryOf(element: XNode): Entry {
    return this.entries.get(element.from) ?? decline(element, "That node has no place in the JSON text.");
  }
}
