/** Reads the changes of a fix as values: many ways to write a fix mean "this element now has this text". */
import { type Change, type Content, inside, isAttribute, textOf } from "../fixes/changes.js";
import { fingerprint, sameName } from "../fixes/xml-writer.js";
import { isJson } from "../tree/message.js";
import { Kind, XNode } from "../tree/node.js";

const XSI = "http://www.w3.org/2001/XMLSchema-instance";

export const isElement = ({ kind }: Content): boolean => kind === Kind.Element;
export const isText = ({ kind }: Content): boolean => kind === Kind.Text;
export const isSpace = (node: Content): boolean => isText(node) && !/[^ \t\r\n]/.test(node.stringValue);
export const isInJson = ({ tree }: XNode): boolean => isJson(tree.source?.text ?? "");

/** `xsi:nil`, or what stands for it in the tree of a JSON message. */
export const isNilMark = (node: Content, near: XNode): boolean =>
  isAttribute(node) &&
  (node.name.uri === XSI ? node.name.local === "nil" : node.name.local === "null" && isInJson(near));

export const nilMarkOf = (node: Content, near: XNode): Content | undefined =>
  inside(node).find((part) => isNilMark(part, near) && ["true", "1"].includes(part.stringValue.trim()));

/** For people. */
export function valueOf(node: Content, near: XNode): string | null {
  if (!isElement(node)) return node.stringValue;
  const parts = inside(node).filter((part) => isText(part) || isElement(part));
  if (!parts.some(isElement)) return textOf(parts) === "" && nilMarkOf(node, near) ? null : textOf(parts);
  return parts.flatMap((part) => valueOf(part, near)?.trim() || []).join(" ");
}

/** Whether an element has no children that are elements. It stops at the first one. */
function isSimple({ kind, tree, index }: XNode): boolean {
  if (kind !== Kind.Element) return false;
  for (let at = index + 1; at < tree.afters[index]; at++) if (tree.kindAt(at) === Kind.Element) return false;
  return true;
}

/** The element whose text this changes, if it changes nothing else. */
export function holderOf(change: Change): XNode | undefined {
  const { anchor, content } = change;
  if (!content.every(isText) || (change.kind === "add" && content.length === 0)) return undefined;
  const isInner = change.kind === "add" && change.position.endsWith("child");
  const holder = isText(anchor) ? anchor.parent : isInner ? anchor : undefined;
  return holder && isSimple(holder) ? holder : undefined;
}

/** An element in place of one that differs only in its text is a change of that text. */
export function narrowed(change: Change): Change[] {
  const { kind, anchor, content } = change;
  const [other] = content;
  if (kind !== "replace" || content.length !== 1 || !isElement(other) || !isSimple(anchor)) return [change];
  const marks = (node: Content): string =>
    inside(node)
      .filter((part) => isAttribute(part) && !isNilMark(part, anchor))
      .map(fingerprint)
      .join("");
  const isKept = (part: Content): boolean => part instanceof XNode && part.parent === anchor && !isText(part);
  const texts = inside(other).filter((part) => !isAttribute(part) && !isKept(part));
  const isSame = sameName(other.name, anchor.name) && marks(other) === marks(anchor) && texts.every(isText);
  if (!isSame || valueOf(other, anchor) === null) return [change];
  const old = anchor.children().filter(isText);
  if (old.length > 0) return old.map((text, at) => ({ kind, anchor: text, content: at === 0 ? texts : [] }));
  return texts.length > 0 ? [{ kind: "add", anchor, position: "last-child", content: texts }] : [change];
}

/** The text of `holder` after changes for which it is the holder. */
export function textAfter(holder: XNode, changes: readonly Change[]): string {
  const added = (anchor: XNode, ...positions: string[]): string =>
    textOf(
      changes.flatMap((change) =>
        change.kind === "add" && change.anchor === anchor && positions.includes(change.position) ? change.content : [],
      ),
    );
  const changed = (text: XNode): string => {
    const own = changes.filter(({ anchor }) => anchor === text);
    const whole = own.find(({ kind }) => kind === "replace");
    if (whole) return textOf(whole.content);
    return own
      .filter((change) => change.kind === "splice")
      .sort((a, b) => b.from - a.from)
      .reduce(
        (value, { from, to, content }) => value.slice(0, from) + textOf(content) + value.slice(to),
        text.stringValue,
      );
  };
  const texts = holder
    .children()
    .filter(isText)
    .map((text) => added(text, "before") + changed(text) + added(text, "after", "first-child", "last-child"));
  return added(holder, "first-child") + texts.join("") + added(holder, "last-child");
}
