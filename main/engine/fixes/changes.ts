/** What a fix does to a message, in terms of nodes. It says nothing of text, so it serves XML and JSON alike. */
import { refuse } from "../problem.js";
import type { Name } from "../tree/names.js";
import { Kind, XNode } from "../tree/node.js";

/** A node that is in no tree yet. */
export interface NewNode {
  readonly kind: Kind;
  /** With the `key` that JSON has for it, if a name cannot hold that. */
  readonly name: Name & { readonly key?: string };
  /** Empty for an element. */
  readonly stringValue: string;
  /** An element's attributes and children. */
  readonly content?: readonly Content[];
  /** Set on text that was a number or a boolean, which JSON writes without quotes. */
  readonly isLiteral?: boolean;
  /** Set on an element of a collection, which JSON writes in an array even if it is alone. */
  readonly isItem?: boolean;
}

/** An existing node is copied. It is never a document node. */
export type Content = XNode | NewNode;

export const POSITIONS = ["first-child", "last-child", "before", "after"] as const;
export type Position = (typeof POSITIONS)[number];

/** Attributes among the content go on the anchor, whatever the position, and replace those of the same name. */
export interface Addition {
  readonly kind: "add";
  readonly anchor: XNode;
  readonly position: Position;
  readonly content: readonly Content[];
}

/** Without content, it deletes. Text in place of an attribute becomes its value. */
export interface Replacement {
  readonly kind: "replace";
  readonly anchor: XNode;
  readonly content: readonly Content[];
}

/** Replaces a span of a text node's value. */
export interface Splice {
  readonly kind: "splice";
  readonly anchor: XNode;
  readonly from: number;
  readonly to: number;
  readonly content: readonly Content[];
}

export type Change = Addition | Replacement | Splice;

export const NO_NAME: Name = { uri: "", local: "", prefix: "" };

export const newText = (stringValue: string, isLiteral = false): NewNode => ({
  kind: Kind.Text,
  name: NO_NAME,
  stringValue,
  isLiteral,
});

export const inside = (node: Content): readonly Content[] =>
  node instanceof XNode ? [...node.attributes(), ...node.children()] : (node.content ?? []);

export const isAttribute = ({ kind }: Content): boolean => kind === Kind.Attribute;

export const textOf = (content: readonly Content[]): string => content.map((node) => node.stringValue).join("");

/** Ends the work on a fix that this message cannot take. */
export const decline = (node: XNode, text: string): never => refuse(node.place, "fix-refused", text);

/** The same addition, with an anchor that can have such a position: the SQF specification says which. */
function anchored(change: Addition): Addition {
  const { anchor, position, content } = change;
  if (content.some(isAttribute) && anchor.kind !== Kind.Element)
    decline(anchor, "An attribute can be added only to an element.");
  if (anchor.kind === Kind.Attribute) return { ...change, anchor: anchor.parent ?? anchor };
  const isInner = position.endsWith("child");
  if (anchor.kind === Kind.Document && !isInner) decline(anchor, "Nothing can stand beside the document node.");
  return isInner && anchor.kind > Kind.Element ? { ...change, position: "after" } : change;
}

function checkReplacement({ anchor, content }: Replacement | Splice): void {
  if (anchor.kind === Kind.Document) decline(anchor, "The document node cannot be replaced or deleted.");
  if (anchor.kind !== Kind.Attribute && content.some(isAttribute))
    decline(anchor, "An attribute can replace only an attribute.");
  const isAll = (kind: Kind): boolean => content.every((node) => node.kind === kind);
  if (anchor.kind === Kind.Attribute && !isAll(Kind.Attribute) && !isAll(Kind.Text))
    decline(anchor, "An attribute can be replaced only by attributes, or by text for its value.");
}

/**
 * The changes that can be made together. Of two that replace the same node or the same characters, the first wins,
 * and whatever lies inside a node that is replaced goes with it.
 */
export function reconcile(message: XNode, changes: readonly Change[]): Change[] {
  const replaced = new Set<XNode | undefined>();
  const splices = new Map<XNode, Splice[]>();
  const firsts = changes.flatMap((change): Change[] => {
    const { anchor } = change;
    if (anchor.tree !== message.tree) decline(message, "The fix changes a node that is not in this message.");
    if (anchor.kind === Kind.Namespace) decline(anchor, "A namespace node cannot be changed.");
    if (change.kind === "add") return [anchored(change)];
    checkReplacement(change);
    if (replaced.has(anchor) || (change.kind === "replace" && splices.has(anchor))) return [];
    if (change.kind === "replace") replaced.add(anchor);
    else {
      const others = splices.get(anchor) ?? [];
      if (others.some(({ from, to }) => from < change.to && change.from < to)) return [];
      others.push(change);
      splices.set(anchor, others);
    }
    return [change];
  });
  const isGone = (node: XNode | undefined): boolean => !!node && (replaced.has(node) || isGone(node.parent));
  return firsts.flatMap((change): Change[] => {
    if (isGone(change.anchor.parent)) return [];
    if (change.kind !== "add" || !replaced.has(change.anchor)) return [change];
    const content = change.content.filter((node) => !isAttribute(node));
    return change.position.endsWith("child") ? [] : [{ ...change, content }];
  });
}
