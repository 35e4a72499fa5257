/** Turns merged revisions into changes that follow the indentation of the message. */
import { type Addition, type Change, type Content, inside, isAttribute, newText } from "../fixes/changes.js";
import { spaceBefore } from "../fixes/text-edit.js";
import { Kind, XNode } from "../tree/node.js";
import type { Sprout as Proposed } from "./merge.js";
import { isElement, isInJson, isSpace, isText, nilMarkOf } from "./values.js";

/** Who proposed a node makes no difference to its layout. */
type Sprout = Omit<Proposed, "revision" | "brood"> & { readonly brood: Brood };

interface Brood {
  readonly all: readonly Sprout[];
}

/** In the model's order, if a proposal knows it, and else in that of the rules. */
function ordered(sprouts: readonly Sprout[]): readonly Sprout[] {
  const names = [...new Set(sprouts.filter(({ node }) => !node || isElement(node)).map(({ name }) => name.local))];
  const order = sprouts.flatMap(({ orders }) => orders).find((list) => names.every((name) => list.includes(name)));
  return order ? sprouts.toSorted((a, b) => order.indexOf(a.name.local) - order.indexOf(b.name.local)) : sprouts;
}

function grown({ name, node, brood }: Sprout): Content {
  if (node && brood.all.length === 0) return node;
  const content = [...(node ? inside(node) : []), ...ordered(brood.all).map(grown)];
  return { kind: Kind.Element, name, stringValue: "", content };
}

/** The children of a parent, without the white space between them. */
interface Family {
  readonly members: readonly XNode[];
  readonly positions: ReadonlyMap<XNode, number>;
  /** It has text, so white space in it is the user's. */
  readonly isMixed: boolean;
}

export class Layout {
  private readonly text: string;
  private readonly isJson: boolean;
  private readonly families = new Map<XNode, Family>();
  /** One level of indentation. */
  private readonly unit: string;

  constructor(message: XNode) {
    this.text = message.tree.source?.text ?? "";
    this.isJson = isInJson(message);
    const [root] = message.elements();
    const [outer = "\n", inner = `${outer}  `] = [root, root.elements().at(0)].map((node) => node && this.lineOf(node));
    this.unit = inner.slice(outer.length);
  }

  /** An element that is removed takes its line along. */
  tidied(change: Change): Change[] {
    const { kind, anchor, content } = change;
    const { parent, tree } = anchor;
    if (this.isJson || kind !== "replace" || content.length > 0 || !isElement(anchor) || !parent) return [change];
    const space = tree.node(anchor.index - 1);
    const endsLine = /^[ \t]*[\r\n]/.test(this.text.slice(anchor.to, anchor.to + 200));
    if (!endsLine || space.parent !== parent || !isSpace(space) || this.familyOf(parent).isMixed) return [change];
    const [from, to] = [space.stringValue.lastIndexOf("\n"), space.stringValue.length];
    return [change, { kind: "splice", anchor: space, from: Math.max(from, 0), to, content: [] }];
  }

  additions(parent: XNode, { all }: Brood): Change[] {
    const { members, positions, isMixed } = this.familyOf(parent);
    const attributes = all.flatMap(({ node }) => (node && isAttribute(node) ? node : []));
    const children = all.filter(({ node }) => !node || !isAttribute(node));
    const add = (anchor: XNode, position: Addition["position"], content: readonly Content[]): Change[] =>
      content.length > 0 ? [{ kind: "add", anchor, position, content }] : [];
    const changes = add(parent, "last-child", attributes);
    const nil = children.length > 0 && !this.isJson && nilMarkOf(parent, parent);
    if (nil instanceof XNode) changes.push({ kind: "replace", anchor: nil, content: [] });
    if (isMixed || parent.kind === Kind.Document)
      return changes.concat(children.flatMap((one) => (one.spot ? { ...one.spot, content: [grown(one)] } : [])));

    /** By the number of members before them. */
    const gaps = new Map<number, Sprout[]>();
    for (const sprout of children) {
      const { anchor = parent, position = "last-child" } = sprout.spot ?? {};
      let gap = position === "first-child" ? 0 : (positions.get(anchor) ?? members.length);
      if (position === "after") gap = Math.min(gap + 1, members.length);
      // A comment at the end of a line stays with what it follows.
      while (gap > 0 && members[gap]?.kind === Kind.Comment && !this.lineOf(members[gap])) gap++;
      if (!gaps.get(gap)?.push(sprout)) gaps.set(gap, [sprout]);
    }
    for (const [gap, sprouts] of gaps) {
      const nodes = ordered(sprouts).map(grown);
      const content = this.isJson ? nodes : this.spaced(nodes, parent, members, gap);
      // An empty array is a member that the tree does not show.
      if (this.isJson && gap === members.length) changes.push(...add(parent, "last-child", content));
      else changes.push(...(gap === 0 ? add(parent, "first-child", content) : add(members[gap - 1], "after", content)));
    }
    return changes;
  }

  private spaced(nodes: readonly Content[], parent: XNode, members: readonly XNode[], gap: number): Content[] {
    const model = members.at(Math.max(gap - 1, 0));
    if (model) {
      const line = this.lineOf(model) ?? this.lineOf(members[0]);
      const lead = line ?? this.text.slice(spaceBefore(this.text, members[0].from), members[0].from);
      return nodes.flatMap((node) => [newText(lead), this.indented(node, line)]);
    }
    const isBroken = parent.stringValue.includes("\n");
    const outer = this.lineOf(parent) ?? (isBroken ? "\n" : undefined);
    return outer === undefined ? [...nodes] : this.lines(nodes, outer).slice(0, isBroken ? -1 : undefined);
  }

  /** The content of an element that starts on the line `outer`. */
  private lines(nodes: readonly Content[], outer: string): Content[] {
    const line = outer + this.unit;
    return [...nodes.flatMap((node) => [newText(line), this.indented(node, line)]), newText(outer)];
  }

  private indented(node: Content, line: string | undefined): Content {
    const parts = inside(node).filter((part) => !isSpace(part));
    if (line === undefined || !parts.some(isElement) || parts.some(isText)) return node;
    const children = parts.filter((part) => !isAttribute(part));
    const content = [...parts.filter(isAttribute), ...this.lines(children, line)];
    return { kind: node.kind, name: node.name, stringValue: "", content };
  }

  /** A line feed and the node's indentation, if it starts a line. */
  private lineOf({ from }: XNode): string | undefined {
    const found = /[\r\n]([ \t]*)$/.exec(this.text.slice(spaceBefore(this.text, from), from));
    return found ? `\n${found[1]}` : undefined;
  }

  private familyOf(parent: XNode): Family {
    let family = this.families.get(parent);
    if (!family) {
      const members = parent.children().filter((child) => !isSpace(child));
      family = { members, positions: new Map(members.map((one, at) => [one, at])), isMixed: members.some(isText) };
      this.families.set(parent, family);
    }
    return family;
  }
}
