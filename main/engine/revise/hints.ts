/** What a fix says of its JSON, which SQF cannot: that a value has no quotes, and the key that a name stands for. */
import { type Change, type Content, inside, newText } from "../fixes/changes.js";
import { ANNOTATIONS, tokensOf } from "../schematron/vocabulary.js";
import { Kind, type XNode } from "../tree/node.js";

/** The value of `rw:keys`, from keys by name. */
export const keysHint = (keys: Iterable<readonly [name: string, key: string]>): string =>
  [...keys].map(([name, key]) => `${name}=${key.replace(/[%/]/g, encodeURIComponent)}`).join(" / ");

function keysIn(hint: string): Map<string, string> {
  const pairs = [...hint.matchAll(/([^\s=/]+)=([^/]*)/g)];
  return new Map(pairs.map(([, name, key]) => [name, key.trim().replace(/%25|%2F/g, decodeURIComponent)]));
}

/** The changes of the `sqf:fix` element `fix`, with its hints in their content. */
export function withHints(fix: XNode, changes: readonly Change[]): Change[] {
  const hint = (name: string): string => fix.attribute(name, ANNOTATIONS)?.trim() ?? "";
  const [literals, keys] = [new Set(tokensOf(hint("literals"))), keysIn(hint("keys"))];
  const isAllLiteral = ["number", "boolean"].includes(hint("type"));
  if (!isAllLiteral && literals.size + keys.size === 0) return [...changes];
  const hinted = (node: Content, isLiteral: boolean): Content => {
    const { kind, name, stringValue } = node;
    if (kind === Kind.Text && isLiteral) return newText(stringValue, true);
    if (kind !== Kind.Element) return node;
    const { uri, local, prefix } = name;
    const content = inside(node).map((part) => hinted(part, isLiteral || literals.has(local)));
    return { kind, name: { uri, local, prefix, key: keys.get(local) }, stringValue: "", content };
  };
  return changes.map((change) => ({ ...change, content: change.content.map((node) => hinted(node, isAllLiteral)) }));
}
