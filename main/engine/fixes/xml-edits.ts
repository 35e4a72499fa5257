/** The edits that make changes in an XML text. Everything that they do not name stays as it is written. */
import type { Name } from "../tree/names.js";
import { Kind, type XNode } from "../tree/node.js";
import {
  type Addition,
  type Change,
  type Content,
  type Position,
  type Replacement,
  type Splice,
  decline,
  isAttribute,
  newText,
  textOf,
} from "./changes.js";
import { type TextEdit, spaceBefore } from "./text-edit.js";
import { Tag, XmlWriter, isWritten, quoted, sameName } from "./xml-writer.js";

/** One character of a text node as it may be written, or the edge of a CDATA section. */
const OUTSIDE = /<!\[CDATA\[|&#x([\da-fA-F]+);|&#(\d+);|&(?:lt|gt|amp|quot|apos);|\r\n|[^&]/y;
const WITHIN = /\]\]>|\r\n|[^]/y;

/** Where insertions at one offset stand. */
const ORDER: readonly Position[] = ["first-child", "after", "before", "last-child"];

interface Spot {
  readonly from: number;
  readonly to: number;
  readonly inCdata: boolean;
}

/** `changes` have been reconciled. */
export function xmlEdits(text: string, changes: readonly Change[]): TextEdit[] {
  for (const { anchor, content } of changes) {
    // An attribute that a DTD supplies can be overridden, but not removed.
    const subject = isAttribute(anchor) && content.length > 0 ? (anchor.parent ?? anchor) : anchor;
    if (!isWritten(subject)) decline(anchor, "The fix changes a node that the DTD supplies. Change it there.");
  }
  const editor = new XmlEditor(text);
  const additions = changes.filter((change) => change.kind === "add");
  const replacements = changes.filter((change) => change.kind === "replace");
  const splices = changes.filter((change) => change.kind === "splice");
  const ofAttributes = [...additions, ...replacements].filter(
    ({ anchor, content }) => isAttribute(anchor) || content.some(isAttribute),
  );
  return [
    ...grouped(ofAttributes, ({ anchor }) => (isAttribute(anchor) ? (anchor.parent ?? anchor) : anchor)).flatMap(
      ([element, own]) => editor.attributes(element, own),
    ),
    ...editor.insertions(additions),
    ...replacements.filter(({ anchor }) => !isAttribute(anchor)).map((change) => editor.replacement(change)),
    ...grouped(splices, ({ anchor }) => anchor).flatMap(([node, own]) => editor.splices(node, own)),
  ];
}

function grouped<T>(items: readonly T[], nodeOf: (item: T) => XNode): [XNode, T[]][] {
  const groups = new Map<XNode, T[]>();
  for (const item of items) if (!groups.get(nodeOf(item))?.push(item)) groups.set(nodeOf(item), [item]);
  return [...groups];
}

class XmlEditor {
  private readonly writer: XmlWriter;

  constructor(private readonly text: string) {
    this.writer = new XmlWriter(text);
  }

  replacement({ anchor, content }: Replacement): TextEdit {
    const { from, to } = anchor;
    const isPlain = anchor.kind === Kind.Text && content.every(({ kind }) => kind === Kind.Text);
    const value = textOf(content);
    const isOneSection = /^<!\[CDATA\[(?:(?!\]\]>)[^])*\]\]>$/;
    if (isPlain && value !== "" && fitsCdata(value) && isOneSection.test(this.text.slice(from, to)))
      return { from, to, insert: `<![CDATA[${value}]]>` };
    return { from, to, insert: this.writer.content(content, anchor.parent ?? anchor, anchor) };
  }

  /** All the changes to one element's attributes. */
  attributes(element: XNode, changes: readonly (Addition | Replacement)[]): TextEdit[] {
    const { text } = this;
    const tag = new Tag(element.namespaces(), this.writer.quoteAt(element));
    const written = element.attributes().filter(isWritten);
    const removed = new Set(changes.filter(({ kind }) => kind === "replace").map(({ anchor }) => anchor));
    const edits: TextEdit[] = [];
    const done: Name[] = [];
    const successors = new Map<XNode, string[]>();
    for (const { kind, anchor, content } of changes) {
      const isValue = kind === "replace" && content.at(0)?.kind === Kind.Text;
      const wanted = isValue ? [{ name: anchor.name, stringValue: textOf(content) }] : content.filter(isAttribute);
      for (const { name, stringValue } of wanted) {
        if (done.some((other) => sameName(name, other))) continue;
        done.push(name);
        const same = written.find((attribute) => sameName(attribute.name, name));
        if (same) {
          removed.delete(same);
          const quote = text[same.to - 1];
          const edit = { from: text.indexOf(quote, same.from), to: same.to, insert: quoted(stringValue, quote) };
          if (same.stringValue !== stringValue) edits.push(edit);
        } else {
          const slot = written.includes(anchor) ? anchor : element;
          const attribute = `${tag.spell(name, Kind.Attribute)}=${quoted(stringValue, tag.quote)}`;
          successors.set(slot, [...(successors.get(slot) ?? []), attribute]);
        }
      }
    }
    for (const attribute of written) {
      const { from, to } = attribute;
      const insert = successors.get(attribute)?.join(" ");
      if (removed.has(attribute))
        edits.push({ from: insert ? from : spaceBefore(text, from), to, insert: insert ?? "" });
      else if (insert) edits.push({ from: to, to, insert: ` ${insert}` });
    }
    // Where attributes stand on lines of their own, so does a new one.
    const last = written.at(-1);
    const gap = last ? text.slice(spaceBefore(text, last.from), last.from) : " ";
    const end = spaceBefore(text, element.tagEnd - (isEmptyTag(element) ? 2 : 1));
    const added = (successors.get(element) ?? []).map((attribute) => gap + attribute);
    return [...edits, { from: end, to: end, insert: tag.declarations + added.join("") }];
  }

  insertions(additions: readonly Addition[]): TextEdit[] {
    // Each goes right next to its anchor, as if they were made one after the other.
    const ordered = ORDER.flatMap((position, rank) => {
      const own = additions.filter((change) => change.position === position);
      return rank < 2 ? own.toReversed() : own;
    });
    const opened = new Map<XNode, string>();
    const edits = ordered.flatMap(({ anchor, position, content }): TextEdit[] => {
      const isInner = position.endsWith("child");
      const children = content.filter((node) => !isAttribute(node));
      const insert = this.writer.content(children, isInner ? anchor : (anchor.parent ?? anchor));
      if (insert === "") return [];
      if (isInner && isEmptyTag(anchor)) {
        opened.set(anchor, (opened.get(anchor) ?? "") + insert);
        return [];
      }
      const at = this.offsetOf(anchor, position);
      return [{ from: at, to: at, insert }];
    });
    for (const [{ to, name }, content] of opened)
      edits.push({ from: to - 2, to, insert: `>${content}</${name.lexical}>` });
    return edits;
  }

  splices(node: XNode, splices: readonly Splice[]): TextEdit[] {
    const spots = this.spotsOf(node);
    const parent = node.parent ?? node;
    if (!spots) {
      const { stringValue } = node;
      const sorted = splices.toSorted((a, b) => a.from - b.from);
      const content = sorted.flatMap((splice, at): Content[] => [
        newText(stringValue.slice(sorted[at - 1]?.to ?? 0, splice.from)),
        ...splice.content,
      ]);
      const rest = newText(stringValue.slice(sorted.at(-1)?.to));
      return [this.replacement({ kind: "replace", anchor: node, content: [...content, rest] })];
    }
    return splices.map(({ from, to, content }) => {
      const [first, last] = [spots[from], spots[to - 1]];
      const value = textOf(content);
      const stays =
        first.inCdata && last.inCdata && fitsCdata(value) && content.every(({ kind }) => kind === Kind.Text);
      const markup = this.writer.content(content, parent);
      const insert = stays ? value : `${first.inCdata ? "]]>" : ""}${markup}${last.inCdata ? "<![CDATA[" : ""}`;
      return { from: first.from, to: last.to, insert };
    });
  }

  private offsetOf(anchor: XNode, position: Position): number {
    if (position === "before") return anchor.from;
    if (position === "after") return anchor.to;
    if (anchor.kind === Kind.Document) {
      const children = anchor.children();
      return position === "first-child" ? children[0].from : children[children.length - 1].to;
    }
    return position === "first-child" ? anchor.tagEnd : this.text.lastIndexOf("<", anchor.to - 1);
  }

  /** Where each unit of a text node's value is written. That cannot be told if it refers to a declared entity. */
  private spotsOf(node: XNode): Spot[] | undefined {
    const spots: Spot[] = [];
    for (let from = node.from, inCdata = false; from < node.to;) {
      const pattern: RegExp = inCdata ? WITHIN : OUTSIDE;
      pattern.lastIndex = from;
      const found = pattern.exec(this.text);
      if (!found) return undefined;
      const spot = { from, to: pattern.lastIndex, inCdata };
      if (found[0] === "<![CDATA[" || found[0] === "]]>") inCdata = !inCdata;
      else spots.push(...((found[1] ? parseInt(found[1], 16) : Number(found[2])) > 0xffff ? [spot, spot] : [spot]));
      from = spot.to;
    }
    return spots.length === node.stringValue.length ? spots : undefined;
  }
}

const isEmptyTag = (node: XNode): boolean => node.kind === Kind.Element && node.tagEnd === node.to;

/** Whether it can stand in a CDATA section, whatever is on either side of it. */
const fitsCdata = (value: string): boolean => !/\]\]>|^\]?>|\]$|\r/.test(value);
